//! Calls: what is called, and its arguments against its type.

mod arrows;
mod closures;
mod inferred;
mod lambda;
mod local;
mod modules;
mod results;
pub(super) mod targets;

pub(crate) use closures::Closures;
