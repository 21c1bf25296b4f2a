//! The one way from inference to the rules.

use super::state::Inference;
use crate::demand::{Demand, Sink};
use crate::observation::{Observation, Use};
use crate::provenance::{Made, Origin, Outcome};
use crate::rules::{Judge, Site};
use crate::value::{Parts, Value};
use melix_syntax::ir::Span;
use melix_types::{Flags, Ty};

impl<'a> Inference<'_, 'a> {
    /// False if the code is wrong. Inference then goes on with `dynamic()`, so that one cause is one finding.
    pub fn observe(&mut self, span: Span, observation: Observation<'_, 'a>) -> bool {
        let used = match observation {
            Observation::Use(it) | Observation::Refused(it) => Some(it),
            _ => None,
        };
        let (first, mut findings) = (self.findings.len(), std::mem::take(&mut self.findings));
        let site = Site {
            basis: used.map_or(self.basis, |it| it.value.basis),
            ..self.site()
        };
        let is_accepted = Judge::new(self.fitter(), site, &mut findings).accepts(span, observation);
        self.findings = findings;
        self.rule_out_reported(first);
        match used {
            // One wrong alternative is one finding, however often its variable is used.
            Some(Use {
                value:
                    &Value {
                        variable: Some(variable),
                        ..
                    },
                ..
            }) if !is_accepted => self.frame.amend(variable, |value| {
                (value.parts, value.outcomes) = (Parts::Whole, &[])
            }),
            Some(it) if is_accepted && !matches!(it.demand, Demand::Result(..)) => {
                let fitter = self.fitter();
                self.note_demand(it.value, it.demand, || fitter.erased(it.want));
            }
            _ => {}
        }
        is_accepted
    }

    pub fn observe_outcomes(&mut self, outcomes: &[Outcome], at: Sink<'a>, span: Span) {
        if !outcomes.is_empty() {
            self.observe(span, Observation::Outcomes { outcomes, at });
        }
    }

    pub fn site(&self) -> Site<'_, 'a> {
        Site {
            clause: self.frame.clause,
            origin: self.origin(),
            path: &self.frame.path,
            places: &self.places,
            basis: self.basis,
            is_under_flag: self.frame.is_under_flag,
            is_rescued: self.frame.is_rescued,
            is_beside_or: self.frame.is_beside_or,
            is_public: self.frame.is_public,
            has_spec: self.frame.has_spec,
            waits_for_callers: self.waits_for_callers(),
            looks_for_dead_code: self.looks_for_dead_code(),
        }
    }

    /// The function that is being checked, as the origin of what it writes.
    pub fn origin(&self) -> Option<Origin> {
        Some(Origin::new(
            self.scope.own().module,
            self.frame.function?,
            Made::InCode,
        ))
    }

    pub fn waits_for_callers(&self) -> bool {
        !self.frame.is_public && !self.follows_helpers()
    }

    /// Asks a type of a value; false if it does not fit.
    pub fn ask(&mut self, value: &Value<'a>, want: Ty, demand: Demand<'a>) -> bool {
        self.observe(
            value.span,
            Observation::Use(Use {
                value,
                want,
                demand,
                of_lambda: false,
            }),
        ) && self.closures_fit(value, want, demand)
    }

    /// Asks for a type that may have unknowns, and adds the bounds that the value gives them.
    pub fn pass(
        &mut self,
        value: &Value<'a>,
        want: Ty,
        demand: Demand<'a>,
        of_lambda: bool,
    ) -> bool {
        self.pass_type(value, want, demand, of_lambda) && self.closures_fit(value, want, demand)
    }

    fn pass_type(
        &mut self,
        value: &Value<'a>,
        want: Ty,
        demand: Demand<'a>,
        of_lambda: bool,
    ) -> bool {
        let (fitter, needs_every_value) = (self.fitter(), self.mode.needs_every_value());
        let used_as = |want| Use {
            value,
            want,
            demand,
            of_lambda,
        };
        if !self.types.flags(want).has(Flags::UNKNOWN) {
            return self.observe(value.span, Observation::Use(used_as(want)));
        }
        // Before this value bounds the unknowns.
        let most = if (value.variable.is_some() || self.learns_about(value)) && !of_lambda {
            fitter.erased(want)
        } else {
            Ty::TERM
        };
        if !fitter.pass(value.ty, want) {
            let want = if needs_every_value {
                want
            } else {
                fitter.erased(want)
            };
            return self.observe(value.span, Observation::Refused(used_as(want)));
        }
        self.note_demand(value, demand, || most);
        matches!(value.parts, Parts::Whole)
            && value.outcomes.is_empty()
            && (needs_every_value || value.ty == Ty::DYNAMIC || !fitter.asks_for_elements(want))
            || needs_every_value && !self.types.mentions_dynamic(value.ty)
            || fitter.supposing(|| {
                self.observe(value.span, Observation::Use(used_as(fitter.erased(want))))
            })
    }
}
