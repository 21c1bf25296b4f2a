//! Comparisons that cannot mean what they say. The modes agree.
//!
//! - `==` or `!=` between values that share none, unless one side is shaky, both are constants,
//!   or a variable is tested for `nil`.
//!   Not `===`, which is also what `in` becomes for each member of its list.
//! - `<` and its kin on a struct whose module has a `compare/2`, such as a date or a decimal: the
//!   operators order structs by their fields' names.

use super::judge::Judge;
use crate::call::Call;
use crate::finding::{Kind, Unreachable};
use crate::value::Value;
use melix_modules::Part;
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn compares(&mut self, module: Atom, key: Key, call: Call<'_, 'a>) -> bool {
        let (types, Some(left), Some(right), 2) =
            (self.types, call.value(0), call.value(1), key.arity)
        else {
            return true;
        };
        if module != "erlang" || self.scope.is_trusting() {
            return true;
        }
        let (one, other) = (self.fitter.guessed(left.ty), self.fitter.guessed(right.ty));
        let kind = match key.name.as_str() {
            "<" | ">" | "=<" | ">=" => self
                .ordered_by_compare(one)
                .or_else(|| self.ordered_by_compare(other))
                .map(Kind::StructOrder),
            operator @ ("==" | "/=") if self.site.looks_for_dead_code => {
                // `1 == 1.0`, also inside a tuple or a list.
                let may_be_equal = || {
                    types.overlaps(one, other)
                        || self.holds_number(one, 3) && self.holds_number(other, 3)
                };
                let is_nil_test = |(value, other): (&Value<'a>, Ty)| {
                    value.source.is_some() && types.is_subtype(other, Ty::NIL)
                };
                let is_shaky = left.basis.is_shaky
                    || right.basis.is_shaky
                    || left.is_constant && right.is_constant
                    || [(left, other), (right, one)].into_iter().any(is_nil_test);
                let is_tested_again = operator == "/="
                    && types
                        .members(one)
                        .iter()
                        .any(|member| member.form().is_none());
                (!is_shaky && !is_tested_again && !may_be_equal()).then_some(Kind::Unreachable(
                    Unreachable::Comparison {
                        left: one,
                        right: other,
                        is_true: operator == "/=",
                    },
                ))
            }
            _ => None,
        };
        kind.is_none_or(|kind| self.report(call.span, kind))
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
