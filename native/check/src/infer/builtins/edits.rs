//! Changing a map at literal keys, and at those that `computed_keys` can follow.

use super::containers::Container;
use crate::call::{Call, Operand};
use crate::infer::state::Inference;
use crate::value::{Parts, Value};
use melix_types::{Field, Form, Record, Ty};

#[derive(Clone, Copy)]
pub(super) enum Edit {
    /// With the position of the value.
    Put(usize),
    PutNew,
    Replace,
    Delete,
    /// The last argument is a function of the old value; one before it is the default.
    Update,
}

impl<'a> Inference<'_, 'a> {
    pub(super) fn edited(
        &mut self,
        call: Call<'_, 'a>,
        [map, key]: [usize; 2],
        edit: Edit,
    ) -> Option<Value<'a>> {
        let (types, map) = (self.types, self.container(call, map, Container::Map)?);
        let key = self.edited_key(call, key, map)?;
        let put = |this: &Self, value: Ty| {
            this.at_each_key(map, key, |record, key| {
                this.with_entries(record, &[(key, value)])
            })
        };
        Some(match edit {
            Edit::Delete => {
                call.gives(self.at_each_key(map, key, |record, key| self.without_key(record, key)))
            }
            Edit::Replace => {
                let new = self.values(call)[2].ty;
                call.gives(self.at_each_key(map, key, |record, key| {
                    match types.label(key).map(|key| types.slot(record, key)) {
                        Some(old) if old.value == Ty::NONE => types.of_form(Form::Map(record)),
                        Some(old) if !old.may_be_absent => self.with_entries(record, &[(key, new)]),
                        _ => self.replaced_somewhere(record, key, new),
                    }
                }))
            }
            Edit::Put(index) => {
                let value = self.values(call)[index];
                Value {
                    parts: Parts::Map(types.slice(&[(key, value)])),
                    ..call.gives(put(self, value.ty))
                }
            }
            Edit::PutNew => {
                let new = self.values(call)[2].ty;
                call.gives(self.at_each_key(map, key, |record, key| {
                    let Some(key) = types.label(key) else {
                        let present = record
                            .fields
                            .iter()
                            .filter(|field| field.required)
                            .map(|field| field.key);
                        return self.perhaps_with(
                            record,
                            types.minus(key, types.union(present)),
                            new,
                        );
                    };
                    let old = types.slot(record, key);
                    self.with_entries(
                        record,
                        &[(
                            key,
                            types.or(old.value, if old.may_be_absent { new } else { Ty::NONE }),
                        )],
                    )
                }))
            }
            Edit::Update => {
                let (old, last) = (self.fitter().lookup(map, key), call.operands.len() - 1);
                let default = if last == 3 {
                    Some(call.value(2)?.ty).filter(|_| old.may_be_absent)
                } else {
                    None
                };
                let new = self.result_of(
                    call,
                    last,
                    if old.value == Ty::NONE {
                        Ty::DYNAMIC
                    } else {
                        old.value
                    },
                );
                let ty = Some(types.or(new, default.unwrap_or(Ty::NONE)))
                    .filter(|&ty| ty != Ty::NONE)
                    .unwrap_or(Ty::DYNAMIC);
                call.gives(match types.label(key) {
                    None if last == 2 => {
                        self.each_record(map, |record| self.replaced_somewhere(record, key, ty))
                    }
                    _ => put(self, ty),
                })
            }
        })
    }

    /// What the function at `index` gives for an argument of type `arg`.
    pub fn result_of(&mut self, call: Call<'_, 'a>, index: usize, arg: Ty) -> Ty {
        let (fitter, demand) = (self.fitter(), call.demand(index));
        let result = fitter.fresh_unknown(false);
        let fits = match call.operands[index] {
            Operand::Pending(function, 1) => self.check_function(function, &[arg], result, demand),
            Operand::Pending(function, _) => {
                let function = self.infer(function);
                self.pass(&function, self.types.arrow(&[arg], result), demand, false)
            }
            Operand::Value(function) => {
                self.pass(&function, self.types.arrow(&[arg], result), demand, false)
            }
        };
        if fits {
            fitter.solved(result)
        } else {
            Ty::DYNAMIC
        }
    }

    /// Where the second map has named keys alone.
    pub(super) fn merged(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let (types, base, over) = (
            self.types,
            self.container(call, 0, Container::Map)?,
            self.container(call, 1, Container::Map)?,
        );
        let &[only] = types.members(over) else {
            return None;
        };
        let &[
            Record {
                fields,
                domains: [],
            },
        ] = only.form().map(|_| types.records(only))?
        else {
            return None;
        };
        Some(self.each_record(base, |record| {
            let merged = |field: &Field| match types.slot(record, field.key) {
                old if !field.required => Field {
                    value: types.or(old.value, field.value),
                    required: !old.may_be_absent,
                    ..*field
                },
                _ => *field,
            };
            types.map(
                Vec::from_iter(
                    fields
                        .iter()
                        .map(merged)
                        .chain(record.fields.iter().copied()),
                ),
                record.domains,
            )
        }))
    }

    /// `Map.take/2` and `Map.drop/2` with a literal list.
    pub(super) fn with_keys(&mut self, call: Call<'_, 'a>, keeps: bool) -> Option<Ty> {
        let (types, map) = (self.types, self.container(call, 0, Container::Map)?);
        let Parts::List(items, None) = call.value(1)?.parts else {
            return None;
        };
        let keys: Vec<Ty> = items
            .iter()
            .map(|item| types.label(item.ty))
            .collect::<Option<_>>()?;
        Some(self.each_record(map, |record| {
            let field = |&key: &Ty| match types.slot(record, key) {
                slot if keeps => Field {
                    key,
                    value: slot.value,
                    required: !slot.may_be_absent,
                },
                _ => Field::optional(key, Ty::NONE),
            };
            let is_there =
                |field: &Field| field.value != Ty::NONE || !keeps && !record.domains.is_empty();
            let others = record
                .fields
                .iter()
                .copied()
                .filter(|field| !keeps && !keys.contains(&field.key));
            let fields = Vec::from_iter(keys.iter().map(field).filter(is_there).chain(others));
            let has_vague_keys = record
                .domains
                .iter()
                .any(|domain| self.fitter().is_dynamic(domain.0));
            types.dynamic_if(
                keeps && has_vague_keys,
                types.map(fields, if keeps { &[] } else { record.domains }),
            )
        }))
    }

    pub(super) fn without_struct_name(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let (types, map) = (self.types, self.container(call, 0, Container::Map)?);
        let is_struct = types.is_subtype(map, types.open_map([(Ty::STRUCT_KEY, Ty::ATOM)]));
        // Only the name says which schema types the fields, so they are filled in before it goes.
        let unnamed = |record: Record<'a>| {
            let name = types.as_atom(types.slot(record, Ty::STRUCT_KEY).value);
            let schema = name.and_then(|name| self.scope.schema(name));
            let typed = schema.unwrap_or_default().iter().map(|field| {
                let key = types.atom(field.name);
                let held = types.slot(record, key).value;
                (key, self.scope.with_schema_type(record, key, held))
            });
            let typed =
                self.with_entries(record, &Vec::from_iter(typed.filter(|it| it.1 != Ty::NONE)));
            self.each_record(typed, |record| self.without_key(record, Ty::STRUCT_KEY))
        };
        is_struct.then(|| self.each_record(map, unnamed))
    }

    /// `struct/2` and `struct!/2` of a known module.
    pub(super) fn struct_named(
        &mut self,
        call: Call<'_, 'a>,
        declared: impl FnOnce(&mut Self) -> Value<'a>,
    ) -> Option<Ty> {
        let name = self
            .types
            .as_atom(call.value(0)?.ty)
            .filter(|&name| self.scope.struct_fields(name).is_some())?;
        declared(self);
        Some(self.types.dynamic(self.scope.bare_struct(name)))
    }
}
