//! How much evidence stands behind a finding.

use serde::{Deserialize, Serialize};

/// Each level is less certain than the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    /// There is evidence that a run fails.
    Bug,
    /// A declaration and its code disagree, or code is dead. No run is shown to fail.
    Drift,
    /// The types allow a failure, with no evidence that the value arrives.
    Risk,
}

impl Level {
    pub fn name(self) -> &'static str {
        match self {
            Self::Bug => "bug",
            Self::Drift => "drift",
            Self::Risk => "risk",
        }
    }
}
