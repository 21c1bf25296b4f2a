//! In strict code, a call to a function of which only the arity is known. Quiet if it is dynamic.

use super::judge::Judge;
use crate::finding::Kind;
use melix_syntax::ir::Span;
use melix_types::{Member, Ty};

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn knows_parameters(&mut self, functions: Ty, arity: usize, span: Span) -> bool {
        let is_unknown = |&member: &Member<'a>| {
            self.fitter.tells_only_arity(member, arity) && !member.is_dynamic()
        };
        !(self.mode.needs_parameter_types()
            && arity > 0
            && self.types.members(functions).iter().any(is_unknown))
            || self.report(span, Kind::UnknownParameters(arity))
    }
}
