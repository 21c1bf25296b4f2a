//! The last word on a module's findings, once all its functions have been checked: what callers decided
//! about latent findings, what `@dialyzer` has answered, and which finding stands for a place.

use crate::condition::Reach;
use crate::diagnostic::{Diagnostic, Location};
use crate::suppression::Suppression;
use melix_report::{Code, Level};
use melix_syntax::ir::Body;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) fn settle(diagnostics: &mut Vec<Diagnostic>, verdicts: &[(u64, Reach)], body: &Body) {
    // One caller that brings the value is enough.
    let mut best = FxHashMap::<u64, Reach>::default();
    for &(id, reach) in verdicts {
        best.entry(id)
            .and_modify(|known| *known = reach.min(*known))
            .or_insert(reach);
    }
    for found in diagnostics.iter_mut() {
        let reach = found
            .latent
            .and_then(|id| best.get(&id).copied())
            .unwrap_or(found.reach);
        if reach != Reach::Reachable {
            found.level = Level::Risk;
        }
        found.suppressed_by = found.suppressed_by.or(match reach {
            Reach::Impossible => Some(Suppression::RuledOutByCallers),
            Reach::DecidedByLiteral => Some(Suppression::LiteralArgument),
            Reach::Guessed => Some(Suppression::GuessedArgument),
            // No level hides a finding in strict code, where types report all that is shown to come.
            Reach::Uncertain if found.strict => Some(Suppression::UncertainInStrictCode),
            _ => is_answered(found, body).then_some(Suppression::DialyzerAttribute),
        });
    }
    // The best evidence stands for its place. The arities of a function with default arguments share their code.
    diagnostics.sort_by_key(|found| (found.suppressed_by.is_some(), found.level));
    let (mut places, mut first_in) = (FxHashSet::default(), FxHashMap::default());
    diagnostics.retain(|found| match found.location {
        Location::Code(span) => {
            let text = (span.line, span.column, found.message.clone());
            places.insert((span.id, found.code, found.conditions.clone()))
                && *first_in.entry(text).or_insert(found.function) == found.function
        }
        Location::Declaration(_) => true,
    });
}

/// Whether `@dialyzer` turns off the warning that Dialyzer gives for the same thing. Strict code asks for more.
fn is_answered(found: &Diagnostic, body: &Body) -> bool {
    use Code::*;
    let answers = |option: &str| match option {
        "nowarn_function" => !matches!(found.code, TooComplex),
        "no_match" => matches!(found.code, BadMatch | UnreachableClause | NonExhaustive),
        "no_fail_call" | "no_fun_app" => found.code == BadArgument,
        "no_contracts" => {
            matches!(found.code, BadReturn)
                || found.code == BadArgument && found.level == Level::Drift
        }
        "no_missing_return" => found.code == BadReturn,
        "no_behaviours" => {
            matches!(found.code, CallbackMismatch | MissingCallback)
                || found.code == BadReturn && found.is_against_callback()
        }
        "no_undefined_callbacks" => found.code == MissingCallback,
        "no_opaque" => found.code == OpaqueViolation,
        "no_missing_calls" => found.code == UndefinedFunction,
        "no_unknown" => matches!(found.code, UndefinedFunction | UnknownType),
        _ => false,
    };
    !found.strict
        && (body.dialyzer_options.iter()).any(|(option, function)| {
            function.is_none_or(|key| found.function == Some(key)) && answers(option)
        })
}
