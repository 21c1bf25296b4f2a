//! What is known about a function of a module.

use crate::Declaration;
use melix_syntax::ir::{Atom, Key};
use melix_types::Arrow;

/// An intersection of arrows, and where it was declared.
#[derive(Clone, Copy, Debug)]
pub struct Signature<'a> {
    pub arrows: &'a [Arrow<'a>],
    pub module: Atom,
    pub key: Key,
    pub is_callback: bool,
    /// Each arrow is a promise of its own. Overlapping plain specs are alternatives instead.
    pub is_intersection: bool,
}

impl Signature<'_> {
    pub fn declaration(&self, arrow: usize) -> (Atom, Declaration) {
        let kind = if self.is_callback {
            Declaration::Callback
        } else {
            Declaration::Spec
        };
        (self.module, kind(self.key, arrow as u32))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Lookup<'a> {
    Typed(Signature<'a>),
    /// An optional callback that no test has admitted.
    Optional(Signature<'a>),
    Untyped,
    Undefined,
}
