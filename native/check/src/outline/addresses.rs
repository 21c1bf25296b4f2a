//! Which of a module's messages go to its own server.
//!
//! A pid or a via tuple does not say what runs there. A message counts as the server's own if it
//! - goes to the module's name, or to a name under which the module starts its server;
//! - goes to `self()`, from code that only the callbacks run;
//! - is a client function's, and has a tag that the handlers name;
//! - is a client function's, and its receiver is spelt like that of a message that they name.

use super::text::{built_shape, matched_shape, sender, walk};
use crate::server_fault::{Channel, Shape};
use crate::written::{literal_atom, static_call};
use melix_syntax::ir::{
    Atom, Body, Expr, ExprKind, Function, FunctionClause, Key, Pattern, PatternKind, VarId,
};
use rustc_hash::{FxHashMap, FxHashSet};

const SELF: &str = "erlang.self/0";

struct Send {
    id: u32,
    channel: Channel,
    function: Key,
    /// How the receiver is spelt.
    address: String,
    is_literal: bool,
    /// The message's, or those of what the function's callers hand it as the message.
    shapes: Vec<Shape>,
}

/// The ids of the calls. `handlers` are those of calls and casts, with the position of the message.
pub(super) fn own_sends(
    module: Atom,
    body: &Body,
    handlers: &[(Key, usize)],
    is_callback: &dyn Fn(Key) -> bool,
) -> FxHashSet<u32> {
    let (handled, names) = (handled(body, handlers), names(module, body));
    let (outside, in_lambdas) = outside_the_server(body, is_callback);
    let mut receives = false;
    for function in &body.functions {
        walk(function, |_, expr| {
            receives |= matches!(expr.kind, ExprKind::Receive { .. })
        });
    }
    let sends = sends(body);
    let is_clients =
        |send: &Send| send.channel != Channel::Info && outside.contains(&send.function);
    let is_named =
        |send: &&Send| is_clients(send) && send.shapes.iter().any(|shape| handled.contains(shape));
    let proven: FxHashSet<&str> = sends
        .iter()
        .filter(is_named)
        .map(|send| send.address.as_str())
        .collect();
    let has_handled_tag = |shape: &Shape| handled.iter().any(|known| known.tag == shape.tag);
    let is_own = |send: &&Send| match send.channel {
        Channel::Info if receives => false,
        _ if send.address == SELF => {
            !outside.contains(&send.function) && !in_lambdas.contains(&send.id)
        }
        _ if send.is_literal && names.contains(&send.address) => true,
        _ => {
            let is_known = names.contains(&send.address) || proven.contains(send.address.as_str());
            is_clients(send)
                && (is_known || !send.is_literal && send.shapes.iter().any(has_handled_tag))
        }
    };
    sends.iter().filter(is_own).map(|send| send.id).collect()
}

fn handled(body: &Body, handlers: &[(Key, usize)]) -> FxHashSet<Shape> {
    let mut shapes = FxHashSet::default();
    for function in &body.functions {
        if let Some(&(_, at)) = handlers.iter().find(|handler| handler.0 == function.key) {
            shapes.extend(
                function
                    .clauses
                    .iter()
                    .filter_map(|clause| matched_shape(clause.clause.head.patterns.get(at)?)),
            );
        }
    }
    shapes
}

/// The module's own name, and those that it gives its server.
fn names(module: Atom, body: &Body) -> FxHashSet<String> {
    let mut names = FxHashSet::from_iter([format!(":{module}")]);
    for function in &body.functions {
        walk(function, |clause, expr| {
            let Some((starter, "start" | "start_link", args)) = static_call(expr) else {
                return;
            };
            let (started, name) = match (starter, args) {
                ("gen_server" | "gen_statem", [name, started, _, _]) => {
                    (started, Some(without_local(name)))
                }
                ("Elixir.GenServer", [started, _, options]) => (started, name_option(options)),
                _ => return,
            };
            names.extend(
                name.filter(|_| literal_atom(started) == Some(module))
                    .and_then(|name| spelling(name, clause)),
            );
        });
    }
    names
}

fn without_local(name: &Expr) -> &Expr {
    match (&name.kind, built_shape(name)) {
        (ExprKind::Tuple(elements), Some(Shape { tag, size: 2 })) if tag == "local" => &elements[1],
        _ => name,
    }
}

fn name_option(options: &Expr) -> Option<&Expr> {
    let ExprKind::List { items, .. } = &options.kind else {
        return None;
    };
    items
        .iter()
        .find_map(|item| match (&item.kind, built_shape(item)) {
            (ExprKind::Tuple(pair), Some(Shape { tag, size: 2 })) if tag == "name" => {
                Some(&pair[1])
            }
            _ => None,
        })
}

fn binds(pattern: &Pattern, variable: VarId) -> bool {
    match &pattern.kind {
        PatternKind::Bind(bound) => *bound == variable,
        PatternKind::Both(left, right) => binds(left, variable) || binds(right, variable),
        _ => false,
    }
}

