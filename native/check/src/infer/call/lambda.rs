//! `fn` and captures: checked against the arrow that is wanted, or else with `dynamic()` arguments.

use crate::call::{Call, Operand, Operands};
use crate::demand::{Callee, Clauses, Demand};
use crate::fit::Row;
use crate::infer::call::targets::{Receiver, Target};
use crate::infer::closure_table::Maker;
use crate::infer::flow::Subject;
use crate::infer::frame::LambdaFlow;
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::place::{self, Path, Place, Step};
use crate::provenance::{Basis, Outcome};
use crate::value::{Expect, Value};
use crate::written::arity_of_function;
use crate::written::literal_atom;
use melix_report::Code;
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
                let first_precondition = self.frame.preconditions.len();
                let result = self.called_with(function, &params, Expect::Nothing);
                types.arrow(
                    &self.taken_by_lambda(function, params, first_precondition),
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
    fn taken_by_lambda(
        &self,
        function: &'a Expr,
        params: Vec<Ty>,
        first_precondition: usize,
    ) -> Vec<Ty> {
        let types = self.types;
        // `module.name` is a call.
        let or_module = |need| match types.is_subtype(need, Ty::MAP)
            && !types.is_subtype(need, types.open_map([(Ty::STRUCT_KEY, Ty::TERM)]))
        {
            true => types.or(need, types.minus(Ty::ATOM, Ty::NIL)),
            false => need,
        };
        if !self.mode.follows_written_functions() {
            return params;
        }
        let needed = |(at, &parameter): (usize, &Place)| {
            let taken = match &function.kind {
                ExprKind::Fn(clauses) => {
                    let patterns = clauses
                        .iter()
                        .filter_map(|clause| clause.head.patterns.get(at));
                    types.union(
                        patterns
                            .map(|pattern| self.pattern_type(pattern, &[], Certainty::Possibly)),
                    )
                }
                _ => Ty::TERM,
            };
            // A body that no value gets through is wrong in itself.
            let need = types.and(
                taken,
                self.precondition_of_parameter(parameter, first_precondition),
            );
            if types.is_empty(need) {
                Ty::DYNAMIC
            } else {
                types.dynamic(or_module(need))
            }
        };
        self.frame
            .lambda(function.span)
            .parameters
            .iter()
            .enumerate()
            .map(needed)
            .collect()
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
        let value = self.fitter().repeatedly(|| self.scoped(body));
        self.basis = self.basis.with(value.basis);
        let whole = self
            .outcomes_of(&value)
            .into_iter()
            .filter(Outcome::is_whole);
        let returns = self
            .types
            .slice(&Vec::from_iter(whole.map(|outcome| Outcome {
                within: Path::RESULT,
                ..outcome
            })));
        let flow = self.frame.lambda_mut(function.span);
        (flow.returns, flow.result) = (returns, Some(&*self.types.arena.alloc(value)));
        value
    }

    fn body_with(&mut self, function: &'a Expr, params: &[Ty], expect: Expect<'a>) -> Value<'a> {
        let span = function.span;
        let LambdaFlow {
            gets, basis, place, ..
        } = self.frame.lambda(span);
        let of_parameter = |at| {
            if at == 0 && place != Place::NONE {
                place
            } else {
                self.fresh_place(place::Form::Parameter, &[])
            }
        };
        let places = self
            .types
            .slice(&Vec::from_iter((0..params.len()).map(of_parameter)));
        self.frame.lambda_mut(span).parameters = places;
        let form = self.places.borrow().form(place);
        match form {
            place::Form::Part(Step::Item) => {
                let source = self.places.borrow().operands(place)[0];
                self.assume_repeat(Some(source));
            }
            // It is called where it is written, or it is work to be done.
            _ if place != Place::NONE || params.is_empty() => {}
            _ => self.assume_repeat(None),
        }
        // These may be only some of the types that it is called with.
        let basis = basis.unwrap_or(
            Basis::default().build_dependent_if(params.iter().any(|&param| param != Ty::DYNAMIC)),
        );
        let callee_spec = match expect {
            Expect::Type(
                _,
                Demand::Argument {
                    declared: Some((signature, arrow)),
                    ..
                },
            ) if !self.scope.is_standard(signature.module) => Some(signature.declaration(*arrow)),
            _ => None,
        };
        let is_typed = params.iter().any(|&param| param != Ty::DYNAMIC);
        let basis = Basis {
            spec: basis
                .spec
                .or(self.basis.spec)
                .or(callee_spec)
                .filter(|_| is_typed),
            ..basis
        };
        let operand = |(at, &param)| {
            Operand::Value(Value {
                outcomes: if at == 0 { gets } else { &[] },
                basis,
                place: places[at],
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
                let mut sources =
                    Vec::from_iter(places.iter().map(|&place| Subject::new(place, basis)));
                sources
                    .iter_mut()
                    .take(1)
                    .for_each(|first| first.outcomes = gets.to_vec());
                let matcher = self.clauses(&mut branches, params, &mut sources, clauses, expect);
                if let (&[only], false, 1..) = (places, matcher.takes_everything(), matcher.reached)
                {
                    let taken = self.taken_by_all(&matcher);
                    self.note_precondition(
                        &Value {
                            place: only,
                            ..Value::new(params[0], span)
                        },
                        Code::BadArgument,
                        || taken,
                    );
                }
                let value = self.join(branches, span);
                // What a dependency's collection holds, its user's `fn` knows better than its spec.
                let is_weak =
                    basis.is_foreign && matcher.reached == 0 && !self.mode.needs_every_value();
                if is_weak {
                    self.findings.truncate(first_finding);
                    let unknown = vec![Ty::DYNAMIC; params.len()];
                    if unknown != params {
                        return self.body_with(function, &unknown, expect);
                    }
                } else if let Expect::Type(_, &demand) = expect {
                    // A `fn` of one clause asserts its pattern, as `=` does.
                    let first = sources.into_iter().next().filter(|_| clauses.len() > 1);
                    self.basis.spec = basis.spec;
                    self.observe_left_over(
                        &matcher,
                        &first.unwrap_or(Subject::new(place, basis)),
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
            &ExprKind::LocalCapture(key) => {
                let call = Call {
                    callee: Callee::Local(key),
                    operands: &operands(),
                    span,
                };
                let value = self.call_local(key, call);
                self.as_result_of(call, value)
            }
            ExprKind::RemoteCapture { module, key } => {
                let name = literal_atom(module);
                let callee = name.map_or(Callee::Member(*key), |name| Callee::Remote(name, *key));
                let call = Call {
                    callee,
                    operands: &operands(),
                    span,
                };
                let value = match name {
                    Some(name) => self.call_named(name, *key, call),
                    None => {
                        let receiver = Receiver {
                            ty: self.infer(module).ty,
                            span: module.span,
                            is_literal: false,
                        };
                        self.call_module(receiver, *key, call)
                    }
                };
                self.as_result_of(call, value)
            }
            _ => Value::new(Ty::DYNAMIC, span),
        }
    }
}
