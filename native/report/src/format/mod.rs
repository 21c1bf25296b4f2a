//! A report in each output format.

mod excerpt;
mod github;
mod json;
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
    }
}

/// Spells out control characters, so that users' text can neither start a line nor drive a terminal.
fn printable(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            result.extend(character.escape_default());
        } else {
            result.push(character);
        }
    }
    result
}

/// As `printable`, for text that has several lines on purpose.
fn printable_lines(text: &str) -> String {
    text.split('\n')
        .map(printable)
        .collect::<Vec<_>>()
        .join("\n")
}

fn pretty_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(value).expect("a report has only string keys") + "\n"
}
