//! What can be told of an expression from its text alone.

use melix_syntax::ir::{
    Atom, Expr, ExprKind, Function, Head, Key, Literal, LogicOp, Pattern, PatternKind, VarId,
};
use melix_syntax::locate::Node;

pub(crate) fn literal_atom(expr: &Expr) -> Option<Atom> {
    match expr.kind {
        ExprKind::Literal(Literal::Atom(atom)) => Some(atom),
        _ => None,
    }
}

pub(crate) fn literal_integer(expr: &Expr) -> Option<i128> {
    match expr.kind {
        ExprKind::Literal(Literal::Integer(value)) => Some(value),
        _ => None,
    }
}

/// The module, the name and the arguments of a call to a literal module.
pub(crate) fn static_call(expr: &Expr) -> Option<(&'static str, &'static str, &[Expr])> {
    let ExprKind::RemoteCall { module, name, args } = &expr.kind else {
        return None;
    };
    Some((literal_atom(module)?.as_str(), name.as_str(), args))
}

/// The function that an expression of the module `own` calls or captures by name.
pub(crate) fn callee(own: Atom, expr: &Expr) -> Option<(Atom, Key)> {
    match &expr.kind {
        ExprKind::LocalCall { name, args } => Some((own, Key::new(*name, args.len()))),
        ExprKind::LocalCapture(key) => Some((own, *key)),
        ExprKind::RemoteCall { module, name, args } => {
            Some((literal_atom(module)?, Key::new(*name, args.len())))
        }
        ExprKind::RemoteCapture { module, key } => Some((literal_atom(module)?, *key)),
        _ => None,
    }
}

pub(crate) fn holds_lambda(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Fn(_) | ExprKind::LocalCapture(_) | ExprKind::RemoteCapture { .. } => true,
        ExprKind::Tuple(parts) | ExprKind::List { items: parts, .. } => {
            parts.iter().any(holds_lambda)
        }
        ExprKind::Map { entries, .. } => entries.iter().any(|(_, value)| holds_lambda(value)),
        _ => false,
    }
}

pub(crate) fn arity_of_function(expr: &Expr) -> Option<usize> {
    match &expr.kind {
        ExprKind::Fn(clauses) => clauses.first().map(|clause| clause.head.patterns.len()),
        ExprKind::LocalCapture(key) | ExprKind::RemoteCapture { key, .. } => {
            Some(key.arity as usize)
        }
        _ => None,
    }
}

pub(crate) fn is_catch_all(head: &Head) -> bool {
    head.guards.is_empty() && head.patterns.iter().all(is_variable)
}

pub(crate) fn is_variable(pattern: &Pattern) -> bool {
    matches!(pattern.kind, PatternKind::Bind(_) | PatternKind::Wildcard)
}

pub(crate) fn is_call(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::LocalCall { .. } | ExprKind::RemoteCall { .. }
    )
}

/// Whether the text shows that `earlier` takes all that `later` does.
pub(crate) fn takes_all_of(earlier: &Head, later: &Head) -> bool {
    earlier.guards.is_empty() && each_covers(&earlier.patterns, &later.patterns)
}

fn each_covers(wide: &[Pattern], narrow: &[Pattern]) -> bool {
    wide.len() == narrow.len()
        && wide
            .iter()
            .zip(narrow)
            .all(|(wide, narrow)| covers(wide, narrow))
}

fn covers(wide: &Pattern, narrow: &Pattern) -> bool {
    use PatternKind::*;
    match (&wide.kind, &narrow.kind) {
        (Wildcard | Bind(_), _) => true,
        (Both(left, right), _) => covers(left, narrow) && covers(right, narrow),
        (_, Both(left, right)) => covers(wide, left) || covers(wide, right),
        // Integers beyond 128 bits all look the same.
        (Literal(melix_syntax::ir::Literal::Integer(i128::MIN | i128::MAX)), _) => false,
        (Literal(melix_syntax::ir::Literal::Float(_)), _) => false,
        (Literal(wide), Literal(narrow)) => wide == narrow,
        (Tuple(wide), Tuple(narrow)) => each_covers(wide, narrow),
        (
            List { items, tail },
            List {
                items: others,
                tail: other,
            },
        ) => {
            each_covers(items, others)
                && match (tail, other) {
                    (Some(tail), Some(other)) => covers(tail, other),
                    (tail, other) => tail.is_none() && other.is_none(),
                }
        }
        (
            Map { entries, is_struct },
            Map {
                entries: others,
                is_struct: other_is_struct,
            },
        ) => {
            let is_asked = |(key, value): &(Pattern, Pattern)| {
                matches!(key.kind, Literal(_))
                    && others
                        .iter()
                        .any(|other| covers(key, &other.0) && covers(value, &other.1))
            };
            is_struct <= other_is_struct && entries.iter().all(is_asked)
        }
        _ => false,
    }
}

