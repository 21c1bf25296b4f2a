//! Reading from maps.

use crate::call::Call;
use crate::demand::Callee;
use crate::demand::Sink;
use crate::infer::call::targets::Receiver;
use crate::infer::places::place_of;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::place::Step;
use crate::provenance::Basis;
use crate::value::{Parts, Value};
use melix_report::Code;
use melix_syntax::ir::{Atom, Expr, Key};
use melix_types::{Form, Member, Ty};

impl<'a> Inference<'_, 'a> {
    /// `base.name`: a field of a map, or a call to a module.
    pub(super) fn field(&mut self, expr: &'a Expr, base: &'a Expr, name: Atom) -> Value<'a> {
        let (types, value) = (self.types, self.infer(base));
        let (key, first_finding) = (types.atom(name), self.findings.len());
        let read = self.field_of(expr, base, value.ty, name);
        let outcomes = self.outcomes_of(&value);
        if !self.has_failed_since(first_finding) {
            self.note_precondition(&value, Code::BadMatch, || types.open_map([(key, Ty::TERM)]));
            self.observe_outcomes(&outcomes, Sink::Field(name), expr.span);
        }
        let written = match value.written_parts() {
            Parts::Map(entries) => entries
                .iter()
                .rfind(|entry| types.label(entry.0) == Some(key)),
            _ => None,
        };
        // A struct's default, or a constant.
        let basis = value
            .basis
            .build_dependent_if(value.is_constant || types.label(read.ty).is_some());
        Value {
            place: written.map_or_else(
                || self.place_in(value.place, Step::Field(name)),
                |entry| entry.1.place,
            ),
            variable: value.variable,
            outcomes: self.outcomes_in(self.outcomes_at(&outcomes, Step::Field(name)), read.ty),
            basis: Basis {
                is_spec_confirmed: false,
                ..basis
            },
            ..read
        }
    }

    fn field_of(&mut self, expr: &'a Expr, base: &'a Expr, ty: Ty, name: Atom) -> Value<'a> {
        let (types, span) = (self.types, expr.span);
        if ty == Ty::DYNAMIC || ty == Ty::NONE {
            return Value::new(ty, span);
        }
        let ty = self
            .scope
            .opened(types.pruned(self.fitter().exposed(ty)), span.line);
        let ty = self.linked_once(base, ty);
        let is_module = |member: Member<'a>| match member.form() {
            Some(&Form::Atom(atom)) => self.may_name_module(atom),
            form => form == Some(&Form::AnyAtom),
        };
        let (modules, mut data) = (
            types.filter(ty, is_module),
            types.filter(ty, |member| !is_module(member)),
        );
        let key = types.atom(name);
        if !self.observe(span, Observation::Field { base: ty, name }) {
            return Value::new(Ty::DYNAMIC, span);
        } else if key == Ty::STRUCT_KEY {
            data = types.flat_map(data, |member| {
                self.scope
                    .revealed(member)
                    .unwrap_or(types.of_member(member))
            });
        }
        let is_accepted = modules != Ty::NONE
            && (!self.mode.needs_every_value()
                || types.members(data).iter().all(|member| member.is_dynamic()));
        if !is_accepted
            && !self.observe(
                span,
                Observation::Fields {
                    base: data,
                    needed: &[(key, Ty::TERM)],
                },
            )
        {
            return Value::new(Ty::DYNAMIC, span);
        }
        let mut found = self.fitter().lookup(data, key).value;
        if modules != Ty::NONE && data != Ty::NONE && is_accepted {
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

    /// The fields of one value speak of one module, whichever of several it holds.
    fn linked_once(&mut self, base: &'a Expr, ty: Ty) -> Ty {
        let Some(place) = place_of(base).filter(|_| self.types.members(ty).len() > 1) else {
            return ty;
        };
        if let Some(known) = self
            .frame
            .opened
            .iter()
            .find(|known| known.0 == place && known.1 == ty)
        {
            return known.2;
        }
        let linked = self.fitter().linked(ty, base.span.line);
        self.frame
            .opened
            .extend((linked != ty).then_some((place, ty, linked)));
        linked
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
