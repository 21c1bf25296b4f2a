//! The checker and a matcher for the 1ML translation agree on what conforms.

use crate::holds_for;
use crate::implementations::implementation;
use crate::matcher::is_well_sealed;
use melix_show::one_ml;
use proptest::prelude::*;

#[test]
fn a_module_conforms_exactly_when_its_translation_is_well_sealed() {
    holds_for(implementation(), |project| {
        prop_assert_eq!(project.findings("B"), []);
        let functor = one_ml::module(&project, project.module("M"));
        let conforms = is_well_sealed(&functor, &[one_ml::behaviour(project.module("B"))]);
        let findings = project.findings("M");
        prop_assert_eq!(
            findings.is_empty(),
            conforms,
            "{:?}\n{}",
            findings,
            project.text(&[])
        );
        let is_about_types = findings
            .iter()
            .any(|finding| finding.code.name() == "callback-mismatch");
        Ok([conforms, is_about_types, !conforms && !is_about_types])
    });
}
