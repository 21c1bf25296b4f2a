//! What a check gives back: its findings, put into words.

use crate::role::{Condition, Role};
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
    /// The name of the suppression that holds it back.
    pub suppressed_by: Option<&'static str>,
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
    /// It is told only if all of these hold.
    pub conditions: Vec<Condition>,
    /// Findings with the same cause are told as one.
    pub cause: Option<Cause>,
    pub trace: Trace,
}

/// How a value that another function made got to a finding.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Trace {
    /// What to look for in the function that made it.
    pub written: Option<Sketch>,
    /// The last functions that handed it on, in that order.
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
    /// One place in a function without a spec, which several calls lead to.
    Helper(String),
    /// The contradicted declaration, which the project can mend.
    Declaration(String),
    /// A type that the project's code needs or names, and that no one declaration shows.
    Type(String),
    /// A value of this type, which one function uses wrongly again and again.
    Value(String),
    /// What the code does throughout, such as taking the `nil` of a lookup not to occur.
    Habit(String),
    /// The contradicted spec of a dependency.
    Dependency(String),
}

/// A place in the module that was checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// An expression, a pattern, or a clause (of a function: its `def`).
    Code(Span),
    Declaration(Declaration),
}
