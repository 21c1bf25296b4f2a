//! The one table from a finding's evidence to its level. It is set by the share of each kind of finding
//! that is worth a fix in real code: see docs/evidence.md.

use crate::demand::{Clauses, Demand, Stop};
use crate::finding::{Finding, Kind};
use crate::provenance::{Made, Outcome};
use melix_modules::Scope;
use melix_report::Level;

/// For a finding that a run can reach. `settle.rs` lowers the others.
pub(crate) fn of(scope: Scope<'_, '_>, finding: &Finding<'_>) -> Level {
    let by_spec = finding.is_declared || finding.value_spec.is_some();
    match of_kind(scope, &finding.kind) {
        Level::Bug if by_spec => Level::Drift,
        level => level,
    }
}

fn of_kind(scope: Scope<'_, '_>, kind: &Kind<'_>) -> Level {
    match kind {
        Kind::InHelper(_, _, inner)
        | Kind::InClosure(_, inner)
        | Kind::InFold(_, inner)
        | Kind::NeededBy(_, inner) => of_kind(scope, inner),
        Kind::Unhandled(outcome, at) => of_outcome(scope, outcome, at),
        Kind::Mismatch(_, Demand::Result(..))
        | Kind::NoClause {
            of: Clauses::Function(..),
            ..
        }
        | Kind::OpaqueViolation { .. }
        | Kind::Declaration(_)
        | Kind::Unreachable(_) => Level::Drift,
        Kind::LeftOut { .. } | Kind::UnknownParameters(_) | Kind::UntestedCallback(_) => {
            Level::Risk
        }
        _ => Level::Bug,
    }
}

/// For an outcome that a run can bring to a place that cannot take it.
fn of_outcome(scope: Scope<'_, '_>, outcome: &Outcome, at: &Stop<'_>) -> Level {
    let origin = outcome.origin;
    let is_seen_in_code = origin.made == Made::InCode && !scope.is_dependency(origin.module);
    match at {
        // The `else` shows that the author expects the step to fail.
        Stop::Match { is_step: true, .. } => Level::Bug,
        // Only those of files and sockets get here, and the world outside makes them.
        Stop::Clauses(Clauses::Of("case")) if origin.made == Made::ByStandardSpec => Level::Bug,
        _ if !is_seen_in_code => Level::Risk,
        Stop::Use(_, Demand::Result(..)) => Level::Drift,
        _ => Level::Bug,
    }
}
