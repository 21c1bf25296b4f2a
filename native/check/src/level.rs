//! The one table from a finding's evidence to its level. It is set by the share of each kind of finding
//! that is worth a fix in real code: see docs/evidence.md.

use crate::demand::{Clauses, Demand, Sink};
use crate::finding::{ChosenBy, Finding, Inside, Kind, Mismatch};
use crate::outcomes::{is_error, is_success, is_tagged};
use crate::provenance::{Made, Outcome};
use melix_modules::Scope;
use melix_report::Level;
use melix_types::Ty;

/// For a finding that a run can reach. `settle.rs` makes risks of the others.
pub(crate) fn of(scope: Scope<'_, '_>, finding: &Finding<'_>) -> Level {
    let by_spec = finding.is_declared || finding.value_spec.is_some();
    of_kind(scope, &finding.kind, finding).max(if by_spec { Level::Drift } else { Level::Bug })
}

fn of_kind(scope: Scope<'_, '_>, kind: &Kind<'_>, finding: &Finding<'_>) -> Level {
    match *kind {
        Kind::InHelper(_, _, ref inner)
        | Kind::InClosure(_, ref inner)
        | Kind::InFold(_, ref inner)
        | Kind::NeededBy(_, ref inner) => of_kind(scope, inner, finding),
        // Data that may come, to a function that may well take it, is two steps from a failure.
        Kind::Unhandled(it, _)
            if finding.is_declared
                && !scope.types.is_subtype(it.ty, Ty::ATOM)
                && !is_error(scope.types, it.ty) =>
        {
            Level::Risk
        }
        Kind::Unhandled(outcome, at) => of_outcome(scope, outcome, at, finding.chosen_by),
        Kind::Mismatch(
            Mismatch {
                have, want, inside, ..
            },
            Demand::Argument {
                declared: Some((signature, _)),
                ..
            },
        ) => {
            // Most functions pass over an option that they do not know.
            let pair = scope.types.tuple(&[Ty::ATOM, Ty::TERM]);
            let is_option = matches!(inside, Some(Inside::Option(_)))
                || inside == Some(Inside::Item) && scope.types.is_subtype(have, pair)
                || matches!(inside, None | Some(Inside::Keys))
                    && scope.types.overlaps(want, Ty::MAP)
                    && scope
                        .types
                        .members(have)
                        .iter()
                        .all(|it| it.is_map() && it.tag().is_none());
            match finding.is_declared && !scope.is_in_project(signature.module) {
                _ if is_option => Level::Drift,
                // A library's code most often takes more than its spec, which its user cannot fix.
                true => Level::Risk,
                false => Level::Bug,
            }
        }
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
fn of_outcome(scope: Scope<'_, '_>, outcome: Outcome, at: Sink<'_>, chosen_by: ChosenBy) -> Level {
    let origin = outcome.origin;
    // A helper that tells tagged results apart is a `case` with a name.
    let is_choice = |want| {
        let members = scope.types.members(want);
        is_tagged(scope.types, outcome.ty)
            && outcome.ty != Ty::NIL
            && members.len() > 1
            && members
                .iter()
                .all(|&it| is_tagged(scope.types, scope.types.of_member(it)))
    };
    let is_shown = match origin.made {
        _ if scope.is_dependency(origin.module) && origin.made == Made::InCode => false,
        // Who uses a result as data, without a look at it, most often knows that the input was right.
        Made::InCode => {
            chosen_by != ChosenBy::Input
                || matches!(at, Sink::Use(want, Demand::Needed { .. }) if is_choice(want))
                || matches!(
                    at,
                    Sink::Clauses(_)
                        | Sink::Match { .. }
                        | Sink::Call(_)
                        | Sink::Use(_, Demand::Result(..))
                )
        }
        // A row may be missing where a request chooses it.
        Made::ByFramework => {
            chosen_by == ChosenBy::Request && scope.types.is_subtype(outcome.ty, Ty::NIL)
        }
        // Only the errors of files and sockets get here, and the world outside makes them.
        Made::ByStandardSpec => true,
        Made::BySpec | Made::ByCallback => false,
    };
    // Such as `{:paid, false}`, whose label has no other use than to be matched in an `else`.
    let is_labelled_step = is_tagged(scope.types, outcome.ty)
        && scope.types.is_subtype(outcome.ty, Ty::TUPLE)
        && !is_error(scope.types, outcome.ty)
        && !is_success(scope.types, outcome.ty);
    match at {
        // The `else` shows that the author expects the step to fail.
        Sink::Match { is_step: true, .. } => Level::Bug,
        // An `else` names the failures that its author expects, and is meant to raise for the rest.
        Sink::Clauses(Clauses::Of("else")) if !is_labelled_step => Level::Risk,
        _ if !is_shown => Level::Risk,
        // From further away than the callee, a result has most often been ruled out on its way.
        Sink::Use(_, Demand::Result(..)) if origin.through().next().is_some() => Level::Risk,
        Sink::Use(_, Demand::Result(..)) => Level::Drift,
        _ => Level::Bug,
    }
}
