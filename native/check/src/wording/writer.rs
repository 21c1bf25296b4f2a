//! A finding as a diagnostic.

use super::words::{MAX_INLINE, Words, inline};
use crate::diagnostic::{Diagnostic, Location};
use crate::finding::{Finding, code_of};
use crate::fit::Fitter;
use crate::misuse::Misuse;
use melix_modules::{Declaration, Fault, Scope};
use melix_syntax::ir::{Body, Key};
use melix_types::{Ty, Types};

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
            condition: finding.kind.misuse().and_then(Misuse::condition),
            code,
            strict: finding.mode.is_strict(),
            function: Some(function),
            location,
            message,
            notes,
            hint,
            contradicts,
            cause: self.cause_of(finding),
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
            strict: self.fitter.mode.is_strict(),
            function,
            location,
            message,
            notes,
            hint,
            contradicts: fault.contradicts,
            cause: self.cause_of_defect(&fault.defect),
            condition: None,
        }
    }

    pub(super) fn found(&self, ty: Ty, notes: &mut Vec<String>) -> String {
        if matches!(self.types.members(ty), &[only] if self.scope.arguments_of(only, melix_modules::Head::Elements).is_some())
            && !self.types.overlaps(ty, Ty::LIST)
        {
            return "a stream".into();
        }
        let (sketch, full) = (
            self.scope.value_type_within(MAX_INLINE, ty),
            self.scope.value_type_text(ty),
        );
        notes.extend((sketch != full).then(|| format!("found: {full}")));
        match sketch
            .chars()
            .next()
            .filter(|_| sketch.contains("...") && !sketch.contains(char::is_alphanumeric))
        {
            Some('[') => "a list".into(),
            Some('{') => "a tuple".into(),
            _ => format!("`{sketch}`"),
        }
    }

    pub(super) fn expected(&self, ty: Ty, notes: &mut Vec<String>) -> Option<String> {
        if !self.types.is_empty(ty) && self.types.is_subtype(ty, self.types.map_with_string_key()) {
            return Some("a map with string keys".into());
        }
        Some(inline(self.scope.type_text(ty), "expected", "", notes))
            .filter(|text| !text.is_empty())
    }
}
