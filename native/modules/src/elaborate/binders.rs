//! Types that bind names: dependent functions, packages and `forall`.

use super::{Elaborator, Stratum, find};
use crate::mentions::{mentions_bare, mentions_root, parts};
use crate::{Head, LargeType};
use melix_syntax::ir::{Atom, Mode, TypeExpr};
use melix_types::{Arrow, Form, Ty};

fn is_data(expr: &TypeExpr) -> bool {
    matches!(
        expr,
        TypeExpr::Tuple(_) | TypeExpr::Map { .. } | TypeExpr::Struct { .. }
    )
}

/// The named parts of a tuple, map or struct, at any depth of such types.
fn named_parts<'e>(expr: &'e TypeExpr, out: &mut Vec<&'e TypeExpr>) {
    match expr {
        TypeExpr::Named { .. } => out.push(expr),
        _ if is_data(expr) => parts(expr)
            .into_iter()
            .for_each(|part| named_parts(part, out)),
        _ => {}
    }
}

impl<'a> Elaborator<'_, 'a> {
    /// A name binds where it is used, and is a label otherwise.
    fn binds<'e>(&self, name: Atom, mut users: impl Iterator<Item = &'e TypeExpr>) -> bool {
        let is_free = || find(&self.variables, name).is_none() && self.local(name, &[]).is_none();
        self.writer.mode != Mode::Plain
            && users.any(|user| mentions_root(user, name) || mentions_bare(user, name) && is_free())
    }

    fn bind_module(&mut self, name: Atom, bound: Ty) -> (Head, Ty) {
        let path = self.scope.fresh_path(name, bound, 0);
        let ty = self.scope.types.and(self.scope.name(path, &[]), bound);
        self.modules.push((name, ty));
        (path, ty)
    }

    /// WFModType-Arrow: a named argument is in scope to its right and in the result.
    pub(super) fn arrow(
        &mut self,
        params: &[TypeExpr],
        result: &TypeExpr,
        stratum: Stratum,
        mut binds: Vec<u32>,
    ) -> Arrow<'a> {
        let (types, outer) = (self.scope.types, self.modules.len());
        let mut elaborated = Vec::new();
        for (index, param) in params.iter().enumerate() {
            let mut ty = self.ty(param, stratum);
            if let TypeExpr::Named { name, .. } = param
                && self.binds(*name, params[index + 1..].iter().chain([result]))
            {
                let path;
                (path, ty) = self.bind_module(*name, ty);
                binds.push(self.scope.head_id(path));
            }
            elaborated.push(ty);
        }
        let result = self.ty(result, stratum);
        self.modules.truncate(outer);
        Arrow {
            params: types.slice(&elaborated),
            result,
            binds: types.slice(&binds),
        }
    }

    pub(super) fn function(
        &mut self,
        params: &[TypeExpr],
        result: &TypeExpr,
        stratum: Stratum,
    ) -> Option<Ty> {
        let arrow = self.arrow(params, result, stratum, Vec::new());
        if !arrow.binds.is_empty() {
            self.large(stratum, LargeType::DependentFunction)?;
        }
        Some(self.scope.types.of_form(Form::Arrow(arrow)))
    }

    /// WFModType-TArrow.
    pub(super) fn forall(&mut self, names: &[Atom], body: &TypeExpr) -> Ty {
        let (scope, outer) = (self.scope, self.variables.len());
        let variables = scope.fresh_variables(names);
        self.variables
            .extend(names.iter().copied().zip(variables.iter().copied()));
        let body = self.ty(body, Stratum::ModuleSystem);
        self.variables.truncate(outer);
        scope.types.and(
            Ty::ATOM,
            scope.name(Head::Forall, &[&[body], &variables[..]].concat()),
        )
    }

    /// A tuple, map or struct is a package if one part names a module that another part uses.
    pub(super) fn package_or_data(&mut self, expr: &TypeExpr) -> Ty {
        let outer = self.modules.len();
        let binders = if self.writer.mode == Mode::Plain {
            Vec::new()
        } else {
            self.bind_parts(expr)
        };
        let body = self.package_body(expr, &binders);
        self.modules.truncate(outer);
        self.scope.package(
            body,
            &binders.iter().map(|binder| binder.1).collect::<Vec<_>>(),
        )
    }

    fn bind_parts<'e>(&mut self, expr: &'e TypeExpr) -> Vec<(&'e TypeExpr, Head, Ty)> {
        let (siblings, mut binders) = (parts(expr), Vec::new());
        for &part in &siblings {
            let mut candidates = Vec::new();
            named_parts(part, &mut candidates);
            for candidate in candidates {
                if let TypeExpr::Named { name, ty } = candidate
                    && self.binds(
                        *name,
                        siblings
                            .iter()
                            .copied()
                            .filter(|&other| !std::ptr::eq(other, part)),
                    )
                {
                    let bound = self.simple(ty);
                    let (path, ty) = self.bind_module(*name, bound);
                    binders.push((candidate, path, ty));
                }
            }
        }
        binders
    }

    fn package_body(&mut self, expr: &TypeExpr, binders: &[(&TypeExpr, Head, Ty)]) -> Ty {
        self.data(expr, &mut |this, part| match binders
            .iter()
            .find(|binder| std::ptr::eq(binder.0, part))
        {
            Some(binder) => binder.2,
            None if is_data(part) && binders.iter().any(|binder| holds(part, binder.0)) => {
                this.package_body(part, binders)
            }
            None => this.simple(part),
        })
    }
}

fn holds(expr: &TypeExpr, named: &TypeExpr) -> bool {
    let mut inside = Vec::new();
    named_parts(expr, &mut inside);
    inside.into_iter().any(|part| std::ptr::eq(part, named))
}
