//! Comparisons that cannot mean what they say. The modes agree.
//!
//! - `==`, `===` or `in` between values that share none, and `<` between values of different kinds.
//!   Only what the sides are in any build counts.
//! - `<`, `max` and their kin on a struct whose module has a `compare/2`, such as a date or a decimal:
//!   they order structs by their fields' names.

use super::judge::Judge;
use super::suppressions::dead_code;
use crate::call::Call;
use crate::finding::{Kind, Unreachable};
use crate::suppression::Suppression;
use crate::value::Value;
use melix_modules::Part;
use melix_syntax::ir::{Atom, Key, Span};
use melix_types::Ty;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn compares(&mut self, module: Atom, key: Key, call: Call<'_, 'a>) -> bool {
        let (Some(left), Some(right), 2, false) = (
            call.value(0),
            call.value(1),
            key.arity,
            self.scope.is_lowering_severity(),
        ) else {
            return true;
        };
        let dead = match (module.as_str(), key.name.as_str()) {
            ("erlang", "max" | "min") => {
                return self.has_order(left.ty, call.span) && self.has_order(right.ty, call.span);
            }
            ("erlang", "<" | ">" | "=<" | ">=") => {
                if !self.has_order(left.ty, call.span) || !self.has_order(right.ty, call.span) {
                    return false;
                }
                self.of_different_kinds(left, right).map(|it| (it, None))
            }
            // `in` becomes a `===` for each member of its list, and those are judged together.
            ("erlang", "=:=") if self.site.is_beside_or => self
                .never_equal(left, right, false)
                .map(|(it, _)| (it, Some(Suppression::ComparisonBesideOr))),
            ("erlang", operator @ ("==" | "=:=" | "/=" | "=/=")) => {
                self.never_equal(left, right, operator.contains('/'))
            }
            ("lists", "member")
                if right.is_constant && self.types.is_subtype(right.ty, Ty::CONS) =>
            {
                self.never_equal(
                    left,
                    &Value {
                        ty: self.types.elements(right.ty),
                        ..*right
                    },
                    false,
                )
            }
            _ => None,
        };
        dead.is_none_or(|(it, suppression)| {
            self.report_unless(suppression, call.span, Kind::Unreachable(it))
        })
    }

    /// The types that both sides have in any build, if they may be evidence.
    fn evidence(&self, left: &Value<'a>, right: &Value<'a>) -> Option<[Ty; 2]> {
        let firm = |value: &Value<'a>| {
            if value.basis.is_build_dependent {
                value.widest
            } else {
                self.fitter.guessed(value.ty)
            }
        };
        let says_nothing = |value: &Value<'a>| matches!(value.ty, Ty::DYNAMIC | Ty::TERM);
        let are_constants = left.is_constant && right.is_constant;
        if !self.site.looks_for_dead_code
            || are_constants
            || says_nothing(left)
            || says_nothing(right)
        {
            return None;
        }
        Some([firm(left), firm(right)]).filter(|sides| !sides.contains(&Ty::TERM))
    }

    fn never_equal(
        &self,
        left: &Value<'a>,
        right: &Value<'a>,
        is_negated: bool,
    ) -> Option<(Unreachable, Option<Suppression>)> {
        let (types, [one, other]) = (self.types, self.evidence(left, right)?);
        // `1 == 1.0`, also inside a tuple or a list.
        let may_be_equal = types.overlaps(one, other)
            || self.shares_a_kind(one, other)
                && self.holds_number(one, 3)
                && self.holds_number(other, 3);
        (!may_be_equal).then(|| {
            let suppression =
                dead_code::of_comparison(types, [(left, one), (right, other)], is_negated);
            let [left, right] = [left, right].map(|side| self.fitter.guessed(side.ty));
            (
                Unreachable::Comparison {
                    left,
                    right,
                    is_true: is_negated,
                },
                suppression,
            )
        })
    }

    /// Only data is mistaken for a number or a string. `:infinity` is meant to be above every number.
    fn of_different_kinds(&self, left: &Value<'a>, right: &Value<'a>) -> Option<Unreachable> {
        let [left, right] = self.evidence(left, right)?;
        let data = self
            .types
            .union([Ty::NUMBER, Ty::BITSTRING, Ty::LIST, Ty::TUPLE, Ty::MAP]);
        (self.types.is_subtype(self.types.or(left, right), data)
            && !self.shares_a_kind(left, right))
        .then_some(Unreachable::Order { left, right })
    }

    fn shares_a_kind(&self, one: Ty, other: Ty) -> bool {
        let mut kinds = [Ty::NUMBER, Ty::LIST].into_iter().chain(Ty::KINDS);
        kinds.any(|kind| self.types.overlaps(one, kind) && self.types.overlaps(other, kind))
    }

    fn holds_number(&self, ty: Ty, depth: u32) -> bool {
        let mut holds = depth == 0 || self.types.overlaps(ty, Ty::NUMBER);
        for form in self
            .types
            .members(ty)
            .iter()
            .filter_map(|member| member.form())
        {
            form.each_child(|child| holds = holds || self.holds_number(child, depth - 1));
        }
        holds
    }

    /// Whether `<` orders values of this type as their authors mean.
    pub(super) fn has_order(&mut self, ty: Ty, span: Span) -> bool {
        self.ordered_by_compare(self.fitter.guessed(ty))
            .is_none_or(|name| self.report(span, Kind::StructOrder(name)))
    }

    fn ordered_by_compare(&self, ty: Ty) -> Option<Atom> {
        let (scope, compare) = (self.scope, Key::new("compare".into(), 2));
        let mut names = self
            .types
            .members(ty)
            .iter()
            .filter(|member| member.atom().is_none_or(|atom| atom != "nil"))
            .map(|&member| self.fitter.struct_name(member));
        let name = names
            .next()?
            .filter(|_| names.all(|other| other.is_some()))?;
        scope
            .reading(scope.interface(name)?, Part::Function(compare))
            .exports
            .contains(&compare)
            .then_some(name)
    }
}
