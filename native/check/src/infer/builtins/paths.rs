//! `get_in/2`, `put_in/3` and their kin on a path that is written out, in strict code.

use super::containers::Container;
use crate::call::Call;
use crate::demand::Demand;
use crate::infer::state::Inference;
use crate::value::{Parts, Value};
use melix_types::{Member, Ty};

/// What is done at the end of a path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    Put,
    Update,
    GetAndUpdate,
}

/// What a change gives back, and what it leaves in place of the old value.
type Changed = (Ty, Ty);

const UNKNOWN: Changed = (Ty::DYNAMIC, Ty::DYNAMIC);

impl<'a> Inference<'_, 'a> {
    /// `None` where a step may be a function, such as `Access.all/0` gives.
    fn path(&self, call: Call<'_, 'a>) -> Option<&'a [Value<'a>]> {
        let mut path = call.value(1).filter(|_| self.mode.refines_results())?;
        if let Parts::Borrowed(original) = path.parts {
            path = original;
        }
        let Parts::List(keys, None) = path.parts else {
            return None;
        };
        keys.iter()
            .all(|key| !self.types.overlaps(key.ty, Ty::FUN))
            .then_some(keys)
    }

    /// Asks that a key can be looked up in `ty`, and gives it unless its parts are unknown.
    fn stepped_into(&mut self, ty: Ty, key: &Value<'a>, or_nil: bool) -> Option<Ty> {
        let types = self.types;
        let want = types.union([Ty::MAP, Ty::LIST, if or_nil { Ty::NIL } else { Ty::NONE }]);
        let demand = Demand::Use("the value in which this key is looked up");
        self.ask(&Value::new(ty, key.span), want, demand)
            .then_some(())?;
        self.as_container(ty, Container::Either, key.span.line)
            .filter(|&container| self.has_known_parts(container, key.ty))
    }

    fn has_known_parts(&self, container: Ty, key: Ty) -> bool {
        self.types
            .members(container)
            .iter()
            .all(|member| member.form().is_some())
            && (self.lists_in(container) == Ty::NONE || self.types.as_atom(key).is_some())
    }

    pub(super) fn at_path(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let (types, mut found) = (self.types, call.value(0)?.ty);
        for key in self.path(call)? {
            let container = self.stepped_into(found, key, true);
            let Some(container) =
                container.filter(|&container| self.observe_key(container, key.ty, key.span))
            else {
                return Some(Ty::DYNAMIC);
            };
            let slot = self.slot_in(container, key.ty);
            let is_vague = slot.value == Ty::DYNAMIC || self.fitter().is_dynamic(container);
            let absent = if is_vague || self.is_filled_in(container, key.ty) {
                Ty::DYNAMIC
            } else {
                Ty::NIL
            };
            found = types.or(
                slot.value,
                if slot.may_be_absent { absent } else { Ty::NONE },
            );
        }
        Some(found)
    }

    pub(super) fn changed_at_path(&mut self, call: Call<'_, 'a>, change: Change) -> Option<Ty> {
        let (data, path) = (call.value(0)?.ty, self.path(call)?);
        let first_finding = self.findings.len();
        let (given, changed) = self.changed_along(call, data, path, change);
        Some(match change {
            _ if self.findings.len() > first_finding => Ty::DYNAMIC,
            Change::GetAndUpdate => self.types.tuple(&[given, changed]),
            Change::Put | Change::Update => changed,
        })
    }

    fn changed_along(
        &mut self,
        call: Call<'_, 'a>,
        old: Ty,
        path: &[Value<'a>],
        change: Change,
    ) -> Changed {
        let [key, rest @ ..] = path else {
            return self.changed(call, old, change);
        };
        let is_read = change != Change::Put || !rest.is_empty();
        let container = self
            .stepped_into(old, key, false)
            .filter(|&container| !is_read || self.observe_key(container, key.ty, key.span));
        let Some(container) = container else {
            return (self.changed(call, Ty::DYNAMIC, change).0, Ty::DYNAMIC);
        };
        let inner = self.old_value(container, key.ty);
        let (given, new) = self
            .types
            .nested(|| self.changed_along(call, inner, rest, change));
        (given, self.with_entry(container, key.ty, new))
    }

    /// `Access.get_and_update/3` and its kin, to which `put_in(data[key], value)` expands.
    pub(super) fn got_and_updated(
        &mut self,
        call: Call<'_, 'a>,
        kind: Container,
        is_required: bool,
    ) -> Option<Ty> {
        let (types, key) = (
            self.types,
            call.value(1).filter(|_| self.mode.refines_results())?.ty,
        );
        let container = self.container(call, 0, kind)?;
        let is_by_signature = kind == Container::Map && !is_required && types.label(key).is_none();
        if is_by_signature
            || types.overlaps(container, Ty::NIL)
            || !self.has_known_parts(container, key)
        {
            return None;
        }
        let old = match kind {
            _ if is_required => {
                Some(self.slot_in(container, key).value).filter(|&old| old != Ty::NONE)?
            }
            _ => self.old_value(container, key),
        };
        let (given, new) = self.changed(call, old, Change::GetAndUpdate);
        let changed = if (given, new) == UNKNOWN {
            Ty::DYNAMIC
        } else {
            self.with_entry(container, key, new)
        };
        Some(types.tuple(&[given, changed]))
    }

    /// To go through a key of a dictionary states that it is there, as `Map.fetch!/2` does.
    fn old_value(&self, container: Ty, key: Ty) -> Ty {
        let (types, slot) = (self.types, self.slot_in(container, key));
        let names_it = |&member: &Member<'a>| {
            member.is_map()
                && !member.is_dynamic()
                && types
                    .records(member)
                    .iter()
                    .all(|record| record.field(key).is_some())
        };
        let absent = match slot.value {
            _ if !slot.may_be_absent => Ty::NONE,
            Ty::NONE if !self.fitter().is_dynamic(container) => Ty::NIL,
            _ if types.members(container).iter().all(names_it) => Ty::NIL,
            _ => Ty::DYNAMIC,
        };
        let is_vague = self.fitter().is_dynamic(key) && types.label(key).is_none();
        types.or(types.dynamic_if(is_vague, slot.value), absent)
    }

    fn changed(&mut self, call: Call<'_, 'a>, old: Ty, change: Change) -> Changed {
        let types = self.types;
        if change == Change::Put {
            return (Ty::DYNAMIC, self.values(call)[2].ty);
        }
        let result = self.result_of(call, 2, old);
        if change == Change::Update {
            return (Ty::DYNAMIC, result);
        }
        let (pair, pop) = (types.tuple(&[Ty::TERM, Ty::TERM]), self.atom("pop"));
        if !self.pass(
            &call.gives(result),
            types.or(pair, pop),
            call.demand(2),
            true,
        ) || types.overlaps(result, pop)
        {
            return UNKNOWN;
        }
        (
            types.tuple_column(result, 2, 0),
            types.tuple_column(result, 2, 1),
        )
    }

    fn with_entry(&self, container: Ty, key: Ty, value: Ty) -> Ty {
        let (types, lists) = (self.types, self.lists_in(container));
        let in_maps = match types.minus(container, Ty::LIST) {
            Ty::NONE => Ty::NONE,
            maps => self.each_record(maps, |record| self.with_entries(record, &[(key, value)])),
        };
        if lists == Ty::NONE {
            return in_maps;
        }
        let in_lists =
            types.nonempty_list(types.or(types.elements(lists), types.tuple(&[key, value])));
        types.or(
            in_maps,
            types.dynamic_if(self.fitter().is_dynamic(lists), in_lists),
        )
    }
}
