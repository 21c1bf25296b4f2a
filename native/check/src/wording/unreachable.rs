//! The words for code that can never run.

use super::words::Words;
use super::writer::Writer;
use crate::finding::Unreachable;
use melix_types::Ty;

impl Writer<'_, '_> {
    pub(super) fn unreachable_words(&self, unreachable: Unreachable) -> Words {
        let mut notes = Vec::new();
        let words = match unreachable {
            Unreachable::Clause(Ty::NONE) => {
                Words::new("this clause is never reached, since nothing before it can fail")
                    .hint("remove it")
            }
            Unreachable::Clause(subject) => Words::new(format!(
                "this clause is never reached: what comes here is {}",
                self.found(subject, &mut notes)
            ))
            .hint("correct its pattern, or remove it"),
            Unreachable::Hidden { by_line } => Words::new(
                "this clause is never reached, since an earlier one takes all that it would",
            )
            .note(format!("see the clause on line {by_line}"))
            .hint("move it above that clause, or remove it"),
            Unreachable::Step(subject) => Words::new(format!(
                "this step never matches {}, so the rest of the `with` never runs",
                self.found(subject, &mut notes)
            ))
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
                let found = self.found(condition, &mut notes);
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
                let (left, right) = (self.found(left, &mut notes), self.found(right, &mut notes));
                Words::new(format!(
                    "this comparison is always {is_true}, since {left} is never {right}"
                ))
                .hint("compare with a value that it can have, or remove the test")
            }
        };
        Words {
            notes: [notes, words.notes].concat(),
            ..words
        }
    }
}
