//! Which alternatives of a declared result every caller is expected to be ready for.

use crate::infer::state::Inference;
use crate::outcomes::{is_error, is_success, is_tagged};
use melix_modules::Signature;
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    pub(super) fn is_for_every_caller(
        &self,
        alternative: Ty,
        signature: Signature<'a>,
        result: Ty,
    ) -> bool {
        let types = self.types;
        // Specs list it for any process that they start, and few ever give it.
        if types
            .as_atom(alternative)
            .is_some_and(|atom| atom == "ignore")
        {
            return false;
        }
        // A protocol lists what any of its implementations may give.
        if self
            .scope
            .interface(signature.module)
            .is_some_and(|module| module.is_protocol)
        {
            return false;
        }
        if !is_error(types, alternative) && self.is_chosen_by_request(alternative, result) {
            return false;
        }
        // A library's `value | {:error, reason}` fails only for arguments that make no sense.
        if self.scope.is_dependency(signature.module) {
            return is_tagged(types, alternative)
                && types
                    .members(result)
                    .iter()
                    .any(|&member| is_success(types, types.of_member(member)));
        }
        !self.mirrors_an_argument(alternative, signature)
    }

    /// What a success holds and which struct a library gives, the options decide. And a union of all
    /// kinds of data, such as JSON's, says only that there is some value.
    fn is_chosen_by_request(&self, alternative: Ty, result: Ty) -> bool {
        let types = self.types;
        let success = types.tuple(&[self.atom("ok"), Ty::TERM]);
        let is_wrapped = types.is_subtype(alternative, success);
        let unwrapped = |ty| match is_wrapped {
            true => types.tuple_column(types.and(ty, success), 2, 1),
            false => ty,
        };
        let (held, all) = (unwrapped(alternative), unwrapped(result));
        let is_bare_data =
            || held != all && !types.overlaps(held, types.union([Ty::ATOM, Ty::TUPLE, Ty::MAP]));
        let is_any_data = || {
            [Ty::BOOLEAN, Ty::NUMBER, Ty::BINARY]
                .iter()
                .all(|&kind| types.overlaps(all, kind))
        };
        let inner = types.or(alternative, types.tuple_column(alternative, 2, 1));
        let mut structs = types
            .members(inner)
            .iter()
            .filter_map(|&member| self.fitter().struct_name(member));

        is_wrapped && (types.is_subtype(held, Ty::NIL) || is_bare_data())
            || types.is_subtype(held, Ty::BOOLEAN) && is_any_data()
            || structs.any(|name| self.scope.is_dependency(name))
    }

    /// A struct or an atom that the function also takes most often comes out only where it went in.
    /// A `nil` also says that nothing was found, unless the whole result is of an argument's type.
    fn mirrors_an_argument(&self, alternative: Ty, signature: Signature<'a>) -> bool {
        let types = self.types;
        let takes_it = |&param: &Ty| {
            param != Ty::DYNAMIC
                && !types.is_subtype(Ty::ATOM, param)
                && types.is_subtype(alternative, param)
        };
        if types.is_subtype(alternative, Ty::NIL) {
            return signature
                .arrows
                .iter()
                .any(|arrow| arrow.params.contains(&arrow.result));
        }
        !types.overlaps(alternative, Ty::TUPLE)
            && !is_error(types, alternative)
            && signature
                .arrows
                .iter()
                .any(|arrow| arrow.params.iter().any(takes_it))
    }
}
