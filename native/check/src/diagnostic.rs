//! What a check gives back: its findings, put into words.

use crate::condition::Reach;
use crate::role::{Condition, Role};
use crate::suppression::Suppression;
use melix_modules::{Declaration, Part};
use melix_report::{Code, Level};
use melix_syntax::ir::{Atom, Key, Span};

#[derive(Clone, Debug, Default)]
pub struct ModuleCheck {
    pub diagnostics: Vec<Diagnostic>,

    /// The roles that this module gives.
    pub roles: Vec<Role>,
    /// Every part of another module that was read, absent modules included. Sorted.
    pub uses: Vec<(Atom, Part)>,
    pub functions: u32,
    /// Functions left unchecked. Each has a `too-complex` finding or an entry in `failures`.
    pub skipped: u32,
    /// Internal failures, each with the function that it happened in.
    pub failures: Vec<(Option<Key>, String)>,
    /// Expressions that were checked, and how many of them have a type other than `dynamic()`.
    pub expressions: u32,
    pub typed_expressions: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub level: Level,
    /// An ignore comment or a baseline entry of an earlier release may name it by this code.
    pub former_code: Option<Code>,
    pub suppressed_by: Option<Suppression>,
    pub(crate) reach: Reach,
    /// Its id, if the callers of its function decide its `reach`.
    pub(crate) latent: Option<u64>,
    /// Found under strict rules and beyond doubt, which decides the severity.
    pub strict: bool,
    pub function: Option<Key>,
    pub location: Location,
    /// One sentence. It holds no line number, so it stays the same when code moves.
    pub message: String,
    /// Further lines: the types that differ, a value that shows it.
    pub notes: Vec<String>,
    /// What to do about it.
    pub hint: Option<String>,
    /// The declaration that is contradicted, and the module that has it.
    pub contradicts: Option<(Atom, Declaration)>,
    /// It is reported only if all of these hold.
    pub conditions: Vec<Condition>,
    /// Findings with the same cause are merged.
    pub cause: Option<Cause>,
    pub trace: Trace,
}

impl Diagnostic {
    /// Whether it will be shown whatever the rest of the module is like.
    pub(crate) fn is_sure(&self) -> bool {
        self.suppressed_by.is_none() && self.reach == Reach::Reachable
    }

    pub(crate) fn is_against_callback(&self) -> bool {
        matches!(self.contradicts, Some((_, Declaration::Callback(..))))
    }

    pub(crate) fn new(code: Code, location: Location, message: String) -> Self {
        Diagnostic {
            code,
            level: Level::Drift,
            former_code: None,
            suppressed_by: None,
            reach: Reach::Reachable,
            latent: None,
            strict: false,
            function: None,
            location,
            message,
            notes: Vec::new(),
            hint: None,
            contradicts: None,
            conditions: Vec::new(),
            cause: None,
            trace: Trace::default(),
        }
    }
}

/// How a value that another function made got to a finding.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Trace {
    /// What to look for in the function that made it.
    pub written: Option<Sketch>,
    /// The last functions that passed it through, in that order.
    pub through: Vec<(Atom, Key)>,
}

/// Enough of a value to find the expression that writes it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Sketch {
    Atom(Atom),
    /// With those of its elements that are one atom.
    Tuple(Vec<Option<Atom>>),
}

/// Each holds a key, which is never shown.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    /// Working code contradicts the declaration in `contradicts`, which the project can fix.
    Declaration(String),
    /// One wrong value, from one origin.
    Origin(String),
}

/// A place in the module that was checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// An expression, a pattern, or a clause (of a function: its `def`).
    Code(Span),
    Declaration(Declaration),
}
