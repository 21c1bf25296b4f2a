//! In strict code, a filter's predicate narrows the elements that it keeps.

use crate::call::{Call, Operand};
use crate::infer::state::Inference;
use crate::value::Value;
use melix_modules::Head;
use melix_types::{Field, Form, Ty};

/// What a filter gives.
#[derive(Clone, Copy)]
pub(super) enum Kept {
    /// The elements with this answer, in a list.
    List(bool),
    Stream(bool),
    Map(bool),
    FirstPassing,
    Both,
}

impl<'a> Inference<'_, 'a> {
    pub(super) fn narrowed_by_predicate(
        &mut self,
        call: Call<'_, 'a>,
        kept: Kept,
        declared: impl FnOnce(&mut Self) -> Value<'a>,
    ) -> Option<Ty> {
        let (types, &[Operand::Value(source), .., Operand::Pending(predicate, 1)]) =
            (self.types, call.operands)
        else {
            return None;
        };
        let elements = Some(self.fitter().elements(source.ty)).filter(|&elements| {
            self.mode.narrows_by_predicates() && !matches!(elements, Ty::NONE | Ty::DYNAMIC)
        })?;
        let result = declared(self).ty;
        let answers =
            (result != Ty::DYNAMIC).then(|| self.answers_of_function(predicate, elements));
        let Some(answers) = answers.flatten() else {
            return Some(result);
        };
        let with = |answer| {
            self.narrowed(
                elements,
                if answer {
                    answers.passing[0]
                } else {
                    answers.failing[0]
                },
            )
        };
        Some(match kept {
            Kept::List(answer) => types.list(with(answer)),
            Kept::Stream(answer) => self.scope.name(Head::Elements, &[with(answer)]),
            Kept::Map(answer) => self.map_of(with(answer)).unwrap_or(result),
            Kept::FirstPassing => types.or(
                with(true),
                call.value(1).map_or(Ty::NIL, |default| default.ty),
            ),
            Kept::Both => types.tuple(&[types.list(with(true)), types.list(with(false))]),
        })
    }

    /// The maps that have some of these entries; `None` unless all are pairs.
    fn map_of(&self, entries: Ty) -> Option<Ty> {
        let (types, mut pairs) = (self.types, Vec::<&[Ty]>::new());
        for &member in types.members(entries) {
            matches!(member.form(), Some(Form::Tuple([_, _]))).then_some(())?;
            pairs.extend(types.products(member));
        }
        let under = |key| {
            types.union(
                pairs
                    .iter()
                    .filter(|pair| types.overlaps(pair[0], key))
                    .map(|pair| pair[1]),
            )
        };
        let fields = pairs.iter().filter_map(|pair| types.label(pair[0]));
        let others = pairs
            .iter()
            .map(|pair| pair[0])
            .filter(|&key| types.label(key).is_none());
        Some(types.map(
            fields.map(|key| Field::optional(key, under(key))),
            &Vec::from_iter(others.map(|key| (key, under(key)))),
        ))
    }
}
