//! The module layer.

mod program;

pub use program::{Part, Program};
