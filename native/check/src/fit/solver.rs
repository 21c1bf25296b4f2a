//! Unknowns and their bounds.
//!
//! A call's type variables are solved when the call ends. A *lasting* unknown, such as a parametric
//! module's argument, stays in the types of values, and each later use bounds it further.

use super::Fitter;
use melix_modules::Head;
use melix_types::{Flags, Form, Member, Ty};
use rustc_hash::FxHashSet;
use std::cell::{Cell, RefCell};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unknown(u32);

#[derive(Clone, Copy)]
struct Bounds {
    lower: Ty,
    upper: Ty,
    /// Set once an invariant position has fixed the type.
    exactly: Option<Ty>,
    same_as: Option<Unknown>,
    is_lasting: bool,
    /// It is the state of a process.
    is_state: bool,
}

#[derive(Default)]
pub(crate) struct Solver {
    bounds: RefCell<Vec<Bounds>>,
    trail: RefCell<Vec<(Unknown, Bounds)>>,
    /// The questions that are open: one that comes up again is taken to hold.
    assumed: RefCell<FxHashSet<(Ty, Ty)>>,
    pub(super) splitting: Cell<u32>,
}

impl Solver {
    /// Forgets what an interrupted check left open.
    pub fn restart(&self) {
        self.assumed.borrow_mut().clear();
        self.trail.borrow_mut().clear();
        self.splitting.set(0);
    }

    pub(super) fn assuming(&self, have: Ty, want: Ty, decide: impl FnOnce() -> bool) -> bool {
        if !self.assumed.borrow_mut().insert((have, want)) {
            return true;
        }
        let verdict = decide();
        self.assumed.borrow_mut().remove(&(have, want));
        verdict
    }

    fn root(&self, mut unknown: Unknown) -> Unknown {
        while let Some(next) = self.bounds.borrow()[unknown.0 as usize].same_as {
            unknown = next;
        }
        unknown
    }

    fn get(&self, unknown: Unknown) -> Bounds {
        let root = self.root(unknown);
        self.bounds.borrow()[root.0 as usize]
    }

    fn update(&self, unknown: Unknown, change: impl FnOnce(&mut Bounds)) {
        let (root, mut bounds) = (self.root(unknown), self.get(unknown));
        self.trail.borrow_mut().push((root, bounds));
        change(&mut bounds);
        self.bounds.borrow_mut()[root.0 as usize] = bounds;
    }

    pub fn mark(&self) -> usize {
        self.trail.borrow().len()
    }

