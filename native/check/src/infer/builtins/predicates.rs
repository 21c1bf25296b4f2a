//! In strict code, a filter's predicate narrows the elements that it keeps.

use crate::call::{Call, Operand};
use crate::infer::flow::{Matcher, type_tested_by};
use crate::infer::state::Inference;
use crate::value::{Expect, Value};
use crate::written::literal_atom;
use melix_syntax::ir::{Clause, Expr, ExprKind};
use melix_types::Ty;

#[derive(Clone, Copy)]
pub(super) enum Kept {
    Passing,
    Failing,
    FirstPassing,
    Both,
}

impl<'a> Inference<'_, 'a> {
    pub(super) fn narrowed_by_predicate(
        &mut self,
        call: Call<'_, 'a>,
        kept: Kept,
        declared: impl FnOnce(&mut Self) -> Value<'a>,
    ) -> Option<Ty> {
        let (types, &[Operand::Value(source), Operand::Pending(predicate, 1)]) =
            (self.types, call.operands)
        else {
            return None;
        };
        let elements = Some(self.fitter().elements(source.ty))
            .filter(|&elements| self.mode.narrows_by_predicates() && elements != Ty::NONE)?;
        let result = declared(self).ty;
        if result == Ty::DYNAMIC || elements == Ty::DYNAMIC {
            return Some(result);
        }
        let mut answering =
            |answer| self.quietly(|this| this.answering(predicate, elements, answer));
        Some(match kept {
            Kept::Passing => types.list(answering(true)),
            Kept::Failing => types.list(answering(false)),
            Kept::FirstPassing => types.or(answering(true), Ty::NIL),
            Kept::Both => types.tuple(&[types.list(answering(true)), types.list(answering(false))]),
        })
    }

    /// The elements for which the predicate may give this answer.
    fn answering(&mut self, predicate: &'a Expr, elements: Ty, answer: bool) -> Ty {
        let types = self.types;
        match &predicate.kind {
            ExprKind::Fn(clauses) => {
                let mut matcher = Matcher::new(&[elements]);
                types.union(clauses.iter().filter_map(|clause| {
                    self.scoped(|this| this.clause_answering(&mut matcher, clause, answer))
                }))
            }
            ExprKind::RemoteCapture { module, key }
                if literal_atom(module).is_some_and(|module| module == "erlang") =>
            {
                let tested = type_tested_by(&key.name).map(|tested| {
                    if answer {
                        tested
                    } else {
                        types.minus(Ty::TERM, tested)
                    }
                });
                tested.map_or(elements, |tested| self.narrowed(elements, tested))
            }
            _ => elements,
        }
    }

    fn clause_answering(
        &mut self,
        matcher: &mut Matcher<'a>,
        clause: &'a Clause,
        answer: bool,
    ) -> Option<Ty> {
        let (first_id, taken) = (self.scope.next_id(), self.enter(matcher, &clause.head)?[0]);
        let bound = self.frame.mark();
        let body = self.eval(&clause.body, Expect::Test);
        self.assume_truth(&body, answer).then_some(())?;
        let learnt: Vec<_> = self
            .frame
            .facts_since(bound)
            .iter()
            .map(|fact| (fact.variable, self.scope.closed(fact.to, first_id)))
            .collect();
        Some(self.narrowed(
            taken,
            self.pattern_type(
                &clause.head.patterns[0],
                &learnt,
                crate::infer::places::Certainty::Possibly,
            ),
        ))
    }
}
