//! The module layer: paths, signatures, well-formedness and matching.
//!
//! Simple types go to the algebra, in which behaviours, singletons and opaque types are names (see
//! `theory`). Module-system types are compared by the syntactic rules in `subtyping`, which reach the
//! core language through [`Core`] alone. Comments name the rules of the Melixir paper.

mod aliases;
mod bindings;
mod conformance;
mod cycles;
mod elaborate;
mod fault;
mod forget;
mod functions;
mod functors;
mod graph;
mod head;
mod members;
mod mentions;
mod names;
mod omitted;
mod opaque;
mod packages;
mod paths;
mod print;
mod program;
mod schemas;
mod signature;
mod substitute;
mod subtyping;
mod theory;
mod well_formed;
mod world;

pub use aliases::misspelt_as;
pub use elaborate::{MAX_CODEPOINT, NamesInBody};
pub use fault::{Cycle, Declaration, Defect, Fault, Lack, LargeType, Shortfall};
pub use head::Head;
pub use print::atom_text;
pub use program::{Part, Program};
pub use signature::{Core, Lookup, Signature};
pub use world::{Scope, World, is_alias};
