//! OTP's servers.

mod continues;
mod servers;

use super::library::{Host, Library, Reviewer};
use crate::call::Call;
use crate::value::Value;
use melix_syntax::ir::{Atom, Key};
use servers::Servers;

pub(super) struct Otp;

impl Library for Otp {
    fn returned<'s, 'a: 's>(&self, host: &mut dyn Reviewer<'s, 'a>, key: Key, value: &Value<'a>) {
        let scope = host.fitter().scope;
        let is_server = || {
            scope
                .own()
                .behaviours
                .iter()
                .any(|used| used.module == "Elixir.GenServer")
        };
        if is_server() && scope.is_callback(key) && !scope.is_trusting() {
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
        let mut servers = Servers {
            fitter: host.fitter(),
            host,
        };
        let ty = match (module.as_str(), key.name.as_str(), key.arity) {
            ("Elixir.GenServer", "start" | "start_link", 2 | 3) => servers.start_server(call),
            ("Elixir.GenServer", "call", 2 | 3) => servers.call_server(call),
            ("Elixir.GenServer", "cast", 2) => servers.cast_to_server(call),
            _ => None,
        };
        Some(call.gives(ty?))
    }
}
