//! Printing one value of a type.

use super::atoms::key_text;
use super::{Printer, atom_text};
use crate::Scope;
use melix_types::{Example, Form, Ty};

impl Scope<'_, '_> {
    /// A value of `ty`, written as a pattern: `_` stands where any value will do.
    pub fn example_text(self, ty: Ty) -> Option<String> {
        Some(self.printer(true).example(&self.types.example(ty)?))
    }
}

impl<'a> Printer<'_, 'a> {
    fn example(self, example: &Example<'a>) -> String {
        match example {
            Example::Anything => "_".into(),
            Example::Atom(atom) => atom_text(*atom),
            Example::OtherAtom => ":other".into(),
            Example::Integer(value) => value.to_string(),
            Example::Bits(size) if size % 8 == 0 && *size <= 64 => {
                format!("\"{}\"", "a".repeat(*size as usize / 8))
            }
            Example::Bits(size) => format!("<<0::{size}>>"),
            Example::Tuple(parts) => format!(
                "{{{}}}",
                self.joined(parts.iter().map(|part| self.example(part)), ", ")
            ),
            Example::Cons(..) => self.list_example(example),
            Example::Map(entries) => self.map_example(entries),
            Example::Of(Form::Float) => "0.0".into(),

            Example::Of(form) => self.form(*form),
            Example::Named(name) => self.form(Form::Name(*name)),
        }
    }

    fn list_example(self, mut rest: &Example<'a>) -> String {
        let mut items = Vec::new();
        while let Example::Cons(head, tail) = rest {
            items.push(self.example(head));
            rest = tail;
        }
        let tail = if *rest == Example::Of(Form::Nil) {
            String::new()
        } else {
            format!(" | {}", self.example(rest))
        };
        format!("[{}{tail}]", items.join(", "))
    }

    fn map_example(self, entries: &[(Ty, Example<'a>)]) -> String {
        let name = entries.iter().find_map(|entry| match entry {
            (Ty::STRUCT_KEY, Example::Atom(name)) => Some(atom_text(*name)),
            _ => None,
        });
        let is_shown = |entry: &&(Ty, Example<'a>)| {
            name.is_none() || entry.0 != Ty::STRUCT_KEY && entry.1 != Example::Anything
        };
        let entry_text = |(key, value): &(Ty, Example<'a>)| match self.scope.types.as_atom(*key) {
            Some(key) => format!("{} {}", key_text(key), self.example(value)),
            None => format!("{} => {}", self.ty(*key), self.example(value)),
        };
        let mut parts: Vec<String> = entries.iter().filter(is_shown).map(entry_text).collect();
        parts.sort();
        format!(
            "%{}{{{}}}",
            name.clone().unwrap_or_default(),
            self.joined(parts, ", ")
        )
    }
}
