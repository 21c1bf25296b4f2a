//! What the pass over one function gives beside its summary, outside any type store.

use super::portable::Portable;
use crate::condition::Reach;
use crate::diagnostic::Diagnostic;
use melix_modules::Part;
use melix_syntax::ir::{Atom, Key};

#[derive(Debug, Default)]
pub struct FunctionCheck {
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// What its calls decide about the latent findings of private functions, by their ids.
    pub(crate) verdicts: Vec<(u64, Reach)>,
    /// Its calls to private functions with several clauses: the callee, the call's id and the arguments.
    pub(crate) calls: Vec<(Key, u32, Vec<Portable>)>,
    pub(crate) uses: Vec<(Atom, Part)>,
    /// Its expressions, and those of them with a type other than `dynamic()`.
    pub(crate) expressions: [u32; 2],
}
