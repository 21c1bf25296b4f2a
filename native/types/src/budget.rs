//! Work is counted in steps, so that a limit is reached at the same place on every machine.

use crate::Types;
use std::panic::resume_unwind;

/// Far above what real code nests, and far below what a checking thread's stack holds.
const MAX_DEPTH: u32 = 20_000;

/// What is stored costs memory, and makes each later lookup slower.
pub(crate) const STEPS_TO_STORE: usize = 16;

/// The payload with which a computation unwinds once its steps are spent.
#[derive(Debug)]
pub struct Exhausted;

impl Types<'_> {
    /// Starts a computation that may take `steps`, and forgets what an earlier one left half done.
    pub fn restart(&self, steps: u64) {
        self.steps.set(steps);
        self.depth.set(0);
        self.unfolding.borrow_mut().clear();
        self.proofs
            .iter()
            .for_each(|proofs| proofs.borrow_mut().retract_all());
    }

    pub fn spend(&self, steps: usize) {
        match self.steps.get().checked_sub(steps as u64) {
            Some(left) => self.steps.set(left),
            None => resume_unwind(Box::new(Exhausted)),
        }
    }

    /// Runs one level of a recursion whose depth the input decides.
    pub fn nested<T>(&self, run: impl FnOnce() -> T) -> T {
        self.spend(1);
        let depth = self.depth.get();
        if depth == MAX_DEPTH {
            resume_unwind(Box::new(Exhausted));
        }
        self.depth.set(depth + 1);
        let result = run();
        self.depth.set(depth);
        result
    }
}
