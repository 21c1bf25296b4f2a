//! Calls: what is called, and its arguments against its type.

mod arrows;
mod inferred;
mod lambda;
mod local;
mod modules;
mod results;
pub(super) mod targets;
