//! A call to a function that is not there, or to what is no module.
//!
//! Quiet after `function_exported?/3` has asked for it.

use super::judge::Judge;
use crate::finding::Kind;
use crate::observation::Missing;
use melix_syntax::ir::Span;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn may_be_missing(&mut self, missing: Missing<'a>, span: Span) -> bool {
        let ty = |member| self.fitter.guessed(self.types.of_member(member));
        let kind = match missing {
            Missing::Function {
                module,
                is_literal,
                is_tested,
                ..
            } if module.atom().is_some()
                && (is_tested
                    || is_literal
                        && !self.mode.needs_known_modules()
                        && self.scope.is_trusting()) =>
            {
                return true;
            }
            Missing::Function { module, key, .. } => Kind::UndefinedFunction {
                module: ty(module),
                key,
            },
            Missing::OptionalCallback(signature) => Kind::UntestedCallback(signature),
            Missing::Module { value, key } => Kind::NotAModule {
                value: ty(value),
                key,
            },
        };
        self.report(span, kind)
    }
}