    pub fn undo_to(&self, mark: usize) {
        for (unknown, bounds) in self.trail.borrow_mut().drain(mark..).rev() {
            self.bounds.borrow_mut()[unknown.0 as usize] = bounds;
        }
    }
}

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

    pub fn fresh_unknown(self, is_lasting: bool) -> Ty {
        let mut bounds = self.solver.bounds.borrow_mut();
        bounds.push(Bounds {
            lower: Ty::NONE,
            upper: Ty::TERM,
            exactly: None,
            same_as: None,
            is_lasting,
            is_state: false,
        });
        self.scope.name(Head::Unknown(bounds.len() as u32 - 1), &[])
    }

    /// Plain code infers no module arguments.
    pub fn lasting_unknown(self) -> Ty {
        if self.strict { self.fresh_unknown(true) } else { Ty::DYNAMIC }
    }

    fn type_of(self, unknown: Unknown) -> Ty {
        self.scope.name(Head::Unknown(self.solver.root(unknown).0), &[])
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
        let mut unknowns = self.types.members(ty).iter().map(|&member| self.unknown_in(member));
        let first = unknowns.next()??;
        unknowns.all(|other| other == Some(first)).then_some(first)
    }

    fn without_unknown(self, member: Member<'a>) -> Ty {
        self.scope.without_names(member, |head| matches!(head, Head::Unknown(_)))
    }

    /// Puts `have` into the first unknown among `holes` whose bounds allow it.
    pub(super) fn fill(self, holes: &[Member<'a>], have: Ty) -> bool {
        holes.iter().filter_map(|&hole| self.unknown_in(hole)).any(|unknown| {
            let own = holes.iter().filter(|&&hole| self.unknown_in(hole) == Some(unknown));
            let bound = self.types.union(own.map(|&hole| self.without_unknown(hole)));
            let narrowed = |member: Member<'a>| match self.types.of_member(member) {
                ty if member.is_dynamic() => self.types.and(ty, bound),
                ty => ty,
            };
            self.attempt(|| self.must_fit(have, bound) && self.raise(unknown, self.types.flat_map(have, narrowed)))
        })
    }

    fn raise(self, unknown: Unknown, have: Ty) -> bool {
        let bounds = self.solver.get(unknown);
        if let Some(exactly) = bounds.exactly {
            return self.must_fit(have, exactly);
        }
        let fits = self.must_fit(have, bounds.upper) && !(bounds.is_state && self.changes_kind(bounds.lower, have));
        if fits {
            self.solver.update(unknown, |bounds| bounds.lower = self.types.or(bounds.lower, have));
        }
        fits
    }

    fn lower(self, unknown: Unknown, want: Ty) -> bool {
        let bounds = self.solver.get(unknown);
        let fits = self.must_fit(bounds.exactly.unwrap_or(bounds.lower), want);
        if fits && !self.types.flags(want).has(Flags::UNKNOWN) {
            self.solver.update(unknown, |bounds| bounds.upper = self.types.and(bounds.upper, want));
        }
        fits
    }

    /// A value of an unknown type, perhaps narrowed, flows into `want`.
    pub(super) fn unknown_fits(self, unknown: Unknown, member: Member<'a>, want: Ty, holes: &[Member<'a>]) -> bool {
        let have = self.types.of_member(member);
        let target = self.as_unknown(want);
        match target {
            _ if holes.iter().any(|&hole| self.unknown_in(hole) == Some(unknown)) => true,
            _ if self.without_unknown(member) != Ty::TERM => self.must_fit(self.exposed(have), want),
            Some(target) if self.solver.get(target).is_lasting => self.unify(unknown, target),
            Some(_) => self.fill(holes, have),
            None if self.types.flags(want).has(Flags::UNKNOWN) => self.must_fit(self.exposed(have), want),
            None => self.lower(unknown, want),
        }
    }

    pub(super) fn unify(self, one: Unknown, other: Unknown) -> bool {
        let (one, other) = (self.solver.root(one), self.solver.root(other));
        if one == other {
            return true;
        }
        let (dropped, kept) = if self.solver.get(one).is_lasting { (other, one) } else { (one, other) };
        let bounds = self.solver.get(dropped);
        self.solver.update(dropped, |bounds| bounds.same_as = Some(kept));
        let lower = self.types.filter(bounds.lower, |member| self.unknown_in(member) != Some(kept));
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
        }
        let bound = self.types.flat_map(hole, |member| self.without_unknown(member));
        let fits = self.must_fit(bounds.lower, ty) && self.must_fit(ty, bounds.upper) && self.must_fit(ty, bound);
        if fits {
            self.solver.update(unknown, |bounds| bounds.exactly = Some(ty));
        }
        fits
    }

    /// Something of unknown type flowed into `ty`, so each unknown in it may be anything.
    pub fn make_dynamic(self, ty: Ty) {
        self.each_unknown(ty, |unknown| {
            self.solver.update(unknown, |bounds| bounds.lower = self.types.or(bounds.lower, Ty::DYNAMIC))
        });
    }

    fn each_unknown(self, ty: Ty, mut visit: impl FnMut(Unknown)) {
        self.types.each_name(ty, Flags::UNKNOWN, &mut |name| {
            if let Head::Unknown(id) = self.scope.head(name.head) {
                visit(Unknown(id));
            }
        });
    }

    /// Replaces the lower bound of each of a call's own unknowns in `ty`.
    pub fn adjust_lower_bounds(self, ty: Ty, adjust: impl Fn(Ty) -> Ty) {
        self.each_unknown(ty, |unknown| {
            let Bounds { lower, is_lasting: false, .. } = self.solver.get(unknown) else { return };
            let lower = adjust(lower);
            self.solver.update(unknown, |bounds| bounds.lower = lower);
        });
    }

    fn best_guess(self, bounds: Bounds) -> Ty {
        match bounds {
            Bounds { exactly: Some(exactly), .. } => exactly,
            Bounds { lower: Ty::NONE, upper, .. } => self.types.dynamic(upper),
            Bounds { lower, .. } => lower,
        }
    }

    /// Replaces unknowns as `value_of` says, again in what it gives, unless an unknown mentions itself.
    fn replacing(self, ty: Ty, value_of: &dyn Fn(Bounds) -> Option<Ty>, open: &mut Vec<Unknown>) -> Ty {
        if !self.types.flags(ty).has(Flags::UNKNOWN) {
            return ty;
        }
        self.scope.substitute_with(ty, Flags::UNKNOWN, &mut |head| {
            let Head::Unknown(id) = self.scope.head(head) else { return None };
            let unknown = self.solver.root(Unknown(id));
            let Some(value) = value_of(self.solver.get(unknown)) else { return Some(self.type_of(unknown)) };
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
        let value_of =
            |bounds: Bounds| (!bounds.is_lasting || bounds.exactly.is_some()).then(|| self.best_guess(bounds));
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
        self.types.flat_map(ty, |member| match self.unknown_in(member) {
            None => self.types.of_member(member),
            Some(unknown) => {
                let guess = self.best_guess(self.solver.get(unknown));
                let is_open = self.types.members(guess).iter().any(|&member| self.unknown_in(member).is_some());
                self.types.and(if is_open { self.guessed(guess) } else { guess }, self.without_unknown(member))
            }
        })
    }

    /// With `dynamic()` for these variables and their bounds for these paths.
    pub fn unbound(self, ty: Ty, binds: &[u32]) -> Ty {
        if binds.is_empty() {
            return ty;
        }
        self.scope.substitute_with(ty, Flags::VARIABLE, &mut |head| binds.contains(&head).then_some(Ty::DYNAMIC))
    }

    /// The unknown for a variable of a call. Where the result holds on to the variable's exact type,
    /// later uses may still ask for a wider one.
    pub(super) fn unknown_for(self, variable: u32, result: Ty) -> Ty {
        let Some(holder) = self.invariant_holder(variable, result) else { return self.fresh_unknown(false) };
        let ty = self.fresh_unknown(self.strict);
        self.each_unknown(ty, |unknown| {
            self.solver.update(unknown, |bounds| match self.strict {
                true => bounds.is_state = holder == Head::Runs,
                false => bounds.lower = Ty::DYNAMIC,
            })
        });
        ty
    }

    /// The outermost name in `ty` around an invariant use of the variable.
    fn invariant_holder(self, variable: u32, ty: Ty) -> Option<Head> {
        let (types, scope) = (self.types, self.scope);
        let (mut seen, mut pending) = (FxHashSet::default(), vec![(ty, None)]);
        while let Some((ty, outer)) = pending.pop() {
            let members = if types.flags(ty).has(Flags::VARIABLE) { types.members(ty) } else { &[] };
            for &member in members.iter().filter(|&&member| seen.insert(member)) {
                member.shapes().iter().for_each(|shape| shape.form().each_child(|child| pending.push((child, outer))));
                for (head, args) in scope.names(member) {
                    for (index, &arg) in args.iter().enumerate() {
                        let mut is_used = false;
                        if scope.is_covariant(head, args.len(), index) || head == Head::Package {
                            pending.push((arg, outer.or(Some(head))));
                        } else {
                            types.each_name(arg, Flags::VARIABLE, &mut |inner| is_used |= inner.head == variable);
                        }
                        if is_used {
                            return outer.or(Some(head));
                        }
                    }
                }
            }
        }
        None
    }

    /// A process's state may grow from a literal into anything, but one that starts as any integer,
    /// say, stays a number.
    fn changes_kind(self, state: Ty, new: Ty) -> bool {
        let types = self.types;
        let is_general = |member: &Member<'a>| {
            !member.is_dynamic()
                && member.tag().is_none()
                && !matches!(member.form(), None | Some(Form::Bits { unit: 0, .. }))
        };
        let kinds = [Ty::NUMBER, Ty::LIST].into_iter().chain(Ty::KINDS).filter(|&kind| types.overlaps(state, kind));
        types.members(state).iter().any(is_general) && !types.overlaps(types.union(kinds), new)
    }
}
