//! A member of a union: an intersection of shapes and of their complements.

use crate::budget::STEPS_TO_STORE;
use crate::form::{Flags, Form, Name, Shape};
use crate::{Node, Ty, Types};
use smallvec::SmallVec;
use std::cell::Cell;
use ustr::Ustr;

#[derive(Clone, Copy, Debug)]
pub struct Member<'a>(pub(crate) &'a MemberData<'a>);

#[derive(Debug)]
pub(crate) struct MemberData<'a> {
    pub id: u32,
    pub tag: u64,
    pub is_plainly_inhabited: bool,
    key: MemberKey<'a>,
    flags: Flags,
    /// The type of this member alone, once it has been asked for.
    ty: Cell<Option<Ty>>,
    /// The same member with the other dynamic flag, likewise.
    twin: Cell<Option<Ty>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MemberKey<'a> {
    dynamic: bool,
    shapes: &'a [Shape<'a>],
    names: &'a [Shape<'a>],
    excluded: &'a [Shape<'a>],
}

identified_by_id!(Member);

pub(crate) type Shapes<'a> = SmallVec<[Shape<'a>; 4]>;
pub(crate) type Members<'a> = SmallVec<[Member<'a>; 8]>;

impl<'a> Member<'a> {
    pub fn is_dynamic(self) -> bool {
        self.0.key.dynamic
    }

    /// The shapes that its values have, names aside. They are all of one kind.
    pub fn shapes(self) -> &'a [Shape<'a>] {
        self.0.key.shapes
    }

    /// The shapes and names that its values do not have.
    pub fn excluded(self) -> &'a [Shape<'a>] {
        self.0.key.excluded
    }

    pub(crate) fn name_shapes(self) -> &'a [Shape<'a>] {
        self.0.key.names
    }

    pub fn names(self) -> impl Iterator<Item = Name<'a>> + Clone + 'a {
        self.0.key.names.iter().filter_map(|shape| shape.name())
    }

    pub fn has_names(self) -> bool {
        !self.0.key.names.is_empty()
    }

    pub fn is_map(self) -> bool {
        matches!(self.form(), Some(Form::Map(_)))
    }

    pub fn is_cons(self) -> bool {
        matches!(self.form(), Some(Form::Cons(_)))
    }

    /// Empty or not.
    pub fn is_list(self) -> bool {
        matches!(self.form(), Some(Form::Nil | Form::Cons(_)))
    }

    /// Its first shape, which gives its kind; `None` if it may be of any kind.
    pub fn form(self) -> Option<&'a Form<'a>> {
        self.shapes().first().map(|shape| shape.form())
    }

    pub fn atom(self) -> Option<Ustr> {
        match self.form() {
            Some(&Form::Atom(atom)) => Some(atom),
            _ => None,
        }
    }

    pub fn flags(self) -> Flags {
        self.0.flags
    }

    /// Members whose tags differ are disjoint.
    pub fn tag(self) -> Option<u64> {
        Some(self.0.tag).filter(|&tag| tag != 0)
    }
}

