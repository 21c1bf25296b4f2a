//! The parts of a message, and the small phrases that many messages share.

use melix_modules::{Declaration, atom_text};
use melix_syntax::ir::{Atom, Key};

/// A longer type stands in a note, and not in the sentence.
pub(super) const MAX_INLINE: usize = 48;

#[derive(Default)]
pub(super) struct Words {
    pub message: String,
    pub notes: Vec<String>,
    pub hint: Option<String>,
    pub contradicts: Option<(Atom, Declaration)>,
}

impl Words {
    pub fn new(message: impl Into<String>) -> Self {
        Words {
            message: message.into(),
            ..Words::default()
        }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        self.or_hint(Some(hint.into()))
    }

    /// Keeps a hint that is there, which is the more specific.
    pub fn or_hint(self, hint: Option<String>) -> Self {
        Words {
            hint: self.hint.or(hint),
            ..self
        }
    }

    pub fn note(mut self, note: String) -> Self {
        self.notes.push(note);
        self
    }
}

/// A function as its author spells it.
pub fn function_text(key: Key) -> String {
    key.as_macro().unwrap_or(key).to_string()
}

pub(super) fn qualified(module: Atom, key: Key) -> String {
    format!("`{}.{}`", atom_text(module), function_text(key))
}

pub(super) fn ordinal(index: usize) -> String {
    let suffix = match (index + 1) % 100 {
        11..=13 => "th",
        other => ["th", "st", "nd", "rd"].get(other % 10).unwrap_or(&"th"),
    };
    format!("{}{suffix}", index + 1)
}

/// The type in backquotes if it is short; else `otherwise`, and a note with this label.
pub(super) fn inline(
    text: String,
    label: &str,
    otherwise: &str,
    notes: &mut Vec<String>,
) -> String {
    if text.chars().count() <= MAX_INLINE {
        return format!("`{text}`");
    }
    notes.push(format!("{label}: {text}"));
    otherwise.into()
}

/// "a, b or c"
pub(super) fn one_of(parts: &[impl std::borrow::Borrow<str>]) -> String {
    match parts {
        [earlier @ .., last] if !earlier.is_empty() => {
            format!("{} or {}", earlier.join(", "), last.borrow())
        }
        _ => parts.concat(),
    }
}
