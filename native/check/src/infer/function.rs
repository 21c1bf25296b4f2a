//! A function's clauses against its specs or its callback.

use crate::demand::{Clauses, Demand};
use crate::finding::Finding;
use crate::fit::Row;
use crate::infer::flow::{Matcher, Position, Subject, kind_of_clause};
use crate::infer::frame::Frame;
use crate::infer::state::Inference;
use crate::place::{Arguments, Form};
use crate::provenance::Basis;
use crate::rules::overloads::{self, UnderSpec};
use crate::value::{Expect, Value};
use melix_modules::Signature;
use melix_syntax::ir::{ExprKind, Function, FunctionClause};
use melix_types::{Arrow, Ty};
use rustc_hash::FxHashSet;

impl<'a> Inference<'_, 'a> {
    /// What the function's body must meet.
    pub fn contract_of(&self, function: &Function) -> Option<Signature<'a>> {
        let fits_arity = |signature: &Signature<'a>| {
            !signature.arrows.is_empty()
                && signature
                    .arrows
                    .iter()
                    .all(|arrow| arrow.params.len() == function.key.arity as usize)
        };
        let contract = self.scope.contract(function.key).filter(fits_arity);
        contract.filter(|signature| !self.is_for_a_default(function, signature))
    }

    /// Bind-Value and Bind-Private.
    pub fn check_definition(&mut self, function: &'a Function) -> Vec<Finding<'a>> {
        match self.contract_of(function) {
            None => self.check_alone(function).findings.clone(),
            Some(signature)
                if signature.arrows.len() > 1
                    && !self.mode_of(&function.clauses).needs_each_spec() =>
            {
                self.check_alternatives(function, signature)
            }
            Some(signature) => (0..signature.arrows.len())
                .flat_map(|arrow| self.check_arrow(function, signature, arrow))
                .collect(),
        }
    }

    /// A macro's `no_return()` describes the default that it wrote, and not a function that overrides it.
    fn is_for_a_default(&self, function: &Function, signature: &Signature<'a>) -> bool {
        let is_use = |line| {
            let mut all = self
                .functions
                .body
                .functions
                .iter()
                .flat_map(|it| &it.clauses);
            all.any(|it| it.defined_by.is_some() && it.clause.span.line == line)
        };
        let specs = self.scope.own().specs.get(&function.key);
        signature
            .arrows
            .iter()
            .all(|arrow| arrow.result == Ty::NONE)
            && function
                .clauses
                .iter()
                .all(|clause| clause.defined_by.is_none())
            && specs.is_some_and(|specs| specs.iter().all(|spec| is_use(spec.line)))
    }

    fn check_arrow(
        &mut self,
        function: &'a Function,
        signature: Signature<'a>,
        index: usize,
    ) -> Vec<Finding<'a>> {
        let (arrow, demand) = (
            self.as_implemented(signature, index),
            Demand::Result(signature, index),
        );
        let expect = Expect::Type(arrow.result, self.types.arena.alloc(demand));

        let mut params = Row::from(arrow.params);
        if let (Some(first), Some(receiver)) =
            (params.first_mut(), self.receiver(function, signature))
        {
            *first = receiver;
        }
        if let (Some(caller), true) = (params.first_mut(), function.key.as_macro().is_some()) {
            *caller = self.types.dynamic(
                self.scope
                    .member_type(self.atom("Elixir.Macro.Env"), "t".into(), &[])
                    .unwrap_or(Ty::TERM),
            );
        }
        let (mut runs, effort) = (Vec::new(), self.effort);
        self.check_clauses(
            function,
            &params,
            arrow.binds,
            Clauses::Function(signature, index),
            expect,
            |this, clause, value| {
                runs.extend(this.is_summarising.then(|| this.clause_run(clause, value)));
                if this.ask(&value, arrow.result, demand) {
                    this.show_libraries_result(function.key, &value);
                }
            },
        );
        if self.is_summarising {
            self.keep_for_summary(function, runs, self.effort - effort);
        }
        std::mem::take(&mut self.findings)
    }

    /// A plain behaviour's `when event: var` names what its implementations choose, and does not ask
    /// them to take anything.
    fn as_implemented(&self, signature: Signature<'a>, index: usize) -> Arrow<'a> {
        let (arrow, fitter) = (signature.arrows[index], self.fitter());
        let is_plain = |module| self.scope.is_plain_callback(module, signature.key);
        if arrow.binds.is_empty()
            || !signature.is_callback
            || !self.scope.interface(signature.module).is_some_and(is_plain)
        {
            return arrow;
        }
        let params = Vec::from_iter(
            arrow
                .params
                .iter()
                .map(|&param| fitter.unbound(param, arrow.binds)),
        );
        Arrow {
            params: self.types.slice(&params),
            result: fitter.unbound(arrow.result, arrow.binds),
            binds: &[],
        }
    }

    fn check_alternatives(
        &mut self,
        function: &'a Function,
        signature: Signature<'a>,
    ) -> Vec<Finding<'a>> {
        let check = |index| {
            self.reached = Some(FxHashSet::default());
            let findings = self.check_arrow(function, signature, index);
            UnderSpec {
                findings,
                reached: self.reached.take().unwrap_or_default(),
            }
        };
        let runs: Vec<_> = (0..signature.arrows.len()).map(check).collect();
        overloads::standing(self.fitter(), signature, &runs)
    }

    /// Gives `each` the value of each clause that arguments of these types reach.
    pub fn check_clauses(
        &mut self,
        function: &'a Function,
        args: &[Ty],
        binds: &'a [u32],
        of: Clauses<'a>,
        expect: Expect<'a>,
        mut each: impl FnMut(&mut Self, &'a FunctionClause, Value<'a>),
    ) {
        let outer_basis = self.basis;
        // Under one of several specs, or under a callback, the arguments are only some of those that may come.
        let is_partial = matches!(of, Clauses::Function(signature, _) if signature.arrows.len() > 1 || signature.is_callback);
        let is_foreign = matches!(of, Clauses::Function(signature, _) if self.scope.is_dependency(signature.module));
        let (outer_frame, outer_mode, first_finding) = (
            std::mem::take(&mut self.frame),
            self.mode,
            self.findings.len(),
        );
        let spec = if let Clauses::Function(signature, arrow) = of {
            Some(signature.declaration(arrow))
        } else {
            None
        };
        let learns = !self.helpers.is_following() && (self.is_summarising || spec.is_none());
        let subject = |at: usize| {
            let basis = Basis {
                arguments: Arguments::only(at),
                is_build_dependent: is_partial,
                is_foreign,
                spec,
                is_spec_confirmed: false,
            };
            Subject::new(
                self.places.borrow_mut().add(Form::Argument(at as u8), &[]),
                basis,
            )
        };
        let (mut matcher, mut subjects) = (
            Matcher::new(args),
            Vec::from_iter((0..args.len()).map(subject)),
        );
        for (index, clause) in function.clauses.iter().enumerate() {
            (self.frame, self.mode) = (
                Frame::new(function.key, clause, binds),
                self.mode_of(std::slice::from_ref(clause)),
            );
            (self.frame.is_public, self.frame.has_spec) =
                (function.public, matches!(of, Clauses::Function(..)));
            let taken = self.enter(&mut matcher, &clause.clause.head);
            let earlier = function.clauses[..index]
                .iter()
                .map(|earlier| &earlier.clause);
            // A public function's callers are not bound by its spec, and its clauses may be ready for more.
            let position = Position {
                is_entered: taken.is_some(),
                ..Position::default()
            };
            self.observe_reach(
                &matcher,
                earlier,
                &clause.clause,
                position,
                Basis::BUILD_DEPENDENT,
            );
            if let Some(taken) = taken {
                let head = &clause.clause.head;
                for (at, (pattern, subject)) in head.patterns.iter().zip(&mut subjects).enumerate()
                {
                    subject.basis.spec = spec.filter(|_| args[at] != Ty::DYNAMIC);
                    self.inherit(pattern, subject, Ty::TERM);
                }
                // A guard shows what its variables are, whatever the spec says.
                head.guards.iter().for_each(|guard| {
                    guard.walk(|expr| {
                        if let ExprKind::Var(variable) = expr.kind {
                            self.frame
                                .amend(variable, |it| it.basis.is_spec_confirmed = true);
                        }
                    })
                });
                self.assume_head(
                    &mut matcher,
                    head,
                    &subjects,
                    &taken,
                    kind_of_clause(index, function.clauses.len()),
                );
                self.frame.head_tests = self.frame.path.len();
                self.frame.learns_preconditions = learns;
                self.basis = Basis::default();
                let value = self.eval(&clause.clause.body, expect);
                each(self, clause, value);
            }
        }
        if matcher.reached > 1 {
            self.mark_conditional(first_finding);
        }
        if let Some(first) = function.clauses.first() {
            (self.frame, self.mode, self.basis) = (
                Frame::default(),
                self.mode_of(&function.clauses),
                Basis::default(),
            );
            self.observe_clauses(&matcher, first.clause.span, of);
        }
        (self.frame, self.mode, self.basis) = (outer_frame, outer_mode, outer_basis);
    }
}
