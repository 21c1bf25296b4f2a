//! A list that fits only while it is empty, since none of its elements can. Plain code only: strict
//! code is held to each element already.

use super::judge::Judge;
use melix_modules::Head;
use melix_types::{Form, Member, Ty};

impl<'a> Judge<'_, '_, 'a> {
    /// The elements that `have` holds and those that `want` takes, if they share no value.
    pub(super) fn wrong_elements(&self, have: Ty, want: Ty) -> Option<(Ty, Ty)> {
        let types = self.types;
        let is_list =
            |member: &Member<'a>| matches!(member.form(), Some(Form::Nil | Form::Cons(_)));
        if have == want || self.mode.needs_every_value() || !types.members(have).iter().all(is_list)
        {
            return None;
        }
        let held = self.fitter.guessed(types.elements(have));
        if held == Ty::DYNAMIC || types.is_empty(held) {
            return None;
        }
        let taken = types.union(
            types
                .members(self.fitter.erased(want))
                .iter()
                .map(|&member| self.elements_taken(member)),
        );

        (taken != Ty::NONE && !types.overlaps(held, taken) && !self.may_be_called(held, taken))
            .then_some((held, taken))
    }

    fn elements_taken(&self, member: Member<'a>) -> Ty {
        let types = self.types;
        match member.form() {
            Some(Form::Cons(_)) => types.elements(types.of_member(member)),
            Some(_) => Ty::NONE,
            None => self
                .scope
                .names(member)
                .fold(Ty::TERM, |all, name| match name {
                    (Head::Elements, &[elements]) => types.and(all, elements),
                    _ => all,
                }),
        }
    }
}
