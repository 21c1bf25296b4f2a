//! `receive` and `try`, whose clauses take values that no type describes.

use crate::condition::{Test, TestKind};
use crate::demand::Demand;
use crate::infer::state::Inference;
use crate::place::Form;
use crate::provenance::Basis;
use crate::value::{Expect, Value};
use melix_syntax::ir::{Atom, Clause, Expr, Rescue, Span, Try};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    pub(super) fn receive(
        &mut self,
        clauses: &'a [Clause],
        after: Option<&'a (Expr, Expr)>,
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let (mut branches, message) = (
            self.branches(expect),
            self.unknown_subject(Basis::default()),
        );
        self.clauses(
            &mut branches,
            &[Ty::DYNAMIC],
            &mut [message],
            clauses,
            expect,
        );
        if let Some((timeout, body)) = after {
            let (timeout, for_ever) = (self.infer(timeout), self.atom("infinity"));
            self.ask(
                &timeout,
                self.types.or(self.types.range(0, i128::MAX), for_ever),
                Demand::Use("a timeout"),
            );
            let can_expire = !self.types.is_subtype(timeout.ty, for_ever);
            self.branch(&mut branches, |this| {
                can_expire.then(|| this.eval(body, expect))
            });
        }
        self.join(branches, span)
    }

    pub(super) fn attempt(
        &mut self,
        attempt: &'a Try,
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let (mut branches, was_rescued) = (self.branches(expect), self.frame.is_rescued);
        self.frame.is_rescued |= self.catches_errors(attempt);
        match &attempt.otherwise {
            None => self.branch(&mut branches, |this| Some(this.eval(&attempt.body, expect))),
            Some(clauses) => {
                let body = self.scoped(|this| this.infer(&attempt.body));
                self.else_clauses(
                    &mut branches,
                    (body.ty, self.subject_of(&body)),
                    clauses,
                    span,
                    expect,
                );
            }
        }
        self.frame.is_rescued = was_rescued;
        // A handler runs only if the body raised, which may depend on any argument.
        let learns = std::mem::take(&mut self.frame.learns_preconditions);
        // What a wrapper catches depends on the request, as its unknown result does.
        let (first_handler, is_wrapper) = (
            branches.values.len(),
            branches.values.iter().any(|it| {
                self.types
                    .members(it.ty)
                    .iter()
                    .any(|member| member.form().is_none())
            }),
        );
        for rescue in &attempt.rescues {
            self.branch(&mut branches, |this| {
                // One that names no exception is a defence, as a last catch-all is.
                if rescue.exceptions.is_empty() {
                    this.assume_fallback();
                }
                if let Some(variable) = rescue.variable {
                    // `rescue` tests only the name, and whoever raised it may have added keys.
                    let value = Value::new(this.rescued(rescue), rescue.body.span);
                    this.frame.bind(
                        variable,
                        Value {
                            basis: Basis::BUILD_DEPENDENT,
                            ..value
                        },
                    );
                }
                Some(this.eval(&rescue.body, expect))
            });
        }
        let kinds = self
            .types
            .union(["throw", "error", "exit"].map(|kind| self.atom(kind)));
        let mut caught = [(); 2].map(|()| self.unknown_subject(Basis::default()));
        self.clauses(
            &mut branches,
            &[self.types.dynamic(kinds), Ty::DYNAMIC],
            &mut caught,
            &attempt.catches,
            expect,
        );
        self.frame.learns_preconditions = learns;
        if is_wrapper {
            let raised = Test {
                kind: TestKind::Fallback,
                ..Test::unknown(self.fresh_place(Form::Unknown, &[]))
            };
            for handler in &mut branches.values[first_handler..] {
                handler.tests = self.types.slice(&[handler.tests, &[raised]].concat());
            }
        }
        if let Some(after) = &attempt.after {
            self.scoped(|this| this.infer(after));
        }
        self.join(branches, span)
    }

    /// Whether the `try` catches the errors that the language itself raises, and not only a library's own.
    fn catches_errors(&self, attempt: &'a Try) -> bool {
        let is_of_language = |&name: &Atom| {
            self.scope.is_standard(name)
                && name.matches('.').count() == 1
                && name != "Elixir.RuntimeError"
                || name == "Elixir.Protocol.UndefinedError"
        };
        let takes_error = |clause: &'a Clause| {
            self.types.overlaps(
                self.taken_by(&clause.head),
                self.types.tuple(&[self.atom("error"), Ty::TERM]),
            )
        };
        attempt
            .rescues
            .iter()
            .any(|it| it.exceptions.is_empty() || it.exceptions.iter().any(is_of_language))
            || attempt.catches.iter().any(takes_error)
    }

    fn rescued(&self, rescue: &Rescue) -> Ty {
        let types = self.types;
        // `ErlangError` stands for every exception that an Erlang error is turned into.
        let is_any = rescue.exceptions.is_empty()
            || rescue
                .exceptions
                .iter()
                .any(|name| name == "Elixir.ErlangError");
        types.dynamic(match is_any {
            true => types.open_map([
                (Ty::STRUCT_KEY, Ty::ATOM),
                (self.atom("__exception__"), Ty::TRUE),
            ]),
            false => types.union(
                rescue
                    .exceptions
                    .iter()
                    .map(|&name| self.scope.struct_type(name, &[], Ty::DYNAMIC)),
            ),
        })
    }
}
