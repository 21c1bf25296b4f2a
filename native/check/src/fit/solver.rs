//! Unknowns and their bounds.
//!
//! A call's type variables are solved when the call ends. One that outlives its call, such as a parametric
//! module's argument, stays in the types of values, and each later use bounds it further.

use melix_types::Ty;
use rustc_hash::FxHashSet;
use std::cell::{Cell, RefCell};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unknown(pub u32);

#[derive(Clone, Copy)]
pub(super) struct Bounds {
    pub lower: Ty,
    pub upper: Ty,
    /// Set once an invariant position has fixed the type.
    pub exactly: Option<Ty>,
    pub same_as: Option<Unknown>,
    pub outlives_call: bool,
    /// It is the state of a process.
    pub is_state: bool,
    /// Set if it stands for one module, which must be of this type.
    pub module: Option<Ty>,
    /// `Scope::next_id` when it was made.
    pub born: u32,
}

#[derive(Default)]
pub(crate) struct Solver {
    pub(super) bounds: RefCell<Vec<Bounds>>,
    trail: RefCell<Vec<(Unknown, Bounds)>>,
    /// The questions that are open: one that comes up again is taken to hold.
    assumed: RefCell<FxHashSet<(Ty, Ty)>>,
    pub(super) splitting: Cell<u32>,
    /// `Scope::next_id` at the start of each open scope that may run many times, outermost first.
    pub(super) scopes: RefCell<Vec<u32>>,
    /// The variables of each `typed` that is being checked.
    pub(super) rigid: RefCell<Vec<u32>>,
    /// Whether any unknown stands for a module.
    pub(super) has_modules: Cell<bool>,
}

impl Solver {
    /// Forgets what an interrupted check left open.
    pub fn restart(&self) {
        self.assumed.borrow_mut().clear();
        self.trail.borrow_mut().clear();
        self.splitting.set(0);
        self.scopes.borrow_mut().clear();
        self.rigid.borrow_mut().clear();
    }

    pub(super) fn assuming(&self, have: Ty, want: Ty, decide: impl FnOnce() -> bool) -> bool {
        if !self.assumed.borrow_mut().insert((have, want)) {
            return true;
        }
        let verdict = decide();
        self.assumed.borrow_mut().remove(&(have, want));
        verdict
    }

    pub(super) fn root(&self, mut unknown: Unknown) -> Unknown {
        while let Some(next) = self.bounds.borrow()[unknown.0 as usize].same_as {
            unknown = next;
        }
        unknown
    }

    pub(super) fn get(&self, unknown: Unknown) -> Bounds {
        let root = self.root(unknown);
        self.bounds.borrow()[root.0 as usize]
    }

    pub(super) fn update(&self, unknown: Unknown, change: impl FnOnce(&mut Bounds)) {
        let (root, mut bounds) = (self.root(unknown), self.get(unknown));
        self.trail.borrow_mut().push((root, bounds));
        change(&mut bounds);
        self.bounds.borrow_mut()[root.0 as usize] = bounds;
    }

    pub fn rigid_variables(&self) -> Vec<u32> {
        self.rigid.borrow().clone()
    }

    /// How many scopes that may run many times are open.
    pub fn nesting(&self) -> usize {
        self.scopes.borrow().len()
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
