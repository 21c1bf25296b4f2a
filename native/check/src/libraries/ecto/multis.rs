//! The functions of `Ecto.Multi`, each of which adds a step.

use super::names::Names;
use super::queries::Query;
use super::steps::{MULTI, Steps};
use super::{repos, rows};
use crate::call::{Call, Operand};
use crate::demand::Demand;
use crate::libraries::reading::{tagged, type_t};
use melix_types::{Field, Ty};

pub(super) fn call<'a>(
    names: &mut Names<'_, '_, 'a>,
    function: &str,
    call: Call<'_, 'a>,
) -> Option<Ty> {
    let (fitter, scope, types) = (names.host.fitter(), names.scope, names.types);
    let (multi, name, work) = (call.value(0)?, call.value(1)?, *call.operands.get(2)?);
    let mut steps = Steps::of(scope, multi.ty);
    let changes = steps.changes(scope);
    let given = |names: &mut Names<'_, '_, 'a>| match work {
        Operand::Value(value) if value.ty != Ty::DYNAMIC && types.overlaps(value.ty, Ty::FUN) => {
            None
        }
        Operand::Value(value) => Some(value),
        Operand::Pending(..) => names.host.apply(work, &[changes]),
    };
    let result = match function {
        "insert" | "update" | "insert_or_update" | "delete" => {
            let given = given(names)?;
            steps.can_fail |= function != "delete";
            repos::written(names, function, &given, call.demand(2))
                .map_or(Ty::DYNAMIC, |owner| rows::row(fitter, &owner))
        }
        "run" => {
            let result = names.host.apply(work, &[Ty::DYNAMIC, changes])?;
            let [ok, error] = ["ok", "error"].map(|tag| tagged(types, tag, &[Ty::DYNAMIC]));
            let demand = Demand::Returned {
                by: "this step of a `Multi`",
                needs: "`{:ok, value}` or `{:error, reason}`",
            };
            names.host.pass(&result, types.or(ok, error), demand);
            steps.can_fail |= types
                .members(result.ty)
                .iter()
                .any(|&it| it.form().is_some() && types.overlaps(types.of_member(it), error));
            types.tuple_column(types.pruned(types.and(result.ty, ok)), 2, 1)
        }
        "put" => call.value(2)?.ty,
        "one" => types.dynamic(Query::of(scope, given(names)?.ty).one(fitter)),
        "all" | "exists?" | "insert_all" | "update_all" | "delete_all" => {
            let queryable = given(names)?;
            let operands = [&[Operand::Value(queryable)], &call.operands[3..]].concat();
            operands
                .iter()
                .for_each(|&entries| _ = names.host.apply(entries, &[changes]));
            repos::read(
                names,
                function,
                &queryable,
                Call {
                    operands: &operands,
                    ..call
                },
            )?
        }
        _ => return None,
    };
    if !names.host.pass(multi, type_t(scope, MULTI), call.demand(0)) {
        return Some(Ty::DYNAMIC);
    }
    let value = if result == Ty::NONE {
        Ty::DYNAMIC
    } else {
        types.dynamic(result)
    };
    steps.results.extend(
        types
            .as_atom(name.ty)
            .map(|name| Field::required(types.atom(name), value)),
    );
    Some(steps.ty(scope))
}
