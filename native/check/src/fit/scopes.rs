//! Scopes that may run many times: the body of a `fn` or a `for`, and an element of a list of
//! packages. A path made in one is another module each time, so no older unknown may hold it.

use super::fitter::Fitter;
use super::solver::Bounds;
use melix_types::{Flags, Ty};

impl Fitter<'_, '_> {
    pub fn repeatedly<T>(self, run: impl FnOnce() -> T) -> T {
        self.solver.scopes.borrow_mut().push(self.scope.next_id());
        let result = run();
        self.solver.scopes.borrow_mut().pop();
        result
    }

    /// Escape: where the paths and variables begin that the unknown may not mention.
    fn horizon(self, bounds: Bounds) -> Option<u32> {
        let scopes = self.solver.scopes.borrow();
        let first = scopes.iter().copied().find(|&start| start > bounds.born);
        first.filter(|_| self.mode.tracks_modules() && !self.scope.is_lowering_severity())
    }

    /// `Scope::closed`, which also sees the paths that the scope's own unknowns stand for.
    pub fn closed(self, ty: Ty, first_id: u32) -> Ty {
        let local_value = |bounds: Bounds| {
            let value = bounds.exactly.unwrap_or(bounds.lower);
            (bounds.born >= first_id && self.scope.has_paths_since(value, first_id))
                .then_some(value)
        };
        self.scope
            .closed(self.replacing(ty, &local_value, &mut Vec::new()), first_id)
    }

    /// A type above `ty` that the unknown may have.
    pub(super) fn above_for(self, bounds: Bounds, ty: Ty) -> Option<Ty> {
        self.horizon(bounds).map_or(Some(ty), |first_id| {
            Some(self.closed(ty, first_id)).filter(|&ty| !self.has_variables_since(ty, first_id))
        })
    }

    /// A type below `ty` that the unknown may have.
    pub(super) fn below_for(self, bounds: Bounds, ty: Ty) -> Ty {
        self.horizon(bounds).map_or(ty, |first_id| {
            match self.has_variables_since(ty, first_id) {
                true => Ty::NONE,
                false => self.scope.below_without_paths_since(ty, first_id),
            }
        })
    }

    pub(super) fn may_mention(self, bounds: Bounds, ty: Ty) -> bool {
        self.horizon(bounds).is_none_or(|first_id| {
            !self.scope.has_paths_since(ty, first_id) && !self.has_variables_since(ty, first_id)
        })
    }

    /// Those of a `typed` that is being checked.
    fn has_variables_since(self, ty: Ty, first_id: u32) -> bool {
        let (rigid, mut found) = (self.solver.rigid_variables(), false);
        if rigid.iter().any(|&id| id >= first_id) {
            self.types.each_name(ty, Flags::VARIABLE, &mut |name| {
                found |= name.head >= first_id && rigid.contains(&name.head)
            });
        }
        found
    }

    /// Runs a check in which nothing is known of these variables, and nothing outside may learn of them.
    pub fn for_all<T>(self, variables: &[u32], run: impl FnOnce() -> T) -> T {
        let outer = self.solver.rigid.borrow().len();
        self.solver.rigid.borrow_mut().extend(variables);
        self.solver
            .scopes
            .borrow_mut()
            .push(variables.first().copied().unwrap_or(self.scope.next_id()));
        let result = run();
        self.solver.scopes.borrow_mut().pop();
        self.solver.rigid.borrow_mut().truncate(outer);
        result
    }
}
