//! Which declared types mention which. `cycles` fills this in on demand.

use melix_syntax::ir::{Atom, Interface, Key, TypeDecl, TypeExpr};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    pub module: &'a Interface,
    pub decl: &'a TypeDecl,
}

impl Node<'_> {
    pub fn id(self) -> (Atom, Key) {
        (self.module.module, self.decl.key)
    }
}

/// A mention of a declared type inside another.
#[derive(Clone, Copy)]
pub(crate) struct Edge<'a> {
    pub target: Node<'a>,
    pub args: &'a [TypeExpr],
    pub in_instantiation: bool,
}

#[derive(Default)]
pub(crate) struct Graph<'a> {
    pub edges: RefCell<FxHashMap<(Atom, Key), &'a [Edge<'a>]>>,
    pub irregular: RefCell<FxHashMap<(Atom, Key), bool>>,
}