/// The position of the argument that the expression is.
pub(crate) fn argument(expr: &Expr, clause: &FunctionClause) -> Option<usize> {
    let ExprKind::Var(variable) = expr.kind else {
        return None;
    };
    clause
        .clause
        .head
        .patterns
        .iter()
        .position(|pattern| binds(pattern, variable))
}

/// `None` for a receiver that was worked out on the spot, and so may be any.
fn spelling(expr: &Expr, clause: &FunctionClause) -> Option<String> {
    Some(match &expr.kind {
        ExprKind::Var(variable) => argument(expr, clause)
            .and(clause.variables.get(variable.0 as usize))?
            .to_string(),
        ExprKind::Field { base, name } => format!("{}.{name}", spelling(base, clause)?),
        ExprKind::LocalCall { name, args } => format!("{name}/{}{}", args.len(), atoms_among(args)),
        ExprKind::RemoteCall { module, name, args } => format!(
            "{}.{name}/{}{}",
            literal_atom(module)?,
            args.len(),
            atoms_among(args)
        ),
        ExprKind::Tuple(elements) => {
            let part = |part: &Expr| match part.kind {
                ExprKind::Tuple(_) | ExprKind::Literal(_) => {
                    spelling(part, clause).unwrap_or_default()
                }
                _ => "_".into(),
            };
            format!(
                "{{{}}}",
                Vec::from_iter(elements.iter().map(part)).join(",")
            )
        }
        _ => format!(":{}", literal_atom(expr)?),
    })
}

/// `via(:reader, id)` and `via(:writer, id)` are two servers.
fn atoms_among(args: &[Expr]) -> String {
    args.iter()
        .filter_map(built_shape)
        .map(|shape| format!(" {}", shape.tag))
        .collect()
}

fn sends(body: &Body) -> Vec<Send> {
    let mut handed = FxHashMap::<(Key, usize), Vec<Shape>>::default();
    for function in &body.functions {
        walk(function, |_, expr| {
            if let ExprKind::LocalCall { name, args } = &expr.kind {
                for (at, shape) in args
                    .iter()
                    .enumerate()
                    .filter_map(|(at, arg)| Some((at, built_shape(arg)?)))
                {
                    handed
                        .entry((Key::new(*name, args.len()), at))
                        .or_default()
                        .push(shape);
                }
            }
        });
    }
    let send = |function: &Function, clause, expr: &Expr| {
        let (module, name, args) = static_call(expr)?;
        let (channel, receiver, message) = sender(module, name, args.len())?;
        let from_callers = || {
            handed
                .get(&(function.key, argument(&args[message], clause)?))
                .cloned()
        };
        let address = receiver.map_or(Some(SELF.into()), |at| spelling(&args[at], clause))?;
        Some(Send {
            id: expr.span.id,
            channel,
            function: function.key,
            is_literal: address.starts_with([':', '{']),
            address,
            shapes: from_callers().unwrap_or_else(|| Vec::from_iter(built_shape(&args[message]))),
        })
    };
    let mut all = Vec::new();
    for function in &body.functions {
        walk(function, |clause, expr| {
            all.extend(send(function, clause, expr))
        });
    }
    all
}

/// The functions that may run in another process, and the ids of the expressions inside a `fn`, which may too.
fn outside_the_server(
    body: &Body,
    is_callback: &dyn Fn(Key) -> bool,
) -> (FxHashSet<Key>, FxHashSet<u32>) {
    let (mut callees, mut in_lambdas) =
        (FxHashMap::<Key, Vec<Key>>::default(), FxHashSet::default());
    let is_client = |function: &&Function| function.public && !is_callback(function.key);
    let mut pending = Vec::from_iter(
        body.functions
            .iter()
            .filter(is_client)
            .map(|function| function.key),
    );
    for function in &body.functions {
        // An expression is met before those inside it.
        walk(function, |_, expr| {
            let is_in_lambda = in_lambdas.contains(&expr.span.id);
            match &expr.kind {
                ExprKind::Fn(_) if !is_in_lambda => {
                    expr.walk(|inner| _ = in_lambdas.insert(inner.span.id))
                }
                ExprKind::LocalCapture(key) => pending.push(*key),
                ExprKind::LocalCall { name, args } if is_in_lambda => {
                    pending.push(Key::new(*name, args.len()))
                }
                ExprKind::LocalCall { name, args } => callees
                    .entry(function.key)
                    .or_default()
                    .push(Key::new(*name, args.len())),
                _ => {}
            }
        });
    }
    let mut outside = FxHashSet::default();
    while let Some(key) = pending.pop() {
        if !is_callback(key) && outside.insert(key) {
            pending.extend(callees.remove(&key).unwrap_or_default());
        }
    }
    (outside, in_lambdas)
}
