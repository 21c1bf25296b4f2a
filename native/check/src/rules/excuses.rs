//! Wrong code that is no finding, because its author cannot mend it. This holds for every rule, in both modes.

use super::authors::macro_behind;
use crate::demand::Demand;
use crate::finding::{Kind, Mismatch};
use crate::misuse::Misuse;
use melix_modules::Scope;
use melix_syntax::ir::{Atom, FunctionClause, Span};
use melix_types::Ty;

pub(super) fn is_excused(
    scope: Scope<'_, '_>,
    clause: Option<&FunctionClause>,
    span: Span,
    kind: &Kind<'_>,
) -> bool {
    let writer = clause
        .and_then(|clause| macro_behind(clause, span))
        .filter(|&writer| writer != scope.own().module);
    let is_near_macro = || {
        clause.is_some_and(|clause| {
            clause.defined_by.is_some() || clause.macros.iter().any(|mark| mark.0 == span.line)
        })
    };
    match *kind {
        Kind::OpaqueViolation { module, .. } => {
            clause.is_some_and(|clause| is_written_by_application_of(scope, clause, module, span))
        }
        // A query, a route and a template are their user's words, in code that a macro wrote.
        Kind::Misuse(Misuse::MissingAction { .. }) => false,
        // A macro that defines a function does so for all its users, though only some can call it.
        _ if kind.misuse().is_some() => {
            writer.is_some() && writer == clause.and_then(|clause| clause.defined_by)
        }
        // The user cannot mend what a dependency wrote.
        _ if writer.is_some_and(|writer| !scope.same_application(writer, scope.own().module)) => {
            true
        }
        Kind::Unreachable(_) | Kind::UsedTwice { .. } => span.generated || is_near_macro(),
        Kind::Unhandled(..)
        | Kind::NotImplemented {
            origin: Some(_), ..
        } => span.generated || writer.is_some(),
        Kind::Mismatch(
            mismatch,
            Demand::Argument {
                declared: Some((signature, _)),
                ..
            },
        ) if is_unlisted_option(scope, mismatch, signature.module) => true,
        // A macro calls what only some of its users define.
        Kind::UndefinedFunction { .. } => writer.is_some() && !scope.is_strict(scope.own()),
        // A default that returns, where the callback's `no_return()` means that nobody looks.
        Kind::Mismatch(Mismatch { want: Ty::NONE, .. }, Demand::Result(signature, _)) => {
            signature.is_callback && writer.is_some()
        }
        // Macros write clauses for every use, and mark those that some uses cannot reach.
        Kind::CannotMatch(_) | Kind::NoClause { .. } | Kind::LeftOut { .. } => span.generated,
        _ => false,
    }
}

/// A dependency's spec seldom lists every option, and its user cannot add one. A near miss is a slip.
fn is_unlisted_option(scope: Scope<'_, '_>, mismatch: Mismatch, owner: Atom) -> bool {
    let types = scope.types;
    let key = types.as_atom(types.tuple_column(mismatch.have, 2, 0));
    let listed = types.tuple_column(
        types.and(mismatch.want, types.tuple(&[Ty::ATOM, Ty::TERM])),
        2,
        0,
    );
    let is_near = |key: Atom| {
        types.members(listed).iter().any(|known| {
            known
                .atom()
                .is_none_or(|known| strsim::damerau_levenshtein(&known, &key) <= 2)
        })
    };
    mismatch.inside.is_some()
        && listed != Ty::NONE
        && !scope.is_standard(owner)
        && !scope.same_application(owner, scope.own().module)
        && key.is_some_and(|key| !is_near(key))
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
