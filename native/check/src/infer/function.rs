//! A function's clauses against its specs or its callback.

use crate::demand::{Clauses, Demand};
use crate::finding::Finding;
use crate::fit::Row;
use crate::infer::flow::Matcher;
use crate::infer::frame::Frame;
use crate::infer::state::Inference;
use crate::rules::overloads::{self, UnderSpec};
use crate::value::{Expect, Value};
use melix_modules::Signature;
use melix_syntax::ir::Function;
use melix_types::Ty;
use rustc_hash::FxHashSet;

impl<'a> Inference<'_, 'a> {
    /// Bind-Value and Bind-Private.
    pub fn check_definition(&mut self, function: &'a Function) -> Vec<Finding<'a>> {
        let fits_arity = |signature: &Signature<'a>| {
            !signature.arrows.is_empty()
                && signature
                    .arrows
                    .iter()
                    .all(|arrow| arrow.params.len() == function.key.arity as usize)
        };
        match self.scope.contract(function.key).filter(fits_arity) {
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

    fn check_arrow(
        &mut self,
        function: &'a Function,
        signature: Signature<'a>,
        index: usize,
    ) -> Vec<Finding<'a>> {
        let (arrow, demand) = (signature.arrows[index], Demand::Result(signature, index));
        let expect = Expect::Type(arrow.result, self.types.arena.alloc(demand));
        let mut params = Row::from(arrow.params);
        if let (Some(first), Some(receiver)) =
            (params.first_mut(), self.receiver(function, signature))
        {
            *first = receiver;
        }
        if let (Some(caller), true) = (params.first_mut(), function.key.name.starts_with("MACRO-"))
        {
            *caller = self.types.dynamic(
                self.scope
                    .member_type(self.atom("Elixir.Macro.Env"), "t".into(), &[])
                    .unwrap_or(Ty::TERM),
            );
        }
        self.check_clauses(
            function,
            &params,
            arrow.binds,
            Clauses::Function(signature, index),
            expect,
            |this, value| {
                this.ask(&value, arrow.result, demand);
            },
        );
        std::mem::take(&mut self.findings)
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

    /// Gives `each` the value of each clause that arguments of these types reach, and counts them.
    pub fn check_clauses(
        &mut self,
        function: &'a Function,
        args: &[Ty],
        binds: &'a [u32],
        of: Clauses<'a>,
        expect: Expect<'a>,
        mut each: impl FnMut(&mut Self, Value<'a>),
    ) -> usize {
        let (outer_frame, outer_mode, first_finding) = (
            std::mem::take(&mut self.frame),
            self.mode,
            self.findings.len(),
        );
        let mut matcher = Matcher::new(args);
        for clause in &function.clauses {
            (self.frame, self.mode) = (
                Frame::new(clause, binds),
                self.mode_of(std::slice::from_ref(clause)),
            );
            if self.enter(&mut matcher, &clause.clause.head).is_some() {
                let value = self.eval(&clause.clause.body, expect);
                each(self, value);
            }
        }
        if matcher.reached > 1 {
            self.mark_conditional(first_finding);
        }
        if let Some(first) = function.clauses.first() {
            (self.frame, self.mode) = (Frame::default(), self.mode_of(&function.clauses));
            self.observe_clauses(&matcher, first.clause.span, of);
        }
        (self.frame, self.mode) = (outer_frame, outer_mode);
        matcher.reached
    }
}
