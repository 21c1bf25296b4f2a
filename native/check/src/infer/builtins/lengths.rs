//! Lists and strings whose length follows from a call's arguments, in strict code.

use super::containers::Container;
use crate::call::Call;
use crate::infer::state::Inference;
use crate::value::{Parts, Value};
use melix_types::{Form, Member, Ty};

/// Longer lists are not typed cell by cell.
const MAX_LENGTH: i128 = 16;

impl<'a> Inference<'_, 'a> {
    /// The declared result, made more exact by `refine` where that can.
    pub(super) fn refined(
        &mut self,
        call: Call<'_, 'a>,
        declared: impl FnOnce(&mut Self) -> Value<'a>,
        refine: impl FnOnce(&Self, Call<'_, 'a>, Ty) -> Option<Ty>,
    ) -> Option<Ty> {
        let result = self.mode.refines_results().then(|| declared(self).ty)?;
        Some(if result == Ty::DYNAMIC {
            result
        } else {
            refine(self, call, result).unwrap_or(result)
        })
    }

    fn list_of_length(&self, element: Ty, length: i128) -> Ty {
        (0..length).fold(Ty::EMPTY_LIST, |rest, _| self.types.cons(element, rest))
    }

    /// `String.split/3` and `Regex.split/3`: never empty unless trimmed, and at most `parts` long.
    pub(super) fn split_parts(&self, call: Call<'_, 'a>, _result: Ty) -> Option<Ty> {
        let (types, options) = (self.types, self.container(call, 2, Container::Keywords)?);
        if types.mentions_dynamic(options) {
            return Some(types.dynamic(types.list(Ty::BINARY)));
        }
        let option = |name| self.keyword_slot(options, self.atom(name));
        let may_be_on = |name| types.overlaps(option(name).value, Ty::TRUTHY);
        let parts = Some(option("parts"))
            .filter(|parts| !parts.may_be_absent && !may_be_on("include_captures"));
        let least = if may_be_on("trim") { 0 } else { 1 };
        match parts.and_then(|parts| types.as_integer(parts.value)) {
            Some(most @ 1..=MAX_LENGTH) => Some(
                types.union((least..=most).map(|length| self.list_of_length(Ty::BINARY, length))),
            ),
            _ => (least == 1).then(|| types.nonempty_list(Ty::BINARY)),
        }
    }

    /// `:binary.match/2`: what it finds is as long as one of the strings that it looks for.
    pub(super) fn match_of_known_size(&self, call: Call<'_, 'a>, result: Ty) -> Option<Ty> {
        let (types, sought) = (self.types, call.value(1)?.ty);
        let strings = types.or(types.minus(sought, Ty::LIST), types.elements(sought));
        let size = |member: &Member<'a>| match member.form() {
            Some(&Form::Bits { base, unit: 0 }) => {
                Some(types.range((base / 8).into(), (base / 8).into()))
            }
            _ => None,
        };
        let sizes: Vec<Ty> = types
            .members(strings)
            .iter()
            .map(size)
            .collect::<Option<_>>()?;
        let found = types.tuple(&[Ty::TERM, types.union(sizes)]);
        Some(types.and(result, types.or(Ty::ATOM, found)))
    }

    /// `Enum.chunk_every/4` with `:discard`.
    pub(super) fn whole_chunks(&self, call: Call<'_, 'a>, result: Ty) -> Option<Ty> {
        let types = self.types;
        let length = types
            .as_integer(call.value(1)?.ty)
            .filter(|&length| length <= MAX_LENGTH)?;
        let element = types.elements(types.elements(result));
        (call.value(3)?.ty == self.atom("discard"))
            .then(|| types.list(self.list_of_length(element, length)))
    }

    /// For a function that gives some elements if it gets some.
    pub(super) fn still_nonempty(&self, call: Call<'_, 'a>, result: Ty) -> Option<Ty> {
        let (types, source) = (self.types, call.value(0)?.ty);
        let is_nonempty = types.is_subtype(source, Ty::CONS) && !self.fitter().is_dynamic(source);
        let elements =
            Some(types.elements(result)).filter(|&elements| is_nonempty && elements != Ty::NONE)?;
        Some(types.dynamic_if(
            self.fitter().is_dynamic(result),
            types.nonempty_list(elements),
        ))
    }

    /// `Enum.at/2` at an index that the list surely has.
    pub(super) fn surely_at(&self, call: Call<'_, 'a>, _result: Ty) -> Option<Ty> {
        let (types, list, index) = (self.types, call.value(0)?, call.value(1)?.ty);
        let mut cells = Vec::new();
        if let Parts::List(items, None) = list.parts {
            cells.extend(items.iter().map(|item| item.ty));
        } else {
            let (mut rest, is_cell) = (list.ty, |form: &Form<'a>| matches!(form, Form::Cons(_)));
            while types.is_subtype(rest, Ty::CONS) && (cells.len() as i128) < MAX_LENGTH {
                cells.push(types.column(rest, 0, is_cell));
                rest = types.column(rest, 1, is_cell);
            }
        }
        let (length, all) = (cells.len() as i128, self.fitter().elements(list.ty));
        match types
            .as_integer(index)
            .and_then(|index| cells.get(usize::try_from(index).ok()?))
        {
            Some(&cell) => Some(cell),
            None if length == 0 => None,
            // What arithmetic gives may well be in range.
            None if self.fitter().is_dynamic(index) && length > 1 => {
                Some(types.or(all, Ty::DYNAMIC))
            }
            None => types
                .is_subtype(index, types.range(-length, length - 1))
                .then_some(all),
        }
    }
}
