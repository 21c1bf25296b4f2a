//! What a node looks like: enough to tell it from what a macro replaced with it.

use super::Step;
use super::node::Node;
use crate::ir::{Atom, ExprKind, Literal, PatternKind};

/// A string is known by its size and this much of its start.
const PREFIX_BYTES: usize = 64;

/// A step that lacks only its role.
pub fn of(node: Node<'_>) -> Step {
    let shape = match node {
        Node::Expr(expr) => of_expr(&expr.kind),
        Node::Pattern(pattern) => of_pattern(&pattern.kind),
        Node::Clause(clause) => sized("clause", clause.head.patterns.len()),
    };
    Step {
        line: node.span().line,
        column: node.span().column.into(),
        ..shape
    }
}

fn of_expr(kind: &ExprKind) -> Step {
    match kind {
        ExprKind::Literal(literal) => of_literal(literal),
        ExprKind::Var(_) => sized("variable", 0),
        ExprKind::Tuple(items) => tuple(items.first().map(Node::Expr), items.len()),
        ExprKind::List { items, tail } => sized("list", items.len() + tail.iter().len()),
        ExprKind::Map {
            name: Some(_),
            entries,
            ..
        } => sized("struct", entries.len()),
        ExprKind::Map {
            name: None,
            entries,
            ..
        } => sized("map", entries.len()),
        ExprKind::Bits(segments) => sized("bits", segments.len()),
        ExprKind::Block(items) => sized("block", items.len()),
        ExprKind::Match(..) => sized("match", 0),
        ExprKind::If { .. } => sized("if", 0),
        ExprKind::Logic { .. } => sized("logic", 0),
        ExprKind::Case { clauses, .. } => sized("case", clauses.len()),
        ExprKind::Cond(arms) => sized("cond", arms.len()),
        ExprKind::With { .. } => sized("with", 0),
        ExprKind::For(_) => sized("for", 0),
        ExprKind::Try(_) => sized("try", 0),
        ExprKind::Receive { .. } => sized("receive", 0),
        ExprKind::Fn(clauses) => sized("fn", clauses.len()),
        ExprKind::LocalCall { name, args } => named("call", name, args.len()),
        ExprKind::RemoteCall { module, name, args } => Step {
            module: Node::Expr(module).atom(),
            ..named("call", name, args.len())
        },
        ExprKind::Field { name, .. } => named("call", name, 0),
        ExprKind::Apply { args, .. } => sized("apply", args.len()),
        ExprKind::LocalCapture(_) | ExprKind::RemoteCapture { .. } => sized("capture", 0),
        ExprKind::Assume { .. } => named("call", "assume", 2),
        ExprKind::Typed { vars, .. } => named("call", "typed", 2 + usize::from(!vars.is_empty())),
        ExprKind::Instance { .. } => named("call", "instance", 1),
        ExprKind::Unknown => sized("unknown", 0),
    }
}

fn of_pattern(kind: &PatternKind) -> Step {
    match kind {
        PatternKind::Wildcard | PatternKind::Bind(_) | PatternKind::Pin(_) => sized("variable", 0),
        PatternKind::Literal(literal) => of_literal(literal),
        PatternKind::Tuple(items) => tuple(items.first().map(Node::Pattern), items.len()),
        PatternKind::List { items, tail } => sized("list", items.len() + tail.iter().len()),
        PatternKind::Map { entries, is_struct } => {
            sized(if *is_struct { "struct" } else { "map" }, entries.len())
        }
        PatternKind::Bits(segments) => sized("bits", segments.len()),
        PatternKind::Both(..) => sized("match", 0),
        PatternKind::Unknown => sized("unknown", 0),
    }
}

fn of_literal(literal: &Literal) -> Step {
    match literal {
        Literal::Atom(atom) => named("atom", atom, 0),
        Literal::Integer(value) => named("integer", &value.to_string(), 0),
        Literal::Float(_) => sized("float", 0),
        Literal::Binary(bytes) => {
            let prefix = bytes[..bytes.len().min(PREFIX_BYTES)].utf8_chunks().next();
            named(
                "string",
                prefix.map_or("", |chunk| chunk.valid()),
                bytes.len(),
            )
        }
    }
}

fn tuple(first: Option<Node<'_>>, size: usize) -> Step {
    named(
        "tuple",
        &first.and_then(Node::atom).unwrap_or_default(),
        size,
    )
}

fn sized(kind: &str, size: usize) -> Step {
    named(kind, "", size)
}

fn named(kind: &str, name: &str, size: usize) -> Step {
    Step {
        kind: Atom::from(kind),
        name: name.to_owned(),
        size: size as u32,
        ..Step::default()
    }
}
