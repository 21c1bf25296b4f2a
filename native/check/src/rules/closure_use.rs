//! A use that makes a `fn` go wrong, where it was made earlier and is right on its own. Strict code only.

use super::judge::Judge;
use crate::finding::{Finding, Kind};
use melix_syntax::ir::Span;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn closure_takes(&mut self, findings: &[Finding<'a>], span: Span) -> bool {
        findings
            .iter()
            .find(|it| it.is_shown())
            .is_none_or(|finding| {
                let kind = match finding.kind.clone() {
                    deeper @ Kind::InClosure(..) => deeper,
                    own => Kind::InClosure(finding.span.line, Box::new(own)),
                };
                self.report(span, kind)
            })
    }
}
