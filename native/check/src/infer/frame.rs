//! The variables of one function clause, with a trail that undoes what a branch did to them.

use crate::condition::Test;
use crate::infer::places::{Selector, VariablePart};
use crate::place::Place;
use crate::provenance::{Basis, Outcome};
use crate::summary::Precondition;
use crate::value::{Fact, Parts, Value};
use melix_syntax::ir::{Atom, FunctionClause, Key, Span, VarId};
use melix_types::Ty;

#[derive(Clone, Copy)]
struct Slot<'a> {
    value: Value<'a>,
    /// How long the path condition was when it was bound.
    tests_before: usize,
    /// The variable that it is a part of, and the steps to that part.
    whole: Option<(VarId, &'a [Selector])>,
}

/// What goes into a `fn` as its first argument, and what comes out.
#[derive(Clone, Copy, Default)]
pub(crate) struct LambdaFlow<'a> {
    pub gets: &'a [Outcome],
    /// What that argument rests on, where the `fn` gets nothing else.
    pub basis: Option<Basis>,
    /// Where that argument comes from, and where the arguments were in the last check.
    pub place: Place,
    pub parameters: &'a [Place],
    pub returns: &'a [Outcome],
    pub result: Option<&'a Value<'a>>,
}

/// A point in a body, to come back to when a branch ends.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    trail: usize,
    pub path: usize,
}

