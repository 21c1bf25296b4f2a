//! Local functions without a spec: each is checked once on its own, and again at a call's types
//! where that is cheap.

use super::helpers::Followed;
use crate::demand::Clauses;
use crate::fit::Row;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::{Expect, Parts, Value};
use melix_syntax::ir::{Function, Key, Span};
use melix_types::{Flags, Ty};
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
        let mut values = Vec::new();
        let clauses_reached = self.check_clauses(
            function,
            args,
            &[],
            Clauses::Helper(function.key),
            Expect::Nothing,
            |this, value| {
                let is_foreign = this.mode != this.module_mode();
                values.push(if is_foreign {
                    Value::new(types.dynamic(value.ty), value.span)
                } else {
                    this.handed_on(value)
                });
            },
        );
        self.helpers.open.pop();
        self.is_inlined = was_inlined;
        let ty = types.union(values.iter().map(|value| value.ty));
        let value = match self.scope.closed(ty, first_id) {
            _ if clauses_reached == 0 => Value::new(Ty::DYNAMIC, Span::default()),
            closed if closed != ty => Value::new(closed, Span::default()),
            _ => Value {
                parts: Parts::Branches(types.slice(&values)),
                ..Value::new(ty, Span::default())
            },
        };
        Rc::new(Followed {
            value,
            clauses_reached,
            findings: self.findings.split_off(first_finding),
            effort: self.effort - effort,
        })
    }

    pub fn follow(&mut self, key: Key, args: &[Value<'a>], span: Span) -> Value<'a> {
        let (types, helpers, unknown) = (self.types, &self.helpers, Value::new(Ty::DYNAMIC, span));
        let is_closed = match helpers.alone.get(&key) {
            Some(known) => known.is_none(),
            None => helpers.open.len() >= MAX_WAITING,
        };
        let Some(&function) = self
            .functions
            .get(&key)
            .filter(|_| !is_closed && !helpers.open.contains(&key))
        else {
            return unknown;
        };
        let alone = self.check_alone(function);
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
                self.helpers.depth += 1;
                let followed = self.check_at(function, &row);
                self.helpers.depth -= 1;
                self.helpers.spent += std::mem::replace(&mut self.effort, effort) - effort;
                if !has_unknowns(followed.value.ty) && !row.iter().copied().any(has_unknowns) {
                    self.helpers
                        .at_types
                        .insert((key, row), (self.helpers.depth, followed.clone()));
                }
                followed
            }
            None if has_unknowns(alone.value.ty) => return unknown,
            None => return Value::new(types.dynamic(alone.value.ty), span),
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
            return unknown;
        }
        let is_vague = |arg: &Value<'a>| !arg.is_constant && self.fitter().is_dynamic(arg.ty);
        // A string or a number may rule out a branch in a way that its type does not show.
        let may_decide = |arg: &Value<'a>| arg.is_constant && types.as_atom(arg.ty).is_none();
        // Which clause runs is then not known, as with several specs.
        match args.iter().any(is_vague) {
            true if followed.clauses_reached > 1 => {
                Value::new(types.dynamic(followed.value.ty), span)
            }
            false if !args.iter().any(may_decide) => self.borrowed(followed.value, span),
            _ => Value::new(followed.value.ty, span),
        }
    }

    /// Of a helper's branches, its callers answer for those that build a value. One that hands on
    /// what it was given, or what another function gave, is no alternative of theirs.
    fn handed_on(&self, value: Value<'a>) -> Value<'a> {
        let parts = match value.parts {
            Parts::Whole if !value.is_constant => Parts::Passed,
            Parts::Branches(branches) => Parts::Branches(self.types.slice(&Vec::from_iter(
                branches.iter().map(|&branch| self.handed_on(branch)),
            ))),
            parts => parts,
        };
        Value { parts, ..value }
    }
}
