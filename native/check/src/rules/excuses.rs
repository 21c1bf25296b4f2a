//! Wrong code that is no finding, because its author cannot mend it. This holds for every rule, in both modes.

use super::authors::macro_behind;
use crate::demand::Demand;
use crate::finding::{Inside, Kind, Mismatch};
use crate::misuse::Misuse;
use melix_modules::{Scope, is_alias};
use melix_syntax::ir::{Atom, FunctionClause, Span};
use melix_types::{Field, Form, Ty, Types};

/// An option with more values than this is likely to have gained some that its spec lacks.
const MAX_CHOICES: usize = 12;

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
            writer.is_some_and(|writer| scope.is_dependency(writer))
                || clause
                    .is_some_and(|clause| is_written_by_application_of(scope, clause, module, span))
        }
        // A query, a route and a template are their user's words, in code that a macro wrote.
        Kind::Misuse(Misuse::MissingAction { .. }) => false,
        // A macro that defines a function does so for all its users, though only some can call it.
        _ if kind.misuse().is_some() => {
            writer.is_some() && writer == clause.and_then(|clause| clause.defined_by)
        }
        // The user cannot mend what a dependency wrote.
        _ if writer.is_some_and(|writer| !scope.is_in_project(writer)) => true,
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
        ) if scope.is_dependency(signature.module) => {
            is_unlisted_option(scope, mismatch)
                || !signature.is_intersection
                    && (is_option_of_another_kind(scope, mismatch)
                        || is_left_to_default(scope, mismatch))
        }
        Kind::Mismatch(
            mismatch,
            Demand::Needed {
                by: (module, _), ..
            },
        ) if scope.is_dependency(module) => is_unlisted_option(scope, mismatch),

        Kind::Mismatch(
            mismatch,
            Demand::Argument {
                declared: Some((signature, _)),
                ..
            },
        ) if !scope.is_strict(scope.own()) && hands_options_on(scope, signature.module) => {
            is_unlisted_option(scope, mismatch)
        }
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

/// Erlang's libraries do, as `:ssl` does those of its socket. Its runtime, `kernel` and `stdlib` refuse them.
fn hands_options_on(scope: Scope<'_, '_>, module: Atom) -> bool {
    !is_alias(module)
        && !["erlang", "file", "lists"]
            .into_iter()
            .any(|core| scope.same_application(module, core.into()))
}

/// A dependency's spec seldom lists every option, and its user cannot add one. A near miss is a slip.
fn is_unlisted_option(scope: Scope<'_, '_>, mismatch: Mismatch) -> bool {
    let types = scope.types;
    let (have, want) = match mismatch.inside {
        Some(inside) if inside != Inside::Keys => (mismatch.have, mismatch.want),
        _ => {
            let want = types.elements(mismatch.want);
            (
                types.filter(types.elements(mismatch.have), |option| {
                    !types.overlaps(types.of_member(option), want)
                }),
                want,
            )
        }
    };
    let keys = types.members(types.tuple_column(have, 2, 0));
    let listed = types.tuple_column(types.and(want, types.tuple(&[Ty::ATOM, Ty::TERM])), 2, 0);
    listed != Ty::NONE
        && !keys.is_empty()
        && keys.iter().all(|key| {
            key.atom()
                .is_some_and(|key| !is_near_miss(types, key, listed))
        })
        || has_unlisted_keys(types, mismatch)
}

/// The same for options in a map: it fits without the keys that are not listed.
fn has_unlisted_keys(types: &Types<'_>, Mismatch { have, want, .. }: Mismatch) -> bool {
    let records = |ty| {
        types
            .members(ty)
            .iter()
            .filter(|member| matches!(member.form(), Some(Form::Map(_))))
            .flat_map(|&member| types.records(member))
    };
    let listed = types.union(
        records(want)
            .flat_map(|record| record.fields)
            .map(|field| field.key),
    );
    let is_kept = |field: &Field| {
        types
            .as_atom(field.key)
            .is_none_or(|key| field.key == Ty::STRUCT_KEY || is_near_miss(types, key, listed))
    };
    listed != Ty::NONE
        && records(have).any(|record| {
            !record.fields.iter().all(is_kept)
                && types.overlaps(
                    types.map(
                        record.fields.iter().copied().filter(is_kept),
                        record.domains,
                    ),
                    want,
                )
        })
}

pub(super) fn is_near_miss(types: &Types<'_>, key: Atom, known: Ty) -> bool {
    // Two edits turn one short word into any other.
    let most = if key.len() > 3 { 2 } else { 1 };
    types.members(known).iter().any(|known| {
        known
            .atom()
            .is_none_or(|known| strsim::damerau_levenshtein(&known, &key) <= most)
    })
}

/// Libraries convert their options, and take a number or a map where their spec names a string or a
/// list. Only a wrong atom among atoms is a slip, and in a long list, which is seldom whole, only a near miss.
fn is_option_of_another_kind(
    scope: Scope<'_, '_>,
    Mismatch {
        have, want, inside, ..
    }: Mismatch,
) -> bool {
    let types = scope.types;
    let atoms = types.and(want, Ty::ATOM);
    let is_unlisted =
        |atom| types.members(want).len() > MAX_CHOICES && !is_near_miss(types, atom, atoms);
    let is_slip = types.is_subtype(have, Ty::ATOM)
        && atoms != Ty::NONE
        && !types.as_atom(have).is_some_and(is_unlisted);
    matches!(inside, Some(Inside::Option(_))) && !is_slip
}

/// A dependency's struct whose own defaults its type does not allow.
fn is_left_to_default(scope: Scope<'_, '_>, Mismatch { have, want, .. }: Mismatch) -> bool {
    let types = scope.types;
    let [only] = types.members(have) else {
        return false;
    };
    let Some(Form::Map(record)) = only.form().filter(|_| only.tag().is_some()) else {
        return false;
    };
    let filled = |&field: &Field| match types.is_subtype(field.value, Ty::NIL) {
        true => Field {
            value: Ty::TERM,
            ..field
        },
        false => field,
    };
    types.overlaps(
        types.map(record.fields.iter().map(filled), record.domains),
        want,
    )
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
