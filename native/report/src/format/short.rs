//! One line for each finding, as editors and `grep` read them.

use super::printable;
use crate::Report;

pub fn render(report: &Report) -> String {
    let lines = report.diagnostics.iter().map(|found| {
        let line = format!(
            "{}: {}[{}]: {}",
            found.location,
            found.severity.name(),
            found.code.name(),
            found.message
        );
        printable(&line) + "\n"
    });
    lines.collect()
}
