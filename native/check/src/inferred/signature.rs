//! What is known of a function from its code. `T` is a type, in a store or outside any.

use super::portable::{Constructor, Portable};
use crate::provenance::Outcome;
use melix_syntax::ir::{Atom, Key};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Where a check gets inferred signatures from.
pub trait Signatures {
    /// `None` where nothing is inferred: the function has a spec, its code is absent, or it is past the budget.
    fn signature(&self, module: Atom, key: Key) -> Option<Arc<InferredSignature>>;
}

/// It holds no position, so it changes only when its callers may be affected.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct InferredSignature(pub(crate) Inferred<Portable>);

impl InferredSignature {
    /// Where the search for a recursive function's signature starts: it takes anything, and never returns.
    pub fn bottom(key: Key) -> Self {
        let any = vec![Constructor::Term.alone(); key.arity as usize];
        let clause = InferredClause {
            takes: any.clone(),
            surely: Vec::new(),
            needs: any,
            returns: Vec::new(),
        };
        InferredSignature(Inferred {
            clauses: vec![clause],
            is_provisional: true,
            ..Inferred::default()
        })
    }

    /// Once its cycle is solved.
    pub fn settle(&mut self) {
        self.0.is_provisional = false;
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Inferred<T> {
    pub clauses: Vec<InferredClause<T>>,
    /// Its results are no evidence that a caller's code is dead.
    pub is_shaky: bool,
    /// A type that holds them for any arguments and in any build.
    pub widest: Option<T>,
    /// They rest on a dependency's spec.
    pub is_foreign: bool,
    /// One of `Kernel`'s macros, such as `defexception`, wrote all of it.
    pub is_by_kernel: bool,

    /// More results may be found in the next round.
    pub is_provisional: bool,
    /// Of a predicate: for each argument, the values with which it may hold, and those with which it may not.
    pub answers: Option<[Vec<T>; 2]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct InferredClause<T> {
    /// For each argument, the values that its head may take.
    pub takes: Vec<T>,
    /// Rows of arguments that it surely takes, so that they reach no later clause.
    pub surely: Vec<Vec<T>>,
    /// The part of `takes` with which its body does not fail at once.
    pub needs: Vec<T>,
    pub returns: Vec<Return<T>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Return<T> {
    /// The types that arguments have, by position, where this is returned.
    pub when: Vec<(u8, T)>,
    /// It has a hole wherever an argument is handed on.
    pub ty: T,
    pub outcomes: Vec<Outcome<T>>,
}

impl<T> Inferred<T> {
    /// `given` converts the types of arguments, and `made` those of results.
    pub fn map<U>(&self, given: &dyn Fn(&T) -> U, made: &dyn Fn(&T) -> U) -> Inferred<U> {
        let row = |row: &Vec<T>| row.iter().map(given).collect();
        let clause = |clause: &InferredClause<T>| InferredClause {
            takes: row(&clause.takes),
            surely: clause.surely.iter().map(row).collect(),
            needs: row(&clause.needs),
            returns: clause
                .returns
                .iter()
                .map(|one| one.map(given, made))
                .collect(),
        };
        Inferred {
            clauses: self.clauses.iter().map(clause).collect(),
            is_shaky: self.is_shaky,
            widest: self.widest.as_ref().map(given),
            is_foreign: self.is_foreign,
            is_by_kernel: self.is_by_kernel,
            is_provisional: self.is_provisional,
            answers: self
                .answers
                .as_ref()
                .map(|rows| rows.each_ref().map(|row| row.iter().map(given).collect())),
        }
    }
}

impl<T> Return<T> {
    /// `given` converts the types of arguments, and `made` those of results.
    pub fn map<U>(&self, given: &dyn Fn(&T) -> U, made: &dyn Fn(&T) -> U) -> Return<U> {
        let outcome = |it: &Outcome<T>| Outcome {
            ty: made(&it.ty),
            within: it.within,
            origin: it.origin,
            decided_by: it.decided_by,
        };
        Return {
            when: self
                .when
                .iter()
                .map(|(index, ty)| (*index, given(ty)))
                .collect(),
            ty: made(&self.ty),
            outcomes: self.outcomes.iter().map(outcome).collect(),
        }
    }
}
