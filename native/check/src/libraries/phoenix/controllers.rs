//! An action gets a conn and its params, and returns a conn or what the `action_fallback` takes.
//!
//! Quiet in a controller that overrides `action/2` or `call/2`, which may call it in any way.

use crate::demand::Demand;
use crate::finding::Kind;
use crate::libraries::library::Reviewer;
use crate::libraries::plug::{CONN, conn, given_conn, params, pipelines};
use crate::libraries::reading::{
    declared_argument, exports, expressions, is_handwritten, matched_struct, sides, spec,
    written_name,
};
use crate::role::Role;
use crate::written::{has_string_key, literal_atom, nodes};
use melix_syntax::ir::{Atom, ExprKind, Function, Key, Pattern, PatternKind};
use melix_syntax::locate::Node;
use melix_types::Ty;

const PIPELINE: &str = "Elixir.Phoenix.Controller.Pipeline";

pub(super) fn review<'s, 'a: 's>(host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
    let scope = host.fitter().scope;
    let (own, name) = (scope.own().module, function.key.name);
    if !scope.own().exports.contains(&Key::new("action".into(), 2)) {
        return;
    }
    let functions = &host.functions().body.functions;
    let dispatch = || {
        functions
            .iter()
            .filter(|it| it.key.arity == 2 && matches!(written_name(it), "action" | "call"))
    };
    if !dispatch()
        .flat_map(|it| &it.clauses)
        .all(|clause| clause.defined_by.is_some_and(|writer| writer == PIPELINE))
    {
        return;
    }
    // Another library's plug may answer a route itself, or replace the params.
    let plugs: Vec<Atom> = functions
        .iter()
        .flat_map(pipelines::plugs)
        .filter_map(|plug| plug.0)
        .collect();
    let is_of = |plug, homes: &[Atom]| homes.iter().any(|&home| scope.same_application(plug, home));
    let has_only = |homes: &[Atom]| plugs.iter().all(|&plug| is_of(plug, homes));
    let homes = [CONN.into(), PIPELINE.into(), own];
    if name == "action" && has_only(&homes) {
        return host.give(Role::Dispatcher(own));
    } else if !is_handwritten(function) {
        return;
    }

    let fallback = dispatch().find_map(|it| taken_by_fallback(host, it));
    let needs = if fallback.is_some() {
        "a conn, or a value that the `action_fallback` has a clause for,"
    } else {
        "a conn"
    };
    let want = scope.types.or(conn(scope), fallback.unwrap_or(Ty::NONE));
    host.check_at(
        function,
        &[given_conn(scope), Ty::DYNAMIC],
        Some((
            want,
            Demand::Returned {
                by: "this action",
                needs,
            },
        )),
    );
    host.discard(&|kind| matches!(kind, Kind::NoClause { .. }));
    // OpenApiSpex gives such a controller atom keys, also from a router's pipeline.
    let is_untouched = has_only(&homes[..2]) && !exports(scope, own, "open_api_operation", 1);
    if is_untouched || has_only(&homes) && functions.iter().any(matches_string_key) {
        params::check(host, function, true, &[1]);
    }
    host.keep(Some(Role::Action(own, name)));
}

/// The `action/2` of a controller with a fallback passes whatever is no conn to that module or function.
fn taken_by_fallback<'s, 'a: 's>(host: &mut dyn Reviewer<'s, 'a>, action: &Function) -> Option<Ty> {
    expressions(action).find(|expr| match &expr.kind {
        ExprKind::Case { clauses, .. } => {
            let patterns = clauses.iter().flat_map(|clause| &clause.head.patterns);
            patterns
                .flat_map(sides)
                .any(|side| matched_struct(side).is_some_and(|module| module == CONN))
        }
        _ => false,
    })?;
    let module = expressions(action).find_map(|expr| {
        if let ExprKind::Match(_, plug) = &expr.kind {
            literal_atom(plug)
        } else {
            None
        }
    });
    let (scope, key) = (host.fitter().scope, Key::new("call".into(), 2));
    let Some(module) = module else {
        return Some(Ty::DYNAMIC);
    };
    Some(match spec(scope, module, key) {
        Some(signature) => declared_argument(host.fitter(), signature, 1),
        None => host.taken_by(module, key, 1),
    })
}

/// It shows that the application's own plugs leave the params as they came.
fn matches_string_key(function: &Function) -> bool {
    let has_one = |node| matches!(node, Node::Pattern(Pattern { kind: PatternKind::Map { entries, .. }, .. }) if has_string_key(entries));
    function.public && is_handwritten(function) && nodes(function).any(has_one)
}
