//! A fold whose function cannot take the first accumulator, or one that it returns. Plain code only.
//!
//! A branch may be for other accumulators, so it counts only for a returned `nil`, which is what an
//! `if` without `else` gives.

use super::judge::Judge;
use crate::finding::{Accumulator, Finding, Kind};
use melix_types::Ty;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn fold_takes(
        &mut self,
        accumulator: Accumulator,
        findings: &[Finding<'a>],
        with_any: &[Finding<'a>],
    ) -> bool {
        let is_nil =
            matches!(accumulator, Accumulator::Returned(ty) if self.types.is_subtype(ty, Ty::NIL));
        let counts = |finding: &&Finding<'a>| {
            finding.counts()
                && finding.kind.is_failure()
                && (is_nil || !finding.is_conditional)
                && self
                    .findings
                    .iter()
                    .all(|known| known.identity() != finding.identity())
        };
        findings.iter().find(counts).is_none_or(|finding| {
            let kind = finding.kind.clone();
            match with_any
                .iter()
                .any(|other| other.identity() == finding.identity())
            {
                true => self.report(finding.span, kind),
                false => self.report(finding.span, Kind::InFold(accumulator, Box::new(kind))),
            }
        })
    }
}
