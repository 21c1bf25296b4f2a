//! The expressions inside a query, which Ecto's macros leave as quoted code, and the rows they select.

use super::owners::Owner;
use super::queries::{Query, Select, decode};
use super::rows;
use crate::libraries::library::Host;
use crate::libraries::reading::{entry, mark, variable};
use crate::written::{literal_atom, literal_integer, static_call};
use melix_syntax::ir::{Atom, Expr, ExprKind, VarId};
use melix_types::{Field, Ty};

pub(super) fn listed(list: &Expr) -> &[Expr] {
    if let ExprKind::List { items, .. } = &list.kind {
        items
    } else {
        &[]
    }
}

pub(super) fn paired(pair: &Expr) -> Option<&[Expr; 2]> {
    if let ExprKind::Tuple(elements) = &pair.kind {
        elements[..].try_into().ok()
    } else {
        None
    }
}

/// `{form, [], arguments}`
pub(super) fn quoted(expr: &Expr) -> Option<(&Expr, &[Expr])> {
    let ExprKind::Tuple(elements) = &expr.kind else {
        return None;
    };
    let [
        form,
        _,
        Expr {
            kind: ExprKind::List { items, tail: None },
            ..
        },
    ] = &elements[..]
    else {
        return None;
    };
    Some((form, items))
}

pub(super) fn operation(expr: &Expr) -> Option<(&'static str, &[Expr])> {
    let (form, arguments) = quoted(expr)?;
    Some((literal_atom(form)?.as_str(), arguments))
}

/// The binding and the name of `binding.name`.
pub(super) fn field_access(expr: &Expr) -> Option<(&Expr, &Expr)> {
    if let (".", [binding, name]) = operation(quoted(expr)?.0)? {
        Some((binding, name))
    } else {
        None
    }
}

/// A position that is counted at run time: so many after the sources of the query in a variable.
pub(super) fn past_sources(position: &Expr) -> Option<(VarId, usize)> {
    let (mut position, mut after) = (position, 0);
    while let Some(("erlang", "+", [earlier, step])) = static_call(position) {
        literal_integer(step).filter(|&step| step == 1)?;
        (position, after) = (earlier, after + 1);
    }
    match static_call(position)? {
        (_, "count_binds", [query]) => Some((variable(query)?, after)),
        _ => None,
    }
}

/// The source that a binding, or a binding's position, stands for.
pub(super) fn source<'s, 'a: 's>(host: &dyn Host<'s, 'a>, query: &Query, binding: &Expr) -> Owner {
    let scope = host.fitter().scope;
    let position = match operation(binding) {
        Some(("as", [name])) => {
            return literal_atom(name)
                .and_then(|name| query.alias(name))
                .unwrap_or_default();
        }
        Some(("&", [position])) => position,
        _ => binding,
    };
    match (&position.kind, past_sources(position)) {
        (ExprKind::Var(variable), _) => match scope.types.members(host.type_of(*variable)) {
            [only] => mark(scope, *only)
                .and_then(|mark| Some(decode(scope, *mark.first()?)))
                .unwrap_or_default(),
            _ => Owner::Other,
        },
        (_, Some((before, after))) => Query::of(scope, host.type_of(before))
            .joined
            .get(after)
            .cloned()
            .unwrap_or_default(),
        _ => literal_integer(position)
            .and_then(|at| at.try_into().ok())
            .map(|at| query.source(at))
            .unwrap_or_default(),
    }
}

/// What an `%Ecto.Query.SelectExpr{}` makes of the rows.
pub(super) fn select<'s, 'a: 's>(host: &dyn Host<'s, 'a>, query: &Query, select: &Expr) -> Select {
    let (Some(selected), Some(take)) = (entry(select, "expr"), entry(select, "take")) else {
        return Select::Unknown;
    };
    let takes_structs = matches!(&take.kind, ExprKind::Map { entries, .. } if entries.iter().all(|(_, taken)| {
        paired(taken).and_then(|taken| literal_atom(&taken[0])).is_some_and(|how| how == "struct" || how == "any")
    }));
    let mut selection = Selection {
        host,
        query,
        takes_structs,
        is_stored: true,
    };
    let row = selection.ty(selected);
    if selection.is_stored {
        Select::Stored(row)
    } else {
        Select::Computed(row)
    }
}

