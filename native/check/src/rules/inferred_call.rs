//! Arguments that a function without a spec cannot take, by its heads or by what its body always does.
//!
//! In both modes it is quiet while one clause may work. An argument's outcomes are each asked about.

use super::judge::Judge;
use crate::demand::{Callee, Clauses, Demand, Stop};
use crate::finding::{Inside, Kind, Mismatch};
use crate::inferred::InferredClause;
use crate::value::Value;
use melix_syntax::ir::{Atom, Key, Span};
use melix_types::Ty;

type Clause = InferredClause<Ty>;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn takes_arguments(
        &mut self,
        callee: Callee,
        by: (Atom, Key),
        args: &[Value<'a>],
        (all, reached): (&[Clause], &[&Clause]),
        span: Span,
    ) -> bool {
        let types = self.types;
        if all.is_empty()
            || args
                .iter()
                .all(|arg| arg.ty == Ty::DYNAMIC && arg.outcomes.is_empty())
        {
            return true;
        }
        let have = Vec::from_iter(args.iter().map(|arg| self.fitter.guessed(arg.ty)));
        if have.iter().any(|&ty| types.is_empty(ty)) {
            return true;
        }
        let meets = |clause: &Clause, at: usize| {
            let is_needed_by_body = clause.needs[at] != clause.takes[at];
            self.may_take(have[at], clause.needs[at])
                || is_needed_by_body && self.may_be_called(have[at], clause.needs[at])
        };
        let working: Vec<&Clause> = reached
            .iter()
            .copied()
            .filter(|clause| (0..args.len()).all(|at| meets(clause, at)))
            .collect();
        let needed = |clauses: &[&Clause], at: usize| {
            types.union(clauses.iter().map(|clause| clause.needs[at]))
        };
        if working.is_empty() {
            let meant: Vec<&Clause> = if reached.is_empty() {
                all.iter().collect()
            } else {
                reached.to_vec()
            };
            return match (0..args.len()).find(|&at| !meant.iter().any(|clause| meets(clause, at))) {
                Some(index) => {
                    let (have, want) = (have[index], needed(&meant, index));
                    if let Some(protocol) = self.lacked_protocol(have, want) {
                        let lacks = Kind::NotImplemented {
                            value: have,
                            protocol,
                            origin: None,
                        };
                        return self.report(
                            args[index].span,
                            Kind::NeededBy(Demand::Needed { callee, index, by }, Box::new(lacks)),
                        );
                    }
                    let (have, want, inside) = match self.wrong_elements(have, want) {
                        Some((have, want)) => (have, want, Some(Inside::Item)),
                        None => (have, want, None),
                    };
                    let mismatch = Mismatch {
                        have,
                        want,
                        inside,
                        of_lambda: false,
                        is_missing_else: false,
                    };
                    self.report(
                        args[index].span,
                        Kind::Mismatch(mismatch, Demand::Needed { callee, index, by }),
                    )
                }
                None => self.report(
                    span,
                    Kind::NoClause {
                        subjects: types.tuple(&have),
                        taken: types.union(meant.iter().map(|clause| types.tuple(&clause.needs))),
                        of: Clauses::Inferred(callee, by),
                    },
                ),
            };
        }
        args.iter()
            .enumerate()
            .filter(|(_, arg)| !arg.outcomes.is_empty())
            .all(|(index, arg)| {
                let at = Stop::Use(
                    needed(&working, index),
                    Demand::Needed { callee, index, by },
                );
                self.handles(arg.outcomes, at, arg.span)
            })
    }

    /// A map is wanted for `value.name`, which is also a call to a module.
    pub(super) fn may_be_called(&self, have: Ty, want: Ty) -> bool {
        self.may_be_module(have) && self.types.overlaps(want, Ty::MAP)
    }

    pub(super) fn may_be_module(&self, ty: Ty) -> bool {
        self.types
            .members(ty)
            .iter()
            .any(|member| match member.atom() {
                Some(atom) => melix_modules::is_alias(atom) || self.scope.interface(atom).is_some(),
                None => member.form() == Some(&melix_types::Form::AnyAtom),
            })
    }
}
