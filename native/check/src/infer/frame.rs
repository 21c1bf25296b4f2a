//! The variables of one function clause, with a trail that undoes what a branch did to them.

use crate::infer::places::{self, Place};
use crate::provenance::{Basis, Outcome, Source, Step};
use crate::value::{Fact, Parts, Value};
use melix_syntax::ir::{Atom, FunctionClause, Key, PatternKind, Span, VarId};
use melix_types::Ty;

#[derive(Clone, Copy)]
struct Slot<'a> {
    value: Value<'a>,
    /// How many branches were open when it was bound.
    level: u32,
    /// The variable that it is a part of, and the steps to that part.
    whole: Option<(VarId, &'a [places::Step])>,
}

/// What goes into a `fn` as its first argument, and what comes out.
#[derive(Clone, Copy, Default)]
pub(crate) struct LambdaFlow<'a> {
    pub gets: &'a [Outcome],
    /// What that argument rests on, where the `fn` gets nothing else.
    pub basis: Option<Basis>,
    /// Whether its next check is to work out `needs`, which takes time.
    pub learns_needs: bool,
    /// What its heads and its body need of each argument.
    pub needs: &'a [Ty],
    pub returns: &'a [Outcome],
    pub result: Option<&'a Value<'a>>,
}

#[derive(Default)]
pub(crate) struct Frame<'a> {
    pub function: Option<Key>,
    /// What the body asks of variables outside any branch, while its signature is being learnt.
    pub needs: Option<Vec<(VarId, Ty)>>,
    /// The level at which code counts for `needs`.
    pub needs_level: u32,
    /// In an operand of `or`.
    pub is_beside_or: bool,
    /// Inside a `try` that catches failures, where code may fail on purpose.
    pub is_rescued: bool,
    /// Under a condition.
    pub is_guarded: bool,
    pub is_public: bool,
    pub has_spec: bool,
    pub uses: Vec<super::flow::Used>,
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
    pub opened: Vec<(Place, Ty, Ty)>,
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

    /// Whether the clause's head binds the variable to a whole argument, with no pattern around it.
    pub fn is_parameter(&self, variable: VarId) -> bool {
        let mut patterns = self
            .clause
            .into_iter()
            .flat_map(|clause| &clause.clause.head.patterns);
        patterns
            .any(|pattern| matches!(pattern.kind, PatternKind::Bind(bound) if bound == variable))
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
                level: self.level,
                whole: None,
            },
        );
    }

    /// For a variable that has just been bound.
    pub fn read_from(&mut self, variable: VarId, whole: VarId, steps: &'a [places::Step]) {
        if let Some(Some(slot)) = self.slots.get_mut(variable.0 as usize) {
            slot.whole = Some((whole, steps));
        }
    }

    pub fn place_read(&self, variable: VarId) -> Option<Place> {
        let (variable, steps) = self.slot(variable)?.whole?;
        let steps = steps.into();
        Some(Place { variable, steps })
    }

    pub fn peek(&self, variable: VarId) -> Option<&Value<'a>> {
        self.slots
            .get(variable.0 as usize)?
            .as_ref()
            .map(|slot| &slot.value)
    }

    /// For a variable that has just been bound.
    pub fn describe(&mut self, variable: VarId, basis: Basis, outcomes: &'a [Outcome]) {
        if let Some(Some(slot)) = self.slots.get_mut(variable.0 as usize) {
            (slot.value.basis, slot.value.outcomes) = (basis, outcomes);
        }
    }

    pub fn set_outcomes(&mut self, variable: VarId, outcomes: &'a [Outcome]) {
        if let Some(slot) = self
            .slot(variable)
            .filter(|slot| slot.value.outcomes != outcomes)
        {
            self.set(
                variable,
                Slot {
                    value: Value {
                        outcomes,
                        ..slot.value
                    },
                    ..slot
                },
            );
        }
    }

    pub fn lambda(&self, span: Span) -> LambdaFlow<'a> {
        self.lambdas
            .iter()
            .find(|known| known.0 == span.id)
            .map(|known| known.1)
            .unwrap_or_default()
    }

    /// Before a check of the `fn`: what an earlier one learnt may not hold at other types.
    pub fn ask_for_needs(&mut self, span: Span, is_wanted: bool) {
        let flow = self.lambda_mut(span);
        (flow.learns_needs, flow.needs) = (is_wanted, &[]);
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

    /// The variable's value. It has its written parts only on its first use and outside any later
    /// branch: a test or a call in between may have ruled some of them out. So too its
    /// outcomes, which a test that types can follow gives back.
    pub fn take(&mut self, variable: VarId, span: Span) -> Value<'a> {
        let Some(Some(slot)) = self.slots.get_mut(variable.0 as usize) else {
            return Value::new(Ty::DYNAMIC, span);
        };
        let parts = std::mem::replace(&mut slot.value.parts, Parts::Whole);
        let source = slot.value.source.or(Some(Source {
            variable,
            step: Step::Itself,
        }));
        let value = Value {
            span,
            source,
            parts: if slot.level == self.level {
                parts
            } else {
                Parts::Whole
            },
            ..slot.value
        };
        if !value.outcomes.is_empty() {
            self.set_outcomes(variable, &[]);
        }
        value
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

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// How the variables that were bound at `mark` have been narrowed since.
    pub fn facts_since(&self, mark: usize) -> Vec<Fact> {
        let mut changes: Vec<_> = self.trail[mark..]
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

    pub fn undo_to(&mut self, mark: usize) {
        for (variable, old) in self.trail.drain(mark..).rev() {
            self.slots[variable.0 as usize] = old;
        }
    }
}
