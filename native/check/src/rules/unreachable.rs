//! Code that can never run: a clause, a branch, a guard, or a step of a `with`. The modes agree.
//!
//! It is quiet for what a macro wrote, for a last catch-all that no earlier clause hides, and where
//! the evidence is shaky (see `Basis`): a constant, a stub, or one of several specs.

use super::judge::Judge;
use crate::finding::{Kind, Unreachable};
use crate::observation::{Conditional, Dead};
use melix_syntax::ir::Span;
use melix_types::Ty;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn may_run(&mut self, dead: Dead<'_, 'a>, span: Span) -> bool {
        let (types, fitter) = (self.types, self.fitter);
        let unreachable = match dead {
            Dead::Clause { is_shaky: true, .. }
            | Dead::Clause {
                is_last_catch_all: true,
                ..
            }
            | Dead::Step { is_shaky: true, .. } => return true,
            Dead::Clause { subject, .. } => Unreachable::Clause(fitter.guessed(subject)),
            Dead::Step { subject, .. } => Unreachable::Step(fitter.guessed(subject)),
            // Clauses on one line are made by a comprehension.
            Dead::Hidden { by } if by.line == span.line => return true,
            Dead::Hidden { by } => Unreachable::Hidden { by_line: by.line },
            Dead::Guard => Unreachable::Guard,
            Dead::Branch { condition, .. } if condition.is_shaky() || condition.diverges() => {
                return true;
            }
            Dead::Branch { condition, test } => {
                let ty = fitter.guessed(condition.ty);
                let is_true = types.overlaps(ty, Ty::TRUTHY);
                if is_true == types.overlaps(ty, Ty::FALSY) || test == Conditional::Boolean {
                    return true;
                }
                Unreachable::Branch {
                    condition: ty,
                    is_true,
                }
            }
        };
        self.report(span, Kind::Unreachable(unreachable))
    }
}