/// Whether the pattern, or a part of it outside a bitstring, `is_wanted`.
pub(crate) fn any_part(pattern: &Pattern, is_wanted: &dyn Fn(&Pattern) -> bool) -> bool {
    let inner = |part: &Pattern| any_part(part, is_wanted);
    match &pattern.kind {
        _ if is_wanted(pattern) => true,
        PatternKind::Tuple(elements) => elements.iter().any(inner),
        PatternKind::List { items, tail } => items.iter().chain(tail.as_deref()).any(inner),
        PatternKind::Map { entries, .. } => entries
            .iter()
            .any(|(key, value)| inner(key) || inner(value)),
        PatternKind::Both(left, right) => inner(left) || inner(right),
        _ => false,
    }
}

/// Whether `body` only builds again what `pattern` matched, as in `{:error, reason} -> {:error, reason}`.
pub(crate) fn passes_through(pattern: &Pattern, body: &Expr) -> bool {
    match (&pattern.kind, &body.kind) {
        (PatternKind::Both(left, right), _) => {
            passes_through(left, body) || passes_through(right, body)
        }
        (PatternKind::Bind(bound), ExprKind::Var(used)) => bound == used,
        // Who writes `nil -> nil` expects it.
        (PatternKind::Literal(Literal::Atom(atom)), _) if *atom == "nil" => false,
        (PatternKind::Literal(matched), ExprKind::Literal(built)) => matched == built,
        (PatternKind::Tuple(matched), ExprKind::Tuple(built)) => {
            matched.len() == built.len()
                && matched
                    .iter()
                    .zip(built)
                    .all(|(matched, built)| passes_through(matched, built))
        }
        _ => false,
    }
}

/// A tuple of variables, which says nothing of what the author expects.
pub(crate) fn takes_apart(pattern: &Pattern) -> bool {
    matches!(&pattern.kind, PatternKind::Tuple(elements) if elements.iter().all(is_variable))
}

pub(crate) fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Literal(_) | ExprKind::Unknown | ExprKind::RemoteCapture { .. } => true,
        ExprKind::Tuple(parts) => parts.iter().all(is_constant),
        ExprKind::List { items, tail } => items.iter().chain(tail.as_deref()).all(is_constant),
        ExprKind::Map {
            base: None,
            entries,
            ..
        } => entries
            .iter()
            .all(|(key, value)| is_constant(key) && is_constant(value)),
        _ => false,
    }
}

/// Whether one of the body's own steps is a call that `is_wanted`, by its module and name.
fn has_step(body: &Expr, is_wanted: &dyn Fn(&str, &str) -> bool) -> bool {
    match &body.kind {
        ExprKind::Block(steps) => steps.iter().any(|step| has_step(step, is_wanted)),
        ExprKind::LocalCall { name, .. } => is_wanted("", name),
        _ => static_call(body).is_some_and(|(module, name, _)| is_wanted(module, name)),
    }
}

pub(crate) fn raises(body: &Expr) -> bool {
    has_step(body, &|module, name| {
        module == "erlang" && matches!(name, "error" | "exit" | "throw")
            || name.starts_with("raise")
            || name == "error!"
    })
}

/// As code does that still takes what its types no longer allow.
pub(crate) fn warns(body: &Expr) -> bool {
    has_step(body, &|module, name| {
        module == "Elixir.IO" && name.starts_with("warn")
    })
}

pub(crate) fn has_string_key(entries: &[(Pattern, Pattern)]) -> bool {
    entries
        .iter()
        .any(|(key, _)| matches!(key.kind, PatternKind::Literal(Literal::Binary(_))))
}

/// The function's clauses, with all their patterns and expressions.
pub(crate) fn nodes(function: &Function) -> impl Iterator<Item = Node<'_>> {
    let clauses = function.clauses.iter().rev();
    let mut waiting = Vec::from_iter(clauses.map(|clause| Node::Clause(&clause.clause)));
    std::iter::from_fn(move || {
        let node = waiting.pop()?;
        waiting.extend(node.children().into_iter().rev().map(|child| child.1));
        Some(node)
    })
}

/// The variable and the constants of `x === 1 or x === 2 or ...`, given the sides of its outer `or`.
pub(crate) fn membership(sides: [&Expr; 2]) -> Option<(VarId, Vec<&Expr>)> {
    let (mut waiting, mut subject, mut members) = (Vec::from(sides), None, Vec::new());
    while let Some(side) = waiting.pop() {
        match (&side.kind, static_call(side)) {
            (
                ExprKind::Logic {
                    op: LogicOp::Or,
                    left,
                    right,
                    ..
                },
                _,
            ) => waiting.extend([&**left, &**right]),
            (
                _,
                Some((
                    "erlang",
                    "=:=",
                    [
                        Expr {
                            kind: ExprKind::Var(variable),
                            ..
                        },
                        member,
                    ],
                )),
            ) if is_constant(member) && subject.get_or_insert(*variable) == variable => {
                members.push(member)
            }
            _ => return None,
        }
    }
    Some((subject?, members))
}
