//! OTP's servers and supervisors.

mod children;
mod continues;
mod hull;
mod messages;
mod servers;
mod state;
mod state_functions;

use super::library::{Explorer, Host, Library, Reviewer};
use super::reading::implements;
use crate::call::Call;
use crate::finding::Finding;
use crate::outline::sender;
use crate::value::Value;
use children::{Children, Starter};
use melix_syntax::ir::{Atom, Function, Key};
use servers::Servers;

pub(super) struct Otp;

impl Library for Otp {
    fn returned<'s, 'a: 's>(&self, host: &mut dyn Reviewer<'s, 'a>, key: Key, value: &Value<'a>) {
        let scope = host.fitter().scope;
        if implements(scope, servers::BEHAVIOUR)
            && scope.is_callback(key)
            && !scope.is_lowering_severity()
        {
            continues::check(host, value);
        }
    }

    fn call<'s, 'a: 's>(
        &self,
        host: &mut dyn Host<'s, 'a>,
        module: Atom,
        key: Key,
        call: Call<'_, 'a>,
    ) -> Option<Value<'a>> {
        let (fitter, name) = (host.fitter(), key.name.as_str());
        let scope = fitter.scope;
        match (module.as_str(), name, key.arity) {
            ("Elixir.GenServer", "start" | "start_link", 2 | 3) => {
                Some(call.gives(Servers { fitter, host }.start_server(call)?))
            }
            ("Elixir.GenServer" | "Elixir.Process", "whereis", 1) | ("erlang", "whereis", 1) => {
                Servers { fitter, host }.find_server(call)
            }
            ("Elixir.GenServer", "call", 2 | 3) => Servers { fitter, host }.call_server(call),
            ("Elixir.GenServer", "cast", 2) => Servers { fitter, host }.cast_to_server(call),
            ("Elixir.Supervisor", "start_link" | "init", 2) => {
                Children { host, scope }.started(call)
            }
            ("Elixir.Supervisor", "start_child", 2) => {
                Children { host, scope }.added(call, Starter::Supervisor)
            }
            ("Elixir.DynamicSupervisor", "start_child", 2) => {
                Children { host, scope }.added(call, Starter::DynamicSupervisor)
            }
            ("Elixir.Supervisor", "child_spec", 2) => Children { host, scope }.specified(call),
            _ => {
                let (channel, _, at) = sender(&module, name, key.arity as usize)?;
                Servers { fitter, host }.send_to_own(call, channel, at)
            }
        }
    }

    fn review<'s, 'a: 's>(&self, host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
        let scope = host.fitter().scope;
        if !scope.is_lowering_severity() {
            state_functions::review(host, function);
            Children { host, scope }.review(function);
        }
    }

    fn explore<'s, 'a: 's>(&self, explorer: &mut dyn Explorer<'s, 'a>) -> Vec<(Key, Finding<'a>)> {
        let outline = explorer.functions().server();
        let is_server =
            outline.is_state_machine || implements(explorer.scope(), servers::BEHAVIOUR);
        is_server
            .then(|| state::findings(explorer, outline))
            .flatten()
            .unwrap_or_default()
    }
}
