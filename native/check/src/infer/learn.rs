//! From a function's check with unknown arguments to its signature.

use super::helpers::ClauseRun;
use super::places::Certainty;
use super::state::Inference;
use crate::inferred::{Hole, Inferred, InferredClause, Return};
use crate::outcomes::{self, MAX_OUTCOMES};
use crate::provenance::{Arguments, Made, Origin, Outcome, Source, Step};
use crate::value::{Parts, Value};
use crate::widest;
use melix_syntax::ir::{ExprKind, Function, Head, Literal, Pattern, PatternKind, VarId};
use melix_types::{Field, Form, Ty};

/// More clauses than this are a table, which callers see as one clause.
const MAX_CLAUSES: usize = 48;
/// How deep branches are told apart, and how deep in a result an argument is still recognised.
const MAX_BRANCH_DEPTH: u32 = 6;
const MAX_HOLE_DEPTH: u32 = 3;

/// The variables of a head that hold an argument, or a field of one.
type Holes = Vec<(VarId, Hole)>;

fn find_holes(pattern: &Pattern, hole: Hole, holes: &mut Holes) {
    match &pattern.kind {
        PatternKind::Bind(variable) => holes.push((*variable, hole)),
        PatternKind::Both(left, right) => [left, right]
            .iter()
            .for_each(|side| find_holes(side, hole, holes)),
        PatternKind::Map { entries, .. } if hole.step == Step::Itself => {
            for (key, value) in entries {
                if let PatternKind::Literal(Literal::Atom(name)) = key.kind {
                    find_holes(
                        value,
                        Hole {
                            step: Step::Field(name),
                            ..hole
                        },
                        holes,
                    );
                }
            }
        }
        _ => {}
    }
}

fn hole_of(source: Source, holes: &Holes) -> Option<Hole> {
    let &(_, hole) = holes
        .iter()
        .find(|(variable, _)| *variable == source.variable)?;
    match (hole.step, source.step) {
        (_, Step::Itself) => Some(hole),
        (Step::Itself, step) => Some(Hole { step, ..hole }),
        _ => None,
    }
}

/// What all of one clause's returns have in common.
struct Context {
    holes: Holes,
    origin: Origin,
    decided_by: Arguments,
}

