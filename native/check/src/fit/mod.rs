//! Whether one type fits another, in each mode, and what that tells about unknowns.

mod application;
mod built;
mod callbacks;
mod enumerables;
mod fitter;
mod links;
mod module_arguments;
mod names;
mod outliving;
mod parts;
mod pieces;
mod relation;
mod scopes;
mod shapes;
mod solutions;
mod solver;
mod unknowns;

pub(crate) use application::{Given, Refusal, Row};
pub(crate) use fitter::Fitter;
pub(crate) use solver::Solver;
