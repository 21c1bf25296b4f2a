//! `with`.

use crate::infer::flow::Matcher;
use crate::infer::flow::Subject;
use crate::infer::state::Inference;
use crate::observation::{Dead, Observation};
use crate::provenance::{Arguments, Basis, Made, Origin, Outcome, Within};
use crate::value::{Expect, Parts, Value};
use crate::widest;
use melix_syntax::ir::{Clause, Expr, ExprKind, Span, Step};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    /// A step such as `{:paid, true} <- {:paid, paid?(order)}` has its label only for the `else`, so it is
    /// meant to fail.
    fn labelled_failure(&self, step: &Value<'a>, rest: Ty) -> Option<Outcome> {
        let is_labelled = matches!(step.parts, Parts::Tuple([label, _, ..]) if self.types.as_atom(label.ty).is_some() && label.is_constant);
        let origin = Origin::new(self.scope.own().module, self.frame.function?, Made::InCode);
        (is_labelled && !step.is_result && rest != Ty::NONE).then_some(Outcome {
            ty: rest,
            within: Within::Whole,
            origin,
            decided_by: Arguments::NONE,
        })
    }

    pub(super) fn with(
        &mut self,
        steps: &'a [Step],
        body: &'a Expr,
        otherwise: Option<&'a [Clause]>,
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let (mut branches, since, mut failures) =
            (self.branches(expect), self.frame.mark(), Vec::new());
        let mut failed = Subject {
            widest: Ty::NONE,
            is_result: true,
            ..Subject::new(Basis::default())
        };
        self.scoped(|this| {
            for step in steps {
                let source = step.source();
                this.frame.is_step_before_else = otherwise.is_some()
                    && matches!((step, &source.kind), (Step::Eval(_), ExprKind::Match(..)));
                let value = this.subject(source);
                if value.diverges() {
                    return;
                }
                let Step::Draw { head, .. } = step else {
                    continue;
                };
                let value = this.doubted(value, source, std::iter::once(head));
                let rest = this.left_by(head, value.ty);
                let mut subject = this.subject_of(&value);
                let taken_type = this.taken_by(head);
                let left = subject.outcomes.iter().filter(|it| {
                    it.within == Within::Whole && !this.types.overlaps(it.ty, taken_type)
                });
                let left = this.types.slice(&Vec::from_iter(left.copied()));
                branches.depend_on(&value);
                failed.basis = failed.basis.with(subject.basis);
                if otherwise.is_some() {
                    failures.push(rest);
                    if this.looks_for_dead_code() {
                        let widest = widest::of(this.types, &value);
                        let widest = if widest == value.ty {
                            rest
                        } else {
                            this.left_by(head, widest)
                        };
                        failed.widest = this.types.or(failed.widest, widest);
                    }
                    failed.outcomes.extend(left);
                    failed.outcomes.extend(
                        this.labelled_failure(&value, rest)
                            .filter(|_| left.is_empty()),
                    );
                } else if rest != Ty::NONE {
                    let passed = Value {
                        parts: Parts::Passed,
                        outcomes: left,
                        basis: subject.basis,
                        widest: if value.widest == Ty::TERM {
                            Ty::TERM
                        } else {
                            this.left_by(head, value.widest)
                        },
                        ..Value::new(rest, value.span)
                    };
                    this.branch_since(&mut branches, since, |_| Some(passed));
                } else {
                    branches.cut();
                }
                let taken = this.enter(&mut Matcher::new(&[value.ty]), head);
                if taken.is_none() && this.looks_for_dead_code() {
                    let is_shaky = subject.basis.is_shaky
                        && this.types.overlaps(value.widest, taken_type)
                        || !head.guards.is_empty();
                    this.observe(
                        head.patterns[0].span,
                        Observation::Dead(Dead::Step {
                            form: "with",
                            sides: this.unmatched(value.ty, head),
                            is_shaky,
                        }),
                    );
                }
                let Some(taken) =
                    taken.filter(|taken| this.learn_from_match(source, &value, taken[0]))
                else {
                    // The later steps might have failed in other ways.
                    (failed.basis.is_shaky, failed.widest) = (true, Ty::TERM);
                    return branches.cut();
                };
                this.inherit(&head.patterns[0], &mut subject, taken[0]);
            }
            this.branch_since(&mut branches, since, |this| Some(this.eval(body, expect)));
        });
        if let Some(clauses) = otherwise {
            self.else_clauses(
                &mut branches,
                (self.types.union(failures), failed),
                clauses,
                span,
                expect,
            );
        }
        self.join(branches, span)
    }
}
