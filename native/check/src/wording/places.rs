//! The words for a place inside a value, and for what is wrong there.

use super::difference::{Difference, Fault};
use super::words::{one_of, ordinal};
use super::writer::Writer;
use crate::finding::Inside;
use melix_types::Ty;

pub(super) fn counts_text(counts: &[usize]) -> String {
    one_of(&Vec::from_iter(counts.iter().map(usize::to_string)))
}

impl Writer<'_, '_> {
    pub(super) fn key_text(&self, key: Ty) -> String {
        format!("`{}`", self.scope.type_text(key))
    }

    /// Without an article: "field `:name`".
    fn part_text(&self, at: Inside) -> String {
        match at {
            Inside::Field(key) => format!("field {}", self.key_text(key)),
            Inside::Option(key) => format!("value under {}", self.key_text(key)),
            Inside::Element(index) => format!("{} element", ordinal(index)),
            Inside::Item => "element".into(),
            Inside::Entry => "value".into(),
            Inside::Keys => "key".into(),
        }
    }

    /// "the 2nd element of the field `:name`"; `None` for the whole.
    pub(super) fn path_text(&self, path: &[Inside]) -> Option<String> {
        let part = |&at: &Inside| match at {
            Inside::Item => "an element".into(),
            _ => format!("the {}", self.part_text(at)),
        };
        (!path.is_empty()).then(|| Vec::from_iter(path.iter().rev().map(part)).join(" of "))
    }

    /// Where in `whole`, or else in the subject of the sentence, a part stands.
    pub(super) fn inside_text(&self, at: Inside, whole: Option<&str>) -> String {
        let (word, part) = match at {
            Inside::Field(key) | Inside::Option(key) => {
                ("under", format!("key {}", self.key_text(key)))
            }
            Inside::Element(_) => ("in", self.part_text(at)),
            Inside::Item | Inside::Entry | Inside::Keys => ("among", self.part_text(at) + "s"),
        };
        match whole {
            Some(whole) => format!("{word} the {part} of {whole}"),
            None if at.key().is_some() => format!("{word} the {part}"),
            None => format!("{word} its {part}"),
        }
    }

    /// What follows a value in a sentence: "with a wrong field `:name`".
    pub(super) fn fault_phrase(&self, Difference { path, fault }: &Difference) -> Option<String> {
        let (phrase, above) = match *fault {
            Fault::ExtraKey { key, .. } => (
                format!("with the extra key {}", self.key_text(key)),
                &path[..],
            ),
            Fault::MissingKey { key, is_sure: true } => {
                (format!("without the key {}", self.key_text(key)), &path[..])
            }
            Fault::MissingKey { key, .. } => (
                format!("that lacks the key {}", self.key_text(key)),
                &path[..],
            ),
            Fault::Size { .. } if path.is_empty() => ("of a wrong size".into(), &path[..]),
            _ => {
                let at = path.iter().rposition(|at| at.key().is_some()).unwrap_or(0);
                (
                    format!("with a wrong {}", self.part_text(*path.get(at)?)),
                    &path[..at],
                )
            }
        };
        Some(match above.first() {
            Some(&Inside::Item) => format!("{phrase} in an element"),
            Some(&outer) => format!("{phrase} in its {}", self.part_text(outer)),
            None => phrase,
        })
    }

    pub(super) fn fault_note(&self, Difference { path, fault }: &Difference) -> String {
        let (scope, place) = (self.scope, self.path_text(path));
        let of = place
            .as_ref()
            .map_or(String::new(), |place| format!(" of {place}"));
        let place = place.unwrap_or_else(|| "the value".into());
        let verb = |is_sure| if is_sure { "is" } else { "may be" };
        match *fault {
            Fault::Value { have, want, .. } if self.is_ruled_out(have, want) => {
                self.ruled_out_note(&place, want)
            }
            Fault::Value {
                have,
                want,
                is_sure,
            } => format!(
                "{place} {} `{}`, and must be `{}`",
                verb(is_sure),
                self.text_against(have, want),
                scope.type_text(want)
            ),
            Fault::Size { have, ref known } => {
                format!(
                    "{place} is a tuple of size {have}, and must be of size {}",
                    counts_text(known)
                )
            }
            Fault::Tag { known, .. } if path.is_empty() => {
                format!("the tag must be `{}`", scope.type_text(known))
            }
            Fault::Tag { tag, known } => {
                format!(
                    "the tag{of} is {}, and must be `{}`",
                    self.key_text(tag),
                    scope.type_text(known)
                )
            }
            Fault::ExtraKey {
                key,
                known: Ty::NONE,
            } => format!("the key {}{of} is not allowed", self.key_text(key)),
            Fault::ExtraKey { key, known } => {
                format!(
                    "the key {}{of} is not among `{}`",
                    self.key_text(key),
                    scope.type_text(known)
                )
            }
            Fault::MissingKey { key, is_sure } => format!(
                "the key {}{of} {} missing",
                self.key_text(key),
                verb(is_sure)
            ),
            Fault::PlainMap => format!("{place} is a plain map, and must be a struct"),
        }
    }

    pub(super) fn ruled_out_note(&self, place: &str, want: Ty) -> String {
        format!(
            "{place} must be `{}`, which an earlier clause or test has ruled out",
            self.scope.pattern_type_text(want)
        )
    }

    /// With the sizes of its strings, where those are what differs from `other`.
    pub(super) fn text_against(&self, ty: Ty, other: Ty) -> String {
        match self.is_about_size(ty, other) {
            true => self.scope.type_text(ty),
            false => self.scope.value_type_text(ty),
        }
    }

    pub(super) fn is_about_size(&self, have: Ty, want: Ty) -> bool {
        self.types.is_subtype(have, Ty::BITSTRING) && self.types.overlaps(want, Ty::BITSTRING)
    }

    pub(super) fn spelling_hint(&self, difference: &Difference) -> Option<String> {
        match difference.fault {
            Fault::Value {
                have: written,
                want: known,
                ..
            }
            | Fault::Tag {
                tag: written,
                known,
            }
            | Fault::ExtraKey {
                key: written,
                known,
            } => self.similar_atom(written, known),
            _ => None,
        }
    }
}
