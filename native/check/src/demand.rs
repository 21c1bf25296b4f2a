//! What asks a type of a value, or asks clauses to take it.

use melix_modules::Signature;
use melix_report::Code;
use melix_syntax::ir::{Atom, Key};
use melix_types::{Ty, Types};

/// A function, as a message names it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Callee {
    Local(Key),
    Remote(Atom, Key),
    /// A function of a module value.
    Member(Key),
    Anonymous,
}

/// Why a value had to fit a type.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Demand<'a> {
    /// By this arrow of the function's own spec or callback.
    Result(Signature<'a>, usize),
    Argument {
        callee: Callee,
        index: usize,
        declared: Option<(Signature<'a>, usize)>,
    },
    /// By the heads or the body of the function `by`, as its summary shows them.
    Needed {
        callee: Callee,
        index: usize,
        by: (Atom, Key),
        code: Code,
    },
    /// By the language: what the value is used as, such as "a segment of a binary".
    Use(&'static str),
    /// By a framework, of a function's result: what the function is to it, and in words what it must give.
    Returned {
        by: &'static str,
        needs: &'static str,
    },
    /// As a function of this arity.
    Called(usize),
    /// By a parameter of the `GenServer` that this module is.
    Message { server: Ty, parameter: &'static str },
}

/// Whose clauses they are.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Clauses<'a> {
    Function(Signature<'a>, usize),
    Helper(Key),
    /// Those of a function without a spec, as its signature shows them.
    Summary(Callee, (Atom, Key)),
    Lambda(Demand<'a>),
    /// `case`, `for`, or the `else` of `with` or `try`.
    Of(&'static str),
}

/// A place that an outcome may not get past.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sink<'a> {
    /// None of these takes it.
    Clauses(Clauses<'a>),
    /// A `=` that does not take it. `takes_apart` if its pattern only names the elements of a tuple.
    Match {
        takes_apart: bool,
        is_step: bool,
    },
    Field(Atom),
    /// An update, which needs a map of this type.
    Update(Ty),
    /// It is the module of a call.
    Call(Key),
    Use(Ty, Demand<'a>),
    /// It must implement this protocol.
    Protocol(Atom),
}

/// A function whose spec takes values of nearly every kind, as `Macro.t()` does, seldom refuses the rest.
pub(crate) fn takes_any_kind(types: &Types<'_>, want: Ty) -> bool {
    let has_shapes = types.members(want).iter().all(|it| it.form().is_some());
    has_shapes
        && [Ty::TUPLE, Ty::LIST, Ty::ATOM, Ty::NUMBER]
            .into_iter()
            .all(|kind| types.overlaps(want, kind))
}
