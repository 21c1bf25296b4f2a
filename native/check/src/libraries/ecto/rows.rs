//! The structs of schemas, as Ecto takes and gives them.

use super::owners::Owner;
use crate::fit::Fitter;
use crate::libraries::reading::is_shapeless;
use crate::misuse::Sought;
use melix_modules::Scope;
use melix_syntax::ir::{Atom, FieldType, TypeKind};
use melix_types::{Field, Form, Member, Ty, Types};

pub(super) const CHANGESET: &str = "Elixir.Ecto.Changeset";
const NOT_LOADED: &str = "Elixir.Ecto.Association.NotLoaded";

/// The schema of a struct, or of a changeset's data. `nil` and what is not loaded are passed over.
pub(super) fn owner<'a>(fitter: Fitter<'_, 'a>, ty: Ty) -> Owner {
    let (scope, types) = (fitter.scope, fitter.types);
    let of_member = |&member| match scope.struct_name(member) {
        Some(name) if name == CHANGESET => {
            let field = |name: &str| {
                fitter
                    .lookup(types.of_member(member), types.atom(name.into()))
                    .value
            };
            let data = field("data");
            if data == ty || has_named_keys(types, field("types")) {
                Owner::Other
            } else {
                types.nested(|| owner(fitter, data))
            }
        }
        Some(name) if !has_more_keys(scope, member, name) => Owner::of(scope, name),
        None if is_shapeless(member) => Owner::Unsaid,
        // Some field of it has been read or matched.
        None if member.is_dynamic()
            && matches!(member.form(), Some(Form::Map(it)) if !it.fields.is_empty() && !it.domains.is_empty()) =>
        {
            Owner::Unsaid
        }
        _ => Owner::Other,
    };
    let is_there = |&&member: &&Member<'a>| {
        member.atom().is_none()
            && scope
                .struct_name(member)
                .is_none_or(|name| name != NOT_LOADED)
    };
    let members = types.members(ty).iter().filter(is_there);
    members.map(of_member).reduce(Owner::or).unwrap_or_default()
}

/// A changeset casts each key that code has added to its `types`, whatever its schema has.
fn has_named_keys(types: &Types<'_>, map: Ty) -> bool {
    types
        .members(map)
        .iter()
        .any(|member| matches!(member.form(), Some(Form::Map(record)) if !record.fields.is_empty()))
}

/// `Map.put/3` can give a struct keys that Ecto then carries along.
fn has_more_keys<'a>(scope: Scope<'_, 'a>, member: Member<'a>, name: Atom) -> bool {
    let size = scope.struct_fields(name).map_or(0, <[_]>::len) + 1;
    scope
        .types
        .records(member)
        .iter()
        .any(|record| record.fields.len() > size)
}

/// A struct that need not have been stored, and so need not be the user's `t()` yet.
pub(super) fn bare(scope: Scope<'_, '_>, owner: &Owner) -> Ty {
    each(scope, owner, |schema| scope.bare_struct(schema))
}

/// A struct from the database. Strict code is held to the `nil`s of the user's `t()`.
pub(super) fn row(fitter: Fitter<'_, '_>, owner: &Owner) -> Ty {
    let scope = fitter.scope;
    each(scope, owner, |schema| {
        let written = fitter
            .mode
            .needs_every_value()
            .then(|| scope.written_struct(schema))
            .flatten();
        written.unwrap_or_else(|| scope.bare_struct(schema))
    })
}

fn each(scope: Scope<'_, '_>, owner: &Owner, of: impl Fn(Atom) -> Ty) -> Ty {
    // Which of several it is depends on a caller, and an opaque struct passes only as `dynamic()`.
    let is_vague =
        |schema| owner.schemas().len() > 1 || scope.type_t(schema, TypeKind::Opaque).is_some();
    let all = owner
        .schemas()
        .iter()
        .map(|&schema| scope.types.dynamic_if(is_vague(schema), of(schema)));
    all.reduce(|left, right| scope.types.or(left, right))
        .unwrap_or(Ty::DYNAMIC)
}

/// What the field may hold in any of the schemas.
pub(super) fn field(scope: Scope<'_, '_>, owner: &Owner, name: Atom) -> Ty {
    let held = |&schema: &Atom| {
        scope
            .schema_field(schema, name)
            .map_or(Ty::DYNAMIC, |field| scope.field_type(schema, field))
    };
    owner
        .schemas()
        .iter()
        .map(held)
        .reduce(|left, right| scope.types.or(left, right))
        .unwrap_or(Ty::DYNAMIC)
}

/// For a field that holds what its schema does not say. A bare `dynamic()` would be given the schema's type.
pub(super) fn any_value(types: &Types<'_>) -> Ty {
    types.dynamic(types.union([
        Ty::LIST,
        Ty::MAP,
        Ty::TUPLE,
        Ty::ATOM,
        Ty::NUMBER,
        Ty::BINARY,
    ]))
}

/// A struct, a list of them or `nil`, once these associations are loaded. Any other may be loaded too.
pub(super) fn preloaded(scope: Scope<'_, '_>, ty: Ty, loaded: &[(Atom, bool)]) -> Ty {
    let types = scope.types;
    types.flat_map(ty, |member| {
        let whole = types.of_member(member);
        let changed = match (member.form(), scope.struct_name(member)) {
            (Some(Form::Nil | Form::Atom(_)), _) => whole,
            (Some(Form::Cons(_)), _) => {
                let items = types.filter(types.elements(whole), |item| !item.is_cons());
                types.nonempty_list(if items == Ty::NONE {
                    Ty::DYNAMIC
                } else {
                    preloaded(scope, items, loaded)
                })
            }
            (Some(&Form::Map(record)), Some(schema)) if scope.schema(schema).is_some() => {
                let relations =
                    scope
                        .schema(schema)
                        .unwrap_or_default()
                        .iter()
                        .filter_map(|field| {
                            let value =
                                match (loaded.iter().find(|it| it.0 == field.name), &field.ty) {
                                    (Some((_, false)), _) => any_value(types),
                                    (Some(_), FieldType::Many(_)) => {
                                        types.dynamic(scope.loaded_type(&field.ty))
                                    }
                                    (Some(_), FieldType::One(_)) => types
                                        .dynamic(types.or(scope.loaded_type(&field.ty), Ty::NIL)),
                                    _ if Sought::Preload.takes(field.kind) => Ty::DYNAMIC,
                                    _ => return None,
                                };
                            Some(Field::required(types.atom(field.name), value))
                        });
                types.map(
                    relations.chain(record.fields.iter().copied()),
                    record.domains,
                )
            }
            _ => Ty::DYNAMIC,
        };
        types.dynamic_if(member.is_dynamic() || member.has_names(), changed)
    })
}
