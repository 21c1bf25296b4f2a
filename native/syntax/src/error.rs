//! Why a beam could not be read.

use crate::limits::{MAX_DEPTH, MAX_INFLATED_BYTES, MAX_TERMS};

/// Each message names the cause and the cure, and reads on from the name of the file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error("is not a BEAM file; remove it from the directory")]
    NotABeam,
    #[error("is truncated or damaged ({0}); compile it again, with `mix compile --force`")]
    Damaged(&'static str),
    #[error(
        "has no debug info; compile it again without `debug_info: false`, and do not strip or \
         encrypt it"
    )]
    NoDebugInfo,
    #[error(
        "has debug info from `{0}`, and Melix reads only Elixir's and Erlang's; leave it out of \
         the check"
    )]
    ForeignBackend(String),
    #[error("is too large to check: {0}; split it, or leave it out of the check")]
    PastLimit(Limit),
    #[error(
        "has Melix annotations in format {found}, and this Melix reads format {supported}; \
         update Melix, or compile it again with `mix compile --force`"
    )]
    NewerAnnotations { found: u32, supported: u32 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    #[error("it inflates to more than {} MB", MAX_INFLATED_BYTES >> 20)]
    Size,
    #[error("it has more than {MAX_TERMS} terms")]
    Terms,
    #[error("it is nested more than {MAX_DEPTH} levels deep")]
    Depth,
}

pub(crate) const CUT_SHORT: ReadError = ReadError::Damaged("it ends too early");
