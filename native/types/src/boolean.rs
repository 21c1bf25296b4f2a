//! Union, intersection and difference, on disjunctive normal forms.

use crate::budget::STEPS_TO_STORE;
use crate::form::{Flags, Shape};
use crate::member::Members;

use crate::{Member, Ty, Types};

/// Looking for members that others absorb is quadratic in the untagged ones.
const MAX_ABSORBING: usize = 24;

#[derive(Clone, Copy)]
enum Operation {
    Or,
    And,
    Minus,
}

impl<'a> Types<'a> {
    fn remembered(
        &self,
        operation: Operation,
        left: Ty,
        right: Ty,
        compute: impl FnOnce() -> Ty,
    ) -> Ty {
        let key = (operation as u8, left, right);
        if let Some(&known) = self.operations.borrow().get(&key) {
            return known;
        }
        self.spend(STEPS_TO_STORE / 4);
        let result = compute();
        self.operations.borrow_mut().insert(key, result);
        result
    }

    pub fn or(&self, left: Ty, right: Ty) -> Ty {
        match (left, right) {
            (Ty::NONE, only) | (only, Ty::NONE) => only,
            _ if left == right => left,
            _ => self.remembered(Operation::Or, left, right, || self.union([left, right])),
        }
    }

    /// A result that is one of the operands keeps that operand's alias.
    pub fn union(&self, types: impl IntoIterator<Item = Ty>) -> Ty {
        let mut operands: smallvec::SmallVec<[Ty; 8]> =
            types.into_iter().filter(|&ty| ty != Ty::NONE).collect();
        operands.sort_unstable();
        operands.dedup();
        match operands[..] {
            [] => return Ty::NONE,
            [only] => return only,
            _ => {}
        }
        let mut members = Members::new();
        for &operand in &operands {
            members.extend_from_slice(self.members(operand));
        }
        let result = self.simplified(members);
        self.preferring(result, &operands)
    }

    fn preferring(&self, result: Ty, operands: &[Ty]) -> Ty {
        let members = self.members(result);
        operands
            .iter()
            .copied()
            .find(|&operand| self.members(operand) == members)
            .unwrap_or(result)
    }

    pub fn of_members(&self, members: impl IntoIterator<Item = Member<'a>>) -> Ty {
        self.simplified(members.into_iter().collect())
    }

    fn simplified(&self, mut members: Members<'a>) -> Ty {
        self.spend(members.len());
        members.sort_unstable_by_key(|member| (member.0.tag, member.0.id));
        members.dedup();
        let mut index = 0;
        let untagged = members.partition_point(|member| member.0.tag == 0);
        let mut absorbing = if members.len() <= MAX_ABSORBING / 3 {
            members.len()
        } else {
            untagged
        };
        while absorbing <= MAX_ABSORBING && index < absorbing {
            let wide = members[index];
            let (mut position, old_index, old_absorbing) = (0, index, absorbing);
            members.retain(|member| {
                let keep =
                    *member == wide || !self.member_within(*member, wide) || links(*member, wide);
                index -= usize::from(!keep && position < old_index);
                absorbing -= usize::from(!keep && position < old_absorbing);
                position += 1;
                keep
            });
            index += 1;
        }
        self.of_sorted(&members)
    }

    pub fn and(&self, left: Ty, right: Ty) -> Ty {
        match (left, right) {
            (Ty::TERM, only) | (only, Ty::TERM) => only,
            (Ty::NONE, _) | (_, Ty::NONE) => Ty::NONE,
            _ if left == right => left,
            (Ty::DYNAMIC, other) | (other, Ty::DYNAMIC) if self.members(other).len() == 1 => {
                match self.members(other)[0] {
                    only if only.is_dynamic() => other,
                    only => self.twin(only),
                }
            }
            (Ty::DYNAMIC, other) | (other, Ty::DYNAMIC) => {
                self.remembered(Operation::And, left, right, || {
                    let marked = self
                        .members(other)
                        .iter()
                        .map(|&it| self.with_dynamic(it, true));
                    self.preferring(self.of_members(marked), &[left, right])
                })
            }
            _ if self.plainly_apart(left, right) => Ty::NONE,
            _ => self.remembered(Operation::And, left, right, || {
                let (mut few, mut many) = (self.members(left), self.members(right));
                if few.len() > many.len() {
                    std::mem::swap(&mut few, &mut many);
                }
                let mut out = Members::new();
                for &one in few {
                    if many.len() > 1
                        && !one.flags().has(Flags::VARIABLE | Flags::UNKNOWN)
                        && self.near(many, one).any(|other| other == one)
                    {
                        out.push(one);
                        continue;
                    }
                    for other in self.near(many, one) {
                        self.push_both(&mut out, one, other);
                    }
                }
                self.preferring(self.simplified(out), &[left, right])
            }),
        }
    }

