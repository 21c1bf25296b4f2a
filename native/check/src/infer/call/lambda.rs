//! `fn` and captures: checked against the arrow that is wanted, or else with `dynamic()` arguments.

use super::closures::Maker;
use super::parameters::captured_parameter;
use crate::call::{Call, Operand, Operands};
use crate::demand::{Callee, Clauses, Demand};
use crate::fit::Row;
use crate::infer::call::targets::{Receiver, Target};
use crate::infer::flow::Subject;
use crate::infer::frame::LambdaFlow;
use crate::infer::state::Inference;
use crate::provenance::{Basis, Outcome, Source, Step, Within};
use crate::value::{Expect, Value};
use crate::written::arity_of_function;
use crate::written::literal_atom;
use melix_syntax::ir::{Expr, ExprKind};
use melix_types::{Arrow, Flags, Form, Ty};

impl<'a> Inference<'_, 'a> {
    /// The arrows of the one member of `want` that describes functions of this arity.
    pub(super) fn wanted_arrows(&self, want: Ty, arity: usize) -> Option<Vec<Arrow<'a>>> {
        let types = self.types;
        let may_take = |member: &&melix_types::Member<'a>| match member.form() {
            Some(Form::Arrow(arrow)) => arrow.params.len() == arity,
            Some(Form::AnyFun) => {
                types.overlaps(types.of_member(**member), types.fun_of_arity(arity))
            }
            form => form.is_none() && !member.has_names(),
        };
        let mut members = types.members(want).iter().filter(may_take);
        let only = members
            .next()
            .filter(|only| !only.has_names() && members.next().is_none())?;
        Some(only.arrows()).filter(|arrows| {
            !arrows.is_empty() && arrows.iter().all(|arrow| !arrow.params.contains(&Ty::NONE))
        })
    }

    pub fn function(&mut self, function: &'a Expr, expect: Expect<'a>) -> Value<'a> {
        let (types, fitter, arity) = (
            self.types,
            self.fitter(),
            arity_of_function(function).unwrap_or(0),
        );
        let first_finding = self.findings.len();
        let wanted = match expect {
            Expect::Type(want, &demand) => self
                .wanted_arrows(want, arity)
                .map(|arrows| (arrows, demand)),
            _ => None,
        };
        let ty = match wanted {
            Some((arrows, demand)) => arrows.into_iter().fold(Ty::TERM, |all, arrow| {
                let params: Row = arrow
                    .params
                    .iter()
                    .map(|&param| fitter.solved(param))
                    .collect();
                let fits = self.check_function(function, &params, arrow.result, demand);
                types.and(
                    all,
                    if fits {
                        fitter.solved(types.of_form(Form::Arrow(arrow)))
                    } else {
                        Ty::DYNAMIC
                    },
                )
            }),
            _ => self.declared_capture(function).unwrap_or_else(|| {
                let (params, first_id) = (vec![Ty::DYNAMIC; arity], self.scope.next_id());
                self.frame
                    .ask_for_needs(function.span, self.mode.follows_written_functions());
                let result = self.called_with(function, &params, Expect::Nothing);
                types.arrow(
                    &self.taken_by_lambda(function, params),
                    fitter.closed(result.ty, first_id),
                )
            }),
        };
        let ty = self.closure(ty, Maker::Written(function), first_finding);
        self.mark_conditional(first_finding);
        Value {
            outcomes: self.frame.lambda(function.span).returns,
            ..Value::new(ty, function.span)
        }
    }

    /// Of its unknown parameters, the part that it needs. Strict code checks it again instead.
    fn taken_by_lambda(&self, function: &'a Expr, params: Vec<Ty>) -> Vec<Ty> {
        let types = self.types;
        // `module.name` is a call.
        let or_module = |need| match types.is_subtype(need, Ty::MAP)
            && !types.is_subtype(need, types.open_map([(Ty::STRUCT_KEY, Ty::TERM)]))
        {
            true => types.or(need, types.minus(Ty::ATOM, Ty::NIL)),
            false => need,
        };
        match self.frame.lambda(function.span).needs {
            [] => params,
            needs => needs
                .iter()
                .map(|&need| types.dynamic(or_module(need)))
                .collect(),
        }
    }

    /// The type that a spec gives to a captured function.
    fn declared_capture(&mut self, capture: &'a Expr) -> Option<Ty> {
        let target = match &capture.kind {
            ExprKind::LocalCapture(key) => Target::of(self.local_signature(*key)?),
            ExprKind::RemoteCapture { module, key }
                if literal_atom(module).is_none_or(|module| module != "erlang") =>
            {
                let ty = self.quietly(|this| this.infer(module)).ty;
                match self.targets(
                    Receiver {
                        ty,
                        span: module.span,
                        is_literal: false,
                    },
                    *key,
                )[..]
                {
                    [(only, _)] => only,
                    _ => return None,
                }
            }
            _ => return None,
        };
        let Target::Arrows {
            arrows: arrows @ [_, ..],
            is_intersection,
            ..
        } = target
        else {
            return None;
        };
        let all = arrows.iter().fold(Ty::TERM, |all, &arrow| {
            self.types.and(all, self.types.of_form(Form::Arrow(arrow)))
        });
        Some(
            self.types
                .dynamic_if(arrows.len() > 1 && !is_intersection, all),
        )
    }

    /// Whether what the function gives for these arguments fits `result`.
    pub fn check_function(
        &mut self,
        function: &'a Expr,
        params: &[Ty],
        result: Ty,
        demand: Demand<'a>,
    ) -> bool {
        let (types, first_id) = (self.types, self.scope.next_id());
        let params: Row = params
            .iter()
            .map(|&param| {
                if types.is_empty(param) {
                    Ty::DYNAMIC
                } else {
                    param
                }
            })
            .collect();
        let mut value = self.called_with(
            function,
            &params,
            Expect::Type(result, types.arena.alloc(demand)),
        );
        if types.flags(result).has(Flags::UNKNOWN) {
            let closed = self.fitter().closed(value.ty, first_id);
            value = if closed == value.ty {
                value
            } else {
                Value::new(closed, value.span)
            };
        }
        self.pass(&value, result, demand, true)
    }

    pub fn called_with(
        &mut self,
        function: &'a Expr,
        params: &[Ty],
        expect: Expect<'a>,
    ) -> Value<'a> {
        self.note_reached(function.span);
        // A function may never be called, so it narrows nothing outside.
        let body = |this: &mut Self| {
            this.types
                .nested(|| this.body_with(function, params, expect))
        };
        let once = |this: &mut Self| this.learning_parameters(function, body);
        let value = self.fitter().repeatedly(|| self.scoped(once));
        self.basis = self.basis.with(value.basis);
        let whole = self
            .outcomes_of(&value)
            .into_iter()
            .filter(|outcome| outcome.within == Within::Whole);
        let returns = self
            .types
            .slice(&Vec::from_iter(whole.map(|outcome| Outcome {
                within: Within::Result,
                ..outcome
            })));
        let flow = self.frame.lambda_mut(function.span);
        (flow.returns, flow.result) = (returns, Some(&*self.types.arena.alloc(value)));
        value
    }

    fn body_with(&mut self, function: &'a Expr, params: &[Ty], expect: Expect<'a>) -> Value<'a> {
        let span = function.span;
        let LambdaFlow { gets, basis, .. } = self.frame.lambda(span);
        // These may be only some of the types that it is called with.
        let basis = basis
            .unwrap_or(Basis::default().shaky_if(params.iter().any(|&param| param != Ty::DYNAMIC)));
        let operand = |(at, &param)| {
            Operand::Value(Value {
                outcomes: if at == 0 { gets } else { &[] },
                basis,
                source: Some(Source {
                    variable: captured_parameter(at),
                    step: Step::Itself,
                }),
                ..Value::new(param, span)
            })
        };
        let operands = || {
            params
                .iter()
                .enumerate()
                .map(operand)
                .collect::<Operands<'a>>()
        };
        match &function.kind {
            ExprKind::Fn(clauses) => {
                let (mut branches, first_finding) = (self.branches(expect), self.findings.len());
                let mut first = Subject {
                    outcomes: gets.to_vec(),
                    ..Subject::new(basis)
                };
                let matcher = self.clauses(&mut branches, params, &mut first, clauses, expect);
                let value = self.join(branches, span);
                // What a dependency's collection holds, its user's `fn` knows better than its spec.
                let is_doubted =
                    basis.is_foreign && matcher.reached == 0 && !self.mode.needs_every_value();
                if is_doubted {
                    self.findings.truncate(first_finding);
                    let unknown = vec![Ty::DYNAMIC; params.len()];
                    if unknown != params {
                        return self.body_with(function, &unknown, expect);
                    }
                } else if let Expect::Type(_, &demand) = expect {
                    // A `fn` of one clause asserts its pattern, as `=` does.
                    first.outcomes.retain(|_| clauses.len() > 1);
                    self.observe_left_over(
                        &matcher,
                        &first,
                        (span, first_finding),
                        Clauses::Lambda(demand),
                    );
                }
                if matcher.reached == 0 {
                    Value::new(Ty::DYNAMIC, span)
                } else {
                    value
                }
            }
            ExprKind::LocalCapture(key) => self.call_local(
                *key,
                Call {
                    callee: Callee::Local(*key),
                    operands: &operands(),
                    span,
                },
            ),
            ExprKind::RemoteCapture { module, key } => match literal_atom(module) {
                Some(name) => self.call_named(
                    name,
                    *key,
                    Call {
                        callee: Callee::Remote(name, *key),
                        operands: &operands(),
                        span,
                    },
                ),
                None => {
                    let receiver = Receiver {
                        ty: self.infer(module).ty,
                        span: module.span,
                        is_literal: false,
                    };
                    self.call_module(
                        receiver,
                        *key,
                        Call {
                            callee: Callee::Member(*key),
                            operands: &operands(),
                            span,
                        },
                    )
                }
            },
            _ => Value::new(Ty::DYNAMIC, span),
        }
    }
}
