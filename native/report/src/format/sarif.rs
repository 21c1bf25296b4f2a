//! SARIF 2.1.0, for code scanning.

use super::pretty_json;
use crate::{Code, Diagnostic, Location, Report, explain};
use serde_json::{Value, json};

pub fn render(report: &Report) -> String {
    let notification = |level, text: &String| json!({"level": level, "message": message(text)});
    let problems = report
        .problems
        .iter()
        .map(|problem| notification("error", problem));
    let notices = report
        .notices
        .iter()
        .map(|notice| notification("note", notice));
    let all = report
        .diagnostics
        .iter()
        .chain(report.suppressed.iter().flatten());
    let results = all.map(|found| result(found, report.suppressed.is_some()));
    pretty_json(&json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "Melix",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": Code::ALL.iter().copied().map(rule).collect::<Vec<_>>(),
            }},
            "invocations": [{
                "executionSuccessful": report.problems.is_empty(),
                "toolExecutionNotifications": problems.chain(notices).collect::<Vec<_>>(),
            }],
            "columnKind": "unicodeCodePoints",
            "results": results.collect::<Vec<_>>(),
        }],
    }))
}

fn rule(code: Code) -> Value {
    let row = code.explanation();
    json!({
        "id": row.name,
        "shortDescription": message(row.summary),
        "fullDescription": message(row.details),
        "help": message(&explain(code)),
        "defaultConfiguration": {"level": row.severity.name()},
    })
}

fn result(diagnostic: &Diagnostic, lists_suppressions: bool) -> Value {
    let declaration = diagnostic
        .labels()
        .map(|related| (&related.location, related.label.clone()));
    let macro_use = diagnostic
        .generated
        .iter()
        .map(|generated| (&generated.location, generated.note()));
    let related = declaration
        .chain(macro_use)
        .enumerate()
        .map(|(id, (at, text))| json!({"id": id, "physicalLocation": physical(at), "message": message(&text)}));
    let mut result = json!({
        "ruleId": diagnostic.code.name(),
        "ruleIndex": diagnostic.code as usize,
        "level": diagnostic.severity.name(),
        "message": message(&diagnostic.full_message()),
        "locations": [{"physicalLocation": physical(&diagnostic.location)}],
        "relatedLocations": related.collect::<Vec<_>>(),
        "properties": {"level": diagnostic.level},
    });
    // SARIF wants this on every result of a run, or on none.
    if lists_suppressions {
        let suppression = |name| json!({"kind": "external", "justification": name});
        result["suppressions"] = diagnostic.suppressed_by.iter().map(suppression).collect();
    }
    result
}

fn physical(at: &Location) -> Value {
    let mut region = json!({"startLine": at.line, "startColumn": at.column});
    if let Some((line, column)) = at.end() {
        region["endLine"] = line.into();
        region["endColumn"] = column.into();
    }
    json!({"artifactLocation": {"uri": uri(&at.file)}, "region": region})
}

/// In a SARIF message `{0}` is a placeholder and `[text](1)` a link, and Elixir code can look like
/// either. Only what would be misread is escaped, since many viewers show the escapes.
fn message(text: &str) -> Value {
    let has_placeholder = text.split('{').skip(1).any(|rest| {
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        after.len() < rest.len() && after.starts_with('}')
    });
    let mut text = text.to_owned();
    if has_placeholder {
        text = text.replace('{', "{{").replace('}', "}}");
    }
    if text.contains("](") {
        text = text
            .replace('\\', "\\\\")
            .replace('[', "\\[")
            .replace(']', "\\]");
    }
    json!({"text": text})
}

fn uri(path: &str) -> String {
    let scheme = if path.starts_with('/') { "file://" } else { "" };
    let encoded = path.bytes().map(|byte| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'.' | b'_' | b'~' | b'/' => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    });
    std::iter::once(scheme.to_owned()).chain(encoded).collect()
}
