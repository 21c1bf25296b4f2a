//! Reading from maps.

use crate::call::{Call, Receiver};
use crate::checker::Checker;
use crate::flow::places::place_of;
use crate::problem::{Callee, Problem};
use crate::value::Value;
use melix_syntax::ir::{Atom, Expr, Key, Span};
use melix_types::{Form, Member, Slot, Ty};

impl<'a> Checker<'_, 'a> {
    /// What the maps in `ty` may hold under a key of type `key`.
    pub fn lookup(&self, ty: Ty, key: Ty) -> Slot {
        let types = self.types;
        let (label, mut values, mut may_be_absent) = (types.label(key), Vec::new(), false);
        for &member in types.members(ty) {
            match member.form() {
                Some(Form::Map(_)) => {
                    for &record in types.records(member) {
                        let any = || Slot {
                            value: types.values_under(record, key),
                            may_be_absent: true,
                        };
                        let slot = label.map_or_else(any, |label| types.slot(record, label));
                        values.push(slot.value);
                        may_be_absent |= slot.may_be_absent;
                    }
                }
                None => {
                    values.push(types.dynamic_if(self.has_unknown_parts(member), Ty::TERM));
                    may_be_absent = true;
                }
                Some(_) => {}
            }
        }
        Slot {
            value: types.union(values),
            may_be_absent,
        }
    }

    /// Reports a value that is no map with these fields.
    pub(super) fn has_fields(&mut self, ty: Ty, needed: &[(Ty, Ty)], span: Span) -> bool {
        let (types, fitter) = (self.types, self.fitter());
        let want = types.open_map(needed.iter().copied());
        if fitter.fits(ty, want) {
            return true;
        }
        let problem = match self.broken_seal(ty, want) {
            Some((module, key, _)) => Problem::BrokenSeal {
                module,
                key,
                is_building: false,
                demand: None,
            },
            None => {
                let missing = needed
                    .iter()
                    .find(|&&field| !fitter.fits(ty, types.open_map([field])));
                let (key, value) = missing
                    .or(needed.first())
                    .copied()
                    .unwrap_or((Ty::NONE, Ty::TERM));
                Problem::NoField {
                    base: fitter.guessed(ty),
                    key,
                    value,
                }
            }
        };
        self.report(span, problem);
        false
    }

    /// `base.name`: a field of a map, or a call to a module.
    pub(super) fn field(&mut self, expr: &'a Expr, base: &'a Expr, name: Atom) -> Value<'a> {
        let (types, span) = (self.types, expr.span);
        let ty = self.infer(base).ty;
        if ty == Ty::DYNAMIC || ty == Ty::NONE {
            return Value::new(ty, span);
        }
        let ty = self
            .scope
            .opened(types.pruned(self.fitter().exposed(ty)), span.line);
        let is_module = |member: Member<'a>| match member.form() {
            Some(&Form::Atom(atom)) => self.may_name_module(atom),
            form => form == Some(&Form::AnyAtom),
        };
        let (modules, mut data) = (
            types.filter(ty, is_module),
            types.filter(ty, |member| !is_module(member)),
        );
        let key = types.atom(name);
        if let Some(base) = self.struct_without(ty, name) {
            self.report(
                span,
                Problem::NoField {
                    base,
                    key,
                    value: Ty::TERM,
                },
            );
            return Value::new(Ty::DYNAMIC, span);
        } else if key == Ty::STRUCT_KEY {
            data = types.flat_map(data, |member| {
                self.scope
                    .revealed(member)
                    .unwrap_or(types.of_member(member))
            });
        }
        let is_excused = modules != Ty::NONE
            && (!self.strict || types.members(data).iter().all(|member| member.is_dynamic()));
        if !is_excused && !self.has_fields(data, &[(key, Ty::TERM)], span) {
            return Value::new(Ty::DYNAMIC, span);
        }
        let mut found = self.lookup(data, key).value;
        if modules != Ty::NONE && data != Ty::NONE && is_excused {
            found = Ty::DYNAMIC;
        } else if modules != Ty::NONE {
            let (key, receiver) = (
                Key::new(name, 0),
                Receiver {
                    ty: modules,
                    span: base.span,
                    is_literal: false,
                },
            );
            found = types.or(
                found,
                self.call_module(
                    receiver,
                    key,
                    Call {
                        callee: Callee::Member(key),
                        operands: &[],
                        span,
                    },
                )
                .ty,
            );
        }
        Value::new(
            self.opened_once(
                expr,
                name,
                if found == Ty::NONE && modules == Ty::NONE {
                    Ty::DYNAMIC
                } else {
                    found
                },
            ),
            span,
        )
    }

    /// The struct that a pattern has shown an unknown value to be, if it has no such field.
    fn struct_without(&self, ty: Ty, field: Atom) -> Option<Ty> {
        let (types, &[only]) = (self.types, self.types.members(ty)) else {
            return None;
        };
        let is_matched =
            only.is_dynamic() && only.tag().is_some() && matches!(only.form(), Some(Form::Map(_)));
        let record = is_matched.then(|| types.records(only).first())??;
        let name = types.as_atom(record.field(Ty::STRUCT_KEY)?.value)?;
        let is_missing = record.field(types.atom(field)).is_none()
            && !self.scope.struct_fields(name)?.contains(&field);
        is_missing.then(|| self.scope.struct_type(name, &[], Ty::DYNAMIC))
    }

    /// Each read of one field sees the same abstract types.
    fn opened_once(&mut self, field: &'a Expr, name: Atom, ty: Ty) -> Ty {
        if ty == Ty::DYNAMIC {
            return ty;
        }
        let (scope, line) = (self.scope, field.span.line);

        let opened = scope.strengthened(scope.opened(ty, line), name, line, false);
        let Some(place) = Some(opened)
            .filter(|&opened| opened != ty)
            .and_then(|_| place_of(field))
        else {
            return ty;
        };
        match self
            .frame
            .opened
            .iter()
            .find(|known| known.0 == place && self.types.is_subtype(ty, known.1))
        {
            Some(&(_, whole, known)) if whole == ty => known,
            Some(&(_, whole, known)) if !scope.has_package(whole) => self.types.and(known, ty),
            Some(&(_, _, known)) => self.types.filter(known, |member| {
                self.types.overlaps(self.types.of_member(member), ty)
            }),
            None => {
                self.frame.opened.push((place, ty, opened));
                opened
            }
        }
    }
}
