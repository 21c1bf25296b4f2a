//! A call's arguments, and calls to this module's functions and to function values.

use super::targets::Target;
use crate::call::{Call, Operand, Operands, Values};
use crate::demand::{Callee, Demand};
use crate::finding::Kind;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::place::{Path, Place, Step};
use crate::provenance::Basis;
use crate::value::{Expect, Value};
use crate::written::arity_of_function;
use crate::written::holds_lambda;
use melix_modules::Signature;
use melix_report::Code;
use melix_syntax::ir::{Atom, Expr, Key, Span};
use melix_types::{Form, Ty};
use smallvec::SmallVec;

impl<'a> Inference<'_, 'a> {
    /// `None` if an argument never returns. `signature` gives its types to a `fn` inside a literal.
    pub(super) fn operands(
        &mut self,
        args: &'a [Expr],
        callee: Callee,
        signature: impl Fn(&mut Self) -> Option<Signature<'a>>,
    ) -> Option<Operands<'a>> {
        let operand = |(index, arg): (usize, &'a Expr)| {
            if let Some(arity) = arity_of_function(arg) {
                return Some(Operand::Pending(arg, arity));
            }
            let expect = match holds_lambda(arg).then(|| signature(self)).flatten() {
                Some(
                    signature @ Signature {
                        arrows: &[arrow], ..
                    },
                ) => {
                    let demand = Demand::Argument {
                        callee,
                        index,
                        declared: Some((signature, 0)),
                    };
                    Expect::Type(
                        self.fitter().domain(arrow)[index],
                        self.types.arena.alloc(demand),
                    )
                }
                _ => Expect::Nothing,
            };
            Some(self.eval(arg, expect))
                .filter(|value| !value.diverges())
                .map(Operand::Value)
        };
        args.iter().enumerate().map(operand).collect()
    }

    /// The arguments, with each `fn` checked on its own.
    pub fn values(&mut self, call: Call<'_, 'a>) -> Values<'a> {
        let value = |operand: &Operand<'a>| match *operand {
            Operand::Value(value) => value,
            Operand::Pending(function, _) => self.infer(function),
        };
        call.operands.iter().map(value).collect()
    }

    pub fn local_call(&mut self, name: Atom, args: &'a [Expr], span: Span) -> Value<'a> {
        let key = Key::new(name, args.len());
        let callee = Callee::Local(key);
        let Some(operands) = self.operands(args, callee, |this| this.local_signature(key)) else {
            return Value::new(Ty::NONE, span);
        };
        let call = Call {
            callee,
            operands: &operands,
            span,
        };
        let value = self.call_local(key, call);
        self.as_result_of(call, value)
    }

    pub(super) fn call_local(&mut self, key: Key, call: Call<'_, 'a>) -> Value<'a> {
        match self.local_signature(key) {
            Some(signature) => self.call_by_spec(signature, self.scope.own().module, call),
            None => self.call_helper(key, call),
        }
    }

    pub fn local_signature(&mut self, key: Key) -> Option<Signature<'a>> {
        *self
            .local_signatures
            .entry(key)
            .or_insert_with(|| self.scope.local_function(key))
    }

    /// A spec adds to what the function's summary shows, and takes nothing from it.
    pub(super) fn call_by_spec(
        &mut self,
        signature: Signature<'a>,
        module: Atom,
        call: Call<'_, 'a>,
    ) -> Value<'a> {
        // With default arguments, the callback may have more.
        let (key, first_finding) = (
            Key::new(signature.key.name, call.operands.len()),
            self.findings.len(),
        );
        let ty = self.call_target(Target::of(signature), call);
        let has_code = !self.scope.is_standard(module) || self.scope.is_in_project(module);
        let wants_code = signature.is_callback || !self.mode.is_strict() && !self.is_exploring;
        // A dependency's code is read only to see whether it fails too.
        let wants_code = wants_code
            && (signature.is_callback
                || !self.scope.is_dependency(module)
                || self.has_failed_since(first_finding));
        let summary = (has_code && wants_code)
            .then(|| self.inferred(module, key))
            .flatten();
        let Some(summary) =
            summary.filter(|_| !self.mode.is_strict() || !self.has_failed_since(first_finding))
        else {
            return self.declared_result(signature, call, ty);
        };
        let (args, is_refused) = (
            self.checked_values(call),
            self.has_failed_since(first_finding),
        );
        // A function may take more than the callback that it implements, and a call by name may rely on that.
        let names_its_arguments = |this: &Self| {
            let reached = this.clauses_reached(&summary, &args);
            reached
                .iter()
                .any(|clause| clause.takes.iter().any(|&ty| ty != Ty::TERM))
        };
        if is_refused
            && signature.is_callback
            && (module == self.scope.own().module || names_its_arguments(self))
        {
            self.findings.truncate(first_finding);
            return self.call_summary((module, key), &summary, &args, call);
        }
        let by_spec = self.findings.len();
        let body = self.call_summary((module, key), &summary, &args, call);
        if is_refused {
            let fails = self
                .findings
                .drain(by_spec..)
                .any(|it| it.counts() && !it.is_declared);
            self.findings[first_finding..]
                .iter_mut()
                .for_each(|it| it.is_declared &= !fails);
        }
        let declared = self.declared_result(signature, call, ty);
        match self.has_failed_since(first_finding) {
            true => call.gives(Ty::DYNAMIC),
            false => self.with_body(signature, declared, body),
        }
    }

    /// The arguments of a call that has been checked, without checking a `fn` again.
    fn checked_values(&self, call: Call<'_, 'a>) -> Values<'a> {
        let value = |operand: &Operand<'a>| match *operand {
            Operand::Value(value) => value,
            Operand::Pending(function, arity) => {
                let flow = self.frame.lambda(function.span);
                let result = flow
                    .result
                    .map_or(Ty::DYNAMIC, |result| self.fitter().guessed(result.ty));
                let ty = self
                    .types
                    .dynamic(self.types.arrow(&vec![Ty::DYNAMIC; arity], result));
                Value {
                    outcomes: flow.returns,
                    ..Value::new(ty, function.span)
                }
            }
        };
        call.operands.iter().map(value).collect()
    }

    /// `fun.(args)`
    pub fn application(&mut self, fun: &'a Expr, args: &'a [Expr], span: Span) -> Value<'a> {
        if self.mode.follows_written_functions() && arity_of_function(fun) == Some(args.len()) {
            return self.applied_in_place(fun, args, span);
        }
        let (types, fun) = (self.types, self.infer(fun));
        self.note_precondition(&fun, Code::BadArgument, || types.fun_of_arity(args.len()));
        let first_finding = self.findings.len();
        let value = self.applied(fun, args, span);
        // What the function takes is known only from where its type came from.
        for finding in &mut self.findings[first_finding..] {
            if matches!(
                finding.kind,
                Kind::Mismatch(
                    _,
                    Demand::Argument {
                        callee: Callee::Anonymous,
                        ..
                    }
                )
            ) && !finding.mode.is_strict()
            {
                finding.value_spec = finding.value_spec.or(fun.basis.spec);
            }
        }
        let is_given = self
            .places
            .borrow()
            .in_argument(fun.place)
            .is_some_and(|(_, path)| path == Path::WHOLE);
        Value {
            place: if is_given {
                self.place_in(fun.place, Step::Result)
            } else {
                Place::NONE
            },
            outcomes: self.outcomes_at(
                if args.is_empty() { fun.outcomes } else { &[] },
                Step::Result,
            ),
            basis: Basis::BUILD_DEPENDENT,
            ..value
        }
    }

    /// A `fn` that is called where it is written, which is what `then/2` makes of one.
    fn applied_in_place(&mut self, function: &'a Expr, args: &'a [Expr], span: Span) -> Value<'a> {
        let args = Values::from_iter(args.iter().map(|arg| self.infer(arg)));
        if args.iter().any(Value::diverges) {
            return Value::new(Ty::NONE, span);
        } else if let [only] = &args[..] {
            let flow = self.frame.lambda_mut(function.span);
            (flow.gets, flow.place) = (only.outcomes, only.place);
            flow.basis = Some(only.basis.build_dependent_if(only.is_literal()));
        }
        let demand = Demand::Argument {
            callee: Callee::Anonymous,
            index: 0,
            declared: None,
        };
        let params = Vec::from_iter(args.iter().map(|arg| arg.ty));
        let value = self.called_with(
            function,
            &params,
            Expect::Type(Ty::DYNAMIC, self.types.arena.alloc(demand)),
        );
        let outcomes = self.types.slice(&self.outcomes_of(&value));
        Value {
            outcomes,
            basis: Basis::BUILD_DEPENDENT,
            ..Value::new(self.types.dynamic(value.ty), span)
        }
    }

    fn applied(&mut self, fun: Value<'a>, args: &'a [Expr], span: Span) -> Value<'a> {
        let (types, fitter) = (self.types, self.fitter());
        let Some(operands) = self
            .operands(args, Callee::Anonymous, |_| None)
            .filter(|_| !fun.diverges())
        else {
            return Value::new(Ty::NONE, span);
        };
        let call = Call {
            callee: Callee::Anonymous,
            operands: &operands,
            span,
        };
        let callable = types.fun_of_arity(args.len());
        if fun.ty == Ty::DYNAMIC || !self.ask(&fun, callable, Demand::Called(args.len())) {
            return call.gives(self.call_target(Target::Untyped, call));
        }
        let functions = types.pruned(types.and(self.fitter().exposed(fun.ty), callable));
        let is_bare = |member| fitter.tells_only_arity(member, args.len());
        if !self.observe(
            fun.span,
            Observation::Applied {
                functions,
                arity: args.len(),
            },
        ) {
            return call.gives(self.call_target(Target::Untyped, call));
        }
        let (of_closures, functions) = self.call_closures(functions, call);
        if functions == Ty::NONE && of_closures != Ty::NONE {
            return call.gives(of_closures);
        }
        let target = |&member: &melix_types::Member<'a>| {
            let is_sure = self.mode.needs_every_value() && !member.is_dynamic();
            let target = match member.form() {
                Some(Form::Arrow(_)) if is_sure || !is_bare(member) => Target::Arrows {
                    arrows: types.slice(&member.arrows()),
                    is_intersection: !member.is_dynamic(),
                    signature: None,
                },
                _ => Target::Untyped,
            };
            (target, is_sure)
        };
        let targets: SmallVec<[_; 2]> = types.members(functions).iter().map(target).collect();
        call.gives(types.or(of_closures, self.call_any(&targets, call)))
    }
}
