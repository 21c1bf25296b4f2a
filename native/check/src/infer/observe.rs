//! The one way from inference to the rules.

use super::state::Inference;
use crate::demand::Demand;
use crate::observation::{Observation, Use};
use crate::provenance::{Source, Step};
use crate::rules::{Judge, Site};
use crate::value::{Parts, Value};
use melix_syntax::ir::Span;
use melix_types::{Flags, Ty};

impl<'a> Inference<'_, 'a> {
    /// False if the code is wrong. Inference then goes on with `dynamic()`, so that one cause is one finding.
    pub fn observe(&mut self, span: Span, observation: Observation<'_, 'a>) -> bool {
        if let Observation::Use(it) = &observation
            && !matches!(it.demand, Demand::Result(..))
        {
            let fitter = self.fitter();
            self.note_demand(it.value, it.demand, || fitter.erased(it.want));
        }
        Judge::new(self.fitter(), self.site(), &mut self.findings).accepts(span, observation)
    }

    pub fn site(&self) -> Site<'a> {
        Site {
            clause: self.frame.clause,
            is_rescued: self.frame.is_rescued,
            is_guarded: self.frame.is_guarded,
            is_beside_or: self.frame.is_beside_or,
            is_public: self.frame.is_public,
            has_spec: self.frame.has_spec,
            looks_for_dead_code: self.looks_for_dead_code(),
        }
    }

    /// The language and its own libraries surely need what they ask for. Other specs may be too narrow.
    pub fn note_demand(&mut self, value: &Value<'a>, demand: Demand<'a>, want: impl Fn() -> Ty) {
        match demand {
            Demand::Argument {
                declared: Some((signature, _)),
                ..
            } if !self.scope.is_standard(signature.module) => self.pass_need_on(value, want),
            _ => self.note_need(value, want),
        }
    }

    /// The code fails unless the value is in `want`.
    pub fn note_need(&mut self, value: &Value<'a>, want: impl Fn() -> Ty) {
        if let Some(Source {
            variable,
            step: Step::Itself,
        }) = value.source
            && self.looks_for_dead_code()
        {
            self.note_use(variable, value, want());
        }
        self.pass_need_on(value, want);
    }

    /// Whether what this code needs of the value is being learnt.
    pub fn is_learning_about(&self, value: &Value<'a>) -> bool {
        value.source.is_some()
            && self.frame.needs.is_some()
            && self.frame.level == self.frame.needs_level
    }

    /// What is asked of a variable outside any branch, the function needs of its argument.
    pub fn pass_need_on(&mut self, value: &Value<'a>, want: impl FnOnce() -> Ty) {
        let types = self.types;
        let is_sure = self.is_learning_about(value);
        let (Some(needs), Some(source), true) = (&mut self.frame.needs, value.source, is_sure)
        else {
            return;
        };
        let want = match (source.step, want()) {
            (_, Ty::TERM | Ty::DYNAMIC) | (Step::Result, _) => return,
            (_, want) if types.flags(want).has(Flags::VARIABLE | Flags::UNKNOWN) => return,
            (Step::Itself, want) => want,
            (Step::Field(name), want) => types.open_map([(types.atom(name), want)]),
        };
        match needs.iter_mut().find(|need| need.0 == source.variable) {
            Some(need) => need.1 = types.and(need.1, want),
            None => needs.push((source.variable, want)),
        }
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
        let most = if value.source.is_some() && !of_lambda {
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
