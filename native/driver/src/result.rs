//! What is kept of one module's check, in the cache and for the answer.

use crate::diagnostic::Diagnostic;
use melix_check::{Condition, Declaration, Role, Trace};
use melix_syntax::ir::Atom;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ModuleResult {
    pub status: Status,
    pub file: String,
    pub line: u32,
    pub strict: bool,
    pub diagnostics: Vec<Stored>,
    /// The roles that it gives to functions, its own or other modules'.
    pub roles: Vec<Role>,
    pub problems: Vec<String>,
    pub notices: Vec<String>,
    /// Kept only if the request notes absent modules.
    pub called_modules: Vec<Atom>,
    /// The forms that this release does not know, each with the line of its first use.
    pub unknown_forms: Vec<(String, u32)>,
    pub functions: u32,
    pub skipped: u32,
    pub expressions: u32,
    pub typed_expressions: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    #[default]
    Checked,
    Unreadable,
    Excluded,
    Erlang,
}

/// A diagnostic, with what it takes to find its related declaration again after that has moved.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Stored {
    pub diagnostic: Diagnostic,
    pub contradicts: Option<(Atom, Declaration)>,
    pub conditions: Vec<Condition>,
    pub trace: Trace,
}

impl Stored {
    pub fn mentioned_modules(&self) -> impl Iterator<Item = Atom> {
        let through = self.trace.through.iter().map(|&(module, _)| module);
        self.contradicts
            .map(|(module, _)| module)
            .into_iter()
            .chain(through)
    }
}

impl ModuleResult {
    pub fn mentioned_modules(&self) -> impl Iterator<Item = Atom> {
        self.diagnostics.iter().flat_map(Stored::mentioned_modules)
    }

    /// The source files that its report is drawn from.
    pub fn files(&self) -> impl Iterator<Item = String> {
        let own = (self.status == Status::Checked).then(|| self.file.clone());
        own.into_iter().chain(
            self.diagnostics
                .iter()
                .flat_map(|stored| stored.diagnostic.files()),
        )
    }
}
