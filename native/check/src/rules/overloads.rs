//! Which findings stand in a plain function with several specs.
//!
//! Plain specs may overlap, and a branch may be meant for one of them in a way that types do not
//! show. So a finding must hold under each spec that reaches its place, or be sure under one.

use crate::demand::Clauses;
use crate::finding::{Finding, Kind};
use crate::fit::Fitter;
use melix_modules::Signature;
use melix_types::Ty;
use rustc_hash::FxHashSet;

/// A function's check under one spec.
pub(crate) struct UnderSpec<'a> {
    pub findings: Vec<Finding<'a>>,
    /// The ids of the nodes that were reached.
    pub reached: FxHashSet<u32>,
}

pub(crate) fn standing<'a>(
    fitter: Fitter<'_, 'a>,
    signature: Signature<'a>,
    runs: &[UnderSpec<'a>],
) -> Vec<Finding<'a>> {
    let types = fitter.types;
    let domains: Vec<Ty> = signature
        .arrows
        .iter()
        .map(|&arrow| types.tuple(&fitter.domain(arrow)))
        .collect();
    let stands_apart = |index: usize| {
        (0..domains.len())
            .all(|other| other == index || !types.overlaps(domains[index], domains[other]))
    };
    let holds = |index: usize, finding: &Finding<'a>| {
        let is_about_heads = matches!(
            finding.kind,
            Kind::NoClause {
                of: Clauses::Function(..),
                ..
            }
        );
        let agrees = |run: &UnderSpec<'a>| {
            run.findings.iter().any(|other| {
                other.identity() == finding.identity() && (other.is_shown() || !finding.is_shown())
            }) || !is_about_heads && !run.reached.contains(&finding.span.id)
        };
        runs.iter().all(agrees) || !finding.is_conditional && !is_about_heads && stands_apart(index)
    };
    let kept = |(index, run): (usize, &UnderSpec<'a>)| {
        run.findings
            .iter()
            .filter(|finding| holds(index, finding))
            .cloned()
            .collect::<Vec<_>>()
    };
    runs.iter().enumerate().flat_map(kept).collect()
}
