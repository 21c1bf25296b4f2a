//! Code that can never run: a clause, a branch, a guard, or a step of a `with`. The modes agree.
//!
//! It is quiet
//! - for what a macro wrote, and for a last catch-all that no earlier clause hides;
//! - where the evidence is shaky (see `Basis`): a constant, a stub, or one of several specs;
//! - for defences: a branch that raises or warns, a catch-all for a tag, a clause for an empty value, a
//!   test of what a public spec promises, and a test for `nil` of a variable or a field.

use super::judge::Judge;
use crate::finding::{Kind, Unreachable};
use crate::observation::{Conditional, Dead};
use crate::outcomes::is_tagged;
use crate::provenance::Arguments;
use crate::value::Value;
use crate::written::{literal_atom, raises, warns};
use melix_syntax::ir::{Expr, Span};
use melix_types::Ty;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn may_run(&mut self, dead: Dead<'_, 'a>, span: Span) -> bool {
        let unreachable = match dead {
            Dead::Clause { is_shaky: true, .. }
            | Dead::Clause {
                is_defence: true, ..
            }
            | Dead::Step { is_shaky: true, .. } => None,
            Dead::Clause {
                body,
                is_of_arguments,
                ..
            } if warns(body) || is_of_arguments && raises(body) => None,
            Dead::Clause {
                sides,
                of_calls: Some(key),
                ..
            } => Some(Unreachable::Uncalled(key, self.as_told(sides))),
            Dead::Clause { sides, .. } => Some(Unreachable::Clause(self.as_told(sides))),
            Dead::Step { form, sides, .. } => Some(Unreachable::Step(form, self.as_told(sides))),
            // Clauses on one line are made by a comprehension.
            Dead::Hidden { by } => {
                (by.line != span.line).then_some(Unreachable::Hidden { by_line: by.line })
            }
            Dead::Guard => Some(Unreachable::Guard),
            Dead::Branch {
                condition,
                test,
                arms,
            } => self.decided(condition, test, arms),
        };
        unreachable.is_none_or(|it| self.report(span, Kind::Unreachable(it)))
    }

    /// Whether the value's type may be less than what comes at run time.
    fn is_weak_evidence(&self, value: &Value<'a>) -> bool {
        value.basis.is_shaky
            || value.basis.is_foreign
            || self.site.is_public && self.site.has_spec && value.basis.arguments != Arguments::NONE
    }

    fn decided(
        &self,
        condition: &Value<'a>,
        test: Conditional,
        arms: [Option<&Expr>; 2],
    ) -> Option<Unreachable> {
        let (types, ty) = (self.types, self.fitter.guessed(condition.ty));
        let is_true = types.overlaps(ty, Ty::TRUTHY);
        if is_true == types.overlaps(ty, Ty::FALSY) || condition.is_constant {
            return None;
        }
        // `:ok` and `{:error, reason}` look like yes and no, and both are true.
        let is_verdict = is_true && is_tagged(types, ty) && !types.overlaps(ty, Ty::TRUE);
        let skipped = arms[usize::from(is_true)];
        let is_mistake = match is_verdict {
            true => {
                (!condition.basis.is_shaky
                    || is_tagged(types, condition.widest)
                        && !types.overlaps(condition.widest, Ty::BOOLEAN))
                    && (test != Conditional::Default || condition.source.is_none())
            }
            // A filter of a `for` may be there only to bind a variable.
            false if test == Conditional::Filter => false,
            false
                if self.is_weak_evidence(condition)
                    || skipped.is_some_and(|arm| raises(arm) || warns(arm)) =>
            {
                false
            }
            false if types.is_subtype(ty, Ty::BOOLEAN) => skipped.is_some_and(|arm| {
                literal_atom(arm)
                    .is_none_or(|atom| !matches!(atom.as_str(), "nil" | "true" | "false"))
            }),
            false => !is_true || condition.source.is_none(),
        };
        is_mistake.then_some(Unreachable::Branch {
            condition: ty,
            is_true,
        })
    }
}
