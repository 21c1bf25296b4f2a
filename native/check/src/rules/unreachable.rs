//! Code that can never run: a clause, a branch, a guard, or a step of a `with`. The modes agree.

use super::judge::Judge;
use super::suppressions::dead_code;
use crate::finding::{Kind, Unreachable};
use crate::observation::Dead;
use crate::suppression::Suppression;
use melix_syntax::ir::Span;
use melix_types::Ty;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn may_run(&mut self, dead: Dead<'_, 'a>, span: Span) -> bool {
        let types = self.types;
        let (unreachable, suppression) = match dead {
            Dead::Clause(dead) => {
                let sides = self.as_reported(dead.sides);
                let unreachable = dead.of_calls.map_or(Unreachable::Clause(sides), |key| {
                    Unreachable::Uncalled(key, sides)
                });
                (unreachable, dead_code::of_clause(types, &dead))
            }
            Dead::Step {
                form,
                sides,
                is_build_dependent,
            } => (
                Unreachable::Step(form, self.as_reported(sides)),
                is_build_dependent.then_some(Suppression::BuildDependent),
            ),
            // Clauses on one line are made by a comprehension.
            Dead::Hidden { by } => (
                Unreachable::Hidden { by_line: by.line },
                (by.line == span.line).then_some(Suppression::OneLineClauses),
            ),
            Dead::Guard => (Unreachable::Guard, None),
            Dead::Branch {
                condition,
                test,
                arms,
            } => {
                let ty = self.fitter.guessed(condition.ty);
                let is_true = types.overlaps(ty, Ty::TRUTHY);
                if is_true == types.overlaps(ty, Ty::FALSY) {
                    return true;
                }
                let suppression = dead_code::of_branch(
                    types,
                    &self.site,
                    (condition, ty),
                    test,
                    arms[usize::from(is_true)],
                );
                (
                    Unreachable::Branch {
                        condition: ty,
                        is_true,
                    },
                    suppression,
                )
            }
        };
        self.report_unless(suppression, span, Kind::Unreachable(unreachable))
    }
}
