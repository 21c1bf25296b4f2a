//! A `=` that can never match. One that only may fail is an assertion, in both modes.

use super::judge::Judge;
use crate::finding::{Kind, Unmatched};
use melix_syntax::ir::Span;
use melix_types::Ty;

impl Judge<'_, '_, '_> {
    pub(super) fn can_match(&mut self, sides: Unmatched, matched: Ty, span: Span) -> bool {
        matched != Ty::NONE || self.report(span, Kind::CannotMatch(self.as_reported(sides)))
    }

    pub(super) fn as_reported(&self, sides: Unmatched) -> Unmatched {
        Unmatched {
            subject: self.fitter.guessed(sides.subject),
            ..sides
        }
    }
}
