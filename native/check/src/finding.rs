//! What can be wrong in a body, as facts. `wording` turns them into sentences.

use crate::condition::Reach;
use crate::demand::{Clauses, Demand, Sink};
use crate::misuse::Misuse;
use crate::mode::Mode;
use crate::provenance::Outcome;
use crate::server_fault::ServerFault;
use crate::suppression::Suppression;
use melix_modules::{Declaration, Defect, Signature};
use melix_report::Code;
use melix_syntax::ir::{Atom, Key, Span};
use melix_types::Ty;

/// Where in a value a part stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inside {
    Field(Ty),
    /// Under this key of a keyword list.
    Option(Ty),
    /// Under a map's key that is no literal.
    Entry,
    /// Of a tuple.
    Element(usize),
    /// Of a list.
    Item,
    /// The part is a whole map, which has a wrong key.
    Keys,
}

impl Inside {
    pub fn key(self) -> Option<Ty> {
        match self {
            Inside::Field(key) | Inside::Option(key) => Some(key),
            _ => None,
        }
    }
}

/// What comes to some patterns, and what they take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unmatched {
    pub subject: Ty,
    pub taken: Ty,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mismatch {
    pub have: Ty,
    pub want: Ty,
    /// Where in a literal it stands: under its innermost key, or else in which part of the whole.
    pub inside: Option<Inside>,
    /// The value is what a `fn` returns.
    pub of_lambda: bool,
    pub is_missing_else: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind<'a> {
    Mismatch(Mismatch, Demand<'a>),
    /// A mismatch where one side is opaque and the other overlaps its definition.
    OpaqueViolation {
        module: Atom,
        key: Key,
        is_building: bool,
        demand: Option<Demand<'a>>,
    },
    CannotMatch(Unmatched),
    /// Both types are of tuples, with an element for each argument.
    NoClause {
        subjects: Ty,
        taken: Ty,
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
    AbsentKey {
        container: Ty,
        key: Ty,
        known: Ty,
    },
    /// `list[key]`, with a key that is no atom.
    NoListKey(Ty),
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
    Misuse(Misuse<'a>),
    Server(ServerFault),
    Declaration(Defect),
    Unhandled(Outcome, Sink<'a>),
    Unreachable(Unreachable),
    /// The value has no implementation of the protocol, or of `Access`.
    NotImplemented {
        value: Ty,
        protocol: Atom,
    },
    /// `exception` is the module that `raise/2` names.
    NotRaisable {
        value: Ty,
        exception: Option<Atom>,
    },
    /// A variable is used as the first of these kinds on `line`, and here as the second.
    UsedTwice {
        name: Atom,
        kinds: [Ty; 2],
        line: u32,
    },
    /// Structs of this module are ordered by their fields, though it has a `compare/2`.
    StructOrder(Atom),
    /// A function without a spec has a finding at this call's types, on this line.
    InHelper(Key, u32, Box<Kind<'a>>),
    /// A `fn` that was made earlier has a finding at the types that it gets here, on this line.
    InClosure(u32, Box<Kind<'a>>),
    /// An argument has a finding at what the function does with it.
    NeededBy(Demand<'a>, Box<Kind<'a>>),
    /// A fold's function has a finding with this accumulator.
    InFold(Accumulator, Box<Kind<'a>>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Accumulator {
    Initial(Ty),
    /// What the function gave for the element before.
    Returned(Ty),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Unreachable {
    Clause(Unmatched),
    /// No call of this private function reaches the clause. Several arguments are a tuple.
    Uncalled(Key, Unmatched),
    Hidden {
        by_line: u32,
    },
    /// Of a `with` or a `for`.
    Step(&'static str, Unmatched),
    /// `<` or its kin, between values of different kinds.
    Order {
        left: Ty,
        right: Ty,
    },
    Guard,
    Branch {
        condition: Ty,
        is_true: bool,
    },
    Comparison {
        left: Ty,
        right: Ty,
        is_true: bool,
    },
}

/// What decides whether an outcome comes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChosenBy {
    /// Something that is read from params, JSON or the like.
    Request,
    /// A call that may have effects, or nothing at all.
    World,
    /// The arguments of the function that makes it.
    Input,
}

#[derive(Clone, Debug)]
pub(crate) struct Finding<'a> {
    pub span: Span,
    pub kind: Kind<'a>,
    pub mode: Mode,
    /// It stands in one of several branches that may run.
    pub is_conditional: bool,
    /// Whether a run brings the wrong value here.
    pub reach: Reach,
    /// The wrong value's type rests on this declaration, and no code shows that it is right.
    pub value_spec: Option<(Atom, Declaration)>,
    /// Only a spec refuses the value, and no code is shown to fail on it.
    pub is_declared: bool,
    pub chosen_by: ChosenBy,
    /// Its id, if the callers of this private function decide its `reach`.
    pub latent: Option<u64>,
    pub suppression: Option<Suppression>,
}

impl Demand<'_> {
    pub fn code(&self) -> Code {
        match *self {
            Demand::Result(..) | Demand::Returned { .. } => Code::BadReturn,
            Demand::Needed { code, .. } => code,
            _ => Code::BadArgument,
        }
    }
}

impl<'a> Kind<'a> {
    pub fn misuse(&self) -> Option<Misuse<'a>> {
        match self {
            Kind::InHelper(_, _, inner) => inner.misuse(),
            Kind::Misuse(misuse) => Some(*misuse),
            _ => None,
        }
    }
    /// The outcome that fails, where the value's other outcomes may be right.
    pub fn outcome(&self) -> Option<&Outcome> {
        match self {
            Kind::Unhandled(outcome, _) => Some(outcome),
            Kind::InHelper(_, _, inner) => inner.outcome(),
            _ => None,
        }
    }

    /// Whether code raises where it has such a finding.
    pub fn is_failure(&self) -> bool {
        match self {
            Kind::InHelper(_, _, inner) | Kind::NeededBy(_, inner) | Kind::InFold(_, inner) => {
                inner.is_failure()
            }
            Kind::Mismatch(_, demand) => !matches!(demand, Demand::Result(..)),
            Kind::NotImplemented { .. }
            | Kind::CannotMatch(_)
            | Kind::NoClause { .. }
            | Kind::NoField { .. }
            | Kind::NoElement { .. }
            | Kind::NotAModule { .. } => true,
            _ => false,
        }
    }

    pub fn code(&self) -> Code {
        match self {
            Kind::Mismatch(_, demand)
            | Kind::NoClause {
                of: Clauses::Lambda(demand),
                ..
            } => demand.code(),
            Kind::Unreachable(_) => Code::UnreachableClause,
            Kind::Unhandled(_, Sink::Clauses(Clauses::Of(_))) => Code::NonExhaustive,
            Kind::Unhandled(_, Sink::Match { .. } | Sink::Field(_) | Sink::Update(_)) => {
                Code::BadMatch
            }
            Kind::Unhandled(
                _,
                Sink::Use(_, demand @ (Demand::Returned { .. } | Demand::Result(..))),
            ) => demand.code(),
            Kind::Unhandled(_, Sink::Call(_)) => Code::UndefinedFunction,
            Kind::Unhandled(..)
            | Kind::NotImplemented { .. }
            | Kind::StructOrder(_)
            | Kind::NotRaisable { .. }
            | Kind::UsedTwice { .. }
            | Kind::NoClause {
                of: Clauses::Summary(..),
                ..
            } => Code::BadArgument,
            Kind::OpaqueViolation { .. } => Code::OpaqueViolation,
            Kind::NoClause {
                of: Clauses::Function(signature, _),
                ..
            } if signature.is_callback => Code::CallbackMismatch,
            Kind::NoClause {
                of: Clauses::Helper(_),
                ..
            }
            | Kind::LeftOut {
                of: Clauses::Helper(_),
                ..
            } => Code::BadArgument,
            Kind::CannotMatch(_) | Kind::NoClause { .. } | Kind::NoField { .. } => Code::BadMatch,
            Kind::LeftOut { .. } => Code::NonExhaustive,
            Kind::AbsentKey { .. } => Code::AbsentKey,
            Kind::NotAModule { .. }
            | Kind::NoElement { .. }
            | Kind::NoListKey(_)
            | Kind::NotAServer(_)
            | Kind::UnknownParameters(_) => Code::BadArgument,
            Kind::UndefinedFunction { .. } => Code::UndefinedFunction,
            Kind::UntestedCallback(_) => Code::OptionalCallback,
            Kind::Misuse(misuse) => misuse.code(),
            Kind::Server(fault) => fault.code(),
            Kind::Declaration(defect) => code_of(defect),
            Kind::InHelper(_, _, inner) | Kind::InClosure(_, inner) | Kind::InFold(_, inner) => {
                inner.code()
            }
            Kind::NeededBy(demand, _) => demand.code(),
        }
    }
}

impl<'a> Finding<'a> {
    pub fn new(span: Span, kind: Kind<'a>, mode: Mode) -> Self {
        Finding {
            span,
            kind,
            mode,
            is_conditional: false,
            reach: Reach::Reachable,
            value_spec: None,
            is_declared: false,
            latent: None,
            chosen_by: ChosenBy::World,
            suppression: None,
        }
    }

    pub fn is_shown(&self) -> bool {
        self.suppression.is_none() && self.reach == Reach::Reachable
    }

    /// Whether it shows its expression to be wrong, so that inference should not trust that expression.
    /// One that may be hidden must not hide others.
    pub fn counts(&self) -> bool {
        self.is_shown() && self.kind.outcome().is_none()
    }

    /// Findings with one identity count as one.
    pub fn identity(&self) -> (u32, Code) {
        (self.span.id, self.kind.code())
    }
}

pub(crate) fn code_of(defect: &Defect) -> Code {
    use Defect::*;
    match defect {
        UnknownModule(_)
        | UnknownType { .. }
        | PrivateType { .. }
        | UnknownName(_)
        | NoMember { .. }
        | WhoseType { .. }
        | OnlyInCallbacks { .. }
        | Undefined(_)
        | NotABehaviour(_) => Code::UnknownType,
        NotOneModule { .. }
        | WrongModule { .. }
        | BoundIsNoModule(..)
        | LaterParam(_)
        | ArityClash { .. }
        | OuterParam(_) => Code::BadInstantiation,
        NotInstantiable(_)
        | MissingParam { .. }
        | UnknownParam { .. }
        | RepeatedParam(_)
        | ArgumentsBeforeLastSegment => Code::BadInstantiation,
        UnownedParam { .. } | AmbiguousParam { .. } | BoundTwice { .. } => Code::BadInstantiation,
        ClosedStruct => Code::ClosedStruct,
        Stratification(_) => Code::Stratification,
        Cyclic(..) | RecursiveBound(_) => Code::CyclicType,
        MissingCallback { .. } => Code::MissingCallback,
        CallbackMismatch { .. } => Code::CallbackMismatch,
        MissingType { .. } | MissingSubmodule { .. } => Code::MissingMember,
        MemberArity { .. } | MemberDiffers { .. } | SubmoduleDiffers { .. } => Code::MemberMismatch,
        Conflict { .. } => Code::BehaviourConflict,
    }
}

pub(crate) fn mark_conditional(findings: &mut [Finding<'_>]) {
    findings
        .iter_mut()
        .for_each(|finding| finding.is_conditional = true);
}
