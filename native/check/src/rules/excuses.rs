//! Wrong code that is no finding, because a macro wrote it. This holds for every rule, in both modes.

use crate::finding::Kind;
use melix_modules::Scope;
use melix_syntax::ir::{Atom, FunctionClause, Span};

pub(super) fn is_excused(
    scope: Scope<'_, '_>,
    clause: Option<&FunctionClause>,
    span: Span,
    kind: &Kind<'_>,
) -> bool {
    match *kind {
        Kind::OpaqueViolation { module, .. } => {
            clause.is_some_and(|clause| is_written_by_application_of(scope, clause, module, span))
        }
        // Macros write clauses for every use, and mark those that some uses cannot reach.
        Kind::CannotMatch { .. } | Kind::NoClause { .. } | Kind::LeftOut { .. } => span.generated,
        _ => false,
    }
}

fn is_written_by_application_of(
    scope: Scope<'_, '_>,
    clause: &FunctionClause,
    owner: Atom,
    span: Span,
) -> bool {
    let on_line = clause
        .macros
        .iter()
        .filter(|&&(line, _)| line == span.line)
        .map(|&(_, module)| module);
    let mut writers = clause
        .defined_by
        .into_iter()
        .chain(on_line)
        .filter(|&module| module != scope.own().module);
    writers.any(|writer| scope.same_application(writer, owner))
}
