//! Cheap tests that keep types small. They unfold nothing, and "no" only means "not plainly so".

use crate::form::{Field, Form, Record, Shape};
use crate::kinds::bits;
use crate::member::Members;
use crate::sieve::{FEW, Sieve};
use crate::{Member, Ty, Types};

const DEPTH: u32 = 3;

fn tags_differ(left: u64, right: u64) -> bool {
    left != 0 && right != 0 && left != right
}

/// The untagged members, and those that may share values with one of this tag.
fn by_tag<'a>(members: &'a [Member<'a>], tag: u64) -> [&'a [Member<'a>]; 2] {
    if tag == 0 {
        return [members, &[]];
    }
    let (untagged, rest) = members.split_at(members.partition_point(|member| member.0.tag == 0));
    let rest = &rest[rest.partition_point(|member| member.0.tag < tag)..];
    [
        untagged,
        &rest[..rest.partition_point(|member| member.0.tag == tag)],
    ]
}

impl<'a> Types<'a> {
    /// The members of `ty` that may share values with `member`.
    pub fn members_near(
        &self,
        ty: Ty,
        member: Member<'a>,
    ) -> impl Iterator<Item = Member<'a>> + use<'a> {
        self.near(self.members(ty), member)
    }

    /// The members of `ty` that have `member`'s tag or none, however they differ from it inside.
    pub fn members_alike(
        &self,
        ty: Ty,
        member: Member<'a>,
    ) -> impl Iterator<Item = Member<'a>> + use<'a> {
        by_tag(self.members(ty), member.0.tag)
            .into_iter()
            .flatten()
            .copied()
    }

    /// `members` are those of a type.
    #[inline]
    pub(crate) fn near(
        &self,
        members: &'a [Member<'a>],
        member: Member<'a>,
    ) -> impl Iterator<Item = Member<'a>> + use<'a> {
        let has_places = || matches!(member.form(), Some(Form::Tuple(_) | Form::Map(_)));
        let [untagged, alike] = match by_tag(members, member.0.tag) {
            [untagged, alike] if untagged.len() + alike.len() > FEW && has_places() => self
                .sieved(members, member)
                .map_or([untagged, alike], |found| [found, &[]]),
            few => few,
        };
        untagged.iter().chain(alike).copied()
    }

    /// `None` for a union that has been asked about too seldom to repay an index.
    fn sieved(&self, members: &'a [Member<'a>], member: Member<'a>) -> Option<&'a [Member<'a>]> {
        let key = (members.as_ptr(), member);
        if let Some(known) = self.sieved.borrow().get(&key) {
            return Some(known);
        }
        let mut sieves = self.sieves.borrow_mut();
        let (asked, sieve) = sieves.entry(key.0).or_default();
        *asked += 1;
        if *asked <= FEW {
            return None;
        }
        let index = || {
            let mut sieve = Sieve::default();
            for (position, &member) in members.iter().enumerate() {
                sieve.insert(self, member, position);
            }
            sieve
        };
        let positions = sieve.get_or_insert_with(index).near(self, member);
        let found = match positions.len() == members.len() {
            true => members,
            false => self.slice(&Members::from_iter(positions.iter().map(|&at| members[at]))),
        };
        self.sieved.borrow_mut().insert(key, found);
        Some(found)
    }

    /// Singletons, tuples that start with one, and structs have tags.
    pub(crate) fn tag(&self, id: u32, form: &Form<'a>) -> u64 {
        let of_singleton = |ty: Ty, kind: u64| match self.node(ty) {
            crate::Node::Members([only]) if only.0.tag != 0 && only.0.tag >> 32 == 0 => {
                kind << 32 | only.0.tag
            }
            _ => 0,
        };
        match *form {
            Form::Atom(_) => u64::from(id) + 1,
            Form::Range(low, high) if low == high => u64::from(id) + 1,
            Form::Tuple(elements @ [first, ..]) => of_singleton(*first, elements.len() as u64 + 1),
            Form::Map(record) => match record.field(Ty::STRUCT_KEY) {
                Some(field) if field.required => of_singleton(field.value, 1),
                _ => 0,
            },
            _ => 0,
        }
    }

    pub(crate) fn shapes_apart(&self, left: Shape<'a>, right: Shape<'a>) -> bool {
        self.forms_apart(left, right, DEPTH)
    }

    pub(crate) fn shape_within(&self, inner: Shape<'a>, outer: Shape<'a>) -> bool {
        self.form_within(inner, outer, DEPTH)
    }

    /// For two single members, this costs less than to remember their intersection.
    pub(crate) fn plainly_apart(&self, left: Ty, right: Ty) -> bool {
        matches!((self.peek(left), self.peek(right)), (Some(&[one]), Some(&[other])) if self.members_apart(one, other))
    }

    pub(crate) fn members_apart(&self, left: Member<'a>, right: Member<'a>) -> bool {
        self.apart_at(left, right, DEPTH)
    }

    pub(crate) fn member_within(&self, inner: Member<'a>, outer: Member<'a>) -> bool {
        self.within_at(inner, outer, DEPTH)
    }

    fn apart_at(&self, left: Member<'a>, right: Member<'a>, depth: u32) -> bool {
        left.shapes().iter().any(|&one| {
            right
                .shapes()
                .iter()
                .any(|&other| self.forms_apart(one, other, depth))
        })
    }

    /// A static member is not within a dynamic one: their union must remember the static part.
    fn within_at(&self, inner: Member<'a>, outer: Member<'a>, depth: u32) -> bool {
        let has = |wanted: &Shape<'a>| {
            inner
                .shapes()
                .iter()
                .any(|&shape| self.form_within(shape, *wanted, depth))
        };
        let lacks = |unwanted: &Shape<'a>| {
            inner.excluded().contains(unwanted)
                || inner
                    .shapes()
                    .iter()
                    .any(|&shape| self.forms_apart(shape, *unwanted, depth))
        };
        inner == outer
            || !tags_differ(inner.0.tag, outer.0.tag)
                && (inner.is_dynamic() || !outer.is_dynamic())
                && outer.shapes().iter().all(has)
                && outer
                    .name_shapes()
                    .iter()
                    .all(|name| inner.name_shapes().contains(name))
                && outer.excluded().iter().all(lacks)
    }

    #[inline]
    fn types_apart(&self, left: Ty, right: Ty, depth: u32) -> bool {
        (left != right || left == Ty::NONE) && self.unions_apart(left, right, depth)
    }

    fn unions_apart(&self, left: Ty, right: Ty, depth: u32) -> bool {
        let (Some(left), Some(right), 1..) = (self.peek(left), self.peek(right), depth) else {
            return false;
        };
        let (few, many) = if left.len() < right.len() {
            (left, right)
        } else {
            (right, left)
        };
        if let ([one], [other]) = (few, many) {
            return self.apart_at(*one, *other, depth - 1);
        }
        few.iter().all(|&one| {
            self.near(many, one).all(|other| {
                self.spend(1);
                self.apart_at(one, other, depth - 1)
            })
        })
    }

    pub(crate) fn type_within(&self, inner: Ty, outer: Ty, depth: u32) -> bool {
        if inner == outer || outer == Ty::TERM {
            return true;
        }
        let (Some(inner), Some(outer), 1..) = (self.peek(inner), self.peek(outer), depth) else {
            return false;
        };
        if let ([one], [other]) = (inner, outer) {
            return self.within_at(*one, *other, depth - 1);
        }
        inner.iter().all(|&one| {
            self.near(outer, one).any(|other| {
                self.spend(1);
                self.within_at(one, other, depth - 1)
            })
        })
    }

    /// Whether `inner` is plainly a state of the one record `outer`, as an updated struct is of its type.
    pub(crate) fn record_within(&self, inner: Ty, outer: Ty) -> bool {
        let (Some(&[inner]), Some(&[outer])) = (self.peek(inner), self.peek(outer)) else {
            return false;
        };
        let (Some(Form::Map(own)), Some(Form::Map(wanted))) = (inner.form(), outer.form()) else {
            return false;
        };
        let is_within = |(own, wanted): (&Field, &Field)| {
            own == wanted
                || own.key == wanted.key
                    && own.required >= wanted.required
                    && self.type_within(own.value, wanted.value, DEPTH)
        };
        self.spend(own.fields.len() / 8);
        outer.shapes().len() == 1
            && !outer.has_names()
            && outer.excluded().is_empty()
            && own.domains == wanted.domains
            && own.fields.len() == wanted.fields.len()
            && own.fields.iter().zip(wanted.fields).all(is_within)
    }

    fn forms_apart(&self, left: Shape<'a>, right: Shape<'a>, depth: u32) -> bool {
        if tags_differ(left.0.tag, right.0.tag) {
            return true;
        }
        match (*left.form(), *right.form()) {
            (Form::Name(_), _) | (_, Form::Name(_)) => false,
            (Form::Range(a, b), Form::Range(c, d)) => b < c || d < a,
            (Form::Bits { base: a, unit: m }, Form::Bits { base: b, unit: n }) => {
                bits::apart((a, m), (b, n))
            }
            (Form::Tuple(a), Form::Tuple(b)) | (Form::Cons(a), Form::Cons(b)) => {
                a.len() != b.len()
                    || a.iter()
                        .zip(b)
                        .any(|(&a, &b)| self.types_apart(a, b, depth))
            }
            (Form::Map(a), Form::Map(b)) => self.records_apart(a, b, depth),
            (Form::Arrow(a), Form::Arrow(b)) => a.params.len() != b.params.len(),
            (Form::Atom(_) | Form::AnyAtom, Form::Atom(_) | Form::AnyAtom)
            | (Form::Tuple(_) | Form::AnyTuple, Form::Tuple(_) | Form::AnyTuple)
            | (Form::Arrow(_) | Form::AnyFun, Form::Arrow(_) | Form::AnyFun) => false,
            _ => left != right,
        }
    }

    fn records_apart(&self, left: Record<'a>, right: Record<'a>, depth: u32) -> bool {
        let pairs = || left.fields.iter().zip(right.fields);
        if left.fields.len() != right.fields.len() || pairs().any(|(a, b)| a.key != b.key) {
            return self.lacks_field_of(left, right, depth)
                || self.lacks_field_of(right, left, depth);
        }
        // Two states of one struct, which mostly have the same values too.
        self.spend(left.fields.len() / 8);
        pairs()
            .any(|(a, b)| (a.required || b.required) && self.types_apart(a.value, b.value, depth))
    }

    fn lacks_field_of(&self, record: Record<'a>, other: Record<'a>, depth: u32) -> bool {
        self.spend(other.fields.len() / 8);
        other
            .fields
            .iter()
            .filter(|field| field.required)
            .any(|wanted| match record.field(wanted.key) {
                Some(field) => self.types_apart(field.value, wanted.value, depth),
                None => record.domains.is_empty(),
            })
    }

    fn form_within(&self, inner: Shape<'a>, outer: Shape<'a>, depth: u32) -> bool {
        match (*inner.form(), *outer.form()) {
            _ if inner == outer => true,
            (Form::Atom(_), Form::AnyAtom)
            | (Form::Tuple(_), Form::AnyTuple)
            | (Form::Arrow(_), Form::AnyFun) => true,
            (Form::Range(a, b), Form::Range(c, d)) => c <= a && b <= d,
            (Form::Bits { base: a, unit: m }, Form::Bits { base: b, unit: n }) => {
                bits::within((a, m), (b, n))
            }
            (Form::Tuple(a), Form::Tuple(b)) | (Form::Cons(a), Form::Cons(b)) => {
                a.len() == b.len()
                    && a.iter()
                        .zip(b)
                        .all(|(&a, &b)| self.type_within(a, b, depth))
            }
            (Form::Map(a), Form::Map(b)) => {
                self.spend(b.fields.len() / 8);
                b.domains == [(Ty::TERM, Ty::TERM)]
                    && b.fields.iter().all(|wanted| {
                        a.field(wanted.key).is_some_and(|field| {
                            field.required >= wanted.required
                                && self.type_within(field.value, wanted.value, depth)
                        })
                    })
            }
            (Form::Arrow(a), Form::Arrow(b)) => {
                a.params.len() == b.params.len()
                    && b.result == Ty::TERM
                    && b.params.iter().all(|&ty| ty == Ty::NONE)
            }
            _ => false,
        }
    }
}
