//! Changing a map that has required keys, at keys that are computed.
//!
//! A signature can only say that the result is some part of a dictionary. Where the keys' type is
//! known, strict code gets each field that the change may reach, as it may then be.

use super::containers::Container;
use crate::call::Call;
use crate::infer::state::Inference;
use melix_types::{Field, Form, Record, Ty};

/// A change at one of more keys than this is not followed key by key.
const MAX_CHOICES: usize = 16;

impl<'a> Inference<'_, 'a> {
    /// Whether a change of `map` at keys of this type is followed exactly.
    pub(super) fn follows_keys(&self, map: Ty, keys: Ty) -> bool {
        let (types, fitter) = (self.types, self.fitter());
        let maps = types.members(map).iter().filter(|member| member.is_map());
        let mut records = maps.flat_map(|&member| types.records(member));
        fitter.is_fully_strict()
            && !fitter.is_dynamic(keys)
            && records.any(|record| record.fields.iter().any(|field| field.required))
    }

    /// The key at `index`, if it is a literal or can be followed.
    pub(super) fn edited_key(&self, call: Call<'_, 'a>, index: usize, map: Ty) -> Option<Ty> {
        let computed = self.fitter().exposed(call.value(index)?.ty);
        self.key(call, index, Container::Map)
            .or_else(|| self.follows_keys(map, computed).then_some(computed))
    }

    /// The union of what `change` makes of each map, for each thing that the key may be.
    pub(super) fn at_each_key(
        &self,
        map: Ty,
        key: Ty,
        change: impl Fn(Record<'a>, Ty) -> Ty,
    ) -> Ty {
        let types = self.types;
        let at = |key| self.each_record(map, |record| change(record, key));
        match types.members(key).len() {
            2..=MAX_CHOICES => types.flat_map(key, |one| at(types.of_member(one))),
            _ => at(key),
        }
    }

    /// The map, where the value under any of `keys` that it has may now be a `new`.
    pub(super) fn replaced_somewhere(&self, record: Record<'a>, keys: Ty, new: Ty) -> Ty {
        let types = self.types;
        let held = |key, old| {
            if old != Ty::NONE && types.overlaps(key, keys) {
                types.or(old, new)
            } else {
                old
            }
        };
        let fields = record.fields.iter().map(|&field| Field {
            value: held(field.key, field.value),
            ..field
        });
        let domains = record
            .domains
            .iter()
            .map(|&(key, old)| (key, held(key, old)));
        types.map(Vec::from_iter(fields), &Vec::from_iter(domains))
    }

    /// The map, into which entries of these types may have been put.
    pub(super) fn perhaps_with(&self, record: Record<'a>, keys: Ty, values: Ty) -> Ty {
        let types = self.types;
        if types.is_empty(keys) || values == Ty::NONE {
            return types.of_form(Form::Map(record));
        }
        let Some(key) = types.label(keys) else {
            return self.with_entries(record, &[(keys, values)]);
        };
        let old = types.slot(record, key);
        let field = Field {
            key,
            value: types.or(old.value, values),
            required: !old.may_be_absent,
        };
        types.map(
            [field].into_iter().chain(record.fields.iter().copied()),
            record.domains,
        )
    }

    /// `Map.take/2` or `Map.drop/2`, with a list that is not written out.
    pub(super) fn with_some_keys(&self, call: Call<'_, 'a>, keeps: bool) -> Option<Ty> {
        let (types, map) = (self.types, self.container(call, 0, Container::Map)?);
        let list = Some(call.value(1)?.ty).filter(|&list| types.is_subtype(list, Ty::LIST))?;
        let keys =
            Some(self.fitter().elements(list)).filter(|&keys| self.follows_keys(map, keys))?;
        Some(self.each_record(map, |record| {
            if !keeps {
                return self.perhaps_without(record, keys);
            }
            let kept = record
                .fields
                .iter()
                .filter(|field| types.overlaps(field.key, keys));
            types.map(
                Vec::from_iter(kept.map(|&field| Field {
                    required: false,
                    ..field
                })),
                record.domains,
            )
        }))
    }

    /// `Map.split/2`
    pub(super) fn split_by_keys(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let is_fully_strict = self.fitter().is_fully_strict();
        let mut part = |keeps| {
            self.with_keys(call, keeps)
                .filter(|_| is_fully_strict)
                .or_else(|| self.with_some_keys(call, keeps))
        };
        let parts = [part(true)?, part(false)?];
        Some(self.types.tuple(&parts))
    }

    /// `Map.merge/2`, where the second map is a dictionary or one of several.
    pub(super) fn merged_with_any(&self, call: Call<'_, 'a>) -> Option<Ty> {
        let (types, fitter) = (self.types, self.fitter());
        let (base, over) = (
            self.container(call, 0, Container::Map)?,
            self.container(call, 1, Container::Map)?,
        );
        let keys = types.tuple_column(fitter.elements(over), 2, 0);
        let merged = |over: Record<'a>| {
            let fields = over
                .fields
                .iter()
                .map(|field| (field.key, field.value, field.required));
            let entries = over
                .domains
                .iter()
                .map(|&(keys, values)| (keys, values, false))
                .chain(fields);
            entries.fold(base, |base, (keys, values, is_there)| {
                self.each_record(base, |record| match is_there {
                    true => self.with_entries(record, &[(keys, values)]),
                    false => self.perhaps_with(record, keys, values),
                })
            })
        };
        (!fitter.is_dynamic(over) && self.follows_keys(base, keys))
            .then(|| self.each_record(over, merged))
    }

    /// The maps, into which any of these pairs may have been put.
    pub(super) fn with_pairs(&self, map: Ty, pairs: Ty) -> Option<Ty> {
        let types = self.types;
        let pairs = Some(pairs).filter(|&pairs| {
            !self.fitter().is_dynamic(pairs) && types.is_subtype(pairs, types.tuple(&[Ty::TERM; 2]))
        })?;
        let is_empty = map == types.map([], &[]);
        (!is_empty && !self.fitter().is_dynamic(types.tuple_column(pairs, 2, 0))).then_some(())?;
        let rows = types
            .members(pairs)
            .iter()
            .flat_map(|&member| types.products(member));
        Some(rows.fold(map, |map, row| {
            self.each_record(map, |record| self.perhaps_with(record, row[0], row[1]))
        }))
    }
}
