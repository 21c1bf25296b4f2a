//! Blocks, matches and `case`.

use crate::condition::{Test, TestKind};
use crate::demand::{Clauses, Sink};
use crate::finding::Unmatched;
use crate::infer::flow::{Branches, Matcher, Subject, kind_of_clause};
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::outcomes::is_error;
use crate::place::Place;
use crate::provenance::{Basis, Made, Outcome};
use crate::value::{Expect, Parts, Value};
use crate::written::{callee, is_call, literal_atom, passes_through, static_call, takes_apart};
use melix_report::Code;
use melix_syntax::ir::{Clause, Expr, ExprKind, Pattern, PatternKind, Span};
use melix_types::Ty;

/// Asks for an expression's test only where it may have one, since that costs more.
fn test_if_any<'a>(expr: &Expr) -> Expect<'a> {
    let is_test = match (&expr.kind, static_call(expr)) {
        (ExprKind::Logic { .. }, _) => true,
        (ExprKind::LocalCall { name, .. }, _) => name.ends_with('?') || name.starts_with("is_"),
        (
            ExprKind::If {
                then, otherwise, ..
            },
            _,
        ) => literal_atom(then).and(literal_atom(otherwise)).is_some(),
        (_, Some((module, name, _))) => {
            name.ends_with('?')
                || module == "erlang"
                    && (name.starts_with(['=', '<', '>'])
                        || matches!(name, "/=" | "not" | "function_exported"))
                || name.starts_with("is_")
                || name == "member"
        }
        _ => false,
    };
    if is_test {
        Expect::Test
    } else {
        Expect::Nothing
    }
}

