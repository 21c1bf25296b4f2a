//! Types as trees, which both the algebra and the model read.

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    None,
    Term,
    Atom(&'static str),
    AnyAtom,
    Range(i128, i128),
    Float,
    Pid,
    Port,
    Reference,
    Nil,
    Bits(u64, u64),
    Tuple(Vec<Expr>),
    AnyTuple,
    Cons(Box<Expr>, Box<Expr>),
    /// An element and an end.
    Chain(Box<Expr>, Box<Expr>),
    Map(Vec<Field>, Vec<(Expr, Expr)>),
    Arrow(Vec<Expr>, Box<Expr>),
    AnyFun,
    Variable(u32),
    /// One of the definitions that come with the type.
    Alias(u32),
    Dynamic(Box<Expr>),
    Or(Box<Expr>, Box<Expr>),
    And(Box<Expr>, Box<Expr>),
    Minus(Box<Expr>, Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub key: Expr,
    pub value: Expr,
    pub required: bool,
}

pub const INTEGER: Expr = Expr::Range(i128::MIN, i128::MAX);

pub fn or(left: Expr, right: Expr) -> Expr {
    Expr::Or(left.into(), right.into())
}

pub fn and(left: Expr, right: Expr) -> Expr {
    Expr::And(left.into(), right.into())
}

pub fn minus(left: Expr, right: Expr) -> Expr {
    Expr::Minus(left.into(), right.into())
}

impl Expr {
    /// The operands of a connective, or the types of a constructor's parts.
    pub fn children(&self) -> Vec<&Expr> {
        match self {
            Expr::Tuple(parts) => parts.iter().collect(),
            Expr::Cons(a, b)
            | Expr::Chain(a, b)
            | Expr::Or(a, b)
            | Expr::And(a, b)
            | Expr::Minus(a, b) => vec![a, b],
            Expr::Map(fields, domains) => fields
                .iter()
                .map(|field| &field.value)
                .chain(domains.iter().map(|domain| &domain.1))
                .collect(),
            Expr::Arrow(params, result) => params.iter().chain([&**result]).collect(),
            Expr::Dynamic(inner) => vec![inner],
            _ => vec![],
        }
    }
}
