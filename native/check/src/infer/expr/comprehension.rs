//! `for`.

use crate::call::{Call, Operand};
use crate::condition::TestKind;
use crate::demand::{Callee, Clauses, Demand};
use crate::infer::flow::Matcher;
use crate::infer::flow::Subject;
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::infer::widen::MAX_ROUNDS;
use crate::observation::{Dead, Observation};
use crate::place;
use crate::provenance::Basis;
use crate::value::{Expect, Value};
use crate::written::is_catch_all;
use melix_modules::Head;
use melix_syntax::ir::{Clause, Expr, ExprKind, For, ForBody, Key, PatternKind, Span, Step};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    pub(super) fn comprehension(&mut self, comprehension: &'a For, span: Span) -> Value<'a> {
        let (types, first_id, first_finding) =
            (self.types, self.scope.next_id(), self.findings.len());
        let (ForBody::Reduce { initial: start, .. }
        | ForBody::Collect {
            into: Some(start), ..
        }) = &comprehension.body
        else {
            let element = self
                .each_time(comprehension, Ty::NONE, span)
                .map_or(Ty::NONE, |value| value.ty);
            self.mark_conditional(first_finding);
            // The body was checked with `dynamic()` for an element that does not exist.
            if types.mentions_dynamic(element) && self.never_runs(comprehension) {
                return Value {
                    basis: Basis::BUILD_DEPENDENT,
                    ..Value::new(Ty::EMPTY_LIST, span)
                };
            }
            let element = self.fitter().closed(element, first_id);
            let is_nonempty = element != Ty::NONE && self.runs_at_least_once(comprehension);
            let ty = if is_nonempty {
                types.nonempty_list(element)
            } else {
                types.list(element)
            };
            return Value {
                basis: self.basis,
                ..Value::new(ty, span)
            };
        };
        let start = self.infer(start);
        let first_id = self.scope.next_id();
        let result = self
            .each_time(comprehension, start.ty, span)
            .unwrap_or(Value::new(Ty::NONE, span));
        let result = Value::new(self.fitter().closed(result.ty, first_id), result.span);
        self.mark_conditional(first_finding);
        match comprehension.body {
            _ if start.diverges() => start,
            ForBody::Reduce { .. } => Value {
                basis: Basis::BUILD_DEPENDENT,
                ..Value::new(types.or(start.ty, result.ty), span)
            },
            ForBody::Collect { .. } => self.collected(result, start, span),
        }
    }

    /// A step draws from the empty list.
    fn never_runs(&self, comprehension: &'a For) -> bool {
        let is_empty = |step: &Step| match (step, &step.source().kind) {
            (Step::Draw { .. }, ExprKind::List { items, .. }) => items.is_empty(),
            (Step::Draw { .. }, &ExprKind::Var(list)) => {
                self.frame.type_of(list) == Some(Ty::EMPTY_LIST)
            }
            _ => false,
        };
        self.fitter().is_fully_strict() && comprehension.steps.iter().any(is_empty)
    }

    /// Each step takes every element of a variable that holds a non-empty list.
    fn runs_at_least_once(&self, comprehension: &'a For) -> bool {
        let is_sure = |step: &Step| match step {
            Step::Draw {
                head,
                source:
                    Expr {
                        kind: ExprKind::Var(list),
                        ..
                    },
            } => {
                is_catch_all(head)
                    && self
                        .frame
                        .type_of(*list)
                        .is_some_and(|ty| self.types.is_subtype(ty, Ty::CONS))
            }
            _ => false,
        };
        self.mode.refines_results() && comprehension.steps.iter().all(is_sure)
    }

    /// The value of the body, unless no element gets through the steps.
    fn each_time(&mut self, comprehension: &'a For, initial: Ty, span: Span) -> Option<Value<'a>> {
        let first_id = self.scope.next_id();
        let once = |this: &mut Self| {
            let passes = comprehension.steps.iter().all(|step| this.generate(step));
            passes.then(|| match &comprehension.body {
                ForBody::Collect { body, .. } => this.infer(body),
                ForBody::Reduce { clauses, .. } => {
                    Value::new(this.reduced(clauses, initial, first_id, span), span)
                }
            })
        };
        self.fitter().repeatedly(|| self.scoped(once))
    }

    fn generate(&mut self, step: &'a Step) -> bool {
        match step {
            Step::Eval(filter) => {
                let is_test = !matches!(filter.kind, ExprKind::Match(..));
                let filter = self.eval(filter, Expect::Test);
                if is_test {
                    self.observe_filter(&filter);
                }
                self.assume_truth(&filter, true)
            }
            Step::Draw { head, source } => {
                let source = self.infer(source);
                let enumerable = self.scope.name(Head::Elements, &[Ty::DYNAMIC]);
                let fits = !self.mode.checks_generators() && self.scope.is_lowering_severity()
                    || self.ask(
                        &source,
                        enumerable,
                        Demand::Use("the source of a generator"),
                    );
                let element = match self.fitter().elements(source.ty) {
                    elements if fits && elements != Ty::NONE => elements,
                    _ => Ty::DYNAMIC,
                };
                let mut matcher = Matcher::new(&[element]);
                let taken = self.enter(&mut matcher, head);
                if taken.is_none() && self.looks_for_dead_code() {
                    let Basis {
                        is_build_dependent,
                        is_foreign,
                        ..
                    } = source.basis;
                    let is_build_dependent = is_build_dependent
                        || is_foreign
                        || source.is_literal()
                        || !head.guards.is_empty();
                    self.observe(
                        head.patterns[0].span,
                        Observation::Dead(Dead::Step {
                            form: "for",
                            sides: self.unmatched(element, head),
                            is_build_dependent,
                        }),
                    );
                }
                let Some(taken) = taken.filter(|_| !source.diverges()) else {
                    return false;
                };
                let mut item = [Subject {
                    outcomes: self
                        .outcomes_at(source.outcomes, place::Step::Item)
                        .to_vec(),
                    ..Subject::new(
                        self.place_in(source.place, place::Step::Item),
                        source.basis.build_dependent_if(source.is_literal()),
                    )
                }];
                self.assume_repeat(Some(source.place));
                self.inherit(&head.patterns[0], &mut item[0], taken[0]);
                self.assume_head(&mut matcher, head, &item, &taken, TestKind::Choice);
                true
            }
            Step::DrawBits { pattern, source } => {
                let source = self.infer(source);
                self.ask(
                    &source,
                    Ty::BITSTRING,
                    Demand::Use("the source of a bitstring generator"),
                );
                match &pattern.kind {
                    PatternKind::Bits(segments) => self.bind_segments(segments, Ty::BITSTRING),
                    _ => self.bind(
                        pattern,
                        self.types
                            .dynamic(self.pattern_type(pattern, &[], Certainty::Possibly)),
                    ),
                }
                !source.diverges()
            }
        }
    }

    /// What the clauses of `for ..., reduce:` give, once the accumulator's type has stopped growing.
    fn reduced(&mut self, clauses: &'a [Clause], initial: Ty, first_id: u32, span: Span) -> Ty {
        let (types, first_finding) = (self.types, self.findings.len());
        let (mut accumulator, mut round) = (initial, self.next_round(None));
        loop {
            let subject = if round == MAX_ROUNDS {
                types.or(accumulator, Ty::DYNAMIC)
            } else {
                accumulator
            };
            let once = |this: &mut Self, subject| {
                let (mut branches, source) = (
                    this.branches(Expect::Nothing),
                    this.unknown_subject(Basis::BUILD_DEPENDENT),
                );
                let matcher = this.clauses(
                    &mut branches,
                    &[subject],
                    &mut [source],
                    clauses,
                    Expect::Nothing,
                );
                this.observe_clauses(&matcher, span, Clauses::Of("for"));
                this.join(branches, span)
            };
            // Only the last round's findings are kept, so it may assume nothing that an earlier one did.
            let value = self.in_round(round, |this| this.scoped(|this| once(this, subject)));
            self.check_accumulator(initial, value.ty, &self.outcomes_of(&value), |this, ty| {
                _ = once(this, ty)
            });
            let result = value.ty;
            // The next round has other modules.
            let result = if self.scope.is_lowering_severity() {
                result
            } else {
                self.fitter().closed(result, first_id)
            };
            if round == MAX_ROUNDS
                || types.is_subtype(result, subject)
                || self.fitter().is_among_packages(result, subject)
            {
                return result;
            }
            self.findings.truncate(first_finding);
            accumulator = self.widened(types.or(accumulator, result), round);
            round = self.next_round(Some(round));
        }
    }

    fn collected(&mut self, element: Value<'a>, into: Value<'a>, span: Span) -> Value<'a> {
        let types = self.types;
        if types.is_subtype(into.ty, Ty::BITSTRING) {
            let is_binary = types.is_subtype(types.or(into.ty, element.ty), Ty::BINARY);
            self.ask(
                &element,
                Ty::BITSTRING,
                Demand::Use("a part of a bitstring"),
            );
            return Value::new(
                if is_binary {
                    Ty::BINARY
                } else {
                    types.dynamic(Ty::BITSTRING)
                },
                span,
            );
        }
        let (module, key) = ("Elixir.Enum".into(), Key::new("into".into(), 2));
        let operands = [
            Operand::Value(Value::new(types.list(element.ty), element.span)),
            Operand::Value(into),
        ];
        self.call_named(
            module,
            key,
            Call {
                callee: Callee::Remote(module, key),
                operands: &operands,
                span,
            },
        )
    }
}
