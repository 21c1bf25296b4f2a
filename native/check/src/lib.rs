//! Checks one module against the interfaces of the others.
//!
//! `module` drives `function`, which gives each clause to `flow` (patterns) and `expr` (bodies).
//! What they find is a `problem`, which `wording` turns into a [`Finding`].

mod builtins;
mod call;
mod checker;
mod expr;
mod finding;
mod fit;
mod flow;
mod follow;
mod frame;
mod function;
mod judge;
mod module;
mod problem;
mod value;
mod widen;
mod wording;

pub use finding::{Finding, Outcome, Place};
pub use melix_modules::{Declaration, Part, Program};
pub use module::check_module;
pub use wording::function_text;
