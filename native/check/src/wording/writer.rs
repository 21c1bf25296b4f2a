//! A finding as a diagnostic.

use super::words::Words;
use crate::condition::Reach;
use crate::demand::Demand;
use crate::diagnostic::{Diagnostic, Location};
use crate::finding::{Finding, Kind, code_of};
use crate::fit::Fitter;
use crate::level;
use crate::misuse::Misuse;
use melix_report::Code;
use rustc_hash::FxHashSet;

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
    /// A function under several specs may have one finding several times.
    pub fn of_findings(
        &self,
        function: Key,
        findings: &[Finding<'a>],
        keeps_suppressed: bool,
    ) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        let is_wanted = |it: &&Finding<'a>| {
            let is_suppressed =
                it.suppression.is_some() || it.latent.is_none() && it.reach > Reach::Uncertain;
            (keeps_suppressed || !is_suppressed)
                && seen.insert((
                    it.identity(),
                    it.latent,
                    it.reach,
                    it.suppression.is_some(),
                    level::of(self.scope, it),
                ))
        };
        findings
            .iter()
            .filter(is_wanted)
            .map(|it| self.of_function(function, it))
            .collect()
    }

    pub fn of_function(&self, function: Key, finding: &Finding<'a>) -> Diagnostic {
        let words = self.blaming_spec(finding, self.kind_words(&finding.kind, finding.mode));
        let Words {
            message,
            notes,
            hint,
            contradicts,
        } = words;
        let code = finding.kind.code();
        let is_precondition = matches!(
            finding.kind,
            Kind::Mismatch(_, Demand::Needed { .. }) | Kind::NeededBy(..)
        );
        Diagnostic {
            former_code: (is_precondition && code != Code::BadArgument)
                .then_some(Code::BadArgument),
            level: level::of(self.scope, finding),
            reach: finding.reach,
            latent: finding.latent,
            suppressed_by: finding.suppression,
            strict: finding.mode.is_strict(),
            function: Some(function),
            notes,
            hint,
            contradicts,
            conditions: Vec::from_iter(finding.kind.misuse().and_then(Misuse::condition)),
            cause: self.cause_of(finding, &message),
            trace: self.trace_of(&finding.kind),
            ..Diagnostic::new(code, Location::Code(finding.span), message)
        }
    }

    /// Where no code is shown to fail, the spec is as likely to be wrong as the code that contradicts it.
    fn blaming_spec(&self, finding: &Finding<'a>, words: Words) -> Words {
        match finding.value_spec {
            _ if finding.mode.is_strict() => words,
            Some(spec @ (module, Declaration::Spec(key, _) | Declaration::Callback(key, _))) => {
                let form = if matches!(spec.1, Declaration::Spec(..)) {
                    "spec"
                } else {
                    "callback"
                };
                let name = self.name_text((module, key));
                let note = format!(
                    "that type comes from the {form} of {name}: if this code works, the {form} is wrong"
                );
                Words {
                    contradicts: Some(spec),
                    ..words.note(note)
                }
            }
            _ if finding.is_declared => words.note(
                "no code is shown to fail on it: if this call works, the spec is too narrow".into(),
            ),
            _ => words,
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
        Diagnostic {
            strict: self.fitter.mode.is_strict(),
            function,
            notes,
            hint,
            contradicts: fault.contradicts,
            cause: self.cause_of_defect(&fault.defect),

            ..Diagnostic::new(
                code_of(&fault.defect),
                Location::Declaration(fault.at),
                message,
            )
        }
    }
}
