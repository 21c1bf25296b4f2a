//! Calls: what is called, and its arguments against its type.

mod arrows;
mod lambda;
mod modules;
mod targets;

pub(crate) use modules::Receiver;
pub(crate) use targets::Target;

use crate::checker::Checker;
use crate::expr::holds_lambda;
use crate::problem::{Callee, Demand, Problem};
use crate::value::{Expect, Value};
use melix_modules::Signature;
use melix_syntax::ir::{Atom, Expr, ExprKind, Key, Span};
use melix_types::{Form, Ty};
use smallvec::SmallVec;

#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    Value(Value<'a>),
    /// A `fn` or a capture with its arity. It is checked once its parameters' types are known.
    Pending(&'a Expr, usize),
}

pub(crate) type Operands<'a> = SmallVec<[Operand<'a>; 4]>;
pub(crate) type Values<'a> = SmallVec<[Value<'a>; 4]>;

#[derive(Clone, Copy)]
pub(crate) struct Call<'c, 'a> {
    pub callee: Callee,
    pub operands: &'c [Operand<'a>],
    pub span: Span,
}

impl<'a> Call<'_, 'a> {
    pub fn gives(&self, ty: Ty) -> Value<'a> {
        Value::new(ty, self.span)
    }

    pub fn value(&self, index: usize) -> Option<&Value<'a>> {
        if let Some(Operand::Value(value)) = self.operands.get(index) {
            Some(value)
        } else {
            None
        }
    }

    /// For an argument whose type no declaration gives.
    pub fn demand(&self, index: usize) -> Demand<'a> {
        Demand::Argument {
            callee: self.callee,
            index,
            declared: None,
        }
    }
}

fn arity_of_function(expr: &Expr) -> Option<usize> {
    match &expr.kind {
        ExprKind::Fn(clauses) => clauses.first().map(|clause| clause.head.patterns.len()),
        ExprKind::LocalCapture(key) | ExprKind::RemoteCapture { key, .. } => {
            Some(key.arity as usize)
        }
        _ => None,
    }
}

impl<'a> Checker<'_, 'a> {
    /// `None` if an argument never returns. `signature` gives its types to a `fn` inside a literal.
    fn operands(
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
        match self.operands(args, callee, |this| this.local_signature(key)) {
            Some(operands) => self.call_local(
                key,
                Call {
                    callee,
                    operands: &operands,
                    span,
                },
            ),
            None => Value::new(Ty::NONE, span),
        }
    }

    fn call_local(&mut self, key: Key, call: Call<'_, 'a>) -> Value<'a> {
        match self.local_signature(key) {
            Some(signature) => call.gives(self.call_target(Target::of(signature), call)),
            None => {
                let args = self.values(call);
                self.follow(key, &args, call.span)
            }
        }
    }

    fn local_signature(&mut self, key: Key) -> Option<Signature<'a>> {
        *self
            .local_signatures
            .entry(key)
            .or_insert_with(|| self.scope.local_function(key))
    }

    /// `fun.(args)`
    pub fn application(&mut self, fun: &'a Expr, args: &'a [Expr], span: Span) -> Value<'a> {
        let (types, fun) = (self.types, self.infer(fun));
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
        if fun.ty == Ty::DYNAMIC || !self.judge(&fun, callable, Demand::Called(args.len())) {
            return call.gives(self.call_target(Target::Untyped, call));
        }
        let functions = types.pruned(types.and(self.fitter().exposed(fun.ty), callable));
        // A test for a function tells its arity alone.
        let is_bare = |member: melix_types::Member<'a>| {
            member
                .shapes()
                .iter()
                .all(|shape| types.of_form(*shape.form()) == callable)
        };
        if self.strict
            && !args.is_empty()
            && types
                .members(functions)
                .iter()
                .any(|&member| is_bare(member) && !member.is_dynamic())
        {
            self.report(fun.span, Problem::UnknownParameters(args.len()));
            return call.gives(self.call_target(Target::Untyped, call));
        }
        let target = |&member: &melix_types::Member<'a>| {
            let is_sure = self.strict && !member.is_dynamic();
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
        call.gives(self.call_any(&targets, call))
    }
}
