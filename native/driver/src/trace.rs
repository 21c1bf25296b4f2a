//! The places that a value came by, looked up when a finding is stored: signatures hold no positions.

use crate::diagnostic::Related;
use crate::library::Library;
use crate::{locate, names};
use melix_check::{Declaration, Program, Sketch, Trace};
use melix_syntax::ir::{Atom, Clause, Expr, ExprKind, Function, Key, Literal, Span};
use melix_syntax::locate::Locator;

/// The declaration that a finding contradicts, or the expression in it that makes the value.
pub fn related(
    library: &Library,
    (module, declaration): (Atom, Declaration),
    trace: &Trace,
    reader: &str,
) -> Option<Related> {
    let made = match (declaration, &trace.written) {
        (Declaration::Function(key), Some(sketch)) => {
            let label = format!("{} makes it here", names::function(module, key, reader));
            in_function(library, module, key, |function| writer(function, sketch))
                .map(|locator| (label, locator))
        }
        _ => None,
    };
    let (label, locator) = made.or_else(|| {
        let mut locator = locate::declaration(library.interface(module)?, declaration)?;
        // An interface has no line for a function, and without one its whole module would be parsed.
        if let Declaration::Function(key) = declaration
            && let Ok(functions) = library.functions(module)
            && let Some(first) = functions
                .get(key)
                .and_then(|function| function.clauses.first())
        {
            locator.line = first.clause.span.line;
        }
        Some((names::declaration(module, declaration, reader), locator))
    })?;
    let ebin = library
        .index
        .home(module)
        .map(|home| home.directory.path.clone());
    Some(Related {
        label,
        locator,
        ebin,
    })
}

/// The functions that handed the value on, but for those that a library's macro wrote.
pub fn way(library: &Library, trace: &Trace, reader: &str) -> Vec<Related> {
    let head = |function: &Function| {
        let first = function.clauses.first()?;
        let is_written = first
            .defined_by
            .is_none_or(|writer| writer.starts_with("Elixir.Kernel"));
        is_written.then_some(first.clause.span)
    };
    let stop = |&(module, key): &(Atom, Key)| {
        Some(Related {
            label: format!("it comes through {}", names::function(module, key, reader)),
            locator: in_function(library, module, key, head)?,
            ebin: None,
        })
    };
    trace.through.iter().filter_map(stop).collect()
}

fn in_function(
    library: &Library,
    module: Atom,
    key: Key,
    find: impl Fn(&Function) -> Option<Span>,
) -> Option<Locator> {
    library.index.home(module)?;
    let (interface, functions) = (
        library.own_interface(module)?,
        library.functions(module).ok()?,
    );
    Some(Locator::code(
        interface,
        &functions.body,
        find(functions.get(key)?)?,
    ))
}

/// The first of the function's results that is written like the sketch.
fn writer(function: &Function, sketch: &Sketch) -> Option<Span> {
    let mut pending = Vec::from_iter(function.clauses.iter().map(|own| &own.clause.body));
    let mut found = Vec::new();
    while let Some(expr) = pending.pop() {
        found.extend(is_like(expr, sketch).then_some(expr.span));
        push_results(expr, &mut pending);
    }
    found.into_iter().min_by_key(|span| span.id)
}

fn is_like(expr: &Expr, sketch: &Sketch) -> bool {
    let atom = |expr: &Expr| match expr.kind {
        ExprKind::Literal(Literal::Atom(atom)) => Some(atom),
        _ => None,
    };
    match (sketch, &expr.kind) {
        (&Sketch::Atom(wanted), _) => atom(expr) == Some(wanted),
        (Sketch::Tuple(wanted), ExprKind::Tuple(parts)) => {
            parts.iter().map(atom).eq(wanted.iter().copied())
        }
        _ => false,
    }
}

/// Adds the expressions whose value may be that of `expr`.
fn push_results<'a>(expr: &'a Expr, all: &mut Vec<&'a Expr>) {
    let bodies = |clauses: &'a [Clause]| clauses.iter().map(|clause| &clause.body);
    match &expr.kind {
        ExprKind::Block(parts) => all.extend(parts.last()),
        ExprKind::If {
            then, otherwise, ..
        } => all.extend([&**then, otherwise]),
        ExprKind::Logic { right, .. } => all.push(right),
        ExprKind::Case { clauses, .. } => all.extend(bodies(clauses)),
        ExprKind::Cond(arms) => all.extend(arms.iter().map(|arm| &arm.1)),
        ExprKind::With {
            body, otherwise, ..
        } => all.extend(bodies(otherwise.as_deref().unwrap_or_default()).chain([&**body])),
        ExprKind::Receive { clauses, after } => {
            all.extend(bodies(clauses).chain(after.as_deref().map(|after| &after.1)))
        }
        ExprKind::Try(parts) => {
            all.extend(
                parts
                    .rescues
                    .iter()
                    .map(|rescue| &rescue.body)
                    .chain(bodies(&parts.catches)),
            );
            match &parts.otherwise {
                Some(clauses) => all.extend(bodies(clauses)),
                None => all.push(&parts.body),
            }
        }
        _ => {}
    }
}
