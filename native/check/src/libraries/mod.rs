//! What is special to one library, and no signature file can say. Each library has a folder.

mod library;
mod otp;

pub(crate) use library::{Host, Library};

pub(crate) const LIBRARIES: &[&dyn Library] = &[&otp::Otp];
