//! Calls that are held to the callee's summary.

use crate::call::Call;
use crate::condition::Reach;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::outcomes::{self, MAX_OUTCOMES};
use crate::place::{Path, Place, Step};
use crate::provenance::{Basis, Outcome};
use crate::summary::{ClauseSummary, Hole, Return, Summary, import};
use crate::value::Value;
use melix_syntax::ir::{Atom, Key};
use melix_types::{Flags, Form, Ty};
use smallvec::SmallVec;
use std::rc::Rc;

/// The returns that a call's arguments can lead to, each with its clause.
type Reached<'i> = SmallVec<[(&'i ClauseSummary<Ty>, &'i Return<Ty>); 4]>;

impl<'a> Inference<'_, 'a> {
    pub fn inferred(&mut self, module: Atom, key: Key) -> Option<Rc<Summary<Ty>>> {
        if self.scope.is_lowering_severity() {
            return None;
        } else if let Some(known) = self.imported.get(&(module, key)) {
            return known.clone();
        }
        self.scope.reading_inferred(module, key);
        let found = self
            .signatures
            .signature(module, key)
            .map(|signature| Rc::new(import(self.scope, &self.imported_types, &signature)));
        self.imported.insert((module, key), found.clone());
        found
    }

    pub fn call_inferred(
        &mut self,
        module: Atom,
        key: Key,
        summary: &Summary<Ty>,
        call: Call<'_, 'a>,
    ) -> Value<'a> {
        let args = self.values(call);
        let value = self.call_summary((module, key), summary, &args, call);
        Value {
            ty: if value.raises {
                value.ty
            } else {
                self.library_result(call, value.ty)
            },
            ..value
        }
    }

    pub fn call_summary(
        &mut self,
        (module, key): (Atom, Key),
        summary: &Summary<Ty>,
        args: &[Value<'a>],
        call: Call<'_, 'a>,
    ) -> Value<'a> {
        let (types, clauses) = (self.types, self.clauses_reached(summary, args));
        let observation = Observation::SummaryCall {
            module,
            key,
            callee: call.callee,
            args,
            all: &summary.clauses,
            reached: &clauses,
        };
        self.decide_latent(summary, args);
        if !self.observe(call.span, observation)
            || !self.meet_conditional((module, key), summary, &clauses, args, call)
        {
            return call.gives(Ty::DYNAMIC);
        }
        self.inherit_preconditions(args, &clauses, summary.is_provisional);
        let reached = self.returns_reached(&clauses, args);
        let ty = types.union(reached.iter().map(|(_, one)| self.filled(one.ty, args)));
        if ty == Ty::NONE && !summary.is_provisional {
            return Value {
                raises: reached.is_empty(),
                basis: Basis::BUILD_DEPENDENT,
                ..call.gives(Ty::DYNAMIC)
            };
        }
        let mut outcomes = self.outcomes_reached(summary, &reached, args);
        self.add_passed_outcomes(summary, &reached, args, &mut outcomes);
        let returns = summary
            .clauses
            .iter()
            .map(|clause| clause.returns.len())
            .sum::<usize>();
        let follows_arguments = reached.len() < returns
            || reached
                .iter()
                .any(|(_, one)| types.flags(one.ty).has(Flags::VARIABLE));
        let is_build_dependent = summary.is_build_dependent
            || follows_arguments
                && args
                    .iter()
                    .any(|arg| arg.is_build_dependent() || arg.is_literal());
        Value {
            outcomes: types.slice(&outcomes),
            place: self.place_of_result(&reached, args).unwrap_or_default(),
            widest: summary.widest.unwrap_or(Ty::TERM),
            basis: Basis {
                is_build_dependent,
                is_foreign: summary.is_foreign,
                is_spec_confirmed: summary.is_spec_confirmed,
                spec: summary.spec.or_else(|| {
                    args.iter()
                        .find_map(|arg| arg.basis.spec)
                        .filter(|_| follows_arguments)
                }),
                ..Basis::default()
            },
            ..call.gives(ty)
        }
    }

    /// What a call to an unknown module gives where that is the one module that the code names for it.
    pub fn outcomes_of_default(
        &mut self,
        receiver: &Value<'a>,
        key: Key,
        call: Call<'_, 'a>,
    ) -> Option<&'a [Outcome]> {
        let [default] = receiver.outcomes else {
            return None;
        };
        let inferred = self.inferred(self.types.as_atom(default.ty)?, key)?;
        let args = self.quietly(|this| this.values(call));
        let reached = self.returns_reached(&self.clauses_reached(&inferred, &args), &args);
        Some(
            self.types
                .slice(&self.outcomes_reached(&inferred, &reached, &args)),
        )
    }

    /// The clauses that these arguments may enter.
    pub fn clauses_reached<'i>(
        &self,
        inferred: &'i Summary<Ty>,
        args: &[Value<'a>],
    ) -> SmallVec<[&'i ClauseSummary<Ty>; 4]> {
        let (types, fitter) = (self.types, self.fitter());
        let mut left: SmallVec<[Ty; 4]> = args.iter().map(|arg| fitter.exposed(arg.ty)).collect();
        let mut reached = SmallVec::new();
        for clause in &inferred.clauses {
            if !left
                .iter()
                .zip(&clause.takes)
                .all(|(&have, &want)| have == Ty::DYNAMIC || types.overlaps(have, want))
            {
                continue;
            }
            reached.push(clause);
            for row in &clause.surely {
                let mut outside = (0..row.len()).filter(|&at| !types.is_subtype(left[at], row[at]));
                match (outside.next(), outside.next()) {
                    (None, _) => return reached,
                    (Some(at), None) if left[at] != Ty::DYNAMIC => {
                        left[at] = types.minus(left[at], row[at])
                    }
                    _ => {}
                }
            }
        }
        reached
    }

    pub fn returns_reached<'i>(
        &self,
        clauses: &[&'i ClauseSummary<Ty>],
        args: &[Value<'a>],
    ) -> Reached<'i> {
        let holds = |&(index, ty): &(u8, Ty)| {
            self.types
                .overlaps(self.fitter().exposed(args[usize::from(index)].ty), ty)
        };
        let all = clauses
            .iter()
            .flat_map(|&clause| clause.returns.iter().map(move |one| (clause, one)));
        all.filter(|(_, one)| one.when.iter().all(holds)).collect()
    }

    /// The outcomes of one return that these arguments do not rule out.
    pub fn outcomes_at_call(
        &self,
        summary: &Summary<Ty>,
        one: &Return<Ty>,
        args: &[Value<'a>],
    ) -> impl Iterator<Item = Outcome> {
        let decided = move |it: &Outcome| {
            let is_failure = outcomes::is_error(self.types, it.ty);
            Outcome {
                condition: self.at_call(&it.condition, &summary.places, args, is_failure),
                ..*it
            }
        };
        one.outcomes
            .iter()
            .map(decided)
            .filter(|it| it.condition.reach != Reach::Impossible && !self.types.is_empty(it.ty))
    }

    fn outcomes_reached(
        &self,
        summary: &Summary<Ty>,
        reached: &Reached<'_>,
        args: &[Value<'a>],
    ) -> Vec<Outcome> {
        let mut all = Vec::new();
        for outcome in reached
            .iter()
            .flat_map(|(_, one)| self.outcomes_at_call(summary, one, args))
        {
            outcomes::push(&mut all, outcome);
            if all.len() > MAX_OUTCOMES {
                return Vec::new();
            }
        }
        all
    }

    /// An argument's outcomes come out again wherever a result has a hole for it.
    fn add_passed_outcomes(
        &self,
        summary: &Summary<Ty>,
        reached: &Reached<'_>,
        args: &[Value<'a>],
        all: &mut Vec<Outcome>,
    ) {
        let types = self.types;
        if !reached
            .iter()
            .any(|(_, one)| types.flags(one.ty).has(Flags::VARIABLE))
        {
            return;
        }
        let each = args
            .iter()
            .enumerate()
            .flat_map(|(index, arg)| arg.outcomes.iter().map(move |it| (index, it)));
        for (index, outcome) in each.take(MAX_OUTCOMES / 2) {
            let (mut steps, mut args) = (outcome.within.steps(), args.to_vec());
            let (hole, is_deeper) = (
                Hole {
                    index: index as u8,
                    step: steps.next(),
                },
                steps.next().is_some(),
            );
            if outcome.is_whole() {
                args[index].ty = outcome.ty;
            }
            for (_, one) in self.returns_reached(&self.clauses_reached(summary, &args), &args) {
                let condition = outcome.condition.at_most(if one.is_sure {
                    Reach::Reachable
                } else {
                    Reach::Uncertain
                });
                for &member in types.members(one.ty) {
                    let has_hole = |ty| self.holes_at_top(ty).any(|it| it == hole);
                    let holds = |ty| {
                        self.holes_at_top(ty)
                            .any(|it| it == Hole { step: None, ..hole })
                    };
                    let whole = types.of_member(member);
                    let (ty, within) = match member.form() {
                        _ if !outcome.is_whole() && holds(whole) => (outcome.ty, outcome.within),
                        _ if !outcome.is_whole() && !is_deeper && has_hole(whole) => {
                            (outcome.ty, Path::WHOLE)
                        }
                        _ if !outcome.is_whole() => continue,
                        Some(Form::Tuple(parts)) if parts.iter().copied().any(has_hole) => {
                            (self.filled(whole, &args), Path::WHOLE)
                        }
                        _ if has_hole(whole) => (self.filled(whole, &args), Path::WHOLE),
                        _ => continue,
                    };
                    if !types.is_empty(ty) {
                        outcomes::push(
                            all,
                            Outcome {
                                ty,
                                within,
                                condition,
                                ..*outcome
                            },
                        );
                    }
                }
            }
        }
    }

    fn holes_at_top(&self, ty: Ty) -> impl Iterator<Item = Hole> {
        let members = if self.types.flags(ty).has(Flags::VARIABLE) {
            self.types.members(ty)
        } else {
            &[]
        };
        members
            .iter()
            .flat_map(|&member| self.scope.names(member))
            .filter_map(|(head, _)| Hole::of(head))
    }

    /// A call that always gives one of its arguments back stands for that argument.
    fn place_of_result(&self, reached: &Reached<'_>, args: &[Value<'a>]) -> Option<Place> {
        let members = reached
            .iter()
            .flat_map(|(_, one)| self.types.members(one.ty));
        let mut holes =
            members.map(|&member| self.holes_at_top(self.types.of_member(member)).next());
        let hole = holes.next()??;
        let place = Some(args[usize::from(hole.index)].place)
            .filter(|&place| place != Place::NONE && holes.all(|other| other == Some(hole)))?;
        Some(hole.step.map_or(place, |step| self.place_in(place, step)))
    }

    pub fn filled(&self, ty: Ty, args: &[Value<'a>]) -> Ty {
        let (types, fitter) = (self.types, self.fitter());
        self.scope
            .substitute_with(ty, Flags::VARIABLE, &mut |head| {
                let hole = Hole::of(self.scope.head(head))?;
                let arg = fitter.exposed(args.get(usize::from(hole.index))?.ty);
                let members = types.members(arg).iter();
                let found = match hole.step {
                    None => arg,
                    Some(Step::Field(name))
                        if members
                            .clone()
                            .all(|member| matches!(member.form(), Some(Form::Map(_)))) =>
                    {
                        fitter.lookup(arg, types.atom(name)).value
                    }
                    Some(Step::Field(_)) => Ty::DYNAMIC,
                    Some(_) => types.union(members.map(|member| match member.form() {
                        Some(Form::Arrow(arrow))
                            if arrow.binds.is_empty() && member.shapes().len() == 1 =>
                        {
                            arrow.result
                        }
                        _ => Ty::DYNAMIC,
                    })),
                };
                Some(if found == Ty::NONE {
                    Ty::DYNAMIC
                } else {
                    types.dynamic(found)
                })
            })
    }
}
