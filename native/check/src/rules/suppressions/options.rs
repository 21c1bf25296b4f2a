//! Arguments that only contradict a spec which the user cannot fix, in ways that libraries allow.
//!
//! ```elixir
//! HTTP.get(url, retry: 3)   # the spec of `get/2` lists other options, but the library takes this one
//! ```

use crate::demand::Demand;
use crate::finding::{Inside, Mismatch};
use crate::suppression::Suppression;
use melix_modules::{Scope, is_alias};
use melix_syntax::ir::Atom;
use melix_types::{Field, Form, Ty, Types};

/// An option with more values than this is likely to have gained some that its spec lacks.
const MAX_CHOICES: usize = 12;

pub(super) fn of_mismatch(
    scope: Scope<'_, '_>,
    mismatch: Mismatch,
    demand: Demand<'_>,
) -> Option<Suppression> {
    let (module, is_by_own_spec) = match demand {
        Demand::Argument {
            declared: Some((signature, _)),
            ..
        } => (signature.module, !signature.is_intersection),
        Demand::Needed {
            by: (module, _), ..
        } => (module, false),
        _ => return None,
    };
    let is_dependency = scope.is_dependency(module);
    let takes_any_option =
        is_dependency || !scope.is_strict(scope.own()) && passes_options_on(scope, module);
    if takes_any_option && is_unlisted_option(scope, mismatch) {
        Some(Suppression::UnlistedOption)
    } else if !is_dependency || !is_by_own_spec {
        None
    } else if is_option_of_another_kind(scope, mismatch) {
        Some(Suppression::ConvertedOption)
    } else {
        is_left_to_default(scope, mismatch).then_some(Suppression::StructDefault)
    }
}

/// Erlang's libraries do, as `:ssl` does those of its socket. Its runtime, `kernel` and `stdlib` refuse them.
fn passes_options_on(scope: Scope<'_, '_>, module: Atom) -> bool {
    !is_alias(module)
        && !["erlang", "file", "lists"]
            .into_iter()
            .any(|core| scope.same_application(module, core.into()))
}

/// A dependency's spec seldom lists every option, and its user cannot add one. A name that is close to a listed one is a typo.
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
                .is_some_and(|key| !is_typo_of(types, key, listed))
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
            .is_none_or(|key| field.key == Ty::STRUCT_KEY || is_typo_of(types, key, listed))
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

pub(in crate::rules) fn is_typo_of(types: &Types<'_>, key: Atom, known: Ty) -> bool {
    // Two edits turn one short word into any other.
    let most = if key.len() > 3 { 2 } else { 1 };
    types.members(known).iter().any(|known| {
        known
            .atom()
            .is_none_or(|known| strsim::damerau_levenshtein(&known, &key) <= most)
    })
}

/// Libraries convert their options, and take a number or a map where their spec names a string or a
/// list. Only a wrong atom among atoms is a typo, and in a long list, which is seldom whole, only a typo.
fn is_option_of_another_kind(
    scope: Scope<'_, '_>,
    Mismatch {
        have, want, inside, ..
    }: Mismatch,
) -> bool {
    let types = scope.types;
    let atoms = types.and(want, Ty::ATOM);
    let is_unlisted =
        |atom| types.members(want).len() > MAX_CHOICES && !is_typo_of(types, atom, atoms);
    let is_typo = types.is_subtype(have, Ty::ATOM)
        && atoms != Ty::NONE
        && !types.as_atom(have).is_some_and(is_unlisted);
    matches!(inside, Some(Inside::Option(_))) && !is_typo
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
