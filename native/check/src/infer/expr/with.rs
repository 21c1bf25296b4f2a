//! `with`.

use crate::condition::{Reach, TestKind};
use crate::infer::flow::Matcher;
use crate::infer::flow::Subject;
use crate::infer::state::Inference;
use crate::observation::{Dead, Observation};
use crate::place::{Form, Place};
use crate::provenance::{Basis, Outcome};
use crate::value::{Expect, Parts, Value};
use crate::widest;
use melix_syntax::ir::{Clause, Expr, ExprKind, Span, Step};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    /// A step such as `{:paid, true} <- {:paid, paid?(order)}` has its label only for the `else`, so it is
    /// meant to fail.
    fn labelled_failure(&self, step: &Value<'a>, rest: Ty) -> Option<Outcome> {
        let is_labelled = matches!(step.parts, Parts::Tuple([label, _, ..]) if self.types.as_atom(label.ty).is_some() && label.is_constant);
        (is_labelled && !step.is_result && rest != Ty::NONE)
            .then_some(Outcome::new(rest, self.origin()?))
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
            ..Subject::new(Place::NONE, Basis::default())
        };
        let mut read = Vec::new();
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
                let value = this.widened_for(value, source, std::iter::once(head));
                let rest = this.left_by(head, value.ty);
                let mut subject = [this.subject_of(&value)];
                let basis = subject[0].basis;
                read.push(value.place);
                let taken_type = this.taken_by(head);
                let left = subject[0]
                    .outcomes
                    .iter()
                    .filter(|it| it.is_whole() && !this.types.overlaps(it.ty, taken_type));
                // The `else` is outside this scope, so the earlier steps' tests are applied here.
                let left = left.map(|it| Outcome {
                    condition: it.condition.on_path(
                        &this.frame.path[since.path..],
                        &this.places.borrow(),
                        this.fitter(),
                    ),
                    ..*it
                });
                let left = this.types.slice(&Vec::from_iter(
                    left.filter(|it| it.condition.reach != Reach::Impossible),
                ));
                branches.depend_on(&value);
                failed.basis = failed.basis.with(basis);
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
                        basis,
                        place: value.place,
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
                let mut matcher = Matcher::new(&[value.ty]);
                let taken = this.enter(&mut matcher, head);
                if taken.is_none() && this.looks_for_dead_code() {
                    let is_build_dependent = basis.is_build_dependent
                        && this.types.overlaps(value.widest, taken_type)
                        || !head.guards.is_empty();
                    this.observe(
                        head.patterns[0].span,
                        Observation::Dead(Dead::Step {
                            form: "with",
                            sides: this.unmatched(value.ty, head),
                            is_build_dependent,
                        }),
                    );
                }
                let Some(taken) = taken.filter(|taken| {
                    this.learn_from_match(source, &value, taken[0], TestKind::Choice)
                }) else {
                    // The later steps might have failed in other ways.
                    (failed.basis.is_build_dependent, failed.widest) = (true, Ty::TERM);
                    return branches.cut();
                };
                this.inherit(&head.patterns[0], &mut subject[0], taken[0]);
                this.assume_head(&mut matcher, head, &subject, &taken, TestKind::Choice);
            }
            this.branch_since(&mut branches, since, |this| Some(this.eval(body, expect)));
        });
        if let Some(clauses) = otherwise {
            failed.place = self.fresh_place(Form::Unknown, &read);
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
