//! Keyword lists whose keys `Keyword.take/2` has chosen, or whose defaults `Keyword.validate!/2` has filled in.
//!
//! A list's type cannot say that an entry is surely there. Such an entry has a dynamic key instead,
//! and whether an entry with a dynamic key is absent is not known, so no `nil` is blamed.

use super::containers::Container;
use crate::call::{Call, Operand, Operands};
use crate::infer::state::Inference;
use crate::value::{Parts, Value};
use melix_syntax::ir::{Atom, Key};
use melix_types::{Form, Ty};

impl<'a> Inference<'_, 'a> {
    /// Some functions of `Keyword` pass over the flags in Erlang's options, such as the first of
    /// `[:binary, active: false]`. The call is checked with the pairs alone.
    pub(super) fn among_flags(
        &mut self,
        module: Atom,
        key: Key,
        call: Call<'_, 'a>,
    ) -> Option<Value<'a>> {
        let (types, list, name) = (self.types, *call.value(0)?, key.name.as_str());
        let elements = types.elements(list.ty);
        let flags = types.filter(elements, |element| {
            matches!(
                element.form(),
                Some(Form::Atom(_) | Form::Tuple([_, _, _, ..]))
            )
        });
        if flags == Ty::NONE || !types.is_subtype(list.ty, Ty::LIST) {
            return None;
        }
        let pairs = types.pruned(types.minus(elements, flags));
        let passes_over_flags = match name {
            "get" | "get_lazy" | "fetch" | "fetch!" | "has_key?" => pairs != Ty::NONE,
            "put_new" | "put_new_lazy" | "pop_first" => true,
            // To remove an entry, they match each element as a pair.
            "put" | "delete" | "pop" => {
                let removed = self.key(call, 1, Container::Keywords);
                removed.is_none_or(|key| self.keyword_slot(list.ty, key).may_be_absent)
            }
            _ => false,
        };
        passes_over_flags.then_some(())?;
        let mut operands: Operands<'a> = call.operands.into();
        operands[0] = Operand::Value(Value {
            is_constant: list.is_constant,
            ..Value::new(types.dynamic(types.list(pairs)), list.span)
        });
        let operands = &operands;
        let result = self.call_declared(module, key, Call { operands, ..call });
        let with_flags = |list| types.dynamic(types.list(types.or(types.elements(list), flags)));
        Some(call.gives(match name {
            "put" | "put_new" | "put_new_lazy" | "delete" if result.ty != Ty::DYNAMIC => {
                with_flags(result.ty)
            }
            "pop" | "pop_first" => types.tuple(&[Ty::DYNAMIC, with_flags(list.ty)]),
            _ => types.dynamic(result.ty),
        }))
    }

    /// The options, where the allowed keys and their defaults are written out.
    pub(super) fn validated(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let types = self.types;
        let Parts::List(allowed, None) =
            call.value(1).filter(|_| self.mode.refines_results())?.parts
        else {
            return None;
        };
        let options = self.container(call, 0, Container::Keywords)?;
        let entry = |allowed: &Value<'a>| {
            let (key, default) = match allowed.parts {
                Parts::Tuple([key, default]) => (key.ty, Some(default.ty)),
                _ => (allowed.ty, None),
            };
            let key = types.atom(types.as_atom(key)?);
            let value = types.or(
                self.slot_in(options, key).value,
                default.unwrap_or(Ty::NONE),
            );
            let value = if value == Ty::NONE {
                Ty::DYNAMIC
            } else {
                value
            };
            Some(types.tuple(&[types.dynamic_if(default.is_some(), key), value]))
        };
        Some(types.list(types.union(allowed.iter().map(entry).collect::<Option<Vec<Ty>>>()?)))
    }

    /// The entries of `result` under the keys that the call names.
    pub(super) fn taken_options(&self, call: Call<'_, 'a>, result: Value<'a>) -> Value<'a> {
        let types = self.types;
        let keys = call
            .value(1)
            .filter(|keys| keys.is_constant && result.ty != Ty::DYNAMIC);
        keys.map_or(result, |keys| {
            let entries = types.list(types.tuple(&[types.elements(keys.ty), Ty::TERM]));
            Value {
                ty: types.pruned(types.and(result.ty, entries)),
                ..result
            }
        })
    }

    pub(super) fn is_filled_in(&self, container: Ty, key: Ty) -> bool {
        let types = self.types;
        let has_it = |entry: &melix_types::Member<'a>| {
            !entry.is_dynamic()
                && matches!(entry.form(), Some(&Form::Tuple(&[own, _])) if own == types.dynamic(key))
        };
        self.mode.refines_results()
            && types.is_subtype(container, Ty::LIST)
            && types.members(types.elements(container)).iter().any(has_it)
    }
}
