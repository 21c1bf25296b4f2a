//! An atom that is looked up in a request's params, which have string keys.
//!
//! Quiet where the function also names the key as a string, or where its own module calls it or
//! writes to a conn's params, since then it gets other params too. So does a module that is
//! described with OpenApiSpex, whose plugs cast the params to atom keys.

use crate::libraries::library::Reviewer;
use crate::libraries::reading::{
    bound_variable, expressions, is_handwritten, pattern_atom, sides, writes_key,
};
use crate::misuse::Misuse;
use crate::observation::Observation;
use crate::written::{literal_atom, nodes, static_call};
use melix_syntax::ir::{
    Atom, Expr, ExprKind, Function, FunctionClause, Literal, Pattern, PatternKind, Span, VarId,
};
use melix_syntax::locate::Node;

fn holds_params(field: Atom) -> bool {
    matches!(
        field.as_str(),
        "params" | "body_params" | "query_params" | "path_params"
    )
}

/// What one clause does with the params.
#[derive(Default)]
struct Uses {
    conns: Vec<VarId>,
    /// Each with whether it is the whole of the params.
    params: Vec<(VarId, bool)>,
    atoms: Vec<(Atom, Span)>,
}

impl Uses {
    fn key(&mut self, key: Atom, span: Span, is_whole: bool) {
        // A part may be an upload, and the whole may not have been fetched.
        let is_of_struct = matches!(key.as_str(), "__struct__" | "aspect");
        if !is_of_struct
            && (is_whole || !matches!(key.as_str(), "path" | "filename" | "content_type"))
        {
            self.atoms.push((key, span));
        }
    }

    fn conn_pattern(&mut self, pattern: &Pattern) {
        for side in sides(pattern) {
            self.conns.extend(bound_variable(side));
            if let PatternKind::Map { entries, .. } = &side.kind {
                let held = entries
                    .iter()
                    .filter(|(key, _)| pattern_atom(key).is_some_and(holds_params));
                held.for_each(|(_, params)| self.params_pattern(params));
            }
        }
    }

    fn params_pattern(&mut self, pattern: &Pattern) {
        let mut waiting = vec![(pattern, true)];
        while let Some((pattern, is_whole)) = waiting.pop() {
            let sides = sides(pattern);
            if sides.iter().any(|side| {
                matches!(
                    side.kind,
                    PatternKind::Map {
                        is_struct: true,
                        ..
                    }
                )
            }) {
                continue;
            }
            for side in sides {
                self.params
                    .extend(bound_variable(side).map(|variable| (variable, is_whole)));
                let PatternKind::Map { entries, .. } = &side.kind else {
                    continue;
                };
                for (key, value) in entries {
                    match pattern_atom(key) {
                        Some(atom) => self.key(atom, key.span, is_whole),
                        None => waiting.push((value, false)),
                    }
                }
            }
        }
    }

    fn read(&mut self, expr: &Expr) -> Option<()> {
        let (map, key) = match (&expr.kind, static_call(expr)) {
            (ExprKind::Field { base, name }, _) => (&**base, *name),
            (
                _,
                Some(("Elixir.Access" | "Elixir.Map", "get" | "fetch" | "fetch!", [map, key, ..])),
            )
            | (_, Some(("maps", "get" | "find" | "is_key", [key, map, ..]))) => {
                (map, literal_atom(key)?)
            }
            _ => return None,
        };
        let is_conn = |base: &Expr| matches!(base.kind, ExprKind::Var(variable) if self.conns.contains(&variable));
        let is_whole = match &map.kind {
            ExprKind::Var(variable) => self.params.iter().find(|it| it.0 == *variable)?.1,
            ExprKind::Field { base, name } if holds_params(*name) && is_conn(base) => true,
            _ => return None,
        };
        self.key(key, expr.span, is_whole);
        Some(())
    }
}

/// With `takes_conn`, the first argument is a conn. `positions` are the arguments that hold params.
pub(in crate::libraries) fn check<'s, 'a: 's>(
    host: &mut dyn Reviewer<'s, 'a>,
    function: &'a Function,
    takes_conn: bool,
    positions: &[usize],
) {
    let of_clause = |clause: &FunctionClause| {
        let (patterns, mut uses) = (&clause.clause.head.patterns, Uses::default());
        patterns
            .iter()
            .take(usize::from(takes_conn))
            .for_each(|conn| uses.conn_pattern(conn));
        positions
            .iter()
            .filter_map(|&at| patterns.get(at))
            .for_each(|params| uses.params_pattern(params));
        clause.clause.body.walk(|expr| _ = uses.read(expr));
        uses.atoms
    };
    let mut atoms: Vec<_> = function
        .clauses
        .iter()
        .filter(|clause| clause.defined_by.is_none())
        .flat_map(of_clause)
        .collect();
    atoms.retain(|&(key, _)| !nodes(function).any(|node| is_string(node, key)));
    let written = || {
        host.functions()
            .body
            .functions
            .iter()
            .filter(|it| is_handwritten(it))
    };
    let is_cast = || {
        host.functions()
            .named_modules()
            .iter()
            .any(|module| module.starts_with("Elixir.OpenApiSpex."))
    };
    if atoms.is_empty()
        || is_cast()
        || written()
            .flat_map(expressions)
            .any(|expr| calls(expr, function) || writes_key(expr, holds_params))
    {
        return;
    }
    for (key, span) in atoms {
        host.observe(span, Observation::Misuse(Misuse::AtomKey(key)));
    }
}

fn is_string(node: Node<'_>, text: Atom) -> bool {
    match node {
        Node::Expr(Expr {
            kind: ExprKind::Literal(Literal::Binary(bytes)),
            ..
        })
        | Node::Pattern(Pattern {
            kind: PatternKind::Literal(Literal::Binary(bytes)),
            ..
        }) => **bytes == *text.as_bytes(),
        _ => false,
    }
}

fn calls(expr: &Expr, function: &Function) -> bool {
    matches!(&expr.kind, ExprKind::LocalCall { name, args } if *name == function.key.name && args.len() == function.key.arity as usize)
}
