//! What clauses take, of all that they may get.

use super::clauses::Matcher;
use crate::demand::Clauses;
use crate::fit::Row;
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::observation::{ChangeRow, Coverage, Observation};
use crate::rules::Judge;
use melix_syntax::ir::Span;

impl<'a> Inference<'_, 'a> {
    pub fn observe_clauses(&mut self, matcher: &Matcher<'a>, span: Span, of: Clauses<'a>) {
        if matcher.is_exhausted && matcher.reached > 0
            || matcher.subjects.iter().any(|&ty| self.types.is_empty(ty))
        {
            return;
        }
        // The rule asks what the clauses take only where it must know, so it gets a view of the frame.
        let mut findings = std::mem::take(&mut self.findings);
        let covered = |change: &ChangeRow<'_>| {
            let rows = matcher
                .heads
                .iter()
                .flat_map(|head| self.rows(head, Certainty::Covering));
            let rows: Vec<Row> = rows.map(|(row, _)| change(&row)).collect();
            self.union_of_rows(rows.iter(), matcher.key)
        };
        let taken = || {
            let rows = matcher.heads.iter().flat_map(|head| self.asked_rows(head));
            self.types.union(rows.map(|row| self.types.tuple(&row)))
        };
        let coverage = Coverage {
            subjects: &matcher.subjects,
            reached: matcher.reached,
            of,
            covered: &covered,
            taken: &taken,
        };
        Judge::new(self.fitter(), self.site(), &mut findings)
            .accepts(span, Observation::Clauses(coverage));
        self.findings = findings;
    }
}
