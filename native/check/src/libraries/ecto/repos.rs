//! The functions of a repo, which follow the schema, the changeset or the query that they are given.

use super::changesets::changeset;
use super::names::{Names, Taken};
use super::owners::Owner;
use super::queries::{Query, Select};
use super::rows::{self, CHANGESET};
use super::steps;
use crate::call::{Call, Operand};
use crate::demand::Demand;
use crate::libraries::reading::{items, keywords, or_perhaps, tagged, type_t};
use crate::misuse::Sought;
use crate::outcomes;
use crate::provenance::{Basis, Made, Origin};
use crate::value::Value;
use melix_modules::{Head, Part, Scope};
use melix_syntax::ir::{Atom, Interface, Key};
use melix_types::{Form, Ty};

/// A repo's own, or one that only passes its arguments through to that.
pub(super) fn is_repo_function(scope: Scope<'_, '_>, module: Atom, key: Key) -> bool {
    let delegate = || {
        let front = scope
            .interface(module)
            .filter(|it| !it.generated.delegates.is_empty())?;
        let arity = scope
            .reading(front, Part::Function(key))
            .defaults
            .get(&key)
            .map_or(key.arity, |it| it.arity);
        let full = Key { arity, ..key };
        let has_spec = [key, full].iter().any(|&key| {
            scope
                .reading(front, Part::Function(key))
                .specs
                .contains_key(&key)
        });
        let delegates = &scope.reading(front, Part::Generated).generated.delegates;
        delegates
            .iter()
            .find(|it| it.0 == full && !has_spec)
            .map(|it| it.1)
    };
    is_as_written_by_ecto(scope, delegate().unwrap_or(module), key)
}

/// With no code, spec or signature of the user's.
fn is_as_written_by_ecto(scope: Scope<'_, '_>, module: Atom, key: Key) -> bool {
    let is_repo = |repo: &&Interface| {
        repo.behaviours
            .iter()
            .any(|used| used.module == "Elixir.Ecto.Repo")
    };
    let Some((repo, behaviour)) = scope
        .interface(module)
        .filter(is_repo)
        .and_then(|repo| Some((repo, scope.interface("Elixir.Ecto.Repo".into())?)))
    else {
        return false;
    };
    let callbacks = scope
        .callbacks(behaviour)
        .iter()
        .filter(|it| it.key.name == key.name);
    let repo = scope.reading(scope.reading(repo, Part::Generated), Part::Function(key));
    repo.generated.repo_functions.contains(&key.name)
        && repo.exports.contains(&key)
        && !repo.specs.contains_key(&key)
        && !callbacks
            .flat_map(|callback| &callback.specs)
            .any(|spec| spec.from_signature)
}

/// What may well happen is an outcome. What only might is `dynamic()` in the result, and so is none.
pub(super) fn call<'a>(
    names: &mut Names<'_, '_, 'a>,
    repo: Atom,
    key: Key,
    call: Call<'_, 'a>,
) -> Option<Value<'a>> {
    let (types, ty) = (names.types, result(names, repo, &key.name, call)?);
    let origin = Origin::new(repo, key, Made::ByFramework);
    let given = call.value(0).map_or(&[][..], |given| given.outcomes);
    let outcomes = match key.name.as_str() {
        "preload" => given
            .iter()
            .copied()
            .filter(|it| types.is_subtype(it.ty, Ty::NIL))
            .collect(),
        "checkout" => Vec::new(),
        _ => outcomes::declared(types, ty, origin, false),
    };
    let basis = Basis::default().build_dependent_if(
        call.value(0)
            .is_none_or(|given| given.basis.is_build_dependent && key.name == "preload"),
    );
    Some(Value {
        outcomes: types.slice(&outcomes),
        basis,
        ..call.gives(ty)
    })
}

