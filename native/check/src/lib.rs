//! Checks one module against the interfaces of the others.
//!
//! `module` drives `infer`, which tells `rules` what it observes. The rules make findings, and
//! `wording` turns each into a [`Diagnostic`]. None of them imports one that comes before it.

mod call;
mod condition;
mod demand;
mod diagnostic;
mod finding;
mod fit;
mod infer;
mod level;
mod libraries;
mod lowered;
mod misuse;
mod mode;
mod module;
mod observation;
mod outcomes;
mod outline;
mod pass;
mod place;
mod provenance;
mod role;
mod rules;
mod server_fault;
mod settle;
mod summary;
mod suppression;
mod value;
mod widest;
mod wording;
mod written;

pub use diagnostic::{Cause, Diagnostic, Location, ModuleCheck, Sketch, Trace};
pub use melix_modules::{Declaration, Part, Program};
pub use module::check_module;
pub use pass::{Pass, Purpose, Reading, is_inferred, reading_of, summarise};
pub use role::{Condition, Role};
pub use summary::{FunctionCheck, Functions, PackedSignatures, Signatures, StoredSummary};
pub use suppression::Suppression;
pub use wording::function_text;
