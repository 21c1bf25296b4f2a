//! "Did you mean".

use super::words::function_text;
use super::writer::Writer;
use melix_modules::atom_text;
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;

/// The nearest of `known`, if few enough typos of the hand lead from it to `written`.
pub(super) fn nearest<T>(
    written: &str,
    known: impl IntoIterator<Item = T>,
    spell: impl Fn(&T) -> &str,
) -> Option<T> {
    let allowed = (written.trim_start_matches("Elixir.").chars().count() / 3).clamp(1, 3);
    let distance = |one: &T| strsim::damerau_levenshtein(written, spell(one));
    let known = known
        .into_iter()
        .filter(|one| spell(one).len().abs_diff(written.len()) <= allowed && written.len() > 1);
    known
        .filter(|one| distance(one) <= allowed)
        .min_by(|a, b| (distance(a), spell(a)).cmp(&(distance(b), spell(b))))
}

pub(super) fn did_you_mean(text: impl std::fmt::Display) -> String {
    format!("did you mean `{text}`?")
}

pub(super) fn similar_name(written: Atom, known: &[Atom]) -> Option<String> {
    nearest(
        &written,
        known.iter().filter(|&&name| name != written),
        |name| name.as_str(),
    )
    .map(did_you_mean)
}

pub(super) fn similar_key(written: Key, known: &[Key]) -> Option<Key> {
    let mut known: Vec<Key> = known
        .iter()
        .copied()
        .filter(|&key| key != written)
        .collect();
    known.sort_by_key(|key| key.arity.abs_diff(written.arity));
    nearest(&written.name, known, |key| key.name.as_str())
}

pub(super) fn similar_function(written: Key, known: &[Key]) -> Option<String> {
    similar_key(written, known).map(|key| did_you_mean(function_text(key)))
}

impl Writer<'_, '_> {
    /// For one atom, an atom of `known` that is spelt almost the same.
    pub(super) fn similar_atom(&self, written: Ty, known: Ty) -> Option<String> {
        let written = self.types.as_atom(written)?;
        let known = self
            .types
            .members(known)
            .iter()
            .filter_map(|member| member.atom())
            .filter(|&atom| atom != written);
        nearest(&written, known, |atom| atom.as_str()).map(|atom| did_you_mean(atom_text(atom)))
    }
}
