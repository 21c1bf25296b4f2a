//! What a rule may read, and how it reports.

use super::site::Site;
use super::suppressions;
use crate::demand::{Demand, Stop};
use crate::finding::{Finding, Kind};
use crate::fit::Fitter;
use crate::mode::Mode;
use crate::suppression::Suppression;
use melix_modules::Scope;
use melix_syntax::ir::Span;
use melix_types::Types;

pub(crate) struct Judge<'j, 's, 'a> {
    pub(super) scope: Scope<'s, 'a>,
    pub(super) types: &'s Types<'a>,
    pub(super) fitter: Fitter<'s, 'a>,
    pub(super) mode: Mode,
    pub(super) site: Site<'j, 'a>,
    pub(super) findings: &'j mut Vec<Finding<'a>>,
}

impl<'j, 's, 'a> Judge<'j, 's, 'a> {
    pub fn new(
        fitter: Fitter<'s, 'a>,
        site: Site<'j, 'a>,
        findings: &'j mut Vec<Finding<'a>>,
    ) -> Self {
        Judge {
            scope: fitter.scope,
            types: fitter.types,
            fitter,
            mode: fitter.mode,
            site,
            findings,
        }
    }

    /// Always false, which is a rule's answer for wrong code.
    pub(super) fn report(&mut self, span: Span, kind: Kind<'a>) -> bool {
        self.add(span, kind);
        false
    }

    /// True if the suppression holds, since the code is then taken to be right.
    pub(super) fn report_unless(
        &mut self,
        suppression: Option<Suppression>,
        span: Span,
        kind: Kind<'a>,
    ) -> bool {
        let finding = self.add(span, kind);
        finding.suppression = finding.suppression.or(suppression);
        suppression.is_some()
    }

    /// Gives the new finding, so that the rule can add its evidence.
    pub(super) fn add(&mut self, span: Span, kind: Kind<'a>) -> &mut Finding<'a> {
        let (is_declared, rests_on_types) = match kind {
            Kind::Mismatch(_, demand) | Kind::Unhandled(_, Stop::Use(_, demand)) => (
                matches!(demand, Demand::Argument { declared: Some((signature, _)), .. } if self.scope.is_in_project(signature.module)),
                kind.outcome().is_none() && !matches!(demand, Demand::Result(..)),
            ),
            _ => (false, kind.is_failure()),
        };
        self.findings.push(Finding {
            is_declared,
            value_spec: self
                .site
                .value_spec
                .filter(|_| rests_on_types && !self.mode.is_strict()),
            suppression: suppressions::of_finding(self.scope, self.site.clause, span, &kind),
            ..Finding::new(span, kind, self.mode)
        });
        self.findings.last_mut().expect("one was just added")
    }
}