fn result<'a>(
    names: &mut Names<'_, '_, 'a>,
    repo: Atom,
    function: &str,
    call: Call<'_, 'a>,
) -> Option<Ty> {
    let (fitter, types) = (names.host.fitter(), names.types);
    if matches!(function, "transaction" | "transact" | "checkout") {
        return run(names, repo, function, call);
    }
    let first = *call.value(0)?;
    let ty = match function.trim_end_matches('!') {
        "insert" | "update" | "insert_or_update" | "delete" => write(names, function, &first, call),
        "preload" => {
            let owner = rows::owner(fitter, structs_in(names, first.ty));
            let loaded = call
                .value(1)
                .map(|preloads| names.preloads(&owner, preloads))
                .unwrap_or_default();
            let is_taken = names.host.pass(
                &first,
                types.union([Ty::MAP, Ty::LIST, Ty::NIL]),
                call.demand(0),
            );
            if is_taken {
                rows::preloaded(names.scope, first.ty, &loaded)
            } else {
                Ty::DYNAMIC
            }
        }
        "reload" => {
            let row = rows::row(fitter, &rows::owner(fitter, structs_in(names, first.ty)));
            // The row was there a moment ago.
            let row = if function == "reload" {
                types.or(row, types.dynamic(Ty::NIL))
            } else {
                row
            };
            types.flat_map(first.ty, |member| match member.form() {
                Some(Form::Map(_)) => row,
                Some(Form::Nil | Form::Cons(_)) => types.list(row),
                _ => Ty::DYNAMIC,
            })
        }
        "load" => types.as_atom(first.ty).map_or(Ty::DYNAMIC, |schema| {
            rows::bare(names.scope, &Owner::of(names.scope, schema))
        }),
        _ => read(names, function, &first, call)?,
    };
    names.host.values(call);
    Some(ty)
}

/// The value, or its elements where it is a list.
fn structs_in(names: &Names<'_, '_, '_>, ty: Ty) -> Ty {
    let types = names.types;
    types.flat_map(ty, |member| match member.form() {
        Some(Form::Nil | Form::Cons(_)) => types.elements(types.of_member(member)),
        _ => types.of_member(member),
    })
}

/// The functions whose first argument is a query.
pub(super) fn read<'a>(
    names: &mut Names<'_, '_, 'a>,
    function: &str,
    queryable: &Value<'a>,
    call: Call<'_, 'a>,
) -> Option<Ty> {
    let (fitter, types, query) = (
        names.host.fitter(),
        names.types,
        Query::of(names.scope, queryable.ty),
    );
    let (source, count) = (query.source(0), types.range(0, i128::MAX));
    let counted = types.tuple(&[
        count,
        types.dynamic(types.or(types.list(Ty::DYNAMIC), Ty::NIL)),
    ]);
    let ty = match function {
        "all" | "all_by" => types.list(query.row(fitter)),
        "one" => query.one(fitter),
        "get" | "get_by" => types.or(query.row(fitter), Ty::NIL),
        "one!" | "get!" | "get_by!" => query.row(fitter),
        "exists?" => Ty::BOOLEAN,
        "aggregate" if types.is_atom(call.value(1)?.ty, "count") => count,
        "aggregate" => Ty::DYNAMIC,
        "stream" => types.dynamic(names.scope.name(Head::Elements, &[query.row(fitter)])),
        "insert_all" | "update_all" | "delete_all" => counted,
        _ => return None,
    };
    match (function, call.value(1), call.value(2)) {
        ("all_by" | "get_by" | "get_by!", Some(filters), _) => {
            names.entries(&source, filters, Sought::Stored, Taken::Cast)
        }
        ("aggregate", _, Some(field)) if query.select == Select::Absent => types
            .as_atom(field.ty)
            .into_iter()
            .for_each(|name| names.name(&source, name, field.span, Sought::Stored)),
        ("update_all", Some(operations), _) => {
            for (_, _, changes) in keywords(types, operations) {
                names.entries(&source, &changes, Sought::Stored, Taken::Cast);
            }
        }
        ("insert_all", Some(entries), _) => items(types, entries)
            .iter()
            .for_each(|entry| names.entries(&source, entry, Sought::Stored, Taken::Cast)),
        _ => {}
    }
    let takes = types.union([Ty::ATOM, Ty::BINARY, Ty::TUPLE, Ty::MAP]);
    // Any other value may implement `Ecto.Queryable`, but a list of rows is a mistake.
    Some(
        if names.host.pass(
            &Value::new(types.dynamic(queryable.ty), queryable.span),
            takes,
            call.demand(0),
        ) {
            ty
        } else {
            Ty::DYNAMIC
        },
    )
}

