//! What a rule may read, and how it reports.

use super::site::Site;
use super::suppressions;
use crate::demand::{Demand, Sink, takes_any_kind};
use crate::finding::{Finding, Inside, Kind, Mismatch};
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
        let (scope, basis) = (self.scope, self.site.basis);
        let demand = match kind {
            Kind::Mismatch(_, demand) | Kind::Unhandled(_, Sink::Use(_, demand)) => Some(demand),
            _ => None,
        };
        // The language's own functions, and those of a signature file, are taken to refuse what their specs do.
        let is_declared = matches!(demand, Some(Demand::Argument { declared: Some((it, _)), .. })
            if it.is_callback || scope.is_in_project(it.module) || scope.is_dependency(it.module) && !it.is_intersection);
        let is_declared = is_declared
            || matches!(kind, Kind::Unhandled(_, Sink::Use(want, Demand::Argument { .. })) if takes_any_kind(self.types, want));
        // What a test or a literal has confirmed is the value's shape, and not the types of its parts.
        let is_confirmed = basis.is_spec_confirmed
            && !matches!(kind, Kind::Mismatch(Mismatch { inside: Some(inside), .. }, _) if inside != Inside::Keys);
        let is_always = match kind {
            // Whichever struct a spec should name, a field that this one lacks is most often a typo.
            Kind::NoField { base, .. } if matches!(self.types.members(base), &[only] if self.fitter.struct_name(only).is_some()) => {
                false
            }
            _ => kind.is_failure(),
        };
        let is_plain = !self.mode.is_strict();
        let is_for_other_build =
            is_always && is_plain && basis.is_build_dependent && self.site.is_under_flag;
        self.findings.push(Finding {
            is_declared: is_declared && is_plain,
            value_spec: basis
                .spec
                .filter(|_| is_always && is_plain && !is_confirmed),
            suppression: suppressions::of_finding(scope, self.site.clause, span, &kind)
                .or(is_for_other_build.then_some(Suppression::OtherBuild)),
            ..Finding::new(span, kind, self.mode)
        });
        self.findings.last_mut().expect("one was just added")
    }
}
