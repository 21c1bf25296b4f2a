//! The words for what a framework refuses.

use super::suggestions::{did_you_mean, nearest, similar_function};
use super::words::{Words, qualified};
use super::writer::Writer;
use crate::misuse::{Misuse, Sought};
use melix_modules::atom_text;
use melix_syntax::ir::{Atom, Attribute, FieldKind, FieldType, Key, Literal};
use melix_types::Ty;

/// A longer list of choices is cut.
const MAX_CHOICES: usize = 12;

fn choices(all: impl IntoIterator<Item = String>) -> String {
    let mut all: Vec<String> = all
        .into_iter()
        .map(|one| format!("`{one}`"))
        .take(MAX_CHOICES + 1)
        .collect();
    all.iter_mut()
        .skip(MAX_CHOICES)
        .for_each(|rest| *rest = "...".into());
    all.join(", ")
}

/// With the hint for the nearest of `known`, or else a note that lists them.
fn with_choices(words: Words, written: &str, label: &str, known: Vec<String>) -> Words {
    match nearest(written, known.iter(), |one| one.as_str()) {
        Some(meant) => words.hint(did_you_mean(meant)),
        None if known.is_empty() => words.hint("remove it, or declare it"),
        None => words
            .note(format!("{label} {}", choices(known)))
            .hint("use one of those, or declare this one too"),
    }
}

fn described(sought: Sought) -> (&'static str, &'static str) {
    match sought {
        Sought::Association | Sought::Preload => ("an", "association"),
        Sought::Embed => ("an", "embed"),
        _ => ("a", "field"),
    }
}

impl Writer<'_, '_> {
    pub(super) fn misuse_words(&self, misuse: Misuse<'_>) -> Words {
        match misuse {
            Misuse::Name {
                schema,
                name,
                sought,
            } => self.name_words(schema, name, sought),
            Misuse::UnknownField {
                name,
                sought,
                meant,
            } => {
                let (article, noun) = described(sought);
                Words::new(format!(
                    "no schema of this application has {article} {noun} `{}`",
                    atom_text(name)
                ))
                .or_hint(meant.map(|meant| did_you_mean(atom_text(meant))))
                .hint("correct the name, or add it to the schema")
            }
            Misuse::FieldValue {
                schema,
                field,
                value,
            } => self.field_value_words(schema, field, value),
            Misuse::MissingAction { controller, action } => {
                let (key, module) = (Key::new(action, 2), self.types.atom_member(controller));
                Words::new(format!(
                    "this route leads to {}, which is not defined",
                    qualified(controller, key)
                ))
                .or_hint(similar_function(key, &self.scope.functions_of(module)))
                .hint(
                    "define the action, or take the route out, as with the `only:` of `resources`",
                )
            }
            Misuse::AtomKey(key) => Words::new(format!(
                "a request's params have string keys, so they never have `{}`",
                atom_text(key)
            ))
            .hint(did_you_mean(format!("{:?}", key.as_str()))),
            Misuse::Attribute {
                component,
                declared,
                value,
                literal,
            } => self.attribute_words(component, declared, value, literal),
        }
    }

    fn name_words(&self, schema: Atom, name: Atom, sought: Sought) -> Words {
        let (owner, written) = (atom_text(schema), atom_text(name));
        let (article, noun) = described(sought);
        let Some(field) = self.scope.schema_field(schema, name) else {
            let fields = self.scope.schema(schema).unwrap_or_default().iter();
            let known =
                fields.filter(|field| field.kind != FieldKind::Unknown && sought.takes(field.kind));
            let words = Words::new(format!("the schema `{owner}` has no {noun} `{written}`"));
            return with_choices(
                words,
                &written,
                "it has",
                known.map(|field| atom_text(field.name)).collect(),
            );
        };
        let noun = if sought == Sought::Stored {
            "column"
        } else {
            noun
        };
        let (found, instead) = match field.kind {
            FieldKind::Association => ("an association", Some("cast_assoc/3")),
            FieldKind::Embed => ("an embed", Some("cast_embed/3")),
            FieldKind::Through => ("a `through:` association", None),
            FieldKind::Virtual => ("a virtual field", None),
            FieldKind::Column | FieldKind::Unknown => ("a field", None),
        };
        Words::new(format!(
            "`{written}` is {found} of `{owner}`, where {article} {noun} is needed"
        ))
        .or_hint(
            instead
                .filter(|_| sought == Sought::Castable)
                .map(|function| format!("use `{function}`")),
        )
        .hint(format!(
            "name {article} {noun} here, or change it in the schema"
        ))
    }

    fn field_value_words(&self, schema: Atom, field: Atom, value: Ty) -> Words {
        let place = format!(
            "the field `{}` of `{}`",
            atom_text(field),
            atom_text(schema)
        );
        let declared = self
            .scope
            .schema_field(schema, field)
            .map_or(&FieldType::Unknown, |field| &field.ty);
        let item = if let FieldType::Array(item) = declared {
            item
        } else {
            declared
        };
        if let (FieldType::Enum(values), Some(atom)) = (item, self.types.as_atom(value))
            && !values.contains(&atom)
        {
            let words = Words::new(format!("`{}` is not a value of {place}", atom_text(atom)));
            return with_choices(
                words,
                &atom_text(atom),
                "its values are",
                values.iter().map(|&it| atom_text(it)).collect(),
            );
        }
        let mut notes = Vec::new();
        let (found, held) = (
            self.found(value, &mut notes),
            self.scope.value_type_text(self.scope.loaded_type(declared)),
        );
        Words {
            notes,
            ..Words::new(format!(
                "{place} is given {found}, where `{held}` is needed"
            ))
            .hint("correct the value or the field's type, whichever is wrong")
        }
    }

    fn attribute_words(
        &self,
        component: Atom,
        declared: &Attribute,
        value: Ty,
        literal: Option<&Literal>,
    ) -> Words {
        let given = literal.map_or_else(|| self.scope.value_type_text(value), Literal::text);
        let start = format!(
            "the attribute `{}` of `{component}/1` is given `{given}`",
            declared.name
        );
        if declared.values.is_empty() || declared.values.contains(&given) {
            return Words::new(format!(
                "{start}, where its `attr` asks for `{}`",
                atom_text(declared.ty)
            ))
            .hint("correct the value or the `attr`, whichever is wrong");
        }
        let words = Words::new(format!(
            "{start}, which is not among the values of its `attr`"
        ));
        with_choices(words, &given, "they are", declared.values.clone())
    }
}
