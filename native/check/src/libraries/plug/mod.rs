//! Plug: a plug returns a conn, and its `call/2` takes what its `init/1` returns.

pub(super) mod params;
pub(super) mod pipelines;

use super::library::{Library, Reviewer};
use super::reading::{
    bound_variable, declared_argument, implements, is_handwritten, matched_struct, sides, spec,
};
use crate::demand::Demand;
use crate::finding::Kind;
use crate::role::Role;
use crate::value::Value;
use melix_modules::Scope;
use melix_syntax::ir::{Function, Key};
use melix_types::Ty;

pub(super) const CONN: &str = "Elixir.Plug.Conn";

/// Any conn, whatever is in it.
pub(super) fn conn(scope: Scope<'_, '_>) -> Ty {
    scope
        .types
        .open_map([(Ty::STRUCT_KEY, scope.types.atom(CONN.into()))])
}

/// A conn as a plug or an action gets it.
pub(super) fn given_conn(scope: Scope<'_, '_>) -> Ty {
    scope.types.dynamic(scope.bare_struct(CONN.into()))
}

pub(super) struct Plug;

impl Library for Plug {
    fn review<'s, 'a: 's>(&self, host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
        let (scope, key) = (host.fitter().scope, function.key);
        let own = scope.own();
        if !is_handwritten(function) {
            for (module, key) in pipelines::plugs(function) {
                host.give(Role::Plug(module.unwrap_or(own.module), key));
            }
            return;
        }
        let has_pipeline = || own.exports.contains(&Key::new("call".into(), 2));
        if key.arity != 2
            || !(takes_conn(function) || has_pipeline())
            || scope.interface(CONN.into()).is_none()
        {
            return;
        }
        // The behaviour's callback has asked for a conn already.
        let is_declared = key.name == "call" && implements(scope, "Elixir.Plug");
        let result = (!is_declared).then(|| {
            (
                conn(scope),
                Demand::Returned {
                    by: "this plug",
                    needs: "a conn",
                },
            )
        });
        let options = if key.name == "call" {
            options(host, function)
        } else {
            Ty::DYNAMIC
        };
        host.check_at(function, &[given_conn(scope), options], result);
        params::check(host, function, true, &[]);
        // A controller's `call/2` is called with an action, or as a fallback.
        let is_sure = is_declared && !own.exports.contains(&Key::new("action".into(), 2));
        host.keep((!is_sure).then_some(Role::Plug(own.module, key)));
    }
}

fn takes_conn(function: &Function) -> bool {
    function.clauses.iter().any(|clause| {
        let name = |side| {
            clause
                .variables
                .get(bound_variable(side)?.0 as usize)
                .map(|name| name.trim_start_matches('_'))
        };
        let is_conn = |side| {
            name(side) == Some("conn") || matched_struct(side).is_some_and(|module| module == CONN)
        };
        clause
            .clause
            .head
            .patterns
            .first()
            .is_some_and(|first| sides(first).into_iter().any(is_conn))
    })
}

/// What `init/1` hands to `call/2`. Where `call/2` has a spec, that must take it.
fn options<'s, 'a: 's>(host: &mut dyn Reviewer<'s, 'a>, call: &'a Function) -> Ty {
    let fitter = host.fitter();
    let (scope, types, key) = (fitter.scope, fitter.types, Key::new("init".into(), 1));
    let Some(init) = host.functions().get(key).filter(|it| is_handwritten(it)) else {
        return Ty::DYNAMIC;
    };
    let given = match spec(scope, scope.own().module, key) {
        Some(signature) => types.union(
            signature
                .arrows
                .iter()
                .map(|arrow| fitter.unbound(arrow.result, arrow.binds)),
        ),
        None => types.dynamic(host.check_at(init, &[Ty::DYNAMIC], None)),
    };
    host.discard(&|_: &Kind<'a>| true);
    let (Some(signature), Some(first)) = (
        spec(scope, scope.own().module, call.key),
        call.clauses.first(),
    ) else {
        return if given == Ty::NONE {
            Ty::DYNAMIC
        } else {
            types.dynamic(given)
        };
    };
    let taken = declared_argument(fitter, signature, 1);
    let span = first
        .clause
        .head
        .patterns
        .get(1)
        .map_or(first.clause.span, |options| options.span);
    host.pass(
        &Value::new(given, span),
        taken,
        Demand::Use("what `init/1` hands to `call/2`"),
    );
    Ty::DYNAMIC
}
