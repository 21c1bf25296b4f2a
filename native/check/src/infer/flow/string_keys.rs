//! Patterns with string keys. A map's type names no single string, so all that they can tell is that
//! a map with atom keys alone does not match.

use crate::infer::state::Inference;
use crate::written::has_string_key;
use melix_syntax::ir::{Pattern, PatternKind};
use melix_types::Ty;

impl Inference<'_, '_> {
    /// The values that have some string key wherever the pattern asks for one.
    pub fn string_keyed(&self, pattern: &Pattern) -> Ty {
        let types = self.types;
        let inner = |part: &Pattern| types.nested(|| self.string_keyed(part));
        match &pattern.kind {
            PatternKind::Map { entries, .. }
                if has_string_key(entries) && !self.scope.is_trusting() =>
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
