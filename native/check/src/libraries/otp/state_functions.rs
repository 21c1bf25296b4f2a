//! A `:gen_statem`'s state functions are no callbacks, and are held to its `state` and `data` all the same.

use crate::demand::Demand;
use crate::libraries::library::Reviewer;
use crate::libraries::reading::exports;
use crate::observation::Observation;
use crate::outline::{next_state, walk};
use crate::server_fault::ServerFault;
use crate::written::literal_atom;
use melix_modules::Scope;
use melix_syntax::ir::{Atom, Function, Key};
use melix_types::Ty;

pub(super) fn review<'s, 'a: 's>(host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
    let (scope, outline) = (host.fitter().scope, host.functions().server());
    if !outline.has_state_functions {
        return;
    }
    let (types, key) = (scope.types, function.key);
    // A type of this name that holds no atom is about something else.
    let state = Some(declared(scope, "state"))
        .filter(|&ty| types.overlaps(ty, Ty::ATOM))
        .unwrap_or(Ty::DYNAMIC);
    let is_declared = types
        .members(state)
        .iter()
        .any(|member| member.atom() == Some(key.name));
    if outline.event_handlers.contains(&key) || is_declared && function.public && key.arity == 3 {
        let data = declared(scope, "data");
        let result = scope.member_type(
            types.atom("gen_statem".into()),
            "event_handler_result".into(),
            &[state, data],
        );
        let demand = Demand::Returned {
            by: "this state function",
            needs: "a result with the module's `state` and `data`",
        };
        host.check_at(
            function,
            &[Ty::DYNAMIC, Ty::DYNAMIC, data],
            result.map(|result| (result, demand)),
        );
    }
    walk(function, |_, expr| {
        let Some((next, name)) =
            next_state(function, expr).and_then(|next| Some((next, literal_atom(next)?)))
        else {
            return;
        };
        let may_have_it = |module: &Option<Atom>| {
            module.is_none_or(|module| {
                scope.interface(module).is_none()
                    || exports(scope, module, &name, 3)
                    || exports(scope, module, "handle_event", 4)
            })
        };
        // A state outside the declared ones has been reported as that.
        if !scope.own().exports.contains(&Key::new(name, 3))
            && !outline.successors.iter().any(may_have_it)
            && types.overlaps(state, types.atom(name))
        {
            host.observe(
                next.span,
                Observation::Server(ServerFault::NoStateFunction(name)),
            );
        }
    });
}

fn declared(scope: Scope<'_, '_>, name: &str) -> Ty {
    scope
        .member_type(scope.own_view(), name.into(), &[])
        .filter(|_| scope.uses_melix(scope.own()))
        .unwrap_or(Ty::DYNAMIC)
}
