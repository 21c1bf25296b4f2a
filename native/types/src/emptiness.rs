//! Deciding emptiness. A question that comes up again while it is open is assumed to hold.

use crate::form::Form;
use crate::{Member, Sealing, Ty, Types};

#[derive(Default)]
pub(crate) struct Proofs {
    /// By member.
    is_empty: Vec<Option<bool>>,
    /// The members that count as empty only if the open questions hold.
    provisional: Vec<u32>,
}

impl Proofs {
    fn set(&mut self, member: u32, verdict: bool) {
        if self.is_empty.len() <= member as usize {
            self.is_empty.resize(member as usize + 64, None);
        }
        self.is_empty[member as usize] = Some(verdict);
    }

    pub(crate) fn retract_to(&mut self, mark: usize) {
        for member in self.provisional.drain(mark..) {
            self.is_empty[member as usize] = None;
        }
    }
}

impl<'a> Types<'a> {
    pub fn is_empty(&self, ty: Ty) -> bool {
        self.is_empty_when(ty, Sealing::Open)
    }

    pub fn is_empty_when(&self, ty: Ty, sealing: Sealing) -> bool {
        self.members(ty).iter().all(|&member| self.is_member_empty(member, sealing))
    }

    pub fn is_subtype(&self, inner: Ty, outer: Ty) -> bool {
        self.is_empty(self.minus(inner, outer))
    }

    pub fn is_equivalent(&self, left: Ty, right: Ty) -> bool {
        self.is_subtype(left, right) && self.is_subtype(right, left)
    }

    pub fn overlaps(&self, left: Ty, right: Ty) -> bool {
        !self.is_empty(self.and(left, right))
    }

    /// The same type without its empty members.
    pub fn pruned(&self, ty: Ty) -> Ty {
        self.filter(ty, |member| !self.is_member_empty(member, Sealing::Open))
    }

    pub fn is_member_empty(&self, member: Member<'a>, sealing: Sealing) -> bool {
        let (proofs, id) = (&self.proofs[sealing as usize], member.0.id);
        let mark = {
            let mut proofs = proofs.borrow_mut();
            if let Some(&Some(known)) = proofs.is_empty.get(id as usize) {
                return known;
            }
            proofs.set(id, true);
            proofs.provisional.push(id);
            proofs.provisional.len() - 1
        };
        let verdict = self.nested(|| self.decide(member, sealing));
        let mut proofs = proofs.borrow_mut();
        if !verdict {
            proofs.retract_to(mark);
            proofs.set(id, false);
        } else if mark == 0 {
            proofs.provisional.clear();
        }
        verdict
    }

    fn decide(&self, member: Member<'a>, sealing: Sealing) -> bool {
        let mentions_names = member.has_names() || member.excluded().iter().any(|shape| shape.name().is_some());
        if mentions_names && self.theory.refutes(self, member, sealing) {
            return true;
        }
        match member.form() {
            None => self.excludes_every_kind(member, sealing),
            Some(Form::Tuple(_) | Form::Cons(_)) => self.is_product_empty(member, sealing),
            Some(Form::Map(_)) => self.is_map_empty(member, sealing),
            Some(Form::Arrow(_)) => self.is_arrow_empty(member),
            Some(Form::Bits { .. }) => self.first_size(member).is_none(),
            // Building the member took out what was excluded, or else infinitely many values are left.
            Some(_) => false,
        }
    }

    fn excludes_every_kind(&self, member: Member<'a>, sealing: Sealing) -> bool {
        if !member.excluded().iter().any(|shape| *shape.form() == Form::Port) {
            return false;
        }
        let unnamed = self.of_member(self.retain_names(member, |_| false));
        Ty::KINDS.iter().all(|&kind| self.is_empty_when(self.and(unnamed, kind), sealing))
    }
}
