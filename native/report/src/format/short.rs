//! One line for each finding, as editors and `grep` read them.

use super::printable;
use crate::Report;

pub fn render(report: &Report) -> String {
    let lines = report.diagnostics.iter().map(|diagnostic| {
        let line = format!(
            "{}: {}[{}]: {}",
            diagnostic.location,
            diagnostic.severity.name(),
            diagnostic.code.name(),
            diagnostic.message
        );
        printable(&line) + "\n"
    });
    lines.collect()
}
