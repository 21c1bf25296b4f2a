//! Calls to a module's functions, by its name or through a value.

use crate::call::Call;
use crate::condition::Test;
use crate::demand::Sink;
use crate::demand::{Callee, Demand};
use crate::infer::call::targets::{Receiver, Target};
use crate::infer::state::Inference;
use crate::observation::Missing;
use crate::observation::Observation;
use crate::place;
use crate::provenance::Basis;
use crate::summary::Precondition;
use crate::value::{Expect, Narrowing, Value};
use crate::written::{literal_atom, static_call};
use melix_modules::{Head, Lookup, is_alias};
use melix_report::Code;
use melix_syntax::ir::{Atom, Expr, ExprKind, Key, Span};
use melix_types::{Form, Member, Ty};
use smallvec::SmallVec;

impl<'a> Inference<'_, 'a> {
    pub fn remote_call(
        &mut self,
        whole: &'a Expr,
        module: &'a Expr,
        name: Atom,
        args: &'a [Expr],
        expect: Expect<'a>,
    ) -> Value<'a> {
        match static_call(whole) {
            Some(("erlang", "not", [operand])) => return self.negation(operand, whole.span),
            // The signal may end this process before the call returns.
            Some(("erlang", "exit", [target, _]))
                if matches!(static_call(target), Some(("erlang", "self", []))) =>
            {
                let value = self.call_written(module, name, args, whole.span);
                return Value::new(
                    if value.diverges() {
                        Ty::NONE
                    } else {
                        Ty::DYNAMIC
                    },
                    whole.span,
                );
            }
            Some((
                "erlang",
                "apply",
                [
                    front @ ..,
                    Expr {
                        kind: ExprKind::List { items, tail: None },
                        ..
                    },
                ],
            )) => match (front, front.last().and_then(literal_atom)) {
                ([fun], _) => return self.application(fun, items, whole.span),
                ([module, _], Some(name)) => {
                    // `apply/3` is how code calls what only some releases of another application have.
                    let foreign = literal_atom(module).filter(|&module| {
                        !self.mode.needs_known_modules() && !self.scope.is_in_project(module)
                    });
                    self.frame
                        .admitted
                        .extend(foreign.map(|module| (module, Key::new(name, items.len()))));
                    return self.call_written(module, name, items, whole.span);
                }
                _ => {}
            },
            _ => {}
        }
        self.observe_spawned(whole);
        let value = self.call_written(module, name, args, whole.span);
        if self.mode.decides_every_test() || matches!(expect, Expect::Test) {
            self.as_test(whole, value)
        } else {
            value
        }
    }

    fn negation(&mut self, operand: &'a Expr, span: Span) -> Value<'a> {
        let operand = self.eval(operand, Expect::Test);
        if !self.ask(&operand, Ty::BOOLEAN, Demand::Use("the operand of `not`")) {
            return Value::new(Ty::DYNAMIC, span);
        }
        let (types, ty) = (self.types, self.fitter().exposed(operand.ty));
        let flipped = |from, to| {
            if types.overlaps(ty, from) {
                to
            } else {
                Ty::NONE
            }
        };
        let negated = Value::new(
            types.or(flipped(Ty::TRUE, Ty::FALSE), flipped(Ty::FALSE, Ty::TRUE)),
            span,
        );
        let known = operand.test.copied().unwrap_or_default();
        let tests =
            [false, true].map(|is_true| types.slice(&self.tests_of_truth(&operand, is_true)));
        let (place, basis) = (
            self.fresh_place(place::Form::Local, &[operand.place]),
            operand.basis.build_dependent_if(operand.is_constant),
        );
        let narrowing = Narrowing {
            when_true: known.when_false,
            when_false: known.when_true,
            tests: Some(tests),
        };
        self.with_test(
            Value {
                place,
                basis,
                ..negated
            },
            narrowing,
        )
    }

    fn call_written(
        &mut self,
        module: &'a Expr,
        name: Atom,
        args: &'a [Expr],
        span: Span,
    ) -> Value<'a> {
        let (key, literal) = (Key::new(name, args.len()), literal_atom(module));
        let callee = literal.map_or(Callee::Member(key), |module| Callee::Remote(module, key));
        let receiver = if literal.is_none() {
            Some(self.infer(module))
        } else {
            None
        };
        let ty = literal
            .map(|module| self.types.atom(module))
            .or(receiver.map(|receiver| receiver.ty))
            .unwrap_or(Ty::DYNAMIC);
        let signature = |this: &mut Self| match this.scope.callees(ty, key)[..] {
            [only] => {
                if let Lookup::Typed(signature) = this.scope.function(only, key) {
                    Some(signature)
                } else {
                    None
                }
            }
            _ => None,
        };
        let Some(operands) = self
            .operands(args, callee, signature)
            .filter(|_| ty != Ty::NONE)
        else {
            return Value::new(Ty::NONE, span);
        };
        let call = Call {
            callee,
            operands: &operands,
            span,
        };
        let value = match literal {
            Some(module) => self.call_named(module, key, call),
            None => {
                let first_finding = self.findings.len();
                let value = self.call_module(
                    Receiver {
                        ty,
                        span: module.span,
                        is_literal: false,
                    },
                    key,
                    call,
                );
                if let Some(receiver) = receiver.filter(|_| !self.has_failed_since(first_finding)) {
                    self.observe_outcomes(&self.outcomes_of(&receiver), Sink::Call(key), span);
                }
                let outcomes = receiver
                    .filter(|_| value.outcomes.is_empty())
                    .and_then(|receiver| self.outcomes_of_default(&receiver, key, call));
                // Which module it is may be a matter of configuration.
                Value {
                    outcomes: outcomes.unwrap_or(value.outcomes),
                    basis: value
                        .basis
                        .build_dependent_if(self.types.as_atom(ty).is_some()),
                    ..value
                }
            }
        };
        self.as_result_of(call, value)
    }

    pub fn call_named(&mut self, module: Atom, key: Key, call: Call<'_, 'a>) -> Value<'a> {
        if module == self.scope.own().module
            && self.scope.own().exports.contains(&key)
            && self.functions.get(key).is_some()
        {
            return self.call_local(key, call);
        }
        self.offer_elements(module, key, call);
        if let (Some(value), "Elixir.Access", "get")
        | (Some(value), "Elixir.String.Chars", "to_string") =
            (call.value(0), module.as_str(), key.name.as_str())
            && self.learns_about(value)
        {
            self.require(
                value.place,
                Precondition::new(
                    self.scope.name(Head::Implements(module), &[]),
                    Code::BadArgument,
                ),
            );
        }
        if !self.observe(call.span, Observation::Call { module, key, call }) {
            return call.gives(self.call_target(Target::Untyped, call));
        }
        if let Some(fields) = self.fields_for_struct(module, key, call)
            && !self.observe(call.span, fields)
        {
            return call.gives(self.call_target(Target::Untyped, call));
        }
        let first_finding = self.findings.len();
        let value = match self.builtin(module, key, call) {
            // A framework says for itself what its results rest on.
            Some(value) if !self.scope.is_standard(module) => value,
            Some(value) => Value {
                basis: value.basis.with(self.basis_of_result(module, call, false)),
                ..value
            },
            None => self.call_declared(module, key, call),
        };
        if module == "Elixir.Enum"
            && !self.has_failed_since(first_finding)
            && !self.scope.is_lowering_severity()
        {
            self.use_elements(key, call);
        }
        value
    }

    /// What `struct!/2` is given, or `raise` for an exception that has no `exception/1` of its own.
    fn fields_for_struct<'c>(
        &mut self,
        module: Atom,
        key: Key,
        call: Call<'c, 'a>,
    ) -> Option<Observation<'c, 'a>> {
        let last = call.operands.last()?;
        let name = match (module.as_str(), key.name.as_str(), key.arity) {
            ("Elixir.Kernel", "struct" | "struct!", 2) => self.types.as_atom(call.value(0)?.ty)?,
            // Elixir's own code is not read, but an exception with only a message takes nothing else.
            (_, "exception", 1)
                if self.scope.is_standard(module) && self.has_only_a_message(module) =>
            {
                module
            }
            (_, "exception", 1) if self.inferred(module, key)?.is_by_kernel => module,
            _ => return None,
        };
        let crate::call::Operand::Value(fields) = last else {
            return None;
        };
        Some(Observation::Filled { name, fields })
    }

    fn has_only_a_message(&self, exception: Atom) -> bool {
        let fields = self.scope.struct_fields(exception);
        fields.is_some_and(|fields| {
            fields
                .iter()
                .all(|field| field == "message" || field.starts_with("__"))
        })
    }

    /// By the function's spec or signature alone.
    pub fn call_declared(&mut self, module: Atom, key: Key, call: Call<'_, 'a>) -> Value<'a> {
        self.call_module(
            Receiver {
                ty: self.module_named(module),
                span: call.span,
                is_literal: true,
            },
            key,
            call,
        )
    }

    pub fn call_module(&mut self, receiver: Receiver, key: Key, call: Call<'_, 'a>) -> Value<'a> {
        if receiver.is_literal || receiver.ty == Ty::DYNAMIC {
            let targets = self.targets(receiver, key);
            match (&targets[..], self.types.as_atom(receiver.ty)) {
                (
                    &[
                        (
                            Target::Arrows {
                                signature: Some(signature),
                                ..
                            },
                            _,
                        ),
                    ],
                    Some(module),
                ) => return self.call_by_spec(signature, module, call),
                ([(Target::Untyped, _)], Some(module)) => {
                    if let Some(inferred) = self.inferred(module, key) {
                        return self.call_inferred(module, key, &inferred, call);
                    }
                }
                _ => {}
            }
            return call.gives(self.call_any(&targets, call));
        }
        // A module that no variable holds has abstract types for this call alone.
        let first_id = self.scope.next_id();
        let ty = self.scope.strengthened(
            self.fitter().exposed(receiver.ty),
            "module".into(),
            call.span.line,
            false,
        );
        let targets = self.targets(Receiver { ty, ..receiver }, key);
        if let ([(Target::Untyped, _)], Some(module)) =
            (&targets[..], self.types.as_atom(receiver.ty))
            && let Some(inferred) = self.inferred(module, key)
        {
            return self.call_inferred(module, key, &inferred, call);
        }
        let result = self.call_any(&targets, call);
        let result = self.scope.closed_after_call(result, first_id);
        match targets[..] {
            [
                (
                    Target::Arrows {
                        signature: Some(signature),
                        ..
                    },
                    _,
                ),
            ] => self.declared_result(signature, call, result),
            // The result of one of several modules rests on their specs, of which the first is shown.
            _ => {
                let spec = targets.iter().find_map(|(target, _)| match target {
                    Target::Arrows { signature, .. } => signature.map(|it| it.declaration(0)),
                    _ => None,
                });
                Value {
                    basis: Basis {
                        spec,
                        ..Basis::default()
                    },
                    ..call.gives(result)
                }
            }
        }
    }

    pub(super) fn targets(
        &self,
        receiver: Receiver,
        key: Key,
    ) -> SmallVec<[(Target<'a>, bool); 1]> {
        let (types, fitter) = (self.types, self.fitter());
        let target = |member: Member<'a>| {
            (
                self.target(member, receiver, key),
                self.mode.needs_every_value() && !member.is_dynamic(),
            )
        };
        if receiver.is_literal || receiver.ty == Ty::DYNAMIC {
            return types
                .members(receiver.ty)
                .iter()
                .copied()
                .map(target)
                .collect();
        }
        let instantiated = |member| {
            fitter
                .at_unknown_types(member)
                .unwrap_or(types.of_member(member))
        };
        let modules = types.flat_map(types.pruned(fitter.exposed(receiver.ty)), instantiated);
        self.scope
            .callees(modules, key)
            .into_iter()
            .map(target)
            .collect()
    }

    /// Plain code that asks after one of a module's functions, or calls Erlang's under a condition, is
    /// written for several releases.
    fn is_ready_for_absence(&self, module: Atom, key: Key) -> bool {
        let (asked, listed) = (
            &self.frame.admitted,
            &self.functions.body.may_lack_functions,
        );
        asked.contains(&(module, key))
            || !self.mode.needs_known_modules()
                && (self.frame.is_rescued
                    || !is_alias(module)
                        && self
                            .frame
                            .path
                            .iter()
                            .skip(self.frame.head_tests)
                            .any(Test::chooses)
                    || asked.iter().any(|other| other.0 == module)
                    || listed
                        .iter()
                        .any(|named| named.is_none_or(|named| named == module)))
    }

    /// An absent module may be an optional dependency, which strict code trusts of an alias alone.
    pub fn may_name_module(&self, atom: Atom) -> bool {
        !matches!(atom.as_str(), "nil" | "true" | "false")
            && (!self.mode.needs_known_modules()
                || is_alias(atom)
                || self.scope.interface(atom).is_some())
    }

    fn target(&self, member: Member<'a>, receiver: Receiver, key: Key) -> Target<'a> {
        let may_be_module = match member.form() {
            Some(&Form::Atom(atom)) => receiver.is_literal || self.may_name_module(atom),
            Some(Form::AnyAtom) => true,
            // Older releases read `map.field()` as a field.
            Some(Form::Map(_)) => key.arity == 0,
            Some(_) => false,
            None => member.is_dynamic() || !self.mode.needs_known_modules(),
        };
        if !may_be_module {
            return Target::Missing(Missing::Module { value: member, key }, Some(receiver.span));
        }

        match self.scope.function(member, key) {
            Lookup::Optional(signature) if self.mode.tests_optional_callbacks() => {
                Target::Missing(Missing::OptionalCallback(signature), None)
            }
            Lookup::Typed(signature) | Lookup::Optional(signature) => Target::of(signature),
            Lookup::Undefined => {
                let is_tested = member
                    .atom()
                    .is_some_and(|module| self.is_ready_for_absence(module, key));
                Target::Missing(
                    Missing::Function {
                        module: member,
                        key,
                        is_literal: receiver.is_literal,
                        is_tested,
                    },
                    None,
                )
            }
            Lookup::Untyped => Target::Untyped,
        }
    }
}