/// After `select_merge`, a struct holds what was merged into it. Nothing is known of a map.
pub(super) fn merged<'s, 'a: 's>(
    host: &dyn Host<'s, 'a>,
    query: &Query,
    select: &Expr,
) -> Option<Select> {
    let (row, merged) = (query.row(host.fitter()), entry(select, "expr")?);
    let mut selection = Selection {
        host,
        query,
        takes_structs: false,
        is_stored: false,
    };
    let entries = match operation(merged)? {
        ("%{}", entries) => entries,
        ("&", [position]) if literal_integer(position) == Some(0) => &[],
        _ => return None,
    };
    selection.struct_with(row, entries).map(Select::Computed)
}

struct Selection<'q, 's, 'a> {
    host: &'q dyn Host<'s, 'a>,
    query: &'q Query,
    /// A whole source is selected as its struct, and not by `map/2`.
    takes_structs: bool,
    is_stored: bool,
}

impl<'s, 'a: 's> Selection<'_, 's, 'a> {
    fn ty(&mut self, selected: &Expr) -> Ty {
        let types = self.host.fitter().types;
        types.nested(|| self.known(selected)).unwrap_or_else(|| {
            self.is_stored = false;
            Ty::DYNAMIC
        })
    }

    fn known(&mut self, selected: &Expr) -> Option<Ty> {
        let fitter = self.host.fitter();
        let (scope, types) = (fitter.scope, fitter.types);
        if let Some((binding, name)) = field_access(selected) {
            return Some(rows::field(
                scope,
                &source(self.host, self.query, binding),
                literal_atom(name)?,
            ));
        } else if let ExprKind::List { items, tail: None } = &selected.kind {
            return Some(
                items
                    .iter()
                    .rev()
                    .fold(Ty::EMPTY_LIST, |rest, item| types.cons(self.ty(item), rest)),
            );
        }
        Some(match operation(selected)? {
            ("&", _) if !self.takes_structs => Ty::DYNAMIC,
            ("&", [position]) => {
                let row = rows::row(fitter, &source(self.host, self.query, selected));
                // An outer join may have found nothing.
                if literal_integer(position) == Some(0) {
                    row
                } else {
                    types.dynamic(types.or(row, Ty::NIL))
                }
            }
            ("{}", items) => types.tuple(&Vec::from_iter(items.iter().map(|item| self.ty(item)))),
            ("%{}", entries) => types.map(self.fields(entries)?, &[]),
            ("%", [name, fields]) => {
                let empty = scope.bare_struct(literal_atom(name).filter(is_struct)?);
                let row = self.struct_with(types.dynamic(empty), operation(fields)?.1)?;
                self.computed(row)
            }
            ("count", _) => self.computed(types.range(0, i128::MAX)),
            _ => return None,
        })
    }

    fn fields(&mut self, entries: &[Expr]) -> Option<Vec<Field>> {
        let types = self.host.fitter().types;
        let field = |entry| {
            let [key, value] = paired(entry)?;
            Some(Field::required(
                types.atom(literal_atom(key)?),
                self.ty(value),
            ))
        };
        entries.iter().map(field).collect()
    }

    /// A select puts any value under a struct's key, whatever the schema says of it.
    fn struct_with(&mut self, row: Ty, entries: &[Expr]) -> Option<Ty> {
        let scope = self.host.fitter().scope;
        let (types, &[only]) = (scope.types, scope.types.members(row)) else {
            return None;
        };
        scope.struct_name(only)?;
        let (record, mut fields) = (types.records(only).first()?, self.fields(entries)?);
        for field in &mut fields {
            field.value = match field.value {
                Ty::DYNAMIC => rows::any_value(types),
                known => types.dynamic(known),
            };
        }
        fields.extend(record.fields);
        Some(types.dynamic_if(only.is_dynamic(), types.map(fields, record.domains)))
    }

    fn computed(&mut self, ty: Ty) -> Ty {
        self.is_stored = false;
        ty
    }
}

fn is_struct(name: &Atom) -> bool {
    melix_modules::is_alias(*name)
}
