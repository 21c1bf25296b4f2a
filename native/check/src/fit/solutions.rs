//! Reading a type with what is known of its unknowns.

use super::fitter::Fitter;
use super::solver::{Bounds, Unknown};
use melix_modules::Head;
use melix_types::{Flags, Ty};

impl Fitter<'_, '_> {
    fn best_guess(self, bounds: Bounds) -> Ty {
        match bounds {
            Bounds {
                exactly: Some(exactly),
                ..
            } => exactly,
            Bounds {
                lower: Ty::NONE,
                upper,
                ..
            } => self.types.dynamic(upper),
            Bounds { lower, .. } => lower,
        }
    }

    /// Replaces unknowns as `value_of` says, again in what it gives, unless an unknown mentions itself.
    pub(super) fn replacing(
        self,
        ty: Ty,
        value_of: &dyn Fn(Bounds) -> Option<Ty>,
        open: &mut Vec<Unknown>,
    ) -> Ty {
        if !self.types.flags(ty).has(Flags::UNKNOWN) {
            return ty;
        }
        self.scope.substitute_with(ty, Flags::UNKNOWN, &mut |head| {
            let Head::Unknown(id) = self.scope.head(head) else {
                return None;
            };
            let unknown = self.solver.root(Unknown(id));
            let Some(value) = value_of(self.solver.get(unknown)) else {
                return Some(self.type_of(unknown));
            };
            if open.contains(&unknown) {
                return Some(Ty::DYNAMIC);
            }
            open.push(unknown);
            let value = self.replacing(value, value_of, open);
            open.pop();
            Some(value)
        })
    }

    /// With what is known so far for each unknown that does not last.
    pub fn solved(self, ty: Ty) -> Ty {
        let value_of = |bounds: Bounds| {
            (!bounds.outlives_call || bounds.exactly.is_some()).then(|| self.best_guess(bounds))
        };
        self.replacing(ty, &value_of, &mut Vec::new())
    }

    /// With what is known so far for every unknown.
    pub fn guessed(self, ty: Ty) -> Ty {
        self.replacing(ty, &|bounds| Some(self.best_guess(bounds)), &mut Vec::new())
    }

    /// With the most that each unknown could still take.
    pub fn erased(self, ty: Ty) -> Ty {
        let most = |bounds: Bounds| {
            Some(bounds.exactly.unwrap_or(match bounds.upper {
                Ty::TERM if bounds.is_state => bounds.lower,
                Ty::TERM => Ty::DYNAMIC,
                upper => upper,
            }))
        };
        self.replacing(ty, &most, &mut Vec::new())
    }

    /// With no unknown at the top, so that the value can be taken apart.
    pub fn exposed(self, ty: Ty) -> Ty {
        if !self.types.flags(ty).has(Flags::UNKNOWN) {
            return ty;
        }
        self.types
            .flat_map(ty, |member| match self.unknown_in(member) {
                None => self.types.of_member(member),
                Some(unknown) => {
                    let guess = self.best_guess(self.solver.get(unknown));
                    let is_open = self
                        .types
                        .members(guess)
                        .iter()
                        .any(|&member| self.unknown_in(member).is_some());
                    self.types.and(
                        if is_open { self.guessed(guess) } else { guess },
                        self.without_unknown(member),
                    )
                }
            })
    }

    /// With `dynamic()` for these variables and their bounds for these paths.
    pub fn unbound(self, ty: Ty, binds: &[u32]) -> Ty {
        if binds.is_empty() {
            return ty;
        }
        self.scope
            .substitute_with(ty, Flags::VARIABLE, &mut |head| {
                binds.contains(&head).then_some(Ty::DYNAMIC)
            })
    }
}
