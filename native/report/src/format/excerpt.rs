//! From lines and columns to the bytes of a source file.

use crate::Location;
use std::ops::Range;

/// An expression longer than this is underlined on its first line only.
const MAX_LINES: u32 = 6;

pub struct Source<'a> {
    text: &'a str,
    line_starts: Vec<usize>,
}

/// The whole lines that hold some places in one file, and where each place is in them.
pub struct Excerpt<'a> {
    pub text: &'a str,
    pub first_line: usize,
    pub spans: Vec<Range<usize>>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let line_starts = std::iter::once(0)
            .chain(text.match_indices('\n').map(|(at, _)| at + 1))
            .collect();
        Self { text, line_starts }
    }

    /// `None` if a place is not in the file, which has then changed since it was compiled.
    pub fn excerpt(&self, places: &[&Location]) -> Option<Excerpt<'a>> {
        let spans: Vec<_> = places
            .iter()
            .map(|at| self.span(at))
            .collect::<Option<_>>()?;
        let first_line = places.iter().map(|at| at.line).min()?;
        let start = self.line(first_line)?.start;
        let last = spans.iter().map(|span| span.end).max()?;
        let end = self.text[last..]
            .find(['\r', '\n'])
            .map_or(self.text.len(), |rest| last + rest);
        Some(Excerpt {
            text: &self.text[start..end],
            first_line: first_line as usize,
            spans: spans
                .iter()
                .map(|span| span.start - start..span.end - start)
                .collect(),
        })
    }

    fn span(&self, at: &Location) -> Option<Range<usize>> {
        let line = self.line(at.line)?;
        let indented = line.end - self.text[line.clone()].trim_start().len();
        let start = self.offset(at.line, at.column)?.max(indented);
        let end = at
            .end()
            .filter(|(last, _)| *last < at.line.saturating_add(MAX_LINES));
        let end = end
            .and_then(|(last, column)| self.offset(last, column))
            .filter(|&end| end > start);
        Some(start..end.unwrap_or(line.end))
    }

    fn offset(&self, line: u32, column: u32) -> Option<usize> {
        let line = self.line(line)?;
        let found = self.text[line.clone()]
            .char_indices()
            .nth(column.saturating_sub(1) as usize);
        Some(found.map_or(line.end, |(at, _)| line.start + at))
    }

    /// Without its line break and trailing blanks.
    fn line(&self, number: u32) -> Option<Range<usize>> {
        let start = *self.line_starts.get((number as usize).checked_sub(1)?)?;
        let end = self
            .line_starts
            .get(number as usize)
            .copied()
            .unwrap_or(self.text.len());
        Some(start..start + self.text[start..end].trim_end().len())
    }
}
