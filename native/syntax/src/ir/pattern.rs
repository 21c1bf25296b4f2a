//! Patterns, and the segments that they share with bitstring expressions.

use super::{Atom, Expr, Span, VarId};

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    /// The first mention of a variable in a head.
    Bind(VarId),
    /// `^x`, and each further mention of a variable in a head.
    Pin(VarId),
    Literal(Literal),
    Tuple(Vec<Pattern>),
    /// `[]` has no items. `'ab' ++ rest` is lowered to this too.
    List {
        items: Vec<Pattern>,
        tail: Option<Box<Pattern>>,
    },
    /// A struct pattern has a first entry for `:__struct__`, and `is_struct`.
    Map {
        entries: Vec<(Pattern, Pattern)>,
        is_struct: bool,
    },
    Bits(Vec<Segment<Pattern>>),
    /// `left = right`
    Both(Box<Pattern>, Box<Pattern>),
    /// A form from a newer Elixir. It may match anything, and its variables are `dynamic()`.
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Atom(Atom),
    /// With its sign folded in. Saturates at the limits of `i128`.
    Integer(i128),
    Float(f64),
    Binary(Box<[u8]>),
}

#[derive(Clone, Debug)]
pub struct Segment<T> {
    pub value: T,
    pub kind: SegmentKind,
    /// In units. A literal string, as in `"ab"::utf8`, is a `Binary` segment of its encoded bytes.
    pub size: Option<Box<Expr>>,
    /// In bits; the kind's default where none was written.
    pub unit: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SegmentKind {
    Integer {
        signed: bool,
    },
    Float,
    Binary,
    Bitstring,
    /// `utf8`, `utf16` or `utf32`
    Codepoint {
        min_bits: u32,
    },
}
