//! What is known of a call's result beyond its type: its outcomes, and what it rests on.

use crate::call::{Call, Operand};
use crate::condition::{Condition, Reach, Test, TestKind, whole_type};
use crate::demand::Callee;
use crate::infer::state::Inference;
use crate::outcomes;
use crate::place::{self, Arguments, Path, Place, Step, digest};
use crate::provenance::{Basis, Made, Origin, Outcome};
use crate::value::{Parts, Value};
use melix_modules::{Head, Signature, is_alias};
use melix_syntax::ir::Atom;
use melix_types::{Arrow, Flags, Form, Member, Node, Ty};
use smallvec::SmallVec;

/// Their functions compute a result from their arguments alone, so a literal argument may decide it.
fn is_pure(module: Atom) -> bool {
    let name = module.strip_prefix("Elixir.").unwrap_or(&module);
    matches!(
        name,
        "erlang"
            | "lists"
            | "maps"
            | "Access"
            | "Enum"
            | "Integer"
            | "Kernel"
            | "Keyword"
            | "List"
            | "Map"
            | "MapSet"
            | "Regex"
            | "String"
    )
}

impl<'a> Inference<'_, 'a> {
    /// Gives a call's result its place. Each outcome then holds only where the call gave it.
    pub fn as_result_of(&mut self, call: Call<'_, 'a>, value: Value<'a>) -> Value<'a> {
        let (module, name) = match call.callee {
            _ if value.place != Place::NONE => return value,
            Callee::Local(key) => (self.scope.own().module, key.name),
            Callee::Remote(module, key) => (module, key.name),
            Callee::Member(key) => (Atom::default(), key.name),
            Callee::Anonymous => return value,
        };
        let operand = |at| {
            call.value(at)
                .map_or_else(|| self.fresh_place(place::Form::Local, &[]), |it| it.place)
        };
        let operands = SmallVec::<[Place; 4]>::from_iter((0..call.operands.len()).map(operand));
        let form = match module.as_str() {
            "Elixir.Keyword" | "Elixir.Access" => place::Form::Option,
            _ if is_pure(module) => place::Form::Pure,
            _ => place::Form::Opaque,
        };
        let (form, read) = match (module.as_str(), name.as_str(), call.value(1)) {
            ("Elixir.Access" | "Elixir.Map", "get", Some(key))
                if key.is_constant
                    && operands.len() == 2
                    && self.types.is_subtype(key.ty, Ty::BINARY) =>
            {
                (
                    place::Form::StringKey(self.places.borrow().digest(key.place)),
                    &operands[..1],
                )
            }
            _ => (
                form(digest((module.as_str(), name.as_str()))),
                &operands[..],
            ),
        };
        let place = self.places.borrow_mut().add(form, read);
        // A filter tests the elements that it keeps.
        if matches!(
            name.as_str(),
            "filter" | "reject" | "take_while" | "split_with"
        ) {
            self.assume_test(Test::unknown(self.place_in(place, Step::Item)));
        }
        let given = |it: &Outcome| {
            // Where no code shows the condition, it may read any argument.
            let kind = if it.origin.made == Made::InCode || it.condition != Condition::ALWAYS {
                TestKind::Result
            } else {
                TestKind::Choice
            };
            let mut condition = it.condition;
            if let Some(ty) =
                whole_type(self.fitter(), it.ty, it.within).filter(|_| it.within != Path::ITEM)
            {
                condition.add(Test::exact(place, ty, kind), &self.places.borrow());
            }
            Outcome { condition, ..*it }
        };
        Value {
            place,
            outcomes: self
                .types
                .slice(&Vec::from_iter(value.outcomes.iter().map(given))),
            ..value
        }
    }

    /// What a spec declares of a result, together with what the function's code shows of it.
    pub(super) fn with_body(
        &self,
        signature: Signature<'a>,
        declared: Value<'a>,
        body: Value<'a>,
    ) -> Value<'a> {
        let types = self.types;
        if body.raises || declared.diverges() {
            return declared;
        }
        let breaks_spec = |it: &Outcome| {
            it.is_whole() && !signature.is_callback && !types.overlaps(it.ty, declared.ty)
        };
        let own = body.outcomes.iter().map(|it| Outcome {
            origin: Origin {
                breaks_spec: it.origin.breaks_spec || breaks_spec(it),
                ..it.origin
            },
            ..*it
        });
        // An alternative that the code never makes needs no clause, though a clause for it is not dead.
        let may_be_made = |it: &&Outcome| {
            !signature.is_callback
                && (!it.is_whole() || types.overlaps(it.ty, body.ty))
                && !body
                    .outcomes
                    .iter()
                    .any(|own| own.within == it.within && types.is_subtype(own.ty, it.ty))
        };
        let outcomes = types.slice(&Vec::from_iter(
            own.chain(declared.outcomes.iter().filter(may_be_made).copied()),
        ));
        // A module may give more to those that call it by name, so its callback is no evidence that their code is dead.
        if signature.is_callback || body.ty == Ty::DYNAMIC {
            return Value {
                outcomes,
                basis: declared.basis.build_dependent_if(signature.is_callback),
                ..declared
            };
        }
        let mut is_refined = false;
        let refined = types.flat_map(declared.ty, |member| {
            let whole = types.of_member(member);
            let shown = Some(whole)
                .filter(|_| self.is_vague(member, 2))
                .map(|whole| types.pruned(types.and(whole, body.ty)));
            let shown = shown.filter(|&ty| ty != Ty::NONE && !types.is_subtype(whole, ty));
            is_refined |= shown.is_some();
            shown.unwrap_or(whole)
        });
        // What the code gives against its spec is reported there. It still comes, so a clause for it is not dead.
        let beyond = types.filter(body.ty, |member| {
            member.form().is_some() && !types.overlaps(types.of_member(member), declared.ty)
        });
        let is_shown = types.is_subtype(body.ty, declared.ty);
        let basis = if is_refined {
            declared.basis.with(body.basis)
        } else {
            declared.basis
        };
        Value {
            ty: if is_refined || beyond != Ty::NONE {
                types.or(refined, beyond)
            } else {
                declared.ty
            },
            outcomes,
            place: body.place,
            basis: Basis {
                spec: if is_shown {
                    body.basis.spec
                } else {
                    basis.spec
                },
                ..basis
            },
            widest: if declared.basis.is_build_dependent {
                Ty::TERM
            } else {
                types.or(declared.ty, beyond)
            },
            ..declared
        }
    }

    /// Whether a member of a declared type leaves open what code could show, as `term()`, `atom()` and `{:ok, map()}` do.
    fn is_vague(&self, member: Member<'a>, depth: u32) -> bool {
        let inside = |&ty: &Ty| {
            depth > 0
                && self
                    .types
                    .members(ty)
                    .iter()
                    .any(|&part| self.is_vague(part, depth - 1))
        };
        !member.has_names()
            && match member.form() {
                None | Some(Form::AnyAtom | Form::AnyTuple) => true,
                Some(Form::Tuple(parts)) => parts.iter().any(inside),
                Some(Form::Cons([head, _])) => inside(head),
                Some(Form::Map(record)) => {
                    member.tag().is_none()
                        && (record.fields.is_empty()
                            || record.fields.iter().any(|it| inside(&it.value)))
                }
                _ => false,
            }
    }

    /// The result of a call by a spec.
    pub fn declared_result(
        &mut self,
        signature: Signature<'a>,
        call: Call<'_, 'a>,
        ty: Ty,
    ) -> Value<'a> {
        let is_fixed = matches!(signature.arrows, [only] if only.binds.is_empty());
        let basis = self.basis_of_result(signature.module, call, signature.arrows.len() > 1);
        // One and the same constant, today.
        let is_build_dependent = basis.is_build_dependent && !is_fixed
            || self.types.label(ty).is_some()
            || self.has_lost_nil(signature, ty);
        let (mut outcomes, is_standard) = (
            self.declared_outcomes(signature, call, ty),
            self.scope.is_standard(signature.module),
        );
        outcomes.extend(self.outcomes_of_function_argument(signature, call));
        // A function such as `IO.inspect/1` gives an argument back.
        let is_given_back = |arrow: &Arrow<'a>, at: usize| {
            !arrow.binds.is_empty()
                && arrow.params[at] == arrow.result
                && matches!(self.types.members(arrow.result), [only] if only.has_names() && only.form().is_none())
                && arrow
                    .params
                    .iter()
                    .filter(|&&param| self.types.flags(param).has(Flags::VARIABLE))
                    .count()
                    == 1
        };
        let same = (0..call.operands.len())
            .find(|&at| matches!(signature.arrows, [only] if is_given_back(only, at)))
            .and_then(|at| call.value(at));
        outcomes.extend(same.map(|it| self.outcomes_of(it)).unwrap_or_default());
        let value = Value {
            place: same.map_or(Place::NONE, |it| it.place),
            outcomes: self.types.slice(&outcomes),
            basis: Basis {
                is_build_dependent,
                is_foreign: self.has_foreign_specs(signature.module)
                    || basis.is_foreign && !is_fixed && is_standard,
                spec: if is_standard {
                    basis.spec.filter(|_| !is_fixed)
                } else {
                    Some(signature.declaration(0)).filter(|_| ty != Ty::DYNAMIC)
                },
                ..basis
            },
            ..call.gives(ty)
        };
        self.with_thunk_result(signature, call, value)
    }

    /// OTP's count too: they change from release to release, and leave out what is not documented.
    /// So does `Enumerable`'s, which older implementations do not keep to.
    fn has_foreign_specs(&self, module: Atom) -> bool {
        self.scope.is_dependency(module)
            || !is_alias(module) && !is_pure(module)
            || module == "Elixir.Enumerable"
    }

    /// A function that only runs what it is handed, as a lock does, gives that function's result.
    fn with_thunk_result(
        &self,
        signature: Signature<'a>,
        call: Call<'_, 'a>,
        value: Value<'a>,
    ) -> Value<'a> {
        let (types, [arrow], true) = (
            self.types,
            signature.arrows,
            self.frame.learns_preconditions,
        ) else {
            return value;
        };
        let run = |(index, &param): (usize, &Ty)| {
            let Some(&Form::Arrow(Arrow {
                params: [], result, ..
            })) = types.members(param).first()?.form()
            else {
                return None;
            };
            let source = Some(call.value(index)?.place).filter(|&place| {
                matches!(self.places.borrow().form(place), place::Form::Argument(_))
            })?;
            let &[variable] = types.members(result) else {
                return None;
            };
            (types.flags(result).has(Flags::VARIABLE)
                && types.members(arrow.result).contains(&variable))
            .then_some(source)
        };
        let Some(source) = arrow.params.iter().enumerate().find_map(run) else {
            return value;
        };
        let part = |ty, place| Value {
            ty,
            place,
            parts: Parts::Passed,
            ..value
        };
        let others = types.filter(arrow.result, |member| !member.flags().has(Flags::VARIABLE));
        let parts = [
            part(value.ty, self.place_in(source, Step::Result)),
            part(others, Place::NONE),
        ];
        Value {
            parts: Parts::Branches(types.slice(&parts)),
            ..value
        }
    }

    /// Whether the function gives `nil` for other arguments, as `List.last/1` does. Its caller may well be ready for that.
    fn has_lost_nil(&self, signature: Signature<'a>, result: Ty) -> bool {
        let gives_nil = |ty| {
            self.types
                .members(ty)
                .iter()
                .any(|member| member.atom().is_some_and(|atom| atom == "nil"))
        };
        signature.arrows.len() > 1
            && !gives_nil(result)
            && signature.arrows.iter().any(|arrow| gives_nil(arrow.result))
    }

    /// `is_overloaded` if any constant argument may have chosen the result's type, and not only the first.
    pub fn basis_of_result(&self, module: Atom, call: Call<'_, 'a>, is_overloaded: bool) -> Basis {
        let args = || (0..call.operands.len()).filter_map(|index| call.value(index));
        let basis = args().fold(Basis::default(), |all, arg| all.with(arg.basis));
        let has_constant = args()
            .take(if is_overloaded { usize::MAX } else { 1 })
            .any(|arg| arg.is_constant);
        let has_lambda = args().count() < call.operands.len();
        let arguments = if is_pure(module) {
            basis.arguments
        } else {
            Arguments::NONE
        };
        Basis { arguments, ..basis }
            .build_dependent_if(has_constant || has_lambda && self.basis.is_build_dependent)
    }

    fn declared_outcomes(
        &self,
        signature: Signature<'a>,
        call: Call<'_, 'a>,
        ty: Ty,
    ) -> Vec<Outcome> {
        let (types, scope) = (self.types, self.scope);
        // A protocol lists what any of its implementations may give.
        if ty == Ty::DYNAMIC
            || scope.is_lowering_severity()
            || scope
                .interface(signature.module)
                .is_some_and(|module| module.is_protocol)
        {
            return Vec::new();
        }
        // A spec that only names one of their types, such as `GenServer.on_start()`, says no more than theirs.
        let names_standard_type = |arrow: &Arrow<'a>| match types.node(arrow.result) {
            Node::Alias { head, .. } => {
                matches!(scope.head(head), Head::Declared { module, .. } if scope.is_standard(module))
            }
            _ => false,
        };
        let made = match scope.is_standard(signature.module)
            || signature.arrows.iter().all(names_standard_type)
        {
            true => Made::ByStandardSpec,
            false if signature.is_callback => Made::ByCallback,
            false => Made::BySpec,
        };
        let origin = Origin::new(signature.module, signature.key, made);
        let mut found = outcomes::declared(types, ty, origin, made != Made::ByStandardSpec);
        // A library lists what any of its options may give, so only its failures count for every caller:
        // its errors, and the tags that it has beside `:ok`.
        let is_own = made != Made::ByStandardSpec && scope.is_in_project(signature.module);
        let is_verdict = made != Made::ByStandardSpec
            && types
                .members(ty)
                .iter()
                .any(|&it| outcomes::is_success(types, types.of_member(it)));
        let has_literal = (0..call.operands.len())
            .filter_map(|at| call.value(at))
            .any(|arg| arg.is_literal() && !types.is_subtype(arg.ty, Ty::EMPTY_LIST));
        found.retain_mut(|it| {
            let is_error = outcomes::is_error(types, it.ty);
            if has_literal && !is_error {
                it.condition.reach = Reach::DecidedByLiteral;
            }
            is_own
                || is_error
                || is_verdict
                    && outcomes::is_tagged(types, it.ty)
                    && !outcomes::is_success(types, it.ty)
        });
        found
    }

    /// The outcomes of a function argument, where the spec gives its result back, alone or in a list.
    fn outcomes_of_function_argument(
        &self,
        signature: Signature<'a>,
        call: Call<'_, 'a>,
    ) -> Vec<Outcome> {
        let (types, mut all) = (self.types, Vec::new());
        let Some(arrow) = signature
            .arrows
            .first()
            .filter(|arrow| !arrow.binds.is_empty())
        else {
            return all;
        };
        for (operand, &param) in call.operands.iter().zip(arrow.params) {
            let returned = match operand {
                Operand::Value(value) => value.outcomes,
                Operand::Pending(function, _) => self.frame.lambda(function.span).returns,
            };
            let Some(Form::Arrow(taken)) = returned
                .first()
                .and_then(|_| types.members(param).first()?.form())
            else {
                continue;
            };
            let within = match types.node(arrow.result) {
                _ if !types.flags(taken.result).has(Flags::VARIABLE) => continue,
                Node::Chain { element, .. } if element == taken.result => Path::ITEM,
                _ if types
                    .members(taken.result)
                    .iter()
                    .all(|member| types.members(arrow.result).contains(member)) =>
                {
                    Path::WHOLE
                }
                _ => continue,
            };
            all.extend(
                returned
                    .iter()
                    .filter(|it| it.within == Path::RESULT)
                    .map(|it| Outcome { within, ..*it }),
            );
        }
        all
    }
}
