//! An outcome that a function writes or declares, at a place that cannot take it. The modes agree.
//!
//! The path condition decides whether a run brings the outcome there. The value's other outcomes may be
//! right, so inference goes on with it as it is.

use super::judge::Judge;
use super::suppressions;
use crate::condition::{Reach, Test, TestKind, whole_type};
use crate::demand::{Demand, Sink};
use crate::finding::{ChosenBy, Kind};
use crate::outcomes::Written;
use crate::place::{Path, digest};
use crate::provenance::{Made, Outcome};
use crate::value::{Parts, Value};
use melix_modules::Lookup;
use melix_syntax::ir::Span;
use melix_types::Ty;

/// Only one is reported for a place, but callers may rule out the first.
const MAX_PER_PLACE: usize = 4;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn handles(&mut self, outcomes: &[Outcome], at: Sink<'a>, span: Span) {
        self.handles_on(self.site.path, outcomes, at, span);
    }

    /// For the outcomes that calls and variables bring into the value. The rule for mismatches judges
    /// those that are written in it.
    pub(super) fn handles_value(&mut self, value: &Value<'a>, at: Sink<'a>) {
        self.handles_branch(self.site.path, value, at, value.span);
    }

    fn handles_branch(&mut self, path: &[Test], value: &Value<'a>, at: Sink<'a>, span: Span) {
        match (value.parts, self.site.origin) {
            _ if value.is_result || !value.outcomes.is_empty() => {
                self.handles_on(path, value.outcomes, at, span)
            }
            _ if !brings_outcomes(value) => {}
            (Parts::Branches(branches), _) => {
                for branch in branches {
                    self.types.nested(|| {
                        self.handles_branch(&[path, branch.tests].concat(), branch, at, branch.span)
                    });
                }
            }
            (_, Some(origin)) => {
                let (fitter, places) = (self.fitter, &self.site.places.borrow());
                let mut outcomes = Written {
                    fitter,
                    places,
                    origin,
                }
                .outcomes(value, &[]);
                outcomes.retain(|it| it.origin != origin);
                self.handles_on(path, &outcomes, at, span);
            }
            _ => {}
        }
    }

    fn handles_on(&mut self, path: &[Test], outcomes: &[Outcome], at: Sink<'a>, span: Span) {
        if outcomes.is_empty() || self.scope.is_lowering_severity() {
            return;
        }
        let places = self.site.places.borrow();
        let mut failing = Vec::new();
        for (index, outcome) in outcomes.iter().enumerate() {
            // Two specs that disagree show less than the rule for mismatches asks for.
            let is_between_specs = outcome.origin.made != Made::InCode
                && matches!(at, Sink::Use(_, Demand::Result(..)));
            if let Some(ty) = self
                .as_whole(outcome, at)
                .filter(|&ty| !is_between_specs && !self.passes(ty, at))
            {
                let condition = outcome.condition.on_path(path, &places, self.fitter);
                let outcome = Outcome {
                    ty,
                    condition,
                    ..*outcome
                };
                let suppression = suppressions::outcomes::of_outcome(
                    self.types,
                    &outcome,
                    at,
                    self.site.is_rescued,
                );
                failing.extend((condition.reach != Reach::Impossible).then_some((
                    index,
                    outcome,
                    suppression,
                )));
            }
        }
        failing.sort_by_key(|(_, it, suppression)| {
            (
                suppression.is_some(),
                it.condition.final_reach(),
                it.origin.made,
            )
        });
        for (index, outcome, suppression) in failing.into_iter().take(MAX_PER_PLACE) {
            let condition = outcome.condition;
            let waits = self.site.waits_for_callers && condition.reads_arguments(&places);
            let has = |kind| condition.tests().any(|test| test.kind == kind);
            let chosen_by = match condition
                .tests()
                .any(|test| test.chooses() && places.is_from_outside(test.place))
            {
                true => ChosenBy::Request,
                false if has(TestKind::Input) && !has(TestKind::Choice) => ChosenBy::Input,
                false => ChosenBy::World,
            };
            let finding = self.add(span, Kind::Unhandled(outcome, at));
            finding.suppression = finding.suppression.or(suppression);
            finding.reach = condition.final_reach();
            finding.chosen_by = chosen_by;
            finding.latent =
                (waits && finding.suppression.is_none()).then(|| digest((span.id, index)));
        }
    }

    /// The type of the whole value where it has the outcome, if the place looks that deep.
    fn as_whole(&self, outcome: &Outcome, at: Sink<'a>) -> Option<Ty> {
        match (outcome.within, at) {
            (Path::WHOLE, _) => Some(outcome.ty),
            (Path::ITEM, Sink::Use(want, Demand::Needed { .. })) => {
                let elements = self.fitter.elements(want);
                (elements != Ty::NONE && !self.may_take(outcome.ty, elements))
                    .then(|| self.types.list(outcome.ty))
            }
            (path, Sink::Use(_, Demand::Needed { .. })) => {
                whole_type(self.fitter, outcome.ty, path)
            }
            _ => None,
        }
    }

    fn passes(&self, ty: Ty, at: Sink<'a>) -> bool {
        let types = self.types;
        match at {
            Sink::Clauses(_) | Sink::Match { .. } => false,
            Sink::Field(name) => {
                self.may_be_module(ty)
                    || types.overlaps(ty, types.open_map([(types.atom(name), Ty::TERM)]))
            }
            Sink::Update(want) => types.overlaps(ty, want),
            Sink::Protocol(protocol) => types
                .members(ty)
                .iter()
                .any(|&member| self.may_implement(member, protocol)),
            Sink::Call(key) => types.members(ty).iter().any(|&member| match member.atom() {
                Some(module) if self.scope.interface(module).is_some() => {
                    !matches!(self.scope.function(member, key), Lookup::Undefined)
                }
                Some(module) => !matches!(module.as_str(), "nil" | "true" | "false"),
                None => true,
            }),
            Sink::Use(Ty::TERM | Ty::DYNAMIC, _) => true,
            Sink::Use(want, demand) => {
                // A struct is one alternative, whatever its fields hold.
                let ty = types.flat_map(ty, |member| match self.fitter.struct_name(member) {
                    Some(name) => types.open_map([(Ty::STRUCT_KEY, types.atom(name))]),
                    None => types.of_member(member),
                });
                let want = self.fitter.erased(self.under_any_spec(want, demand));
                self.may_take(ty, want) || self.may_be_called(ty, want)
            }
        }
    }
}

fn brings_outcomes(value: &Value<'_>) -> bool {
    !value.outcomes.is_empty()
        || match value.written_parts() {
            Parts::Branches(parts) | Parts::Tuple(parts) => parts.iter().any(brings_outcomes),
            Parts::Map(entries) => entries.iter().any(|entry| brings_outcomes(&entry.1)),
            _ => false,
        }
}
