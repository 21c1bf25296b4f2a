//! Function bodies.

use super::{Atom, Key, Literal, ModuleExpr, Pattern, Segment, Span, TypeExpr};

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// In source order.
    pub functions: Vec<Function>,
    /// Functions that could not be lowered.
    pub refused: Vec<Refused>,
    /// The name of each form that this release does not know, once, with the line of its first use.
    pub unknown_forms: Vec<(String, u32)>,
    /// The modules that its compiled code calls by name.
    pub called_modules: Vec<Atom>,
    /// The modules that `@compile {:no_warn_undefined, ...}` names. `None` stands for all.
    pub may_lack_functions: Vec<Option<Atom>>,
    /// Each option of `@dialyzer`, with the function that it is for. `None` stands for all.
    pub dialyzer_options: Vec<(Atom, Option<Key>)>,
}

#[derive(Clone, Debug)]
pub struct Refused {
    pub key: Key,
    pub line: u32,
    /// True when a limit was reached; false when the debug info is malformed.
    pub too_complex: bool,
    pub reason: String,
}

/// A macro is the function `MACRO-name`, whose first argument binds `__CALLER__`.
#[derive(Clone, Debug)]
pub struct Function {
    pub key: Key,
    pub public: bool,
    pub clauses: Vec<FunctionClause>,
}

#[derive(Clone, Debug)]
pub struct FunctionClause {
    pub clause: Clause,
    /// The names of the variables, by `VarId`.
    pub variables: Vec<Atom>,
    /// The module whose macro defined this clause.
    pub defined_by: Option<Atom>,
    /// Under `location: :keep` and `@file`: the file that the lines inside this clause belong to.
    pub kept_file: Option<String>,
    /// Under `location: :keep`, the line of the `def` in that file; the clause's span has that of the macro's use.
    pub kept_line: u32,
    /// Modules whose macros left a mark inside the clause, each with the line; `Kernel`'s aside.
    pub macros: Vec<(u32, Atom)>,
    /// The variables that those macros wrote.
    pub macro_variables: Vec<VarId>,
}

/// One binding of a variable, numbered from 0 in each function clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VarId(pub u32);

#[derive(Clone, Debug)]
pub struct Clause {
    pub span: Span,
    pub head: Head,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Head {
    pub patterns: Vec<Pattern>,
    /// Alternatives: `when a when b`.
    pub guards: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    Var(VarId),
    Tuple(Vec<Expr>),
    /// `[]` has no items.
    List {
        items: Vec<Expr>,
        tail: Option<Box<Expr>>,
    },
    /// `name` is set for `%Name{}` alone: a struct that the compiler inlined has a `:__struct__` entry.
    Map {
        name: Option<Atom>,
        base: Option<Box<Expr>>,
        entries: Vec<(Expr, Expr)>,
    },
    Bits(Vec<Segment<Expr>>),
    /// Never empty.
    Block(Vec<Expr>),
    Match(Box<Pattern>, Box<Expr>),
    /// `if` and `unless`; a missing branch is `nil`. `!x` is `if x, do: false, else: true`.
    If {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// `&&` and `||`; with `boolean`, `and` and `or` (`andalso` and `orelse`), in guards too.
    Logic {
        op: LogicOp,
        boolean: bool,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    Case {
        subject: Box<Expr>,
        clauses: Vec<Clause>,
    },
    Cond(Vec<(Expr, Expr)>),
    With {
        steps: Vec<Step>,
        body: Box<Expr>,
        otherwise: Option<Vec<Clause>>,
    },
    For(Box<For>),
    Try(Box<Try>),
    /// `after` holds the timeout and the body.
    Receive {
        clauses: Vec<Clause>,
        after: Option<Box<(Expr, Expr)>>,
    },
    Fn(Vec<Clause>),
    /// `super` too.
    LocalCall {
        name: Atom,
        args: Vec<Expr>,
    },
    RemoteCall {
        module: Box<Expr>,
        name: Atom,
        args: Vec<Expr>,
    },
    /// `base.name` without parentheses, where `base` is no literal atom.
    Field {
        base: Box<Expr>,
        name: Atom,
    },
    Apply {
        fun: Box<Expr>,
        args: Vec<Expr>,
    },
    LocalCapture(Key),
    RemoteCapture {
        module: Box<Expr>,
        key: Key,
    },
    Assume {
        value: Box<Expr>,
        ty: Box<TypeExpr>,
    },
    /// `typed(value, ty, a: var)`
    Typed {
        value: Box<Expr>,
        ty: Box<TypeExpr>,
        vars: Box<[(Atom, Option<TypeExpr>)]>,
    },
    /// `instance(M[x: t])`: `value` is the module, and `written` the whole argument.
    Instance {
        value: Box<Expr>,
        written: Box<ModuleExpr>,
    },
    /// A value with no type of its own: `__STACKTRACE__`, an inlined pid, an unknown form.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogicOp {
    And,
    Or,
}

/// A step of `with` or `for`.
#[derive(Clone, Debug)]
pub enum Step {
    /// `pattern when guard <- source`
    Draw { head: Head, source: Expr },
    /// `<<pattern <- source>>`
    DrawBits { pattern: Pattern, source: Expr },
    /// In `for`, a filter.
    Eval(Expr),
}

#[derive(Clone, Debug)]
pub struct For {
    pub steps: Vec<Step>,
    pub body: ForBody,
}

#[derive(Clone, Debug)]
pub enum ForBody {
    Collect { body: Expr, into: Option<Expr> },
    Reduce { initial: Expr, clauses: Vec<Clause> },
}

#[derive(Clone, Debug)]
pub struct Try {
    pub body: Expr,
    pub rescues: Vec<Rescue>,
    /// Each has two patterns: the kind and the value.
    pub catches: Vec<Clause>,
    pub otherwise: Option<Vec<Clause>>,
    pub after: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Rescue {
    pub variable: Option<VarId>,
    /// Empty for any exception.
    pub exceptions: Vec<Atom>,
    pub body: Expr,
}
