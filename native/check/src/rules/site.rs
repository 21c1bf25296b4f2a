//! What a rule may know of the code around an observation.

use crate::condition::Test;
use crate::place::Places;
use crate::provenance::{Basis, Origin};
use melix_syntax::ir::FunctionClause;
use std::cell::RefCell;

#[derive(Clone, Copy)]
pub(crate) struct Site<'j, 'a> {
    pub clause: Option<&'a FunctionClause>,
    /// The function, as the origin of what it writes.
    pub origin: Option<Origin>,
    /// The path condition.
    pub path: &'j [Test],
    pub places: &'j RefCell<Places>,
    /// What the types of the operands rest on.
    pub basis: Basis,
    /// Under a test of a flag of this build, so that another build may run the code with other constants.
    pub is_under_flag: bool,
    /// Inside a `try` that catches the errors that Melix reports.
    pub is_rescued: bool,
    /// In an operand of `or`.
    pub is_beside_or: bool,
    pub is_public: bool,
    pub has_spec: bool,
    /// In a private function, whose callers decide the conditions on its arguments.
    pub waits_for_callers: bool,
    /// False while a helper is followed at one call's types.
    pub looks_for_dead_code: bool,
}
