//! A variable of unknown type that one run must use as two kinds of value. The modes agree.
//!
//! Only kinds count, such as list and map: specs are too often narrower than their code within one.

use super::judge::Judge;
use crate::finding::Kind;
use melix_syntax::ir::{Atom, Span};
use melix_types::Ty;

impl Judge<'_, '_, '_> {
    pub(super) fn may_be_both(
        &mut self,
        name: Atom,
        wants: [Ty; 2],
        line: u32,
        span: Span,
    ) -> bool {
        let types = self.types;
        let kinds = wants.map(|want| {
            let wider = [Ty::NUMBER, Ty::LIST, Ty::BITSTRING]
                .into_iter()
                .chain(Ty::KINDS);
            types.union(wider.filter(|&kind| types.overlaps(kind, want)))
        });
        // `value.name` reads a map, or calls a module.
        let may_be_called = |one: usize| {
            types.overlaps(kinds[one], Ty::MAP) && types.overlaps(kinds[1 - one], Ty::ATOM)
        };
        kinds.contains(&Ty::NONE)
            || types.overlaps(kinds[0], kinds[1])
            || may_be_called(0)
            || may_be_called(1)
            || self.report(span, Kind::UsedTwice { name, kinds, line })
    }
}
