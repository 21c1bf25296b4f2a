//! What two values tell of each other by being equal: in `==`, `===` and a pin.

use crate::infer::places::place_of;
use crate::infer::state::Inference;
use crate::value::{Fact, Narrowing, Value};
use crate::written::static_call;
use melix_modules::Head;
use melix_syntax::ir::{Expr, ExprKind, LogicOp, VarId};
use melix_types::{Form, Member, Ty};
use rustc_hash::FxHashSet;

/// How deep tuples are compared part by part.
const MAX_DEPTH: u32 = 3;

/// A comparison: its sides, whether `1` differs from `1.0`, and the answer that means "equal".
fn comparison(test: &Expr) -> Option<([&Expr; 2], bool, bool)> {
    match static_call(test)? {
        ("erlang", name @ ("==" | "=:=" | "/=" | "=/="), [left, right]) => {
            Some(([left, right], name.len() == 3, !name.contains('/')))
        }
        _ => None,
    }
}

impl<'a> Inference<'_, 'a> {
    /// A server's states are explored in plain mode, but may fail only in branches that can run.
    pub(super) fn narrows_by_equality(&self) -> bool {
        self.fitter().is_fully_strict() || self.is_exploring
    }

    /// Gives a comparison of two values, neither a constant, its facts.
    pub(super) fn as_equality(&mut self, test: &'a Expr, value: Value<'a>) -> Option<Value<'a>> {
        let (sides, is_exact, when) = comparison(test).filter(|_| self.narrows_by_equality())?;
        let facts = self.facts_of_equal(sides, is_exact);
        let (when_true, when_false) = if when {
            (facts, &[][..])
        } else {
            (&[][..], facts)
        };
        Some(self.with_test(
            value,
            Narrowing {
                tests: None,
                when_true,
                when_false,
            },
        ))
    }

    /// Narrows by the equalities that a guard needs; false if one cannot hold. Its variables must have been bound.
    pub(super) fn assume_equalities(&mut self, guard: &'a Expr) -> bool {
        match (&guard.kind, comparison(guard)) {
            (
                ExprKind::Logic {
                    op: LogicOp::And,
                    left,
                    right,
                    ..
                },
                _,
            ) => [left, right]
                .into_iter()
                .all(|side| self.types.nested(|| self.assume_equalities(side))),
            (_, Some((sides, is_exact, true))) => {
                let facts = self.facts_of_equal(sides, is_exact);
                self.assume(facts)
            }
            _ => true,
        }
    }

    /// The pinned variable has matched a value of type `matched`.
    pub(super) fn assume_pinned(&mut self, variable: VarId, matched: Ty) {
        let own = self
            .frame
            .type_of(variable)
            .filter(|_| self.narrows_by_equality());
        let narrowed = own.map(|own| self.narrowed(own, self.equal_to(matched, true)));
        if let Some(narrowed) = narrowed.filter(|&ty| ty != Ty::NONE) {
            self.frame.narrow(variable, narrowed);
        }
    }

    fn facts_of_equal(&mut self, [left, right]: [&'a Expr; 2], is_exact: bool) -> &'a [Fact] {
        let mut facts = Vec::new();
        for (side, other) in [(left, right), (right, left)] {
            if let Some(place) = place_of(side) {
                let other = self.type_again(other);
                facts.extend(self.fact(&place, self.equal_to(other, is_exact)));
            }
        }

        self.types.slice(&facts)
    }

    /// The values that may equal one of `ty`.
    pub(super) fn equal_to(&self, ty: Ty, is_exact: bool) -> Ty {
        self.equal_within(self.fitter().exposed(ty), is_exact, MAX_DEPTH)
    }

    fn equal_within(&self, ty: Ty, is_exact: bool, depth: u32) -> Ty {
        let types = self.types;
        types.flat_map(ty, |member| match member.form() {
            _ if self.holds_its_equals(member, is_exact) => types.of_member(member),
            Some(Form::Tuple(parts)) if depth > 0 => {
                let part = |&part: &Ty| self.equal_within(part, is_exact, depth - 1);
                types.tuple(&Vec::from_iter(parts.iter().map(part)))
            }
            Some(Form::Range(..) | Form::Float) if !is_exact => Ty::NUMBER,
            Some(Form::Tuple(_)) => Ty::TUPLE,
            Some(Form::Cons(_)) => Ty::CONS,
            Some(Form::Map(_)) => Ty::MAP,
            Some(Form::Arrow(_)) => Ty::FUN,
            Some(&form) => types.of_form(form),
            None => Ty::TERM,
        })
    }

    /// A value of an opaque type may equal one of another type, and `1` equals `1.0`.
    fn holds_its_equals(&self, member: Member<'a>, is_exact: bool) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![member]);
        while let Some(member) = pending.pop() {
            self.types.spend(1);
            let is_loose = !is_exact
                && (matches!(member.form(), None | Some(Form::Range(..) | Form::Float))
                    || !member.excluded().is_empty());
            let is_named = self
                .scope
                .has_name(member, |head| !matches!(head, Head::Variable { .. }));
            if is_loose || is_named || member.is_dynamic() {
                return false;
            }
            for shape in member.shapes() {
                shape.form().each_child(|part| {
                    pending.extend(
                        self.types
                            .members(part)
                            .iter()
                            .filter(|&&one| seen.insert(one)),
                    );
                });
            }
        }
        true
    }
}
