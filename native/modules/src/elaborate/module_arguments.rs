//! Module parameters: their names, and the arguments that a path gives them.

use super::Elaborator;
use crate::Defect;
use crate::world::param_index;
use melix_syntax::ir::{Atom, Interface};
use melix_types::Ty;

impl<'a> Elaborator<'_, 'a> {
    /// The module that the writer's parameter of this name stands for.
    pub(super) fn module_param(&self, name: Atom) -> Option<Ty> {
        let index = param_index(self.writer, name)
            .filter(|&index| self.writer.params[index].bound.is_some())?;
        Some(
            self.scope
                .argument(self.writer, self.view, index)
                .unwrap_or(Ty::DYNAMIC),
        )
    }

    /// Functor-Argument: each module parameter must get one module, of its type.
    pub(crate) fn check_modules(&mut self, of: &'a Interface, args: &[Ty]) -> Option<()> {
        let (scope, reports) = (self.scope, self.reports);
        for (index, (param, &given)) in of.params.iter().zip(args).enumerate().filter(|_| reports) {
            let (name, Some(want)) = (param.name, scope.module_bound(of, index, args)) else {
                continue;
            };
            if !scope.is_one_module(given) {
                return self.fail(|| Defect::NotOneModule { name, given });
            }
            let defect = Defect::WrongModule {
                owner: of.module,
                name,
                given,
                want,
            };
            self.obligations.push((given, want, defect));
        }
        Some(())
    }
}
