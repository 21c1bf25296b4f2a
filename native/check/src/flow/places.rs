//! Expressions that a test can narrow: a variable, or a field or an element of one.

use crate::checker::Checker;
use melix_syntax::ir::{Atom, Expr, ExprKind, Literal, PatternKind, VarId};
use melix_types::Ty;
use smallvec::SmallVec;

/// A test on `elem/2` speaks of tuples up to this size, and says nothing of larger ones.
const MAX_TESTED_TUPLE: usize = 24;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub variable: VarId,
    /// From the innermost part out.
    steps: SmallVec<[Step; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Step {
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

pub(crate) fn literal_atom(expr: &Expr) -> Option<Atom> {
    match expr.kind {
        ExprKind::Literal(Literal::Atom(atom)) => Some(atom),
        _ => None,
    }
}

pub(crate) fn literal_integer(expr: &Expr) -> Option<i128> {
    match expr.kind {
        ExprKind::Literal(Literal::Integer(value)) => Some(value),
        _ => None,
    }
}

/// The module, the name and the arguments of a call to a literal module.
pub(crate) fn static_call(expr: &Expr) -> Option<(&'static str, &'static str, &[Expr])> {
    let ExprKind::RemoteCall { module, name, args } = &expr.kind else {
        return None;
    };
    Some((literal_atom(module)?.as_str(), name.as_str(), args))
}

pub(crate) fn place_of(expr: &Expr) -> Option<Place> {
    let inside = |base: &Expr, step| {
        place_of(base).map(|mut place| {
            place.steps.insert(0, step);
            place
        })
    };
    match &expr.kind {
        ExprKind::Var(variable) => Some(Place {
            variable: *variable,
            steps: SmallVec::new(),
        }),
        ExprKind::Field { base, name } => inside(base, Step::Field(*name)),
        ExprKind::Match(pattern, value) => match pattern.kind {
            PatternKind::Bind(variable) => Some(Place {
                variable,
                steps: SmallVec::new(),
            }),
            _ => place_of(value),
        },
        _ => match static_call(expr)? {
            ("erlang", "map_get", [key, map]) => inside(map, Step::Field(literal_atom(key)?)),
            ("erlang", "element", [index, tuple]) => inside(
                tuple,
                Step::Element(
                    usize::try_from(literal_integer(index)?)
                        .ok()?
                        .checked_sub(1)?,
                ),
            ),
            _ => None,
        },
    }
}

impl Checker<'_, '_> {
    /// The values of the place's variable that have a value of `ty` at the place.
    pub fn around(&self, place: &Place, ty: Ty, certainty: Certainty) -> Ty {
        let types = self.types;
        place.steps.iter().fold(ty, |inner, &step| match step {
            Step::Field(name) if certainty == Certainty::Surely => {
                types.open_map([(types.atom(name), inner)])
            }
            // On a module, `value.name` is a call, which tells nothing about the module.
            Step::Field(name) => match self
                .frame
                .type_of(place.variable)
                .is_some_and(|ty| self.may_be_module(ty))
            {
                true => Ty::TERM,
                false => types.open_map([(types.atom(name), inner)]),
            },
            Step::Element(index) => {
                let with = |element: Ty| {
                    let of_size = |size| {
                        types.tuple(&Vec::from_iter(
                            (0..size).map(|at| if at == index { element } else { Ty::TERM }),
                        ))
                    };
                    types.union((index.saturating_add(1)..=MAX_TESTED_TUPLE).map(of_size))
                };
                if certainty == Certainty::Surely {
                    with(inner)
                } else {
                    types.or(with(inner), types.minus(Ty::TUPLE, with(Ty::TERM)))
                }
            }
        })
    }

    fn may_be_module(&self, ty: Ty) -> bool {
        let is_module = |member: &melix_types::Member<'_>| match member.form() {
            Some(melix_types::Form::Atom(atom)) => melix_modules::is_alias(*atom),
            None => member.is_dynamic(),
            form => form == Some(&melix_types::Form::AnyAtom),
        };
        self.types.members(ty).iter().any(is_module)
    }
}
