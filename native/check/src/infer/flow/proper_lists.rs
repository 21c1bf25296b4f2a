//! A value that a test or a pattern has shown to be a list is trusted to be a proper one.

use crate::infer::state::Inference;
use melix_types::{Form, Member, Ty};

impl<'a> Inference<'_, 'a> {
    /// `ty`, where each list of whose tail nothing is known ends in `dynamic()`.
    pub(super) fn trusted_lists(&self, ty: Ty) -> Ty {
        let types = self.types;
        let is_open = |member: Member<'a>| {
            matches!(member.form(), Some(Form::Cons([_, Ty::TERM])))
                && !member.is_dynamic()
                && member.shapes().len() == 1
        };
        if !types.members(ty).iter().any(|&member| is_open(member)) {
            return ty;
        }
        types.flat_map(ty, |member| match member.form() {
            Some(&Form::Cons(&[head, _])) if is_open(member) => {
                let trusted = types.cons(head, types.chain(Ty::TERM, Ty::DYNAMIC));
                let excluded = member
                    .excluded()
                    .iter()
                    .map(|shape| types.of_form(*shape.form()));
                types.minus(
                    types.and(types.names_of(member), trusted),
                    types.union(excluded),
                )
            }
            _ => types.of_member(member),
        })
    }
}
