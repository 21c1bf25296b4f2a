//! Arithmetic. The range of an integer result is not tracked.

use crate::call::{Call, Values};
use crate::infer::state::Inference;
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    fn operands_of_type(&mut self, call: Call<'_, 'a>, want: Ty) -> Option<Values<'a>> {
        let operands = self.values(call);
        operands
            .iter()
            .enumerate()
            .all(|(index, operand)| self.ask(operand, want, call.demand(index)))
            .then_some(operands)
    }

    pub(super) fn operation(&mut self, call: Call<'_, 'a>, operand: Ty, result: Ty) -> Ty {
        self.operands_of_type(call, operand)
            .map_or(Ty::DYNAMIC, |_| self.fitter().computed(result))
    }

    /// `base ** exponent` is a float if either is, or if the exponent is negative.
    pub(super) fn power(&self, call: Call<'_, 'a>, result: Ty) -> Option<Ty> {
        let (types, fitter) = (self.types, self.fitter());
        let (base, exponent) = (call.value(0)?.ty, call.value(1)?.ty);
        let surely_may_be =
            |ty, part| types.overlaps(types.filter(ty, |member| !member.is_dynamic()), part);
        let may_be_float = surely_may_be(base, Ty::FLOAT)
            || surely_may_be(exponent, types.or(Ty::FLOAT, types.range(i128::MIN, -1)));
        let is_float = [base, exponent]
            .iter()
            .any(|&ty| types.is_subtype(ty, Ty::FLOAT));
        (fitter.is_fully_strict() && may_be_float).then(|| {
            if is_float {
                Ty::FLOAT
            } else {
                types.or(result, Ty::FLOAT)
            }
        })
    }

    /// An integer where all operands are, and a float where one is.
    pub(super) fn arithmetic(&mut self, call: Call<'_, 'a>) -> Ty {
        let (types, fitter) = (self.types, self.fitter());
        let Some(operands) = self.operands_of_type(call, Ty::NUMBER) else {
            return Ty::DYNAMIC;
        };
        let (mut integers, mut floats) = (types.dynamic(Ty::INTEGER), Ty::NONE);
        for ty in operands.iter().map(|operand| fitter.exposed(operand.ty)) {
            if !types.overlaps(ty, Ty::INTEGER) {
                integers = Ty::NONE;
            }
            for member in types.members(types.pruned(types.and(ty, Ty::FLOAT))) {
                floats = types.or(
                    floats,
                    types.dynamic_if(member.is_dynamic() || member.has_names(), Ty::FLOAT),
                );
            }
        }
        fitter.computed(types.or(integers, floats))
    }
}
