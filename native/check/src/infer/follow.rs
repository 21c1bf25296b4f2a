//! Calls to this module's functions that have no spec. Plain code is held to their summaries. Strict code,
//! and a library's own checks, *follow* such a helper: it is checked again at a call's types where that is cheap.

use super::call::targets::Target;
use super::helpers::Followed;
use crate::call::Call;
use crate::demand::Clauses;
use crate::fit::Row;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::place::Place;
use crate::provenance::Basis;
use crate::value::{Expect, Parts, Value};
use melix_syntax::ir::{Function, Key, Span};
use melix_types::{Flags, Ty};
use std::cell::OnceCell;
use std::rc::Rc;

const MAX_CALLS_DEEP: u32 = 3;
/// A function that has more expressions than this is not checked again for a call.
const MAX_EFFORT: u64 = 400;
/// The expressions that following may check for one function.
const EFFORT_PER_FUNCTION: u64 = 20_000;
/// How many functions may wait for one that is being checked on its own.
const MAX_WAITING: usize = 48;

impl<'a> Inference<'_, 'a> {
    /// With `dynamic()` for every argument.
    pub fn check_alone(&mut self, function: &'a Function) -> Rc<Followed<'a>> {
        if let Some(Some(known)) = self.helpers.alone.get(&function.key) {
            return known.clone();
        }
        let outer = (
            std::mem::take(&mut self.helpers.depth),
            std::mem::take(&mut self.repeated),
            self.effort,
        );
        let followed = self.check_at(function, &vec![Ty::DYNAMIC; function.key.arity as usize]);
        (self.helpers.depth, self.repeated, self.effort) = outer;
        self.helpers
            .alone
            .insert(function.key, Some(followed.clone()));
        followed
    }

    fn check_at(&mut self, function: &'a Function, args: &[Ty]) -> Rc<Followed<'a>> {
        let (types, first_id, first_finding, effort) = (
            self.types,
            self.scope.next_id(),
            self.findings.len(),
            self.effort,
        );
        let was_inlined = std::mem::take(&mut self.is_inlined);
        self.helpers.open.push(function.key);
        let (mut values, mut runs) = (Vec::new(), Vec::new());
        self.check_clauses(
            function,
            args,
            &[],
            Clauses::Helper(function.key),
            Expect::Nothing,
            |this, clause, value| {
                let is_foreign = this.mode != this.module_mode();
                values.push(if is_foreign {
                    Value::new(types.dynamic(value.ty), value.span)
                } else {
                    this.passed_through(value)
                });
                runs.push(this.clause_run(clause, value));
            },
        );
        self.helpers.open.pop();
        self.is_inlined = was_inlined;
        let ty = self.joined_type(&values);
        let value = match self.scope.closed(ty, first_id) {
            _ if runs.is_empty() => Value::new(Ty::DYNAMIC, Span::default()),
            closed if closed != ty => Value::new(closed, Span::default()),
            _ => Value {
                parts: Parts::Branches(types.slice(&values)),
                ..Value::new(ty, Span::default())
            },
        };
        Rc::new(Followed {
            value,
            runs,
            signature: OnceCell::new(),
            findings: self.findings.split_off(first_finding),
            effort: self.effort - effort,
        })
    }

    /// A call to a function of this module that has no spec.
    pub fn call_helper(&mut self, key: Key, call: Call<'_, 'a>) -> Value<'a> {
        self.note_call(key, call);
        let (own, helpers) = (self.scope.own().module, &self.helpers);
        let is_closed = match helpers.alone.get(&key) {
            Some(known) => known.is_none(),
            None => helpers.open.len() >= MAX_WAITING,
        };
        let can_follow = self.follows_helpers() && !is_closed && !helpers.open.contains(&key);
        match self.functions.get(key) {
            Some(function) if can_follow => {
                let args = self.values(call);
                self.follow(function, &args, call)
            }
            _ => match self.inferred(own, key) {
                Some(inferred) => self.call_inferred(own, key, &inferred, call),
                None => call.gives(self.call_target(Target::Untyped, call)),
            },
        }
    }

    fn follow(
        &mut self,
        function: &'a Function,
        args: &[Value<'a>],
        call: Call<'_, 'a>,
    ) -> Value<'a> {
        let (types, key, alone) = (self.types, function.key, self.check_alone(function));
        if self.scope.is_lowering_severity() {
            let value = self.follow_at_types(function, &alone, args, call.span);
            return value.map_or(call.gives(Ty::DYNAMIC), |value| Value {
                is_result: true,
                place: Place::NONE,
                ..value
            });
        }
        let summary = alone
            .signature
            .get_or_init(|| self.signature_from(function, &alone.runs, false));
        // In strict code types say more than the summary. Elsewhere the function's own check has asked the summary first.
        let followed = self
            .mode
            .is_strict()
            .then(|| self.follow_at_types(function, &alone, args, call.span));
        let (first_finding, module) = (self.findings.len(), self.scope.own().module);
        if matches!(followed, Some(None)) || self.functions.is_native() {
            return call.gives(Ty::DYNAMIC);
        }
        let summed = self.call_summary((module, key), summary, args, call);
        let followed = match followed {
            _ if self.has_failed_since(first_finding) => None,
            Some(followed) => followed,
            None => self.follow_at_types(function, &alone, args, call.span),
        };
        let Some(mut value) = followed else {
            return call.gives(Ty::DYNAMIC);
        };
        // Another caller may be the one that an alternative is for.
        if !self.mode.needs_every_value() {
            value.parts = Parts::Whole;
        }
        let follows_arguments = value.ty != alone.value.ty
            && args
                .iter()
                .any(|arg| arg.is_build_dependent() || arg.is_literal());
        Value {
            is_result: true,
            place: summed.place,
            outcomes: self.outcomes_in(summed.outcomes, value.ty),
            basis: Basis {
                is_build_dependent: summary.is_build_dependent
                    || follows_arguments
                    || types.label(value.ty).is_some(),
                is_foreign: summary.is_foreign,
                ..Basis::default()
            },
            widest: summary.widest.unwrap_or(Ty::TERM),
            raises: !alone.runs.is_empty() && alone.runs.iter().all(|run| run.value.ends()),
            ..value
        }
    }

    /// `None` if the call is wrong.
    fn follow_at_types(
        &mut self,
        function: &'a Function,
        alone: &Rc<Followed<'a>>,
        args: &[Value<'a>],
        span: Span,
    ) -> Option<Value<'a>> {
        let (types, key) = (self.types, function.key);
        let row: Row = args.iter().map(|arg| arg.ty).collect();
        let has_unknowns = |ty: Ty| types.flags(ty).has(Flags::UNKNOWN);
        let says_nothing = |ty: Ty| matches!(types.members(ty), [only] if only.is_dynamic() && only.form().is_none() && !only.has_names());
        let is_cheap = self.helpers.depth < MAX_CALLS_DEEP
            && alone.effort <= MAX_EFFORT
            && self.helpers.spent <= EFFORT_PER_FUNCTION;
        let followed = match self
            .helpers
            .at_types
            .get(&(key, row.clone()))
            .filter(|known| known.0 <= self.helpers.depth)
        {
            _ if row.iter().all(|&ty| says_nothing(ty)) && !has_unknowns(alone.value.ty) => {
                alone.clone()
            }
            Some((_, known)) => known.clone(),
            None if is_cheap => {
                let effort = self.effort;
                let followed = self.at_some_types(|this| this.check_at(function, &row));
                self.helpers.spent += std::mem::replace(&mut self.effort, effort) - effort;
                if !has_unknowns(followed.value.ty) && !row.iter().copied().any(has_unknowns) {
                    self.helpers
                        .at_types
                        .insert((key, row), (self.helpers.depth, followed.clone()));
                }
                followed
            }
            None if has_unknowns(alone.value.ty) => return Some(Value::new(Ty::DYNAMIC, span)),
            None => return Some(Value::new(types.dynamic(alone.value.ty), span)),
        };
        let (at_types, alone) = (&followed.findings, &alone.findings);
        if !self.observe(
            span,
            Observation::HelperCall {
                key,
                args,
                at_types,
                alone,
            },
        ) {
            return None;
        }
        let is_vague = |arg: &Value<'a>| !arg.is_constant && self.fitter().is_dynamic(arg.ty);
        // A string or a number may rule out a branch in a way that its type does not show.
        let may_decide = |arg: &Value<'a>| arg.is_constant && types.as_atom(arg.ty).is_none();
        // Which clause runs is then not known, as with several specs.
        Some(match args.iter().any(is_vague) {
            true if followed.runs.len() > 1 => Value::new(types.dynamic(followed.value.ty), span),
            false if !args.iter().any(may_decide) => self.borrowed(followed.value, span),
            _ => Value::new(followed.value.ty, span),
        })
    }

    /// Of a helper's branches, its callers answer for those that build a value. One that passes through
    /// what it was given, or what another function gave, is no alternative of theirs.
    fn passed_through(&self, value: Value<'a>) -> Value<'a> {
        let parts = match value.parts {
            Parts::Whole if !value.is_constant => Parts::Passed,
            Parts::Branches(branches) => Parts::Branches(self.types.slice(&Vec::from_iter(
                branches.iter().map(|&branch| self.passed_through(branch)),
            ))),
            parts => parts,
        };
        Value { parts, ..value }
    }
}
