//! A fold's function in plain code, where its accumulator is `dynamic()`: it is checked again with the
//! first accumulator, and with each result that is of another shape.

use crate::finding::{Accumulator, Finding};
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::provenance::Outcome;
use melix_types::{Form, Member, Ty};

impl<'a> Inference<'_, 'a> {
    /// The function gave a `result` with these `outcomes`. `check` runs it with another accumulator.
    pub fn check_accumulator(
        &mut self,
        initial: Ty,
        result: Ty,
        outcomes: &[Outcome],
        check: impl Fn(&mut Self, Ty),
    ) {
        let types = self.types;
        let is_known = |ty: Ty| {
            ty != Ty::NONE
                && types
                    .members(ty)
                    .iter()
                    .all(|member| member.form().is_some())
        };
        if !self.mode.follows_written_functions()
            || !self.looks_for_dead_code()
            || !is_known(initial)
        {
            return;
        }
        let is_unknown = |&ty: &Ty| {
            is_known(ty)
                && !types.members(ty).iter().any(|&one| {
                    types
                        .members(initial)
                        .iter()
                        .any(|&other| is_alike(one, other))
                })
        };
        let mut unknown_fields = Vec::from_iter(outcomes.iter().map(|it| it.ty).filter(is_unknown));
        unknown_fields
            .extend(Some(result).filter(|ty| unknown_fields.is_empty() && is_unknown(ty)));
        let first = (!types.is_subtype(initial, result) || !is_known(result))
            .then_some((initial, Accumulator::Initial(initial)));
        for (ty, accumulator) in first.into_iter().chain(
            unknown_fields
                .into_iter()
                .map(|ty| (ty, Accumulator::Returned(ty))),
        ) {
            let findings = self.findings_with(types.dynamic(ty), &check);
            let Some(first) = findings.iter().find(|it| it.counts()) else {
                continue;
            };
            let with_any = self.findings_with(Ty::DYNAMIC, &check);
            if !self.observe(
                first.span,
                Observation::Accumulator {
                    accumulator,
                    findings: &findings,
                    with_any: &with_any,
                },
            ) {
                return;
            }
        }
    }

    fn findings_with(
        &mut self,
        accumulator: Ty,
        check: &impl Fn(&mut Self, Ty),
    ) -> Vec<Finding<'a>> {
        let (first_finding, effort, basis) = (self.findings.len(), self.effort, self.basis);
        self.at_some_types(|this| this.scoped(|this| check(this, accumulator)));
        (self.effort, self.basis) = (effort, basis);
        self.findings.split_off(first_finding)
    }
}

fn is_alike(one: Member<'_>, other: Member<'_>) -> bool {
    match (one.form(), other.form()) {
        (Some(Form::Nil | Form::Cons(_)), Some(Form::Nil | Form::Cons(_)))
        | (Some(Form::Range(..) | Form::Float), Some(Form::Range(..) | Form::Float)) => true,
        (Some(Form::Tuple(_)), Some(Form::Tuple(_))) if one.tag().and(other.tag()).is_some() => {
            one.tag() == other.tag()
        }
        (Some(Form::Tuple(one)), Some(Form::Tuple(other))) => one.len() == other.len(),
        (one, other) => one.and_then(Form::kind) == other.and_then(Form::kind),
    }
}
