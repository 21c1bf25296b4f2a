//! Blocks, matches and `case`.

use crate::demand::{Clauses, Stop};
use crate::finding::Unmatched;
use crate::infer::flow::Subject;
use crate::infer::flow::{Branches, Matcher};
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::provenance::{Made, Outcome, Source, Step};
use crate::value::{Expect, Parts, Value};
use crate::written::{hands_on, is_call, literal_atom, mirrors, static_call, takes_apart};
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
                let outcomes = self.outcomes_from_calls(&value);
                self.bind_variable(
                    variable,
                    Value {
                        outcomes,
                        raises: false,
                        ..self.borrowed(value, pattern.span)
                    },
                    pattern.span.line,
                );
                self.note_source(pattern, source);
                Value {
                    source: value.source.or(Some(Source {
                        variable,
                        step: Step::Itself,
                    })),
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
                self.note_need(&value, || asked);
                self.bind(pattern, matched);
                self.note_source(pattern, source);
                let mut subject = self.subject_of(&value);
                self.inherit(pattern, &mut subject, settled);
                if !subject.outcomes.is_empty() {
                    let at = Stop::Match {
                        takes_apart: takes_apart(pattern),
                        is_step,
                    };
                    self.observe(
                        pattern.span,
                        Observation::Outcomes {
                            outcomes: &subject.outcomes,
                            at,
                        },
                    );
                }
                self.learn_from_match(source, &value, settled);
                Value {
                    basis: subject.basis,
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
    pub(super) fn learn_from_match(&mut self, source: &'a Expr, value: &Value<'a>, ty: Ty) -> bool {
        if ty != value.ty {
            self.narrow_source(source, ty);
        }
        match value.test {
            Some(test) if !self.types.overlaps(ty, Ty::FALSY) => self.assume(test.when_true),
            Some(test) if !self.types.overlaps(ty, Ty::TRUTHY) => self.assume(test.when_false),
            _ => true,
        }
    }

    /// The outcomes that calls in the value's branches have given.
    fn outcomes_from_calls(&self, value: &Value<'a>) -> &'a [Outcome] {
        if !matches!(value.parts, Parts::Branches(_)) || value.is_result {
            return value.outcomes;
        }
        let own = (self.scope.own().module, self.frame.function);
        let all = self.outcomes_of(value).into_iter();
        self.types.slice(&Vec::from_iter(
            all.filter(|it| (it.origin.module, Some(it.origin.key)) != own),
        ))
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
        let subject = self.doubted(subject, source, clauses.iter().map(|clause| &clause.head));
        let (mut matcher, mut branches) = (Matcher::new(&[subject.ty]), self.branches(expect));
        branches.depend_on(&subject);
        let (mut left, mut all_taken, first_finding) =
            (self.subject_of(&subject), Vec::new(), self.findings.len());
        left.is_result = is_call(source);
        let is_declared = match subject.outcomes {
            [] => {
                left.is_result && subject.ty != Ty::DYNAMIC && matches!(subject.parts, Parts::Whole)
            }
            outcomes => outcomes
                .iter()
                .any(|outcome| outcome.origin.made != Made::InCode),
        };
        for (index, clause) in clauses.iter().enumerate() {
            self.branch(&mut branches, |this| {
                let taken = this.enter_next(&mut matcher, clauses, index, &left)?[0];
                let outcomes = this.inherit(&clause.head.patterns[0], &mut left, taken);
                all_taken.push(taken);
                this.note_source(&clause.head.patterns[0], source);
                if let ExprKind::Var(variable) = source.kind {
                    this.frame.set_outcomes(variable, outcomes);
                }
                let value = this
                    .learn_from_match(source, &subject, taken)
                    .then(|| this.eval(&clause.body, expect))?;
                // A pair for an unknown value that is a pair: nobody has said that it can be.
                if subject.ty == Ty::DYNAMIC && mirrors(&clause.head.patterns[0], &clause.body) {
                    return Some(Value {
                        parts: Parts::Passed,
                        ..value
                    });
                }
                Some(match hands_on(&clause.head.patterns[0], &clause.body) {
                    true if is_declared => Value {
                        parts: Parts::Passed,
                        outcomes,
                        is_constant: false,
                        ..value
                    },
                    _ => value,
                })
            });
        }
        if !matcher.takes_everything() {
            let types = self.types;
            self.note_need(&subject, || types.union(all_taken.iter().copied()));
        }
        let value = self.join(branches, span);
        self.observe_left_over(&matcher, &left, (span, first_finding), Clauses::Of("case"));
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
        first: &mut Subject,
        clauses: &'a [Clause],
        expect: Expect<'a>,
    ) -> Matcher<'a> {
        let mut matcher = Matcher::new(subjects);
        for (index, clause) in clauses.iter().enumerate() {
            self.branch(branches, |this| {
                let taken = this.enter_next(&mut matcher, clauses, index, first)?;
                for (at, (pattern, &ty)) in clause.head.patterns.iter().zip(&taken).enumerate() {
                    let others = &mut Subject::new(first.basis);
                    this.inherit(pattern, if at == 0 { first } else { others }, ty);
                }
                Some(this.eval(&clause.body, expect))
            });
        }
        matcher
    }

    /// The `else` of `with` or `try`. What reaches it may be less than types can tell.
    pub(super) fn else_clauses(
        &mut self,
        branches: &mut Branches<'a>,
        (ty, mut subject): (Ty, Subject),
        clauses: &'a [Clause],
        span: Span,
        expect: Expect<'a>,
    ) {
        let matcher = self.clauses(branches, &[ty], &mut subject, clauses, expect);
        if self.mode.needs_coverage()
            && !self
                .types
                .members(ty)
                .iter()
                .all(|member| member.is_dynamic())
        {
            self.observe_clauses(&matcher, span, Clauses::Of("else"));
        }
        self.observe(
            span,
            Observation::Outcomes {
                outcomes: &subject.outcomes,
                at: Stop::Clauses(Clauses::Of("else")),
            },
        );
    }
}
