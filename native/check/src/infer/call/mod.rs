//! Calls: what is called, and its arguments against its type.

mod arrows;
mod closures;
mod conditions;
mod enumerating;
mod folds;
mod lambda;
mod local;
mod modules;
mod results;
mod spawned;
mod summary;
pub(super) mod targets;
