//! What a condition's truth tells about variables.

use super::tests::TestOf;
use crate::condition::{Test, TestKind};
use crate::infer::places::{Certainty, VariablePart, place_of};
use crate::infer::state::Inference;
use crate::provenance::Basis;
use crate::value::{Fact, Narrowing, Value};
use crate::written::{is_constant, literal_integer, static_call};
use melix_syntax::ir::{Expr, ExprKind};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    /// The part of `ty` that is in `tested`. An opaque type stays whole or goes.
    pub fn narrowed(&self, ty: Ty, tested: Ty) -> Ty {
        if ty == Ty::DYNAMIC {
            self.types.dynamic(tested)
        } else {
            self.trusted_lists(self.scope.settled(self.types.and(ty, tested)))
        }
    }

    pub(super) fn fact(&self, place: &VariablePart, tested: Ty) -> Option<Fact> {
        let from = self.frame.type_of(place.variable)?;
        let to = self.narrowed(from, self.around(place, tested, Certainty::Possibly));
        (from != to).then_some(Fact {
            variable: place.variable,
            from,
            to,
        })
    }

    /// Narrows the variables; false if that leaves one with no value.
    pub fn assume(&mut self, facts: &[Fact]) -> bool {
        facts.iter().all(|fact| {
            let ty = match self.frame.type_of(fact.variable) {
                Some(current) if current != fact.from => self.narrowed(current, fact.to),
                _ => fact.to,
            };
            self.narrow_variable(fact.variable, ty);
            ty != Ty::NONE
        })
    }

    /// Enters the branch in which `condition` is true, or false; false if there is none.
    pub fn assume_truth(&mut self, condition: &Value<'a>, is_true: bool) -> bool {
        let test = condition.test.copied().unwrap_or_default();
        let (tested, facts) = if is_true {
            (Ty::TRUTHY, test.when_true)
        } else {
            (Ty::FALSY, test.when_false)
        };
        for test in self.tests_of_truth(condition, is_true) {
            self.assume_test(test);
        }
        self.narrowed(self.fitter().exposed(condition.ty), tested) != Ty::NONE && self.assume(facts)
    }

    /// Narrows what `expr` reads, now that its value is known to be in `ty`.
    pub fn narrow_source(&mut self, expr: &'a Expr, ty: Ty) {
        if let ExprKind::Tuple(elements) = &expr.kind {
            for (index, element) in elements
                .iter()
                .enumerate()
                .filter(|(_, element)| place_of(element).is_some())
            {
                self.narrow_source(element, self.types.tuple_column(ty, elements.len(), index));
            }
        } else if let ExprKind::Var(variable) = expr.kind {
            self.narrow_variable(variable, self.completed_struct(self.trusted_lists(ty)));
        } else if let Some(fact) = place_of(expr)
            .and_then(|place| self.fact(&place, ty))
            .filter(|fact| fact.to != Ty::NONE)
        {
            self.assume(&[fact]);
        }
    }

    /// Adds to a value's test what its own truth tells about the place that it was read from.
    pub fn with_truth(&self, expr: &'a Expr, value: Value<'a>) -> Value<'a> {
        let Some(place) = place_of(expr) else {
            return value;
        };
        let known = value.test.copied().unwrap_or_default();
        let facts = |known: &[Fact], tested| {
            self.types.slice(&Vec::from_iter(
                known.iter().copied().chain(self.fact(&place, tested)),
            ))
        };
        self.with_test(
            value,
            Narrowing {
                when_true: facts(known.when_true, Ty::TRUTHY),
                when_false: facts(known.when_false, Ty::FALSY),
                ..known
            },
        )
    }

    pub fn with_test(&self, value: Value<'a>, test: Narrowing<'a>) -> Value<'a> {
        Value {
            test: Some(self.types.arena.alloc(test)),
            ..value
        }
    }

    /// A test on a module attribute cuts off the branch that is meant for another build.
    fn as_test_of_constant(&mut self, test: TestOf<'a>, value: Value<'a>) -> Value<'a> {
        if !is_constant(test.subject) {
            return value;
        }
        let subject = self.quietly(|this| this.infer(test.subject)).ty;
        let ty = match [test.may_pass, test.may_fail].map(|side| self.types.overlaps(subject, side))
        {
            [true, false] => Ty::TRUE,
            [false, true] => Ty::FALSE,
            _ => value.ty,
        };
        Value {
            ty,
            basis: Basis::BUILD_DEPENDENT,
            ..value
        }
    }

    /// Where types decide a call that tests one of its arguments, it is a test of that argument's place.
    fn tests_of_call(
        &self,
        call: &'a Expr,
        test: TestOf<'a>,
        value: &Value<'a>,
    ) -> Option<[&'a [Test]; 2]> {
        let at = static_call(call)?
            .2
            .iter()
            .position(|arg| std::ptr::eq(arg, test.subject))?;
        let place = *self.places.borrow().operands(value.place).get(at)?;
        let is_exact = !self.types.overlaps(test.may_pass, test.may_fail);
        let own = Test::exact(value.place, Ty::NONE, TestKind::Choice);
        Some(
            [(test.may_pass, Ty::TRUE), (test.may_fail, Ty::FALSE)].map(|(ty, answer)| {
                let both = [Test { place, ty, ..own }, Test { ty: answer, ..own }];
                self.types.slice(&both[..if is_exact { 1 } else { 2 }])
            }),
        )
    }

    /// Gives a call that is a test its facts, and `true` or `false` where types decide it.
    pub fn as_test(&mut self, call: &'a Expr, value: Value<'a>) -> Value<'a> {
        let Some(test) = self.test_in(call).filter(|_| !value.diverges()) else {
            return value;
        };
        let tests = self.tests_of_call(call, test, &value);
        let Some(place) = place_of(test.subject) else {
            let value = self.as_test_of_constant(test, value);
            return if tests.is_some() {
                self.with_test(
                    value,
                    Narrowing {
                        tests,
                        ..Narrowing::default()
                    },
                )
            } else {
                value
            };
        };
        let (passed, failed) = (
            self.fact(&place, test.may_pass),
            self.fact(&place, test.may_fail),
        );
        let is_impossible = |fact: Option<Fact>| fact.is_some_and(|fact| fact.to == Ty::NONE);
        let ty = match (is_impossible(passed), is_impossible(failed)) {
            (true, true) => return value,
            (true, false) => Ty::FALSE,
            (false, true) => Ty::TRUE,
            (false, false) => value.ty,
        };
        let test = Narrowing {
            tests,
            when_true: self.types.slice(passed.as_slice()),
            when_false: self.types.slice(failed.as_slice()),
        };
        // A limit may be a module attribute. One that just misses the values leaves a branch empty only for today's setting.
        let is_at_limit = |subject: Ty| match static_call(call) {
            Some((_, "<" | ">" | "=<" | ">=", sides)) => {
                sides.iter().filter_map(literal_integer).any(|limit| {
                    let near = self
                        .types
                        .range(limit.saturating_sub(1), limit.saturating_add(1));
                    self.types.overlaps(subject, near)
                        && !self
                            .types
                            .is_subtype(self.types.range(0, i128::MAX), subject)
                })
            }
            _ => false,
        };
        let is_build_dependent = ty != value.ty
            && place.steps.is_empty()
            && self.frame.type_of(place.variable).is_some_and(is_at_limit);
        self.with_test(
            Value {
                ty,
                basis: value.basis.build_dependent_if(is_build_dependent),
                ..value
            },
            test,
        )
    }
}
