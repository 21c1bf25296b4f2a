//! Which findings in strict code are errors. Functions that have one are checked a second time, with
//! the benefit of the doubt (`Scope::is_lowering_severity`), and a finding that is then gone is a warning.
//! So the checker can grow more exact without failing a build that passed.

use crate::diagnostic::{Diagnostic, Location, ModuleCheck};
use melix_report::Severity;
use melix_syntax::ir::Key;
use rustc_hash::FxHashSet;

fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.suppressed_by.is_none()
        && diagnostic.code.severity(diagnostic.strict) == Severity::Error
}

/// `None` stands for the declarations.
pub(crate) fn functions_with_errors(check: &ModuleCheck) -> FxHashSet<Option<Key>> {
    let errors = check.diagnostics.iter().filter(|one| is_error(one));
    errors.map(|error| error.function).collect()
}

/// The two checks may blame different parts of one line.
fn place(diagnostic: &Diagnostic) -> Result<u32, Location> {
    match diagnostic.location {
        Location::Code(span) => Ok(span.line),
        declaration => Err(declaration),
    }
}

pub(crate) fn soften(check: &mut ModuleCheck, lenient: ModuleCheck) {
    let errors = lenient.diagnostics.iter().filter(|one| is_error(one));
    let standing: FxHashSet<_> = errors.map(place).collect();
    for diagnostic in check.diagnostics.iter_mut().filter(|one| is_error(one)) {
        diagnostic.strict = standing.contains(&place(diagnostic));
    }
    check.uses.extend(lenient.uses);
    check.uses.sort_unstable();
    check.uses.dedup();
}
