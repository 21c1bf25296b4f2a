//! Debug info to one small IR. Differences between Elixir and OTP versions end here.

pub mod annotations;
pub mod beam;
mod error;
mod intern;
pub mod ir;
pub mod limits;
pub mod locate;
mod lower;
mod overlay;
mod read;
pub mod term;
mod typespec;
mod unknown;

pub use error::{Limit, ReadError};
pub use overlay::overlay;
pub use read::{read_interface, read_module};
