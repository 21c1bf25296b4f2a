//! Calls: what is called, and its arguments against its type.

mod arrows;
mod closures;
mod conditions;
mod enumerating;
mod folds;
mod inferred;
mod lambda;
mod local;
mod modules;
mod results;
mod spawned;
pub(super) mod targets;

pub(crate) use closures::Closures;
