//! Inference at types that a library has worked out, in which code that fails gives no value.
//!
//! It is an inference of its own, in plain mode, since what it remembers of helpers is of no use to
//! a check.

use super::state::Inference;
use crate::demand::{Clauses, Demand};
use crate::finding::{Finding, Kind, Mismatch};
use crate::libraries::{Explorer, LIBRARIES};
use crate::summary::Functions;
use crate::value::{Expect, Value};
use melix_modules::Scope;
use melix_syntax::ir::{Function, Key};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    /// What the libraries find in the module as a whole, by function.
    pub fn explore(&self) -> Vec<(Key, Finding<'a>)> {
        let mut explorer = Inference::new(self.scope, self.solver, self.functions, self.signatures);
        explorer.is_exploring = true;
        LIBRARIES
            .iter()
            .flat_map(|library| library.explore(&mut explorer))
            .collect()
    }

    /// A map with a field that a spec does not allow, such as a struct's default, most often does no harm.
    fn only_contradicts_spec(&self, kind: &Kind<'a>) -> bool {
        matches!(kind, Kind::Mismatch(Mismatch { have, want, .. }, Demand::Argument { declared: Some((signature, _)), .. })
if !self.scope.is_standard(signature.module) && [have, want].iter().all(|&&ty| self.types.overlaps(ty, Ty::MAP)))
    }

    /// No value, if a finding since `first_finding` shows that the expression raises.
    pub(super) fn unless_failed(&self, value: Value<'a>, first_finding: usize) -> Value<'a> {
        let is_sure = |finding: &Finding<'a>| {
            finding.counts()
                && !finding.is_conditional
                && finding.kind.is_failure()
                && !self.only_contradicts_spec(&finding.kind)
        };
        match self.is_exploring && self.findings.iter().skip(first_finding).any(is_sure) {
            true => Value::new(Ty::NONE, value.span),
            false => value,
        }
    }
}

impl<'s, 'a> Explorer<'s, 'a> for Inference<'s, 'a> {
    fn scope(&self) -> Scope<'s, 'a> {
        self.scope
    }

    fn functions(&self) -> &'a Functions {
        self.functions
    }

    fn check_holding(&mut self, function: &'a Function, held: Ty) -> Vec<Finding<'a>> {
        (self.held, self.helpers.spent) = (held, 0);
        let mut findings = self.check_definition(function);
        findings.retain(|finding| {
            finding.counts()
                && (finding.kind.is_failure() || matches!(finding.kind, Kind::Mismatch(..)))
        });
        findings
    }

    fn run(&mut self, function: &'a Function, params: &[Ty]) -> (Ty, Vec<Finding<'a>>) {
        let mut results = Vec::new();
        self.helpers.spent = 0;
        self.check_clauses(
            function,
            params,
            &[],
            Clauses::Helper(function.key),
            Expect::Nothing,
            |_, _, value| {
                results.extend((!value.ends()).then_some(value.ty));
            },
        );
        // A callback that no state reaches is not wrong for that.
        let is_kept = |finding: &Finding<'a>| {
            finding.counts()
                && finding.kind.is_failure()
                && !matches!(finding.kind, Kind::NoClause { of: Clauses::Helper(key), .. } if key == function.key)
        };
        (
            self.types.union(results),
            self.findings.drain(..).filter(is_kept).collect(),
        )
    }
}
