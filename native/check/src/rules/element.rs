//! An index beyond a tuple's end. In both modes it is quiet while any of the tuples is long enough.

use super::judge::Judge;
use crate::finding::Kind;
use melix_syntax::ir::Span;
use melix_types::Ty;

impl Judge<'_, '_, '_> {
    pub(super) fn has_element(
        &mut self,
        tuples: Ty,
        long_enough: Ty,
        index: usize,
        span: Span,
    ) -> bool {
        long_enough != Ty::NONE
            || tuples == Ty::NONE
            || self.report(
                span,
                Kind::NoElement {
                    tuple: self.fitter.guessed(tuples),
                    index,
                },
            )
    }
}
