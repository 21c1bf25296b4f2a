//! The type of an `Ecto.Multi` is marked with what its steps give, and whether one can fail.
//!
//! A fold or a helper may have added steps that are not known, so the changes stay an open map.

use crate::libraries::reading::{mark, marked, tagged, type_t};
use melix_modules::Scope;
use melix_types::{Field, Member, Ty};

pub(super) const MULTI: &str = "Elixir.Ecto.Multi";

#[derive(Default)]
pub(super) struct Steps {
    pub results: Vec<Field>,
    pub can_fail: bool,
}

impl Steps {
    pub fn of(scope: Scope<'_, '_>, multi: Ty) -> Self {
        let types = scope.types;
        let each = types.members(multi).iter().map(|&member| {
            let Some(&[changes, can_fail]) = mark(scope, member) else {
                return Steps::default();
            };
            let record = if let [only] = types.members(changes) {
                types.records(*only).first()
            } else {
                None
            };
            let results = record
                .map(|record| record.fields.to_vec())
                .unwrap_or_default();
            Steps {
                results,
                can_fail: types.is_atom(can_fail, "true"),
            }
        });
        let shared = |mut left: Steps, right: Steps| {
            left.results.retain(|step| right.results.contains(step));
            Steps {
                can_fail: left.can_fail || right.can_fail,
                ..left
            }
        };
        each.reduce(shared).unwrap_or_default()
    }

    pub fn changes(&self, scope: Scope<'_, '_>) -> Ty {
        scope.types.dynamic(
            scope
                .types
                .map(self.results.iter().copied(), &[(Ty::DYNAMIC, Ty::DYNAMIC)]),
        )
    }

    pub fn ty(&self, scope: Scope<'_, '_>) -> Ty {
        marked(
            scope,
            type_t(scope, MULTI),
            &[
                self.changes(scope),
                if self.can_fail { Ty::TRUE } else { Ty::FALSE },
            ],
        )
    }
}

/// What a transaction gives for this member, if it is a `Multi`.
pub(super) fn outcome<'a>(scope: Scope<'_, 'a>, member: Member<'a>) -> Option<Ty> {
    scope.struct_name(member).filter(|&name| name == MULTI)?;
    let (types, steps) = (scope.types, Steps::of(scope, scope.types.of_member(member)));
    let failure = tagged(
        types,
        "error",
        &[Ty::DYNAMIC, Ty::DYNAMIC, Steps::default().changes(scope)],
    );
    let done = tagged(types, "ok", &[steps.changes(scope)]);
    Some(types.dynamic_if(!steps.can_fail, types.or(done, failure)))
}
