//! The state of one module's check.

use crate::fit::{Fitter, Solver};
use crate::follow::Helpers;
use crate::frame::Frame;
use crate::problem::{Problem, Report};
use crate::value::Value;
use melix_modules::{Scope, Signature};
use melix_syntax::ir::{Atom, Body, Function, FunctionClause, Key, Span};
use melix_types::{Member, Ty, Types};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Checker<'s, 'a> {
    pub scope: Scope<'s, 'a>,
    pub types: &'s Types<'a>,
    pub solver: &'s Solver,
    pub functions: FxHashMap<Key, &'a Function>,
    pub local_signatures: FxHashMap<Key, Option<Signature<'a>>>,
    pub helpers: Helpers<'a>,
    /// The mode of the clause being checked.
    pub strict: bool,
    pub frame: Frame<'a>,
    pub reports: Vec<Report<'a>>,
    /// The nodes that were reached, while a plain function is checked against one of several specs.
    pub reached: Option<FxHashSet<u32>>,
    /// For each expression that was checked, by its id, whether it has a type other than `dynamic()`.
    pub typed: Vec<Option<bool>>,
    /// How many expressions have been checked, repeats included.
    pub effort: u64,
    /// Inside a constant that the compiler inlined.
    pub is_inlined: bool,
    /// How many of this function's expressions folds have checked again.
    pub repeated: u64,
}

impl<'s, 'a> Checker<'s, 'a> {
    pub fn new(scope: Scope<'s, 'a>, solver: &'s Solver, body: &'a Body) -> Self {
        Checker {
            scope,
            types: scope.types,
            solver,
            functions: body
                .functions
                .iter()
                .map(|function| (function.key, function))
                .collect(),
            local_signatures: FxHashMap::default(),
            helpers: Helpers::default(),
            strict: scope.is_strict(scope.own()),
            frame: Frame::default(),
            reports: Vec::new(),
            reached: None,
            typed: Vec::new(),
            effort: 0,
            is_inlined: false,
            repeated: 0,
        }
    }

    /// Starts a check that may take `steps`, and forgets what an interrupted one left behind.
    pub fn restart(&mut self, steps: u64) {
        self.types.restart(steps);
        self.solver.restart();
        self.helpers.restart();
        self.reports.clear();
        (self.frame, self.reached) = (Frame::default(), None);
        (self.strict, self.is_inlined, self.repeated) =
            (self.scope.is_strict(self.scope.own()), false, 0);
    }

    pub fn fitter(&self) -> Fitter<'s, 'a> {
        Fitter {
            scope: self.scope,
            types: self.types,
            solver: self.solver,
            strict: self.strict,
            reveals: false,
        }
    }

    /// A clause that a plain module's macro defined is plain.
    pub fn is_strict(&self, clause: &FunctionClause) -> bool {
        let scope = self.scope;
        scope.is_strict(scope.own())
            && clause.defined_by.is_none_or(|writer| {
                scope
                    .interface(writer)
                    .is_some_and(|writer| scope.is_strict(writer))
            })
    }

    pub fn atom(&self, text: &str) -> Ty {
        self.types.atom(text.into())
    }

    /// What is read from such a value is `dynamic()`.
    pub fn has_unknown_parts(&self, member: Member<'a>) -> bool {
        member.is_dynamic() || self.scope.opaque_in(member).is_some()
    }

    pub fn report(&mut self, span: Span, problem: Problem<'a>) {
        let is_excused = match problem {
            Problem::BrokenSeal { module, .. } => self.is_written_by_application_of(module, span),
            // Macros write clauses for every use, and mark those that some uses cannot reach.
            Problem::CannotMatch { .. } | Problem::NoClause { .. } | Problem::LeftOut { .. } => {
                span.generated
            }
            _ => false,
        };
        if !is_excused {
            self.reports.push(Report {
                span,
                problem,
                strict: self.strict,
                is_conditional: false,
            });
        }
    }

    fn is_written_by_application_of(&self, owner: Atom, span: Span) -> bool {
        self.frame.clause.is_some_and(|clause| {
            let on_line = clause
                .macros
                .iter()
                .filter(|&&(line, _)| line == span.line)
                .map(|&(_, module)| module);
            let mut writers = clause
                .defined_by
                .into_iter()
                .chain(on_line)
                .filter(|&module| module != self.scope.own().module);
            writers.any(|writer| self.scope.same_application(writer, owner))
        })
    }

    pub fn note_reached(&mut self, span: Span) {
        if let Some(reached) = &mut self.reached {
            reached.insert(span.id);
        }
    }

    pub fn note_checked(&mut self, value: &Value<'a>, span: Span) {
        self.effort += 1;
        self.note_reached(span);
        if !self.helpers.is_following() {
            let id = span.id as usize;
            if self.typed.len() <= id {
                self.typed.resize(2 * id + 256, None);
            }
            self.typed[id] = Some(value.ty != Ty::DYNAMIC);
        }
    }

    /// Runs `check` and drops what it reports and what it does to variables.
    pub fn quietly<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let reports = self.reports.len();
        let result = self.scoped(check);
        self.reports.truncate(reports);
        result
    }

    /// Runs `check` as a branch: what it binds and narrows ends with it.
    pub fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.frame.mark();
        self.frame.level += 1;
        let result = check(self);
        self.frame.level -= 1;
        self.frame.undo_to(mark);
        result
    }

    pub fn mark_conditional(&mut self, from: usize) {
        self.reports[from..]
            .iter_mut()
            .for_each(|report| report.is_conditional = true);
    }
}
