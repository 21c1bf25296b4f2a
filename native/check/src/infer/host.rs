//! Inference as a library sees it.

use super::state::Inference;
use crate::call::{Call, Operand, Values};
use crate::demand::{Callee, Clauses, Demand, Sink};
use crate::finding::{Finding, Kind};
use crate::fit::Fitter;
use crate::libraries::{Host, LIBRARIES, Returned, Reviewer};
use crate::observation::Observation;
use crate::outcomes::is_error;
use crate::role::Role;
use crate::summary::{Functions, Return, Summary};
use crate::value::{Expect, Value};
use melix_report::Code;
use melix_syntax::ir::{Atom, Expr, ExprKind, Function, Key, Span, VarId};
use melix_types::Ty;
use std::rc::Rc;

/// What the libraries make of one function.
#[derive(Default)]
pub(crate) struct Review<'a> {
    /// Each with the role that it depends on.
    pub findings: Vec<(Option<Role>, Finding<'a>)>,
    pub roles: Vec<Role>,
}

struct Lent<'i, 's, 'a> {
    inference: &'i mut Inference<'s, 'a>,
    /// What is wanted of the expression at hand.
    expect: Expect<'a>,
    review: Review<'a>,
}

impl<'s, 'a> Inference<'s, 'a> {
    fn lent<'i>(&'i mut self, expect: Expect<'a>) -> Lent<'i, 's, 'a> {
        Lent {
            inference: self,
            expect,
            review: Review::default(),
        }
    }

    /// `None` if no library knows more of the call than its signature says.
    pub fn call_library(
        &mut self,
        module: Atom,
        key: Key,
        call: Call<'_, 'a>,
    ) -> Option<Value<'a>> {
        let (mut host, call) = (
            self.lent(Expect::Nothing),
            Call {
                callee: Callee::Remote(module, key),
                ..call
            },
        );
        LIBRARIES
            .iter()
            .find_map(|library| library.call(&mut host, module, key, call))
    }

    /// `None` if the expression is nothing special to any library.
    pub fn library_expression(&mut self, expr: &'a Expr, expect: Expect<'a>) -> Option<Value<'a>> {
        matches!(
            expr.kind,
            ExprKind::Map { .. } | ExprKind::RemoteCall { .. }
        )
        .then_some(())?;
        let mut host = self.lent(expect);
        LIBRARIES
            .iter()
            .find_map(|library| library.expression(&mut host, expr))
    }

    pub fn library_result(&self, call: Call<'_, 'a>, inferred: Ty) -> Ty {
        LIBRARIES
            .iter()
            .find_map(|library| library.result(self.scope, call, inferred))
            .unwrap_or(inferred)
    }

    pub fn show_libraries_result(&mut self, key: Key, value: &Value<'a>) {
        let mut host = self.lent(Expect::Nothing);
        LIBRARIES
            .iter()
            .for_each(|library| library.returned(&mut host, key, value));
    }

    pub fn review(&mut self, function: &'a Function) -> Review<'a> {
        self.is_reviewing = true;
        let mut host = self.lent(Expect::Nothing);
        for library in LIBRARIES {
            library.review(&mut host, function);
            host.keep(None);
        }
        let review = host.review;
        self.is_reviewing = false;
        review
    }
}

