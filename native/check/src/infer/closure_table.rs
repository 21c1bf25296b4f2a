//! What is kept of a function value, so that `call/closures.rs` can check it again.

use crate::call::Call;
use crate::infer::frame::Frame;
use melix_modules::Signature;
use melix_report::Code;
use melix_syntax::ir::Expr;
use melix_types::{Arrow, Ty};
use std::rc::Rc;

/// The code that made a function value.
#[derive(Clone, Copy)]
pub(crate) enum Maker<'a> {
    /// A `fn` or a capture.
    Written(&'a Expr),
    /// A generic function that was given functions, as in `compose(f, g)`.
    Call(GenericCall<'a>),
}

pub(crate) struct Closure<'a> {
    pub maker: Maker<'a>,
    /// The variables as they were when it was made.
    pub frame: Frame<'a>,
    /// What is wrong with it whatever its arguments, and has been reported.
    pub known: Vec<(u32, Code)>,
}

#[derive(Default)]
pub(crate) struct Closures<'a> {
    pub made: Vec<Rc<Closure<'a>>>,
    pub open: u32,
    pub effort: u64,
}

impl Closures<'_> {
    /// Before a function's check.
    pub fn restart(&mut self) {
        (self.open, self.effort) = (0, 0);
    }
}

/// A call by one arrow, kept so that it can be checked again.
#[derive(Clone, Copy)]
pub(crate) struct GenericCall<'a> {
    pub site: Site<'a, 'a>,
    pub index: usize,
    pub arrow: Arrow<'a>,
    pub row: &'a [Ty],
}

#[derive(Clone, Copy)]
pub(crate) struct Site<'c, 'a> {
    pub call: Call<'c, 'a>,
    pub signature: Option<Signature<'a>>,
}
