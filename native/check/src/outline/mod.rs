//! What the text of a server's module shows: which functions handle messages, and which of its
//! messages go to the server itself.

mod addresses;
mod text;

pub(crate) use addresses::argument;
pub(crate) use text::{callback, matched_shape, next_state, sender, walk};

use crate::server_fault::{Channel, Shape};
use crate::written::{literal_atom, static_call};
use melix_syntax::ir::{Atom, Body, Expr, ExprKind, Function, FunctionClause, Key};
use rustc_hash::FxHashSet;
use text::built_shape;

/// The first argument of a state function.
const EVENT_TYPES: [&str; 7] = [
    "call",
    "cast",
    "info",
    "enter",
    "internal",
    "timeout",
    "state_timeout",
];

/// The results of callbacks that hold a state or a reply.
const RESULT_TAGS: [&str; 10] = [
    "ok",
    "reply",
    "noreply",
    "stop",
    "stop_and_reply",
    "next_state",
    "keep_state",
    "keep_state_and_data",
    "repeat_state",
    "repeat_state_and_data",
];

#[derive(Default)]
pub(crate) struct Outline {
    pub is_state_machine: bool,
    /// Of a `:gen_statem` whose `callback_mode/0` always says so.
    pub has_state_functions: bool,
    /// `handle_event/4`, or the state functions.
    pub event_handlers: Vec<Key>,
    /// The calls that send this module's server a message, by the ids of their expressions.
    pub own_sends: FxHashSet<u32>,
    /// Of all tagged tuples that it builds.
    pub built: FxHashSet<Shape>,
    /// It sets a state in a way that no callback's result shows.
    pub replaces_state: bool,
    /// It may throw a callback's result, which the server takes as if it were returned.
    pub throws_results: bool,
    /// The callback modules that a `:gen_statem` may switch to. `None` is one that is not written out.
    pub successors: Vec<Option<Atom>>,
}

impl Outline {
    pub fn read(module: Atom, body: &Body) -> Self {
        let find = |name: &str, arity| {
            let key = Key::new(name.into(), arity);
            body.functions
                .iter()
                .find(|function| function.public && function.key == key)
        };
        let mut outline = Outline::default();
        let callback_mode = find("callback_mode", 0);
        let has_handler = || {
            [("handle_call", 3), ("handle_cast", 2), ("handle_info", 2)]
                .iter()
                .any(|&(name, arity)| find(name, arity).is_some())
        };
        if find("init", 1).is_none() || callback_mode.is_none() && !has_handler() {
            return outline;
        }
        if let Some(function) = callback_mode {
            let mut modes = Vec::new();
            walk(function, |_, expr| {
                modes.extend(literal_atom(expr).filter(|&atom| atom != "state_enter"))
            });
            outline.is_state_machine = true;
            outline.has_state_functions = modes == ["state_functions"];
            outline.event_handlers = match outline.has_state_functions {
                true => state_functions(body),
                false => Vec::from_iter(find("handle_event", 4).map(|function| function.key)),
            };
        }
        for function in &body.functions {
            walk(function, |_, expr| {
                outline
                    .built
                    .extend(built_shape(expr).filter(|shape| shape.size > 0));
                outline.replaces_state |= matches!(
                    static_call(expr),
                    Some((_, "enter_loop" | "replace_state", _))
                );
                outline.throws_results |= throws_result(expr);
                outline.successors.extend(successor(expr));
            });
        }
        outline.replaces_state |= outline.throws_results || !outline.successors.is_empty();
        if !outline.successors.is_empty() {
            // Another module's clauses may take its messages.
            return outline;
        }
        let handlers = [Channel::Call, Channel::Cast]
            .map(|channel| outline.handlers(channel))
            .concat();
        outline.own_sends =
            addresses::own_sends(module, body, &handlers, &|key| outline.is_callback(key));
        outline
    }

    /// The functions that handle a channel, each with the position of the message.
    pub fn handlers(&self, channel: Channel) -> Vec<(Key, usize)> {
        match self.is_state_machine {
            true => self.event_handlers.iter().map(|&key| (key, 1)).collect(),
            false => vec![(callback(channel), 0)],
        }
    }

    /// The handlers whose replies this expression gives.
    pub fn answering(&self, expr: &Expr) -> Vec<Key> {
        match self.own_sends.contains(&expr.span.id)
            && matches!(static_call(expr), Some((_, "call", _)))
        {
            true => self
                .handlers(Channel::Call)
                .into_iter()
                .map(|handler| handler.0)
                .collect(),
            false => Vec::new(),
        }
    }

    pub fn is_callback(&self, key: Key) -> bool {
        self.event_handlers.contains(&key)
            || matches!(
                (key.name.as_str(), key.arity),
                ("init", 1)
                    | ("handle_call", 3)
                    | ("handle_cast" | "handle_info" | "handle_continue", 2)
                    | ("terminate", 2 | 3)
            )
    }
}

fn throws_result(expr: &Expr) -> bool {
    let Some(("erlang", "throw", [thrown])) = static_call(expr) else {
        return false;
    };
    built_shape(thrown).is_none_or(|shape| RESULT_TAGS.contains(&shape.tag.as_str()))
}

/// The module that an action of a `:gen_statem` switches to.
fn successor(expr: &Expr) -> Option<Option<Atom>> {
    match (built_shape(expr)?.tag.as_str(), &expr.kind) {
        ("change_callback_module" | "push_callback_module", ExprKind::Tuple(action)) => {
            Some(literal_atom(action.last()?))
        }
        ("pop_callback_module", _) => Some(None),
        _ => None,
    }
}

/// The public functions of three arguments that a result names as the next state, or that match events.
fn state_functions(body: &Body) -> Vec<Key> {
    let mut named = FxHashSet::default();
    for function in &body.functions {
        walk(function, |_, expr| {
            named.extend(next_state(function, expr).and_then(literal_atom))
        });
    }
    let matches_event = |clause: &FunctionClause| {
        let shape = clause.clause.head.patterns.first().and_then(matched_shape);
        shape.is_some_and(|shape| EVENT_TYPES.contains(&shape.tag.as_str()))
    };
    let is_state = |function: &&Function| {
        let is_candidate =
            function.public && function.key.arity == 3 && function.key.name != "terminate";
        is_candidate
            && (named.contains(&function.key.name) || function.clauses.iter().any(matches_event))
    };
    body.functions
        .iter()
        .filter(is_state)
        .map(|function| function.key)
        .collect()
}
