//! Findings in code that a macro wrote. A macro writes one text for all its uses, and its user cannot edit that.

use super::authors::{is_written_by_application_of, macro_behind};
use crate::demand::Demand;
use crate::finding::{Kind, Mismatch};
use crate::misuse::Misuse;
use crate::suppression::Suppression::{self, *};
use melix_modules::Scope;
use melix_syntax::ir::{FunctionClause, Span};
use melix_types::Ty;

pub(super) fn of_finding(
    scope: Scope<'_, '_>,
    clause: Option<&FunctionClause>,
    span: Span,
    kind: &Kind<'_>,
) -> Option<Suppression> {
    let writer = clause
        .and_then(|clause| macro_behind(clause, span))
        .filter(|&writer| writer != scope.own().module);
    let is_near_macro = |clause: &FunctionClause| {
        clause.defined_by.is_some() || clause.macros.iter().any(|mark| mark.0 == span.line)
    };
    let (holds, suppression) = match *kind {
        Kind::OpaqueViolation { .. }
            if writer.is_some_and(|writer| scope.is_dependency(writer)) =>
        {
            (true, DependencyMacro)
        }
        Kind::OpaqueViolation { module, .. } => (
            clause.is_some_and(|clause| is_written_by_application_of(scope, clause, module, span)),
            OwnersMacro,
        ),
        // A query, a route and a template are their user's words, in code that a macro wrote.
        Kind::Misuse(Misuse::MissingAction { .. }) => return None,
        // A macro that defines a function does so for all its users, though only some can call it.
        _ if kind.misuse().is_some() => (
            writer.is_some() && writer == clause?.defined_by,
            MacroFunction,
        ),
        _ if writer.is_some_and(|writer| !scope.is_in_project(writer)) => (true, DependencyMacro),
        Kind::Unreachable(_) | Kind::UsedTwice { .. } => (
            span.generated || clause.is_some_and(is_near_macro),
            DeadInMacro,
        ),
        Kind::Unhandled(..) => (span.generated || writer.is_some(), MacroBranch),
        // A macro calls what only some of its users define.
        Kind::UndefinedFunction { .. } => (
            writer.is_some() && !scope.is_strict(scope.own()),
            MacroCallee,
        ),
        // A default that returns, where the callback's `no_return()` means that nobody looks.
        Kind::Mismatch(Mismatch { want: Ty::NONE, .. }, Demand::Result(signature, _)) => {
            (signature.is_callback && writer.is_some(), NoReturnDefault)
        }
        // Macros write clauses for every use, and mark those that some uses cannot reach.
        Kind::CannotMatch(_)
        | Kind::NoClause { .. }
        | Kind::LeftOut { .. }
        | Kind::AbsentKey { .. } => (span.generated, GeneratedCode),
        _ => return None,
    };
    holds.then_some(suppression)
}
