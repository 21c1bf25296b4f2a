//! The calls that test one value, and what each answer tells about it.

use crate::infer::state::Inference;
use crate::written::{literal_atom, literal_integer, static_call};
use melix_modules::Head;
use melix_syntax::ir::{Expr, ExprKind, Key, Literal};
use melix_types::{Field, Ty};

/// Tuples of more elements than this are not told apart by `tuple_size/1`.
const MAX_TUPLE_SIZE: i128 = 256;

/// For values outside both types the test raises.
#[derive(Clone, Copy)]
pub(crate) struct TestOf<'a> {
    pub subject: &'a Expr,
    pub may_pass: Ty,
    pub may_fail: Ty,
}

impl TestOf<'_> {
    fn negated(self) -> Self {
        TestOf {
            may_pass: self.may_fail,
            may_fail: self.may_pass,
            ..self
        }
    }
}

/// The type that a function of `:erlang` with one argument tests for.
pub(crate) fn type_tested_by(name: &str) -> Option<Ty> {
    Some(match name {
        "is_atom" => Ty::ATOM,
        "is_binary" => Ty::BINARY,
        "is_bitstring" => Ty::BITSTRING,
        "is_boolean" => Ty::BOOLEAN,
        "is_float" => Ty::FLOAT,
        "is_function" => Ty::FUN,
        "is_integer" => Ty::INTEGER,
        "is_list" => Ty::LIST,
        "is_map" => Ty::MAP,
        "is_number" => Ty::NUMBER,
        "is_pid" => Ty::PID,
        "is_port" => Ty::PORT,
        "is_reference" => Ty::REFERENCE,
        "is_tuple" => Ty::TUPLE,
        _ => return None,
    })
}

