//! Who wrote a piece of code: the module's author, or a macro.

use melix_modules::Scope;
use melix_syntax::ir::{Atom, Expr, ExprKind, FunctionClause, Span};

/// The module whose macro wrote the code at `span`, as far as debug info tells. `Kernel`'s do not count:
/// `defdelegate` and its kin write just what their user said.
pub(in crate::rules) fn macro_behind(clause: &FunctionClause, span: Span) -> Option<Atom> {
    let definer = clause
        .defined_by
        .filter(|module| !module.starts_with("Elixir.Kernel"));
    // A template is its user's text, and a `location: :keep` is the macro's.
    let is_kept = clause
        .kept_file
        .as_ref()
        .is_some_and(|file| file.ends_with(".ex"));
    if definer.is_some()
        && (is_kept || clause.kept_file.is_none() && span.line == clause.clause.span.line)
    {
        return definer;
    }
    let &(_, module) = clause.macros.iter().find(|&&(line, _)| line == span.line)?;
    let mut has_macro_variable = false;
    smallest_around(clause, span)?.walk(|expr| {
        let is_macros = matches!(expr.kind, ExprKind::Var(variable) if clause.macro_variables.contains(&variable));
        has_macro_variable |= is_macros && expr.span.line == span.line;
    });
    has_macro_variable.then_some(module)
}

/// The innermost expression at or around `span` that is more than a literal: a literal has no author of its own.
fn smallest_around(clause: &FunctionClause, span: Span) -> Option<&Expr> {
    let (mut level, mut found): (Vec<&Expr>, _) = (clause.clause.expressions().collect(), None);
    // A node's id is lower than the ids inside it.
    while let Some(expr) = level
        .iter()
        .copied()
        .filter(|expr| expr.span.id <= span.id)
        .max_by_key(|expr| expr.span.id)
    {
        if !matches!(
            expr.kind,
            ExprKind::Literal(_) | ExprKind::Tuple(_) | ExprKind::List { .. }
        ) && (expr.span.id == span.id || !matches!(expr.kind, ExprKind::Var(_)))
        {
            found = Some(expr);
        }
        level.clear();
        expr.push_children(&mut level);
    }
    found
}

pub(super) fn is_written_by_application_of(
    scope: Scope<'_, '_>,
    clause: &FunctionClause,
    owner: Atom,
    span: Span,
) -> bool {
    let on_line = clause
        .macros
        .iter()
        .filter(|&&(line, _)| line == span.line)
        .map(|&(_, module)| module);
    let mut writers = clause
        .defined_by
        .into_iter()
        .chain(on_line)
        .filter(|&module| module != scope.own().module);
    writers.any(|writer| scope.same_application(writer, owner))
}
