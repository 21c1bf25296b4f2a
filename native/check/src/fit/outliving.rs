//! Which of a call's unknowns outlast the call.

use super::fitter::Fitter;
use melix_modules::Head;
use melix_types::{Flags, Form, Member, Ty};
use rustc_hash::FxHashSet;

impl<'a> Fitter<'_, 'a> {
    /// The unknown for a variable of a call. Where the result holds on to the variable's exact type,
    /// later uses may still ask for a wider one.
    pub(super) fn unknown_for(self, variable: u32, result: Ty) -> Ty {
        let Some(holder) = self.invariant_holder(variable, result) else {
            return self.fresh_unknown(false);
        };
        let ty = self.fresh_unknown(self.mode.tracks_modules());
        self.each_unknown(ty, |unknown| {
            self.solver
                .update(unknown, |bounds| match self.mode.tracks_modules() {
                    true => bounds.is_state = holder == Head::Runs,
                    false => bounds.lower = Ty::DYNAMIC,
                })
        });
        ty
    }

    /// The outermost name in `ty` around an invariant use of the variable.
    fn invariant_holder(self, variable: u32, ty: Ty) -> Option<Head> {
        let (types, scope) = (self.types, self.scope);
        let (mut seen, mut pending) = (FxHashSet::default(), vec![(ty, None)]);
        while let Some((ty, outer)) = pending.pop() {
            let members = if types.flags(ty).has(Flags::VARIABLE) {
                types.members(ty)
            } else {
                &[]
            };
            for &member in members.iter().filter(|&&member| seen.insert(member)) {
                member.shapes().iter().for_each(|shape| {
                    shape
                        .form()
                        .each_child(|child| pending.push((child, outer)))
                });
                for (head, args) in scope.names(member) {
                    for (index, &arg) in args.iter().enumerate() {
                        let mut is_used = false;
                        if scope.is_covariant(head, args.len(), index) || head == Head::Package {
                            pending.push((arg, outer.or(Some(head))));
                        } else {
                            types.each_name(arg, Flags::VARIABLE, &mut |inner| {
                                is_used |= inner.head == variable
                            });
                        }
                        if is_used {
                            return outer.or(Some(head));
                        }
                    }
                }
            }
        }
        None
    }

    /// A process's state may grow from a literal into anything, but one that starts as any integer,
    /// say, stays a number.
    pub(super) fn changes_kind(self, state: Ty, new: Ty) -> bool {
        let types = self.types;
        let is_general = |member: &Member<'a>| {
            !member.is_dynamic()
                && member.tag().is_none()
                && !matches!(member.form(), None | Some(Form::Bits { unit: 0, .. }))
        };
        let kinds = [Ty::NUMBER, Ty::LIST]
            .into_iter()
            .chain(Ty::KINDS)
            .filter(|&kind| types.overlaps(state, kind));
        types.members(state).iter().any(is_general) && !types.overlaps(types.union(kinds), new)
    }
}
