//! What a `fn`, a capture or the body of a `for` needs of the values that it is given.

use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::written::arity_of_function;
use melix_syntax::ir::{Expr, ExprKind, VarId};
use melix_types::Ty;

/// A capture has no variables, so its parameters get ids that no variable has.
pub(super) fn captured_parameter(index: usize) -> VarId {
    VarId(u32::MAX - index as u32)
}

impl<'a> Inference<'_, 'a> {
    /// Runs `check`, and gives what it needs of variables this many branches further in.
    pub fn learning_needs<T>(
        &mut self,
        levels: u32,
        check: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<(VarId, Ty)>) {
        let outer = (self.frame.needs.replace(Vec::new()), self.frame.needs_level);
        self.frame.needs_level = self.frame.level + levels;
        let result = check(self);
        self.frame.needs_level = outer.1;
        (
            result,
            std::mem::replace(&mut self.frame.needs, outer.0).unwrap_or_default(),
        )
    }

    /// Runs `check` on the function's body, and notes what it needs if that was asked for.
    pub(super) fn learning_parameters<T>(
        &mut self,
        function: &'a Expr,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let types = self.types;
        if !self.frame.lambda(function.span).learns_needs {
            return check(self);
        }
        let (result, needs) =
            self.learning_needs(u32::from(matches!(function.kind, ExprKind::Fn(_))), check);
        let needed = |at: usize| match &function.kind {
            ExprKind::Fn(clauses) => {
                let patterns = clauses
                    .iter()
                    .filter_map(|clause| clause.head.patterns.get(at));
                types.union(
                    patterns.map(|pattern| self.pattern_type(pattern, &needs, Certainty::Possibly)),
                )
            }
            _ => needs
                .iter()
                .find(|need| need.0 == captured_parameter(at))
                .map_or(Ty::TERM, |need| need.1),
        };
        // A body that no value gets through is wrong in itself.
        let all = (0..arity_of_function(function).unwrap_or(0))
            .map(needed)
            .map(|ty| if types.is_empty(ty) { Ty::TERM } else { ty });
        let all = types.slice(&Vec::from_iter(all));
        self.frame.lambda_mut(function.span).needs = all;
        result
    }
}
