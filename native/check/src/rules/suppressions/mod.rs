//! Decides which findings are held back. `suppression.rs` has the names.

mod authors;
pub(crate) mod dead_code;
mod macros;
mod options;
pub(super) mod outcomes;

pub(super) use authors::macro_behind;
pub(super) use options::is_typo_of;

use crate::finding::Kind;
use crate::suppression::Suppression;
use melix_modules::Scope;
use melix_syntax::ir::{FunctionClause, Span};

/// Those that hold for the findings of every rule, in both modes.
pub(super) fn of_finding(
    scope: Scope<'_, '_>,
    clause: Option<&FunctionClause>,
    span: Span,
    kind: &Kind<'_>,
) -> Option<Suppression> {
    macros::of_finding(scope, clause, span, kind).or_else(|| match *kind {
        Kind::Mismatch(mismatch, demand) => options::of_mismatch(scope, mismatch, demand),
        _ => None,
    })
}
