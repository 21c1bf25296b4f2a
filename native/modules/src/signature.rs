//! What is known about a function of a module, and how the core language compares two.

use crate::{Declaration, Shortfall};
use melix_syntax::ir::{Atom, Key};
use melix_types::{Arrow, Ty};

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

/// All that the module layer needs from the core language.
pub trait Core<'a> {
    /// Sub-Elixir: whether a value of one type fits the other, in the mode of the module being checked.
    fn is_below(&self, have: Ty, want: Ty) -> bool;

    fn is_equivalent(&self, left: Ty, right: Ty) -> bool;

    /// Sub-BigFunction and Sub-Intersection: how a function falls short of a wanted type, if it does.
    fn shortfall(&self, have: Signature<'a>, want: Signature<'a>) -> Option<Shortfall>;
}
