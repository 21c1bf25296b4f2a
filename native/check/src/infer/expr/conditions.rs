//! `if`, `cond` and the logical operators.

use crate::call::{Call, Operand};
use crate::demand::{Callee, Demand, Sink};
use crate::infer::flow::Conditions;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::observation::{Conditional, Dead};
use crate::place::Form;
use crate::provenance::{Made, Origin, Outcome};
use crate::value::{Expect, Parts, Value};
use crate::written::{literal_atom, membership, static_call};
use melix_syntax::ir::Key;
use melix_syntax::ir::{Expr, LogicOp, Span};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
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
            && !self.has_failed_since(first_finding)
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
        let was_under_flag = self.frame.is_under_flag;
        self.frame.is_under_flag |=
            condition.basis.is_build_dependent && condition.ty == Ty::DYNAMIC;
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
        self.frame.is_under_flag = was_under_flag;
        let value = self.join(branches, span);
        // One cause is one finding: what is decided here is no evidence further on.
        let is_decided = is_negation && self.types.label(value.ty).is_some();
        Value {
            basis: if is_negation {
                condition.basis
            } else {
                value.basis
            }
            .build_dependent_if(is_decided),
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
        if boolean && let Some(option) = self.unchecked_option(written_left, &left) {
            self.observe_outcomes(
                &[option],
                Sink::Use(Ty::BOOLEAN, Demand::Use(role)),
                left.span,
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
            let outcomes = this.outcomes_in(&this.outcomes_of(&left), kept);
            let (parts, place, basis) = (Parts::Passed, left.place, left.basis);
            this.assume_truth(&left, !goes_on).then_some(Value {
                parts,
                place,
                outcomes,
                basis,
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
                .build_dependent_if(self.types.label(value.ty).is_some()),
            ..value
        }
    }

    /// The `nil` of `Keyword.get(options, :name)`, where `options` is a public argument of which nothing is known.
    fn unchecked_option(&self, expr: &'a Expr, value: &Value<'a>) -> Option<Outcome> {
        let ("Elixir.Keyword", "get", [_, key]) = static_call(expr)? else {
            return None;
        };
        let places = self.places.borrow();
        let is_argument = matches!(
            places.form(*places.operands(value.place).first()?),
            Form::Argument(_)
        );
        let origin = Origin::new(
            "Elixir.Keyword".into(),
            Key::new("get".into(), 2),
            Made::InCode,
        );
        (self.frame.is_public
            && is_argument
            && literal_atom(key).is_some()
            && value.ty == Ty::DYNAMIC)
            .then_some(Outcome::new(Ty::NIL, origin))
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
