//! What each form of test adds to the path condition. `condition.rs` says how that is used.

use super::clauses::Matcher;
use super::inherit::Subject;
use crate::condition::{Test, TestKind};
use crate::infer::places::place_of;
use crate::infer::state::Inference;
use crate::place::{Form, Place, Step};
use crate::value::{Fact, Value};
use crate::written::{any_part, is_catch_all, is_variable, static_call};
use melix_syntax::ir::{Expr, ExprKind, Head, Literal, Pattern, PatternKind};
use melix_types::Ty;

/// The guards and pins of a list of clauses are remembered by this many of the places that they read.
const MAX_READ: usize = 6;

/// Whether the pattern takes every value of its type.
fn is_exact(pattern: &Pattern) -> bool {
    !any_part(pattern, &|part| match &part.kind {
        PatternKind::Literal(Literal::Binary(bytes)) => !bytes.is_empty(),
        PatternKind::Literal(Literal::Float(_))
        | PatternKind::Pin(_)
        | PatternKind::Bits(_)
        | PatternKind::Unknown => true,
        _ => false,
    })
}

/// How the clause at `index` is chosen among `count`. The only one asserts its head, as `=` does.
pub(crate) fn kind_of_clause(index: usize, count: usize) -> TestKind {
    match index + 1 == count {
        true if index == 0 => TestKind::Assertion,
        true => TestKind::Fallback,
        false => TestKind::Choice,
    }
}

