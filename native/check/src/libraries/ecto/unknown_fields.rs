//! A name for a value whose schema nothing shows. It is wrong if no schema has it at all.
//!
//! That takes two looks. A module sees the schemas that it names and those that they lead to, also in
//! dependencies. The driver sees the fields that all of the application's modules give as roles.

use super::owners::{has_near, related};
use super::rows::CHANGESET;
use super::selects::{operation, paired};
use crate::libraries::library::{Host, Reviewer};
use crate::libraries::reading::{built_struct, entry, expressions, is_typo, writes_key};
use crate::misuse::{Misuse, Sought};
use crate::role::Role;
use crate::written::{literal_atom, static_call};
use melix_syntax::ir::{Atom, Expr, ExprKind, Function, SchemaField};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

pub(super) fn check<'s, 'a: 's>(
    host: &dyn Host<'s, 'a>,
    name: Atom,
    sought: Sought,
) -> Option<Misuse<'a>> {
    let scope = host.fitter().scope;
    let (schema, fields) = (scope.own().module, || in_reach(host).flat_map(|it| it.1));
    if fields().any(|field| field.name == name) {
        return None;
    } else if has_near(scope, schema, name, sought) {
        return Some(Misuse::Name {
            schema,
            name,
            sought,
        });
    }
    // Without a schema of its own, it is a library's, and works on its users' schemas.
    let is_at_home = in_reach(host).any(|it| scope.is_in_project(it.0));
    let mut written = host.functions().body.functions.iter().flat_map(expressions);
    if !is_at_home || written.any(|expr| is_schemaless(expr, sought)) {
        return None;
    }
    let meant = fields().find(|field| sought.takes(field.kind) && is_typo(name, field.name));
    Some(Misuse::UnknownField {
        name,
        sought,
        meant: meant.map(|field| field.name),
    })
}

/// The nearest come first.
fn in_reach<'s, 'a: 's>(
    host: &dyn Host<'s, 'a>,
) -> impl Iterator<Item = (Atom, &'a [SchemaField])> + use<'s, 'a> {
    let (scope, mut seen) = (host.fitter().scope, FxHashSet::default());
    let mut waiting = VecDeque::from([scope.own().module]);
    waiting.extend(host.functions().named_modules());
    std::iter::from_fn(move || {
        loop {
            let module = waiting.pop_front()?;
            if let Some(fields) = scope.schema(module).filter(|_| seen.insert(module)) {
                waiting.extend(fields.iter().filter_map(related));
                return Some((module, fields));
            }
        }
    })
}

/// A changeset of `{data, types}` may have any field, and a query on a table's name any column.
fn is_schemaless(expr: &Expr, sought: Sought) -> bool {
    match (sought, static_call(expr), built_struct(expr)) {
        (Sought::Key | Sought::Change | Sought::Castable, ..) if edits_types(expr) => true,
        (
            Sought::Key | Sought::Change | Sought::Castable,
            Some((CHANGESET, "cast" | "change", [data, ..])),
            _,
        ) => paired(data).is_some(),
        (Sought::Stored, _, Some(part)) if part == "Elixir.Ecto.Query.FromExpr" => {
            let schema = entry(expr, "source")
                .and_then(paired)
                .and_then(|it| literal_atom(&it[1]));
            schema.is_some_and(|schema| schema == "nil")
        }
        _ => false,
    }
}

/// `%{changeset | types: more}`, `Map.put(changeset, :types, more)`, `put_in(changeset.types[key], type)` and the like.
pub(super) fn edits_types(expr: &Expr) -> bool {
    writes_key(expr, |key| key == "types")
}

/// A schema's fields, and the keys of the maps that may be a changeset's types or a subquery's rows.
pub(super) fn give_fields<'s, 'a: 's>(host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
    let schema = host.fitter().scope.own().generated.schema.as_ref();
    let mut callees = host.functions().callees(function.key).iter();
    let mut fields = Vec::new();
    if let Some(schema) = schema.filter(|_| function.key.name == "__changeset__") {
        fields.extend(schema.iter().map(|field| field.name));
    } else if callees
        .any(|(module, key)| module.starts_with("Elixir.Ecto.") || key.name == "__schema__")
    {
        fields.extend(
            expressions(function)
                .flat_map(keys)
                .filter_map(literal_atom),
        );
    }
    fields.sort_unstable();
    fields.dedup();
    fields
        .into_iter()
        .for_each(|field| host.give(Role::Field(field)));
}

fn keys(expr: &Expr) -> Vec<&Expr> {
    match (&expr.kind, operation(expr)) {
        (_, Some(("%{}", entries))) => entries.iter().filter_map(paired).map(|it| &it[0]).collect(),
        (ExprKind::Map { entries, .. }, _) if built_struct(expr).is_none() => {
            let may_be_type = |ty| {
                literal_atom(ty).is_some() || paired(ty).is_some() || static_call(ty).is_some()
            };
            entries
                .iter()
                .filter(|it| may_be_type(&it.1))
                .map(|it| &it.0)
                .collect()
        }
        _ => Vec::new(),
    }
}
