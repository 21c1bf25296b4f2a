//! What inference tells the rules: what a place has, and what it asks.

use crate::call::Call;
use crate::condition::Reach;
use crate::demand::{Callee, Clauses, Demand, Sink};
use crate::finding::{Accumulator, Finding, Unmatched};
use crate::misuse::Misuse;
use crate::provenance::{Basis, Outcome};
use crate::server_fault::ServerFault;
use crate::summary::{ClauseSummary, Precondition};
use crate::value::Value;
use melix_modules::{Defect, Signature};
use melix_syntax::ir::Span;
use melix_syntax::ir::{Atom, Clause, Expr, Key, Pattern};
use melix_types::{Member, Ty};

pub(crate) enum Observation<'o, 'a> {
    /// A value goes where a type is wanted.
    Use(Use<'o, 'a>),
    /// The same, where solving has already shown that it does not fit.
    Refused(Use<'o, 'a>),
    /// A map must have these keys, with these values.
    Fields {
        base: Ty,
        needed: &'o [(Ty, Ty)],
    },
    /// `base.name`
    Field {
        base: Ty,
        name: Atom,
    },
    /// A key is looked up in maps or keyword lists that may have the keys `known`.
    Key {
        container: Ty,
        key: Ty,
        known: Ty,
    },
    /// An index into `tuples`, of which `long_enough` have it.
    Element {
        tuples: Ty,
        long_enough: Ty,
        index: usize,
    },
    /// `pattern = subject`, which takes the part `matched`.
    Match {
        sides: Unmatched,
        matched: Ty,
    },
    /// All that the pattern may match of the subject is opaque.
    OpaqueMatch {
        pattern: &'o Pattern,
        subject: Ty,
    },
    /// The pattern may match this much of the subject, some of which is not opaque.
    OpaqueAmong {
        pattern: &'o Pattern,
        subject: Ty,
    },
    /// A guard reads a part or a measure of the subject, which it takes for a `read_as`.
    GuardReads {
        subject: Ty,
        read_as: Ty,
    },
    /// What is wrong in a `fn` at the types that it gets here, and not on its own.
    ClosureUse(&'o [Finding<'a>]),
    /// What is wrong in a fold's function with one of the accumulators that it gets.
    Accumulator {
        accumulator: Accumulator,
        findings: &'o [Finding<'a>],
        /// What is wrong whatever the accumulator, and so comes from the elements.
        with_any: &'o [Finding<'a>],
    },
    /// `%{base | key => value}`, with a key that is no literal.
    UpdatedKey {
        base: Ty,
        key: Ty,
    },
    Clauses(Coverage<'o, 'a>),
    /// These functions are called with so many arguments.
    Applied {
        functions: Ty,
        arity: usize,
    },
    /// A call has nothing sure to go to.
    Missing(Missing<'a>),
    /// These modules are started as servers.
    Started(&'o [Member<'a>]),
    /// A library knows that its framework refuses this.
    Misuse(Misuse<'a>),
    /// OTP refuses this message or this child.
    Server(ServerFault),
    /// A type that is written in a body has no meaning.
    WrittenType(Defect),
    /// A call to a function of a named module, before its signature is looked at.
    Call {
        module: Atom,
        key: Key,
        call: Call<'o, 'a>,
    },
    /// A call to a function with a summary, of whose clauses the arguments may enter those `reached`.
    SummaryCall {
        module: Atom,
        key: Key,
        callee: Callee,
        args: &'o [Value<'a>],
        all: &'o [ClauseSummary<Ty>],
        reached: &'o [&'o ClauseSummary<Ty>],
    },
    /// An argument meets a precondition that holds in only some runs of the callee.
    Precondition {
        value: &'o Value<'a>,
        precondition: &'o Precondition,
        demand: Demand<'a>,
        reach: Reach,
    },
    /// A struct is made from a keyword list or a map.
    Filled {
        name: Atom,
        fields: &'o Value<'a>,
    },
    /// A variable was used as the first type on `line`, and is now used as the second.
    UsedTwice {
        name: Atom,
        wants: [Ty; 2],
        line: u32,
    },
    /// Values of this type are sorted as `<` orders them.
    Sorted(Ty),
    /// These outcomes get to a place.
    Outcomes {
        outcomes: &'o [Outcome],
        at: Sink<'a>,
    },
    Dead(Dead<'o, 'a>),
    /// A function without a spec, with its findings at this call's types and on its own.
    HelperCall {
        key: Key,
        args: &'o [Value<'a>],
        at_types: &'o [Finding<'a>],
        alone: &'o [Finding<'a>],
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Use<'o, 'a> {
    pub value: &'o Value<'a>,
    pub want: Ty,
    pub demand: Demand<'a>,
    /// The value is what a `fn` returns.
    pub of_lambda: bool,
}

/// Clauses, and what they get.
pub(crate) struct Coverage<'o, 'a> {
    pub subjects: &'o [Ty],
    pub reached: usize,
    pub of: Clauses<'a>,
    /// What the clauses take, where each row of their patterns is first changed by the argument.
    pub covered: &'o dyn Fn(&ChangeRow<'_>) -> Ty,
    /// All that they may take, as tuples.
    pub taken: &'o dyn Fn() -> Ty,
}

pub(crate) type ChangeRow<'c> = dyn Fn(&[Ty]) -> crate::fit::Row + 'c;

#[derive(Clone, Copy)]
pub(crate) enum Missing<'a> {
    /// `is_literal` if the call names the module; `is_tested` after `function_exported?/3`.
    Function {
        module: Member<'a>,
        key: Key,
        is_literal: bool,
        is_tested: bool,
    },
    OptionalCallback(Signature<'a>),
    Module {
        value: Member<'a>,
        key: Key,
    },
}

/// A clause that no value of its subjects reaches.
pub(crate) struct DeadClause<'o> {
    pub clause: &'o Clause,
    pub sides: Unmatched,
    /// For each pattern, what comes to it and what it takes.
    pub subjects: &'o [Ty],
    pub takes: &'o [Ty],
    /// What the subjects' types rest on.
    pub basis: Basis,
    pub is_last: bool,
    /// The subject is what a call gave, and not a variable's or a field's value.
    pub is_of_call: bool,
    /// The subjects are what the calls of this private function pass.
    pub of_calls: Option<Key>,
}

/// Code that may never run.
pub(crate) enum Dead<'o, 'a> {
    Clause(DeadClause<'o>),
    /// An earlier clause takes all that this one would.
    Hidden {
        by: Span,
    },
    /// A `<-` of a `with` or a `for` never matches.
    Step {
        form: &'static str,
        sides: Unmatched,
        is_build_dependent: bool,
    },
    /// A guard, or a side of its `or`, holds for no value.
    Guard,
    /// Branches hang on this condition.
    Branch {
        condition: &'o Value<'a>,
        test: Conditional,
        /// What runs if it holds, and what runs if not.
        arms: [Option<&'o Expr>; 2],
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conditional {
    /// `if`, `unless`, `cond` or `!`.
    If,
    /// Of a `for`, or of `Enum.filter/2` and its kin.
    Filter,
    /// `&&` or `||`.
    Default,
}
