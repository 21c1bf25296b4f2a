//! What a rule may read, and how it reports.

use super::excuses::is_excused;
use crate::finding::{Finding, Kind};
use crate::fit::Fitter;
use crate::mode::Mode;
use melix_modules::Scope;
use melix_syntax::ir::{FunctionClause, Span};
use melix_types::Types;

/// Where the code stands.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub clause: Option<&'a FunctionClause>,
    /// Inside a `try` that catches failures.
    pub is_rescued: bool,
    /// Under a condition that may rule out an outcome in a way that types do not show.
    pub is_guarded: bool,
    /// In an operand of `or`.
    pub is_beside_or: bool,
    pub is_public: bool,
    pub has_spec: bool,
    /// False while a helper is followed at one call's types.
    pub looks_for_dead_code: bool,
}

pub(crate) struct Judge<'j, 's, 'a> {
    pub(super) scope: Scope<'s, 'a>,
    pub(super) types: &'s Types<'a>,
    pub(super) fitter: Fitter<'s, 'a>,
    pub(super) mode: Mode,
    pub(super) site: Site<'a>,
    pub(super) findings: &'j mut Vec<Finding<'a>>,
}

impl<'j, 's, 'a> Judge<'j, 's, 'a> {
    pub fn new(fitter: Fitter<'s, 'a>, site: Site<'a>, findings: &'j mut Vec<Finding<'a>>) -> Self {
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
        if !is_excused(self.scope, self.site.clause, span, &kind) {
            self.findings.push(Finding {
                span,
                kind,
                mode: self.mode,
                is_conditional: false,
            });
        }
        false
    }
}
