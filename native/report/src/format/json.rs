//! The JSON report. Fields may be added within a version, and none is removed.

use super::pretty_json;
use crate::{
    Code, Coverage, Diagnostic, Generated, Level, Location, Related, Report, Severity, Stats,
};
use serde::Serialize;

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    diagnostics: Vec<Entry<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    suppressed: Option<Vec<Entry<'a>>>,
    problems: &'a [String],
    notices: &'a [String],
    stats: &'a Stats,
    #[serde(skip_serializing_if = "Option::is_none")]
    coverage: Option<&'a [Coverage]>,
}

#[derive(Serialize)]
struct Entry<'a> {
    #[serde(flatten)]
    location: &'a Location,
    severity: Severity,
    level: Level,
    code: Code,
    module: Option<&'a str>,
    function: Option<&'a str>,
    message: String,
    related: Option<&'a Related>,
    way: &'a [Related],
    generated: Option<&'a Generated>,
    places: &'a [Location],
    #[serde(skip_serializing_if = "Option::is_none")]
    suppressed_by: Option<&'a str>,
}

fn entries(diagnostics: &[Diagnostic]) -> Vec<Entry<'_>> {
    let entries = diagnostics.iter().map(|diagnostic| Entry {
        location: &diagnostic.location,
        severity: diagnostic.severity,
        level: diagnostic.level,
        code: diagnostic.code,
        module: diagnostic.module.as_deref(),
        function: diagnostic.function.as_deref(),
        message: diagnostic.full_message(),
        related: diagnostic.related.as_ref(),
        way: &diagnostic.way,
        generated: diagnostic.generated.as_ref(),
        places: &diagnostic.places,
        suppressed_by: diagnostic.suppressed_by.as_deref(),
    });
    entries.collect()
}

pub fn render(report: &Report) -> String {
    pretty_json(&Document {
        version: 1,
        diagnostics: entries(&report.diagnostics),
        suppressed: report.suppressed.as_deref().map(entries),
        problems: &report.problems,
        notices: &report.notices,
        stats: &report.stats,
        coverage: report.coverage.as_deref(),
    })
}
