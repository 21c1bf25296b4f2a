//! The clauses of a private function that none of its calls can reach.

use super::clauses::Matcher;
use super::dead::Position;
use crate::call::Call;
use crate::finding::Finding;
use crate::fit::Row;
use crate::infer::frame::Frame;
use crate::infer::state::Inference;
use crate::place::Arguments;
use crate::provenance::Basis;
use crate::value::Parts;
use crate::written::takes_all_of;
use melix_syntax::ir::{Function, Key};
use melix_types::{Flags, Ty};
use rustc_hash::FxHashSet;

/// A function with more clauses is a table, which may well hold more than is asked of it.
const MAX_CLAUSES: usize = 16;

impl<'a> Inference<'_, 'a> {
    pub fn note_call(&mut self, key: Key, call: Call<'_, 'a>) {
        let has_choice = |function: &Function| {
            !function.public && (2..=MAX_CLAUSES).contains(&function.clauses.len())
        };
        if !self.looks_for_dead_code() || !self.functions.get(key).is_some_and(has_choice) {
            return;
        }
        let evidence = |index| {
            let value = call.value(index)?;
            // Whatever a written list holds, it is a list.
            if matches!(value.parts, Parts::List(_, None))
                && !value.is_constant
                && !value.is_result
                && value.is_build_dependent()
            {
                return Some(Ty::LIST);
            }
            let value = Some(value).filter(|value| {
                !value.is_build_dependent() && !value.is_literal() && !value.basis.is_foreign
            })?;
            let is_promised = self.frame.has_spec && value.basis.arguments != Arguments::NONE;
            (!is_promised && !self.types.flags(value.ty).has(Flags::UNKNOWN)).then_some(value.ty)
        };
        let row: Row = (0..call.operands.len())
            .map(|index| evidence(index).unwrap_or(Ty::DYNAMIC))
            .collect();
        self.helpers.calls.push((key, call.span.id, row));
    }

    pub fn check_unused_clauses(&mut self, function: &'a Function) -> Vec<Finding<'a>> {
        let calls = || {
            self.helpers
                .calls
                .iter()
                .filter(|call| call.0 == function.key)
        };
        let mut known = FxHashSet::default();
        let rows = Vec::from_iter(
            calls()
                .map(|call| call.2.clone())
                .filter(|row| known.insert(row.clone())),
        );
        // A call in a branch that was cut off may be the one that a clause is for.
        let seen = FxHashSet::from_iter(calls().map(|call| call.1)).len() as u32;
        if seen == 0
            || seen != self.functions.call_sites(function.key)
            || rows
                .iter()
                .any(|row| row.iter().all(|&ty| ty == Ty::DYNAMIC))
        {
            return Vec::new();
        }
        let unknown = Row::from_elem(Ty::DYNAMIC, function.key.arity as usize);
        let (mut matchers, mut alone) = (
            Vec::from_iter(rows.iter().map(|row| Matcher::new(row))),
            Matcher::new(&unknown),
        );
        let subject = self.types.union(rows.iter().map(|row| self.joined(row)));
        let columns = Row::from_iter(
            (0..unknown.len()).map(|at| self.types.union(rows.iter().map(|row| row[at]))),
        );
        let mut findings = Vec::new();
        for (index, own) in function.clauses.iter().enumerate() {
            self.frame = Frame::new(function.key, own, &[]);
            let clause = &own.clause;
            let mut enters = |matcher: &mut Matcher<'a>| {
                self.quietly(|this| this.enter(matcher, &clause.head).is_some())
            };
            // One that no argument at all can reach has its finding already.
            let is_hidden = function.clauses[..index]
                .iter()
                .any(|earlier| takes_all_of(&earlier.clause.head, &clause.head));
            if enters(&mut alone)
                & (matchers
                    .iter_mut()
                    .map(enters)
                    .filter(|&entered| entered)
                    .count()
                    == 0)
                && !is_hidden
            {
                let position = Position {
                    is_last: index + 1 == function.clauses.len(),
                    ..Position::default()
                };
                let basis = Basis {
                    arguments: Arguments::only(0),
                    ..Basis::default()
                };
                self.observe_dead_clause(
                    clause,
                    &columns,
                    position,
                    basis,
                    Some((function.key, subject)),
                );
                findings.append(&mut self.findings);
            }
        }
        // A call that no clause takes has a finding of its own.
        findings.retain(|_| matchers.iter().all(|matcher| matcher.reached > 0));
        findings
    }
}
