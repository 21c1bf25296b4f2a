//! What the conditions of a `cond` take, as if they were clauses on the variables that they test.

use crate::demand::Clauses;
use crate::fit::Row;
use crate::infer::state::Inference;
use crate::observation::{ChangeRow, Coverage, Observation};
use crate::value::{Fact, Value};
use melix_syntax::ir::{Span, VarId};
use melix_types::Ty;

/// Conditions on more variables than this count as covering.
const MAX_VARIABLES: usize = 8;

/// For each condition so far, what its truth tells. One that tells nothing counts as covering.
#[derive(Default)]
pub(crate) struct Conditions<'a> {
    facts: Vec<&'a [Fact]>,
}

impl<'a> Conditions<'a> {
    pub fn add(&mut self, condition: &Value<'a>) {
        self.facts
            .push(condition.test.map_or(&[], |test| test.when_true));
    }
}

impl<'a> Inference<'_, 'a> {
    /// For conditions that may all be false. The variables must be as they were before the first.
    pub fn observe_fall_through(&mut self, conditions: &Conditions<'a>, span: Span) {
        let types = self.types;
        let mut variables: Vec<VarId> = conditions
            .facts
            .iter()
            .copied()
            .flatten()
            .map(|fact| fact.variable)
            .collect();
        variables.sort_unstable();
        variables.dedup();
        variables.retain(|&variable| self.frame.type_of(variable).is_some());
        if !self.fitter().is_fully_strict() || !(1..=MAX_VARIABLES).contains(&variables.len()) {
            return;
        }
        let subjects: Row = variables
            .iter()
            .filter_map(|&variable| self.frame.type_of(variable))
            .collect();
        let row = |facts: &[Fact]| {
            let taken = |&variable: &VarId| {
                let own = facts.iter().filter(|fact| fact.variable == variable);
                own.fold(Ty::TERM, |all, fact| types.and(all, fact.to))
            };
            variables.iter().map(taken).collect::<Row>()
        };
        let covered = |change: &ChangeRow<'_>| {
            types.union(
                conditions
                    .facts
                    .iter()
                    .map(|facts| match &change(&row(facts))[..] {
                        &[only] => only,
                        several => types.tuple(several),
                    }),
            )
        };
        let coverage = Coverage {
            subjects: &subjects,
            reached: conditions.facts.len(),
            of: Clauses::Of("cond"),
            covered: &covered,
            taken: &|| {
                types.union(
                    conditions
                        .facts
                        .iter()
                        .map(|facts| types.tuple(&row(facts))),
                )
            },
        };
        self.observe(span, Observation::Clauses(coverage));
    }
}
