//! `Ecto.Changeset`. A changeset knows its schema through the type of its `data`.

use super::names::{Names, Taken};
use super::owners::{Owner, has_near, related};
use super::rows::{self, CHANGESET};
use super::unknown_fields::edits_types;
use crate::call::{Call, Operand, Operands};
use crate::demand::Demand;
use crate::libraries::reading::{expressions, tagged};
use crate::misuse::Sought;
use crate::value::Value;
use melix_modules::Scope;
use melix_syntax::ir::{Atom, FieldKind};
use melix_types::Ty;

pub(super) fn changeset(scope: Scope<'_, '_>, owner: &Owner) -> Ty {
    let data = if *owner == Owner::Other {
        scope.types.dynamic(Ty::MAP)
    } else {
        rows::bare(scope, owner)
    };
    scope
        .member_type(scope.types.atom(CHANGESET.into()), "t".into(), &[data])
        .unwrap_or(Ty::DYNAMIC)
}

/// What a function's second argument must name. The functions that only put an error under a key,
/// or read the params, need no field.
fn sought_by(function: &str) -> Option<Sought> {
    Some(match function {
        "get_field" | "fetch_field" | "fetch_field!" => Sought::Key,
        "get_change"
        | "fetch_change"
        | "fetch_change!"
        | "changed?"
        | "field_missing?"
        | "put_change"
        | "force_change"
        | "update_change"
        | "delete_change"
        | "optimistic_lock"
        | "unsafe_validate_unique"
        | "validate_change"
        | "validate_required"
        | "validate_format"
        | "validate_length"
        | "validate_number"
        | "validate_inclusion"
        | "validate_exclusion"
        | "validate_subset" => Sought::Change,
        "cast_assoc"
        | "put_assoc"
        | "get_assoc"
        | "reorder_assoc"
        | "assoc_constraint"
        | "no_assoc_constraint" => Sought::Association,
        "cast_embed" | "put_embed" | "get_embed" => Sought::Embed,
        _ => return None,
    })
}

pub(super) fn call<'a>(
    names: &mut Names<'_, '_, 'a>,
    function: &str,
    call: Call<'_, 'a>,
) -> Option<Ty> {
    let (scope, types) = (names.scope, names.types);
    let mut owner = rows::owner(names.host.fitter(), call.value(0)?.ty);
    let mut written = names.host.function().into_iter().flat_map(expressions);
    if written.any(|expr| expr.span.line <= call.span.line && edits_types(expr)) {
        owner = Owner::Other;
    }
    let mut operands: Operands<'a> = call.operands.into();
    if let ("cast" | "change", Some(Operand::Value(params))) = (function, operands.get_mut(1)) {
        // Their specs ask for keys of one kind, which `map()` does not promise.
        *params = Value::new(types.dynamic(params.ty), params.span);
    }
    let field = call.value(1).and_then(|name| types.as_atom(name.ty));
    if let Some((field, last)) = field.zip(operands.last_mut())
        && checks_callback(names, function, (&owner, field), *last)
    {
        *last = Operand::Value(Value::new(Ty::DYNAMIC, call.span));
    }
    let declared = names
        .host
        .declared(Call {
            operands: &operands,
            ..call
        })
        .ty;
    if let Some((sought, given)) = sought_by(function).zip(call.value(1)) {
        names.all(&owner, given, sought);
    }
    match (function, field, call.value(1), call.value(2)) {
        ("cast", _, _, Some(permitted)) => owner = cast(names, owner, permitted),
        ("change", _, Some(changes), _) => {
            names.entries(&owner, changes, Sought::Change, Taken::AsItIs)
        }
        ("put_change" | "force_change", Some(field), _, Some(value)) => {
            names.value(&owner, field, value, Taken::AsItIs)
        }
        (
            "validate_inclusion" | "validate_exclusion" | "validate_subset",
            Some(field),
            _,
            Some(values),
        ) => names.value(&owner, field, values, Taken::Cast),
        _ => {}
    }

    let is_column = |field| {
        owner.schemas().iter().all(|&it| {
            scope
                .schema_field(it, field)
                .is_some_and(|it| it.kind == FieldKind::Column)
        })
    };
    let default = || {
        call.value(2)
            .map_or(Ty::NONE, |default| types.dynamic(default.ty))
    };
    Some(match (function, field) {
        ("get_field", Some(field)) => types.or(rows::field(scope, &owner, field), default()),
        ("get_change", Some(field)) if is_column(field) => {
            types.or(rows::field(scope, &owner, field), default())
        }
        ("fetch_field!", Some(field)) => rows::field(scope, &owner, field),
        ("apply_changes" | "apply_action!", _) => rows::bare(scope, &owner),
        ("apply_action", _) => types.or(
            tagged(types, "ok", &[rows::bare(scope, &owner)]),
            tagged(types, "error", &[changeset(scope, &owner)]),
        ),
        ("exclusion_constraint", _) => changeset(scope, &owner),
        _ if is_changeset(scope, declared) => changeset(scope, &owner),
        _ => declared,
    })
}

