//! Types that are written inside a body: in `assume`, `typed` and `instance`.

use super::{Elaborator, Stratum};
use crate::{Core, Defect, Scope};
use melix_syntax::ir::{Atom, ModuleExpr, TypeExpr};
use melix_types::Ty;

/// The type variables and the program's variables that a type inside a body can mention.
pub type NamesInBody = (Vec<(Atom, Ty)>, Vec<(Atom, Ty)>);

impl<'s, 'a> Scope<'s, 'a> {
    fn body_elaborator(self, (variables, modules): NamesInBody) -> Elaborator<'s, 'a> {
        Elaborator {
            variables,
            modules,
            ..self.reporting_elaborator()
        }
    }

    /// A type of the module being checked, in which these names stand for these types.
    pub fn type_with(self, expr: &TypeExpr, variables: Vec<(Atom, Ty)>) -> Ty {
        self.body_elaborator((variables, Vec::new()))
            .ty(expr, Stratum::ModuleSystem)
    }

    /// The type, with the heads of the new variables `vars`.
    pub fn type_in_body(
        self,
        core: &dyn Core<'a>,
        expr: &TypeExpr,
        vars: &[(Atom, Option<TypeExpr>)],
        names: NamesInBody,
    ) -> Result<(Ty, Vec<u32>), Defect> {
        let (mut elaborator, outer) = (self.body_elaborator(names), self.next_id());
        let heads = Vec::from_iter(vars.iter().map(|&(name, _)| self.fresh_variable(name)));
        let first = elaborator.variables.len();
        elaborator.variables.extend(
            vars.iter()
                .zip(&heads)
                .map(|(var, &head)| (var.0, self.name(head, &[]))),
        );
        for (index, (_, bound)) in vars.iter().enumerate() {
            let bound = bound
                .as_ref()
                .map_or(Ty::TERM, |bound| elaborator.simple(bound));
            let variable = &mut elaborator.variables[first + index].1;
            *variable = self.types.and(*variable, bound);
        }
        let ty = elaborator.ty(expr, Stratum::ModuleSystem);
        elaborator
            .into_defect(core)
            .map_or(Ok((ty, Vec::from_iter((outer..).take(vars.len())))), Err)
    }

    /// The module written in `instance/1`.
    pub fn instance_in_body(
        self,
        core: &dyn Core<'a>,
        path: &ModuleExpr,
        names: NamesInBody,
    ) -> Result<Ty, Defect> {
        let mut elaborator = self.body_elaborator(names);
        let ty = elaborator.module(path).unwrap_or(Ty::DYNAMIC);
        elaborator.into_defect(core).map_or(Ok(ty), Err)
    }
}
