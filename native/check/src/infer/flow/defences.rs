//! Clauses that authors write to be safe, and keep though nothing reaches them today.

use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::written::{is_variable, static_call};
use melix_syntax::ir::{Expr, Head, Pattern, PatternKind};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    pub(super) fn is_defence(&self, head: &'a Head, subjects: &[Ty]) -> bool {
        let mut columns = head.patterns.iter().zip(subjects);
        head.guards.is_empty()
            && columns.any(|(pattern, &subject)| {
                let taken = self.pattern_type(pattern, &[], Certainty::Possibly);
                self.is_base_case(taken, subject)
                    || subjects.len() == 1
                        && is_rest_of_tag(pattern)
                        && self.types.overlaps(subject, taken)
            })
    }

    /// A clause for `nil` is one too, where it tests a variable or a field.
    pub(super) fn takes_nil(&self, head: &'a Head) -> bool {
        head.patterns.iter().any(|pattern| {
            self.types.is_subtype(
                self.pattern_type(pattern, &[], Certainty::Possibly),
                Ty::NIL,
            )
        })
    }

    /// `[]` for a list, `""` for a string or `0` for a count.
    fn is_base_case(&self, taken: Ty, subject: Ty) -> bool {
        let types = self.types;
        let is_open =
            |kind| types.overlaps(subject, kind) && types.label(types.and(subject, kind)).is_none();
        [
            (Ty::EMPTY_LIST, Ty::LIST),
            (types.bits(0, 0), Ty::BINARY),
            (types.range(0, 0), Ty::INTEGER),
        ]
        .into_iter()
        .any(|(empty, kind)| types.is_subtype(taken, empty) && is_open(kind))
    }
}

/// A function that goes by `<` and `>` is written for all numbers, whichever its callers pass.
pub(super) fn compares_sizes(guard: &Expr) -> bool {
    let mut compares = false;
    guard.walk(|expr| {
        compares |= matches!(
            static_call(expr),
            Some(("erlang", "<" | ">" | "=<" | ">=", _))
        )
    });
    compares
}

/// A catch-all for one tag, such as `{:error, other}`.
fn is_rest_of_tag(pattern: &Pattern) -> bool {
    matches!(&pattern.kind, PatternKind::Tuple(parts) if parts.len() > 1 && parts[1..].iter().all(is_variable))
}
