//! The plugs in the code that `Plug.Builder.compile/3` writes, for a builder, a router or a controller.

use super::CONN;
use crate::libraries::reading::{expressions, matched_struct, pattern_atom, sides};
use crate::written::literal_atom;
use melix_syntax::ir::{Atom, Expr, ExprKind, Function, Key, Pattern, PatternKind};

/// Each with its module, unless it is local.
pub(in crate::libraries) fn plugs(function: &Function) -> Vec<(Option<Atom>, Key)> {
    let builds_pipelines =
        |writer: Atom| writer.starts_with("Elixir.Plug.") || writer.starts_with("Elixir.Phoenix.");
    if !function
        .clauses
        .iter()
        .filter_map(|clause| clause.defined_by)
        .any(builds_pipelines)
    {
        return Vec::new();
    }
    let steps = expressions(function).filter_map(|expr| match &expr.kind {
        ExprKind::Case { subject, clauses }
            if is_halted(clauses.first()?.head.patterns.first()?) =>
        {
            called(subject)
        }
        _ => None,
    });
    steps.collect()
}

fn is_halted(pattern: &Pattern) -> bool {
    sides(pattern).into_iter().any(|side| match &side.kind {
        PatternKind::Map { entries, .. }
            if matched_struct(side).is_some_and(|module| module == CONN) =>
        {
            entries
                .iter()
                .any(|(key, _)| pattern_atom(key).is_some_and(|key| key == "halted"))
        }
        _ => false,
    })
}

fn called(step: &Expr) -> Option<(Option<Atom>, Key)> {
    // A plug with a guard is the first clause of a `case`.
    let step = if let ExprKind::Case { clauses, .. } = &step.kind {
        &clauses.first()?.body
    } else {
        step
    };
    match &step.kind {
        ExprKind::LocalCall { name, args } => Some((None, Key::new(*name, args.len()))),
        ExprKind::RemoteCall { module, name, args } => {
            Some((Some(literal_atom(module)?), Key::new(*name, args.len())))
        }
        _ => None,
    }
}
