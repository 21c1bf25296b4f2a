//! The conditions in a callee's summary, decided for one call's arguments.

use crate::call::Call;
use crate::condition::{Condition, Reach, Test, TestKind, part_type};
use crate::demand::{Demand, Sink};
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::place::{Form, Path, Place, Places};
use crate::provenance::{Made, Outcome};
use crate::summary::{ClauseSummary, Precondition, Summary};
use crate::value::Value;
use melix_report::Code;
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;
use smallvec::SmallVec;

impl<'a> Inference<'_, 'a> {
    /// What is left of a condition, whose places are in `table`, once the arguments have decided what they can.
    /// A literal argument does not rule out a failure that the world outside decides, but it may any other result.
    pub fn at_call(
        &self,
        condition: &Condition,
        table: &Places,
        args: &[Value<'a>],
        is_failure: bool,
    ) -> Condition {
        let (types, mut left) = (self.types, Condition::ALWAYS.at_most(condition.reach));
        let place_of = |arg: &Value<'a>| {
            if arg.place == Place::NONE {
                self.fresh_place(Form::Unknown, &[])
            } else {
                arg.place
            }
        };
        for &(mut test) in condition.tests() {
            let read = table.arguments(test.place).indices().map(|at| &args[at]);
            if let Some((index, path)) = table.in_argument(test.place) {
                let (arg, have) = (&args[index], part_type(self.fitter(), args[index].ty, path));
                let shown = arg
                    .outcomes
                    .iter()
                    .filter(|it| it.within == path && types.is_subtype(it.ty, test.ty));
                if !types.overlaps(have, test.ty) {
                    return left.at_most(Reach::Impossible);
                } else if !test.is_exact && arg.is_constant {
                    left = left.at_most(Reach::DecidedByLiteral);
                } else if types.is_subtype(have, test.ty) && test.is_exact {
                    continue;
                } else if types.is_subtype(have, test.ty) && test.kind == TestKind::Guess {
                    test.kind = TestKind::Input;
                } else if let Some(shown) = shown
                    .min_by_key(|it| it.condition.final_reach())
                    .filter(|_| test.is_exact)
                {
                    // The test holds wherever the argument has that outcome.
                    let is_seen = shown.origin.made != Made::ByFramework;
                    left = left
                        .and(&shown.condition, &self.places.borrow())
                        .at_most(if is_seen {
                            Reach::Reachable
                        } else {
                            Reach::Uncertain
                        });
                    continue;
                }
            } else if read.clone().any(Value::is_literal) {
                left = left.at_most(match table.is_opaque(test.place) {
                    false if read.clone().all(Value::is_literal) => Reach::DecidedByLiteral,
                    true if is_failure => Reach::Reachable,
                    _ => Reach::Uncertain,
                });
            }
            let args = SmallVec::<[Place; 4]>::from_iter(args.iter().map(place_of));
            let place = self.places.borrow_mut().import(table, test.place, &args);
            left.add(Test { place, ..test }, &self.places.borrow());
        }
        left
    }

    fn on_own_path(&self, condition: Condition) -> Condition {
        condition.on_path(&self.frame.path, &self.places.borrow(), self.fitter())
    }

    /// A private callee's findings may depend on its arguments. A private caller leaves to its own callers what it cannot decide.
    pub(super) fn decide_latent(&mut self, summary: &Summary<Ty>, args: &[Value<'a>]) {
        for (id, condition) in summary
            .latent
            .iter()
            .filter(|_| !self.follows_helpers())
            .copied()
            .collect::<Vec<_>>()
        {
            let condition = self.on_own_path(self.at_call(&condition, &summary.places, args, true));
            match condition.reach < Reach::Impossible
                && self.waits_for_callers()
                && condition.reads_arguments(&self.places.borrow())
            {
                true => self.latent.push((id, condition)),
                false => self.verdicts.push((id, condition.final_reach())),
            }
        }
    }

    /// What every clause that the call may enter needs of an argument, the caller needs too. In a cycle, what is
    /// needed of a part of an argument would grow with each round, so there the callee's heads alone count.
    pub(super) fn inherit_preconditions(
        &mut self,
        args: &[Value<'a>],
        clauses: &[&ClauseSummary<Ty>],
        is_in_cycle: bool,
    ) {
        let types = self.types;
        for (at, arg) in args.iter().enumerate() {
            if clauses.is_empty() || !self.learns_about(arg) {
                continue;
            }
            let may_grow = is_in_cycle && self.places.borrow().root(arg.place).1 != Path::WHOLE;
            let taken = types.union(clauses.iter().map(|clause| clause.takes[at]));
            self.require(arg.place, Precondition::new(taken, Code::BadArgument));
            match clauses {
                _ if may_grow => {}
                [only] => only
                    .unconditional(at)
                    .for_each(|&it| self.require(arg.place, it)),
                _ => {
                    let is_declared = clauses
                        .iter()
                        .any(|clause| clause.unconditional(at).any(|it| it.is_declared));
                    let needed = types.union(clauses.iter().map(|clause| clause.needs(types, at)));
                    self.require(
                        arg.place,
                        Precondition {
                            is_declared,
                            ..Precondition::new(needed, Code::BadArgument)
                        },
                    );
                }
            }
        }
    }

    /// The preconditions that hold in only some runs: each is a finding, or the caller's in turn. False for a finding.
    pub(super) fn meet_conditional(
        &mut self,
        by: (Atom, Key),
        summary: &Summary<Ty>,
        clauses: &[&ClauseSummary<Ty>],
        args: &[Value<'a>],
        call: Call<'_, 'a>,
    ) -> bool {
        let (types, is_own) = (self.types, by.0 == self.scope.own().module);
        // Where several clauses may run, nothing shows that the one with the precondition does.
        let [clause] = clauses else {
            return true;
        };
        for precondition in clause
            .preconditions
            .iter()
            .filter(|it| it.condition != Condition::ALWAYS)
        {
            let (index, want, value) = (
                precondition.index,
                precondition.want,
                &args[precondition.index],
            );
            let decided = |args: &[Value<'a>]| {
                self.at_call(&precondition.condition, &summary.places, args, true)
            };
            let code = if is_own {
                precondition.code
            } else {
                Code::BadArgument
            };
            let demand = Demand::Needed {
                callee: call.callee,
                index,
                by,
                code,
            };
            let mut failing = Vec::new();
            for outcome in value
                .outcomes
                .iter()
                .filter(|it| it.is_whole() && !types.overlaps(it.ty, want))
            {
                let mut args = args.to_vec();
                (args[index].ty, args[index].outcomes) = (outcome.ty, &[]);
                let reach = self.reach_of_branch(decided(&args));
                failing.push(Outcome {
                    condition: outcome.condition.at_most(reach),
                    ..*outcome
                });
            }
            let is_inherited = self.learns_about(value) && !summary.is_provisional;
            let may_fail = value.ty != Ty::DYNAMIC && !types.is_subtype(value.ty, want);
            if may_fail || is_inherited {
                let condition = decided(args);
                let reach = self.reach_of_branch(condition);
                if reach == Reach::Impossible {
                    continue;
                } else if may_fail
                    && !self.observe(
                        call.span,
                        Observation::Precondition {
                            value,
                            precondition,
                            demand,
                            reach,
                        },
                    )
                {
                    return false;
                } else if is_inherited {
                    self.require(
                        value.place,
                        Precondition {
                            condition,
                            code,
                            ..*precondition
                        },
                    );
                }
            }
            if !precondition.is_declared && types.overlaps(value.ty, want) {
                self.observe_outcomes(&failing, Sink::Use(want, demand), value.span);
            }
        }
        true
    }

    /// Whether a run takes the callee's branch. An input that nobody knows may never choose it.
    fn reach_of_branch(&self, condition: Condition) -> Reach {
        let (condition, places) = (self.on_own_path(condition), self.places.borrow());
        let is_open = |test: &Test| match test.kind {
            TestKind::Repeat => !test.is_exact,
            _ => test.chooses() && places.is_input(test.place),
        };
        match condition.final_reach() {
            Reach::Reachable if !condition.tests().any(is_open) => Reach::Reachable,
            reach => reach.max(Reach::Guessed),
        }
    }
}
