//! The table of codes; findings as data to text, JSON and SARIF.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Code {
    BadReturn,
    BadArgument,
    BadMatch,
    NonExhaustive,
    OpaqueViolation,
    UndefinedFunction,
    OptionalCallback,
    MissingCallback,
    CallbackMismatch,
    MissingMember,
    MemberMismatch,
    BehaviourConflict,
    BadInstantiation,
    UnknownType,
    CyclicType,
    Stratification,
    TooComplex,
    UnusedIgnore,
}
