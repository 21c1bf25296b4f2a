//! Specs and callbacks, with their `when` variables.

use super::{Elaborator, Stratum};
use crate::Defect;
use crate::mentions::any_part;
use melix_syntax::ir::{Atom, Mode, Spec, TypeExpr};
use melix_types::{Arrow, Ty};

/// The variables that `exprs` mention, with bounds expanded.
fn reached<'e>(spec: &'e Spec, exprs: impl IntoIterator<Item = &'e TypeExpr>) -> Vec<Atom> {
    let (mut found, mut pending) = (Vec::new(), Vec::from_iter(exprs));
    while let Some(expr) = pending.pop() {
        any_part(expr, &mut |part| {
            if let TypeExpr::Bare(name) = part
                && !found.contains(name)
                && let Some((_, bound)) = spec.vars.iter().find(|var| var.0 == *name)
            {
                found.push(*name);
                pending.extend(bound);
            }
            false
        });
    }
    found
}

impl<'a> Elaborator<'_, 'a> {
    pub(crate) fn spec(&mut self, spec: &Spec) -> Arrow<'a> {
        let (outer, mut binds) = (self.variables.len(), Vec::new());
        if !spec.vars.is_empty() {
            let in_result = reached(spec, [&spec.result]);
            let mut linking = reached(spec, &spec.params);
            linking.retain(|name| in_result.contains(name));
            let mut started = Vec::new();
            for (name, _) in &spec.vars {
                self.bind_variable(spec, *name, &linking, &mut started, &mut binds);
            }
        }
        let arrow = self.arrow(&spec.params, &spec.result, Stratum::ModuleSystem, binds);
        self.variables.truncate(outer);
        arrow
    }

    /// Binds the variables of the bound first. One that is met inside its own bound is `dynamic()`.
    fn bind_variable(
        &mut self,
        spec: &Spec,
        name: Atom,
        linking: &[Atom],
        started: &mut Vec<Atom>,
        binds: &mut Vec<u32>,
    ) {
        if started.contains(&name) {
            return;
        }
        started.push(name);
        let place = self.variables.len();
        self.variables.push((name, Ty::DYNAMIC));
        let written = spec
            .vars
            .iter()
            .find(|var| var.0 == name)
            .and_then(|var| var.1.as_ref());
        if self.wants_meaning() && reached(spec, written).contains(&name) {
            self.fail::<()>(|| Defect::RecursiveBound(name));
        }
        for inner in reached(spec, written) {
            self.bind_variable(spec, inner, linking, started, binds);
        }
        let (scope, links) = (self.scope, linking.contains(&name));
        let bound = written.map(|bound| self.ty(bound, Stratum::ModuleSystem));
        let is_melix =
            spec.from_signature || self.writer.mode != Mode::Plain || scope.is_strict(self.writer);
        let mut variable = || {
            let head = scope.fresh_variable(name);
            binds.push(scope.head_id(head));
            scope.name(head, &[])
        };
        self.variables[place].1 = match bound {
            None if links || is_melix => variable(),
            None => Ty::DYNAMIC,
            Some(Ty::TERM | Ty::DYNAMIC) if links => variable(),
            Some(bound) if links && is_melix => scope.types.and(variable(), bound),
            // Elsewhere `n -> n when n: integer()` is written for functions that change the value.
            Some(bound) if links => scope.types.lazy_intersection(&[Ty::DYNAMIC, bound]),
            Some(bound) => bound,
        };
    }
}
