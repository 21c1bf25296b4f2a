//! What `raise` and `struct!/2` are given. The modes agree.
//!
//! Only keys that are written at the call are looked at.

use super::judge::Judge;
use crate::call::Call;

use crate::finding::Kind;
use crate::value::{Parts, Value};
use melix_modules::is_alias;
use melix_syntax::ir::{Atom, Key};
use melix_types::{Member, Ty};

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn can_raise(&mut self, module: Atom, key: Key, call: Call<'_, 'a>) -> bool {
        let (types, Some(value), 1) = (self.types, call.value(0), key.arity) else {
            return true;
        };
        let (want, exception) = match (module.as_str(), key.name.as_str()) {
            ("Elixir.Kernel.Utils", "raise") => (
                types.or(Ty::ATOM, types.open_map([(Ty::STRUCT_KEY, Ty::ATOM)])),
                None,
            ),
            // Other exceptions have an inferred signature.
            (_, "exception") if self.scope.is_standard(module) => (Ty::LIST, Some(module)),
            _ => return true,
        };
        // Only an alias names an exception, so a reason such as `:timeout` is none.
        let is_reason = |member: &Member<'a>| {
            exception.is_none()
                && member
                    .atom()
                    .is_some_and(|atom| !is_alias(atom) && self.scope.interface(atom).is_none())
        };
        self.scope.is_lowering_severity()
            || types.overlaps(value.ty, types.or(Ty::BINARY, want))
                && !types.members(value.ty).iter().all(is_reason)
            || self.report(
                value.span,
                Kind::NotRaisable {
                    value: self.fitter.guessed(value.ty),
                    exception,
                },
            )
    }

    pub(super) fn fills_struct(&mut self, name: Atom, fields: &Value<'a>) -> bool {
        let (types, Some(known), false) = (
            self.types,
            self.scope.struct_fields(name),
            self.scope.is_lowering_severity() || fields.is_result,
        ) else {
            return true;
        };
        let key_of = |entry: &Value<'a>| match entry.parts {
            Parts::Tuple([key, value]) => Some((key.ty, value.span)),
            _ => None,
        };
        let keys: Vec<_> = match fields.parts {
            Parts::List(entries, _) => entries.iter().filter_map(key_of).collect(),
            Parts::Map(entries) => entries
                .iter()
                .map(|(key, value)| (*key, value.span))
                .collect(),
            _ => return true,
        };
        let mut names = keys
            .into_iter()
            .filter_map(|(key, span)| Some((types.as_atom(key)?, span)));
        names
            .find(|(key, _)| *key != "__struct__" && !known.contains(key))
            .is_none_or(|(key, span)| {
                let base = self.scope.struct_type(name, &[], Ty::DYNAMIC);
                self.report(
                    span,
                    Kind::NoField {
                        base,
                        key: types.atom(key),
                        value: Ty::TERM,
                    },
                )
            })
    }
}
