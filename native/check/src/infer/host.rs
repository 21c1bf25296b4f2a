//! Inference as a library sees it.

use super::state::Inference;
use crate::call::Call;
use crate::demand::Demand;
use crate::fit::Fitter;
use crate::libraries::{Host, LIBRARIES};
use crate::observation::Observation;
use crate::value::Value;
use melix_syntax::ir::{Atom, Key, Span};
use melix_types::Ty;

/// Inference, at a call to this function.
struct AtCall<'i, 's, 'a> {
    inference: &'i mut Inference<'s, 'a>,
    module: Atom,
    key: Key,
}

impl<'a> Inference<'_, 'a> {
    /// `None` if no library knows more of the call than its signature says.
    pub fn call_library(
        &mut self,
        module: Atom,
        key: Key,
        call: Call<'_, 'a>,
    ) -> Option<Value<'a>> {
        let mut host = AtCall {
            inference: self,
            module,
            key,
        };
        LIBRARIES
            .iter()
            .find_map(|library| library.call(&mut host, module, key, call))
    }
}

impl<'s, 'a> Host<'s, 'a> for AtCall<'_, 's, 'a> {
    fn fitter(&self) -> Fitter<'s, 'a> {
        self.inference.fitter()
    }

    fn declared(&mut self, call: Call<'_, 'a>) -> Value<'a> {
        self.inference.call_declared(self.module, self.key, call)
    }

    fn pass(&mut self, value: &Value<'a>, want: Ty, demand: Demand<'a>) -> bool {
        self.inference.pass(value, want, demand, false)
    }

    fn observe(&mut self, span: Span, observation: Observation<'_, 'a>) -> bool {
        self.inference.observe(span, observation)
    }

    fn findings_so_far(&self) -> usize {
        self.inference.findings.len()
    }
}
