//! Debug info to one small IR. Differences between Elixir and OTP versions end here.

pub mod beam;
mod error;
pub mod ir;
pub mod limits;
pub mod term;

pub use error::{Limit, ReadError};
