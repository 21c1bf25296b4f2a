//! Guards as constraints on variables.

use super::places::{Certainty, literal_atom, place_of, static_call};
use super::tests::TestOf;
use crate::checker::Checker;
use melix_syntax::ir::{Expr, ExprKind, LogicOp, VarId};
use melix_types::Ty;
use smallvec::{SmallVec, smallvec};

/// A guard with more alternatives than this counts as one that types cannot decide.
const MAX_ALTERNATIVES: usize = 32;

/// Types that variables must all have.
pub(super) type Constraints = SmallVec<[(VarId, Ty); 2]>;
pub(super) type Alternatives = SmallVec<[Constraints; 1]>;

fn always() -> Alternatives {
    smallvec![Constraints::new()]
}

fn undecided(certainty: Certainty) -> Alternatives {
    if certainty == Certainty::Surely { Alternatives::new() } else { always() }
}

impl<'a> Checker<'_, 'a> {
    /// The ways in which a head's guards hold.
    pub(super) fn guard_alternatives(&self, guards: &'a [Expr], certainty: Certainty) -> Alternatives {
        let each = guards.iter().map(|guard| self.outcome(guard, true, certainty));
        each.reduce(|all, one| self.either(all, one, certainty)).unwrap_or_else(always)
    }

    /// The ways in which `guard` gives `wanted` without raising.
    fn outcome(&self, guard: &'a Expr, wanted: bool, certainty: Certainty) -> Alternatives {
        let inner = |guard, wanted| self.types.nested(|| self.outcome(guard, wanted, certainty));
        let logic = match (&guard.kind, static_call(guard)) {
            (ExprKind::Logic { op, left, right, .. }, _) => Some((*op, &**left, &**right)),
            (_, Some(("erlang", "and", [left, right]))) => Some((LogicOp::And, left, right)),
            (_, Some(("erlang", "or", [left, right]))) => Some((LogicOp::Or, left, right)),
            (_, Some(("erlang", "not", [operand]))) => return inner(operand, !wanted),
            _ => None,
        };
        match (logic, literal_atom(guard)) {
            (Some((op, left, right)), _) if (op == LogicOp::And) == wanted => {
                self.both(&inner(left, wanted), &inner(right, wanted), certainty)
            }
            (Some((_, left, right)), _) => self.either(inner(left, wanted), inner(right, wanted), certainty),
            (None, Some(atom)) if atom == if wanted { "true" } else { "false" } => always(),
            (None, Some(_)) => Alternatives::new(),
            (None, None) if certainty == Certainty::Surely => self.test_outcome(guard, wanted, certainty),
            (None, None) => {
                let mut needed = Constraints::new();
                self.operand_types(guard, &mut needed);
                self.both(&self.test_outcome(guard, wanted, certainty), &smallvec![needed], certainty)
            }
        }
    }

    /// A guard fails where a call in it raises, so each operand has the type that its call takes.
    fn operand_types(&self, guard: &'a Expr, needed: &mut Constraints) {
        let Some(("erlang", name, args)) = static_call(guard) else { return };
        for (index, arg) in args.iter().enumerate() {
            let taken = match (name, index) {
                ("length", 0) => Ty::LIST,
                ("hd" | "tl", 0) => Ty::CONS,
                ("map_size", 0) | ("map_get" | "is_map_key", 1) => Ty::MAP,
                ("tuple_size", 0) | ("element", 1) => Ty::TUPLE,
                ("byte_size" | "bit_size" | "binary_part", 0) => Ty::BITSTRING,
                ("+" | "-" | "*" | "/" | "abs" | "round" | "trunc" | "ceil" | "floor", _) => Ty::NUMBER,
                ("div" | "rem" | "band" | "bor" | "bxor" | "bsl" | "bsr" | "bnot", _) => Ty::INTEGER,
                _ => Ty::TERM,
            };
            match place_of(arg).filter(|_| taken != Ty::TERM) {
                Some(place) => needed.push((place.variable, self.around(&place, taken, Certainty::Possibly))),
                None => self.types.nested(|| self.operand_types(arg, needed)),
            }
        }
    }

    fn test_outcome(&self, guard: &'a Expr, wanted: bool, certainty: Certainty) -> Alternatives {
        let types = self.types;
        let test = self.test_in(guard).unwrap_or(TestOf { subject: guard, may_pass: Ty::TRUE, may_fail: Ty::FALSE });
        let (may, may_not) = if wanted { (test.may_pass, test.may_fail) } else { (test.may_fail, test.may_pass) };
        let ty = if certainty == Certainty::Surely { types.minus(may, may_not) } else { may };
        match (place_of(test.subject), literal_atom(test.subject)) {
            (Some(place), _) => smallvec![smallvec![(place.variable, self.around(&place, ty, certainty))]],
            (None, Some(atom)) if types.overlaps(types.atom(atom), ty) => always(),
            (None, Some(_)) => Alternatives::new(),
            (None, None) => undecided(certainty),
        }
    }

    fn either(&self, mut all: Alternatives, more: Alternatives, certainty: Certainty) -> Alternatives {
        for constraints in more {
            let on_same =
                |known: &&mut Constraints| matches!((&known[..], &constraints[..]), ([(a, _)], [(b, _)]) if a == b);
            match all.iter_mut().find(on_same) {
                Some(known) => known[0].1 = self.types.or(known[0].1, constraints[0].1),
                None => all.push(constraints),
            }
        }
        if all.len() > MAX_ALTERNATIVES { undecided(certainty) } else { all }
    }

    fn both(&self, left: &Alternatives, right: &Alternatives, certainty: Certainty) -> Alternatives {
        let merged = |left: &Constraints, right: &Constraints| {
            let mut all = left.clone();
            for &(variable, ty) in right {
                match all.iter_mut().find(|known| known.0 == variable) {
                    Some(known) => known.1 = self.types.and(known.1, ty),
                    None => all.push((variable, ty)),
                }
            }
            all
        };
        let pairs = left.iter().flat_map(|left| right.iter().map(move |right| merged(left, right)));
        self.either(
            Alternatives::new(),
            pairs.filter(|all| all.iter().all(|one| one.1 != Ty::NONE)).collect(),
            certainty,
        )
    }
}
