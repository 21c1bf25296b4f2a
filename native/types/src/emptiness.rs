//! Deciding emptiness. A question that comes up again while it is open is assumed to hold.

use crate::form::Form;
use crate::member::Members;
use crate::sieve::FEW;
use crate::{Member, Sealing, Ty, Types};

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Unknown,
    Inhabited,
    Empty,
    /// Empty if the open questions hold; with its place among the provisional members.
    Provisional(u32),
}

#[derive(Default)]
pub(crate) struct Proofs {
    /// By member.
    verdicts: Vec<Verdict>,
    provisional: Vec<u32>,
    /// The earliest provisional member that the innermost open question has relied on.
    relied_on: u32,
}

impl Proofs {
    fn get(&self, member: u32) -> Verdict {
        self.verdicts
            .get(member as usize)
            .copied()
            .unwrap_or(Verdict::Unknown)
    }

    fn set(&mut self, member: u32, verdict: Verdict) {
        if self.verdicts.len() <= member as usize {
            self.verdicts.resize(member as usize + 64, Verdict::Unknown);
        }
        self.verdicts[member as usize] = verdict;
    }

    fn settle_from(&mut self, mark: u32, verdict: Verdict) {
        for member in self.provisional.drain(mark as usize..) {
            self.verdicts[member as usize] = verdict;
        }
    }

    pub(crate) fn retract_all(&mut self) {
        self.settle_from(0, Verdict::Unknown);
    }
}

impl<'a> Types<'a> {
    pub fn is_empty(&self, ty: Ty) -> bool {
        self.is_empty_when(ty, Sealing::Open)
    }

    pub fn is_empty_when(&self, ty: Ty, sealing: Sealing) -> bool {
        self.members(ty)
            .iter()
            .all(|&member| self.is_member_empty(member, sealing))
    }

    pub fn is_subtype(&self, inner: Ty, outer: Ty) -> bool {
        self.type_within(inner, outer, 1)
            || self.record_within(inner, outer)
            || self.is_empty(self.minus(inner, outer))
    }

    pub fn is_equivalent(&self, left: Ty, right: Ty) -> bool {
        self.is_subtype(left, right) && self.is_subtype(right, left)
    }

    pub fn overlaps(&self, left: Ty, right: Ty) -> bool {
        match (left, right) {
            (Ty::TERM | Ty::DYNAMIC, other) | (other, Ty::TERM | Ty::DYNAMIC) => {
                !self.is_empty(other)
            }
            _ => self.large_unions_meet(left, right) || !self.is_empty(self.and(left, right)),
        }
    }

    /// One shared value is enough, where the whole intersection would have a member for each pair.
    fn large_unions_meet(&self, left: Ty, right: Ty) -> bool {
        let (Some(left), Some(right)) = (self.peek(left), self.peek(right)) else {
            return false;
        };
        let meet = |one, other| {
            let mut both = Members::new();
            self.push_both(&mut both, one, other);
            both.iter()
                .any(|&member| !self.is_member_empty(member, Sealing::Open))
        };
        let (few, many) = if left.len() < right.len() {
            (left, right)
        } else {
            (right, left)
        };
        few.len() * many.len() > FEW
            && few
                .iter()
                .any(|&one| self.near(many, one).any(|other| meet(one, other)))
    }

    /// The same type without its empty members.
    pub fn pruned(&self, ty: Ty) -> Ty {
        self.filter(ty, |member| !self.is_member_empty(member, Sealing::Open))
    }

    pub fn is_member_empty(&self, member: Member<'a>, sealing: Sealing) -> bool {
        if member.0.is_plainly_inhabited {
            return false;
        }
        let (proofs, id) = (&self.proofs[sealing as usize], member.0.id);
        let (mark, outer_reliance) = {
            let mut proofs = proofs.borrow_mut();
            match proofs.get(id) {
                Verdict::Unknown => {}
                Verdict::Provisional(place) => {
                    proofs.relied_on = proofs.relied_on.min(place);
                    return true;
                }
                known => return known == Verdict::Empty,
            }
            let mark = proofs.provisional.len() as u32;
            proofs.set(id, Verdict::Provisional(mark));
            proofs.provisional.push(id);
            (mark, std::mem::replace(&mut proofs.relied_on, mark))
        };
        let is_empty = self.nested(|| self.decide(member, sealing));
        let mut proofs = proofs.borrow_mut();
        let reliance = std::mem::replace(&mut proofs.relied_on, outer_reliance);
        if !is_empty {
            proofs.settle_from(mark, Verdict::Unknown);
            proofs.set(id, Verdict::Inhabited);
        } else if reliance == mark {
            proofs.settle_from(mark, Verdict::Empty);
        } else {
            proofs.relied_on = outer_reliance.min(reliance);
        }
        is_empty
    }

    /// Empty whatever becomes of the open questions. Only this may be a reason to find another type
    /// inhabited, since that verdict is never taken back.
    pub(crate) fn is_surely_empty(&self, ty: Ty) -> bool {
        let is_proved = |member: &Member<'a>| {
            self.proofs[Sealing::Open as usize]
                .borrow()
                .get(member.0.id)
                == Verdict::Empty
        };
        self.is_empty(ty) && self.members(ty).iter().all(is_proved)
    }

    fn decide(&self, member: Member<'a>, sealing: Sealing) -> bool {
        let mentions_names =
            member.has_names() || member.excluded().iter().any(|shape| shape.name().is_some());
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
        if !member
            .excluded()
            .iter()
            .any(|shape| *shape.form() == Form::Port)
        {
            return false;
        }
        let unnamed = self.of_member(self.retain_names(member, |_| false));
        Ty::KINDS
            .iter()
            .all(|&kind| self.is_empty_when(self.and(unnamed, kind), sealing))
    }
}
