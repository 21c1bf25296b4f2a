//! Checks one module against the interfaces of the others.

mod finding;

pub use finding::{Finding, Outcome, Place};
pub use melix_modules::{Declaration, Part, Program};

use melix_syntax::ir::{Atom, Body, Interface};

/// `interface` is the module's own, without a signature file laid over it. Never panics.
pub fn check_module(_program: &dyn Program, _interface: &Interface, _body: &Body) -> Outcome {
    Outcome::default()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Melix,
    OneMl,
}

/// A module's signature as text; `None` if the module is absent.
pub fn show_module(_program: &dyn Program, _module: Atom, _notation: Notation) -> Option<String> {
    None
}
