//! Keyword lists whose keys `Keyword.take/2` has chosen, or whose defaults `Keyword.validate!/2` has filled in.
//!
//! A list's type cannot say that an entry is surely there. Such an entry has a dynamic key instead,
//! and whether an entry with a dynamic key is absent is not known, so no `nil` is blamed.

use super::containers::Container;
use crate::call::Call;
use crate::infer::state::Inference;
use crate::value::{Parts, Value};
use melix_types::{Form, Ty};

impl<'a> Inference<'_, 'a> {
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
