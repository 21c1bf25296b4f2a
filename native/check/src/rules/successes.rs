//! A result that fits only when it is a failure, since no `{:ok, value}` of it can. Plain code only:
//! strict code is held to each alternative already.

use super::judge::Judge;
use melix_types::Ty;

impl Judge<'_, '_, '_> {
    /// The successes of `have`, if `want` takes others and none of these.
    pub(super) fn wrong_success(&self, have: Ty, want: Ty) -> Option<Ty> {
        let types = self.types;
        if have == want
            || self.mode.needs_every_value()
            || types.members(have).len() < 2
            || types.members(want).len() < 2
        {
            return None;
        }
        let success = types.tuple(&[types.atom("ok".into()), Ty::TERM]);
        let (given, want) = (
            types.and(self.fitter.guessed(have), success),
            self.fitter.erased(want),
        );
        (!types.is_empty(given) && types.overlaps(want, success) && !types.overlaps(given, want))
            .then_some(given)
    }
}
