//! A call to a function that is not there, or to what is no module.

use super::judge::Judge;
use crate::finding::Kind;
use crate::observation::Missing;
use crate::suppression::Suppression;
use melix_syntax::ir::Span;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn may_be_missing(&mut self, missing: Missing<'a>, span: Span) -> bool {
        let ty = |member| self.fitter.guessed(self.types.of_member(member));
        let kind = match missing {
            Missing::Function {
                module,
                key,
                is_literal,
                is_tested,
            } => {
                let kind = Kind::UndefinedFunction {
                    module: ty(module),
                    key,
                };
                let is_trusted = is_literal
                    && !self.mode.needs_known_modules()
                    && self.scope.is_lowering_severity();
                let is_optional = module.atom().is_some() && (is_tested || is_trusted);
                return self.report_unless(
                    is_optional.then_some(Suppression::OptionalFunction),
                    span,
                    kind,
                );
            }
            Missing::OptionalCallback(signature) => Kind::UntestedCallback(signature),
            Missing::Module { value, key } => Kind::NotAModule {
                value: ty(value),
                key,
            },
        };
        self.report(span, kind)
    }
}
