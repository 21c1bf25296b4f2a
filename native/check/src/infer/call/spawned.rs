//! Functions that a new process is to run, named by a module, a name and a list of arguments.

use super::targets::{Receiver, Target};
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::written::{literal_atom, static_call};
use melix_syntax::ir::{Expr, ExprKind, Key};

/// The position of the module, for a function that runs another on this node.
fn position_of_module(module: &str, name: &str, arity: usize) -> Option<usize> {
    match (module, name, arity) {
        ("erlang" | "Elixir.Kernel", "spawn" | "spawn_link" | "spawn_monitor", 3)
        | ("Elixir.Process", "spawn", 4)
        | ("Elixir.Task", "start" | "start_link" | "async", 3) => Some(0),
        ("Elixir.Task.Supervisor", "start_child" | "async" | "async_nolink", 4 | 5)
        | ("timer", "apply_after" | "apply_interval", 4) => Some(1),
        _ => None,
    }
}

impl<'a> Inference<'_, 'a> {
    pub(super) fn observe_spawned(&mut self, call: &'a Expr) -> Option<()> {
        let (module, name, args) = static_call(call)?;
        let [
            module,
            name,
            Expr {
                kind: ExprKind::List { items, tail: None },
                ..
            },
            ..,
        ] = &args[position_of_module(module, name, args.len())?..]
        else {
            return None;
        };
        let receiver = Receiver {
            ty: self.module_named(literal_atom(module)?),
            span: module.span,
            is_literal: true,
        };
        if let [(Target::Missing(missing, _), _)] =
            self.targets(receiver, Key::new(literal_atom(name)?, items.len()))[..]
            && !self.scope.is_lowering_severity()
        {
            self.observe(name.span, Observation::Missing(missing));
        }
        Some(())
    }
}
