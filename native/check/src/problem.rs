//! What can be wrong in a body, as facts. `wording` turns them into sentences.

use melix_modules::Signature;
use melix_report::Code;
use melix_syntax::ir::{Atom, Key, Span};
use melix_types::Ty;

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
    /// By the language: what the value is used as, such as "a segment of a binary".
    Use(&'static str),
    /// As a function of this arity.
    Called(usize),
    /// By a parameter of the `GenServer` that this module is.
    Message { server: Ty, parameter: &'static str },
}

/// Where in a literal a part stands.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Inside {
    /// The innermost key above it.
    Field(Ty),
    Elsewhere,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mismatch {
    pub have: Ty,
    pub want: Ty,
    pub inside: Option<Inside>,
    /// The value is what a `fn` returns.
    pub of_lambda: bool,
    pub is_missing_else: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Problem<'a> {
    Mismatch(Mismatch, Demand<'a>),
    /// A mismatch where one side is opaque and the other overlaps its definition.
    BrokenSeal {
        module: Atom,
        key: Key,
        is_building: bool,
        demand: Option<Demand<'a>>,
    },
    CannotMatch {
        subject: Ty,
    },
    NoClause {
        subjects: Ty,
        of: Clauses<'a>,
    },
    /// `value` is what must stand under the key.
    NoField {
        base: Ty,
        key: Ty,
        value: Ty,
    },
    NoElement {
        tuple: Ty,
        index: usize,
    },
    NotAServer(Ty),
    /// A called function of which only the arity is known.
    UnknownParameters(usize),
    LeftOut {
        subjects: Ty,
        rest: Ty,
        of: Clauses<'a>,
    },
    NotAModule {
        value: Ty,
        key: Key,
    },
    UndefinedFunction {
        module: Ty,
        key: Key,
    },
    UntestedCallback(Signature<'a>),
    Declaration(melix_modules::Defect),
    /// A function without a spec has a problem at this call's types, on this line.
    InHelper(Key, u32, Box<Problem<'a>>),
}

/// Whose clauses they are.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Clauses<'a> {
    Function(Signature<'a>, usize),
    Helper(Key),
    Lambda(Demand<'a>),
    /// `case`, `for`, or the `else` of `with` or `try`.
    Of(&'static str),
}

#[derive(Clone, Debug)]
pub(crate) struct Report<'a> {
    pub span: Span,
    pub problem: Problem<'a>,
    pub strict: bool,
    /// It stands in one of several branches that may run.
    pub is_conditional: bool,
}

impl Demand<'_> {
    fn code(&self) -> Code {
        if matches!(self, Demand::Result(..)) {
            Code::BadReturn
        } else {
            Code::BadArgument
        }
    }
}

impl Problem<'_> {
    pub fn code(&self) -> Code {
        match self {
            Problem::Mismatch(_, demand)
            | Problem::NoClause {
                of: Clauses::Lambda(demand),
                ..
            } => demand.code(),
            Problem::BrokenSeal { .. } => Code::OpaqueViolation,
            Problem::NoClause {
                of: Clauses::Function(signature, _),
                ..
            } if signature.is_callback => Code::CallbackMismatch,
            Problem::NoClause {
                of: Clauses::Helper(_),
                ..
            }
            | Problem::LeftOut {
                of: Clauses::Helper(_),
                ..
            } => Code::BadArgument,
            Problem::CannotMatch { .. } | Problem::NoClause { .. } | Problem::NoField { .. } => {
                Code::BadMatch
            }
            Problem::LeftOut { .. } => Code::NonExhaustive,
            Problem::NotAModule { .. }
            | Problem::NoElement { .. }
            | Problem::NotAServer(_)
            | Problem::UnknownParameters(_) => Code::BadArgument,
            Problem::UndefinedFunction { .. } => Code::UndefinedFunction,
            Problem::UntestedCallback(_) => Code::OptionalCallback,
            Problem::Declaration(defect) => crate::wording::code_of(defect),
            Problem::InHelper(_, _, inner) => inner.code(),
        }
    }
}

impl Report<'_> {
    /// Two reports with one identity are one finding.
    pub fn identity(&self) -> (u32, Code) {
        (self.span.id, self.problem.code())
    }
}
