//! The IR: what a module declares (`Interface`) and what it does (`Body`).

mod expr;
mod generated;
mod interface;
mod pattern;
mod type_expr;
mod walk;

pub use expr::*;
pub use generated::*;
pub use interface::*;
pub use pattern::*;
pub use type_expr::*;

use serde::{Deserialize, Serialize};

/// An interned atom, spelt as on the BEAM: `ok`, `Elixir.String`. Ordered by its text.
pub type Atom = ustr::Ustr;

const MACRO_PREFIX: &str = "MACRO-";

/// A name with an arity: a function, a callback or a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Key {
    pub name: Atom,
    pub arity: u32,
}

impl Key {
    pub fn new(name: Atom, arity: usize) -> Self {
        Self {
            name,
            arity: arity as u32,
        }
    }

    /// The function that a macro of this name and arity is compiled to. Its first argument is the
    /// caller's environment.
    pub fn compiled_macro(self) -> Self {
        Self {
            name: Atom::from(&format!("{MACRO_PREFIX}{}", self.name)),
            arity: self.arity + 1,
        }
    }

    /// The macro's name and arity as they were written, if this function is a compiled macro.
    pub fn as_macro(self) -> Option<Self> {
        Some(Self {
            name: Atom::from(self.name.strip_prefix(MACRO_PREFIX)?),
            arity: self.arity.checked_sub(1)?,
        })
    }
}

impl std::fmt::Display for Key {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}/{}", self.name, self.arity)
    }
}

/// Where an expression or a pattern stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Span {
    /// Unique among the nodes of a module.
    pub id: u32,
    /// A node without a position, such as a literal, has the line of the nearest node around it.
    pub line: u32,
    /// Zero when unknown.
    pub column: u16,
    /// Marked `generated: true`, itself or through the clause that holds it.
    pub generated: bool,
}
