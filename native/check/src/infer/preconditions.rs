//! What a body asks of the values that it is given.
//!
//! ```elixir
//! def fees(ship), do: if(ship.kind == :ferry, do: ship.seats)
//! ```
//!
//! This has two preconditions on its argument. It needs the field `kind`, and where that is `:ferry`, also
//! the field `seats`. Neither is a finding here. They go into the summary, and are decided at each call.

use super::state::Inference;
use crate::condition::{Condition, Test, TestKind, whole_type};
use crate::demand::{Callee, Demand, takes_any_kind};
use crate::place::{Form, Place};
use crate::summary::Precondition;
use crate::value::Value;
use melix_report::Code;
use melix_types::{Flags, Ty};

/// A clause's summary keeps this many that have a condition.
const MAX_CONDITIONAL: usize = 12;

impl Precondition {
    pub fn new(want: Ty, code: Code) -> Self {
        Precondition {
            index: 0,
            want,
            condition: Condition::ALWAYS,
            is_declared: false,
            code,
        }
    }
}

impl<'a> Inference<'_, 'a> {
    /// The language and its own libraries surely need what they ask for. Other specs may be too narrow.
    pub fn note_demand(&mut self, value: &Value<'a>, demand: Demand<'a>, want: impl Fn() -> Ty) {
        let is_declared = match demand {
            Demand::Argument {
                declared: Some((signature, _)),
                ..
            } => {
                signature.is_callback
                    || !self.scope.is_standard(signature.module)
                    || self.learns_about(value) && takes_any_kind(self.types, want())
            }
            Demand::Argument { callee, .. } => matches!(callee, Callee::Anonymous),
            _ => false,
        };
        if !is_declared {
            self.note_precondition(value, Code::BadArgument, want);
        } else if self.learns_about(value) && !self.types.is_subtype(value.ty, want()) {
            self.require(
                value.place,
                Precondition {
                    is_declared,
                    ..Precondition::new(want(), Code::BadArgument)
                },
            );
        }
    }

    /// The code fails, as a finding with this code says, unless the value is in `want`.
    pub fn note_precondition(&mut self, value: &Value<'a>, code: Code, want: impl Fn() -> Ty) {
        if let Some(variable) = value.variable
            && self
                .frame
                .peek(variable)
                .is_some_and(|own| own.place == value.place)
            && self.looks_for_dead_code()
        {
            self.note_use(variable, value, want());
        }
        if self.learns_about(value) {
            self.require(value.place, Precondition::new(want(), code));
        }
    }

    /// Whether what the code asks of this value is a precondition that somebody wants to know.
    pub fn learns_about(&self, value: &Value<'a>) -> bool {
        let places = self.places.borrow();
        !self.frame.is_rescued
            && match places.form(places.root(value.place).0) {
                Form::Argument(_) => self.frame.learns_preconditions,
                Form::Parameter(_) => self.mode.follows_written_functions(),
                _ => false,
            }
    }

    /// Adds a precondition on the value at `place`, under the path condition.
    pub fn require(&mut self, place: Place, mut precondition: Precondition) {
        let places = self.places.borrow();
        let want = precondition.want;
        if matches!(want, Ty::TERM | Ty::DYNAMIC)
            || self.types.flags(want).has(Flags::VARIABLE | Flags::UNKNOWN)
        {
            return;
        }
        // What is asked of each element is asked whether or not there is one.
        let counts = |test: &&Test| {
            test.chooses()
                || test.kind == TestKind::Repeat && !places.is_computed_from(place, test.place)
        };
        for &test in self
            .frame
            .path
            .iter()
            .skip(self.frame.head_tests)
            .filter(counts)
        {
            precondition.condition.add(test, &places);
        }
        // A test of the same value that types cannot follow is most likely there to protect this code.
        let protects = |test: &Test| {
            test.chooses()
                && !(test.is_exact && places.is_given(test.place))
                && places.are_related(test.place, place)
        };
        if !precondition
            .condition
            .tests()
            .chain(&self.frame.path)
            .any(protects)
        {
            self.frame.preconditions.push((place, precondition));
        }
    }

    /// Those of a clause's arguments, each as a type of its whole argument.
    pub fn preconditions_of_arguments(&self, noted: &[(Place, Precondition)]) -> Vec<Precondition> {
        let (types, places) = (self.types, self.places.borrow());
        let (mut all, mut conditional) = (Vec::<Precondition>::new(), 0);
        for &(place, noted) in noted {
            let Some((index, path)) = places.in_argument(place) else {
                continue;
            };
            let Some(want) = whole_type(self.fitter(), noted.want, path) else {
                continue;
            };
            let own = Precondition {
                index,
                want,
                ..noted
            };
            match all
                .iter_mut()
                .find(|known| Precondition { want, ..**known } == own)
            {
                Some(known) => known.want = types.and(known.want, want),
                None if own.condition == Condition::ALWAYS => all.push(own),
                None if conditional < MAX_CONDITIONAL => {
                    conditional += 1;
                    all.push(own);
                }
                None => {}
            }
        }
        // Code that no value gets through is wrong in itself, and its callers are not to blame.
        all.retain_mut(|it| {
            it.want = types.pruned(it.want);
            it.want != Ty::NONE
        });
        all
    }

    /// What the body of a `fn` asks of a parameter whichever way it goes, in the preconditions from the `first` on.
    pub fn precondition_of_parameter(&self, parameter: Place, first: usize) -> Ty {
        let (types, places) = (self.types, self.places.borrow());
        let is_outside = |test: &Test| !test.chooses() || self.frame.path.contains(test);
        let noted = self.frame.preconditions.iter().skip(first);
        let wants = noted
            .filter(|(_, it)| it.condition.tests().all(is_outside))
            .filter_map(|(place, it)| {
                whole_type(
                    self.fitter(),
                    it.want,
                    places.path_between(parameter, *place)?,
                )
            });
        wants.fold(Ty::TERM, |all, want| types.and(all, want))
    }
}