#[derive(Default)]
pub(crate) struct Frame<'a> {
    pub function: Option<Key>,
    /// The path condition. Its first `head_tests` are those of the clause's head.
    pub path: Vec<Test>,
    pub head_tests: usize,
    /// What the body asks of its arguments and of the parameters of its `fn`s, each with its place.
    pub preconditions: Vec<(Place, Precondition)>,
    /// Whether those of its arguments are wanted, for a summary.
    pub learns_preconditions: bool,
    /// Under a test of a flag of this build.
    pub is_under_flag: bool,
    /// In an operand of `or`.
    pub is_beside_or: bool,
    /// Inside a `try` that catches the errors that Melix reports, where code may fail on purpose.
    pub is_rescued: bool,
    pub is_public: bool,
    pub has_spec: bool,
    pub uses: Vec<Used>,
    /// The next `=` is a step of a `with` that has an `else`.
    pub is_step_before_else: bool,
    /// By the id of each `fn`.
    lambdas: Vec<(u32, LambdaFlow<'a>)>,
    pub clause: Option<&'a FunctionClause>,
    slots: Vec<Option<Slot<'a>>>,
    trail: Vec<(VarId, Option<Slot<'a>>)>,
    pub level: u32,
    /// The spec's type variables and named arguments, for `assume/2` and `instance/1`.
    pub binds: &'a [u32],
    /// Functions of literal modules that `function_exported?/3` has asked about.
    pub admitted: Vec<(Atom, Key)>,
    /// Packages in fields, each as it was and as it was opened, so that a field is opened once.
    pub opened: Vec<(VariablePart, Ty, Ty)>,
}

impl<'a> Frame<'a> {
    pub fn new(function: Key, clause: &'a FunctionClause, binds: &'a [u32]) -> Self {
        Frame {
            function: Some(function),
            clause: Some(clause),
            slots: vec![None; clause.variables.len()],
            binds,
            ..Frame::default()
        }
    }

    /// The variables as they are, for code that is checked again later.
    pub fn snapshot(&self) -> Self {
        Frame {
            function: self.function,
            is_rescued: self.is_rescued,
            clause: self.clause,
            slots: self.slots.clone(),
            path: self.path.clone(),
            level: self.level,
            binds: self.binds,
            admitted: self.admitted.clone(),
            opened: self.opened.clone(),
            ..Frame::default()
        }
    }

    pub fn name(&self, variable: VarId) -> Atom {
        self.clause
            .and_then(|clause| clause.variables.get(variable.0 as usize).copied())
            .unwrap_or_default()
    }

    fn slot(&self, variable: VarId) -> Option<Slot<'a>> {
        self.slots.get(variable.0 as usize).copied().flatten()
    }

    fn set(&mut self, variable: VarId, slot: Slot<'a>) {
        if let Some(place) = self.slots.get_mut(variable.0 as usize) {
            self.trail.push((variable, place.replace(slot)));
        }
    }

    pub fn bind(&mut self, variable: VarId, value: Value<'a>) {
        self.opened.retain(|(place, ..)| place.variable != variable);
        self.set(
            variable,
            Slot {
                value,
                tests_before: self.path.len(),
                whole: None,
            },
        );
    }

    /// For a variable that has just been bound.
    pub fn read_from(&mut self, variable: VarId, whole: VarId, steps: &'a [Selector]) {
        if let Some(Some(slot)) = self.slots.get_mut(variable.0 as usize) {
            slot.whole = Some((whole, steps));
        }
    }

    pub fn place_read(&self, variable: VarId) -> Option<VariablePart> {
        let (variable, steps) = self.slot(variable)?.whole?;
        let steps = steps.into();
        Some(VariablePart { variable, steps })
    }

    pub fn peek(&self, variable: VarId) -> Option<&Value<'a>> {
        self.slots
            .get(variable.0 as usize)?
            .as_ref()
            .map(|slot| &slot.value)
    }

    /// Changes what is known of a variable's value, in every branch.
    pub fn amend(&mut self, variable: VarId, change: impl FnOnce(&mut Value<'a>)) {
        if let Some(Some(slot)) = self.slots.get_mut(variable.0 as usize) {
            change(&mut slot.value);
        }
    }

    pub fn lambda(&self, span: Span) -> LambdaFlow<'a> {
        self.lambdas
            .iter()
            .find(|known| known.0 == span.id)
            .map(|known| known.1)
            .unwrap_or_default()
    }

    pub fn lambda_mut(&mut self, span: Span) -> &mut LambdaFlow<'a> {
        let at = self
            .lambdas
            .iter()
            .position(|known| known.0 == span.id)
            .unwrap_or_else(|| {
                self.lambdas.push((span.id, LambdaFlow::default()));
                self.lambdas.len() - 1
            });
        &mut self.lambdas[at].1
    }

    pub fn type_of(&self, variable: VarId) -> Option<Ty> {
        self.slot(variable).map(|slot| slot.value.ty)
    }

    /// The tests that have been made since the variable was bound.
    pub fn tests_since(&self, variable: VarId) -> &[Test] {
        let first = self.slot(variable).map_or(0, |slot| slot.tests_before);
        self.path.get(first..).unwrap_or_default()
    }

    pub fn narrow(&mut self, variable: VarId, ty: Ty) {
        if let Some(slot) = self.slot(variable).filter(|slot| slot.value.ty != ty) {
            self.set(
                variable,
                Slot {
                    value: Value {
                        ty,
                        parts: Parts::Whole,
                        ..slot.value
                    },
                    ..slot
                },
            );
        }
    }

    /// The variables in scope with their types, the latest last.
    pub fn variables(&self) -> Vec<(Atom, Ty)> {
        let ids = (0..self.slots.len() as u32).map(VarId);
        ids.filter_map(|variable| Some((self.name(variable), self.type_of(variable)?)))
            .collect()
    }

    pub fn mark(&self) -> Mark {
        Mark {
            trail: self.trail.len(),
            path: self.path.len(),
        }
    }

    /// How the variables that were bound at `mark` have been narrowed since.
    pub fn facts_since(&self, mark: Mark) -> Vec<Fact> {
        let mut changes: Vec<_> = self.trail[mark.trail..]
            .iter()
            .map(|(variable, old)| (*variable, old.map(|old| old.value.ty)))
            .collect();
        changes.sort_by_key(|change| change.0);
        changes.dedup_by_key(|change| change.0);
        changes
            .into_iter()
            .filter_map(|(variable, from)| {
                Some(Fact {
                    variable,
                    from: from?,
                    to: self.type_of(variable)?,
                })
            })
            .collect()
    }

    pub fn undo_to(&mut self, mark: Mark) {
        self.path.truncate(mark.path);
        for (variable, old) in self.trail.drain(mark.trail..).rev() {
            self.slots[variable.0 as usize] = old;
        }
    }
}

/// A use of a value, with the type that it asks for.
#[derive(Clone, Copy)]
pub(crate) struct Used {
    pub place: Place,
    pub want: Ty,
    pub line: u32,
    /// For a use in a branch that has ended, how many branches are open around that one.
    pub after_level: Option<u32>,
}