impl<'a> Inference<'_, 'a> {
    pub fn fresh_place(&self, form: fn(u32) -> Form, operands: &[Place]) -> Place {
        self.places.borrow_mut().fresh(form, operands)
    }

    pub fn place_in(&self, whole: Place, step: Step) -> Place {
        self.places.borrow_mut().part(whole, step)
    }

    /// A test of a tuple that is written out is a test of each element.
    pub fn assume_test(&mut self, test: Test) {
        let elements = self.places.borrow().elements(test.place).map(<[_]>::to_vec);
        match elements {
            None if test.is_exact && matches!(test.ty, Ty::TERM | Ty::DYNAMIC) => {}
            None if matches!(self.places.borrow().form(test.place), Form::Literal(_)) => {}
            None => self.frame.path.push(test),
            Some(elements) => {
                for (index, &place) in elements.iter().enumerate() {
                    let ty = self.types.tuple_column(test.ty, elements.len(), index);
                    self.types
                        .nested(|| self.assume_test(Test { place, ty, ..test }));
                }
            }
        }
    }

    /// The tests that a condition's truth, or its falsity, amounts to.
    pub fn tests_of_truth(&self, condition: &Value<'a>, is_true: bool) -> Vec<Test> {
        let narrowing = condition.test.copied().unwrap_or_default();
        if let Some(tests) = narrowing.tests {
            return tests[usize::from(!is_true)].to_vec();
        }
        let (ty, facts) = if is_true {
            (Ty::TRUTHY, narrowing.when_true)
        } else {
            (Ty::FALSY, narrowing.when_false)
        };
        let of_fact = |fact: &Fact| {
            let place = self.frame.peek(fact.variable)?.place;
            let is_news = self
                .places
                .borrow()
                .path_between(place, condition.place)
                .is_none();
            is_news.then_some(Test::exact(place, fact.to, TestKind::Choice))
        };
        let own = Test::exact(condition.place, ty, TestKind::Choice);
        Vec::from_iter([own].into_iter().chain(facts.iter().filter_map(of_fact)))
    }

    /// For the clause that `matcher` has just entered with the types `taken`, once its variables have their places.
    /// A clause is also chosen by the failure of those before it. `kind` is `Fallback` for the last of several.
    pub fn assume_head(
        &mut self,
        matcher: &mut Matcher<'a>,
        head: &'a Head,
        subjects: &[Subject],
        taken: &[Ty],
        kind: TestKind,
    ) {
        // A catch-all after a clause for `nil` or `false` is the main branch of an `if`.
        let is_main = || matches!(matcher.heads[..], [first, _] if self.types.is_subtype(self.taken_by(first), Ty::FALSY));
        let is_fallback = kind == TestKind::Fallback && is_catch_all(head) && !is_main();
        let kind = if kind == TestKind::Fallback {
            TestKind::Choice
        } else {
            kind
        };
        for (at, (pattern, subject)) in head.patterns.iter().zip(subjects).enumerate() {
            let (place, ty, bit) = (subject.place, taken[at], 1 << at.min(63));
            matcher.tested |= if is_variable(pattern) && head.guards.is_empty() {
                0
            } else {
                bit
            };
            matcher.inexact |= if is_exact(pattern) { 0 } else { bit };
            let is_answer = subject.is_test
                && self.types.overlaps(ty, Ty::FALSY) != self.types.overlaps(ty, Ty::TRUTHY);
            if matcher.tested & bit == 0 || is_answer {
                continue;
            }
            let kind = match is_fallback && self.places.borrow().is_input(place) {
                true => TestKind::Fallback,
                false => kind,
            };
            // The subject's own type is no test, and says nothing to a caller.
            let ty = if ty == matcher.subjects[at] && kind != TestKind::Fallback {
                Ty::TERM
            } else {
                ty
            };
            self.assume_test(Test {
                place,
                ty,
                is_exact: matcher.inexact & bit == 0,
                kind,
            });
        }
        self.note_reads(head, &mut matcher.read);
        if !matcher.read.is_empty() {
            let read = self.fresh_place(Form::Local, &matcher.read);
            self.assume_test(Test {
                kind,
                ..Test::unknown(read)
            });
        }
    }

    /// For code that runs for each element of `source`, or whenever a `fn` is called.
    pub fn assume_repeat(&mut self, source: Option<Place>) {
        let place = source.unwrap_or_else(|| self.fresh_place(Form::Unknown, &[]));
        let test = Test::exact(
            place,
            self.types.complement(Ty::EMPTY_LIST),
            TestKind::Repeat,
        );
        self.frame.path.push(Test {
            is_exact: source.is_some(),
            ..test
        });
    }

    /// For a branch that no run is shown to take.
    pub fn assume_fallback(&mut self) {
        self.frame.path.push(Test {
            kind: TestKind::Fallback,
            ..Test::unknown(self.fresh_place(Form::Unknown, &[]))
        });
    }

    /// For `pattern = value`.
    pub fn assume_matched(&mut self, pattern: &Pattern, subject: &Subject, ty: Ty) {
        self.assume_test(Test {
            place: subject.place,
            ty,
            is_exact: is_exact(pattern),
            kind: TestKind::Assertion,
        });
    }

    /// Adds the places that a head looks at in ways that its type does not show.
    fn note_reads(&self, head: &'a Head, read: &mut Vec<Place>) {
        let read = std::cell::RefCell::new(read);
        let note = |variable| {
            let place = self.frame.peek(variable).map(|value| value.place);
            let mut read = read.borrow_mut();
            if read.len() < MAX_READ {
                read.extend(place.filter(|&place| place != Place::NONE));
            }
        };
        for pattern in &head.patterns {
            any_part(pattern, &|part| {
                if let PatternKind::Pin(variable) = part.kind {
                    note(variable);
                }
                false
            });
        }
        for guard in head
            .guards
            .iter()
            .filter(|guard| !self.is_exact_guard(head, guard))
        {
            guard.walk(|expr| {
                if let ExprKind::Var(variable) = expr.kind {
                    note(variable);
                }
            });
        }
    }

    /// Whether the types of the head's own variables decide the guard.
    fn is_exact_guard(&self, head: &'a Head, guard: &'a Expr) -> bool {
        let inner = |part| self.types.nested(|| self.is_exact_guard(head, part));
        match (&guard.kind, static_call(guard)) {
            (ExprKind::Logic { left, right, .. }, _) => inner(left) && inner(right),
            (_, Some(("erlang", "and" | "or" | "not", operands))) => operands.iter().all(inner),
            _ => self.test_in(guard).is_some_and(|test| {
                place_of(test.subject).is_some()
                    && !self.types.overlaps(test.may_pass, test.may_fail)
                    && !super::dead::reads_outside(head, guard)
            }),
        }
    }

    /// An outcome that has been reported raises there, so the code after it does not meet it again.
    pub fn rule_out_reported(&mut self, first_finding: usize) {
        for at in first_finding..self.findings.len() {
            let finding = &self.findings[at];
            let outcome = finding
                .kind
                .outcome()
                .filter(|_| finding.suppression.is_none());
            let deciding = outcome.and_then(|it| {
                it.condition
                    .tests()
                    .max_by_key(|test| test.kind == TestKind::Result)
            });
            self.frame.path.extend(deciding.map(|&test| Test {
                kind: TestKind::Reported,
                ..test
            }));
        }
    }
}
