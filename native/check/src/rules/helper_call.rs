//! A call that makes a function without a spec go wrong, where it is right on its own. This is for strict
//! code and for a library's own checks. Other calls are held to the function's summary.
//!
//! In plain code a branch of that function counts only where declared types lead to it: a literal or
//! an unknown argument may never get there.

use super::judge::Judge;
use crate::finding::{Finding, Kind};
use crate::value::{Parts, Value};
use melix_syntax::ir::{Key, Span};

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn helper_takes(
        &mut self,
        key: Key,
        args: &[Value<'a>],
        at_types: &[Finding<'a>],
        alone: &[Finding<'a>],
        span: Span,
    ) -> bool {
        let is_declared =
            |arg: &Value<'a>| matches!(arg.parts, Parts::Whole) && !self.fitter.is_dynamic(arg.ty);
        let is_new = |finding: &&Finding<'a>| {
            alone
                .iter()
                .all(|known| known.identity() != finding.identity())
        };
        let counts = |finding: &&Finding<'a>| {
            finding.mode.needs_every_value() && self.mode.needs_every_value()
                || !finding.is_conditional
                || args.iter().all(is_declared)
        };
        let Some(finding) = at_types
            .iter()
            .filter(|it| it.is_shown())
            .filter(is_new)
            .find(counts)
        else {
            return true;
        };
        let kind = match finding.kind.clone() {
            deeper @ Kind::InHelper(..) => deeper,
            own => Kind::InHelper(key, finding.span.line, Box::new(own)),
        };
        let own = self.add(span, kind);
        (own.is_conditional, own.is_declared) = (finding.is_conditional, finding.is_declared);
        false
    }
}
