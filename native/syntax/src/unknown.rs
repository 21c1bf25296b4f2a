//! Forms from a newer Elixir or OTP.

use std::collections::BTreeMap;

/// Each name once, with the line of its first use.
#[derive(Debug, Default)]
pub struct UnknownForms(BTreeMap<String, u32>);

impl UnknownForms {
    pub fn note(&mut self, name: String, line: u32) {
        self.0
            .entry(name)
            .and_modify(|first| *first = line.min(*first))
            .or_insert(line);
    }

    pub fn merge(&mut self, other: Self) {
        other
            .0
            .into_iter()
            .for_each(|(name, line)| self.note(name, line));
    }

    pub fn into_list(self) -> Vec<(String, u32)> {
        self.0.into_iter().collect()
    }
}
