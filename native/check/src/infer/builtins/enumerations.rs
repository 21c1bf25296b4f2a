//! What strict code knows of sums, wrapped and flattened lists, and collecting, beyond their signatures.

use super::containers::Container;
use crate::call::{Call, Operand};
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::Value;
use melix_modules::Head;
use melix_syntax::ir::Key;
use melix_types::{Form, Member, Ty};
use rustc_hash::FxHashSet;

impl<'a> Inference<'_, 'a> {
    /// The first argument, if nothing in it is dynamic.
    fn known_source(&self, call: Call<'_, 'a>) -> Option<Ty> {
        let source = self.fitter().exposed(call.value(0)?.ty);
        (self.fitter().is_fully_strict() && !self.types.mentions_dynamic(source)).then_some(source)
    }

    /// A sum or a product of floats is a float, but that of no elements is an integer.
    pub(super) fn total(&self, call: Call<'_, 'a>, result: Ty) -> Option<Ty> {
        let (types, fitter) = (self.types, self.fitter());
        let source = self
            .known_source(call)
            .filter(|_| types.overlaps(result, Ty::FLOAT))?;
        let is_float = types.is_subtype(source, types.nonempty_list(Ty::FLOAT));
        Some(types.or(
            Ty::FLOAT,
            if is_float {
                Ty::NONE
            } else {
                fitter.computed(types.dynamic(Ty::INTEGER))
            },
        ))
    }

    /// A type variable, or an opaque or abstract type, that may stand for lists.
    fn may_hide_list(&self, member: Member<'a>) -> bool {
        let definition = self
            .scope
            .revealed(member)
            .unwrap_or(self.types.of_member(member));
        !member.is_dynamic() && member.form().is_none() && self.types.overlaps(definition, Ty::CONS)
    }

    /// `List.wrap/1` leaves a list as it is.
    pub(super) fn wrapped(&self, call: Call<'_, 'a>, result: Ty) -> Option<Ty> {
        let source = self.fitter().exposed(
            call.value(0)
                .filter(|_| self.fitter().is_fully_strict())?
                .ty,
        );
        let mut members = self.types.members(source).iter();
        members
            .any(|&member| self.may_hide_list(member))
            .then(|| self.types.or(result, self.types.list(Ty::TERM)))
    }

    /// `List.flatten/1`, at any depth.
    pub(super) fn flattened(&self, call: Call<'_, 'a>, _result: Ty) -> Option<Ty> {
        let (types, mut leaves) = (self.types, Vec::new());
        let (mut seen, mut pending) = (FxHashSet::default(), vec![self.known_source(call)?]);
        while let Some(ty) = pending.pop() {
            for &member in types
                .members(ty)
                .iter()
                .filter(|&&member| seen.insert(member))
            {
                match member.form() {
                    Some(Form::Nil) => {}
                    Some(Form::Cons(_)) => pending.push(types.elements(types.of_member(member))),
                    _ if self.may_hide_list(member) => leaves.push(Ty::TERM),
                    _ => leaves.push(types.of_member(member)),
                }
            }
        }
        Some(types.list(types.union(leaves)))
    }

    /// `Enum.into/2,3`: a map takes only pairs, and a string only bits. `None` leaves the result
    /// to the signature.
    pub(super) fn collected_into(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let (types, fitter) = (self.types, self.fitter());
        let (source, target) = (
            *call.value(0)?,
            call.value(1).filter(|_| fitter.is_fully_strict())?.ty,
        );
        if !self.implements(*call.value(1)?, "Elixir.Collectable", "into", call) {
            return Some(Ty::DYNAMIC);
        }
        // A declared dictionary is taken to be no struct, though its keys allow one.
        let is_dictionary = |&member: &Member<'a>| {
            matches!(member.form(), Some(Form::Map(record)) if record.field(Ty::STRUCT_KEY).is_none())
                && !member.is_dynamic()
        };
        let map = self
            .container(call, 1, Container::Map)
            .filter(|&map| types.members(map).iter().all(is_dictionary));
        let part = match map {
            Some(_) => types.tuple(&[Ty::TERM; 2]),
            None => types
                .is_subtype(target, Ty::BITSTRING)
                .then_some(Ty::BITSTRING)?,
        };
        let mut parts = fitter.elements(source.ty);
        let fits = if call.operands.len() == 3 {
            parts = self.result_of(call, 2, parts);
            self.pass(&Value::new(parts, call.span), part, call.demand(2), true)
        } else {
            self.ask(
                &source,
                self.scope.name(Head::Elements, &[part]),
                call.demand(0),
            )
        };
        if fits {
            self.with_pairs(map?, parts)
        } else {
            Some(Ty::DYNAMIC)
        }
    }

    /// Reports to the rules that the library calls a protocol's function on the value.
    pub fn implements(
        &mut self,
        value: Value<'a>,
        protocol: &str,
        function: &str,
        within: Call<'_, 'a>,
    ) -> bool {
        let call = Call {
            operands: &[Operand::Value(value)],
            ..within
        };
        self.observe(
            call.span,
            Observation::Call {
                module: protocol.into(),
                key: Key::new(function.into(), 1),
                call,
            },
        )
    }

    /// The function of `Keyword.update!/3` and its kin gets the value under the key.
    pub(super) fn updated_option(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let options = self
            .container(call, 0, Container::Keywords)
            .filter(|_| self.fitter().is_fully_strict())?;
        let old = self
            .slot_in(options, self.key(call, 1, Container::Keywords)?)
            .value;
        let first_finding = self.findings.len();
        self.result_of(call, call.operands.len() - 1, old);
        (self.findings.len() > first_finding).then_some(Ty::DYNAMIC)
    }
}
