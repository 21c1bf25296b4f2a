//! What a run has to say beside its findings, one line each.

use super::printable;
use crate::Report;

pub fn render(report: &Report) -> String {
    let notices = report.notices.iter().map(|text| ("note", text));
    let problems = report.problems.iter().map(|text| ("not checked", text));
    notices
        .chain(problems)
        .map(|(kind, text)| format!("melix: {kind}: {}\n", printable(text)))
        .collect()
}
