//! The words of a finding. A message is one sentence without a line number; notes show the types.

mod bodies;
mod callees;
mod causes;
mod declarations;
mod difference;
mod mismatches;
mod misuses;
mod outcomes;
mod patterns;
mod places;
mod remedies;
mod servers;
mod suggestions;
mod unreachable;
mod values;
mod words;
mod writer;

pub use words::function_text;
pub(crate) use writer::Writer;
