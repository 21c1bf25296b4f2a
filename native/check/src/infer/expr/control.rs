//! Blocks, matches and conditionals.

use crate::call::{Call, Operand};
use crate::demand::{Callee, Clauses, Demand, Stop};
use crate::finding::Unmatched;
use crate::infer::flow::Subject;
use crate::infer::flow::{Branches, Conditions, Matcher};
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::observation::{Conditional, Dead};
use crate::provenance::{Arguments, Made, Origin, Outcome, Source, Step, Within};
use crate::value::{Expect, Parts, Value};
use crate::written::{hands_on, literal_atom, membership, mirrors, static_call, takes_apart};
use melix_syntax::ir::Key;
use melix_syntax::ir::{Clause, Expr, ExprKind, LogicOp, Pattern, PatternKind, Span};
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

    /// The value of a condition. The rules hear of it unless it has a finding already.
    fn condition(
        &mut self,
        expr: &'a Expr,
        test: Option<Conditional>,
        arms: [Option<&'a Expr>; 2],
    ) -> Value<'a> {
        let first_finding = self.findings.len();
        let condition = self.eval(expr, Expect::Test);
        if let Some(test) = test
            && condition.ty != Ty::DYNAMIC
            && self.findings.len() == first_finding
            && self.looks_for_dead_code()
        {
            self.observe(
                condition.span,
                Observation::Dead(Dead::Branch {
                    condition: &condition,
                    test,
                    arms,
                }),
            );
        }
        condition
    }

    pub(super) fn subject(&mut self, source: &'a Expr) -> Value<'a> {
        self.eval(source, test_if_any(source))
    }

    pub(super) fn conditional(
        &mut self,
        condition: &'a Expr,
        arms: [&'a Expr; 2],
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let is_negation = arms
            .iter()
            .all(|arm| literal_atom(arm).is_some_and(|atom| atom == "true" || atom == "false"));
        let condition = self.condition(
            condition,
            Some(Conditional::If),
            arms.map(|arm| (!is_negation).then_some(arm)),
        );
        let mut branches = self.branches(expect);
        branches.depend_on(&condition);
        for (arm, is_true) in arms.into_iter().zip([true, false]) {
            self.branch(&mut branches, |this| {
                let value = this
                    .assume_truth(&condition, is_true)
                    .then(|| this.eval(arm, expect))?;
                let is_nil = literal_atom(arm).is_some_and(|atom| atom == "nil");
                Some(if is_nil {
                    Value {
                        parts: Parts::NilOfIf,
                        ..value
                    }
                } else {
                    value
                })
            });
        }
        let value = self.join(branches, span);
        // One cause is one finding: what is decided here is no evidence further on.
        let is_decided = is_negation && self.types.label(value.ty).is_some();
        Value {
            basis: if is_negation {
                condition.basis
            } else {
                value.basis
            }
            .shaky_if(is_decided),
            ..value
        }
    }

    pub(super) fn logic(
        &mut self,
        op: LogicOp,
        boolean: bool,
        [left, right]: [&'a Expr; 2],
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let is_or = boolean && op == LogicOp::Or;
        if is_or && !self.frame.is_beside_or && self.looks_for_dead_code() {
            self.observe_membership([left, right], span);
        }
        let was_beside_or = std::mem::replace(&mut self.frame.is_beside_or, is_or);
        let value = self.either_side(op, boolean, [left, right], span, expect);
        self.frame.is_beside_or = was_beside_or;
        value
    }

    /// Before Elixir 1.20, `value in [...]` is a `===` for each member, with `or` between them.
    fn observe_membership(&mut self, sides: [&'a Expr; 2], span: Span) -> Option<()> {
        let (variable, members) = membership(sides)?;
        let members = Vec::from_iter(members.into_iter().map(|member| self.infer(member)));
        let operands = [
            self.frame.peek(variable).copied()?,
            self.cells(&members, None, span),
        ]
        .map(Operand::Value);
        let (module, key) = ("lists".into(), Key::new("member".into(), 2));
        let call = Call {
            callee: Callee::Remote(module, key),
            operands: &operands,
            span,
        };
        self.observe(span, Observation::Call { module, key, call });
        Some(())
    }

    fn either_side(
        &mut self,
        op: LogicOp,
        boolean: bool,
        [left, right]: [&'a Expr; 2],
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let (written_left, goes_on) = (left, op == LogicOp::And);
        let arms = [goes_on, !goes_on].map(|runs| runs.then_some(right));
        let mut left = self.condition(left, (!boolean).then_some(Conditional::Default), arms);
        let role = if goes_on {
            "the left side of `and`"
        } else {
            "the left side of `or`"
        };
        if boolean && !self.ask(&left, Ty::BOOLEAN, Demand::Use(role)) {
            left = Value::new(Ty::DYNAMIC, left.span);
        }
        if boolean && let Some(option) = self.unchecked_option(written_left) {
            self.observe(
                left.span,
                Observation::Outcomes {
                    outcomes: &[option],
                    at: Stop::Use(Ty::BOOLEAN, Demand::Use(role)),
                },
            );
        }

        let kept = match (boolean, goes_on) {
            (true, true) => Ty::FALSE,
            (true, false) => Ty::TRUE,
            (false, true) => Ty::FALSY,
            (false, false) => Ty::TRUTHY,
        };
        let mut branches = self.branches(expect);
        branches.depend_on(&left);
        self.branch(&mut branches, |this| {
            let passed = Value::new(
                this.narrowed(this.fitter().exposed(left.ty), kept),
                left.span,
            );
            let outcomes = left
                .outcomes
                .iter()
                .filter(|it| it.within == Within::Whole && this.types.is_subtype(it.ty, kept));
            let outcomes = this.types.slice(&Vec::from_iter(outcomes.copied()));
            this.assume_truth(&left, !goes_on).then_some(Value {
                parts: Parts::Passed,
                outcomes,
                basis: left.basis,
                ..passed
            })
        });
        self.branch(&mut branches, |this| {
            this.assume_truth(&left, goes_on)
                .then(|| this.eval(right, expect))
        });
        let value = self.join(branches, span);
        Value {
            basis: value
                .basis
                .with(left.basis)
                .shaky_if(self.types.label(value.ty).is_some()),
            ..value
        }
    }

    /// The `nil` of `Keyword.get(options, :name)`, where `options` is an argument of which nothing is known.
    fn unchecked_option(&self, expr: &'a Expr) -> Option<Outcome> {
        let (
            "Elixir.Keyword",
            "get",
            [
                Expr {
                    kind: ExprKind::Var(options),
                    ..
                },
                key,
            ],
        ) = static_call(expr)?
        else {
            return None;
        };
        let is_public = self.functions.get(self.frame.function?)?.public;
        let origin = Origin::new(
            "Elixir.Keyword".into(),
            Key::new("get".into(), 2),
            Made::InCode,
        );
        (is_public
            && literal_atom(key).is_some()
            && self.frame.type_of(*options) == Some(Ty::DYNAMIC)
            && self.frame.is_parameter(*options))
        .then_some(Outcome {
            ty: Ty::NIL,
            within: Within::Whole,
            origin,
            decided_by: Arguments::NONE,
        })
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
        let is_call = matches!(
            source.kind,
            ExprKind::LocalCall { .. } | ExprKind::RemoteCall { .. }
        );
        let is_declared = match subject.outcomes {
            [] => is_call && subject.ty != Ty::DYNAMIC && matches!(subject.parts, Parts::Whole),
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

    pub(super) fn cond(
        &mut self,
        clauses: &'a [(Expr, Expr)],
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let (mut branches, since) = (self.branches(expect), self.frame.mark());
        let mut conditions = Conditions::default();
        let may_fall_through = self.scoped(|this| {
            for (index, (condition, body)) in clauses.iter().enumerate() {
                let next = clauses.get(index + 1).map(|next| &next.1);
                let condition =
                    this.condition(condition, next.map(|_| Conditional::If), [Some(body), next]);
                conditions.add(&condition);
                branches.depend_on(&condition);
                this.branch_since(&mut branches, since, |this| {
                    this.assume_truth(&condition, true)
                        .then(|| this.eval(body, expect))
                });
                if !this.assume_truth(&condition, false) {
                    if index + 1 < clauses.len() {
                        branches.cut();
                    }
                    return false;
                }
            }
            true
        });
        if may_fall_through {
            self.observe_fall_through(&conditions, span);
        }
        self.join(branches, span)
    }
}
