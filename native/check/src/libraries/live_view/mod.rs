//! LiveView: assigns, function components, and the callbacks that its behaviours do not declare.

mod assigns;
mod components;

use super::library::{Host, Library, Reviewer};
use super::plug::params;
use super::reading::{implements, is_handwritten, is_left_to_library, tagged, type_t};
use crate::call::Call;
use crate::demand::Demand;
use crate::value::Value;
use melix_syntax::ir::{Atom, Function, Key};
use melix_types::Ty;

const SOCKET: &str = "Elixir.Phoenix.LiveView.Socket";

const TAG_ENGINE: &str = "Elixir.Phoenix.LiveView.TagEngine";

pub(super) struct LiveView;

impl Library for LiveView {
    fn call<'s, 'a: 's>(
        &self,
        host: &mut dyn Host<'s, 'a>,
        module: Atom,
        key: Key,
        call: Call<'_, 'a>,
    ) -> Option<Value<'a>> {
        let scope = host.fitter().scope;
        let ty = match (module.as_str(), key.name.as_str()) {
            ("Elixir.Phoenix.Component", "assign" | "assign_new" | "update")
                if is_left_to_library(scope, module, key) =>
            {
                assigns::assigned(host, call)?
            }
            // The body of a slot has the assigns of the template that it stands in.
            (TAG_ENGINE, "__assigns__") => call.value(0)?.ty,
            // What a template's own code hands these is no business of its author's.
            (TAG_ENGINE | "Elixir.Phoenix.LiveView.Engine", _) => {
                host.values(call);
                Ty::DYNAMIC
            }
            _ => return None,
        };
        Some(call.gives(ty))
    }

    fn review<'s, 'a: 's>(&self, host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
        let scope = host.fitter().scope;
        if scope.interface(SOCKET.into()).is_none() {
            return;
        }
        components::calls(host, function);
        components::definition(host, function);
        let is_view = implements(scope, "Elixir.Phoenix.LiveView");
        match (function.key.name.as_str(), function.key.arity) {
            ("mount" | "handle_params", 3) if is_view => params::check(host, function, false, &[0]),
            ("handle_event", 3) if is_view || implements(scope, "Elixir.Phoenix.LiveComponent") => {
                params::check(host, function, false, &[1])
            }
            ("on_mount", 4) if function.public && is_handwritten(function) => {
                let (types, socket) = (scope.types, type_t(scope, SOCKET));
                let results = [
                    tagged(types, "cont", &[socket]),
                    tagged(types, "halt", &[socket]),
                    tagged(types, "cont", &[socket, Ty::LIST]),
                    tagged(types, "halt", &[socket, Ty::LIST]),
                ];
                let demand = Demand::Returned {
                    by: "this `on_mount` hook",
                    needs: "`{:cont, socket}` or `{:halt, socket}`",
                };
                host.check_at(
                    function,
                    &[Ty::DYNAMIC, Ty::DYNAMIC, Ty::DYNAMIC, types.dynamic(socket)],
                    Some((types.union(results), demand)),
                );
            }
            _ => {}
        }
    }
}
