//! The type of each form of expression.

mod annotated;
pub(crate) mod bits;
mod comprehension;
mod conditions;
mod control;
mod data;
mod fields;
mod maps;
mod signals;
mod with;

use crate::condition::{Test, TestKind};
use crate::infer::state::Inference;
use crate::place::{Form, Place};
use crate::value::{Expect, Parts, Value};
use crate::written::{arity_of_function, holds_lambda};
use melix_syntax::ir::{Expr, ExprKind, Span, VarId};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    pub fn eval(&mut self, expr: &'a Expr, expect: Expect<'a>) -> Value<'a> {
        let (outer, first_finding) = (std::mem::take(&mut self.basis), self.findings.len());
        let mut value = self.types.nested(|| {
            self.library_expression(expr, expect)
                .unwrap_or_else(|| self.eval_form(expr, expect))
        });
        value.ty = self.fitter().with_instances(value.ty);
        if value.place == Place::NONE {
            value.place = self.fresh_place(
                if arity_of_function(expr).is_some() {
                    Form::Local
                } else {
                    Form::Unknown
                },
                &[],
            );
        }
        // Calls and conditionals say for themselves what they rest on.
        if matches!(
            expr.kind,
            ExprKind::Tuple(_)
                | ExprKind::List { .. }
                | ExprKind::Map { .. }
                | ExprKind::Bits(_)
                | ExprKind::Field { .. }
        ) {
            value.basis = value.basis.with(self.basis);
            value.basis.is_spec_confirmed = !matches!(
                expr.kind,
                ExprKind::Field { .. } | ExprKind::Map { base: Some(_), .. }
            );
        }
        self.basis = outer.with(value.basis);

        let value = self.unless_failed(value, first_finding);
        self.note_checked(&value, expr.span);
        if matches!(expect, Expect::Test) {
            let value = self.as_predicate(expr, value);
            self.with_truth(expr, value)
        } else {
            value
        }
    }

    pub fn infer(&mut self, expr: &'a Expr) -> Value<'a> {
        self.eval(expr, Expect::Nothing)
    }

    /// With the outcomes that tests have left. The alternatives that were written for it are judged for as
    /// long as no test may have ruled one out.
    fn variable(&mut self, variable: VarId, span: Span) -> Value<'a> {
        let Some(&(mut value)) = self.frame.peek(variable) else {
            return Value::new(Ty::DYNAMIC, span);
        };
        if value.place == Place::NONE {
            value.place = self.fresh_place(Form::Unknown, &[]);
            self.frame.amend(variable, |own| own.place = value.place);
        }
        if !value.outcomes.is_empty() {
            value.outcomes = self.outcomes_in(value.outcomes, value.ty);
        }
        let may_decide = |test: &Test| {
            test.kind != TestKind::Repeat
                && self.places.borrow().are_related(test.place, value.place)
        };
        if !matches!(value.parts, Parts::Whole)
            && self.frame.tests_since(variable).iter().any(may_decide)
        {
            value.parts = Parts::Whole;
        }
        Value {
            span,
            variable: Some(variable),
            tests: &[],
            ..value
        }
    }

    pub(super) fn eval_form(&mut self, expr: &'a Expr, expect: Expect<'a>) -> Value<'a> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(literal) => self.literal(literal, span),
            ExprKind::Var(variable) => self.variable(*variable, span),
            ExprKind::Tuple(elements) => self.tuple(elements, span, expect.for_parts_of(expr)),
            ExprKind::List { items, tail } => {
                self.list(items, tail.as_deref(), span, expect.for_parts_of(expr))
            }
            ExprKind::Map {
                name,
                base,
                entries,
            } => self.map(
                *name,
                base.as_deref(),
                entries,
                span,
                expect.for_parts_of(expr),
            ),
            ExprKind::Bits(segments) => self.bits(segments, span),
            ExprKind::Block(steps) => self.block(steps, span, expect),
            ExprKind::Match(pattern, value) => self.assignment(pattern, value, expect),
            ExprKind::If {
                condition,
                then,
                otherwise,
            } => self.conditional(condition, [then, otherwise], span, expect),
            ExprKind::Logic {
                op,
                boolean,
                left,
                right,
            } => self.logic(*op, *boolean, [left, right], span, expect),
            ExprKind::Case { subject, clauses } => self.case(subject, clauses, span, expect),
            ExprKind::Cond(clauses) => self.cond(clauses, span, expect),
            ExprKind::With {
                steps,
                body,
                otherwise,
            } => self.with(steps, body, otherwise.as_deref(), span, expect),
            ExprKind::For(comprehension) => self.comprehension(comprehension, span),
            ExprKind::Try(attempt) => self.attempt(attempt, span, expect),
            ExprKind::Receive { clauses, after } => {
                self.receive(clauses, after.as_deref(), span, expect)
            }
            ExprKind::Fn(_) | ExprKind::LocalCapture(_) | ExprKind::RemoteCapture { .. } => {
                self.function(expr, expect)
            }
            ExprKind::LocalCall { name, args } => self.local_call(*name, args, span),
            ExprKind::RemoteCall { module, name, args } => {
                self.remote_call(expr, module, *name, args, expect)
            }
            ExprKind::Field { base, name } => self.field(expr, base, *name),
            ExprKind::Apply { fun, args } => self.application(fun, args, span),
            ExprKind::Assume { value, ty } => self.assumed(value, ty, span),
            ExprKind::Typed { value, ty, vars } => self.checked(value, ty, vars, span),
            ExprKind::Instance { value, written } => self.instance(value, written, span),
            ExprKind::Unknown => Value::new(Ty::DYNAMIC, span),
        }
    }
}

impl Expect<'_> {
    /// Only a `fn` among the parts of a literal has a use for the expected type.
    fn for_parts_of(self, literal: &Expr) -> Self {
        if matches!(self, Expect::Type(..)) && holds_lambda(literal) {
            self
        } else {
            Expect::Nothing
        }
    }
}
