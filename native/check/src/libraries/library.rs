//! The interface between inference and a library.

use crate::call::Call;
use crate::demand::Demand;
use crate::fit::Fitter;
use crate::observation::Observation;
use crate::value::Value;
use melix_syntax::ir::{Atom, Key, Span};
use melix_types::Ty;

pub(crate) trait Library: Sync {
    /// What a call to `module`'s function gives. `None` leaves it to the function's signature.
    fn call<'s, 'a: 's>(
        &self,
        host: &mut dyn Host<'s, 'a>,
        module: Atom,
        key: Key,
        call: Call<'_, 'a>,
    ) -> Option<Value<'a>>;
}

/// What a library may ask of inference.
pub(crate) trait Host<'s, 'a> {
    /// Types, declarations and the mode.
    fn fitter(&self) -> Fitter<'s, 'a>;

    /// Checks the call by the function's signature, and gives its result.
    fn declared(&mut self, call: Call<'_, 'a>) -> Value<'a>;

    /// Asks a type of a value; false if it does not fit.
    fn pass(&mut self, value: &Value<'a>, want: Ty, demand: Demand<'a>) -> bool;

    /// Tells the rules; false if the code is wrong.
    fn observe(&mut self, span: Span, observation: Observation<'_, 'a>) -> bool;

    /// To tell whether a step has led to a finding.
    fn findings_so_far(&self) -> usize;
}
