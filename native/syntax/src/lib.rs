//! Debug info to one small IR. Differences between Elixir and OTP versions end here.

pub mod ir;
