//! What inference knows while it goes through one module.

use crate::condition::{Condition, Reach};
use crate::finding::{Finding, mark_conditional};
use crate::fit::{Fitter, Solver};
use crate::infer::closure_table::Closures;
use crate::infer::frame::Frame;
use crate::infer::helpers::Helpers;
use crate::mode::Mode;
use crate::place::Places;
use crate::provenance::Basis;
use crate::summary::{Functions, ReadTypes, Signatures, Summary};
use crate::value::Value;
use melix_modules::{Scope, Signature};
use melix_syntax::ir::{Atom, FunctionClause, Key, Span};
use melix_types::{Ty, Types};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::rc::Rc;

/// Beside the work on its types.
const STEPS_PER_EXPRESSION: usize = 8;

pub(crate) struct Inference<'s, 'a> {
    pub scope: Scope<'s, 'a>,
    pub types: &'s Types<'a>,
    pub solver: &'s Solver,
    pub functions: &'a Functions,
    pub signatures: &'s dyn Signatures,
    /// The inferred signatures that were asked for, in this store.
    pub imported: FxHashMap<(Atom, Key), Option<Rc<Summary<Ty>>>>,
    pub imported_types: ReadTypes,
    /// It runs only to learn a signature, and its findings are dropped.
    pub is_silent: bool,
    /// The function that it checks gets its summary from the same pass.
    pub is_summarising: bool,
    /// It runs for a library's `review`.
    pub is_reviewing: bool,
    /// It runs for a library's `explore`.
    pub is_exploring: bool,
    /// What that library has found a process to hold.
    pub held: Ty,
    /// What the parts of the expression being checked were computed from.
    pub basis: Basis,
    pub local_signatures: FxHashMap<Key, Option<Signature<'a>>>,
    pub helpers: Helpers<'a>,
    pub closures: Closures<'a>,
    /// The mode of the clause being checked.
    pub mode: Mode,
    pub frame: Frame<'a>,
    pub places: RefCell<Places>,
    pub findings: Vec<Finding<'a>>,
    /// What calls have decided about the latent findings of private functions, by their ids.
    pub verdicts: Vec<(u64, Reach)>,
    /// Those that the callers of this private function are to decide in turn.
    pub latent: Vec<(u64, Condition)>,
    /// The nodes that were reached, while a plain function is checked against one of several specs.
    pub reached: Option<FxHashSet<u32>>,
    /// For each expression that was checked, by its id from `first_id` on, whether it has a type other than `dynamic()`.
    pub typed: Vec<Option<bool>>,
    pub first_id: u32,
    /// How many expressions have been checked, repeats included.
    pub effort: u64,
    /// Inside a constant that the compiler inlined.
    pub is_inlined: bool,
    /// How many of this function's expressions folds have checked again.
    pub repeated: u64,
}

impl<'s, 'a> Inference<'s, 'a> {
    pub fn new(
        scope: Scope<'s, 'a>,
        solver: &'s Solver,
        functions: &'a Functions,
        signatures: &'s dyn Signatures,
    ) -> Self {
        Inference {
            scope,
            types: scope.types,
            solver,
            functions,
            signatures,
            imported: FxHashMap::default(),
            imported_types: ReadTypes::default(),
            is_silent: false,
            is_exploring: false,
            is_summarising: false,
            is_reviewing: false,
            places: RefCell::default(),
            verdicts: Vec::new(),
            latent: Vec::new(),
            first_id: 0,
            held: Ty::DYNAMIC,
            basis: Basis::default(),
            local_signatures: FxHashMap::default(),
            helpers: Helpers::default(),
            closures: Closures::default(),
            mode: Mode::of(scope.is_strict(scope.own())),
            frame: Frame::default(),
            findings: Vec::new(),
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
        self.closures.restart();
        self.findings.clear();
        self.is_reviewing = false;
        (self.frame, self.reached) = (Frame::default(), None);
        (self.mode, self.is_inlined, self.repeated) = (self.module_mode(), false, 0);
    }

    pub fn fitter(&self) -> Fitter<'s, 'a> {
        Fitter {
            scope: self.scope,
            types: self.types,
            solver: self.solver,
            mode: self.mode,
            sees_through_opaque: false,
        }
    }

    pub fn module_mode(&self) -> Mode {
        Mode::of(self.scope.is_strict(self.scope.own()) && !self.is_exploring)
    }

    /// Clauses are plain if a plain module's macro defined one of them.
    pub fn mode_of(&self, clauses: &[FunctionClause]) -> Mode {
        let scope = self.scope;
        let is_strict = |writer| {
            scope
                .interface(writer)
                .is_some_and(|writer| scope.is_strict(writer))
        };
        Mode::of(
            self.module_mode().is_strict()
                && clauses
                    .iter()
                    .filter_map(|clause| clause.defined_by)
                    .all(is_strict),
        )
    }

    pub fn atom(&self, text: &str) -> Ty {
        self.types.atom(text.into())
    }

    pub fn note_reached(&mut self, span: Span) {
        if let Some(reached) = &mut self.reached {
            reached.insert(span.id);
        }
    }

    pub fn note_checked(&mut self, value: &Value<'a>, span: Span) {
        self.types.spend(STEPS_PER_EXPRESSION);
        self.effort += 1;
        self.note_reached(span);
        if !self.helpers.is_following() {
            let id = span.id.saturating_sub(self.first_id) as usize;
            if self.typed.len() <= id {
                self.typed.resize(2 * id + 32, None);
            }
            self.typed[id] = Some(value.ty != Ty::DYNAMIC);
        }
    }

    /// Runs `check` and drops what it reports and what it does to variables.
    pub fn quietly<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let findings = self.findings.len();
        let result = self.scoped(check);
        self.findings.truncate(findings);
        result
    }

    /// Runs `check` as a branch: what it binds and narrows ends with it.
    pub fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, uses) = (self.frame.mark(), self.frame.uses.len());
        self.frame.level += 1;
        let result = check(self);
        self.frame.uses.truncate(uses);
        self.frame.level -= 1;
        self.frame.undo_to(mark);
        result
    }

    /// Whether a finding from the `first` on shows its expression to be wrong.
    pub fn has_failed_since(&self, first: usize) -> bool {
        self.findings.iter().skip(first).any(Finding::counts)
    }

    /// Plain code is held to its helpers' summaries. The others check a helper again at a call's types.
    pub fn follows_helpers(&self) -> bool {
        !self.is_silent
            && (self.module_mode().is_strict() || self.is_exploring || self.is_reviewing)
    }

    /// How many expressions were checked, and how many of them have a type other than `dynamic()`.
    pub fn expressions(&self) -> [u32; 2] {
        let checked = self.typed.iter().flatten();
        [
            checked.clone().count(),
            checked.filter(|&&is_typed| is_typed).count(),
        ]
        .map(|count| count as u32)
    }

    pub fn mark_conditional(&mut self, from: usize) {
        mark_conditional(&mut self.findings[from..]);
    }
}

impl Inference<'_, '_> {
    /// Runs a check at only some of the types that the code can get. What those do not reach, others may.
    pub fn at_some_types<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.helpers.depth += 1;
        let result = check(self);
        self.helpers.depth -= 1;
        result
    }
}
