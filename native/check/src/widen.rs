//! Folds: a body is checked again until its accumulator's type stops growing.

use crate::checker::Checker;
use melix_types::{Field, Form, Member, Ty};

/// In this round, the last, the accumulator may also be `dynamic()`.
pub(crate) const MAX_ROUNDS: u32 = 4;
/// Each fold inside another multiplies the work.
const MAX_NESTED_REPEATS: u32 = 2;
const MAX_DEPTH: u32 = 4;

impl<'a> Checker<'_, 'a> {
    /// Plain code needs no more than what the last round gives.
    pub fn first_round(&self) -> u32 {
        if self.strict && self.repeats <= MAX_NESTED_REPEATS { 0 } else { MAX_ROUNDS }
    }

    pub fn in_round<T>(&mut self, round: u32, check: impl FnOnce(&mut Self) -> T) -> T {
        let is_repeat = u32::from(round > 0);
        self.repeats += is_repeat;
        let result = check(self);
        self.repeats -= is_repeat;
        result
    }

    /// Lists and strings that grow become those of any length. After the first round, all of them do.
    pub fn widened(&self, ty: Ty, round: u32) -> Ty {
        self.widened_to(ty, round > 0, MAX_DEPTH)
    }

    fn widened_to(&self, ty: Ty, is_eager: bool, depth: u32) -> Ty {
        let types = self.types;
        let Some(depth) = depth.checked_sub(1) else { return ty };
        let members = types.members(ty);
        let has = |is_wanted: fn(&Form<'a>) -> bool| members.iter().any(|member| member.form().is_some_and(is_wanted));
        let grows = is_eager || has(|form| matches!(form, Form::Nil | Form::Bits { base: 0, unit: 0 }));
        let is_cons = |member: Member<'a>| {
            matches!(member.form(), Some(Form::Cons(_))) && !member.has_names() && !member.is_dynamic()
        };
        let inner = |&part: &Ty| self.widened_to(part, is_eager, depth);
        let lists = match types.filter(ty, is_cons) {
            lists if grows && lists != Ty::NONE => {
                let (elements, ends) = types.elements_and_ends(lists);
                types.cons(elements, types.chain(elements, ends))
            }
            lists => lists,
        };
        let others = types.flat_map(types.filter(ty, |member| !is_cons(member)), |member| {
            let is_plain = !member.has_names() && !member.is_dynamic() && member.excluded().is_empty();
            match (member.shapes(), member.form().filter(|_| is_plain)) {
                ([_], Some(&Form::Bits { base, unit })) if grows && (base | unit) % 8 == 0 => Ty::BINARY,
                ([_], Some(Form::Tuple(parts))) => types.tuple(&Vec::from_iter(parts.iter().map(inner))),
                ([_], Some(Form::Map(record))) => {
                    let fields = record.fields.iter().map(|field| Field { value: inner(&field.value), ..*field });
                    let domains = Vec::from_iter(record.domains.iter().map(|(key, value)| (*key, inner(value))));
                    types.map(Vec::from_iter(fields), &domains)
                }
                _ => types.of_member(member),
            }
        });
        Some(types.or(lists, others)).filter(|&wide| !types.is_subtype(wide, ty)).unwrap_or(ty)
    }
}