    pub(crate) fn push_both(&self, out: &mut Members<'a>, one: Member<'a>, other: Member<'a>) {
        self.spend(1);
        self.push_member(
            out,
            one.is_dynamic() || other.is_dynamic(),
            included(one).chain(included(other)),
            one.excluded().iter().chain(other.excluded()).copied(),
        );
    }

    /// The dynamic flags of `right` play no part.
    pub fn minus(&self, left: Ty, right: Ty) -> Ty {
        match (left, right) {
            (_, Ty::NONE) => left,
            (Ty::NONE, _) | (_, Ty::TERM | Ty::DYNAMIC) => Ty::NONE,
            _ if left == right => Ty::NONE,
            _ => self.remembered(Operation::Minus, left, right, || {
                let removed = self.members(right);
                let pieces = self
                    .members(left)
                    .iter()
                    .flat_map(|&member| self.member_minus(member, removed));
                self.preferring(self.of_members(pieces), &[left])
            }),
        }
    }

    fn member_minus(&self, member: Member<'a>, removed: &'a [Member<'a>]) -> Members<'a> {
        let is_single =
            |other: &Member<'a>| other.excluded().is_empty() && included(*other).count() == 1;
        let (single, compound): (Members, Members) =
            self.near(removed, member).partition(is_single);
        let dynamic = member.is_dynamic();
        let mut pieces = Members::new();
        let excluded = member
            .excluded()
            .iter()
            .copied()
            .chain(single.into_iter().flat_map(included));
        self.push_member(&mut pieces, dynamic, included(member), excluded);
        for other in compound {
            for piece in std::mem::take(&mut pieces) {
                self.spend(1);
                if self.members_apart(piece, other) {
                    pieces.push(piece);
                    continue;
                }
                let excluded = || piece.excluded().iter().copied();
                // All pieces but the first keep to `other`'s kind, so that members of other kinds leave them whole.
                let kind = other.shapes().first().copied();
                for shape in included(other) {
                    let within = kind.filter(|&kind| kind != shape);
                    self.push_member(
                        &mut pieces,
                        dynamic,
                        included(piece).chain(within),
                        excluded().chain([shape]),
                    );
                }
                for &shape in other.excluded() {
                    self.push_member(
                        &mut pieces,
                        dynamic,
                        included(piece).chain(kind).chain([shape]),
                        excluded(),
                    );
                }
            }
            pieces = self.members(self.of_members(pieces)).into();
        }
        pieces
    }

    /// Where `ty` is dynamic, so is the complement.
    pub fn complement(&self, ty: Ty) -> Ty {
        let (unknown, known): (Members, Members) = self
            .members(ty)
            .iter()
            .copied()
            .partition(|member| member.is_dynamic());
        let maybe = self.minus(self.of_sorted(&unknown), self.of_sorted(&known));
        self.or(self.minus(Ty::TERM, ty), maybe)
    }

    /// An unknown part of `ty`.
    pub fn dynamic(&self, ty: Ty) -> Ty {
        self.and(Ty::DYNAMIC, ty)
    }

    pub fn dynamic_if(&self, condition: bool, ty: Ty) -> Ty {
        if condition { self.dynamic(ty) } else { ty }
    }

    pub fn filter(&self, ty: Ty, mut keep: impl FnMut(Member<'a>) -> bool) -> Ty {
        let members = self.members(ty);
        let Some(first_gone) = members.iter().position(|&member| !keep(member)) else {
            return ty;
        };
        let mut kept = Members::from_slice(&members[..first_gone]);
        kept.extend(
            members[first_gone + 1..]
                .iter()
                .copied()
                .filter(|&member| keep(member)),
        );
        self.of_sorted(&kept)
    }

    /// The union of what `change` makes of each member.
    pub fn flat_map(&self, ty: Ty, change: impl FnMut(Member<'a>) -> Ty) -> Ty {
        let result = self.union(self.members(ty).iter().copied().map(change));
        self.preferring(result, &[ty])
    }
}

fn included<'a>(member: Member<'a>) -> impl Iterator<Item = Shape<'a>> {
    member.shapes().iter().chain(member.name_shapes()).copied()
}

/// In `pid(a) | pid()` the first member adds no value, but inference learns `a` from it.
fn links(member: Member<'_>, wide: Member<'_>) -> bool {
    wide.form().is_some()
        && member.flags().has(Flags::VARIABLE | Flags::UNKNOWN)
        && !member.flags().has(Flags::PATH)
        && !wide.has_names()
        && member.names().any(|name| !name.args.is_empty())
}
