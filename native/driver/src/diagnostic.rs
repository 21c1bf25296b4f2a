//! A finding in words, with the locators that lead to it. The caller pins those to the source.

use crate::locate;
use melix_report::{Code, Level, Severity};
use melix_syntax::locate::Locator;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub level: Level,
    /// Its module is strict, so no level hides it.
    pub in_strict_module: bool,
    pub suppressed_by: Option<melix_check::Suppression>,
    /// An ignore comment or a baseline entry of an earlier release may name it by this code.
    pub former_code: Option<Code>,
    pub module: String,
    pub function: Option<String>,
    pub message: String,
    pub notes: Vec<String>,
    pub hint: Option<String>,
    pub locator: Locator,
    pub related: Option<Related>,
    /// The functions that the value came through.
    pub way: Vec<Related>,
    pub cause: Option<melix_check::Cause>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Related {
    pub label: String,
    pub locator: Locator,
    /// The beams of the application that has the declaration.
    pub ebin: Option<String>,
}

impl Diagnostic {
    pub(crate) fn files(&self) -> impl Iterator<Item = String> {
        let related = self
            .related
            .iter()
            .chain(&self.way)
            .map(|related| &related.locator);
        std::iter::once(&self.locator)
            .chain(related)
            .flat_map(locate::files)
    }
}
