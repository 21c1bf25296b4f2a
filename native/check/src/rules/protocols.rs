//! A value that a protocol, or `Access`, has no implementation for.
//!
//! Strict code needs one for each member of the type that is not dynamic. Plain code is quiet while any
//! member may have one, but each outcome is asked about. Both are quiet where `Any` has one.

use super::judge::Judge;
use crate::call::Call;
use crate::demand::Sink;
use crate::finding::Kind;

use crate::value::{Parts, Value};
use melix_modules::{Head, Part};
use melix_syntax::ir::{Atom, Key};
use melix_types::{Form, Member, Ty};

const ACCESS: &str = "Elixir.Access";
const STRING_CHARS: &str = "Elixir.String.Chars";
const ENUMERABLE: &str = "Elixir.Enumerable";

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn dispatches(&mut self, module: Atom, key: Key, call: Call<'_, 'a>) -> bool {
        let Some(value) = call
            .value(0)
            .filter(|value| value.ty != Ty::DYNAMIC || !value.outcomes.is_empty())
        else {
            return true;
        };
        match (module.as_str(), key.name.as_str()) {
            (ACCESS, "get" | "fetch" | "fetch!" | "get_and_update" | "pop") => {
                self.implements(value, module)
                    && call.value(1).is_none_or(|key| self.is_key_for(value, key))
            }
            (
                "Elixir.Kernel",
                "get_in" | "put_in" | "update_in" | "get_and_update_in" | "pop_in",
            ) => match call.value(1).map(|path| path.parts) {
                Some(Parts::List([key, ..], _))
                    if !self.types.overlaps(key.ty, Ty::FUN)
                        && self.types.is_subtype(value.ty, Ty::MAP) =>
                {
                    self.implements(value, ACCESS.into())
                }
                _ => true,
            },
            ("Elixir.IO", "puts" | "write") => call
                .value(call.operands.len() - 1)
                .is_none_or(|text| self.implements(text, STRING_CHARS.into())),
            (_, name) if name.starts_with("__") || name.starts_with("impl_for") => true,
            _ => {
                !self
                    .scope
                    .interface(module)
                    .is_some_and(|protocol| protocol.is_protocol)
                    || self.implements(value, module)
            }
        }
    }

    /// `Access` reads a list as a keyword list, and raises for an index or a string.
    fn is_key_for(&mut self, container: &Value<'a>, key: &Value<'a>) -> bool {
        let types = self.types;
        let is_list =
            types.is_subtype(container.ty, Ty::LIST) && types.overlaps(container.ty, Ty::CONS);
        !is_list
            || self.scope.is_lowering_severity()
            || types.overlaps(key.ty, Ty::ATOM)
            || self.report(key.span, Kind::NoListKey(self.fitter.guessed(key.ty)))
    }

    /// Where `want` is an enumerable. Strict code's types have been held to that already.
    pub(super) fn enumerates(&mut self, value: &Value<'a>, want: Ty) -> bool {
        value.ty == Ty::DYNAMIC && value.outcomes.is_empty()
            || !self.fitter.asks_for_elements(want)
            || self.implements(value, ENUMERABLE.into())
    }

    /// Whether some value of `have` may be a `want`, which may ask for an enumerable.
    pub(super) fn may_take(&self, have: Ty, want: Ty) -> bool {
        let types = self.types;
        let may_enumerate = || {
            types
                .members(have)
                .iter()
                .any(|&member| self.may_implement(member, ENUMERABLE.into()))
        };
        have == Ty::DYNAMIC
            || types.overlaps(have, want)
                && self.lacked_protocol(have, want).is_none()
                && (!self.fitter.asks_for_elements(want)
                    || may_enumerate() && self.wrong_elements(have, want).is_none())
    }

    /// A protocol that all of `want` asks for, and that no value of `have` implements.
    pub(super) fn lacked_protocol(&self, have: Ty, want: Ty) -> Option<Atom> {
        let lacked = |&wanted: &Member<'a>| {
            self.scope.names(wanted).find_map(|(head, _)| match head {
                Head::Implements(protocol) => (!self
                    .types
                    .members(have)
                    .iter()
                    .any(|&member| self.may_implement(member, protocol)))
                .then_some(protocol),
                _ => None,
            })
        };
        let mut all = self.types.members(want).iter().map(lacked);
        all.next()?.filter(|_| all.all(|other| other.is_some()))
    }

    fn implements(&mut self, value: &Value<'a>, protocol: Atom) -> bool {
        let types = self.types;
        if self.scope.is_lowering_severity() {
            return true;
        }
        let whole = types.pruned(self.fitter.guessed(value.ty));
        let lacking = |ty| types.filter(ty, |member| !self.may_implement(member, protocol));
        let always_lacks =
            |ty| ty != Ty::NONE && types.members(lacking(ty)).len() == types.members(ty).len();
        let known = if self.mode.needs_every_value() {
            lacking(types.filter(whole, |member| !member.is_dynamic()))
        } else {
            Ty::NONE
        };

        let value_type = match known {
            _ if always_lacks(whole) => whole,
            Ty::NONE => {
                self.handles_value(value, Sink::Protocol(protocol));
                return true;
            }
            known => known,
        };
        self.report(
            value.span,
            Kind::NotImplemented {
                value: value_type,
                protocol,
            },
        )
    }

    pub(super) fn may_implement(&self, member: Member<'a>, protocol: Atom) -> bool {
        let scope = self.scope;
        let is_implemented = |kind: &str| {
            scope
                .interface(format!("{protocol}.{kind}").as_str().into())
                .is_some()
        };
        if scope.has_name(member, |head| {
            !matches!(head, Head::Runs | Head::Behaviour(_))
        }) {
            return true;
        } else if let Some(name) = self.fitter.struct_name(member) {
            let (Some(module), fetch) = (scope.interface(name), Key::new("fetch".into(), 2)) else {
                return true;
            };
            return match protocol.as_str() {
                ACCESS => scope
                    .reading(module, Part::Function(fetch))
                    .exports
                    .contains(&fetch),
                _ => is_implemented(name.trim_start_matches("Elixir.")) || is_implemented("Any"),
            };
        }
        let kind = match member.form() {
            None | Some(Form::Name(_)) => return true,
            // It may be any struct.
            Some(Form::Map(record))
                if self.types.slot(*record, Ty::STRUCT_KEY).value != Ty::NONE =>
            {
                return true;
            }
            Some(Form::Map(_)) => "Map",
            Some(Form::Nil | Form::Cons(_)) => "List",
            Some(Form::Atom(atom)) if protocol == ACCESS => return atom == "nil",
            Some(Form::Atom(_) | Form::AnyAtom) => "Atom",
            Some(Form::Range(..)) => "Integer",
            Some(Form::Float) => "Float",
            Some(Form::Bits { .. }) => "BitString",
            Some(Form::Tuple(_) | Form::AnyTuple) => "Tuple",
            Some(Form::Arrow(arrow)) if protocol == ENUMERABLE => return arrow.params.len() == 2,
            Some(Form::Arrow(_) | Form::AnyFun) => "Function",
            Some(Form::Pid) => "PID",
            Some(Form::Port) => "Port",
            Some(Form::Reference) => "Reference",
        };
        if protocol == ACCESS {
            matches!(kind, "Map" | "List" | "Atom")
        } else {
            is_implemented(kind) || is_implemented("Any")
        }
    }
}
