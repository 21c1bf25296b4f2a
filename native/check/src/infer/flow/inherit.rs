//! What the variables of a pattern inherit from the value that it matched.

use crate::infer::state::Inference;
use crate::outcomes;
use crate::provenance::{Basis, Made, Origin, Outcome, Within};
use crate::value::{Parts, Value};
use melix_syntax::ir::{Pattern, PatternKind};
use melix_types::Ty;

/// A value on its way through clauses.
pub(crate) struct Subject {
    pub basis: Basis,
    /// If it is shaky: a type that holds it in any build or run.
    pub widest: Ty,
    /// It is what a call gave, and not a variable's or a field's value.
    pub is_result: bool,
    /// Those that no clause so far may take.
    pub outcomes: Vec<Outcome>,
}

impl Subject {
    pub fn new(basis: Basis) -> Self {
        Subject {
            basis,
            widest: Ty::TERM,
            is_result: false,
            outcomes: Vec::new(),
        }
    }
}

fn binds(pattern: &Pattern) -> bool {
    !matches!(
        pattern.kind,
        PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Pin(_)
    )
}

impl<'a> Inference<'_, 'a> {
    /// All outcomes of a value, those written in this function too.
    pub fn outcomes_of(&self, value: &Value<'a>) -> Vec<Outcome> {
        match (self.frame.function, value.parts) {
            _ if self.scope.is_trusting() || value.is_constant => Vec::new(),
            (None, _) | (_, Parts::Whole | Parts::Passed) => value.outcomes.to_vec(),
            (Some(key), _) => outcomes::written(
                self.types,
                value,
                Origin::new(self.scope.own().module, key, Made::InCode),
            ),
        }
    }

    pub fn subject_of(&self, value: &Value<'a>) -> Subject {
        let has_constant = matches!(value.parts, Parts::Tuple(parts) if !value.is_result && parts.iter().any(Value::is_shaky));
        Subject {
            basis: value.basis.shaky_if(value.is_constant || has_constant),
            widest: value.widest,
            is_result: false,
            outcomes: self
                .outcomes_of(value)
                .into_iter()
                .filter(|it| it.within != Within::Whole || self.types.overlaps(it.ty, value.ty))
                .collect(),
        }
    }

    /// After `pattern` was bound to `taken`. Gives the outcomes that it may have taken.
    pub fn inherit(
        &mut self,
        pattern: &Pattern,
        subject: &mut Subject,
        taken: Ty,
    ) -> &'a [Outcome] {
        let types = self.types;
        let mut own = Vec::new();
        subject.outcomes.retain(|outcome| {
            let shared = if outcome.within == Within::Whole {
                self.narrowed(outcome.ty, taken)
            } else {
                outcome.ty
            };
            own.extend((shared != Ty::NONE).then_some(Outcome {
                ty: shared,
                ..*outcome
            }));
            shared == Ty::NONE || outcome.within != Within::Whole
        });
        let own = types.slice(&own);
        if subject.basis != Basis::default() || !own.is_empty() {
            self.hand_down(pattern, subject.basis, own);
        }
        own
    }

    fn hand_down(&mut self, pattern: &Pattern, basis: Basis, outcomes: &'a [Outcome]) {
        let types = self.types;
        let mut part =
            |pattern: &Pattern, outcomes| types.nested(|| self.hand_down(pattern, basis, outcomes));
        match &pattern.kind {
            PatternKind::Bind(variable) => self.frame.describe(*variable, basis, outcomes),
            PatternKind::Both(left, right)
                if !outcomes.is_empty()
                    && [left, right]
                        .iter()
                        .all(|side| matches!(side.kind, PatternKind::Bind(_))) =>
            {
                [left, right].iter().for_each(|side| part(side, &[]))
            }
            PatternKind::Both(left, right) => {
                [left, right].iter().for_each(|side| part(side, outcomes))
            }
            PatternKind::Tuple(elements) => {
                // A test on one variable may rule out an alternative of another.
                let is_alone = elements.iter().filter(|element| binds(element)).count() == 1;
                for (index, element) in elements
                    .iter()
                    .enumerate()
                    .filter(|(_, element)| binds(element))
                {
                    let whole = outcomes
                        .iter()
                        .filter(|outcome| is_alone && outcome.within == Within::Whole);
                    let inner = whole.map(|it| Outcome {
                        ty: types.tuple_column(it.ty, elements.len(), index),
                        ..*it
                    });
                    let is_one_thing = |it: &Outcome| matches!(types.members(it.ty), [only] if only.form().is_some());
                    part(
                        element,
                        types.slice(&Vec::from_iter(inner.filter(is_one_thing))),
                    );
                }
            }
            PatternKind::List { items, tail } => items
                .iter()
                .chain(tail.as_deref())
                .for_each(|item| part(item, &[])),
            PatternKind::Map { entries, .. } => {
                entries.iter().for_each(|(_, value)| part(value, &[]))
            }
            PatternKind::Bits(segments) => segments
                .iter()
                .for_each(|segment| part(&segment.value, &[])),
            PatternKind::Wildcard
            | PatternKind::Pin(_)
            | PatternKind::Literal(_)
            | PatternKind::Unknown => {}
        }
    }
}
