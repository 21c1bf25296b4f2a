//! A report in each output format.

mod excerpt;
mod github;
mod json;
mod remarks;
mod sarif;
mod short;
mod summary;
mod text;

use crate::Report;
use serde::Deserialize;
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Format {
    Text,
    ColouredText,
    Short,
    Json,
    Github,
    Sarif,
    /// The problems and the notices alone, for standard error.
    Remarks,
}

/// The text of source files, by their names in the report. Any may be absent.
pub type Sources = HashMap<String, String>;

pub fn render(report: &Report, format: Format, sources: &Sources) -> String {
    match format {
        Format::Text => text::render(report, sources, false),
        Format::ColouredText => text::render(report, sources, true),
        Format::Short => short::render(report),
        Format::Json => json::render(report),
        Format::Github => github::render(report),
        Format::Sarif => sarif::render(report),
        Format::Remarks => remarks::render(report),
    }
}

/// GitHub's runner takes this for the start of a command, anywhere in a line.
const COMMAND_MARK: &str = "##[";

/// Spells out control characters, so that users' text can neither start a line or a command, nor
/// drive a terminal.
fn printable(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            result.extend(character.escape_default());
        } else {
            result.push(character);
        }
    }
    result.replace(COMMAND_MARK, r"##\[")
}

/// As `printable`, for text that has several lines on purpose.
fn printable_lines(text: &str) -> String {
    text.split('\n')
        .map(printable)
        .collect::<Vec<_>>()
        .join("\n")
}

fn pretty_json(value: &impl serde::Serialize) -> String {
    let json = serde_json::to_string_pretty(value).expect("a report has only string keys");
    json.replace(COMMAND_MARK, r"#\u0023[") + "\n"
}
