//! What checking an expression gives: its type, and the alternatives that the author wrote.

use crate::demand::Demand;
use melix_syntax::ir::{Span, VarId};
use melix_types::Ty;

#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    pub ty: Ty,
    pub span: Span,
    pub parts: Parts<'a>,
    /// What its truth or falsity tells about variables.
    pub test: Option<&'a Test<'a>>,
    pub is_constant: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Parts<'a> {
    Whole,
    /// What `&&`, `||` or a `with` lets through. Plain mode does not judge it on its own.
    Passed,
    /// The `nil` in the `else` of an `if`, written or not.
    NilOfIf,
    Branches(&'a [Value<'a>]),
    Tuple(&'a [Value<'a>]),
    List(&'a [Value<'a>], Option<&'a Value<'a>>),
    /// The keys' types, and the values that were written.
    Map(&'a [(Ty, Value<'a>)]),
    /// Written elsewhere, in a variable's binding or a helper: a finding points here.
    Borrowed(&'a Value<'a>),
}

impl Value<'_> {
    pub fn new(ty: Ty, span: Span) -> Self {
        Value {
            ty,
            span,
            parts: Parts::Whole,
            test: None,
            is_constant: false,
        }
    }

    pub fn diverges(&self) -> bool {
        self.ty == Ty::NONE
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Test<'a> {
    pub when_true: &'a [Fact],
    pub when_false: &'a [Fact],
}

/// A variable that had the type `from` is known to have the type `to`.
#[derive(Clone, Copy)]
pub(crate) struct Fact {
    pub variable: VarId,
    pub from: Ty,
    pub to: Ty,
}

/// What the context wants from an expression.
#[derive(Clone, Copy)]
pub(crate) enum Expect<'a> {
    Nothing,
    /// Its `Test`.
    Test,
    /// A type, from which a `fn` inside takes its own. The context still judges the value.
    Type(Ty, &'a Demand<'a>),
}
