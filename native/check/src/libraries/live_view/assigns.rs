//! `assign` and its kin return what they were given: a socket, or assigns.

use super::SOCKET;
use crate::call::Call;
use crate::libraries::library::Host;
use crate::libraries::reading::{items, keywords, type_t};
use crate::value::Parts;
use melix_syntax::ir::Atom;
use melix_types::{Form, Ty};

pub(super) fn assigned<'s, 'a: 's>(host: &mut dyn Host<'s, 'a>, call: Call<'_, 'a>) -> Option<Ty> {
    let (scope, types) = (host.fitter().scope, host.fitter().types);
    call.value(1)?;
    let values = host.values(call);
    let (target, given) = (&values[0], &values[1]);
    let is_taken = host.pass(target, Ty::MAP, call.demand(0))
        && (values.len() == 2 || host.pass(given, Ty::ATOM, call.demand(1)));
    if !is_taken {
        return Some(Ty::DYNAMIC);
    }
    let written = keywords(types, given);
    let keys: Option<Vec<_>> = match given.parts {
        _ if values.len() > 2 => types.as_atom(given.ty).map(|key| vec![key]),
        Parts::List(_, None) if written.len() == items(types, given).len() => {
            Some(written.iter().map(|it| it.0).collect())
        }
        _ => None,
    };
    Some(
        types.flat_map(target.ty, |member| match (member.form(), &keys) {
            _ if scope.is_struct(member, SOCKET) => {
                types.dynamic_if(member.is_dynamic(), type_t(scope, SOCKET))
            }
            // It may be assigns or a socket. What is assigned is `dynamic()`, whatever its `attr` said.
            (Some(Form::Map(record)), Some(keys)) if record.field(Ty::STRUCT_KEY).is_none() => {
                let is_kept =
                    |key: Atom| !keys.contains(&key) && key != "assigns" && key != "__changed__";
                let kept = record
                    .fields
                    .iter()
                    .filter(|field| types.as_atom(field.key).is_some_and(is_kept));
                types.dynamic(types.map(kept.copied(), &[(Ty::DYNAMIC, Ty::DYNAMIC)]))
            }
            _ => types.dynamic(types.dynamic_map()),
        }),
    )
}
