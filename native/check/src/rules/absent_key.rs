//! A key that is looked up where it cannot be.
//!
//! Only in strict code. Quiet for an empty container, which is how an accumulator or a default
//! starts, and in generated code, which is written for any container.

use super::judge::Judge;
use crate::finding::Kind;
use melix_syntax::ir::Span;
use melix_types::Ty;

impl Judge<'_, '_, '_> {
    pub(super) fn may_have_key(&mut self, container: Ty, key: Ty, known: Ty, span: Span) -> bool {
        !self.mode.knows_every_key()
            || span.generated
            || known == Ty::NONE
            || self
                .types
                .overlaps(self.fitter.erased(key), self.fitter.erased(known))
            || self.report(
                span,
                Kind::AbsentKey {
                    container,
                    key,
                    known,
                },
            )
    }
}
