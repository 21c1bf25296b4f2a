//! Bounding unknowns by what is asked of them.

use super::fitter::Fitter;
use super::solver::{Bounds, Unknown};
use melix_modules::Head;
use melix_types::{Flags, Member, Ty};

impl<'a> Fitter<'_, 'a> {
    /// Keeps the bounds that `run` adds only if it succeeds.
    pub fn attempt(self, run: impl FnOnce() -> bool) -> bool {
        let mark = self.solver.mark();
        let succeeded = run();
        if !succeeded {
            self.solver.undo_to(mark);
        }
        succeeded
    }

    /// Keeps none of the bounds that `run` adds.
    pub fn supposing<T>(self, run: impl FnOnce() -> T) -> T {
        let mark = self.solver.mark();
        let result = run();
        self.solver.undo_to(mark);
        result
    }

    pub fn fresh_unknown(self, outlives_call: bool) -> Ty {
        let mut bounds = self.solver.bounds.borrow_mut();
        bounds.push(Bounds {
            lower: Ty::NONE,
            upper: Ty::TERM,
            exactly: None,
            same_as: None,
            outlives_call,
            is_state: false,
            module: None,
            born: self.scope.next_id(),
        });
        self.scope.name(Head::Unknown(bounds.len() as u32 - 1), &[])
    }

    /// Plain code infers no module arguments.
    pub fn outliving_unknown(self) -> Ty {
        if self.mode.tracks_modules() {
            self.fresh_unknown(true)
        } else {
            Ty::DYNAMIC
        }
    }

    pub(super) fn type_of(self, unknown: Unknown) -> Ty {
        self.scope
            .name(Head::Unknown(self.solver.root(unknown).0), &[])
    }

    pub(super) fn unknown_in(self, member: Member<'a>) -> Option<Unknown> {
        if !member.flags().has(Flags::UNKNOWN) {
            return None;
        }
        self.scope.names(member).find_map(|(head, _)| match head {
            Head::Unknown(id) => Some(self.solver.root(Unknown(id))),
            _ => None,
        })
    }

    /// The unknown that `ty` is, perhaps below a bound.
    pub(super) fn as_unknown(self, ty: Ty) -> Option<Unknown> {
        let mut unknowns = self
            .types
            .members(ty)
            .iter()
            .map(|&member| self.unknown_in(member));
        let first = unknowns.next()??;
        unknowns.all(|other| other == Some(first)).then_some(first)
    }

    pub(super) fn without_unknown(self, member: Member<'a>) -> Ty {
        self.scope
            .without_names(member, |head| matches!(head, Head::Unknown(_)))
    }

    /// Puts `have` into the first unknown among `holes` whose bounds allow it.
    pub(super) fn fill(self, holes: &[Member<'a>], have: Ty) -> bool {
        holes
            .iter()
            .filter_map(|&hole| self.unknown_in(hole))
            .any(|unknown| {
                let own = holes
                    .iter()
                    .filter(|&&hole| self.unknown_in(hole) == Some(unknown));
                let bound = self
                    .types
                    .union(own.map(|&hole| self.without_unknown(hole)));
                let narrowed = |member: Member<'a>| match self.types.of_member(member) {
                    ty if member.is_dynamic() => self.types.and(ty, bound),
                    ty => ty,
                };
                self.attempt(|| {
                    self.must_fit(have, bound)
                        && self.raise(unknown, self.types.flat_map(have, narrowed))
                })
            })
    }

    fn raise(self, unknown: Unknown, have: Ty) -> bool {
        let bounds = self.solver.get(unknown);
        if let Some(exactly) = bounds.exactly {
            return self.must_fit(have, exactly);
        } else if let Some(bound) = bounds.module {
            return self.choose_module(unknown, bound, have);
        }
        let Some(have) = self.above_for(bounds, have) else {
            return false;
        };
        if self.is_among_packages(have, bounds.lower) {
            return true;
        }
        let fits = self.must_fit(have, bounds.upper)
            && !(bounds.is_state && self.changes_kind(bounds.lower, have));
        if fits {
            self.solver.update(unknown, |bounds| {
                bounds.lower = self.types.or(bounds.lower, have)
            });
        }
        fits
    }

    fn lower(self, unknown: Unknown, want: Ty) -> bool {
        let bounds = self.solver.get(unknown);
        let want = self.below_for(bounds, want);
        let fits = self.must_fit(bounds.exactly.unwrap_or(bounds.lower), want);
        if fits && !self.types.flags(want).has(Flags::UNKNOWN) {
            self.solver.update(unknown, |bounds| {
                bounds.upper = self.types.and(bounds.upper, want)
            });
        }
        fits
    }

    /// A value of an unknown type, perhaps narrowed, flows into `want`.
    pub(super) fn unknown_fits(
        self,
        unknown: Unknown,
        member: Member<'a>,
        want: Ty,
        holes: &[Member<'a>],
    ) -> bool {
        let have = self.types.of_member(member);
        let target = self.as_unknown(want);
        match target {
            _ if holes
                .iter()
                .any(|&hole| self.unknown_in(hole) == Some(unknown)) =>
            {
                true
            }
            _ if self.without_unknown(member) != Ty::TERM => {
                self.must_fit(self.exposed(have), want)
            }
            Some(target) if self.solver.get(target).outlives_call => self.unify(unknown, target),
            Some(_) => self.fill(holes, have),
            None if self.types.flags(want).has(Flags::UNKNOWN) => {
                self.must_fit(self.exposed(have), want)
            }
            None => self.lower(unknown, want),
        }
    }

    pub(super) fn unify(self, one: Unknown, other: Unknown) -> bool {
        let (one, other) = (self.solver.root(one), self.solver.root(other));
        if one == other {
            return true;
        }
        // Of two that outlive their calls, the older may mention less.
        let rank = |unknown: Unknown| {
            (
                self.solver.get(unknown).outlives_call,
                std::cmp::Reverse(unknown.0),
            )
        };
        let (dropped, kept) = if rank(one).0 && rank(one) > rank(other) {
            (other, one)
        } else {
            (one, other)
        };
        let bounds = self.solver.get(dropped);
        self.solver
            .update(dropped, |bounds| bounds.same_as = Some(kept));
        self.solver
            .update(kept, |own| own.module = own.module.or(bounds.module));
        let lower = self
            .types
            .filter(bounds.lower, |member| self.unknown_in(member) != Some(kept));
        match bounds.exactly {
            Some(exactly) => self.pin(kept, self.type_of(kept), exactly),
            None => self.must_fit(lower, self.type_of(kept)) && self.lower(kept, bounds.upper),
        }
    }

    /// Makes an unknown, written as `hole`, equivalent to `ty`.
    pub(super) fn pin(self, unknown: Unknown, hole: Ty, ty: Ty) -> bool {
        let bounds = self.solver.get(unknown);
        if let Some(exactly) = bounds.exactly {
            return self.must_match(exactly, ty);
        } else if self.types.members(ty) == self.types.members(Ty::DYNAMIC) {
            return self.raise(unknown, ty);
        } else if let Some(bound) = bounds.module {
            // A fresh path would make a type of many modules pass for the type of one.
            return self.scope.is_one_module(ty) && self.choose_module(unknown, bound, ty);
        } else if !self.may_mention(bounds, ty) {
            return false;
        }
        let bound = self
            .types
            .flat_map(hole, |member| self.without_unknown(member));
        let fits = self.must_fit(bounds.lower, ty)
            && self.must_fit(ty, bounds.upper)
            && self.must_fit(ty, bound);
        if fits {
            self.solver
                .update(unknown, |bounds| bounds.exactly = Some(ty));
        }
        fits
    }

    /// Something of unknown type flowed into `ty`, so each unknown in it may be anything.
    pub fn make_dynamic(self, ty: Ty) {
        self.each_unknown(ty, |unknown| {
            self.solver.update(unknown, |bounds| {
                bounds.lower = self.types.or(bounds.lower, Ty::DYNAMIC)
            })
        });
    }

    pub(super) fn each_unknown(self, ty: Ty, mut visit: impl FnMut(Unknown)) {
        self.types.each_name(ty, Flags::UNKNOWN, &mut |name| {
            if let Head::Unknown(id) = self.scope.head(name.head) {
                visit(Unknown(id));
            }
        });
    }

    /// Replaces the lower bound of each of a call's own unknowns in `ty`.
    pub fn adjust_lower_bounds(self, ty: Ty, adjust: impl Fn(Ty) -> Ty) {
        self.each_unknown(ty, |unknown| {
            let Bounds {
                lower,
                outlives_call: false,
                ..
            } = self.solver.get(unknown)
            else {
                return;
            };
            let lower = adjust(lower);
            self.solver.update(unknown, |bounds| bounds.lower = lower);
        });
    }
}
