//! Reading maps and keyword lists under a literal key, where each key has a type of its own.

use crate::call::Call;
use crate::infer::state::Inference;
use crate::value::{Parts, Value};
use melix_types::{Form, Member, Record, Slot, Ty};

/// A wider range of integers is not looked up key by key.
const MAX_KEYS: i128 = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Container {
    Map,
    Keywords,
    /// What `Access` reads: either, or `nil`.
    Either,
}

/// What a function gives where the key is absent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Read {
    OrDefault,
    OrLazy,
    OrRaise,
    Tagged,
}

impl<'a> Inference<'_, 'a> {
    /// The container at `index`, if it surely is one: anything else is the signature's to judge.
    pub(super) fn container(
        &self,
        call: Call<'_, 'a>,
        index: usize,
        kind: Container,
    ) -> Option<Ty> {
        self.as_container(call.value(index)?.ty, kind, call.span.line)
    }

    pub(super) fn as_container(&self, ty: Ty, kind: Container, line: u32) -> Option<Ty> {
        let types = self.types;
        let ty = types.pruned(self.scope.opened(self.fitter().exposed(ty), line));
        let is_struct = |member| {
            types
                .records(member)
                .iter()
                .filter_map(|record| record.field(Ty::STRUCT_KEY))
                .any(|name| name.value != Ty::NONE)
        };
        let is_keywords = |member| {
            self.fitter().supposing(|| {
                self.fitter().must_fit(
                    types.of_member(member),
                    types.list(types.tuple(&[Ty::ATOM, Ty::TERM])),
                )
            })
        };
        let is_one = |member: Member<'a>| match (member.form(), kind) {
            _ if self.scope.opaque_in(member).is_some() => false,
            (None, _) => member.is_dynamic(),
            (Some(Form::Map(_)), Container::Map) => true,
            (Some(Form::Map(_)), Container::Either) => !is_struct(member),
            (Some(Form::Nil | Form::Cons(_)), Container::Keywords | Container::Either) => {
                is_keywords(member)
            }
            (Some(&Form::Atom(atom)), Container::Either) => atom == "nil",
            _ => false,
        };
        types
            .members(ty)
            .iter()
            .all(|&member| is_one(member))
            .then_some(ty)
    }

    pub(super) fn key(&self, call: Call<'_, 'a>, index: usize, kind: Container) -> Option<Ty> {
        let key = self.types.label(call.value(index)?.ty)?;
        (kind == Container::Map || self.types.as_atom(key).is_some()).then_some(key)
    }

    /// Each key that the argument at `index` may be. Strict code looks up a union key by key.
    fn keys(&self, call: Call<'_, 'a>, index: usize, kind: Container) -> Option<Vec<Ty>> {
        let (types, key) = (self.types, self.fitter().exposed(call.value(index)?.ty));
        if let Some(only) = self.key(call, index, kind) {
            return Some(vec![only]);
        } else if !self.mode.refines_results() {
            return None;
        }
        let mut keys = Vec::new();
        for &member in types.members(key) {
            match *member.form()? {
                Form::Range(low, high) if high.checked_sub(low)? < MAX_KEYS => {
                    keys.extend((low..=high).map(|key| types.range(key, key)))
                }
                _ => keys.push(types.member_label(member)?),
            }
        }
        let may_be_list = types.overlaps(call.value(0)?.ty, Ty::LIST) && kind != Container::Map;
        Some(keys)
            .filter(|keys| !keys.is_empty() && (!may_be_list || types.is_subtype(key, Ty::ATOM)))
    }

    pub(super) fn lists_in(&self, container: Ty) -> Ty {
        self.types.filter(container, Member::is_list)
    }

    /// What maps, keyword lists or `nil` hold under a key.
    pub(super) fn slot_in(&self, container: Ty, key: Ty) -> Slot {
        let (types, lists) = (self.types, self.lists_in(container));
        let (in_maps, in_lists) = (
            self.fitter().lookup(container, key),
            self.keyword_slot(lists, key),
        );
        Slot {
            value: types.or(in_maps.value, in_lists.value),
            may_be_absent: in_maps.may_be_absent
                || lists != Ty::NONE && in_lists.may_be_absent
                || types.overlaps(container, Ty::NIL),
        }
    }

    pub(super) fn keyword_slot(&self, list: Ty, key: Ty) -> Slot {
        let (types, entry) = (self.types, self.types.tuple(&[key, Ty::TERM]));
        let entries = types.pruned(types.and(types.elements(list), entry));
        let value = if entries == Ty::NONE {
            Ty::NONE
        } else {
            self.types.tuple_column(entries, 2, 1)
        };
        Slot {
            value,
            may_be_absent: value == Ty::NONE
                || types.overlaps(list, types.list(types.minus(Ty::TERM, entry))),
        }
    }

    fn read_slot(&mut self, call: Call<'_, 'a>, container: Ty, keys: &[Ty], read: Read) -> Ty {
        let types = self.types;
        let slots = Vec::from_iter(keys.iter().map(|&key| self.slot_in(container, key)));
        let value = types.union(slots.iter().map(|slot| slot.value));
        let may_be_absent = slots.iter().any(|slot| slot.may_be_absent);
        let default = match (read, self.values(call).get(2)) {
            (Read::OrRaise, _) => {
                return if value == Ty::NONE {
                    Ty::DYNAMIC
                } else {
                    value
                };
            }
            (Read::Tagged, _) => self.atom("error"),
            (Read::OrLazy, Some(function)) => self.result_of_thunk(function, call),
            (_, default) => default.map_or(Ty::NIL, |default| default.ty),
        };
        let found = if read == Read::Tagged {
            types.tuple(&[self.atom("ok"), value])
        } else {
            value
        };
        if may_be_absent && keys.iter().all(|&key| self.is_filled_in(container, key)) {
            return types.or(found, Ty::DYNAMIC);
        }
        // Of what nothing is known, it is not known either that the key may be absent.
        let is_vague =
            value == Ty::DYNAMIC || value != Ty::NONE && self.fitter().is_dynamic(container);
        types.or(
            found,
            if may_be_absent {
                types.dynamic_if(is_vague, default)
            } else {
                Ty::NONE
            },
        )
    }

    fn result_of_thunk(&mut self, function: &Value<'a>, call: Call<'_, 'a>) -> Ty {
        let is_function = self.ask(function, self.types.fun_of_arity(0), call.demand(2));
        match self.types.members(function.ty) {
            [only] if is_function && !only.arrows().is_empty() => self
                .fitter()
                .apply(&only.arrows(), true, &[])
                .unwrap_or(Ty::DYNAMIC),
            _ => Ty::DYNAMIC,
        }
    }

    pub(super) fn read(
        &mut self,
        call: Call<'_, 'a>,
        (kind, [container, key]): (Container, [usize; 2]),
        read: Read,
    ) -> Option<Ty> {
        if let Some(found) = self.under_written_string(call, kind, [container, key], read) {
            return Some(found);
        }
        let (types, keys, written) = (self.types, self.keys(call, key, kind), call.value(key)?.ty);
        let is_vague = self.mode.refines_results()
            && self.fitter().is_dynamic(written)
            && types.label(written).is_none();
        if keys.is_none() && !is_vague {
            return None;
        }
        let entry = self.written_entry(call.value(container)?, written);
        let container = self.container(call, container, kind)?;
        let container = entry.unwrap_or(container);
        // An unknown key may well be one of those that a table has.
        let is_table = |&member| {
            matches!(
                types.records(member),
                [Record {
                    fields: [_, ..],
                    domains: []
                }]
            )
        };
        let keys = keys.or_else(|| {
            types
                .members(container)
                .iter()
                .all(|member| member.is_map() && is_table(member))
                .then(|| vec![written])
        })?;
        let found = self.read_slot(call, container, &keys, read);
        Some(types.dynamic_if(is_vague, found))
    }

    /// A written string that may be one of a map's written keys. Types tell strings apart only by
    /// their sizes, so which value it has is not known. Nor is `map[key]` known to be `nil` in a bare `map()`.
    fn under_written_string(
        &mut self,
        call: Call<'_, 'a>,
        kind: Container,
        [container, key]: [usize; 2],
        read: Read,
    ) -> Option<Ty> {
        let types = self.types;
        let key = call
            .value(key)
            .filter(|key| key.is_constant && self.mode.refines_results())?
            .ty;
        let is_written =
            |member: &Member<'a>| matches!(member.form(), Some(Form::Bits { unit: 0, .. }));
        let has_key = |record: &Record<'a>| {
            record.domains.iter().any(|&(keys, _)| {
                types.overlaps(keys, key) && types.members(keys).iter().all(is_written)
            })
        };
        let is_table =
            |&member: &Member<'a>| member.is_map() && types.records(member).iter().any(has_key);
        types.members(key).iter().all(is_written).then_some(())?;
        let container = self.container(call, container, kind)?;
        let is_unsaid = (kind, read, call.operands.len())
            == (Container::Either, Read::OrDefault, 2)
            && types.is_subtype(container, Ty::MAP)
            && self.fitter().lookup(container, key).value == Ty::DYNAMIC;
        (is_unsaid || types.members(container).iter().any(is_table))
            .then(|| types.dynamic(self.read_slot(call, container, &[key], read)))
    }

    /// A keyword list that is written out, cut down to its first entry for `key`. The type of a long
    /// one does not say which keys it has.
    fn written_entry(&self, list: &Value<'a>, key: Ty) -> Option<Ty> {
        let (types, Parts::List(items, None)) = (self.types, list.parts) else {
            return None;
        };
        types.as_atom(key).filter(|_| self.mode.refines_results())?;
        let entry = types.tuple(&[key, Ty::TERM]);
        let first = items.iter().find(|item| types.overlaps(item.ty, entry))?;
        types
            .is_subtype(first.ty, entry)
            .then(|| types.cons(first.ty, Ty::EMPTY_LIST))
    }

    pub(super) fn popped(
        &mut self,
        call: Call<'_, 'a>,
        kind: Container,
        read: Read,
        declared: impl FnOnce(&mut Self) -> Value<'a>,
    ) -> Option<Ty> {
        let container = self.container(call, 0, kind)?;
        let key = self
            .key(call, 1, kind)
            .or_else(|| self.edited_key(call, 1, container))?;
        let rest = match kind {
            Container::Map => self.each_record(container, |record| self.without_key(record, key)),
            _ => {
                let result = self.quietly(declared).ty;
                self.types.tuple_column(result, 2, 1)
            }
        };
        let value = self.read_slot(call, container, &[key], read);
        Some(self.types.tuple(&[value, rest]))
    }
}
