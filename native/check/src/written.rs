//! What can be told of an expression from its text alone.

use melix_syntax::ir::{Atom, Expr, ExprKind, Literal};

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
