//! Calls to functions whose signatures are inferred.

use crate::call::Call;
use crate::infer::state::Inference;
use crate::inferred::{Hole, Inferred, InferredClause, Return, import};
use crate::observation::Observation;
use crate::outcomes::{self, MAX_OUTCOMES};
use crate::provenance::{Arguments, Basis, Made, Outcome, Source, Step, Within};
use crate::value::Value;
use melix_syntax::ir::{Atom, Key};
use melix_types::{Flags, Form, Ty};
use smallvec::SmallVec;
use std::rc::Rc;

/// The returns that a call's arguments can lead to, each with its clause.
type Reached<'i> = SmallVec<[(&'i InferredClause<Ty>, &'i Return<Ty>); 4]>;

impl<'a> Inference<'_, 'a> {
    pub fn inferred(&mut self, module: Atom, key: Key) -> Option<Rc<Inferred<Ty>>> {
        if self.scope.is_trusting() {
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
        inferred: &Inferred<Ty>,
        call: Call<'_, 'a>,
    ) -> Value<'a> {
        let (types, args) = (self.types, self.values(call));
        let clauses = self.clauses_reached(inferred, &args);
        let observation = Observation::InferredCall {
            module,
            key,
            callee: call.callee,
            args: &args,
            all: &inferred.clauses,
            reached: &clauses,
        };
        if !self.observe(call.span, observation) {
            return call.gives(Ty::DYNAMIC);
        }
        self.note_needs(&args, &clauses, inferred.is_provisional);
        let reached = self.returns_reached(&clauses, &args);
        let ty = types.union(reached.iter().map(|(_, one)| self.filled(one.ty, &args)));
        if ty == Ty::NONE && !inferred.is_provisional {
            return Value {
                raises: reached.is_empty(),
                basis: Basis::SHAKY,
                ..call.gives(Ty::DYNAMIC)
            };
        }
        let mut outcomes = self.outcomes_reached(&reached, &args);
        if !outcomes.is_empty() && self.scope.is_dependency(module) {
            // Its own specs are a dependency's too, which list what any argument may give.
            outcomes
                .retain(|it| it.origin.made != Made::BySpec || outcomes::is_error(types, it.ty));
        }
        let holes = reached
            .iter()
            .flat_map(|(_, one)| self.holes_at_top(one.ty));
        for hole in holes.filter(|hole| hole.step == Step::Result) {
            let returned = args[usize::from(hole.index)]
                .outcomes
                .iter()
                .filter(|it| it.within == Within::Result);
            returned.for_each(|it| {
                outcomes::push(
                    &mut outcomes,
                    Outcome {
                        within: Within::Whole,
                        ..*it
                    },
                )
            });
        }
        let returns = inferred
            .clauses
            .iter()
            .map(|clause| clause.returns.len())
            .sum::<usize>();
        let follows_arguments = reached.len() < returns
            || reached
                .iter()
                .any(|(_, one)| types.flags(one.ty).has(Flags::VARIABLE));
        let is_shaky = inferred.is_shaky
            || follows_arguments && args.iter().any(|arg| arg.is_shaky() || arg.is_literal());
        let source = self.source_of_result(&reached, &args);
        Value {
            outcomes: types.slice(&outcomes),
            source,
            widest: inferred.widest.unwrap_or(Ty::TERM),
            basis: Basis {
                is_shaky,
                is_foreign: inferred.is_foreign,
                ..Basis::default()
            },
            ..call.gives(self.library_result(call, ty))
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
        Some(self.types.slice(&self.outcomes_reached(&reached, &args)))
    }

    /// The clauses that these arguments may enter.
    pub fn clauses_reached<'i>(
        &self,
        inferred: &'i Inferred<Ty>,
        args: &[Value<'a>],
    ) -> SmallVec<[&'i InferredClause<Ty>; 4]> {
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
        clauses: &[&'i InferredClause<Ty>],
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

    /// What the callee needs of a variable, its caller needs too. In a cycle, what is needed of a part of
    /// an argument would grow with each round, so there the callee's heads alone count.
    pub fn note_needs(
        &mut self,
        args: &[Value<'a>],
        clauses: &[&InferredClause<Ty>],
        is_in_cycle: bool,
    ) {
        for (at, arg) in args
            .iter()
            .enumerate()
            .filter(|(_, arg)| arg.source.is_some() && !clauses.is_empty())
        {
            let is_whole = |source: Source| {
                source.step == Step::Itself && self.frame.is_parameter(source.variable)
            };
            let (types, may_grow) = (self.types, is_in_cycle && !arg.source.is_some_and(is_whole));
            let needed = |clause: &&InferredClause<Ty>| {
                if may_grow {
                    clause.takes[at]
                } else {
                    clause.needs[at]
                }
            };
            self.pass_need_on(arg, || types.union(clauses.iter().map(needed)));
        }
    }

    /// The outcomes that these arguments are not known to rule out, and that do not merely mirror one.
    pub fn outcomes_reached(&self, reached: &Reached<'_>, args: &[Value<'a>]) -> Vec<Outcome> {
        let (types, mut all) = (self.types, Vec::new());
        let are_all_literal = !args.is_empty() && args.iter().all(Value::is_literal);
        for (clause, one) in reached {
            for outcome in &one.outcomes {
                let asked = clause
                    .takes
                    .iter()
                    .copied()
                    .enumerate()
                    .chain(one.when.iter().map(|&(at, ty)| (usize::from(at), ty)));
                let is_guess =
                    |(at, wanted): (usize, Ty)| self.is_guessed_from(&args[at], wanted, outcome.ty);
                let deciding = || {
                    args.iter()
                        .enumerate()
                        .filter(|&(at, _)| outcome.decided_by.has(at))
                        .map(|(_, arg)| arg)
                };
                if !are_all_literal
                    && !deciding().any(Value::is_literal)
                    && !asked.into_iter().any(is_guess)
                {
                    let decided_by = deciding().fold(Arguments::NONE, |all, arg| {
                        all.with(arg.basis.arguments.if_single())
                    });
                    outcomes::push(
                        &mut all,
                        Outcome {
                            decided_by,
                            ..*outcome
                        },
                    );
                }
            }
        }
        all.retain(|outcome| !types.is_empty(outcome.ty));
        if all.len() > MAX_OUTCOMES {
            Vec::new()
        } else {
            all
        }
    }

    /// Whether `outcome` needs `arg` to be a `wanted`, which nothing suggests: a result for an empty
    /// argument, one that has the shape of its argument, and any but a verdict, such as `{:error, :banned}`.
    fn is_guessed_from(&self, arg: &Value<'a>, wanted: Ty, outcome: Ty) -> bool {
        let types = self.types;
        // A comparison with a number asks how large an argument is, and not what it is.
        let is_a_size = types.is_subtype(wanted, Ty::NUMBER)
            && types.label(wanted).is_none()
            && wanted != Ty::FLOAT
            && !types.is_subtype(Ty::INTEGER, wanted);
        if wanted == Ty::TERM
            || is_a_size
            || types
                .members(wanted)
                .iter()
                .any(|member| member.form().is_none())
            || types.is_subtype(arg.ty, wanted)
        {
            return false;
        }
        let is_shown = arg
            .outcomes
            .iter()
            .any(|it| it.within == Within::Whole && types.is_subtype(it.ty, wanted));
        let empty = types.or(types.or(Ty::FALSY, Ty::EMPTY_LIST), types.bits(0, 0));
        !is_shown
            && (!outcomes::is_tagged(types, outcome)
                || types.overlaps(wanted, outcome)
                || types.is_subtype(wanted, empty))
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
    fn source_of_result(&self, reached: &Reached<'_>, args: &[Value<'a>]) -> Option<Source> {
        let members = reached
            .iter()
            .flat_map(|(_, one)| self.types.members(one.ty));
        let mut holes =
            members.map(|&member| self.holes_at_top(self.types.of_member(member)).next());
        let hole = holes.next()??;
        let source = args[usize::from(hole.index)]
            .source
            .filter(|_| holes.all(|other| other == Some(hole)))?;
        match (source.step, hole.step) {
            (_, Step::Itself) => Some(source),
            (Step::Itself, step) => Some(Source { step, ..source }),
            _ => None,
        }
    }

    pub fn filled(&self, ty: Ty, args: &[Value<'a>]) -> Ty {
        let (types, fitter) = (self.types, self.fitter());
        self.scope
            .substitute_with(ty, Flags::VARIABLE, &mut |head| {
                let hole = Hole::of(self.scope.head(head))?;
                let arg = fitter.exposed(args.get(usize::from(hole.index))?.ty);
                let members = types.members(arg).iter();
                let found = match hole.step {
                    Step::Itself => arg,
                    Step::Field(name)
                        if members
                            .clone()
                            .all(|member| matches!(member.form(), Some(Form::Map(_)))) =>
                    {
                        fitter.lookup(arg, types.atom(name)).value
                    }
                    Step::Field(_) => Ty::DYNAMIC,
                    Step::Result => types.union(members.map(|member| match member.form() {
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
