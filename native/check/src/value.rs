//! What checking an expression gives: its type, and the alternatives that the author wrote.

use crate::condition::Test;
use crate::demand::Demand;
use crate::place::Place;
use crate::provenance::{Basis, Outcome};
use melix_syntax::ir::{Span, VarId};
use melix_types::Ty;

#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    pub ty: Ty,
    pub span: Span,
    pub parts: Parts<'a>,
    /// What its truth or falsity tells about variables.
    pub test: Option<&'a Narrowing<'a>>,
    pub is_constant: bool,
    /// It is what a call gave, so its parts speak of another function's variables.
    pub is_result: bool,
    /// It is the result of a function that only raises today. That may be a stub, so its type is `dynamic()`.
    pub raises: bool,
    /// Those that came from calls. What was written here is in `parts`.
    pub outcomes: &'a [Outcome],
    pub basis: Basis,
    /// Of a build-dependent value: a type that holds it in any build or run.
    pub widest: Ty,
    pub place: Place,
    /// The variable that it is, or that it is a field of.
    pub variable: Option<VarId>,
    /// Of a branch: the tests that chose it.
    pub tests: &'a [Test],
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

impl<'a> Value<'a> {
    pub fn new(ty: Ty, span: Span) -> Self {
        Value {
            ty,
            span,
            parts: Parts::Whole,
            test: None,
            is_constant: false,
            is_result: false,
            raises: false,
            outcomes: &[],
            basis: Basis::default(),
            widest: Ty::TERM,
            place: Place::NONE,
            variable: None,
            tests: &[],
        }
    }

    /// Whether the code after it does not run.
    pub fn ends(&self) -> bool {
        self.diverges() || self.raises
    }

    /// A constant, or a list, map or tuple that is written out.
    pub fn is_literal(&self) -> bool {
        self.is_constant
            || matches!(
                self.written_parts(),
                Parts::Tuple(_) | Parts::List(..) | Parts::Map(_)
            )
    }

    /// Those that this function wrote, here or where it bound a variable.
    pub fn written_parts(&self) -> Parts<'a> {
        match self.parts {
            _ if self.is_result => Parts::Whole,
            Parts::Borrowed(inner) => inner.written_parts(),
            parts => parts,
        }
    }

    /// Whether its type may be wider in another build or run. A constant may be a module attribute.
    pub fn is_build_dependent(&self) -> bool {
        self.basis.is_build_dependent || self.is_constant
    }

    pub fn diverges(&self) -> bool {
        self.ty == Ty::NONE
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Narrowing<'a> {
    pub when_true: &'a [Fact],
    pub when_false: &'a [Fact],
    /// The tests that its truth and its falsity amount to. Without these, each tests the value's own place.
    pub tests: Option<[&'a [Test]; 2]>,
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
    /// Its `Narrowing`.
    Test,
    /// A type, from which a `fn` inside takes its own. The context still judges the value.
    Type(Ty, &'a Demand<'a>),
}
