//! One line for each finding, as editors and `grep` read them.

use super::printable;
use crate::{Diagnostic, Report};

pub fn render(report: &Report) -> String {
    let shown = report
        .diagnostics
        .iter()
        .map(|found| line(found, found.severity.name(), found.level.name()));
    let suppressed = report
        .held_back()
        .map(|(name, found)| line(found, "suppressed", name));
    shown.chain(suppressed).collect()
}

pub fn line(found: &Diagnostic, kind: &str, remark: &str) -> String {
    let (at, code) = (&found.location, found.code.name());
    printable(&format!(
        "{at}: {kind}[{code}]: {} ({remark})",
        found.message
    )) + "\n"
}
