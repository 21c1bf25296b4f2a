//! Keeping types from growing without end: in folds, which are checked again until their
//! accumulator's type settles, and in a row of conditionals, each of which may double a union.

use crate::infer::state::Inference;
use crate::value::Value;
use melix_types::{Field, Form, Member, Node, Ty};
use rustc_hash::FxHashMap;

/// In this round, the last, the accumulator may also be `dynamic()`.
pub(crate) const MAX_ROUNDS: u32 = 4;
/// Each fold inside another multiplies the work: the expressions that one function may check again.
const MAX_REPEATED: u64 = 4_000;
/// Each fold that is under way checks all those inside it again, so only this many outer ones repeat.
const MAX_NESTED: usize = 16;
/// More maps, lists or tuples of one kind than this become an unknown part of one type that holds them.
const MAX_ALIKE: usize = 24;
const MAX_DEPTH: u32 = 4;

impl<'a> Inference<'_, 'a> {
    /// The round after `previous`, or the first. Plain code needs no more than what the last gives.
    pub fn next_round(&self, previous: Option<u32>) -> u32 {
        if self.mode.repeats_folds()
            && self.repeated <= MAX_REPEATED
            && self.solver.nesting() <= MAX_NESTED
        {
            previous.map_or(0, |round| round + 1)
        } else {
            MAX_ROUNDS
        }
    }

    pub fn in_round<T>(&mut self, round: u32, check: impl FnOnce(&mut Self) -> T) -> T {
        let (effort, result) = (self.effort, check(self));
        self.repeated += if round > 0 { self.effort - effort } else { 0 };
        result
    }

    /// The type of a conditional with these branches.
    pub fn joined_type(&self, values: &[Value<'a>]) -> Ty {
        let (types, fitter) = (self.types, self.fitter());
        let all = types.union(values.iter().map(|value| value.ty));
        let all = if self.mode.tracks_modules() {
            fitter.packed(all)
        } else {
            all
        };
        let is_product = |value: &Value<'a>| {
            types.members(value.ty).len() > MAX_ALIKE / 2
                && !matches!(types.node(value.ty), Node::Alias { .. })
        };
        if types.members(all).len() <= MAX_ALIKE
            || values.iter().filter(|value| is_product(value)).count() < 2
        {
            return all;
        }
        let mut groups: Vec<Vec<Member<'a>>> = Vec::new();
        let kind = |member: Member<'a>| match member.form().filter(|_| !member.has_names()) {
            Some(Form::Tuple(parts)) => Some((member.tag(), parts.len() + 2)),
            Some(Form::Cons(_)) => Some((None, 0)),
            Some(Form::Map(_)) => Some((member.tag(), 1)),
            _ => None,
        };
        let mut index = FxHashMap::default();
        for &member in types.members(all) {
            let group = kind(member).map_or(groups.len(), |kind| {
                *index.entry(kind).or_insert(groups.len())
            });
            match groups.get_mut(group) {
                Some(group) => group.push(member),
                None => groups.push(vec![member]),
            }
        }
        types.union(groups.into_iter().map(|group| {
            if group.len() > MAX_ALIKE {
                types.dynamic(self.hull(&group))
            } else {
                types.of_members(group)
            }
        }))
    }

    /// One shape that holds all of `alike`, part by part.
    fn hull(&self, alike: &[Member<'a>]) -> Ty {
        let (types, all) = (self.types, self.types.of_members(alike.iter().copied()));
        match alike[0].form() {
            Some(Form::Tuple(parts)) => types.tuple(&Vec::from_iter(
                (0..parts.len()).map(|at| self.types.tuple_column(all, parts.len(), at)),
            )),
            Some(Form::Cons(_)) => self.of_any_length(all),
            _ => {
                let records = || alike.iter().flat_map(|&member| types.records(member));
                let keys = types.union(
                    records()
                        .flat_map(|record| record.fields)
                        .map(|field| field.key),
                );
                let field = |&key: &Member<'a>| {
                    let (key, slot) = (
                        types.of_member(key),
                        self.fitter().lookup(all, types.of_member(key)),
                    );
                    Field {
                        key,
                        value: slot.value,
                        required: !slot.may_be_absent,
                    }
                };
                let others = |part: fn(&(Ty, Ty)) -> Ty| {
                    types.union(records().flat_map(|record| record.domains).map(part))
                };
                let domain = Some((others(|domain| domain.0), others(|domain| domain.1)))
                    .filter(|domain| domain.0 != Ty::NONE);
                types.map(
                    Vec::from_iter(types.members(keys).iter().map(field)),
                    domain.as_slice(),
                )
            }
        }
    }

    /// The non-empty lists with the elements and the ends of these.
    fn of_any_length(&self, lists: Ty) -> Ty {
        let (elements, ends) = self.types.elements_and_ends(lists);
        self.types.cons(elements, self.types.chain(elements, ends))
    }

    /// Lists and strings that grow become those of any length. After the first round, all of them do.
    pub fn widened(&self, ty: Ty, round: u32) -> Ty {
        self.widened_to(ty, round > 0, MAX_DEPTH)
    }

    fn widened_to(&self, ty: Ty, is_eager: bool, depth: u32) -> Ty {
        let types = self.types;
        let Some(depth) = depth.checked_sub(1) else {
            return ty;
        };
        let members = types.members(ty);
        let has = |is_wanted: fn(&Form<'a>) -> bool| {
            members
                .iter()
                .any(|member| member.form().is_some_and(is_wanted))
        };
        if !has(|form| {
            matches!(
                form,
                Form::Bits { .. } | Form::Tuple(_) | Form::Cons(_) | Form::Map(_)
            )
        }) {
            return ty;
        }
        let grows =
            is_eager || has(|form| matches!(form, Form::Nil | Form::Bits { base: 0, unit: 0 }));
        let is_cons = |member: Member<'a>| {
            matches!(member.form(), Some(Form::Cons(_)))
                && !member.has_names()
                && !member.is_dynamic()
        };
        let inner = |&part: &Ty| self.widened_to(part, is_eager, depth);
        let lists = match types.filter(ty, is_cons) {
            lists if grows && lists != Ty::NONE => self.of_any_length(lists),
            lists => lists,
        };
        let others = types.flat_map(types.filter(ty, |member| !is_cons(member)), |member| {
            let is_plain =
                !member.has_names() && !member.is_dynamic() && member.excluded().is_empty();
            match (member.shapes(), member.form().filter(|_| is_plain)) {
                ([_], Some(&Form::Bits { base, unit })) if grows && (base | unit) % 8 == 0 => {
                    Ty::BINARY
                }
                ([_], Some(Form::Tuple(parts))) => {
                    types.tuple(&Vec::from_iter(parts.iter().map(inner)))
                }
                ([_], Some(Form::Map(record))) => {
                    let fields = record.fields.iter().map(|field| Field {
                        value: inner(&field.value),
                        ..*field
                    });
                    let domains = Vec::from_iter(
                        record
                            .domains
                            .iter()
                            .map(|(key, value)| (*key, inner(value))),
                    );
                    types.map(Vec::from_iter(fields), &domains)
                }
                _ => types.of_member(member),
            }
        });
        Some(types.or(lists, others))
            .filter(|&wide| !types.is_subtype(wide, ty))
            .unwrap_or(ty)
    }
}
