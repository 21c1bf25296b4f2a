//! What a test on a part of a variable says of the whole.

use crate::infer::places::{Certainty, Selector, VariablePart};
use crate::infer::state::Inference;
use melix_types::Ty;

/// A test on `elem/2` speaks of tuples up to this size, and says nothing of larger ones.
const MAX_TESTED_TUPLE: usize = 24;

impl Inference<'_, '_> {
    /// The values of the place's variable that have a value of `ty` at the place.
    pub fn around(&self, place: &VariablePart, ty: Ty, certainty: Certainty) -> Ty {
        let types = self.types;
        place.steps.iter().fold(ty, |inner, &step| match step {
            Selector::Field(name) if certainty == Certainty::Surely => {
                types.open_map([(types.atom(name), inner)])
            }
            // On a module, `value.name` is a call, which tells nothing about the module.
            Selector::Field(name) => match self
                .frame
                .type_of(place.variable)
                .is_some_and(|ty| self.may_be_module(ty))
            {
                true => Ty::TERM,
                false => types.open_map([(types.atom(name), inner)]),
            },
            Selector::Element(index) => {
                let with = |element: Ty| {
                    let of_size = |size| {
                        types.tuple(&Vec::from_iter(
                            (0..size).map(|at| if at == index { element } else { Ty::TERM }),
                        ))
                    };
                    types.union((index.saturating_add(1)..=MAX_TESTED_TUPLE).map(of_size))
                };
                if certainty == Certainty::Surely {
                    with(inner)
                } else {
                    types.or(with(inner), types.minus(Ty::TUPLE, with(Ty::TERM)))
                }
            }
        })
    }

    fn may_be_module(&self, ty: Ty) -> bool {
        let is_module = |member: &melix_types::Member<'_>| match member.form() {
            Some(melix_types::Form::Atom(atom)) => melix_modules::is_alias(*atom),
            None => member.is_dynamic(),
            form => form == Some(&melix_types::Form::AnyAtom),
        };
        self.types.members(ty).iter().any(is_module)
    }
}
