//! Outcomes that a place cannot take, and that its author need not handle.

use crate::demand::{Clauses, Sink};
use crate::outcomes::is_error;
use crate::provenance::{Made, Outcome};
use crate::suppression::Suppression;
use melix_syntax::ir::Atom;
use melix_types::{Ty, Types};

/// Their errors come from the world outside, which no caller can rule out.
fn does_io(module: Atom) -> bool {
    matches!(
        module.as_str(),
        "Elixir.File" | "file" | "gen_tcp" | "gen_udp" | "httpc" | "inet" | "ssl"
    )
}

pub(in crate::rules) fn of_outcome(
    types: &Types<'_>,
    outcome: &Outcome,
    at: Sink<'_>,
    is_rescued: bool,
) -> Option<Suppression> {
    let (origin, is_error) = (outcome.origin, is_error(types, outcome.ty));
    let is_expected = match at {
        // The `else` of the `with` shows that failure is expected.
        Sink::Match { is_step: true, .. } if is_error => true,
        // A tuple of variables says nothing of what its author expects, so another shape is a surprise.
        Sink::Match { takes_apart, .. }
            if !takes_apart
                || origin.made != Made::InCode
                || is_error
                || types.is_subtype(outcome.ty, Ty::ATOM) =>
        {
            return Some(Suppression::Assertion);
        }
        Sink::Clauses(Clauses::Of(_)) => does_io(origin.module) && is_error,
        _ => false,
    };
    if is_rescued {
        Some(Suppression::Rescued)
    } else if origin.breaks_spec {
        Some(Suppression::ReportedInside)
    } else {
        // Such a spec lists all that any use may give, and most uses know better.
        (origin.made == Made::ByStandardSpec && !is_expected).then_some(Suppression::StandardSpec)
    }
}
