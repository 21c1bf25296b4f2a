//! What the variables of a pattern inherit from the value that it matched: their places and their outcomes.

use crate::infer::state::Inference;
use crate::outcomes::{self, Written};
use crate::place::{Form, Place, Step, digest};
use crate::provenance::{Basis, Outcome};
use crate::value::{Parts, Value};
use melix_syntax::ir::{Literal, Pattern, PatternKind};
use melix_types::Ty;

/// A value on its way through clauses.
pub(crate) struct Subject {
    pub place: Place,
    pub basis: Basis,
    /// If it is build-dependent: a type that holds it in any build or run.
    pub widest: Ty,
    /// It is what a call gave, and not a variable's or a field's value.
    pub is_result: bool,
    /// It is the answer of a test, whose `Narrowing` says what it means.
    pub is_test: bool,
    /// Those that no clause so far may take.
    pub outcomes: Vec<Outcome>,
}

impl Subject {
    pub fn new(place: Place, basis: Basis) -> Self {
        Subject {
            place,
            basis,
            widest: Ty::TERM,
            is_result: false,
            is_test: false,
            outcomes: Vec::new(),
        }
    }
}

fn binds(pattern: &Pattern) -> bool {
    !matches!(
        pattern.kind,
        PatternKind::Wildcard
            | PatternKind::Literal(_)
            | PatternKind::Pin(_)
            | PatternKind::Unknown
    )
}

impl<'a> Inference<'_, 'a> {
    /// A subject that may be anything, such as a message.
    pub fn unknown_subject(&self, basis: Basis) -> Subject {
        Subject::new(self.fresh_place(Form::Unknown, &[]), basis)
    }

    /// All outcomes of a value, those written in this function too.
    pub fn outcomes_of(&self, value: &Value<'a>) -> Vec<Outcome> {
        match (self.origin(), value.parts) {
            _ if self.scope.is_lowering_severity() || value.is_constant => Vec::new(),
            (None, _) | (_, Parts::Whole | Parts::Passed | Parts::Borrowed(_)) => {
                value.outcomes.to_vec()
            }
            (Some(origin), _) => Written {
                fitter: self.fitter(),
                places: &self.places.borrow(),
                origin,
            }
            .outcomes(value, &[]),
        }
    }

    pub fn subject_of(&self, value: &Value<'a>) -> Subject {
        let has_constant = matches!(value.parts, Parts::Tuple(parts) if !value.is_result && parts.iter().any(Value::is_build_dependent));
        let mut outcomes = self.outcomes_of(value);
        outcomes.retain(|it| !it.is_whole() || self.types.overlaps(it.ty, value.ty));
        Subject {
            widest: value.widest,
            is_test: value.test.is_some_and(|test| test.tests.is_some()),
            outcomes,
            ..Subject::new(
                value.place,
                value
                    .basis
                    .build_dependent_if(value.is_constant || has_constant),
            )
        }
    }

    /// The part of each outcome that is in `ty`.
    pub fn outcomes_in(&self, outcomes: &[Outcome], ty: Ty) -> &'a [Outcome] {
        let narrowed = |it: &Outcome| Outcome {
            ty: if it.is_whole() {
                self.narrowed(it.ty, ty)
            } else {
                it.ty
            },
            ..*it
        };
        self.types.slice(&Vec::from_iter(
            outcomes.iter().map(narrowed).filter(|it| it.ty != Ty::NONE),
        ))
    }

    /// After `pattern` was bound to `taken`. Gives the outcomes that it may have taken.
    pub fn inherit(
        &mut self,
        pattern: &Pattern,
        subject: &mut Subject,
        taken: Ty,
    ) -> &'a [Outcome] {
        let own = self.outcomes_in(&subject.outcomes, taken);
        subject
            .outcomes
            .retain(|it| !it.is_whole() || self.narrowed(it.ty, taken) == Ty::NONE);
        self.hand_down(pattern, subject.place, subject.basis, own);
        own
    }

    fn hand_down(
        &mut self,
        pattern: &Pattern,
        place: Place,
        basis: Basis,
        outcomes: &'a [Outcome],
    ) {
        let types = self.types;
        let part = |this: &mut Self, pattern: &Pattern, place, outcomes| {
            types.nested(|| this.hand_down(pattern, place, basis, outcomes))
        };
        let step_to = |this: &mut Self, pattern: &Pattern, step| {
            if binds(pattern) {
                let (place, outcomes) =
                    (this.place_in(place, step), this.outcomes_at(outcomes, step));
                part(this, pattern, place, outcomes);
            }
        };
        match &pattern.kind {
            PatternKind::Bind(variable) => self.frame.amend(*variable, |it| {
                (it.place, it.basis, it.outcomes) = (place, basis, outcomes)
            }),
            PatternKind::Both(left, right) => {
                for (side, other) in [(left, right), (right, left)] {
                    part(self, side, place, outcomes);
                    // A struct's pattern shows what the value is, whatever a spec says.
                    if let (
                        &PatternKind::Bind(variable),
                        PatternKind::Map {
                            is_struct: true, ..
                        },
                    ) = (&side.kind, &other.kind)
                    {
                        self.frame
                            .amend(variable, |it| it.basis.is_spec_confirmed = true);
                    }
                }
            }
            PatternKind::Tuple(elements) => {
                let size = elements.len() as u8;
                (0..size).zip(elements).for_each(|(index, element)| {
                    step_to(self, element, Step::Element { index, size })
                });
            }
            PatternKind::List { items, tail } => {
                let mut rest = place;
                for item in items {
                    let head = self.place_in(rest, Step::Head);
                    part(self, item, head, &[]);
                    rest = self.place_in(rest, Step::Tail);
                }
                tail.iter().for_each(|tail| part(self, tail, rest, &[]));
            }
            PatternKind::Map { entries, .. } => {
                for (key, value) in entries {
                    let found = match &key.kind {
                        &PatternKind::Literal(Literal::Atom(name)) => {
                            step_to(self, value, Step::Field(name));
                            continue;
                        }
                        PatternKind::Literal(Literal::Binary(text)) => self
                            .places
                            .borrow_mut()
                            .add(Form::StringKey(digest(text)), &[place]),
                        _ => self.fresh_place(Form::Local, &[place]),
                    };
                    part(self, value, found, &[]);
                }
            }
            PatternKind::Bits(segments) => {
                for segment in segments {
                    let found = self.fresh_place(Form::Local, &[place]);
                    part(self, &segment.value, found, &[]);
                }
            }
            PatternKind::Wildcard
            | PatternKind::Pin(_)
            | PatternKind::Literal(_)
            | PatternKind::Unknown => {}
        }
    }

    /// The outcomes of the part that `step` leads to.
    pub fn outcomes_at(&self, outcomes: &[Outcome], step: Step) -> &'a [Outcome] {
        let (types, mut all) = (self.types, Vec::from_iter(outcomes::after(outcomes, step)));
        if let Step::Element { index, size } = step {
            let columns = outcomes.iter().filter(|it| it.is_whole());
            let columns = columns.map(|it| Outcome {
                ty: types.tuple_column(it.ty, size.into(), index.into()),
                ..*it
            });
            all.extend(
                columns
                    .filter(|it| matches!(types.members(it.ty), [only] if only.form().is_some())),
            );
        }
        types.slice(&all)
    }
}
