//! What is known of a function from its code. `T` is a type, in a store or outside any.

use super::checked::FunctionCheck;
use super::portable::{Constructor, Portable};
use crate::condition::Condition;
use crate::place::Places;
use crate::provenance::Outcome;
use melix_modules::Declaration;
use melix_report::Code;
use melix_syntax::ir::{Atom, Key};
use melix_types::{Ty, Types};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Where a check gets inferred signatures from.
pub trait Signatures {
    /// `None` where there is none: see `Reading`. Its code may also be absent, or past the budget.
    fn signature(&self, module: Atom, key: Key) -> Option<Arc<StoredSummary>>;

    /// The findings of the pass that gave the function's summary, if they were kept. They are given once.
    fn findings(&self, _module: Atom, _key: Key) -> Option<FunctionCheck> {
        None
    }
}

/// It holds no position, so it changes only when its callers may be affected.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct StoredSummary(pub(crate) Summary<Portable>);

impl StoredSummary {
    /// Where the search for a recursive function's signature starts: it takes anything, and never returns.
    pub fn bottom(key: Key) -> Self {
        let any = vec![Constructor::Term.alone(); key.arity as usize];
        let clause = ClauseSummary {
            takes: any,
            ..ClauseSummary::default()
        };
        StoredSummary(Summary {
            clauses: vec![clause],
            is_provisional: true,
            ..Summary::default()
        })
    }

    /// Once its cycle is solved.
    pub fn settle(&mut self) {
        self.0.is_provisional = false;
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Summary<T> {
    pub clauses: Vec<ClauseSummary<T>>,
    /// Of a private function: its findings that wait for its callers, each with its id and its condition.
    pub latent: Vec<(u64, Condition<T>)>,
    /// Those that its conditions speak of.
    pub places: Places,
    /// Its results are no evidence that a caller's code is dead.
    pub is_build_dependent: bool,
    /// A type that holds them for any arguments and in any build.
    pub widest: Option<T>,
    /// They rest on a dependency's spec.
    pub is_foreign: bool,
    /// They rest on this spec, which no code confirms.
    pub spec: Option<(Atom, Declaration)>,
    /// Only the types of their parts rest on it.
    pub is_spec_confirmed: bool,
    /// One of `Kernel`'s macros, such as `defexception`, wrote all of it.
    pub is_by_kernel: bool,

    /// More results may be found in the next round.
    pub is_provisional: bool,
    /// Of a predicate: for each argument, the values with which it may hold, and those with which it may not.
    pub answers: Option<[Vec<T>; 2]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct ClauseSummary<T> {
    /// For each argument, the values that its head may take.
    pub takes: Vec<T>,
    /// Rows of arguments that it surely takes, so that they reach no later clause.
    pub surely: Vec<Vec<T>>,
    pub preconditions: Vec<Precondition<T>>,
    pub returns: Vec<Return<T>>,
}

/// Where `condition` holds, the body fails unless the argument at `index` is in `want`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Precondition<T = Ty> {
    pub index: usize,
    pub want: T,
    pub condition: Condition<T>,
    /// Only a callee's spec asks for it, so the body may well work without it.
    pub is_declared: bool,
    /// Of the finding that the body would have.
    pub code: Code,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Return<T> {
    /// The types that arguments have, by position, where this is returned.
    pub when: Vec<(u8, T)>,
    /// No test that `when` leaves out decides whether it is returned.
    pub is_sure: bool,
    /// It has a hole wherever an argument is passed through.
    pub ty: T,
    pub outcomes: Vec<Outcome<T>>,
}

impl<T> Default for ClauseSummary<T> {
    fn default() -> Self {
        ClauseSummary {
            takes: Vec::new(),
            surely: Vec::new(),

            preconditions: Vec::new(),
            returns: Vec::new(),
        }
    }
}

impl ClauseSummary<Ty> {
    /// The preconditions of an argument that hold whichever way the body goes.
    pub fn unconditional(&self, index: usize) -> impl Iterator<Item = &Precondition> {
        let all = self.preconditions.iter();
        all.filter(move |it| it.index == index && it.condition == Condition::ALWAYS)
    }

    /// The part of `takes` that meets those.
    pub fn needs(&self, types: &Types<'_>, index: usize) -> Ty {
        let wants = self.unconditional(index).map(|it| it.want);
        match wants.fold(self.takes[index], |all, want| {
            types.pruned(types.and(all, want))
        }) {
            // A body that no value gets through is wrong in itself, and its callers are not to blame.
            Ty::NONE => self.takes[index],
            needed => needed,
        }
    }
}

/// Converts a type on its way into a store or out of one.
pub(crate) type Convert<'c, T, U> = &'c dyn Fn(&T) -> U;

impl<T> Summary<T> {
    /// `given` converts the types of arguments, and `made` those of results.
    pub fn map<U>(&self, given: Convert<'_, T, U>, made: Convert<'_, T, U>) -> Summary<U> {
        let row = |row: &Vec<T>| row.iter().map(given).collect();
        let precondition = |it: &Precondition<T>| Precondition {
            index: it.index,
            want: given(&it.want),
            condition: it.condition.map_types(given),
            is_declared: it.is_declared,
            code: it.code,
        };
        let outcome = |it: &Outcome<T>| Outcome {
            ty: made(&it.ty),
            within: it.within,
            origin: it.origin,
            condition: it.condition.map_types(given),
        };
        let result = |it: &Return<T>| Return {
            when: Vec::from_iter(it.when.iter().map(|(index, ty)| (*index, given(ty)))),
            is_sure: it.is_sure,
            ty: made(&it.ty),
            outcomes: it.outcomes.iter().map(outcome).collect(),
        };
        let clause = |it: &ClauseSummary<T>| ClauseSummary {
            takes: row(&it.takes),
            surely: it.surely.iter().map(row).collect(),
            preconditions: it.preconditions.iter().map(precondition).collect(),
            returns: it.returns.iter().map(result).collect(),
        };
        Summary {
            clauses: self.clauses.iter().map(clause).collect(),
            latent: Vec::from_iter(
                self.latent
                    .iter()
                    .map(|(id, it)| (*id, it.map_types(given))),
            ),
            places: self.places.clone(),
            is_build_dependent: self.is_build_dependent,
            widest: self.widest.as_ref().map(given),
            is_foreign: self.is_foreign,
            spec: self.spec,
            is_spec_confirmed: self.is_spec_confirmed,
            is_by_kernel: self.is_by_kernel,
            is_provisional: self.is_provisional,
            answers: self.answers.as_ref().map(|rows| rows.each_ref().map(row)),
        }
    }
}
