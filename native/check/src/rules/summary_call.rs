//! Arguments that a function cannot take, by its heads or by the preconditions in its summary.

use super::judge::Judge;
use crate::condition::Reach;
use crate::demand::{Callee, Clauses, Demand, Sink};
use crate::finding::{Inside, Kind, Mismatch};
use crate::summary::{ClauseSummary, Precondition};
use crate::value::Value;
use melix_report::Code;
use melix_syntax::ir::{Atom, Key, Span};
use melix_types::{Form, Member, Ty, Types};

type Clause = ClauseSummary<Ty>;

impl<'a> Judge<'_, '_, 'a> {
    /// For the heads, and for the preconditions that hold in every run. One clause that may work is enough.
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
            have[at] == Ty::DYNAMIC || {
                let needs = clause.needs(types, at);
                self.may_take(have[at], needs)
                    || needs != clause.takes[at] && self.may_be_called(have[at], needs)
            }
        };
        let working = Vec::from_iter(
            reached
                .iter()
                .copied()
                .filter(|clause| (0..args.len()).all(|at| meets(clause, at))),
        );
        let needed = |clauses: &[&Clause], at: usize| {
            types.union(clauses.iter().map(|clause| clause.needs(types, at)))
        };
        if !working.is_empty() {
            for (index, arg) in args
                .iter()
                .enumerate()
                .filter(|(_, arg)| arg.ty != Ty::DYNAMIC || !arg.outcomes.is_empty())
            {
                let demand = Demand::Needed {
                    callee,
                    index,
                    by,
                    code: Code::BadArgument,
                };
                let first = self.findings.len();
                self.handles_value(arg, Sink::Use(needed(&working, index), demand));
                for at in first..self.findings.len() {
                    let ty = self.findings[at]
                        .kind
                        .outcome()
                        .map_or(Ty::NONE, |it| it.ty);
                    self.findings[at].is_declared = self.may_run_with(&working, index, ty);
                }
                // A declared alternative that has a clause of its own, and fails in it.
                let fails = |member: Member<'a>| {
                    let ty = types.of_member(member);
                    matches!(member.form(), Some(Form::Tuple(_)))
                        && member.tag().is_some()
                        && reached.iter().any(|it| {
                            it.takes[index] != Ty::TERM && types.is_subtype(ty, it.takes[index])
                        })
                        && !self.may_take(ty, needed(reached, index))
                };
                if arg.outcomes.is_empty()
                    && arg.basis.spec.is_some()
                    && let failing = types.filter(have[index], fails)
                    && failing != Ty::NONE
                {
                    let kind = self.refusal(failing, needed(reached, index), demand);
                    self.site.basis = arg.basis;
                    self.add(arg.span, kind).is_conditional = true;
                }
            }
            return true;
        }
        let meant = if reached.is_empty() {
            all.iter().collect()
        } else {
            reached.to_vec()
        };
        let Some(index) = (0..args.len()).find(|&at| !meant.iter().any(|clause| meets(clause, at)))
        else {
            let row = |clause: &&Clause| {
                types.tuple(&Vec::from_iter(
                    (0..args.len()).map(|at| clause.needs(types, at)),
                ))
            };
            let (subjects, taken) = (types.tuple(&have), types.union(meant.iter().map(row)));
            let is_declared = reached.iter().any(|&clause| {
                (0..args.len()).all(|at| self.may_run_with(&[clause], at, have[at]))
            });
            self.add(
                span,
                Kind::NoClause {
                    subjects,
                    taken,
                    of: Clauses::Summary(callee, by),
                },
            )
            .is_declared = is_declared;
            return false;
        };
        let mut preconditions = reached
            .iter()
            .flat_map(|clause| clause.unconditional(index));
        let broken = preconditions.find(|it| !self.may_take(have[index], it.want));
        let code = broken
            .filter(|_| by.0 == self.scope.own().module)
            .map_or(Code::BadArgument, |it| it.code);
        let kind = self.refusal(
            have[index],
            needed(&meant, index),
            Demand::Needed {
                callee,
                index,
                by,
                code,
            },
        );
        let is_declared = self.may_run_with(reached, index, have[index]);
        self.site.basis = args[index].basis;
        self.add(args[index].span, kind).is_declared = is_declared;
        false
    }

    /// Whether only specs keep an argument of this type out of one of the clauses.
    fn may_run_with(&self, clauses: &[&Clause], index: usize, ty: Ty) -> bool {
        clauses.iter().any(|clause| {
            self.may_take(ty, clause.takes[index])
                && clause
                    .unconditional(index)
                    .all(|it| it.is_declared || self.may_take(ty, it.want))
        })
    }

    /// For a precondition that holds in only some runs. `reach` says whether this call's is one of them.
    pub(super) fn meets(
        &mut self,
        value: &Value<'a>,
        precondition: &Precondition,
        demand: Demand<'a>,
        reach: Reach,
    ) -> bool {
        let (have, want) = (self.fitter.guessed(value.ty), precondition.want);
        if self.types.is_empty(have) || self.may_take(have, want) || self.may_be_called(have, want)
        {
            return true;
        }
        let kind = self.refusal(have, want, demand);
        self.site.basis = value.basis;
        let finding = self.add(value.span, kind);
        (finding.reach, finding.is_conditional, finding.is_declared) =
            (reach, true, precondition.is_declared);
        reach != Reach::Reachable
    }

    fn refusal(&self, have: Ty, want: Ty, demand: Demand<'a>) -> Kind<'a> {
        if let Some(protocol) = self.lacked_protocol(have, want) {
            return Kind::NeededBy(
                demand,
                Box::new(Kind::NotImplemented {
                    value: have,
                    protocol,
                }),
            );
        }
        let (have, want, inside) = match self.wrong_elements(have, want) {
            Some((have, want)) => (have, want, Some(Inside::Item)),
            None => (have, want, None),
        };
        Kind::Mismatch(
            Mismatch {
                have,
                want,
                inside,
                of_lambda: false,
                is_missing_else: false,
            },
            demand,
        )
    }

    /// A map is wanted for `value.name`, which is also a call to a module. So too for a part of the value.
    pub(super) fn may_be_called(&self, have: Ty, want: Ty) -> bool {
        let types = self.types;
        let inside = |have, want| types.nested(|| self.may_be_called(have, want));
        let in_part = |member: &Member<'a>| match member.form() {
            Some(Form::Map(record)) if types.overlaps(have, Ty::MAP) => {
                record.fields.iter().any(|field| {
                    is_bare_map(types, field.value)
                        && inside(self.fitter.lookup(have, field.key).value, field.value)
                })
            }
            Some(Form::Tuple(parts)) => (0..parts.len()).any(|at| {
                is_bare_map(types, parts[at])
                    && inside(types.tuple_column(have, parts.len(), at), parts[at])
            }),
            _ => false,
        };
        self.may_be_module(have) && types.overlaps(want, Ty::MAP)
            || types.members(want).iter().any(in_part)
    }

    pub(super) fn may_be_module(&self, ty: Ty) -> bool {
        self.types
            .members(ty)
            .iter()
            .any(|member| match member.atom() {
                Some(atom) => melix_modules::is_alias(atom) || self.scope.interface(atom).is_some(),
                None => member.form() == Some(&Form::AnyAtom),
            })
    }
}

/// What reading a field asks for: an open map that is no struct. No declared type is recursive through one.
fn is_bare_map(types: &Types<'_>, ty: Ty) -> bool {
    let is_open = |record: &melix_types::Record<'_>| record.domains == [(Ty::TERM, Ty::TERM)];
    matches!(types.node(ty), melix_types::Node::Members([only]) if only.tag().is_none() && matches!(only.form(), Some(Form::Map(record)) if is_open(record)))
}
