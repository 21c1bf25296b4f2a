//! The words for patterns that match nothing of what comes to them.

use super::difference::{Comparer, Difference, Fault};
use super::mismatches::contradicted;
use super::places::counts_text;
use super::words::{Words, inline, ordinal};
use super::writer::Writer;
use crate::demand::Clauses;
use crate::finding::Unmatched;
use melix_modules::Declaration;
use melix_syntax::ir::Atom;
use melix_types::{Form, Ty};

/// Clauses beyond these are not searched for a typo.
const MAX_SEARCHED: usize = 16;

pub(super) fn declared_by(of: Clauses<'_>) -> Option<(Atom, Declaration)> {
    match of {
        Clauses::Function(signature, arrow) => Some(signature.declaration(arrow)),
        Clauses::Lambda(demand) => contradicted(demand),
        Clauses::Summary(_, (module, key)) => Some((module, Declaration::Function(key))),
        Clauses::Helper(_) | Clauses::Of(_) => None,
    }
}

impl<'a> Writer<'_, 'a> {
    pub(super) fn cannot_match_words(&self, sides: Unmatched) -> Words {
        self.unmatched_words(sides, "the pattern takes", |found| {
            format!("this pattern can never match {found}")
        })
        .hint("correct the pattern, or the value that it gets")
    }

    pub(super) fn no_clause_words(&self, subjects: Ty, taken: Ty, of: Clauses<'a>) -> Words {
        let (clauses, mut notes) = (self.clauses_text(of), Vec::new());
        let count = match self
            .types
            .members(subjects)
            .first()
            .and_then(|member| member.form())
        {
            Some(Form::Tuple(parts)) => parts.len(),
            _ => 0,
        };
        let words = match self.argument_at_fault(
            Unmatched {
                subject: subjects,
                taken,
            },
            count,
        ) {
            Some((at, sides)) => {
                self.unmatched_words(sides, "the clauses take", |found| match count {
                    1 => format!("no clause of {clauses} can match {found}"),
                    _ => format!(
                        "no clause of {clauses} can match its {} argument, {found}",
                        ordinal(at)
                    ),
                })
            }
            None => {
                let given = inline(
                    self.arguments_text(subjects),
                    "it gets",
                    "what it gets",
                    &mut notes,
                );
                notes.extend((count > 1 && taken != Ty::NONE).then(|| {
                    "each argument fits some clause, but none takes them together".into()
                }));
                Words {
                    notes,
                    ..Words::new(format!("no clause of {clauses} can match {given}"))
                }
            }
        };
        let hint = match of {
            Clauses::Function(signature, _) if signature.is_callback => {
                "add a clause for what the callback is called with"
            }
            Clauses::Function(..) => "correct the clauses or the spec, whichever is wrong",
            Clauses::Summary(_, (module, _)) if !self.scope.is_in_project(module) => {
                "pass what one of its clauses takes"
            }
            Clauses::Summary(..) | Clauses::Helper(_) => {
                "pass what one of its clauses takes, or add a clause for this"
            }
            Clauses::Lambda(_) | Clauses::Of(_) => {
                "correct the patterns, or the value that they get"
            }
        };
        Words {
            contradicts: declared_by(of),
            ..words.hint(hint)
        }
    }

    /// Of tuples of `count` arguments, the first argument of which nothing is taken.
    pub(super) fn argument_at_fault(
        &self,
        sides: Unmatched,
        count: usize,
    ) -> Option<(usize, Unmatched)> {
        let column = |at| {
            let [subject, taken] =
                [sides.subject, sides.taken].map(|ty| self.types.tuple_column(ty, count, at));
            (at, Unmatched { subject, taken })
        };
        (0..count)
            .map(column)
            .find(|(_, own)| own.taken != Ty::NONE && !self.types.overlaps(own.subject, own.taken))
    }

    /// `message` gets the subject. A note says how the two differ, after `takes`.
    pub(super) fn unmatched_words(
        &self,
        sides: Unmatched,
        takes: &str,
        message: impl FnOnce(String) -> String,
    ) -> Words {
        let (types, Unmatched { subject, taken }, mut notes) = (self.types, sides, Vec::new());
        let found = match self.is_vague(subject) {
            true => "a value that earlier code has narrowed".into(),
            false => self.found(subject, &mut notes),
        };
        // The pattern is what may be misspelt, so it is held against the subject.
        let comparer = Comparer {
            types,
            fits: &|one, other| types.overlaps(one, other),
            needs_every_value: false,
        };
        let typo = |&member| {
            let own = types.of_member(member);
            let inner = comparer
                .difference(own, subject)
                .and_then(|found| self.spelling_hint(&found));
            inner.or_else(|| self.similar_atom(own, subject))
        };
        let hint = types
            .members(taken)
            .iter()
            .take(MAX_SEARCHED)
            .find_map(typo);
        let difference = comparer
            .difference(taken, subject)
            .filter(|_| types.members(taken).len() == 1);
        if difference.is_none() && hint.is_none() {
            notes.extend(self.unfolded(subject));
        }
        notes.extend(match difference {
            Some(difference) => Some(self.pattern_note(&difference, takes)),
            None if taken == Ty::NONE || types.overlaps(subject, taken) => None,
            None if self.is_vague(subject) || self.differ_in_size(sides) => {
                Some(self.contrast("it", sides, takes))
            }
            None => types
                .label(taken)
                .is_none()
                .then(|| format!("{takes} {}", self.taken_text(taken))),
        });
        Words {
            notes,
            hint,
            ..Words::new(message(found))
        }
    }

    fn pattern_note(&self, Difference { path, fault }: &Difference, takes: &str) -> String {
        let place = self.path_text(path).unwrap_or_else(|| "it".into());
        match *fault {
            Fault::Value {
                have: taken,
                want: subject,
                ..
            } => self.contrast(&place, Unmatched { subject, taken }, takes),
            Fault::Size { have, ref known } => {
                format!(
                    "{place} is a tuple of size {}, and {takes} one of size {have}",
                    counts_text(known)
                )
            }
            Fault::Tag { tag, known } => {
                format!(
                    "{place} has the tag {}, and {takes} {}",
                    self.key_text(known),
                    self.key_text(tag)
                )
            }
            Fault::ExtraKey {
                key: Ty::STRUCT_KEY,
                ..
            } => format!("{place} is a plain map, and {takes} a struct"),
            Fault::ExtraKey { key, .. } => format!("{place} has no key {}", self.key_text(key)),
            Fault::MissingKey { .. } | Fault::PlainMap => {
                format!("{place} has other keys than {takes}")
            }
        }
    }

    fn differ_in_size(&self, Unmatched { subject, taken }: Unmatched) -> bool {
        [subject, taken]
            .iter()
            .all(|&ty| self.types.overlaps(ty, Ty::BITSTRING))
    }

    pub(super) fn contrast(&self, place: &str, sides: Unmatched, takes: &str) -> String {
        let Unmatched { subject, taken } = sides;
        if self.is_vague(subject) {
            return format!("{place} is never {} here", self.taken_text(taken));
        }
        match (
            self.differ_in_size(sides),
            self.sizes(subject).zip(self.sizes(taken)),
        ) {
            (true, Some((own, other))) => format!("{place} has {own}, and {takes} {other}"),
            (true, None) => format!(
                "{place} is `{}`, and {takes} `{}`",
                self.scope.type_text(subject),
                self.scope.type_text(taken)
            ),
            (false, _) => format!(
                "{place} is `{}`, and {takes} {}",
                self.scope.value_type_text(subject),
                self.taken_text(taken)
            ),
        }
    }

    fn taken_text(&self, taken: Ty) -> String {
        match self.needs_string_keys(taken) {
            true => "a map with string keys".into(),
            false => format!("`{}`", self.scope.pattern_type_text(taken)),
        }
    }
}
