//! Workflow commands, which GitHub Actions shows as annotations.

use super::printable_lines;
use crate::{Diagnostic, Report};

pub fn render(report: &Report) -> String {
    let problems = report
        .problems
        .iter()
        .map(|problem| format!("::error title=melix::{}\n", data(problem)));
    let notices = report
        .notices
        .iter()
        .map(|notice| format!("::notice title=melix::{}\n", data(notice)));
    report
        .diagnostics
        .iter()
        .chain(report.suppressed.iter().flatten())
        .map(command)
        .chain(problems)
        .chain(notices)
        .collect()
}

fn command(diagnostic: &Diagnostic) -> String {
    let at = &diagnostic.location;
    // GitHub takes columns only for an annotation on one line.
    let extent = match at.end() {
        Some((line, _)) if line > at.line => format!("endLine={line}"),
        Some((_, column)) => format!("col={},endColumn={column}", at.column),
        None => format!("col={}", at.column),
    };
    let (kind, last_line) = match &diagnostic.suppressed_by {
        Some(name) => ("notice", format!("suppressed by: {name}")),
        None => (
            diagnostic.severity.name(),
            format!("level: {}", diagnostic.level.name()),
        ),
    };
    format!(
        "::{kind} file={},line={},{extent},title=melix {}::{}\n",
        property(&at.file),
        at.line,
        diagnostic.code.name(),
        data(&format!("{}\n{last_line}", diagnostic.full_message()))
    )
}

fn data(text: &str) -> String {
    printable_lines(&text.replace('%', "%25").replace('\r', "%0D")).replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
