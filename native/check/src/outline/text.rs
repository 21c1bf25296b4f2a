//! Messages, their senders and their handlers, as they are written.

use crate::server_fault::{Channel, Shape};
use crate::written::literal_atom;
use melix_syntax::ir::{
    Expr, ExprKind, Function, FunctionClause, Key, Literal, Pattern, PatternKind,
};

/// A call that sends a message: its channel, and the positions of the receiver and the message.
pub(crate) fn sender(
    module: &str,
    name: &str,
    arity: usize,
) -> Option<(Channel, Option<usize>, usize)> {
    Some(match (module, name, arity) {
        ("Elixir.GenServer" | "gen_server" | "gen_statem", "call", 2 | 3) => {
            (Channel::Call, Some(0), 1)
        }
        ("Elixir.GenServer" | "gen_server" | "gen_statem", "cast", 2) => {
            (Channel::Cast, Some(0), 1)
        }
        ("erlang" | "Elixir.Process", "send", 2 | 3) | ("Elixir.Process", "send_after", 3 | 4) => {
            (Channel::Info, Some(0), 1)
        }
        ("erlang" | "timer", "send_after" | "send_interval", 3 | 4) => (Channel::Info, Some(1), 2),
        ("timer", "send_after" | "send_interval", 2) => (Channel::Info, None, 1),
        _ => return None,
    })
}

/// The function of a `GenServer` that handles a channel.
pub(crate) fn callback(channel: Channel) -> Key {
    match channel {
        Channel::Call => Key::new("handle_call".into(), 3),
        Channel::Cast => Key::new("handle_cast".into(), 2),
        Channel::Info => Key::new("handle_info".into(), 2),
    }
}

pub(crate) fn built_shape(expr: &Expr) -> Option<Shape> {
    match &expr.kind {
        ExprKind::Tuple(elements) => Some(Shape {
            tag: literal_atom(elements.first()?)?,
            size: elements.len(),
        }),
        _ => Some(Shape {
            tag: literal_atom(expr)?,
            size: 0,
        }),
    }
}

pub(crate) fn matched_shape(pattern: &Pattern) -> Option<Shape> {
    match &pattern.kind {
        PatternKind::Both(left, right) => matched_shape(left).or_else(|| matched_shape(right)),
        &PatternKind::Literal(Literal::Atom(tag)) => Some(Shape { tag, size: 0 }),
        PatternKind::Tuple(elements) => {
            let first = matched_shape(elements.first()?).filter(|first| first.size == 0)?;
            Some(Shape {
                size: elements.len(),
                ..first
            })
        }
        _ => None,
    }
}

/// Calls `visit` on each expression of the function.
pub(crate) fn walk<'b>(
    function: &'b Function,
    mut visit: impl FnMut(&'b FunctionClause, &'b Expr),
) {
    for clause in &function.clauses {
        clause.clause.body.walk(|expr| visit(clause, expr));
    }
}

/// The state that a result of `init/1`, or else of a state function, goes to.
pub(crate) fn next_state<'b>(function: &Function, expr: &'b Expr) -> Option<&'b Expr> {
    let (ExprKind::Tuple(elements), Some(Shape { tag, size: 3 | 4 })) =
        (&expr.kind, built_shape(expr))
    else {
        return None;
    };
    (tag == "next_state" || tag == "ok" && function.key == Key::new("init".into(), 1))
        .then(|| &elements[1])
}
