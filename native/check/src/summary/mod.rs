//! The summary of a function: what its code shows of its results and its preconditions.

mod arrow;
mod checked;
mod export;
mod functions;
mod import;
mod packed;
mod portable;
mod shape;

pub use checked::FunctionCheck;
pub use functions::Functions;
pub use packed::PackedSignatures;
pub use shape::{Signatures, StoredSummary};

pub(crate) use export::{export, export_types};
pub(crate) use import::{ReadTypes, import, import_type};
pub(crate) use portable::Hole;
pub(crate) use shape::{ClauseSummary, Precondition, Return, Summary};
