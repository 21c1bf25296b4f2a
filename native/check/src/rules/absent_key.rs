//! A key that is looked up where it cannot be.
//!
//! Plain code may ask a container for what only others of its kind have, so there the key must look
//! like a typo: a string among atoms, an atom among strings, or a typo of a struct's field.
//! Both modes are quiet for an empty container, which is how an accumulator or a default starts, and
//! in generated code, which is written for any container.

use super::judge::Judge;
use super::suppressions::is_typo_of;
use crate::finding::Kind;
use crate::suppression::Suppression;
use melix_syntax::ir::Span;
use melix_types::Ty;

impl Judge<'_, '_, '_> {
    pub(super) fn may_have_key(&mut self, container: Ty, key: Ty, known: Ty, span: Span) -> bool {
        if known == Ty::NONE
            || self
                .types
                .overlaps(self.fitter.erased(key), self.fitter.erased(known))
        {
            return true;
        }
        let is_deliberate = !self.mode.knows_every_key() && !self.is_typo(container, key, known);
        let kind = Kind::AbsentKey {
            container,
            key,
            known,
        };
        self.report_unless(
            is_deliberate.then_some(Suppression::DeliberateKey),
            span,
            kind,
        ) || span.generated
    }

    fn is_typo(&self, container: Ty, key: Ty, known: Ty) -> bool {
        let types = self.types;
        let is_among = |asked, held| types.is_subtype(key, asked) && types.is_subtype(known, held);
        let is_struct = || {
            types
                .members(container)
                .iter()
                .all(|&member| self.fitter.struct_name(member).is_some())
        };
        is_among(Ty::BINARY, Ty::ATOM)
            || is_among(Ty::ATOM, Ty::BINARY)
            || is_struct()
                && types
                    .as_atom(key)
                    .is_some_and(|key| is_typo_of(types, key, known))
    }
}