/// Checks a function that is given a field's value; false if there is none.
fn checks_callback<'a>(
    names: &mut Names<'_, '_, 'a>,
    function: &str,
    (owner, field): (&Owner, Atom),
    to: Operand<'a>,
) -> bool {
    let is_column = |&it: &Atom| names.has(it, field, Sought::Castable);
    let held = if owner.schemas().iter().all(is_column) {
        rows::field(names.scope, owner, field)
    } else {
        Ty::DYNAMIC
    };
    match function {
        "update_change" => names.host.apply(to, &[held]).is_some(),
        "validate_change" => {
            let demand = Demand::Returned {
                by: "this validation",
                needs: "a list of errors",
            };
            let errors = names.host.apply(to, &[names.types.atom(field), held]);
            errors
                .map(|errors| names.host.pass(&errors, Ty::LIST, demand))
                .is_some()
        }
        _ => false,
    }
}

fn is_changeset(scope: Scope<'_, '_>, ty: Ty) -> bool {
    let members = scope.types.members(ty);
    !members.is_empty()
        && members
            .iter()
            .all(|&member| scope.is_struct(member, CHANGESET))
}

/// In a schema's module, the names that are cast show which schema an unknown struct has.
fn cast<'a>(names: &mut Names<'_, '_, 'a>, owner: Owner, permitted: &Value<'a>) -> Owner {
    let (listed, own) = (names.listed(permitted), names.scope.own());
    let (Owner::Unsaid, Some(fields), [_, ..]) = (&owner, &own.generated.schema, &listed[..])
    else {
        names.all(&owner, permitted, Sought::Castable);
        return owner;
    };
    let embeds = fields
        .iter()
        .filter(|field| field.kind == FieldKind::Embed)
        .filter_map(related);
    let at_home: Vec<Atom> = std::iter::once(own.module).chain(embeds).collect();
    let count = |schema, sought| {
        listed
            .iter()
            .filter(|it| names.has(schema, it.0, sought))
            .count()
    };
    let fitting: Vec<Atom> = names
        .candidates(&owner)
        .into_iter()
        .filter(|&it| count(it, Sought::Key) == listed.len())
        .collect();
    if fitting.iter().any(|schema| at_home.contains(schema)) {
        let owner = fitting
            .into_iter()
            .map(|schema| Owner::OneOf(vec![schema]))
            .reduce(Owner::or)
            .unwrap_or_default();
        names.all(&owner, permitted, Sought::Castable);
        return owner;
    }
    let sought = Sought::Castable;
    let likeness = |&schema: &Atom| {
        let typos = listed.iter().filter(|it| {
            !names.has(schema, it.0, sought) && has_near(names.scope, schema, it.0, sought)
        });
        count(schema, sought) + typos.count()
    };
    let likeliest = at_home.iter().rev().max_by_key(|schema| likeness(schema));
    if let Some(&schema) =
        likeliest.filter(|schema| fitting.is_empty() && 3 * likeness(schema) >= 2 * listed.len())
    {
        names.all(&Owner::OneOf(vec![schema]), permitted, sought);
    } else {
        names.all(&owner, permitted, sought);
    }
    Owner::Other
}

/// A schema's function that is given a struct or a changeset, and returns a changeset. Its spec
/// seldom says of what, and what was inferred from its `cast` holds only for that schema's structs.
pub(super) fn of_schema_function<'a>(
    names: &mut Names<'_, '_, 'a>,
    module: Atom,
    call: Call<'_, 'a>,
) -> Option<Value<'a>> {
    let (fitter, scope) = (names.host.fitter(), names.scope);
    let given = rows::owner(fitter, call.value(0)?.ty);
    let is_own = given.schemas() == [module];
    if given == Owner::Unsaid || !module.starts_with("Elixir.") || scope.schema(module).is_none() {
        return None;
    }
    let result = names.host.declared(call);
    Some(
        match is_changeset(scope, result.ty).then(|| rows::owner(fitter, result.ty)) {
            Some(found) if is_own && found == Owner::Unsaid => call.gives(changeset(scope, &given)),
            Some(found) if !is_own && found.schemas().contains(&module) => {
                call.gives(changeset(scope, &Owner::Other))
            }
            _ => result,
        },
    )
}
