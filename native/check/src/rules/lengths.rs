//! Where types cannot decide a list's length, a pattern of one length counts as covering.
//!
//! A type cannot say that a list has two elements, so `[a, b]` is taken to be what its author knows.
//! Among several clauses the empty list still needs its own, and `[a, b | _]` still leaves out a
//! shorter list.

use crate::fit::Fitter;
use melix_types::{Field, Form, Ty, Types};

/// What a pattern of type `taken` counts as taking of `subject`.
pub(super) fn of_any_length(fitter: Fitter<'_, '_>, taken: Ty, subject: Ty, is_only: bool) -> Ty {
    let types = fitter.types;
    if !has_fixed_list(types, taken) {
        return taken;
    }
    let inner = |taken, subject| types.nested(|| of_any_length(fitter, taken, subject, is_only));
    types.flat_map(taken, |member| match member.form() {
        _ if member.shapes().len() != 1 || !member.excluded().is_empty() => types.of_member(member),
        Some(Form::Tuple(parts)) => {
            let part = |(at, &part)| inner(part, types.tuple_column(subject, parts.len(), at));
            types.tuple(&Vec::from_iter(parts.iter().enumerate().map(part)))
        }
        Some(Form::Map(record)) => {
            let field = |field: &Field| Field {
                value: inner(field.value, fitter.lookup(subject, field.key).value),
                ..*field
            };
            types.map(record.fields.iter().map(field), record.domains)
        }
        Some(&Form::Cons(&[head, tail])) => {
            let (heads, tails) = (cell_part(types, subject, 0), cell_part(types, subject, 1));
            let is_endless = types.overlaps(tails, Ty::CONS)
                && types.is_subtype(tails, cell_part(types, tails, 1));
            let rest = match tail {
                Ty::EMPTY_LIST if is_endless => Ty::TERM,
                _ if is_endless && is_fixed(types, tail) => {
                    types.or(Ty::EMPTY_LIST, inner(tail, tails))
                }
                _ => inner(tail, tails),
            };
            let takes_empty = is_only && is_endless && is_fixed(types, tail);
            types.or(
                types.cons(inner(head, heads), rest),
                if takes_empty {
                    Ty::EMPTY_LIST
                } else {
                    Ty::NONE
                },
            )
        }
        _ => types.of_member(member),
    })
}

fn cell_part(types: &Types<'_>, list: Ty, index: usize) -> Ty {
    types.column(list, index, |form| matches!(form, Form::Cons(_)))
}

fn is_fixed(types: &Types<'_>, list: Ty) -> bool {
    types.elements_and_ends(list).1 == Ty::EMPTY_LIST
}

/// A pattern's type is finite, so the walk ends.
fn has_fixed_list(types: &Types<'_>, taken: Ty) -> bool {
    let inner = |ty| types.nested(|| has_fixed_list(types, ty));
    types
        .members(taken)
        .iter()
        .any(|member| match member.form() {
            Some(&Form::Cons(&[head, tail])) => {
                tail == Ty::EMPTY_LIST || inner(head) || inner(tail)
            }
            Some(Form::Tuple(parts)) => parts.iter().copied().any(inner),
            Some(Form::Map(record)) => record.fields.iter().any(|field| inner(field.value)),
            _ => false,
        })
}
