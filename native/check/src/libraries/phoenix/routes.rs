//! A route to an action that its controller lacks.
//!
//! Quiet where the controller may answer in another way, unless it has an action of almost that name.

use crate::libraries::library::Reviewer;
use crate::libraries::reading::{exports, is_typo};
use crate::misuse::Misuse;
use crate::observation::Observation;
use crate::role::Role;
use crate::written::literal_atom;
use melix_syntax::ir::{Atom, Expr, ExprKind, Function, Key};

/// A route's clause ends in `{metadata, prepare, pipeline, {plug, options}}`.
fn target(route: &Expr) -> Option<(Atom, &Expr)> {
    let ExprKind::Tuple(parts) = &route.kind else {
        return None;
    };
    let ExprKind::Tuple(target) = &parts.last()?.kind else {
        return None;
    };
    let [plug, options] = &target[..] else {
        return None;
    };
    Some((literal_atom(plug)?, options))
}

pub(super) fn review<'s, 'a: 's>(host: &mut dyn Reviewer<'s, 'a>, routes: &'a Function) {
    let (scope, mut reported) = (host.fitter().scope, Vec::new());
    for route in routes.clauses.iter().map(|route| &route.clause) {
        let Some((controller, options)) = target(&route.body) else {
            continue;
        };
        if !exports(scope, controller, "action", 2) {
            host.give(Role::Plug(controller, Key::new("call".into(), 2)));
            continue;
        }
        let Some(action) = literal_atom(options) else {
            continue;
        };
        if exports(scope, controller, &action, 2) {
            host.give(Role::Action(controller, action));
        } else if !reported.contains(&(controller, route.span.line)) {
            // One `resources` is one cause, however many of its actions are missing.
            reported.push((controller, route.span.line));
            let known = scope.functions_of(scope.types.atom_member(controller));
            let is_near = |key: &Key| key.arity >= 2 && is_typo(key.name, action);
            let is_misspelt =
                known.iter().any(is_near) && known.iter().all(|key| key.name != action);
            host.observe(
                options.span,
                Observation::Misuse(Misuse::MissingAction { controller, action }),
            );
            host.keep((!is_misspelt).then_some(Role::Dispatcher(controller)));
        }
    }
}
