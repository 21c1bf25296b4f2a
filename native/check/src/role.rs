//! What one module makes of another's function, as a router makes an action of it.
//!
//! A module's check cannot see who uses it. So it reports what would be wrong in each role that a
//! function may have, and the driver keeps what holds for the roles that some module gave.

use melix_syntax::ir::{Atom, Key};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Role {
    /// A pipeline calls this function.
    Plug(Atom, Key),
    /// A route leads to this function of a controller.
    Action(Atom, Atom),
    /// This controller answers a route with the function of that name, and in no other way.
    Dispatcher(Atom),
    /// A schema has a field of this name, or code that uses Ecto makes one up.
    Field(Atom),
}

/// What a finding hangs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Condition {
    If(Role),
    Unless(Role),
}

impl Condition {
    pub fn holds(self, is_given: impl Fn(Role) -> bool) -> bool {
        match self {
            Condition::If(role) => is_given(role),
            Condition::Unless(role) => !is_given(role),
        }
    }
}
