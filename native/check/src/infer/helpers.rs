//! What is remembered of this module's functions that have no spec.

use crate::condition::Test;
use crate::finding::Finding;
use crate::fit::Row;
use crate::place::Place;
use crate::summary::{Precondition, Summary};
use crate::value::Value;
use melix_syntax::ir::{FunctionClause, Key};
use melix_types::Ty;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::rc::Rc;

/// One clause's part in a function's check.
pub(crate) struct ClauseRun<'a> {
    pub clause: &'a FunctionClause,
    pub value: Value<'a>,
    /// The tests of its head.
    pub tests: &'a [Test],
    pub preconditions: Vec<(Place, Precondition)>,
}

/// A function's check at some types of arguments.
pub(crate) struct Followed<'a> {
    pub value: Value<'a>,
    pub runs: Vec<ClauseRun<'a>>,
    /// Of a check with unknown arguments, once a call has needed it.
    pub signature: OnceCell<Summary<Ty>>,
    pub findings: Vec<Finding<'a>>,
    pub effort: u64,
}

#[derive(Default)]
pub(crate) struct Helpers<'a> {
    /// `None` for one that reached a limit.
    pub alone: FxHashMap<Key, Option<Rc<Followed<'a>>>>,
    /// Each with how deep it was followed from: the shallower saw more.
    pub at_types: FxHashMap<(Key, Row), (u32, Rc<Followed<'a>>)>,
    /// What each tells of its arguments as a predicate, at these types.
    pub answers: FxHashMap<(Key, Row), Option<Answers>>,
    /// The calls to each private function with several clauses.
    pub calls: Calls,
    pub open: Vec<Key>,
    pub depth: u32,
    pub spent: u64,
}

impl Helpers<'_> {
    pub fn is_following(&self) -> bool {
        self.depth > 0
    }

    /// Before a function's check. True if an interrupted one has left helpers half done: calls to
    /// those are not followed again.
    pub fn restart(&mut self) -> bool {
        let was_interrupted = !self.open.is_empty();
        for key in self.open.drain(..) {
            self.alone.entry(key).or_insert(None);
        }
        (self.depth, self.spent) = (0, 0);
        was_interrupted
    }
}

/// For each argument, the values with which a predicate may give each answer.
#[derive(Clone)]
pub(crate) struct Answers {
    pub passing: Row,
    pub failing: Row,
}

impl Answers {
    pub fn all(arity: usize, ty: Ty) -> Self {
        Answers {
            passing: Row::from_elem(ty, arity),
            failing: Row::from_elem(ty, arity),
        }
    }
}

/// The calls that were checked: the callee, the call's id, and what is known of the arguments.
pub(crate) type Calls = Vec<(Key, u32, Row)>;