impl<'a> Inference<'_, 'a> {
    pub(super) fn block(&mut self, steps: &'a [Expr], span: Span, expect: Expect<'a>) -> Value<'a> {
        let (mut value, mut raises) = (Value::new(Ty::NONE, span), false);
        for (index, step) in steps.iter().enumerate() {
            value = self.eval(
                step,
                if index + 1 == steps.len() {
                    expect
                } else {
                    Expect::Nothing
                },
            );
            raises |= value.raises;
            // A call such as `validate!(options)`, whose result is dropped, is there to test its arguments.
            if index + 1 < steps.len()
                && callee(self.scope.own().module, step)
                    .is_some_and(|(_, key)| key.name.ends_with('!'))
            {
                self.assume_test(Test {
                    kind: TestKind::Assertion,
                    ..Test::unknown(value.place)
                });
            }
            if value.diverges() && index + 1 < steps.len() {
                return Value::new(Ty::NONE, span);
            }
        }
        Value { raises, ..value }
    }

    pub(super) fn assignment(
        &mut self,
        pattern: &'a Pattern,
        source: &'a Expr,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let (types, is_step) = (
            self.types,
            std::mem::take(&mut self.frame.is_step_before_else),
        );
        let value = self.eval(
            source,
            if matches!(expect, Expect::Nothing) {
                test_if_any(source)
            } else {
                expect
            },
        );
        match pattern.kind {
            _ if value.diverges() => value,
            PatternKind::Wildcard => value,
            PatternKind::Bind(variable) => {
                let outcomes = types.slice(&self.outcomes_of(&value));
                let bound = Value {
                    outcomes,
                    raises: false,
                    ..self.borrowed(value, pattern.span)
                };
                self.bind_variable(variable, bound, pattern.span.line);
                self.note_source(pattern, source);
                Value {
                    variable: Some(variable),
                    ty: self.frame.type_of(variable).unwrap_or(value.ty),
                    ..value
                }
            }
            _ => {
                let taken = self.pattern_type(pattern, &[], Certainty::Possibly);
                let matched = types.pruned(types.and(self.fitter().exposed(value.ty), taken));
                let matched = self.with_string_keys(pattern, matched);
                let settled = self.scope.settled(matched);
                let asked = types.and(taken, self.string_keyed(pattern));
                let sides = Unmatched {
                    subject: value.ty,
                    taken: asked,
                };
                if !self.observe(
                    pattern.span,
                    Observation::Match {
                        sides,
                        matched: settled,
                    },
                ) {
                    self.bind(pattern, types.dynamic(taken));
                    return Value::new(Ty::DYNAMIC, value.span);
                }
                self.note_precondition(&value, Code::BadMatch, || asked);
                self.bind(pattern, matched);
                self.note_source(pattern, source);
                let mut subject = self.subject_of(&value);
                let outcomes = self.inherit(pattern, &mut subject, settled);
                let at = Sink::Match {
                    takes_apart: takes_apart(pattern),
                    is_step,
                };
                self.observe_outcomes(&subject.outcomes, at, pattern.span);
                self.assume_matched(pattern, &subject, asked);
                self.learn_from_match(source, &value, settled, TestKind::Assertion);
                Value {
                    basis: subject.basis,
                    place: value.place,
                    outcomes,
                    ..Value::new(settled, value.span)
                }
            }
        }
    }

    /// The value as seen from elsewhere: its alternatives are judged, and a finding points at `span`.
    pub fn borrowed(&self, value: Value<'a>, span: Span) -> Value<'a> {
        let parts = match value.parts {
            Parts::Whole | Parts::Passed | Parts::NilOfIf => Parts::Whole,
            borrowed @ Parts::Borrowed(_) => borrowed,
            _ => Parts::Borrowed(self.types.arena.alloc(value)),
        };
        Value {
            parts,
            span,
            ..value
        }
    }

    /// `source` turned out to be in `ty`. False if what that tells about variables cannot hold.
    pub(super) fn learn_from_match(
        &mut self,
        source: &'a Expr,
        value: &Value<'a>,
        ty: Ty,
        kind: TestKind,
    ) -> bool {
        if ty != value.ty {
            self.narrow_source(source, ty);
        }
        let is_true = self.types.overlaps(ty, Ty::TRUTHY);
        let Some(narrowing) = value
            .test
            .filter(|_| is_true != self.types.overlaps(ty, Ty::FALSY))
        else {
            return true;
        };
        for test in self.tests_of_truth(value, is_true) {
            self.assume_test(Test { kind, ..test });
        }
        self.assume(if is_true {
            narrowing.when_true
        } else {
            narrowing.when_false
        })
    }

    pub(super) fn subject(&mut self, source: &'a Expr) -> Value<'a> {
        self.eval(source, test_if_any(source))
    }

    pub(super) fn case(
        &mut self,
        source: &'a Expr,
        clauses: &'a [Clause],
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let subject = self.subject(source);
        if subject.diverges() {
            return subject;
        }
        let subject = self.widened_for(subject, source, clauses.iter().map(|clause| &clause.head));
        let (mut matcher, mut branches) = (Matcher::new(&[subject.ty]), self.branches(expect));
        branches.depend_on(&subject);
        let (mut left, first_finding) = ([self.subject_of(&subject)], self.findings.len());
        left[0].is_result = is_call(source);
        let is_declared = match subject.outcomes {
            [] => {
                is_call(source)
                    && subject.ty != Ty::DYNAMIC
                    && matches!(subject.parts, Parts::Whole)
            }
            outcomes => outcomes
                .iter()
                .any(|outcome| outcome.origin.made != Made::InCode),
        };
        for (index, clause) in clauses.iter().enumerate() {
            self.branch(&mut branches, |this| {
                let (pattern, kind) = (
                    &clause.head.patterns[0],
                    kind_of_clause(index, clauses.len()),
                );
                let taken = this.enter_next(&mut matcher, clauses, index, &left[0])?;
                let outcomes = this.inherit(pattern, &mut left[0], taken[0]);
                this.assume_head(&mut matcher, &clause.head, &left, &taken, kind);
                this.note_source(pattern, source);
                // What a clause makes of a framework's error is no more likely to come than that error.
                let is_framework_error = |it: &Outcome| {
                    it.origin.made == Made::ByFramework && is_error(this.types, it.ty)
                };
                if !outcomes.is_empty() && outcomes.iter().all(is_framework_error) {
                    this.assume_fallback();
                }
                let value = this
                    .learn_from_match(source, &subject, taken[0], TestKind::Choice)
                    .then(|| this.eval(&clause.body, expect))?;
                // A clause that builds its subject again passes it through, and writes no alternative of its own.
                Some(
                    match passes_through(pattern, &clause.body)
                        && (is_declared || !outcomes.is_empty())
                    {
                        true => Value {
                            parts: Parts::Passed,
                            outcomes,
                            is_constant: false,
                            ..value
                        },
                        false => value,
                    },
                )
            });
        }
        if !matcher.takes_everything()
            && matcher.reached > 0
            && (subject.variable.is_some() || self.learns_about(&subject))
        {
            let taken = self.taken_by_all(&matcher);
            self.note_precondition(&subject, Code::BadMatch, || taken);
        }
        // The subject is what a finding about the clauses rests on.
        self.basis.spec = subject.basis.spec;
        let path = self.frame.path.len();
        let value = self.join(branches, span);
        // What the clauses leave over is judged on the path that led to them.
        let after = self.frame.path.split_off(path);
        self.observe_left_over(
            &matcher,
            &left[0],
            (span, first_finding),
            Clauses::Of("case"),
        );
        self.frame.path.extend(after);
        if matcher.reached == 0 {
            Value::new(Ty::DYNAMIC, span)
        } else {
            value
        }
    }

    /// Adds a branch for each clause that values of these types can reach.
    pub fn clauses(
        &mut self,
        branches: &mut Branches<'a>,
        subjects: &[Ty],
        sources: &mut [Subject],
        clauses: &'a [Clause],
        expect: Expect<'a>,
    ) -> Matcher<'a> {
        let (mut matcher, unknown) = (
            Matcher::new(subjects),
            Subject::new(Place::NONE, Basis::default()),
        );
        // Even a lone clause is a choice where there is another branch.
        let has_more = branches.has_others();
        for (index, clause) in clauses.iter().enumerate() {
            self.branch(branches, |this| {
                let taken = this.enter_next(
                    &mut matcher,
                    clauses,
                    index,
                    sources.first().unwrap_or(&unknown),
                )?;
                for ((pattern, source), &ty) in
                    clause.head.patterns.iter().zip(&mut *sources).zip(&taken)
                {
                    this.inherit(pattern, source, ty);
                }
                this.assume_head(
                    &mut matcher,
                    &clause.head,
                    sources,
                    &taken,
                    kind_of_clause(index, clauses.len() + usize::from(has_more)),
                );
                Some(this.eval(&clause.body, expect))
            });
        }
        matcher
    }

    /// The `else` of `with` or `try`. What reaches it may be less than types can tell.
    pub(super) fn else_clauses(
        &mut self,
        branches: &mut Branches<'a>,
        (ty, subject): (Ty, Subject),
        clauses: &'a [Clause],
        span: Span,
        expect: Expect<'a>,
    ) {
        let mut left = [subject];
        let matcher = self.clauses(branches, &[ty], &mut left, clauses, expect);
        if self.mode.needs_coverage()
            && !self
                .types
                .members(ty)
                .iter()
                .all(|member| member.is_dynamic())
        {
            self.observe_clauses(&matcher, span, Clauses::Of("else"));
        }
        self.observe_outcomes(&left[0].outcomes, Sink::Clauses(Clauses::Of("else")), span);
    }
}
