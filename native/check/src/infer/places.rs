//! Expressions that a test can narrow: a variable, or a field or an element of one.

use crate::written::{literal_atom, literal_integer, static_call};
use melix_syntax::ir::{Atom, Expr, ExprKind, PatternKind, VarId};
use smallvec::SmallVec;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct VariablePart {
    pub variable: VarId,
    /// From the innermost part out.
    pub steps: SmallVec<[Selector; 2]>,
}

impl VariablePart {
    pub fn of(variable: VarId) -> Self {
        let steps = SmallVec::new();
        VariablePart { variable, steps }
    }

    pub fn inside(mut self, step: Selector) -> Self {
        self.steps.insert(0, step);
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selector {
    Field(Atom),
    Element(usize),
}

/// Whether a type holds all values that may pass a test, or only those that surely do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Certainty {
    Surely,
    Possibly,
    /// As `Possibly`, but a test that types cannot decide takes its whole kind of value.
    Covering,
}

pub(crate) fn place_of(expr: &Expr) -> Option<VariablePart> {
    let inside = |base: &Expr, step| Some(place_of(base)?.inside(step));
    match &expr.kind {
        ExprKind::Var(variable) => Some(VariablePart::of(*variable)),
        ExprKind::Field { base, name } => inside(base, Selector::Field(*name)),
        ExprKind::Match(pattern, value) => match pattern.kind {
            PatternKind::Bind(variable) => Some(VariablePart::of(variable)),
            _ => place_of(value),
        },
        _ => match static_call(expr)? {
            ("erlang", "map_get", [key, map]) => inside(map, Selector::Field(literal_atom(key)?)),
            ("erlang", "element", [index, tuple]) => inside(
                tuple,
                Selector::Element(
                    usize::try_from(literal_integer(index)?)
                        .ok()?
                        .checked_sub(1)?,
                ),
            ),
            _ => None,
        },
    }
}
