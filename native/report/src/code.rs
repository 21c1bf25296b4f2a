//! The table of codes. Each code is declared here once; its examples are in `examples/`.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Warning,
    Error,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// One row of the table.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Explanation {
    pub name: &'static str,
    /// Under strict rules. Under plain rules every finding is a warning.
    pub severity: Severity,
    pub summary: &'static str,
    pub details: &'static str,
    pub wrong: &'static str,
    pub right: &'static str,
}

macro_rules! codes {
    ($($variant:ident, $name:literal, $severity:ident, $summary:literal, $details:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Code {
            $(#[serde(rename = $name)] $variant,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            pub fn explanation(self) -> Explanation {
                match self {
                    $(Code::$variant => Explanation {
                        name: $name,
                        severity: Severity::$severity,
                        summary: $summary,
                        details: $details,
                        wrong: include_str!(concat!("../examples/", $name, ".wrong.ex")),
                        right: include_str!(concat!("../examples/", $name, ".right.ex")),
                    },)*
                }
            }
        }
    };
}

impl Code {
    pub fn name(self) -> &'static str {
        self.explanation().name
    }

    /// The default, which a project's settings may change.
    pub fn severity(self, strict: bool) -> Severity {
        if strict {
            self.explanation().severity
        } else {
            Severity::Warning
        }
    }
}

codes! {
    BadReturn, "bad-return", Error,
    "A result does not fit the function's spec or, without one, its callback.",
    "Each clause and branch is judged on its own, so one good branch does not make up for a bad one. \
     An `if` without `else` also returns `nil`. Change the result, or widen the spec.";

    BadArgument, "bad-argument", Error,
    "An argument, an operand or a called value does not fit.",
    "In plain mode the value can never have the type that the function takes. In strict mode it \
     may fail to: match on the value first, to rule out what the function does not take.";

    BadMatch, "bad-match", Error,
    "A pattern in `=` cannot match, or a field is not there.",
    "A match that may succeed is accepted, since it states what you expect. This one fails on \
     every value of the type.";

    NonExhaustive, "non-exhaustive", Warning,
    "Clauses leave out a value of a known type.",
    "The message shows a value that no clause takes. In plain code it is one that a function writes \
     or declares, and the message names that function. Add a clause for it, or narrow the spec.";

    UnreachableClause, "unreachable-clause", Warning,
    "A clause, a branch or a guard can never be taken, or a comparison is always false.",
    "Most often the pattern is misspelt or out of date, or a more general clause stands above it. A \
     last catch-all is not reported, nor what a macro wrote, nor a branch that a constant rules out.";

    AbsentKey, "absent-key", Warning,
    "A key is looked up that the map or keyword list cannot have.",
    "The lookup always gives its default, or raises. Fix the key, or add it to the type. In plain \
     code the key must look like a typo: a string among atoms, an atom among strings, or a \
     misspelt field of a struct.";

    ClosedStruct, "closed-struct", Warning,
    "A map type is meant as any struct, but allows none of a struct's fields.",
    "A map type is closed: `%{__struct__: atom()}` has that one key and no other. Melix reads it as \
     open, so that its uses draw no findings. Write `struct()`, or add `optional(atom()) => term()`.";

    OpaqueViolation, "opaque-violation", Error,
    "Code looks into, or builds, another module's opaque type.",
    "Only the module that declares an `@opaque` type may rely on its definition. Elsewhere, store \
     the value, compare it, or pass it to that module's functions.";

    UndefinedFunction, "undefined-function", Error,
    "A module value's type has no such function.",
    "Through a value of type `behaviour(B)` only the callbacks of `B` can be called, whatever \
     else a given implementation defines.";

    OptionalCallback, "optional-callback", Error,
    "An optional callback is called without a test.",
    "Strict mode only. An implementation may leave the callback out, so test for it with \
     `function_exported?/3` first.";

    MissingCallback, "missing-callback", Error,
    "A module has no public function for a mandatory callback.",
    "Define it with `def`, at the callback's arity. A `defp` does not count.";

    CallbackMismatch, "callback-mismatch", Error,
    "A spec or a function's heads are at odds with the callback.",
    "Callers know only the callback. An implementation may take more and return less than the \
     callback says, and not the other way round.";

    MissingMember, "missing-member", Error,
    "A module does not define a behaviour's member type or submodule.",
    "Each `@opaque t` of a behaviour needs an `@opaque` or a `@type` of that name in the \
     implementation, and each `@submodule` a nested module.";

    MemberMismatch, "member-mismatch", Error,
    "A member type or submodule is at odds with the behaviour.",
    "An implementation inherits the behaviour's `@type`s. One that it repeats must be \
     equivalent, and an abstract type must be defined at the same arity.";

    BehaviourConflict, "behaviour-conflict", Error,
    "Two behaviours of one module share a callback or a member type.",
    "One definition cannot serve two contracts. Rename the member, or implement each behaviour \
     in a module of its own.";

    BadInstantiation, "bad-instantiation", Error,
    "A parameter is missing, unknown, repeated, ambiguous or misplaced.",
    "`B[x: t]` gives each `@param` without a default exactly once, on the last segment of the \
     path. A module parameter gets one module, of its type, and an instance that fills it in may \
     not end with two functions of one name and arity.";

    UnknownType, "unknown-type", Error,
    "A path or a name leads nowhere, or to a private type.",
    "The module must exist and declare the type, at that arity, with `@type` or `@opaque`. In \
     strict code a behaviour's abstract type must say whose it is, as `m.t` does.";

    CyclicType, "cyclic-type", Error,
    "A type is recursive in a way that describes no set of values.",
    "Every cycle must pass through a tuple, a list, a map, a function or an opaque type, must \
     keep its type arguments as they are, and may not pass through an instantiation.";

    Stratification, "stratification", Error,
    "A module-system type stands inside a simple type.",
    "`like`, `forall` and dependent functions may be arguments and results of specs. They may not \
     stand in a union, a tuple, a list, a map or a `@type`. `behaviour(B)` may.";

    TooComplex, "too-complex", Error,
    "A limit was reached, so this was not checked.",
    "The limits count steps and levels, so they are the same on every machine, and they lie far \
     above ordinary code. Split the function or the type.";

    UnusedIgnore, "unused-ignore", Warning,
    "A `# melix:ignore` comment silences nothing.",
    "The comment names one or more codes, and stands on the finding's line or on the line above. \
     Remove it once the finding is gone, so that it cannot hide a new one. A needless comment on a \
     call, a field or a clause's head is only a risk, with a note on standard error, since an \
     earlier Melix may have reported a false positive there.";
}
