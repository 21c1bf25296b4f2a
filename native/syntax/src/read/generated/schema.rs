//! An Ecto schema's `__changeset__/0` and `__schema__/1,2`.

use super::quoted::{Clause, atom, elements, entries, get};
use crate::ir::{Atom, FieldKind, FieldType, SchemaField};
use crate::term::Term;

/// One field for each of the struct's `keys`.
pub fn fields(
    types: Term<'_>,
    reflection: &[Clause<'_>],
    keys: &[Atom],
) -> Option<Vec<SchemaField>> {
    let types = entries(types)?;
    let listed = |list| {
        let clause = reflection
            .iter()
            .find(|clause| clause.params == [Term::Atom(list)])?;
        clause
            .body
            .as_list()?
            .iter()
            .map(|name| atom(*name))
            .collect::<Option<Vec<Atom>>>()
    };
    let (columns, associations) = (listed("fields")?, listed("associations")?);
    let field = |&name: &Atom| {
        let written = types
            .iter()
            .find(|entry| entry.0 == name)
            .map(|entry| entry.1);
        let (kind, ty) = match (written, written.and_then(elements)) {
            (_, Some(&[Term::Atom("assoc"), relation])) => {
                (FieldKind::Association, related(relation))
            }
            (_, Some(&[Term::Atom("embed"), relation])) => (FieldKind::Embed, related(relation)),
            (Some(ty), _) if columns.contains(&name) => (FieldKind::Column, field_type(ty)),
            (Some(ty), _) => (FieldKind::Virtual, field_type(ty)),
            (None, _) if associations.contains(&name) => (FieldKind::Through, None),
            (None, _) => (FieldKind::Unknown, None),
        };
        SchemaField {
            name,
            kind,
            ty: ty.unwrap_or(FieldType::Unknown),
        }
    };
    // A changeset that knows more names than the struct is not the one that Ecto writes.
    types
        .iter()
        .all(|entry| keys.contains(&entry.0))
        .then(|| keys.iter().map(field).collect())
}

fn related(relation: Term<'_>) -> Option<FieldType> {
    let schema = atom(get(relation, "related")?)?;
    match get(relation, "cardinality")?.as_atom()? {
        "one" => Some(FieldType::One(schema)),
        "many" => Some(FieldType::Many(schema)),
        _ => None,
    }
}

fn field_type(ty: Term<'_>) -> Option<FieldType> {
    if let Some(name) = atom(ty) {
        return Some(FieldType::Named(name));
    }
    match *elements(ty)? {
        [Term::Atom("array"), item] => Some(FieldType::Array(Box::new(
            field_type(item).unwrap_or(FieldType::Unknown),
        ))),
        [Term::Atom("map"), _] => Some(FieldType::Named("map".into())),
        // Ecto 3.12 went from a triple to nested pairs.
        [
            Term::Atom("parameterized"),
            Term::Tuple(&[Term::Atom("Elixir.Ecto.Enum"), options]),
        ]
        | [
            Term::Atom("parameterized"),
            Term::Atom("Elixir.Ecto.Enum"),
            options,
        ] => {
            let mappings = entries(get(options, "mappings")?)?;
            Some(FieldType::Enum(
                mappings.into_iter().map(|entry| entry.0).collect(),
            ))
        }
        _ => None,
    }
}