impl<'a> Inference<'_, 'a> {
    pub fn test_in(&self, expr: &'a Expr) -> Option<TestOf<'a>> {
        let types = self.types;
        let exactly = |subject, ty| {
            Some(TestOf {
                subject,
                may_pass: ty,
                may_fail: types.minus(Ty::TERM, ty),
            })
        };
        match static_call(expr)? {
            ("erlang", "is_function", [subject, arity]) => match literal_integer(arity) {
                Some(arity @ 0..=255) => exactly(subject, types.fun_of_arity(arity as usize)),
                _ => Some(TestOf {
                    subject,
                    may_pass: Ty::FUN,
                    may_fail: Ty::TERM,
                }),
            },
            ("erlang", "is_integer", [subject, low, high]) => {
                match literal_integer(low).zip(literal_integer(high)) {
                    Some((low, high)) => exactly(subject, types.range(low, high)),
                    None => Some(TestOf {
                        subject,
                        may_pass: Ty::INTEGER,
                        may_fail: Ty::TERM,
                    }),
                }
            }
            ("erlang", "is_map_key", [key, subject])
            | ("maps", "is_key", [key, subject])
            | ("Elixir.Map", "has_key?", [subject, key]) => {
                let Some(key) = literal_atom(key).map(|key| types.atom(key)) else {
                    return Some(TestOf {
                        subject,
                        may_pass: Ty::MAP,
                        may_fail: Ty::MAP,
                    });
                };
                let without = types.map(
                    [Field {
                        key,
                        value: Ty::NONE,
                        required: false,
                    }],
                    &[(Ty::TERM, Ty::TERM)],
                );
                Some(TestOf {
                    subject,
                    may_pass: types.open_map([(key, Ty::TERM)]),
                    may_fail: without,
                })
            }
            ("erlang", "function_exported", [subject, name, arity]) => {
                let key = Key::new(
                    literal_atom(name)?,
                    usize::try_from(literal_integer(arity)?).ok()?,
                );
                Some(TestOf {
                    subject,
                    may_pass: self.scope.name(Head::Exports(key), &[]),
                    may_fail: Ty::TERM,
                })
            }
            ("lists", "member", [subject, list]) | ("Elixir.Enum", "member?", [list, subject]) => {
                let ExprKind::List { items, tail: None } = &list.kind else {
                    return None;
                };
                let constants: Vec<(Ty, Ty)> = items
                    .iter()
                    .map(|item| self.constant(item, true))
                    .collect::<Option<_>>()?;
                let surely = types.union(constants.iter().map(|constant| constant.1));
                Some(TestOf {
                    subject,
                    may_pass: types.union(constants.iter().map(|constant| constant.0)),
                    may_fail: types.minus(Ty::TERM, surely),
                })
            }
            ("Elixir.Enum", "empty?", [subject]) => Some(TestOf {
                subject,
                may_pass: types.minus(Ty::TERM, Ty::CONS),
                may_fail: types.minus(Ty::TERM, Ty::EMPTY_LIST),
            }),
            ("erlang", operator, [left, right]) => self.comparison(operator, left, right),
            ("erlang", name, [subject]) => exactly(subject, type_tested_by(name)?),
            _ => None,
        }
    }

    fn comparison(&self, operator: &str, left: &'a Expr, right: &'a Expr) -> Option<TestOf<'a>> {
        let equal = |is_exact| {
            self.equality(left, right, is_exact)
                .or_else(|| self.equality(right, left, is_exact))
        };
        let less = |small: &'a Expr, large: &'a Expr| match (
            literal_integer(small),
            literal_integer(large),
        ) {
            (_, Some(limit)) => Some(self.below(small, limit)),
            (Some(limit), _) => Some(self.below(large, limit.checked_add(1)?).negated()),
            _ => None,
        };
        match operator {
            "=:=" => equal(true),
            "==" => equal(false),
            "=/=" => equal(true).map(TestOf::negated),
            "/=" => equal(false).map(TestOf::negated),
            "<" => less(left, right),
            ">" => less(right, left),
            ">=" => less(left, right).map(TestOf::negated),
            "=<" => less(right, left).map(TestOf::negated),
            _ => None,
        }
    }

    /// The values that may equal a constant, and those that surely do.
    fn constant(&self, expr: &Expr, is_exact: bool) -> Option<(Ty, Ty)> {
        let types = self.types;
        let both = |ty| Some((ty, ty));
        match &expr.kind {
            ExprKind::Literal(Literal::Atom(atom)) => both(types.atom(*atom)),
            ExprKind::Literal(Literal::Integer(i128::MIN | i128::MAX)) => None,
            ExprKind::Literal(Literal::Integer(value)) => {
                let ty = types.range(*value, *value);
                Some((
                    if is_exact {
                        ty
                    } else {
                        types.or(ty, Ty::FLOAT)
                    },
                    ty,
                ))
            }
            ExprKind::Literal(Literal::Float(_)) => {
                Some((if is_exact { Ty::FLOAT } else { Ty::NUMBER }, Ty::NONE))
            }
            ExprKind::Literal(Literal::Binary(bytes)) if bytes.is_empty() => both(types.bits(0, 0)),
            ExprKind::Literal(Literal::Binary(_)) => Some((Ty::BINARY, Ty::NONE)),
            ExprKind::List { items, .. } if items.is_empty() => both(Ty::EMPTY_LIST),
            ExprKind::Tuple(elements) => {
                let (maybe, surely): (Vec<Ty>, Vec<Ty>) = elements
                    .iter()
                    .map(|element| self.constant(element, is_exact))
                    .collect::<Option<_>>()?;
                Some((types.tuple(&maybe), types.tuple(&surely)))
            }
            ExprKind::Var(variable) => {
                both(types.atom(types.as_atom(self.frame.type_of(*variable)?)?))
            }
            _ => None,
        }
    }

    fn equality(
        &self,
        subject: &'a Expr,
        constant: &'a Expr,
        is_exact: bool,
    ) -> Option<TestOf<'a>> {
        let types = self.types;
        if let Some(size) = literal_integer(constant)
            && let Some(test) = self.size_between(subject, size, size)
        {
            return Some(test);
        }
        let (may_pass, surely) = self.constant(constant, is_exact)?;
        Some(TestOf {
            subject,
            may_pass,
            may_fail: types.minus(Ty::TERM, surely),
        })
    }

    /// `subject < limit`. Every value that is no number is greater than all numbers.
    fn below(&self, subject: &'a Expr, limit: i128) -> TestOf<'a> {
        let types = self.types;
        let smaller = types.range(i128::MIN, limit.saturating_sub(1));
        self.size_between(subject, 0, limit.saturating_sub(1))
            .unwrap_or_else(|| TestOf {
                subject,
                may_pass: types.or(smaller, Ty::FLOAT),
                may_fail: types.minus(Ty::TERM, smaller),
            })
    }

    /// A test that the size that `call` takes is in `low..=high`.
    fn size_between(&self, call: &'a Expr, low: i128, high: i128) -> Option<TestOf<'a>> {
        let types = self.types;
        let ("erlang", name, [subject]) = static_call(call)? else {
            return None;
        };
        let (all, within) = match (name, low, high) {
            ("tuple_size", 0.., ..=MAX_TUPLE_SIZE) => {
                (
                    Ty::TUPLE,
                    Some(types.union(
                        (low..=high).map(|size| types.tuple(&vec![Ty::TERM; size as usize])),
                    )),
                )
            }
            ("tuple_size", ..) => (Ty::TUPLE, None),
            ("length", _, _) => (Ty::LIST, (low == 0 && high == 0).then_some(Ty::EMPTY_LIST)),
            ("map_size", _, _) => (Ty::MAP, (low == 0 && high == 0).then(|| types.map([], &[]))),
            ("byte_size", 0, 0) => (Ty::BITSTRING, Some(types.bits(0, 0))),
            ("byte_size", 1..=0xFFFF, _) if low == high => {
                let sized = types.bits(low as u64 * 8, 0);
                let unaligned = types.minus(Ty::BITSTRING, Ty::BINARY);
                return Some(TestOf {
                    subject,
                    may_pass: types.or(sized, unaligned),
                    may_fail: types.minus(Ty::BITSTRING, sized),
                });
            }
            ("byte_size" | "bit_size", _, _) => (Ty::BITSTRING, None),
            _ => return None,
        };
        Some(TestOf {
            subject,
            may_pass: within.unwrap_or(all),
            may_fail: within.map_or(all, |within| types.minus(all, within)),
        })
    }
}
