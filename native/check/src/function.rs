//! A function's clauses against its specs or its callback.

use crate::checker::Checker;
use crate::fit::Row;
use crate::flow::Matcher;
use crate::frame::Frame;
use crate::problem::{Clauses, Demand, Problem, Report};
use crate::value::{Expect, Value};
use melix_modules::Signature;
use melix_syntax::ir::Function;
use melix_types::Ty;
use rustc_hash::FxHashSet;

impl<'a> Checker<'_, 'a> {
    /// Bind-Value and Bind-Private.
    pub fn check_definition(&mut self, function: &'a Function) -> Vec<Report<'a>> {
        let fits_arity = |signature: &Signature<'a>| {
            !signature.arrows.is_empty()
                && signature
                    .arrows
                    .iter()
                    .all(|arrow| arrow.params.len() == function.key.arity as usize)
        };
        match self.scope.contract(function.key).filter(fits_arity) {
            None => self.check_alone(function).reports.clone(),
            Some(signature)
                if signature.arrows.len() > 1
                    && !function.clauses.iter().all(|clause| self.is_strict(clause)) =>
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
    ) -> Vec<Report<'a>> {
        let (arrow, demand) = (signature.arrows[index], Demand::Result(signature, index));
        let expect = Expect::Type(arrow.result, self.types.arena.alloc(demand));
        let mut params = Row::from(arrow.params);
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
                this.judge(&value, arrow.result, demand);
            },
        );
        std::mem::take(&mut self.reports)
    }

    /// Plain specs may overlap, and a branch may be meant for one of them in a way that types do not
    /// show. So a finding must hold under each spec that reaches its place, or be sure under one.
    fn check_alternatives(
        &mut self,
        function: &'a Function,
        signature: Signature<'a>,
    ) -> Vec<Report<'a>> {
        let (types, fitter) = (self.types, self.fitter());
        let check = |index| {
            self.reached = Some(FxHashSet::default());
            (
                self.check_arrow(function, signature, index),
                self.reached.take().unwrap_or_default(),
            )
        };
        let runs: Vec<(Vec<Report<'a>>, FxHashSet<u32>)> =
            (0..signature.arrows.len()).map(check).collect();
        let domains: Vec<Ty> = signature
            .arrows
            .iter()
            .map(|&arrow| types.tuple(&fitter.domain(arrow)))
            .collect();
        let stands_apart = |index: usize| {
            (0..domains.len())
                .all(|other| other == index || !types.overlaps(domains[index], domains[other]))
        };
        let holds = |index: usize, report: &Report<'a>| {
            let is_about_heads = matches!(
                report.problem,
                Problem::NoClause {
                    of: Clauses::Function(..),
                    ..
                }
            );
            let agrees = |(reports, reached): &(Vec<Report<'a>>, FxHashSet<u32>)| {
                reports
                    .iter()
                    .any(|other| other.identity() == report.identity())
                    || !is_about_heads && !reached.contains(&report.span.id)
            };
            runs.iter().all(agrees)
                || !report.is_conditional && !is_about_heads && stands_apart(index)
        };
        let kept = |(index, (reports, _)): (usize, &(Vec<Report<'a>>, _))| {
            reports
                .iter()
                .filter(|report| holds(index, report))
                .cloned()
                .collect::<Vec<_>>()
        };
        runs.iter().enumerate().flat_map(kept).collect()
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
        let (outer_frame, outer_mode, first_report) = (
            std::mem::take(&mut self.frame),
            self.strict,
            self.reports.len(),
        );
        let mut matcher = Matcher::new(args);
        for clause in &function.clauses {
            (self.frame, self.strict) = (Frame::new(clause, binds), self.is_strict(clause));
            if self.enter(&mut matcher, &clause.clause.head).is_some() {
                let value = self.eval(&clause.clause.body, expect);
                each(self, value);
            }
        }
        if matcher.reached > 1 {
            self.mark_conditional(first_report);
        }
        if let Some(first) = function.clauses.first() {
            (self.frame, self.strict) = (
                Frame::default(),
                function.clauses.iter().all(|clause| self.is_strict(clause)),
            );
            self.check_coverage(&matcher, first.clause.span, of);
        }
        (self.frame, self.strict) = (outer_frame, outer_mode);
        matcher.reached
    }
}
