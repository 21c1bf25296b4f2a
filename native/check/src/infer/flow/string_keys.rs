//! Patterns with string keys. A map's type names no single string, so all that they can tell is that
//! a map with atom keys alone does not match.

use crate::finding::Unmatched;
use crate::fit::Row;
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::written::has_string_key;
use melix_syntax::ir::{Head, Pattern, PatternKind};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    /// The rows that a head may take, with the string keys that it asks for.
    pub(super) fn asked_rows(&self, head: &'a Head) -> impl Iterator<Item = Row> {
        self.rows(head, Certainty::Possibly)
            .into_iter()
            .map(|(row, _)| {
                let keyed = |(&ty, pattern)| self.types.and(ty, self.string_keyed(pattern));
                row.iter().zip(&head.patterns).map(keyed).collect()
            })
    }

    /// For a finding about a head that takes nothing of `subject`.
    pub fn unmatched(&self, subject: Ty, head: &'a Head) -> Unmatched {
        let taken = self
            .types
            .union(self.asked_rows(head).map(|row| self.joined(&row)));
        Unmatched { subject, taken }
    }
    /// The values that have some string key wherever the pattern asks for one.
    pub fn string_keyed(&self, pattern: &Pattern) -> Ty {
        let types = self.types;
        let inner = |part: &Pattern| types.nested(|| self.string_keyed(part));
        match &pattern.kind {
            PatternKind::Map { entries, .. }
                if has_string_key(entries) && !self.scope.is_lowering_severity() =>
            {
                types.map_with_string_key()
            }
            PatternKind::Both(left, right) => types.and(inner(left), inner(right)),
            PatternKind::Tuple(elements) => {
                let parts = Vec::from_iter(elements.iter().map(inner));
                if parts.iter().all(|&part| part == Ty::TERM) {
                    Ty::TERM
                } else {
                    types.tuple(&parts)
                }
            }
            _ => Ty::TERM,
        }
    }

    /// The members of `ty` that may have the pattern's string keys.
    pub fn with_string_keys(&self, pattern: &Pattern, ty: Ty) -> Ty {
        match (self.types, self.string_keyed(pattern)) {
            (_, Ty::TERM) => ty,
            (types, keyed) => {
                types.filter(ty, |member| types.overlaps(types.of_member(member), keyed))
            }
        }
    }
}
