//! The report for people: an excerpt for each finding, bugs first, then one summary line.

use super::excerpt::Source;
use super::{COMMAND_MARK, Sources, printable, printable_lines, summary};
use crate::{Diagnostic, Location, Report, Severity};
use annotate_snippets::{AnnotationKind, Element, Level, Origin, Renderer, Snippet};
use std::collections::HashMap;

struct Label<'a> {
    at: &'a Location,
    kind: AnnotationKind,
    text: Option<String>,
}

type Files<'a> = HashMap<&'a str, Source<'a>>;

pub fn render(report: &Report, sources: &Sources, colour: bool) -> String {
    let renderer = if colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let files: Files = sources
        .iter()
        .map(|(name, text)| (name.as_str(), Source::new(text)))
        .collect();
    let mut by_level: Vec<_> = report.diagnostics.iter().collect();
    by_level.sort_by_key(|diagnostic| diagnostic.level);
    let mut output: String = by_level
        .iter()
        .map(|diagnostic| message(diagnostic, &files, &renderer))
        .collect();
    output += &summary::suppressed(report);
    output.extend(report.coverage.as_deref().map(summary::coverage));
    if let (Some(_), over @ 1..) = (&report.coverage, report.stats.signatures_over_budget) {
        output +=
            &format!("inferred signatures that are dynamic(), being past the budget: {over}\n");
    }
    output + &summary::line(report)
}

fn message(diagnostic: &Diagnostic, files: &Files, renderer: &Renderer) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let primary = Label {
        at: &diagnostic.location,
        kind: AnnotationKind::Primary,
        text: None,
    };
    let secondary = diagnostic.labels().map(|related| Label {
        at: &related.location,
        kind: AnnotationKind::Context,
        text: Some(printable(&related.label)),
    });
    let (here, elsewhere): (Vec<_>, Vec<_>) = std::iter::once(primary)
        .chain(secondary)
        .partition(|label| label.at.file == diagnostic.location.file);

    let origin = Origin::path(printable(&diagnostic.location.file))
        .line(diagnostic.location.line as usize)
        .char_column(diagnostic.location.column as usize);
    let owner = [&diagnostic.module, &diagnostic.function]
        .into_iter()
        .flatten()
        .map(|name| printable(name))
        .collect::<Vec<_>>();
    let without_source = || {
        vec![
            origin.into(),
            Level::NOTE
                .message(format!("in {}", owner.join(".")))
                .into(),
        ]
    };
    let mut elements = snippet(&here, files).map_or_else(without_source, |excerpt| vec![excerpt]);
    // A declaration whose source is absent, as Elixir's own often is, has nothing to show.
    let by_file = elsewhere.chunk_by(|one, next| one.at.file == next.at.file);
    elements.extend(by_file.filter_map(|labels| snippet(labels, files)));

    let notes = diagnostic.all_notes();
    elements.extend(notes.map(|note| Level::NOTE.message(printable_lines(&note)).into()));
    elements.extend(
        diagnostic
            .hint
            .iter()
            .map(|hint| Level::HELP.message(printable_lines(hint)).into()),
    );
    elements.push(
        Level::NOTE
            .with_name("level")
            .message(diagnostic.level.name())
            .into(),
    );

    let title = level
        .primary_title(printable(&diagnostic.message))
        .id(diagnostic.code.name());
    // What is left of the mark is in an excerpt, whose columns must stay above their underlines.
    let rendered = renderer.render(&[title.elements(elements)]);
    rendered.replace(COMMAND_MARK, "#\u{266f}[") + "\n\n"
}

/// The labels are all in one file.
fn snippet<'a>(labels: &[Label], files: &Files<'a>) -> Option<Element<'a>> {
    let file = labels.first()?.at.file.as_str();
    let excerpt = files
        .get(file)?
        .excerpt(&labels.iter().map(|label| label.at).collect::<Vec<_>>())?;
    let annotations = labels
        .iter()
        .zip(excerpt.spans)
        .map(|(label, span)| label.kind.span(span).label(label.text.clone()));
    let snippet = Snippet::source(excerpt.text)
        .line_start(excerpt.first_line)
        .path(printable(file));
    Some(snippet.annotations(annotations).into())
}
