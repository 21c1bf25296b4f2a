//! The signatures of functions that have no spec.

mod arrow;
mod export;
mod functions;
mod import;
mod packed;
mod portable;
mod signature;

pub use functions::Functions;
pub use packed::PackedSignatures;
pub use signature::{InferredSignature, Signatures};

pub(crate) use export::export;
pub(crate) use import::{ReadTypes, import};
pub(crate) use portable::Hole;
pub(crate) use signature::{Inferred, InferredClause, Return};