/// What a write takes, and the schema of what it is given.
pub(super) fn written<'a>(
    names: &mut Names<'_, '_, 'a>,
    function: &str,
    given: &Value<'a>,
    demand: Demand<'a>,
) -> Option<Owner> {
    let (fitter, types) = (names.host.fitter(), names.types);
    let takes = match function.trim_end_matches('!') {
        "update" | "insert_or_update" => type_t(names.scope, CHANGESET),
        _ => types.open_map([(Ty::STRUCT_KEY, Ty::ATOM)]),
    };
    names
        .host
        .pass(given, takes, demand)
        .then(|| rows::owner(fitter, given.ty))
}

fn write<'a>(
    names: &mut Names<'_, '_, 'a>,
    function: &str,
    given: &Value<'a>,
    call: Call<'_, 'a>,
) -> Ty {
    let (scope, types) = (names.scope, names.types);
    let Some(owner) = written(names, function, given, call.demand(0)) else {
        return Ty::DYNAMIC;
    };
    let row = rows::row(names.host.fitter(), &owner);
    if function.ends_with('!') {
        return row;
    }
    // A struct has no validations or constraints to fail, so Ecto raises, but for some options.
    let may_be_invalid = function.contains("update")
        || types
            .members(given.ty)
            .iter()
            .any(|&member| scope.is_struct(member, CHANGESET));
    let error = tagged(types, "error", &[changeset(scope, &owner)]);
    types.dynamic_if(
        !may_be_invalid,
        types.or(tagged(types, "ok", &[row]), error),
    )
}

/// The functions that run a function or a `Multi`.
fn run<'a>(
    names: &mut Names<'_, '_, 'a>,
    repo: Atom,
    function: &str,
    call: Call<'_, 'a>,
) -> Option<Ty> {
    let (types, work) = (names.types, *call.operands.first()?);
    let [ok, error] = ["ok", "error"].map(|tag| tagged(types, tag, &[Ty::DYNAMIC]));
    // The function may have no rollback.
    let or_rolled_back = |ty| or_perhaps(types, ty, error);
    let result = names
        .host
        .apply(work, &[])
        .or_else(|| names.host.apply(work, &[types.atom(repo)]));
    Some(match (function, result, work) {
        ("checkout", result, _) => result.map_or(Ty::DYNAMIC, |result| result.ty),
        ("transaction", Some(result), _) => or_rolled_back(tagged(types, "ok", &[result.ty])),
        (_, Some(result), _) => {
            let demand = Demand::Returned {
                by: "the function given to `transact`",
                needs: "`{:ok, value}` or `{:error, reason}`",
            };
            match names.host.pass(&result, types.or(ok, error), demand) {
                true => or_rolled_back(types.pruned(types.and(result.ty, types.or(ok, error)))),
                false => Ty::DYNAMIC,
            }
        }
        (_, None, Operand::Value(work)) => types.flat_map(work.ty, |member| {
            match (steps::outcome(names.scope, member), member.form()) {
                (Some(outcome), _) => outcome,
                (None, Some(Form::Arrow(_) | Form::AnyFun)) => types.dynamic(types.or(ok, error)),
                _ => types.dynamic(types.union([
                    ok,
                    error,
                    tagged(types, "error", &[Ty::DYNAMIC; 3]),
                ])),
            }
        }),
        (_, None, Operand::Pending(..)) => return None,
    })
}
