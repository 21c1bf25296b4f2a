//! Phoenix: routes, the actions that they lead to, and channels.

mod controllers;
mod routes;

use super::library::{Library, Reviewer};
use super::plug::params;
use super::reading::implements;
use melix_syntax::ir::Function;

pub(super) struct Phoenix;

impl Library for Phoenix {
    fn review<'s, 'a: 's>(&self, host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
        let scope = host.fitter().scope;
        match (function.key.name.as_str(), function.key.arity) {
            ("__match_route__", _) => routes::review(host, function),
            ("join" | "handle_in", 3) if implements(scope, "Elixir.Phoenix.Channel") => {
                params::check(host, function, false, &[1])
            }
            ("connect", 2 | 3) if implements(scope, "Elixir.Phoenix.Socket") => {
                params::check(host, function, false, &[0])
            }
            (_, 2) if function.public => controllers::review(host, function),
            _ => {}
        }
    }
}
