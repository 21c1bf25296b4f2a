//! What the calls in a guard ask of their operands. Where one raises, the whole guard fails.

use crate::infer::places::{VariablePart, place_of};
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::written::{literal_atom, literal_integer, static_call};
use melix_syntax::ir::{Expr, ExprKind};
use melix_types::Ty;
use smallvec::SmallVec;

/// Types that places must all have.
pub(super) type Conjunction = SmallVec<[(VariablePart, Ty); 2]>;

/// What a function of `:erlang` takes at this position.
fn operand_type(name: &str, index: usize) -> Ty {
    match (name, index) {
        ("length", 0) => Ty::LIST,
        ("hd" | "tl", 0) => Ty::CONS,
        ("map_size", 0) | ("map_get" | "is_map_key", 1) => Ty::MAP,
        ("tuple_size", 0) | ("element", 1) => Ty::TUPLE,
        ("byte_size" | "bit_size" | "binary_part", 0) => Ty::BITSTRING,
        ("+" | "-" | "*" | "/" | "abs" | "round" | "trunc" | "ceil" | "floor", _) => Ty::NUMBER,
        ("div" | "rem" | "band" | "bor" | "bxor" | "bsl" | "bsr" | "bnot", _) => Ty::INTEGER,
        _ => Ty::TERM,
    }
}

/// Whether the call may raise even on operands of the right types.
fn is_partial(name: &str, args: &[Expr]) -> bool {
    match (name, args) {
        ("/" | "div" | "rem", [_, divisor]) => matches!(literal_integer(divisor), None | Some(0)),
        _ => matches!(name, "element" | "map_get" | "binary_part"),
    }
}

/// A type that holds whatever a literal or a call gives.
fn given_by(expr: &Expr) -> Ty {
    match static_call(expr).map(|call| call.1) {
        None if literal_integer(expr).is_some() => Ty::INTEGER,
        Some("length" | "map_size" | "tuple_size" | "byte_size" | "bit_size") => Ty::INTEGER,
        Some("round" | "trunc" | "ceil" | "floor") => Ty::INTEGER,
        Some(name) => Some(operand_type(name, 2))
            .filter(|_| name != "/")
            .unwrap_or(Ty::FLOAT),
        None => Ty::TERM,
    }
}

/// The operands of `and`, `or` and `not`.
fn conditions_in(guard: &Expr) -> Option<SmallVec<[&Expr; 2]>> {
    match (&guard.kind, static_call(guard)) {
        (ExprKind::Logic { left, right, .. }, _) => Some([&**left, &**right].into()),
        (_, Some(("erlang", "and" | "or" | "not", args))) => Some(args.iter().collect()),
        _ => None,
    }
}

/// A struct's name, and whether it is an exception, are no part of what an opaque type hides.
fn is_type_test(key: &str) -> bool {
    matches!(key, "__struct__" | "__exception__")
}

impl<'a> Inference<'_, 'a> {
    /// The types without which a call in the test raises.
    pub(super) fn needed_by(&self, test: &'a Expr, needed: &mut Conjunction) {
        let Some(("erlang", name, args)) = static_call(test) else {
            return;
        };
        for (index, arg) in args.iter().enumerate() {
            let taken = operand_type(name, index);
            match place_of(arg).filter(|_| taken != Ty::TERM) {
                Some(place) => needed.push((place, taken)),
                None => self.types.nested(|| self.needed_by(arg, needed)),
            }
        }
    }

    /// Types with which the guard surely gives a boolean; `None` if no types ensure that.
    pub(super) fn enough_for(&self, guard: &'a Expr) -> Option<Conjunction> {
        let mut enough = Conjunction::new();
        self.gives(guard, Ty::BOOLEAN, &mut enough)
            .then_some(enough)
    }

    /// Whether `expr` gives a `want` without raising, once the types added to `enough` hold.
    fn gives(&self, expr: &'a Expr, want: Ty, enough: &mut Conjunction) -> bool {
        let types = self.types;
        types.spend(1);
        if let Some(place) = place_of(expr) {
            enough.extend((want != Ty::TERM || !place.steps.is_empty()).then_some((place, want)));
            return true;
        }
        let mut inner = |expr, want| types.nested(|| self.gives(expr, want, enough));
        if let Some(conditions) = conditions_in(expr) {
            return conditions.into_iter().all(|one| inner(one, Ty::BOOLEAN));
        }
        match (&expr.kind, static_call(expr)) {
            (_, Some((_, name, args))) => {
                let is_test = name.starts_with("is_") || name.contains(['=', '<', '>']);
                !is_partial(name, args)
                    && types.is_subtype(if is_test { Ty::BOOLEAN } else { given_by(expr) }, want)
                    && (0..args.len()).all(|at| inner(&args[at], operand_type(name, at)))
            }
            (
                ExprKind::Tuple(parts)
                | ExprKind::List {
                    items: parts,
                    tail: None,
                },
                _,
            ) => want == Ty::TERM && parts.iter().all(|part| inner(part, Ty::TERM)),
            (ExprKind::Literal(_), _) => types.is_subtype(
                literal_atom(expr).map_or(given_by(expr), |atom| types.atom(atom)),
                want,
            ),
            _ => false,
        }
    }

    /// Tells the rules of each place that the guard reads a part or a measure of.
    pub(super) fn observe_reads(&mut self, guard: &'a Expr) {
        let parts = match (&guard.kind, static_call(guard)) {
            (ExprKind::Field { base, name }, _) if !is_type_test(name) => vec![(
                &**base,
                self.types.open_map([(self.types.atom(*name), Ty::TERM)]),
            )],
            (ExprKind::Logic { left, right, .. }, _) => {
                vec![(&**left, Ty::TERM), (&**right, Ty::TERM)]
            }
            (_, Some((_, _, [key, _])))
                if literal_atom(key).is_some_and(|key| is_type_test(&key)) =>
            {
                return;
            }
            (_, Some((_, name, args))) => Vec::from_iter(
                args.iter()
                    .enumerate()
                    .map(|(at, arg)| (arg, operand_type(name, at))),
            ),
            _ => return,
        };
        for (operand, read_as) in parts {
            if read_as != Ty::TERM && place_of(operand).is_some() {
                let subject = self.type_again(operand);
                self.observe(guard.span, Observation::GuardReads { subject, read_as });
            }
            self.types.nested(|| self.observe_reads(operand));
        }
    }
}
