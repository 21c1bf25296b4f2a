//! A schema's struct where code builds, compares or matches it, and the functions that reflect on it.

use super::names::{Names, Taken};
use super::owners::Owner;
use super::queries::{Query, Select};
use super::rows;
use crate::call::Call;
use crate::libraries::reading::{keywords, matched_struct, pattern_atom, sides};
use crate::misuse::Sought;
use crate::value::Value;
use crate::written::{literal_atom, nodes, static_call};
use melix_syntax::ir::{Expr, ExprKind, Function, PatternKind};
use melix_syntax::locate::Node;
use melix_types::Ty;

/// The functions of `Ecto` and `Ecto.Enum`.
pub(super) fn reflection<'a>(
    names: &mut Names<'_, '_, 'a>,
    function: &str,
    call: Call<'_, 'a>,
) -> Option<Ty> {
    let (scope, subject, given) = (names.scope, call.value(0)?, call.value(1)?);
    let name = names.types.as_atom(given.ty)?;
    let owner = match names.types.as_atom(subject.ty) {
        Some(schema) => Owner::of(scope, schema),
        None => rows::owner(names.host.fitter(), subject.ty),
    };
    let (sought, beyond) = (Sought::Association, names.beyond(&owner, name));
    let (sought, ty) = match function {
        "assoc" => (
            sought,
            Some(
                Query {
                    sources: vec![beyond],
                    select: Select::Absent,
                    ..Query::default()
                }
                .ty(scope),
            ),
        ),
        "build_assoc" => (sought, Some(rows::bare(scope, &beyond))),
        "values" | "mappings" | "dump_values" => (Sought::Castable, None),
        _ => return None,
    };
    names.name(&owner, name, given.span, sought);
    ty.inspect(|_| _ = names.host.values(call))
}

pub(super) fn expression<'a>(names: &mut Names<'_, '_, 'a>, expr: &'a Expr) -> Option<Value<'a>> {
    if let Some(("erlang", "==" | "/=" | "=:=" | "=/=", [left, right])) = static_call(expr) {
        let first_finding = names.host.findings_so_far();
        compared(names, left, right).or_else(|| compared(names, right, left));
        // That it is always false is the same finding.
        return (names.host.findings_so_far() > first_finding)
            .then(|| Value::new(Ty::BOOLEAN, expr.span));
    }
    let owner = match &expr.kind {
        ExprKind::Map {
            name: Some(name), ..
        } => Owner::of(names.scope, *name),
        ExprKind::Map {
            base: Some(base), ..
        } => of_variable(names, base)?,
        _ => return None,
    };
    owner.schemas().first()?;
    let value = names.host.as_usual(expr);
    for (name, _, held) in keywords(names.types, &value) {
        names.value(&owner, name, &held, Taken::Cast);
    }
    Some(value)
}

fn of_variable(names: &Names<'_, '_, '_>, expr: &Expr) -> Option<Owner> {
    let ExprKind::Var(variable) = expr.kind else {
        return None;
    };
    let (ty, scope) = (names.host.type_of(variable), names.scope);
    let is_changeset = scope.types.members(ty).iter().any(|&it| {
        scope
            .struct_name(it)
            .is_some_and(|name| name == rows::CHANGESET)
    });
    Some(rows::owner(names.host.fitter(), ty))
        .filter(|owner| !is_changeset && *owner != Owner::Unsaid)
}

/// `variable.field == :value`
fn compared(names: &mut Names<'_, '_, '_>, read: &Expr, other: &Expr) -> Option<()> {
    let (ExprKind::Field { base, name }, atom) = (&read.kind, literal_atom(other)?) else {
        return None;
    };
    let owner = of_variable(names, base)?;
    names.value(
        &owner,
        *name,
        &Value::new(names.types.atom(atom), other.span),
        Taken::Cast,
    );
    Some(())
}

/// The enum values in the function's struct patterns.
pub(super) fn patterns(names: &mut Names<'_, '_, '_>, function: &Function) {
    for node in nodes(function) {
        let Node::Pattern(pattern) = node else {
            continue;
        };
        let (Some(module), PatternKind::Map { entries, .. }) =
            (matched_struct(pattern), &pattern.kind)
        else {
            continue;
        };
        for (name, held) in entries
            .iter()
            .skip(1)
            .filter_map(|(key, held)| Some((pattern_atom(key)?, held)))
        {
            for (atom, side) in sides(held)
                .into_iter()
                .filter_map(|side| Some((pattern_atom(side)?, side)))
            {
                let value = Value::new(names.types.atom(atom), side.span);
                names.value(&Owner::of(names.scope, module), name, &value, Taken::Cast);
            }
        }
    }
}