impl<'a> Types<'a> {
    /// The three lists must be sorted and simplified.
    pub(crate) fn member(
        &self,
        dynamic: bool,
        shapes: &[Shape<'a>],
        names: &[Shape<'a>],
        excluded: &[Shape<'a>],
    ) -> Member<'a> {
        if let ([shape], [], []) | ([], [shape], []) = (shapes, names, excluded) {
            let known = &shape.0.members[usize::from(dynamic)];
            if let Some(id) = known.get() {
                return self.members_by_id.borrow()[id as usize];
            }
            let member = self.add_member(dynamic, shapes, names, excluded);
            known.set(Some(member.0.id));
            return member;
        }
        let members = self.members.borrow();
        let members_for_lookup: &rustc_hash::FxHashMap<MemberKey<'_>, Member<'a>> = &members;
        if let Some(&member) = members_for_lookup.get(&MemberKey {
            dynamic,
            shapes,
            names,
            excluded,
        }) {
            return member;
        }
        drop(members);
        let member = self.add_member(dynamic, shapes, names, excluded);
        self.members.borrow_mut().insert(member.0.key, member);
        member
    }

    fn add_member(
        &self,
        dynamic: bool,
        shapes: &[Shape<'a>],
        names: &[Shape<'a>],
        excluded: &[Shape<'a>],
    ) -> Member<'a> {
        self.spend(STEPS_TO_STORE);
        let is_plainly_inhabited =
            names.is_empty() && excluded.is_empty() && self.have_a_value(shapes);
        let id = self.members_by_id.borrow().len() as u32;
        let key = MemberKey {
            dynamic,
            shapes: self.slice(shapes),
            names: self.slice(names),
            excluded: self.slice(excluded),
        };
        let flags = [shapes, names, excluded]
            .into_iter()
            .flatten()
            .fold(Flags::NONE, |all, shape| all | shape.0.flags);
        let tag = shapes.iter().map(|shape| shape.0.tag).max().unwrap_or(0);
        let member = Member(self.arena.alloc(MemberData {
            id,
            tag,
            is_plainly_inhabited,
            key,
            flags,
            ty: Cell::new(None),
            twin: Cell::new(None),
        }));
        self.members_by_id.borrow_mut().push(member);
        member
    }

    /// Whether the shapes are seen to share a value, without unfolding or proving anything.
    fn have_a_value(&self, shapes: &[Shape<'a>]) -> bool {
        let has_value = |ty: Ty| {
            let first = self.peek(ty).and_then(<[_]>::first);
            first.is_some_and(|member| member.0.is_plainly_inhabited)
        };
        match shapes.first().map(|shape| shape.form()) {
            Some(Form::Tuple(parts) | Form::Cons(parts)) => {
                shapes.len() == 1 && parts.iter().copied().all(has_value)
            }
            Some(Form::Map(record)) => {
                shapes.len() == 1
                    && record
                        .fields
                        .iter()
                        .all(|field| !field.required || has_value(field.value))
            }
            Some(Form::Bits { .. }) => shapes.len() == 1,
            _ => true,
        }
    }

    pub fn of_member(&self, member: Member<'a>) -> Ty {
        let ty = member
            .0
            .ty
            .get()
            .unwrap_or_else(|| self.add(Node::Members(self.slice(&[member]))));
        member.0.ty.set(Some(ty));
        ty
    }

    pub fn with_dynamic(&self, member: Member<'a>, dynamic: bool) -> Member<'a> {
        if member.is_dynamic() == dynamic {
            return member;
        }
        self.members(self.twin(member))[0]
    }

    pub(crate) fn twin(&self, member: Member<'a>) -> Ty {
        let other = || {
            self.member(
                !member.is_dynamic(),
                member.shapes(),
                member.name_shapes(),
                member.excluded(),
            )
        };
        let twin = member
            .0
            .twin
            .get()
            .unwrap_or_else(|| self.of_member(other()));
        member.0.twin.set(Some(twin));
        twin
    }

    /// The member with only the names that `keep` accepts.
    pub fn retain_names(
        &self,
        member: Member<'a>,
        mut keep: impl FnMut(Name<'a>) -> bool,
    ) -> Member<'a> {
        let names: Shapes = member
            .name_shapes()
            .iter()
            .copied()
            .filter(|shape| shape.name().is_some_and(&mut keep))
            .collect();
        self.member(
            member.is_dynamic(),
            member.shapes(),
            &names,
            member.excluded(),
        )
    }

    /// The member's names and its dynamic flag, with nothing known about its shape.
    pub fn names_of(&self, member: Member<'a>) -> Ty {
        self.of_member(self.member(member.is_dynamic(), &[], member.name_shapes(), &[]))
    }

    /// Adds the intersection to `out`, as several members if a range is cut, unless it is plainly empty.
    pub(crate) fn push_member(
        &self,
        out: &mut Members<'a>,
        dynamic: bool,
        included: impl IntoIterator<Item = Shape<'a>>,
        excluded: impl IntoIterator<Item = Shape<'a>>,
    ) {
        let (mut shapes, mut names) = (Shapes::new(), Shapes::new());
        for shape in included {
            if shape.name().is_some() {
                names.push(shape);
            } else if !self.narrow_shapes(&mut shapes, shape) {
                return;
            }
        }
        let mut kept = Shapes::new();
        for other in excluded {
            self.spend(1);
            if names.contains(&other) || shapes.iter().any(|&shape| self.shape_within(shape, other))
            {
                return;
            }
            if !shapes.iter().any(|&shape| self.shapes_apart(shape, other)) {
                kept.push(other);
            }
        }
        for list in [&mut shapes, &mut names, &mut kept] {
            list.sort_unstable_by_key(|shape| shape.0.id);
            list.dedup();
        }
        match shapes.first().map(|shape| shape.form()) {
            Some(&Form::Range(low, high)) if !kept.is_empty() => {
                let (excluded_names, holes): (Shapes, Shapes) = kept
                    .iter()
                    .copied()
                    .partition(|shape| shape.name().is_some());
                for (low, high) in crate::kinds::ranges::cut(low, high, &holes) {
                    out.push(self.member(
                        dynamic,
                        &[self.shape(Form::Range(low, high))],
                        &names,
                        &excluded_names,
                    ));
                }
            }
            _ => out.push(self.member(dynamic, &shapes, &names, &kept)),
        }
    }

    /// Intersects `shapes` with `new`; false if nothing is left.
    fn narrow_shapes(&self, shapes: &mut Shapes<'a>, new: Shape<'a>) -> bool {
        if shapes.iter().any(|&old| self.shapes_apart(old, new)) {
            return false;
        }
        if let (Some(&Form::Range(a, b)), &Form::Range(c, d)) =
            (shapes.first().map(|old| old.form()), new.form())
        {
            shapes[0] = self.shape(Form::Range(a.max(c), b.min(d)));
        } else if !shapes.iter().any(|&old| self.shape_within(old, new)) {
            shapes.retain(|old| !self.shape_within(new, *old));
            shapes.push(new);
        }
        true
    }
}
