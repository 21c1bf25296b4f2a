//! From the pass over a function to its summary.

use super::helpers::{ClauseRun, Followed};
use super::places::Certainty;
use super::state::Inference;
use crate::condition::{Condition, Reach, Test, TestKind, whole_type};
use crate::finding::Finding;
use crate::outcomes::{self, MAX_OUTCOMES, Written};
use crate::place::{Arguments, Places, Step};
use crate::provenance::{Made, Origin, Outcome};
use crate::summary::{ClauseSummary, Hole, Return, Summary};
use crate::value::{Parts, Value};
use crate::widest;
use crate::written::literal_atom;
use melix_syntax::ir::{Function, FunctionClause};
use melix_types::{Field, Form, Ty};
use std::cell::OnceCell;
use std::rc::Rc;

/// More clauses than this are a table, which callers see as one clause.
const MAX_CLAUSES: usize = 48;
/// How deep branches are told apart, and how deep in a result an argument is still recognised.
const MAX_BRANCH_DEPTH: u32 = 6;
const MAX_HOLE_DEPTH: u32 = 3;

impl<'a> Inference<'_, 'a> {
    /// At the end of a clause's body.
    pub fn clause_run(&mut self, clause: &'a FunctionClause, value: Value<'a>) -> ClauseRun<'a> {
        ClauseRun {
            clause,
            value,
            tests: self.types.slice(&self.frame.path[..self.frame.head_tests]),
            preconditions: std::mem::take(&mut self.frame.preconditions),
        }
    }

    /// After a function's check under its spec. A clause that the spec rules out still runs for a caller that breaks the spec.
    pub fn keep_for_summary(
        &mut self,
        function: &'a Function,
        entered: Vec<ClauseRun<'a>>,
        effort: u64,
    ) {
        let mut entered = entered.into_iter().peekable();
        let run = |clause: &'a FunctionClause| {
            let value = Value::new(Ty::DYNAMIC, clause.clause.span);
            let own = entered.next_if(|run| std::ptr::eq(run.clause, clause));
            own.unwrap_or(ClauseRun {
                clause,
                value,
                tests: &[],
                preconditions: Vec::new(),
            })
        };
        let runs = Vec::from_iter(function.clauses.iter().map(run));
        let value = Value::new(
            self.types.union(runs.iter().map(|run| run.value.ty)),
            Default::default(),
        );
        let followed = Followed {
            value,
            runs,
            signature: OnceCell::new(),
            findings: Vec::new(),
            effort,
        };
        self.helpers
            .alone
            .insert(function.key, Some(Rc::new(followed)));
    }

    /// The summary of a function of this module, which has these findings. A recursive one's results are
    /// widened, so that they settle.
    pub fn learn(
        &mut self,
        function: &'a Function,
        findings: &[Finding<'a>],
        is_recursive: bool,
    ) -> Summary<Ty> {
        let alone = self.check_alone(function);
        let mut summary = self.signature_from(function, &alone.runs, is_recursive);
        let own = findings
            .iter()
            .chain(&alone.findings)
            .filter_map(|it| Some((it.latent?, it.kind.outcome()?.condition)));
        for (id, condition) in own.chain(std::mem::take(&mut self.latent)) {
            let latent = (
                id,
                self.exported(condition, &mut summary.places, is_recursive),
            );
            if !summary.latent.contains(&latent) && summary.latent.len() < MAX_OUTCOMES {
                summary.latent.push(latent);
            }
        }
        // A flag of this build. Taken at its word, it would leave its callers' other branches unchecked.
        let is_flag = matches!(&function.clauses[..], [only] if literal_atom(&only.clause.body).is_some_and(|atom| matches!(atom.as_str(), "nil" | "true" | "false")));
        for one in summary
            .clauses
            .iter_mut()
            .flat_map(|clause| &mut clause.returns)
        {
            if is_flag {
                one.ty = Ty::DYNAMIC;
                one.outcomes
                    .retain(|_| function.clauses[0].defined_by.is_none());
            } else if is_recursive {
                one.ty = self.widened(one.ty, 0);
            }
        }
        summary.is_provisional = is_recursive;
        if !is_recursive {
            summary.answers = self.answers_for_any(function, alone.value.ty);
        }
        summary
    }

    /// With its places in a summary's table. In a cycle conditions would grow with each round, so there
    /// only their reach is kept.
    fn exported(&self, condition: Condition, table: &mut Places, is_recursive: bool) -> Condition {
        let places = self.places.borrow();
        match is_recursive {
            true if condition.reads_arguments(&places) => {
                Condition::ALWAYS.at_most(condition.final_reach().max(Reach::Uncertain))
            }
            true => Condition::ALWAYS.at_most(condition.reach),
            false => condition.map(|test| Test {
                place: table.export(&places, test.place),
                ..*test
            }),
        }
    }

    pub fn signature_from(
        &mut self,
        function: &'a Function,
        runs: &[ClauseRun<'a>],
        is_recursive: bool,
    ) -> Summary<Ty> {
        let types = self.types;
        // A pinned variable in a head must not be looked up among the caller's.
        let outer = std::mem::take(&mut self.frame);
        let origin = Origin::new(self.scope.own().module, function.key, Made::InCode);
        let is_table = runs.len() > MAX_CLAUSES;
        let mut clauses = Vec::from_iter(
            runs.iter()
                .map(|run| self.learn_clause(run, origin, is_table)),
        );
        self.frame = outer;
        if is_table {
            clauses = vec![self.as_one_clause(&clauses)];
        }
        let mut results = clauses
            .iter()
            .flat_map(|clause| &clause.returns)
            .map(|one| one.ty);
        let first = results.next().filter(|&ty| types.members(ty).len() == 1);
        let is_constant = first.is_some_and(|first| results.all(|ty| ty == first))
            && runs.iter().all(|run| is_constant(&run.value));
        let mut places = Places::default();
        for clause in &mut clauses {
            clause
                .preconditions
                .retain(|it| !is_recursive || it.condition == Condition::ALWAYS);
            let mut export = |condition: &mut Condition| {
                *condition = self.exported(*condition, &mut places, is_recursive)
            };

            clause
                .preconditions
                .iter_mut()
                .for_each(|it| export(&mut it.condition));
            for one in &mut clause.returns {
                for mut it in std::mem::take(&mut one.outcomes) {
                    // A walk over a tree gives each kind of node its own kind of result, and its callers know their kind.
                    if !is_recursive
                        || outcomes::is_error(types, it.ty)
                        || types.as_atom(it.ty).is_some_and(|atom| atom != "nil")
                    {
                        it.condition = it.condition.without(|test| test.kind == TestKind::Result);
                        export(&mut it.condition);
                        outcomes::push(&mut one.outcomes, it);
                    }
                }
            }
        }
        let widest = widest::of_any(types, runs.iter().map(|run| &run.value));
        Summary {
            clauses,
            places,
            is_build_dependent: is_constant
                || runs.iter().any(|run| run.value.basis.is_build_dependent),
            widest: Some(widest).filter(|&ty| !is_constant && ty != Ty::TERM && ty != Ty::NONE),
            is_foreign: runs.iter().any(|run| run.value.basis.is_foreign),
            is_by_kernel: function.clauses.iter().all(|clause| {
                clause
                    .defined_by
                    .is_some_and(|module| module == "Elixir.Kernel")
            }),
            latent: Vec::new(),
            spec: runs.iter().find_map(|run| run.value.basis.spec),
            is_spec_confirmed: runs.iter().all(|run| run.value.basis.is_spec_confirmed),
            is_provisional: false,
            answers: None,
        }
    }

    fn learn_clause(
        &self,
        run: &ClauseRun<'a>,
        origin: Origin,
        is_table: bool,
    ) -> ClauseSummary<Ty> {
        let (types, head) = (self.types, &run.clause.clause.head);
        let possibly = self.rows(head, Certainty::Possibly);
        let column = |at: usize| {
            types.and(
                types.union(possibly.iter().map(|(row, _)| row[at])),
                self.string_keyed(&head.patterns[at]),
            )
        };
        let mut clause = ClauseSummary {
            takes: (0..head.patterns.len()).map(column).collect(),
            ..ClauseSummary::default()
        };
        self.add_returns(
            &run.value,
            run.tests,
            origin,
            if is_table { 0 } else { MAX_BRANCH_DEPTH },
            &mut clause.returns,
        );
        if is_table {
            return clause;
        }
        clause.surely = Vec::from_iter(
            self.rows(head, Certainty::Surely)
                .iter()
                .map(|(row, _)| row.to_vec()),
        );
        clause.preconditions = self.preconditions_of_arguments(&run.preconditions);
        clause
    }

    /// `path` holds the tests that lead to the value.
    fn add_returns(
        &self,
        value: &Value<'a>,
        path: &[Test],
        origin: Origin,
        depth: u32,
        returns: &mut Vec<Return<Ty>>,
    ) {
        if value.ends() {
            return;
        } else if let (Parts::Branches(branches), 1..) = (value.written_parts(), depth)
            && branches.len() <= MAX_OUTCOMES
        {
            for branch in branches {
                self.add_returns(
                    branch,
                    &[path, branch.tests].concat(),
                    origin,
                    depth - 1,
                    returns,
                );
            }
            return;
        }
        let (fitter, places) = (self.fitter(), &self.places.borrow());
        let (mut when, mut is_sure) = (Vec::new(), true);
        for test in path
            .iter()
            .filter(|test| test.chooses() || test.kind == TestKind::Assertion)
        {
            let on_argument = places
                .in_argument(test.place)
                .filter(|(_, path)| path.steps().all(|step| step != Step::Item));
            let whole = on_argument
                .and_then(|(index, path)| Some((index as u8, whole_type(fitter, test.ty, path)?)));
            is_sure &= whole.is_some() && test.is_exact
                || !test.chooses()
                || places.arguments(test.place) == Arguments::NONE;
            when.extend(whole.filter(|it| it.1 != Ty::TERM && !when.contains(it)));
        }
        let passed_through = |it: Outcome| Outcome {
            origin: it.origin.passed_through(origin.module, origin.key),
            ..it
        };
        let outcomes = Written {
            fitter,
            places,
            origin,
        }
        .outcomes(value, path)
        .into_iter()
        .map(passed_through);
        let ty = self.with_holes(value, places, MAX_HOLE_DEPTH);
        match returns
            .iter_mut()
            .find(|known| known.when == when && known.is_sure == is_sure)
        {
            Some(known) => {
                known.ty = self.types.or(known.ty, ty);
                outcomes.for_each(|outcome| outcomes::push(&mut known.outcomes, outcome));
            }
            None => returns.push(Return {
                when,
                is_sure,
                ty,
                outcomes: outcomes.collect(),
            }),
        }
    }

    /// The value's type, with a hole for each part that is an argument.
    fn with_holes(&self, value: &Value<'a>, places: &Places, depth: u32) -> Ty {
        let types = self.types;
        if let Some(hole) = Hole::at(places, value.place) {
            return types.and(hole.ty(self.scope), value.ty);
        } else if value.is_constant || value.is_result || depth == 0 {
            return value.ty;
        }
        let inner = |part: &Value<'a>| self.with_holes(part, places, depth - 1);
        match (value.parts, types.members(value.ty)) {
            (Parts::Borrowed(original), _) => self.with_holes(original, places, depth),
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

    fn as_one_clause(&self, clauses: &[ClauseSummary<Ty>]) -> ClauseSummary<Ty> {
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
            is_sure: false,
            ty,
            outcomes: Vec::new(),
        }];
        ClauseSummary {
            takes,
            returns,
            ..ClauseSummary::default()
        }
    }
}

fn is_constant(value: &Value<'_>) -> bool {
    match value.parts {
        Parts::Branches(branches) if !value.is_result => branches.iter().all(is_constant),
        _ => value.is_constant || value.ends(),
    }
}