impl<'s, 'a> Host<'s, 'a> for Lent<'_, 's, 'a> {
    fn fitter(&self) -> Fitter<'s, 'a> {
        self.inference.fitter()
    }

    fn functions(&self) -> &'a Functions {
        self.inference.functions
    }

    fn declared(&mut self, call: Call<'_, 'a>) -> Value<'a> {
        match call.callee {
            Callee::Remote(module, key) => self.inference.call_declared(module, key, call),
            _ => call.gives(Ty::DYNAMIC),
        }
    }

    fn values(&mut self, call: Call<'_, 'a>) -> Values<'a> {
        self.inference.values(call)
    }

    fn apply(&mut self, function: Operand<'a>, params: &[Ty]) -> Option<Value<'a>> {
        let Operand::Pending(function, arity) = function else {
            return None;
        };
        let first = self.inference.findings.len();
        let result = (arity == params.len()).then(|| {
            self.inference
                .called_with(function, params, Expect::Nothing)
        });
        self.inference.mark_conditional(first);
        result
    }

    fn infer(&mut self, expr: &'a Expr) -> Value<'a> {
        self.inference.infer(expr)
    }

    fn require(&mut self, value: &Value<'a>, want: Ty) {
        self.inference
            .note_precondition(value, Code::BadArgument, || want);
    }

    fn as_usual(&mut self, expr: &'a Expr) -> Value<'a> {
        self.inference.eval_form(expr, self.expect)
    }

    fn type_of(&self, variable: VarId) -> Ty {
        self.inference
            .frame
            .type_of(variable)
            .unwrap_or(Ty::DYNAMIC)
    }

    fn retype(&mut self, variable: VarId, ty: Ty) {
        self.inference.frame.narrow(variable, ty);
    }

    fn pass(&mut self, value: &Value<'a>, want: Ty, demand: Demand<'a>) -> bool {
        self.inference.pass(value, want, demand, false)
    }

    fn observe(&mut self, span: Span, observation: Observation<'_, 'a>) -> bool {
        self.inference.observe(span, observation)
    }

    fn findings_so_far(&self) -> usize {
        self.inference
            .findings
            .iter()
            .filter(|it| it.counts())
            .count()
    }

    fn function(&self) -> Option<&'a Function> {
        self.inference.functions.get(self.inference.frame.function?)
    }

    fn inferred(&mut self, module: Atom, key: Key) -> Option<Rc<Summary<Ty>>> {
        let inference = &mut *self.inference;
        inference.inferred(module, key).or_else(|| {
            // A strict function with a spec has no summary of its own.
            let has_spec = module == inference.scope.own().module
                && inference.follows_helpers()
                && inference.scope.own().specs.contains_key(&key);
            let function = inference
                .functions
                .get(key)
                .filter(|_| has_spec && !inference.helpers.open.contains(&key))?;
            Some(Rc::new(inference.learn(function, &[], false)))
        })
    }

    fn held(&self) -> Ty {
        self.inference.held
    }

    fn returns<'i>(&self, inferred: &'i Summary<Ty>, args: &[Value<'a>]) -> Vec<Returned<'i>> {
        let inference = &*self.inference;
        let reached = inference.returns_reached(&inference.clauses_reached(inferred, args), args);
        let returned = |&(clause, one): &(_, &Return<Ty>)| Returned {
            clause,
            ty: inference.filled(one.ty, args),
            outcomes: inference.outcomes_at_call(inferred, one, args).collect(),
        };
        reached.iter().map(returned).collect()
    }
}

impl<'s, 'a> Reviewer<'s, 'a> for Lent<'_, 's, 'a> {
    fn check_at(
        &mut self,
        function: &'a Function,
        params: &[Ty],
        result: Option<(Ty, Demand<'a>)>,
    ) -> Ty {
        let (inference, mut results) = (&mut *self.inference, Vec::new());
        let first = inference.findings.len();
        inference.check_clauses(
            function,
            params,
            &[],
            Clauses::Helper(function.key),
            Expect::Nothing,
            |this, _, value| {
                results.push(value.ty);
                if let Some((want, demand)) = result
                    && this.ask(&value, want, demand)
                    && value.outcomes.is_empty()
                {
                    // What a `with` lets through is not judged as a branch.
                    let mut outcomes = this.outcomes_of(&value);
                    outcomes.retain(|outcome| is_error(this.types, outcome.ty));
                    this.observe_outcomes(&outcomes, Sink::Use(want, demand), value.span);
                }
            },
        );
        // Other callers may reach what this one does not.
        let fails = |finding: &Finding<'a>| {
            matches!(
                finding.kind,
                Kind::Mismatch(..)
                    | Kind::NoField { .. }
                    | Kind::NoClause { .. }
                    | Kind::CannotMatch(_)
                    | Kind::Unhandled(..)
                    | Kind::NotImplemented { .. }
                    | Kind::Misuse(_)
            )
        };
        let found = inference.findings.split_off(first);
        inference.findings.extend(found.into_iter().filter(fails));
        inference.types.union(results)
    }

    fn taken_by(&mut self, module: Atom, key: Key, index: usize) -> Ty {
        let types = self.inference.types;
        self.inference
            .inferred(module, key)
            .map_or(Ty::DYNAMIC, |inferred| {
                types.union(inferred.clauses.iter().map(|clause| clause.takes[index]))
            })
    }

    fn keep(&mut self, role: Option<Role>) {
        self.review.findings.extend(
            self.inference
                .findings
                .drain(..)
                .map(|finding| (role, finding)),
        );
    }

    fn discard(&mut self, is_dropped: &dyn Fn(&Kind<'a>) -> bool) {
        self.inference
            .findings
            .retain(|finding| !is_dropped(&finding.kind));
    }

    fn give(&mut self, role: Role) {
        self.review.roles.push(role);
    }
}
