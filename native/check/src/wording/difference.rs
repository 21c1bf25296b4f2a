//! Where inside two large types they differ.

use super::words::ordinal;
use super::writer::Writer;
use crate::fit::Fitter;
use melix_types::{Form, Member, Record, Ty};

const MAX_DEPTH: u32 = 3;

/// A sentence about the part that differs, and perhaps what was meant.
pub(super) struct Difference {
    pub note: String,
    pub hint: Option<String>,
}

impl<'a> Writer<'_, 'a> {
    /// `None` where the types differ at the top.
    pub(super) fn difference(
        &self,
        fitter: Fitter<'_, 'a>,
        have: Ty,
        want: Ty,
    ) -> Option<Difference> {
        fitter.supposing(|| self.difference_in(fitter, have, want, "", MAX_DEPTH))
    }

    /// `owner` names the part being looked at, with a leading " of".
    fn difference_in(
        &self,
        fitter: Fitter<'_, 'a>,
        have: Ty,
        want: Ty,
        owner: &str,
        depth: u32,
    ) -> Option<Difference> {
        let types = self.types;
        let member = *types
            .members(types.pruned(have))
            .iter()
            .find(|&&member| !fitter.fits(types.of_member(member), want))?;
        let is_alike = |other: &Member<'a>| match (member.form(), other.form()) {
            (Some(Form::Tuple(own)), Some(Form::Tuple(wanted))) => {
                own.len() == wanted.len()
                    && (member.tag().is_none() || types.overlaps(own[0], wanted[0]))
            }
            (Some(Form::Map(_)), Some(Form::Map(_)))
            | (Some(Form::Cons(_)), Some(Form::Cons(_))) => true,
            _ => false,
        };
        let part = |have: Ty, want: Ty, name: String| {
            if fitter.fits(have, want) {
                return None;
            }
            let inner = depth.checked_sub(1).and_then(|depth| {
                self.difference_in(fitter, have, want, &format!(" of {name}{owner}"), depth)
            });
            inner.or_else(|| {
                let wrong =
                    Some(types.filter(have, |member| !fitter.fits(types.of_member(member), want)))
                        .filter(|&wrong| wrong != Ty::NONE)
                        .unwrap_or(have);
                let (found, expected) = (
                    self.scope.value_type_text(wrong),
                    self.scope.type_text(want),
                );
                let verb = if wrong == have { "is" } else { "may be" };
                Some(Difference {
                    note: format!("{name}{owner} {verb} `{found}`, and must be `{expected}`"),
                    hint: self.similar_atom(wrong, want),
                })
            })
        };
        let alike: Vec<Member<'a>> = types.members_alike(want, member).filter(is_alike).collect();
        match (member.form()?, &alike[..]) {
            (Form::Tuple(own), []) => {
                let tags = self.types.tuple_column(want, own.len(), 0);
                own.first()
                    .and_then(|&tag| self.similar_atom(tag, tags))
                    .map(|hint| Difference {
                        note: format!("the tag{owner} must be `{}`", self.scope.type_text(tags)),
                        hint: Some(hint),
                    })
            }
            (Form::Tuple(_), &[only]) => {
                let (own, wanted) = (
                    types.products(member).first()?,
                    types.products(only).first()?,
                );
                (0..own.len()).find_map(|at| {
                    part(own[at], wanted[at], format!("the {} element", ordinal(at)))
                })
            }
            (Form::Cons(_), [_, ..]) => part(
                types.elements(types.of_member(member)),
                types.elements(want),
                "an element".into(),
            ),
            (Form::Map(_), &[only]) => {
                let (own, wanted) = (
                    *types.records(member).first()?,
                    *types.records(only).first()?,
                );
                self.key_difference(own, wanted, owner).or_else(|| {
                    let name = |key| format!("the field `{}`", self.scope.type_text(key));
                    own.fields.iter().find_map(|field| {
                        part(
                            field.value,
                            types.slot(wanted, field.key).value,
                            name(field.key),
                        )
                    })
                })
            }
            _ => None,
        }
    }

    fn key_difference(
        &self,
        have: Record<'a>,
        want: Record<'a>,
        owner: &str,
    ) -> Option<Difference> {
        let (types, text) = (self.types, |key| self.scope.type_text(key));
        if want.field(Ty::STRUCT_KEY).is_some()
            && types.slot(have, Ty::STRUCT_KEY).value == Ty::NONE
        {
            return Some(Difference {
                note: format!("the value{owner} is a plain map, and must be a struct"),
                hint: None,
            });
        }
        if let Some(extra) = have
            .fields
            .iter()
            .find(|field| field.value != Ty::NONE && types.slot(want, field.key).value == Ty::NONE)
        {
            let hint = self.similar_atom(
                extra.key,
                types.union(want.fields.iter().map(|field| field.key)),
            );
            return Some(Difference {
                note: format!("the key `{}`{owner} is not allowed", text(extra.key)),
                hint,
            });
        }
        let is_vague = have
            .domains
            .iter()
            .any(|domain| self.fitter.is_dynamic(domain.0));
        let missing = want.fields.iter().find(|field| {
            field.required && !is_vague && types.slot(have, field.key).may_be_absent
        })?;
        let state = if types.slot(have, missing.key).value == Ty::NONE {
            "is"
        } else {
            "may be"
        };
        Some(Difference {
            note: format!("the key `{}`{owner} {state} missing", text(missing.key)),
            hint: None,
        })
    }
}
