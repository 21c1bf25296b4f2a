//! The one way from inference to the rules.

use super::state::Inference;
use crate::demand::Demand;
use crate::observation::{Observation, Use};
use crate::rules::Judge;
use crate::value::{Parts, Value};
use melix_syntax::ir::Span;
use melix_types::{Flags, Ty};

impl<'a> Inference<'_, 'a> {
    /// False if the code is wrong. Inference then goes on with `dynamic()`, so that one cause is one finding.
    pub fn observe(&mut self, span: Span, observation: Observation<'_, 'a>) -> bool {
        Judge::new(self.fitter(), self.frame.clause, &mut self.findings).accepts(span, observation)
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
        )
    }

    /// Asks for a type that may have unknowns, and adds the bounds that the value gives them.
    pub fn pass(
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
        } else if !fitter.pass(value.ty, want) {
            let want = if needs_every_value {
                want
            } else {
                fitter.erased(want)
            };
            return self.observe(value.span, Observation::Refused(used_as(want)));
        }
        matches!(value.parts, Parts::Whole)
            || needs_every_value && !self.types.mentions_dynamic(value.ty)
            || fitter.supposing(|| {
                self.observe(value.span, Observation::Use(used_as(fitter.erased(want))))
            })
    }
}
