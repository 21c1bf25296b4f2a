//! A finding as a diagnostic.

use super::words::Words;
use crate::diagnostic::{Diagnostic, Location, Trace};
use crate::finding::{Finding, code_of};
use crate::fit::Fitter;

use melix_modules::{Declaration, Fault, Scope};
use melix_syntax::ir::{Body, Key};
use melix_types::Types;

/// All that wording may read: declarations and types, and nothing of how they were inferred.
pub(crate) struct Writer<'s, 'a> {
    pub scope: Scope<'s, 'a>,
    pub types: &'s Types<'a>,
    pub fitter: Fitter<'s, 'a>,
    pub body: &'a Body,
}

impl<'a> Writer<'_, 'a> {
    pub fn of_function(&self, function: Key, finding: &Finding<'a>) -> Diagnostic {
        let Words {
            message,
            notes,
            hint,
            contradicts,
        } = self.kind_words(&finding.kind, finding.mode);
        let (code, location) = (finding.kind.code(), Location::Code(finding.span));
        Diagnostic {
            conditions: self.conditions_of(function, finding),
            level: match finding.kind {
                crate::finding::Kind::Unhandled(it, _)
                    if it.origin.made != crate::provenance::Made::InCode =>
                {
                    melix_report::Level::Risk
                }
                crate::finding::Kind::Unreachable(_)
                | crate::finding::Kind::Mismatch(_, crate::demand::Demand::Result(..)) => {
                    melix_report::Level::Drift
                }
                _ => melix_report::Level::Bug,
            },
            suppressed_by: None,
            code,
            strict: finding.mode.is_strict(),
            function: Some(function),
            location,
            message,
            notes,
            hint,
            contradicts,
            cause: self.cause_of(finding),
            trace: self.trace_of(&finding.kind),
        }
    }

    pub fn of_declaration(&self, fault: &Fault) -> Diagnostic {
        let Words {
            message,
            notes,
            hint,
            ..
        } = self.defect_words(&fault.defect);
        let function = if let Declaration::Spec(key, _) = fault.at {
            Some(key)
        } else {
            None
        };
        let (code, location) = (code_of(&fault.defect), Location::Declaration(fault.at));
        Diagnostic {
            code,
            level: melix_report::Level::Drift,
            suppressed_by: None,
            strict: self.fitter.mode.is_strict(),
            function,
            location,
            message,
            notes,
            hint,
            contradicts: fault.contradicts,
            cause: self.cause_of_defect(&fault.defect),
            conditions: Vec::new(),
            trace: Trace::default(),
        }
    }
}
