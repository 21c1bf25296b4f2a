//! What still holds of a build-dependent value: `{:ok, @default}` is an `:ok` pair in any build.

use crate::outcomes::MAX_OUTCOMES;
use crate::value::{Parts, Value};
use melix_types::{Form, Ty, Types};

/// Tags, and the reasons below them.
const MAX_DEPTH: u32 = 2;

/// A type that holds the value in any build or run.
pub(crate) fn of(types: &Types<'_>, value: &Value<'_>) -> Ty {
    match value.parts {
        _ if !value.basis.is_build_dependent && !value.basis.is_foreign => value.ty,
        Parts::Tuple(elements) if !value.is_result => types
            .nested(|| types.tuple(&Vec::from_iter(elements.iter().map(|part| of(types, part))))),
        _ => value.widest,
    }
}

/// The same for a value that is any one of these. It tells only their atoms and kinds, and so stays small.
pub(crate) fn of_any<'v, 'a: 'v>(
    types: &Types<'_>,
    values: impl Iterator<Item = &'v Value<'a>>,
) -> Ty {
    let mut all = Vec::new();
    for value in values {
        match outline(types, of(types, value), MAX_DEPTH) {
            Ty::TERM => return Ty::TERM,
            one => all.push(one),
        }
    }
    outline(types, types.union(all), MAX_DEPTH)
}

fn outline(types: &Types<'_>, ty: Ty, depth: u32) -> Ty {
    let members = types.members(ty);
    if members.len() > MAX_OUTCOMES || members.iter().any(|member| member.form().is_none()) {
        return Ty::TERM;
    }
    types.union(members.iter().map(|member| match member.form() {
        Some(&Form::Atom(atom)) => types.atom(atom),
        Some(Form::Tuple(parts)) if depth > 0 => types.tuple(&Vec::from_iter(
            parts.iter().map(|&part| outline(types, part, depth - 1)),
        )),
        form => form.and_then(Form::kind).unwrap_or(Ty::TERM),
    }))
}
