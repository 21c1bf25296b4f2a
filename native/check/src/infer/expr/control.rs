//! Blocks, matches and conditionals.

use crate::demand::{Clauses, Demand};
use crate::infer::flow::{Branches, Matcher};
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::{Expect, Parts, Value};
use crate::written::{literal_atom, static_call};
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
        match steps.split_last() {
            Some((last, front)) if front.iter().all(|step| !self.infer(step).diverges()) => {
                self.eval(last, expect)
            }
            _ => Value::new(Ty::NONE, span),
        }
    }

    pub(super) fn assignment(
        &mut self,
        pattern: &'a Pattern,
        source: &'a Expr,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let types = self.types;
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
                self.bind_variable(
                    variable,
                    self.borrowed(value, pattern.span),
                    pattern.span.line,
                );
                Value {
                    ty: self.frame.type_of(variable).unwrap_or(value.ty),
                    ..value
                }
            }
            _ => {
                let taken = self.pattern_type(pattern, &[], Certainty::Possibly);
                let matched = types.pruned(types.and(self.fitter().exposed(value.ty), taken));
                let settled = self.scope.settled(matched);
                if !self.observe(
                    pattern.span,
                    Observation::Match {
                        subject: value.ty,
                        matched: settled,
                    },
                ) {
                    self.bind(pattern, types.dynamic(taken));
                    return Value::new(Ty::DYNAMIC, value.span);
                }
                self.bind(pattern, matched);
                self.learn_from_match(source, &value, settled);
                Value::new(settled, value.span)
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
        let condition = self.eval(condition, Expect::Test);
        let mut branches = self.branches(expect);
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
        self.join(branches, span)
    }

    pub(super) fn logic(
        &mut self,
        op: LogicOp,
        boolean: bool,
        [left, right]: [&'a Expr; 2],
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let (mut left, goes_on) = (self.eval(left, Expect::Test), op == LogicOp::And);
        let role = if goes_on {
            "the left side of `and`"
        } else {
            "the left side of `or`"
        };
        if boolean && !self.ask(&left, Ty::BOOLEAN, Demand::Use(role)) {
            left = Value::new(Ty::DYNAMIC, left.span);
        }
        let kept = match (boolean, goes_on) {
            (true, true) => Ty::FALSE,
            (true, false) => Ty::TRUE,
            (false, true) => Ty::FALSY,
            (false, false) => Ty::TRUTHY,
        };
        let mut branches = self.branches(expect);
        self.branch(&mut branches, |this| {
            let passed = Value::new(
                this.narrowed(this.fitter().exposed(left.ty), kept),
                left.span,
            );
            this.assume_truth(&left, !goes_on).then_some(Value {
                parts: Parts::Passed,
                ..passed
            })
        });
        self.branch(&mut branches, |this| {
            this.assume_truth(&left, goes_on)
                .then(|| this.eval(right, expect))
        });
        self.join(branches, span)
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
        let (mut matcher, mut branches) = (Matcher::new(&[subject.ty]), self.branches(expect));
        for clause in clauses {
            self.branch(&mut branches, |this| {
                let taken = this.enter(&mut matcher, &clause.head)?;
                this.learn_from_match(source, &subject, taken[0])
                    .then(|| this.eval(&clause.body, expect))
            });
        }
        let value = self.join(branches, span);
        self.observe_clauses(&matcher, span, Clauses::Of("case"));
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
        clauses: &'a [Clause],
        expect: Expect<'a>,
    ) -> Matcher<'a> {
        let mut matcher = Matcher::new(subjects);
        for clause in clauses {
            self.branch(branches, |this| {
                this.enter(&mut matcher, &clause.head)
                    .map(|_| this.eval(&clause.body, expect))
            });
        }
        matcher
    }

    /// The `else` of `with` or `try`. What reaches it may be less than types can tell.
    pub(super) fn else_clauses(
        &mut self,
        branches: &mut Branches<'a>,
        subject: Ty,
        clauses: &'a [Clause],
        span: Span,
        expect: Expect<'a>,
    ) {
        let matcher = self.clauses(branches, &[subject], clauses, expect);
        if self.mode.needs_coverage()
            && !self
                .types
                .members(subject)
                .iter()
                .all(|member| member.is_dynamic())
        {
            self.observe_clauses(&matcher, span, Clauses::Of("else"));
        }
    }

    pub(super) fn cond(
        &mut self,
        clauses: &'a [(Expr, Expr)],
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let (mut branches, since) = (self.branches(expect), self.frame.mark());
        self.scoped(|this| {
            for (condition, body) in clauses {
                let condition = this.eval(condition, Expect::Test);
                this.branch_since(&mut branches, since, |this| {
                    this.assume_truth(&condition, true)
                        .then(|| this.eval(body, expect))
                });
                if !this.assume_truth(&condition, false) {
                    break;
                }
            }
        });
        self.join(branches, span)
    }
}
