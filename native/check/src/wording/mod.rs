//! The words of a finding. A message is one sentence without a line number; notes show the types.

mod bodies;
mod callees;
mod declarations;
mod difference;
mod mismatches;
mod suggestions;

pub(crate) use declarations::code_of;

use crate::checker::Checker;
use crate::finding::{Finding, Place};
use crate::problem::Report;
use melix_modules::{Declaration, Fault, atom_text};
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;

/// A longer type stands in a note, and not in the sentence.
const MAX_INLINE: usize = 48;

#[derive(Default)]
struct Words {
    message: String,
    notes: Vec<String>,
    hint: Option<String>,
    contradicts: Option<(Atom, Declaration)>,
}

impl Words {
    fn new(message: impl Into<String>) -> Self {
        Words {
            message: message.into(),
            ..Words::default()
        }
    }

    fn hint(self, hint: impl Into<String>) -> Self {
        self.or_hint(Some(hint.into()))
    }

    /// Keeps a hint that is there, which is the more specific.
    fn or_hint(self, hint: Option<String>) -> Self {
        Words {
            hint: self.hint.or(hint),
            ..self
        }
    }

    fn note(mut self, note: String) -> Self {
        self.notes.push(note);
        self
    }
}

/// A function as its author spells it.
pub fn function_text(key: Key) -> String {
    match key.name.strip_prefix("MACRO-") {
        Some(name) => format!("{name}/{}", key.arity.saturating_sub(1)),
        None => key.to_string(),
    }
}

fn qualified(module: Atom, key: Key) -> String {
    format!("`{}.{}`", atom_text(module), function_text(key))
}

fn ordinal(index: usize) -> String {
    let suffix = match (index + 1) % 100 {
        11..=13 => "th",
        other => ["th", "st", "nd", "rd"].get(other % 10).unwrap_or(&"th"),
    };
    format!("{}{suffix}", index + 1)
}

/// The type in backquotes if it is short; else `otherwise`, and a note with this label.
fn inline(text: String, label: &str, otherwise: &str, notes: &mut Vec<String>) -> String {
    if text.chars().count() <= MAX_INLINE {
        return format!("`{text}`");
    }
    notes.push(format!("{label}: {text}"));
    otherwise.into()
}

impl<'a> Checker<'_, 'a> {
    pub fn finding_of_report(&self, function: Key, report: &Report<'a>) -> Finding {
        let Words {
            message,
            notes,
            hint,
            contradicts,
        } = self.problem_words(&report.problem, report.strict);
        let (code, place) = (report.problem.code(), Place::Code(report.span));
        Finding {
            code,
            strict: report.strict,
            function: Some(function),
            place,
            message,
            notes,
            hint,
            contradicts,
        }
    }

    pub fn finding_of_fault(&self, fault: &Fault) -> Finding {
        let Words {
            message,
            notes,
            hint,
            ..
        } = self.defect_words(&fault.defect);
        let function = if let Declaration::Spec(key, _) = fault.at {
            Some(key)
        } else {
            None
        };
        let (code, place) = (code_of(&fault.defect), Place::Declaration(fault.at));
        Finding {
            code,
            strict: self.strict,
            function,
            place,
            message,
            notes,
            hint,
            contradicts: fault.contradicts,
        }
    }

    fn found(&self, ty: Ty, notes: &mut Vec<String>) -> String {
        let (sketch, full) = (
            self.scope.value_type_within(MAX_INLINE, ty),
            self.scope.value_type_text(ty),
        );
        notes.extend((sketch != full).then(|| format!("found: {full}")));
        match sketch
            .chars()
            .next()
            .filter(|_| sketch.contains("...") && !sketch.contains(char::is_alphanumeric))
        {
            Some('[') => "a list".into(),
            Some('{') => "a tuple".into(),
            _ => format!("`{sketch}`"),
        }
    }

    fn expected(&self, ty: Ty, notes: &mut Vec<String>) -> Option<String> {
        Some(inline(self.scope.type_text(ty), "expected", "", notes))
            .filter(|text| !text.is_empty())
    }
}
