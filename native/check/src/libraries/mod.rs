//! What is special to one library, and no signature file can say. Each library has a folder.

mod defaults;
mod ecto;
mod library;
mod live_view;
mod otp;
mod phoenix;
mod plug;
mod reading;

pub(crate) use library::{Explorer, Host, Library, Returned, Reviewer};

pub(crate) const LIBRARIES: &[&dyn Library] = &[
    &otp::Otp,
    &defaults::Defaults,
    &ecto::Ecto,
    &plug::Plug,
    &phoenix::Phoenix,
    &live_view::LiveView,
];
