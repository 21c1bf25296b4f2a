//! An outcome that a function writes or declares, at a place that cannot take it. The modes agree.
//!
//! It is quiet
//! - inside a `try` that catches failures;
//! - at a `=`, which is an assertion, unless the pattern is a tuple of variables, or stands in a
//!   `with` whose `else` shows that failure is expected;
//! - for the alternatives in Elixir's and OTP's own specs, other than an error: they list all that
//!   any use may give, and most uses know better;
//! - against a spec's result, where the rule for mismatches judges what the function itself wrote.

use super::judge::Judge;
use crate::demand::{Clauses, Demand, Stop};
use crate::finding::Kind;
use crate::provenance::{Made, Outcome, Within};
use melix_modules::Lookup;
use melix_syntax::ir::Span;
use melix_types::Ty;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn handles(&mut self, outcomes: &[Outcome], at: Stop<'a>, span: Span) -> bool {
        if outcomes.is_empty() || self.site.is_rescued || self.scope.is_trusting() {
            return true;
        }
        let is_unhandled = |outcome: &&Outcome| {
            outcome.within == Within::Whole
                && self.counts(outcome, at)
                && !self.passes(outcome.ty, at)
        };
        match outcomes.iter().find(is_unhandled) {
            Some(&outcome) => self.report(span, Kind::Unhandled(outcome, at)),
            None => true,
        }
    }

    fn counts(&self, outcome: &Outcome, at: Stop<'a>) -> bool {
        let is_standard = outcome.origin.made == Made::ByStandardSpec;
        match at {
            Stop::Use(_, Demand::Result(..)) => false,
            Stop::Match { is_step: true, .. } => self.is_error(outcome.ty),
            Stop::Match { takes_apart, .. } => {
                takes_apart && outcome.origin.made == Made::InCode && !self.is_failure(outcome.ty)
            }
            Stop::Clauses(Clauses::Of(_)) if is_standard => self.is_error(outcome.ty),
            _ => !is_standard,
        }
    }

    /// `:error`, or a tuple with that tag.
    pub(super) fn is_error(&self, ty: Ty) -> bool {
        let (types, tag) = (self.types, self.types.atom("error".into()));
        types.is_subtype(
            ty,
            types.union([
                tag,
                types.tuple(&[tag, Ty::TERM]),
                types.tuple(&[tag, Ty::TERM, Ty::TERM]),
            ]),
        )
    }

    fn is_failure(&self, ty: Ty) -> bool {
        self.is_error(ty) || self.types.is_subtype(ty, Ty::ATOM)
    }

    fn passes(&self, ty: Ty, at: Stop<'a>) -> bool {
        let types = self.types;
        match at {
            Stop::Clauses(_) | Stop::Match { .. } => false,
            Stop::Field(name) => {
                self.may_be_module(ty)
                    || types.overlaps(ty, types.open_map([(types.atom(name), Ty::TERM)]))
            }
            Stop::Update(want) => types.overlaps(ty, want),
            Stop::Call(key) => types.members(ty).iter().any(|&member| match member.atom() {
                Some(module) if self.scope.interface(module).is_some() => {
                    !matches!(self.scope.function(member, key), Lookup::Undefined)
                }
                Some(module) => !matches!(module.as_str(), "nil" | "true" | "false"),
                None => true,
            }),
            Stop::Use(want, _) => {
                self.may_take(ty, self.fitter.erased(want))
                    || types.overlaps(want, Ty::MAP) && self.may_be_module(ty)
            }
        }
    }
}
