//! Which schema a value has.

use crate::libraries::reading::is_typo;
use crate::misuse::Sought;
use melix_modules::Scope;
use melix_syntax::ir::{Atom, FieldType, SchemaField};

/// The schema of a struct, a changeset or a query's source.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Owner {
    OneOf(Vec<Atom>),
    /// Nothing is known of the value. In a schema's own module it is most likely of that schema.
    Unsaid,
    /// It has no schema, or one that cannot be guessed.
    #[default]
    Other,
}

impl Owner {
    pub fn of(scope: Scope<'_, '_>, module: Atom) -> Self {
        if scope.schema(module).is_some() {
            Owner::OneOf(vec![module])
        } else {
            Owner::Other
        }
    }

    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (Owner::OneOf(mut all), Owner::OneOf(more)) => {
                all.extend(more);
                all.sort_unstable();
                all.dedup();
                Owner::OneOf(all)
            }
            (Owner::Other, _) | (_, Owner::Other) => Owner::Other,
            _ => Owner::Unsaid,
        }
    }

    pub fn schemas(&self) -> &[Atom] {
        if let Owner::OneOf(schemas) = self {
            schemas
        } else {
            &[]
        }
    }
}

pub(super) fn related(field: &SchemaField) -> Option<Atom> {
    if let FieldType::One(schema) | FieldType::Many(schema) = field.ty {
        Some(schema)
    } else {
        None
    }
}

/// Whether the name is one typo from a field of the schema.
pub(super) fn has_near(scope: Scope<'_, '_>, schema: Atom, name: Atom, sought: Sought) -> bool {
    let mut fields = scope.schema(schema).unwrap_or_default().iter();
    fields.any(|field| sought.takes(field.kind) && is_typo(name, field.name))
}
