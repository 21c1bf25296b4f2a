//! A `=` that can never match. One that only may fail is an assertion, in both modes.

use super::judge::Judge;
use crate::finding::Kind;
use melix_syntax::ir::Span;
use melix_types::Ty;

impl Judge<'_, '_, '_> {
    pub(super) fn can_match(&mut self, subject: Ty, matched: Ty, span: Span) -> bool {
        matched != Ty::NONE
            || self.report(
                span,
                Kind::CannotMatch {
                    subject: self.fitter.guessed(subject),
                },
            )
    }
}
