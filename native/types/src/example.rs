//! Finding one value of a type, to show in a message.

use crate::form::{Form, Name};
use crate::{Member, Ty, Types};
use ustr::Ustr;

const MAX_DEPTH: u32 = 6;

#[derive(Clone, Debug, PartialEq)]
pub enum Example<'a> {
    /// Any value will do here.
    Anything,
    Atom(Ustr),
    /// An atom that the type does not name.
    OtherAtom,
    Integer(i128),
    Bits(u64),
    Tuple(Vec<Example<'a>>),
    Cons(Box<Example<'a>>, Box<Example<'a>>),
    Map(Vec<(Ty, Example<'a>)>),
    /// Any value of this form.
    Of(Form<'a>),
    Named(Name<'a>),
}

impl<'a> Types<'a> {
    /// One of the shallowest values of `ty`.
    pub fn example(&self, ty: Ty) -> Option<Example<'a>> {
        (1..=MAX_DEPTH).find_map(|depth| self.example_within(ty, depth))
    }

    fn example_within(&self, ty: Ty, depth: u32) -> Option<Example<'a>> {
        let depth = depth.checked_sub(1)?;
        self.members(self.pruned(ty))
            .iter()
            .find_map(|&member| self.nested(|| self.member_example(member, depth)))
    }

    fn member_example(&self, member: Member<'a>, depth: u32) -> Option<Example<'a>> {
        let all = |types: &[Ty]| {
            types
                .iter()
                .map(|&ty| self.example_within(ty, depth))
                .collect::<Option<Vec<_>>>()
        };
        Some(match (member.form(), member.names().next()) {
            (None | Some(Form::AnyAtom), Some(name)) => Example::Named(name),
            (None, None) if member.excluded().is_empty() => Example::Anything,
            (None, None) => {
                let ty = self.of_member(member);
                return Ty::KINDS
                    .iter()
                    .find_map(|&kind| self.example_within(self.and(ty, kind), depth + 1));
            }
            (Some(&Form::Atom(atom)), _) => Example::Atom(atom),
            (Some(Form::AnyAtom), _) => Example::OtherAtom,
            (Some(&Form::Range(low, high)), _) => Example::Integer(0.clamp(low, high)),
            (Some(Form::Bits { .. }), _) => Example::Bits(self.first_size(member)?),
            (Some(Form::Tuple(_)), _) => {
                Example::Tuple(self.products(member).iter().find_map(|row| all(row))?)
            }
            (Some(Form::Cons(_)), _) => {
                let [head, tail] = self
                    .products(member)
                    .iter()
                    .find_map(|row| all(row))?
                    .try_into()
                    .ok()?;
                Example::Cons(Box::new(head), Box::new(tail))
            }
            (Some(Form::Map(_)), _) => {
                Example::Map(self.records(member).iter().find_map(|record| {
                    let required = record.fields.iter().filter(|field| field.required);
                    required
                        .map(|field| Some((field.key, self.example_within(field.value, depth)?)))
                        .collect()
                })?)
            }
            (Some(&form), _) => Example::Of(form),
        })
    }
}
