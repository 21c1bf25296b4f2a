//! A variable that was read from a part of another, as `coef` is in `%{coef: coef} = number`. What a
//! test rules out of the part, it rules out of the whole.

use crate::infer::places::{Selector, VariablePart, place_of};
use crate::infer::state::Inference;
use melix_syntax::ir::{Expr, Literal, Pattern, PatternKind, VarId};
use melix_types::{Member, Ty};

/// Parts that lie deeper than this tell nothing of the whole.
const MAX_STEPS: usize = 3;

impl<'a> Inference<'_, 'a> {
    /// The pattern, whose variables have been bound, has matched `source`.
    pub fn note_source(&mut self, pattern: &Pattern, source: &Expr) {
        if let Some(place) = place_of(source) {
            self.note_parts(pattern, &place);
        }
    }

    /// The same for both sides of a `=` in a pattern.
    pub(super) fn note_sides(&mut self, left: &Pattern, right: &Pattern) {
        match (&left.kind, &right.kind) {
            (_, &PatternKind::Bind(whole)) => self.note_parts(left, &VariablePart::of(whole)),
            (&PatternKind::Bind(whole), _) => self.note_parts(right, &VariablePart::of(whole)),
            _ => {}
        }
    }

    fn note_parts(&mut self, pattern: &Pattern, place: &VariablePart) {
        if !self.mode.narrows_wholes() || place.steps.len() > MAX_STEPS {
            return;
        }
        match &pattern.kind {
            &PatternKind::Bind(variable) if !place.steps.is_empty() => {
                let steps = self.types.slice(&place.steps);
                self.frame.read_from(variable, place.variable, steps);
            }
            PatternKind::Both(left, right) => {
                for side in [left, right] {
                    self.types.nested(|| self.note_parts(side, place));
                }
            }
            PatternKind::Tuple(elements) => {
                for (index, element) in elements.iter().enumerate() {
                    self.note_parts(element, &place.clone().inside(Selector::Element(index)));
                }
            }
            PatternKind::Map { entries, .. } => {
                for (key, value) in entries {
                    if let PatternKind::Literal(Literal::Atom(name)) = key.kind {
                        self.note_parts(value, &place.clone().inside(Selector::Field(name)));
                    }
                }
            }
            _ => {}
        }
    }

    /// Narrows a variable, and the one that it was read from.
    pub fn narrow_variable(&mut self, variable: VarId, ty: Ty) {
        let before = self.frame.type_of(variable);
        self.frame.narrow(variable, ty);
        let fact = before
            .zip(self.frame.place_read(variable))
            .and_then(|(before, place)| {
                let gone = self.ruled_out(before, ty)?;
                self.fact(&place, self.types.minus(Ty::TERM, gone))
            });
        if let Some(fact) = fact.filter(|fact| fact.to != Ty::NONE) {
            self.types
                .nested(|| self.narrow_variable(fact.variable, fact.to));
        }
    }

    /// The atoms and integers that are gone. Other values may have types of the part's own, such as
    /// those of a package that was opened.
    fn ruled_out(&self, before: Ty, now: Ty) -> Option<Ty> {
        let types = self.types;
        let is_simple = |member: Member<'a>| {
            let is_leaf =
                types.is_subtype(types.of_member(member), types.or(Ty::ATOM, Ty::INTEGER));
            is_leaf && !member.is_dynamic() && !member.has_names()
        };
        let gone = types.minus(
            types.filter(before, is_simple),
            types.filter(now, is_simple),
        );
        (!types.is_empty(gone) && !types.overlaps(gone, now)).then_some(gone)
    }
}
