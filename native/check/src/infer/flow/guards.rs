//! Guards as constraints on variables.

use super::operands::Conjunction;
use super::tests::TestOf;
use crate::infer::places::{Certainty, place_of};
use crate::infer::state::Inference;
use crate::written::{literal_atom, static_call};
use melix_syntax::ir::{Expr, ExprKind, LogicOp, VarId};
use melix_types::Ty;
use smallvec::{SmallVec, smallvec};

/// A guard with more alternatives than this counts as one that types cannot decide.
const MAX_ALTERNATIVES: usize = 32;

/// Types that variables must all have.
pub(crate) type Constraints = SmallVec<[(VarId, Ty); 2]>;

/// The same of places, which are far cheaper to combine than the variables around them.
type Alternatives = SmallVec<[Conjunction; 1]>;

fn always() -> Alternatives {
    smallvec![Conjunction::new()]
}

fn undecided(certainty: Certainty) -> Alternatives {
    if certainty == Certainty::Surely {
        Alternatives::new()
    } else {
        always()
    }
}

impl<'a> Inference<'_, 'a> {
    /// The ways in which a head's guards hold.
    pub(super) fn guard_alternatives(
        &self,
        guards: &'a [Expr],
        certainty: Certainty,
    ) -> SmallVec<[Constraints; 1]> {
        if guards.is_empty() {
            return smallvec![Constraints::new()];
        }
        let each = guards
            .iter()
            .map(|guard| self.outcome(guard, true, certainty));
        let on_variables = |conjunction: Conjunction| {
            let mut all = Constraints::new();
            for (place, ty) in conjunction {
                self.constrain(&mut all, place.variable, self.around(&place, ty, certainty));
            }
            Some(all).filter(|all| all.iter().all(|one| one.1 != Ty::NONE))
        };
        each.fold(Alternatives::new(), |all, one| {
            self.either(all, one, certainty)
        })
        .into_iter()
        .filter_map(on_variables)
        .collect()
    }

    fn constrain<K: PartialEq>(&self, all: &mut SmallVec<[(K, Ty); 2]>, key: K, ty: Ty) {
        match all.iter_mut().find(|known| known.0 == key) {
            Some(known) => known.1 = self.types.and(known.1, ty),
            None => all.push((key, ty)),
        }
    }

    /// The ways in which `guard` gives `wanted` without raising.
    fn outcome(&self, guard: &'a Expr, wanted: bool, certainty: Certainty) -> Alternatives {
        let inner = |guard, wanted| self.types.nested(|| self.outcome(guard, wanted, certainty));
        let logic = match (&guard.kind, static_call(guard)) {
            (
                ExprKind::Logic {
                    op, left, right, ..
                },
                _,
            ) => Some((*op, &**left, &**right)),
            (_, Some(("erlang", "and", [left, right]))) => Some((LogicOp::And, left, right)),
            (_, Some(("erlang", "or", [left, right]))) => Some((LogicOp::Or, left, right)),
            (_, Some(("erlang", "not", [operand]))) => return inner(operand, !wanted),
            _ => None,
        };
        match (logic, literal_atom(guard)) {
            (Some((op, left, right)), _) if (op == LogicOp::And) == wanted => {
                self.both(&inner(left, wanted), &inner(right, wanted), certainty)
            }
            (Some((_, left, right)), _) => {
                let mut by_left = inner(left, wanted);
                if !matches!(guard.kind, ExprKind::Logic { .. }) {
                    // `:erlang.or/2` looks at both sides.
                    by_left = self.after(right, by_left, wanted, certainty, false);
                }
                let by_right = self.after(left, inner(right, wanted), !wanted, certainty, true);
                self.either(by_left, by_right, certainty)
            }
            (None, Some(atom)) if atom == if wanted { "true" } else { "false" } => always(),
            (None, Some(_)) => Alternatives::new(),
            (None, None) if certainty == Certainty::Surely => {
                self.test_outcome(guard, wanted, certainty)
            }
            (None, None) => {
                let mut needed = Conjunction::new();
                self.needed_by(guard, &mut needed);
                self.both(
                    &self.test_outcome(guard, wanted, certainty),
                    &smallvec![needed],
                    certainty,
                )
            }
        }
    }

    /// Those of `ways` in which `first` does not raise. With `goes_on`, it has given `answer`.
    fn after(
        &self,
        first: &'a Expr,
        ways: Alternatives,
        answer: bool,
        certainty: Certainty,
        goes_on: bool,
    ) -> Alternatives {
        let is_sure = certainty == Certainty::Surely;
        let counts = if is_sure {
            !self.scope.is_lowering_severity()
        } else {
            goes_on && self.fitter().is_fully_strict()
        };
        if ways.is_empty() || !counts {
            return ways;
        }
        let enough = self.enough_for(first);
        if enough.as_ref().is_some_and(Conjunction::is_empty) {
            return ways;
        }
        let answered = self.types.nested(|| self.outcome(first, answer, certainty));
        let passed = self.either(
            answered,
            enough.into_iter().filter(|_| is_sure).collect(),
            certainty,
        );
        self.both(&passed, &ways, certainty)
    }

    fn test_outcome(&self, guard: &'a Expr, wanted: bool, certainty: Certainty) -> Alternatives {
        let types = self.types;
        let test = self.test_in(guard).unwrap_or(TestOf {
            subject: guard,
            may_pass: Ty::TRUE,
            may_fail: Ty::FALSE,
        });
        let (may, may_not) = if wanted {
            (test.may_pass, test.may_fail)
        } else {
            (test.may_fail, test.may_pass)
        };
        let ty = if certainty == Certainty::Surely {
            types.minus(may, may_not)
        } else {
            may
        };
        match (place_of(test.subject), literal_atom(test.subject)) {
            (Some(place), _) => smallvec![smallvec![(place, ty)]],
            (None, Some(atom)) if types.overlaps(types.atom(atom), ty) => always(),
            (None, Some(_)) => Alternatives::new(),
            (None, None)
                if matches!(static_call(test.subject), Some(("erlang", "not", _)))
                    && !types.overlaps(ty, Ty::BOOLEAN) =>
            {
                Alternatives::new()
            }
            (None, None) => undecided(certainty),
        }
    }

    /// Two alternatives that differ at one place alone become one.
    fn either(
        &self,
        mut all: Alternatives,
        more: Alternatives,
        certainty: Certainty,
    ) -> Alternatives {
        for conjunction in more {
            let only_difference = |known: &Conjunction| {
                let same_places = known.len() == conjunction.len()
                    && known.iter().zip(&conjunction).all(|(a, b)| a.0 == b.0);
                let mut differing =
                    (0..known.len()).filter(|&at| same_places && known[at].1 != conjunction[at].1);
                differing.next().filter(|_| differing.next().is_none())
            };
            match all
                .iter()
                .enumerate()
                .find_map(|(index, known)| Some((index, only_difference(known)?)))
            {
                Some((index, at)) => {
                    all[index][at].1 = self.types.or(all[index][at].1, conjunction[at].1)
                }
                None if all.contains(&conjunction) => {}
                None => all.push(conjunction),
            }
        }
        if all.len() > MAX_ALTERNATIVES {
            undecided(certainty)
        } else {
            all
        }
    }

    fn both(
        &self,
        left: &Alternatives,
        right: &Alternatives,
        certainty: Certainty,
    ) -> Alternatives {
        let merged = |left: &Conjunction, right: &Conjunction| {
            let mut all = left.clone();
            right
                .iter()
                .for_each(|(place, ty)| self.constrain(&mut all, place.clone(), *ty));
            all
        };
        let pairs = left
            .iter()
            .flat_map(|left| right.iter().map(move |right| merged(left, right)));
        let possible = pairs.filter(|all| all.iter().all(|one| one.1 != Ty::NONE));
        self.either(Alternatives::new(), possible.collect(), certainty)
    }
}
