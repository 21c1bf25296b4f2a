//! Calls: what is called, and its arguments against its type.

mod arrows;
mod lambda;
mod local;
mod modules;
pub(super) mod targets;
