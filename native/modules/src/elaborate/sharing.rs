//! Sharing: brackets that fix an abstract type, as in `Codec[wire: from.wire]`.

use super::Elaborator;
use crate::world::{is_behaviour, param_index};
use crate::{Defect, Head};
use melix_syntax::ir::{Atom, Interface, Key, TypeExpr, TypeKind};
use melix_types::Ty;

impl<'a> Elaborator<'_, 'a> {
    /// The modules that have the types which `written` fixes, and the arguments that are left.
    /// A behaviour's abstract types can be fixed, and under `like` a module's opaque ones.
    pub(super) fn shared(
        &mut self,
        of: &'a Interface,
        written: &[(Atom, TypeExpr)],
    ) -> Option<(Ty, Vec<(Atom, TypeExpr)>)> {
        let scope = self.scope;
        let hidden = if is_behaviour(of) {
            TypeKind::Abstract
        } else {
            TypeKind::Opaque
        };
        let (mut modules, mut rest) = (Ty::TERM, Vec::new());
        for (index, (name, expr)) in written.iter().enumerate() {
            let is_fixable = param_index(of, *name).is_none()
                && scope
                    .type_decl(of, Key::new(*name, 0))
                    .is_some_and(|decl| decl.kind == hidden);
            if !is_fixable {
                rest.push((*name, expr.clone()));
            } else if written[..index].iter().any(|earlier| earlier.0 == *name) {
                return self.fail(|| Defect::RepeatedParam(*name));
            } else {
                modules = scope.types.and(
                    modules,
                    scope.name(Head::Shares(*name), &[self.simple(expr)]),
                );
            }
        }
        Some((modules, rest))
    }
}