impl<'a> Inference<'_, 'a> {
    pub fn signature_from(
        &mut self,
        function: &'a Function,
        runs: &[ClauseRun<'a>],
    ) -> Inferred<Ty> {
        // A pinned variable in a head must not be looked up among the caller's.
        let outer = std::mem::take(&mut self.frame);
        let origin = Origin::new(self.scope.own().module, function.key, Made::InCode);
        let mut context = Context {
            holes: Holes::new(),
            origin,
            decided_by: Arguments::NONE,
        };
        let mut clauses: Vec<_> = runs
            .iter()
            .map(|run| self.learn_clause(run, &mut context))
            .collect();
        self.frame = outer;
        if clauses.len() > MAX_CLAUSES {
            clauses = vec![self.as_one_clause(&clauses)];
        }
        let mut results = clauses
            .iter()
            .flat_map(|clause| &clause.returns)
            .map(|one| one.ty);
        let first = results
            .next()
            .filter(|&ty| self.types.members(ty).len() == 1);
        let is_constant = first.is_some_and(|first| results.all(|ty| ty == first))
            && runs.iter().all(|run| is_constant(&run.value));
        let is_shaky = is_constant || runs.iter().any(|run| run.value.basis.is_shaky);
        let is_by_kernel = function.clauses.iter().all(|clause| {
            clause
                .defined_by
                .is_some_and(|module| module == "Elixir.Kernel")
        });
        // A walk over a tree gives each kind of node its own kind of result, and its callers know their kind.
        if self
            .functions
            .callees(function.key)
            .contains(&(origin.module, function.key))
        {
            let returns = clauses.iter_mut().flat_map(|clause| &mut clause.returns);
            returns.for_each(|one| {
                one.outcomes.retain(|it| {
                    outcomes::is_error(self.types, it.ty)
                        || self.types.as_atom(it.ty).is_some_and(|atom| atom != "nil")
                })
            });
        }
        let widest = widest::of_any(self.types, runs.iter().map(|run| &run.value));
        Inferred {
            clauses,
            is_shaky,
            widest: Some(widest).filter(|&ty| !is_constant && ty != Ty::TERM && ty != Ty::NONE),
            is_foreign: runs.iter().any(|run| run.value.basis.is_foreign),
            is_by_kernel,
            is_provisional: false,
            answers: None,
        }
    }

    fn learn_clause(&self, run: &ClauseRun<'a>, context: &mut Context) -> InferredClause<Ty> {
        let (types, head) = (self.types, &run.clause.clause.head);
        let possibly = self.rows(head, Certainty::Possibly);
        let takes: Vec<Ty> = (0..head.patterns.len())
            .map(|at| types.union(possibly.iter().map(|(row, _)| row[at])))
            .collect();
        let surely: Vec<Vec<Ty>> = self
            .rows(head, Certainty::Surely)
            .iter()
            .map(|(row, _)| row.to_vec())
            .collect();
        if !surely
            .iter()
            .map(Vec::as_slice)
            .eq(possibly.iter().map(|(row, _)| row.as_slice()))
        {
            context.decided_by = context.decided_by.with(tested_by(head));
        }
        let need = |(pattern, &taken): (&Pattern, &Ty)| {
            let taken = types.and(taken, self.string_keyed(pattern));
            match &run.needs[..] {
                [] => taken,
                needs => types.pruned(types.and(
                    taken,
                    self.pattern_type(pattern, needs, Certainty::Possibly),
                )),
            }
        };
        // A body that no value gets through is wrong in itself, and its callers are not to blame.
        let needs = Some(
            head.patterns
                .iter()
                .zip(&takes)
                .map(need)
                .collect::<Vec<_>>(),
        )
        .filter(|needs| !needs.contains(&Ty::NONE));
        context.holes.clear();
        for (index, pattern) in (0..=u8::MAX).zip(&head.patterns) {
            find_holes(
                pattern,
                Hole {
                    index,
                    step: Step::Itself,
                },
                &mut context.holes,
            );
        }
        let mut returns = Vec::new();
        self.add_returns(
            &run.value,
            (Vec::new(), context.decided_by),
            context,
            MAX_BRANCH_DEPTH,
            &mut returns,
        );
        // What a wrapper catches depends on the request, as its unknown result does.
        let is_unknown = |one: &Return<Ty>| {
            types
                .members(one.ty)
                .iter()
                .any(|member| member.form().is_none())
        };
        if matches!(run.clause.clause.body.kind, ExprKind::Try(_)) && returns.iter().any(is_unknown)
        {
            returns.iter_mut().for_each(|one| one.outcomes.clear());
        }
        InferredClause {
            needs: needs.unwrap_or_else(|| takes.clone()),
            takes,
            surely,
            returns,
        }
    }

    fn add_returns(
        &self,
        value: &Value<'a>,
        (mut when, decided_by): (Vec<(u8, Ty)>, Arguments),
        context: &Context,
        depth: u32,
        returns: &mut Vec<Return<Ty>>,
    ) {
        if value.ends() {
            return;
        }
        for fact in value.facts.iter().filter(|fact| fact.from != fact.to) {
            if let Some(Hole { index, step }) = hole_of(
                Source {
                    variable: fact.variable,
                    step: Step::Itself,
                },
                &context.holes,
            ) {
                when.retain(|known| known.0 != index || step != Step::Itself);
                when.push(match step {
                    Step::Field(name) => (
                        index,
                        self.types.open_map([(self.types.atom(name), fact.to)]),
                    ),
                    _ => (index, fact.to),
                });
            }
        }
        let decided_by = decided_by.with(value.chosen_by);
        let own = if let Parts::Borrowed(inner) = value.parts {
            inner
        } else {
            value
        };
        if let (Parts::Branches(branches), false, 1..) = (own.parts, value.is_result, depth)
            && branches.len() <= MAX_OUTCOMES
        {
            for branch in branches {
                self.add_returns(
                    branch,
                    (when.clone(), decided_by),
                    context,
                    depth - 1,
                    returns,
                );
            }
            return;
        }
        let is_echo = outcomes::echoes_absence(self.types, value);
        let written = if is_echo {
            Vec::new()
        } else {
            outcomes::written(self.types, value, context.origin)
        };
        // A function that only hands a declared `nil` on is most often called for what is known to be there.
        // So is one that reads a table's only row, but not one that looks a row up.
        let is_kept = |it: &Outcome| {
            it.origin.made == Made::InCode
                || it.origin.made == Made::ByFramework && context.origin.key.arity > 0
                || !self.types.is_subtype(it.ty, Ty::NIL)
        };
        let outcomes = written.into_iter().filter(is_kept).map(|it| Outcome {
            decided_by: it.decided_by.with(decided_by),
            origin: it
                .origin
                .handed_on(context.origin.module, context.origin.key),
            ..it
        });
        let ty = self.with_holes(value, &context.holes, MAX_HOLE_DEPTH);
        match returns.iter_mut().find(|known| known.when == when) {
            Some(known) => {
                known.ty = self.types.or(known.ty, ty);
                outcomes.for_each(|outcome| outcomes::push(&mut known.outcomes, outcome));
            }
            None => returns.push(Return {
                when,
                ty,
                outcomes: outcomes.collect(),
            }),
        }
    }

    /// The value's type, with a hole for each part that is an argument.
    fn with_holes(&self, value: &Value<'a>, holes: &Holes, depth: u32) -> Ty {
        let types = self.types;
        if let Some(hole) = value.source.and_then(|source| hole_of(source, holes)) {
            return types.and(hole.ty(self.scope), value.ty);
        } else if value.is_constant || value.is_result || depth == 0 {
            return value.ty;
        }
        let inner = |part: &Value<'a>| self.with_holes(part, holes, depth - 1);
        match (value.parts, types.members(value.ty)) {
            (Parts::Borrowed(original), _) => self.with_holes(original, holes, depth),
            (Parts::Tuple(elements), _) => types.tuple(&Vec::from_iter(elements.iter().map(inner))),
            (Parts::List(items @ ([_] | [_, _] | [_, _, _]), None), _) => items
                .iter()
                .rev()
                .fold(Ty::EMPTY_LIST, |tail, item| types.cons(inner(item), tail)),
            (Parts::Map(entries), &[only])
                if !only.has_names()
                    && entries.iter().all(|entry| types.label(entry.0).is_some()) =>
            {
                let (Some(Form::Map(_)), &[record]) = (only.form(), types.records(only)) else {
                    return value.ty;
                };
                let field = |field: &Field| match entries
                    .iter()
                    .rfind(|entry| types.label(entry.0) == Some(field.key))
                {
                    Some((_, entry)) => Field {
                        value: inner(entry),
                        ..*field
                    },
                    None => *field,
                };
                types.map(
                    Vec::from_iter(record.fields.iter().map(field)),
                    record.domains,
                )
            }
            _ => value.ty,
        }
    }

    fn as_one_clause(&self, clauses: &[InferredClause<Ty>]) -> InferredClause<Ty> {
        let types = self.types;
        let column = |at: usize| types.union(clauses.iter().map(|clause| clause.takes[at]));
        let takes: Vec<Ty> = (0..clauses[0].takes.len()).map(column).collect();
        let ty = self.table_entry(
            clauses
                .iter()
                .flat_map(|clause| &clause.returns)
                .map(|one| one.ty),
        );
        let returns = vec![Return {
            when: Vec::new(),
            ty,
            outcomes: Vec::new(),
        }];
        InferredClause {
            needs: takes.clone(),
            takes,
            surely: Vec::new(),
            returns,
        }
    }
}

fn is_constant(value: &Value<'_>) -> bool {
    match value.parts {
        Parts::Branches(branches) if !value.is_result => branches.iter().all(is_constant),
        _ => value.is_constant || value.ends(),
    }
}

/// The arguments that a head looks at.
fn tested_by(head: &Head) -> Arguments {
    let is_tested = |(_, pattern): &(usize, &Pattern)| match pattern.kind {
        PatternKind::Wildcard => false,
        PatternKind::Bind(_) => !head.guards.is_empty(),
        _ => true,
    };
    head.patterns
        .iter()
        .enumerate()
        .filter(is_tested)
        .fold(Arguments::NONE, |all, (at, _)| {
            all.with(Arguments::only(at))
        })
}
