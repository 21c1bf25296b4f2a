//! What is known of a call's result beyond its type: its outcomes, and what it rests on.

use crate::call::{Call, Operand};
use crate::infer::state::Inference;
use crate::outcomes;
use crate::provenance::{Arguments, Basis, Made, Origin, Outcome, Source, Step, Within};
use crate::value::{Parts, Value};
use melix_modules::{Head, Signature, is_alias};
use melix_syntax::ir::Atom;
use melix_types::{Arrow, Flags, Form, Node, Ty};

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
        let is_shaky = basis.is_shaky && !is_fixed
            || self.types.label(ty).is_some()
            || self.has_lost_nil(signature, ty);
        let mut outcomes = self.declared_outcomes(signature, call, ty);
        outcomes.extend(self.passed_through(signature, call));
        Value {
            outcomes: self.types.slice(&outcomes),
            basis: Basis {
                is_shaky,
                is_foreign: self.has_foreign_specs(signature.module)
                    || basis.is_foreign && !is_fixed && self.scope.is_standard(signature.module),
                ..basis
            },
            ..call.gives(ty)
        }
    }

    /// OTP's count too: they change from release to release, and leave out what is not documented.
    /// So does `Enumerable`'s, which older implementations do not keep to.
    fn has_foreign_specs(&self, module: Atom) -> bool {
        self.scope.is_dependency(module)
            || !is_alias(module) && !is_pure(module)
            || module == "Elixir.Enumerable"
    }

    /// A function that only runs what it is handed, as a lock does, gives that function's result.
    pub fn with_thunk_result(
        &self,
        signature: Signature<'a>,
        call: Call<'_, 'a>,
        value: Value<'a>,
    ) -> Value<'a> {
        let (types, [arrow], Some(_)) = (self.types, signature.arrows, &self.frame.needs) else {
            return value;
        };
        let run = |(index, &param): (usize, &Ty)| {
            let Some(&Form::Arrow(Arrow {
                params: [], result, ..
            })) = types.members(param).first()?.form()
            else {
                return None;
            };
            let source = call
                .value(index)?
                .source
                .filter(|source| source.step == Step::Itself)?;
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
        let part = |ty, source| Value {
            ty,
            source,
            parts: Parts::Passed,
            ..value
        };
        let others = types.filter(arrow.result, |member| !member.flags().has(Flags::VARIABLE));
        let parts = [
            part(
                value.ty,
                Some(Source {
                    step: Step::Result,
                    ..source
                }),
            ),
            part(others, None),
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
        Basis { arguments, ..basis }.shaky_if(has_constant || has_lambda && self.basis.is_shaky)
    }

    fn declared_outcomes(
        &self,
        signature: Signature<'a>,
        call: Call<'_, 'a>,
        ty: Ty,
    ) -> Vec<Outcome> {
        let args = || (0..call.operands.len()).filter_map(|index| call.value(index));
        if ty == Ty::DYNAMIC
            || self.scope.is_trusting()
            || args().any(|arg| arg.is_literal() && arg.ty != self.types.dynamic(Ty::EMPTY_LIST))
        {
            return Vec::new();
        }
        // A spec that only names one of their types, such as `GenServer.on_start()`, says no more than theirs.
        let names_standard_type = |arrow: &Arrow<'a>| match self.types.node(arrow.result) {
            Node::Alias { head, .. } => {
                matches!(self.scope.head(head), Head::Declared { module, .. } if self.scope.is_standard(module))
            }
            _ => false,
        };
        let made = match self.scope.is_standard(signature.module)
            || signature.arrows.iter().all(names_standard_type)
        {
            true => Made::ByStandardSpec,
            false if signature.is_callback => Made::ByCallback,
            false => Made::BySpec,
        };
        let origin = Origin::new(signature.module, signature.key, made);
        let mut found = outcomes::declared(self.types, ty, origin, made != Made::ByStandardSpec);
        found.retain(|outcome| self.is_for_every_caller(outcome.ty, signature, ty));
        // A spec does not say which argument leads to which alternative.
        let decided_by = args().fold(Arguments::NONE, |all, arg| {
            all.with(arg.basis.arguments.if_single())
        });
        found
            .iter_mut()
            .for_each(|outcome| outcome.decided_by = decided_by);
        found
    }

    /// The outcomes of a function argument, where the spec gives its result back, alone or in a list.
    fn passed_through(&self, signature: Signature<'a>, call: Call<'_, 'a>) -> Vec<Outcome> {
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
                Node::Chain { element, .. } if element == taken.result => Within::Element,
                _ if types
                    .members(taken.result)
                    .iter()
                    .all(|member| types.members(arrow.result).contains(member)) =>
                {
                    Within::Whole
                }
                _ => continue,
            };
            all.extend(
                returned
                    .iter()
                    .filter(|it| it.within == Within::Result)
                    .map(|it| Outcome { within, ..*it }),
            );
        }
        all
    }

    /// The outcomes at a place in a value, as those of what stands there.
    pub fn outcomes_within(&self, value: &Value<'a>, within: Within) -> &'a [Outcome] {
        let inside = value
            .outcomes
            .iter()
            .filter(|outcome| outcome.within == within);
        self.types
            .slice(&Vec::from_iter(inside.map(|outcome| Outcome {
                within: Within::Whole,
                ..*outcome
            })))
    }
}
