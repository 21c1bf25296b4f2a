//! The words for code that can never run.

use super::words::{Words, function_text, ordinal};
use super::writer::Writer;
use crate::finding::{Unmatched, Unreachable};
use melix_syntax::ir::Key;
use melix_types::Ty;

impl Writer<'_, '_> {
    pub(super) fn unreachable_words(&self, unreachable: Unreachable) -> Words {
        let mut notes = Vec::new();
        let words = match unreachable {
            Unreachable::Clause(Unmatched {
                subject: Ty::NONE, ..
            }) => Words::new("this clause is never reached, since nothing before it can fail")
                .hint("remove it"),
            Unreachable::Clause(Unmatched {
                taken: Ty::NONE, ..
            }) => Words::new("this clause is never reached, since its guard never holds here")
                .hint("correct its guard, or remove it"),
            Unreachable::Clause(sides) if self.types.overlaps(sides.subject, sides.taken) => {
                Words::new(
                    "this clause is never reached, since earlier ones take all that it would here",
                )
                .note(format!(
                    "what comes here is `{}`",
                    self.scope.value_type_text(sides.subject)
                ))
                .hint("move it above them, or remove it")
            }
            Unreachable::Clause(sides) => self
                .unmatched_words(sides, "the clause takes", |found| {
                    format!("this clause is never reached: what comes here is {found}")
                })
                .hint("correct its pattern, or remove it; if it does run, correct the spec or type that rules it out"),
            Unreachable::Uncalled(key, sides) => self.uncalled_words(key, sides),
            Unreachable::Hidden { by_line } => Words::new(
                "this clause is never reached, since an earlier one takes all that it would",
            )
            .note(format!("see the clause on line {by_line}"))
            .hint("move it above that clause, or remove it"),
            Unreachable::Order { left, right } => {
    let (left, right) = (self.found(left, &mut notes), self.found(right, &mut notes));
    Words::new(format!("this comparison always gives the same, since {left} and {right} are ordered by their kind alone")).hint("convert one side, so that both are of one kind")
}
Unreachable::Step(form, sides) => self
                .unmatched_words(sides, "the pattern takes", |found| {
                    format!("this step never matches {found}, so the rest of the `{form}` never runs")
                })
                .hint("correct its pattern"),
            Unreachable::Guard => {
                Words::new("this test in the guard is never true").hint("correct it, or remove it")
            }
            Unreachable::Branch { condition, is_true }
                if self.types.is_subtype(condition, Ty::BOOLEAN) =>
            {
                Words::new(format!("this condition is always {is_true}"))
                    .hint("correct the test, or remove the branch that never runs")
            }
            Unreachable::Branch { condition, is_true } => {
                let found = self.operand_text(condition, &mut notes);
                let message = match is_true {
                    true => format!(
                        "this condition always holds, since {found} is never `nil` or `false`"
                    ),
                    false => format!("this condition never holds, since it is {found}"),
                };
                Words::new(message).hint("match on the value with `case`, or remove the test")
            }
            Unreachable::Comparison {
                left,
                right,
                is_true,
            } => {
                let typo = self
                    .similar_atom(right, left)
                    .or_else(|| self.similar_atom(left, right));
                let (left, right) = if self.is_vague(right) {
                    (right, left)
                } else {
                    (left, right)
                };
                let (left, right) = (
                    self.operand_text(left, &mut notes),
                    self.found(right, &mut notes),
                );
                Words::new(format!(
                    "this comparison is always {is_true}, since {left} is never {right}"
                ))
                .or_hint(typo)
                .hint("compare with a value that it can have, or remove the test")
            }
        };
        Words {
            notes: [notes, words.notes].concat(),
            ..words
        }
    }

    fn uncalled_words(&self, key: Key, sides: Unmatched) -> Words {
        let (name, count) = (function_text(key), key.arity as usize);
        let message =
            |what: &str| format!("this clause is never reached: no call of `{name}` passes {what}");
        let at_fault = match count {
            1 => Some((String::new(), sides))
                .filter(|_| !self.types.overlaps(sides.subject, sides.taken)),
            _ => self
                .argument_at_fault(sides, count)
                .map(|(at, own)| (format!("{} ", ordinal(at)), own)),
        };
        let words = match at_fault {
            Some((position, own)) => {
                let article = if count == 1 { "an" } else { "a" };
                let mut words = self.unmatched_words(own, "the clause takes", |_| {
                    message(&format!("such {article} {position}argument"))
                });
                words.notes.retain(|note| !note.starts_with("found: "));
                words.notes.splice(
                    0..0,
                    (!self.is_vague(own.subject)).then(|| {
                        format!(
                            "the calls pass `{}`",
                            self.scope.value_type_text(own.subject)
                        )
                    }),
                );
                words
            }
            None => {
                let passed = if count == 1 {
                    self.scope.value_type_text(sides.subject)
                } else {
                    self.arguments_text(sides.subject)
                };
                Words::new(message("what it takes and the earlier clauses leave"))
                    .note(format!("the calls pass `{passed}`"))
            }
        };
        words.hint("remove it, or correct its pattern or the calls")
    }

    /// Of an unknown value the type says only what it is not, which the sentence says too.
    fn operand_text(&self, ty: Ty, notes: &mut Vec<String>) -> String {
        match self.is_vague(ty) {
            true => "the value here".into(),
            false => self.found(ty, notes),
        }
    }
}
