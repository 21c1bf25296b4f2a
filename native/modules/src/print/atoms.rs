//! Atoms as Elixir spells them.

use melix_syntax::ir::Atom;

fn is_identifier(text: &str) -> bool {
    let stem = text.strip_suffix(['?', '!']).unwrap_or(text);
    stem.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && stem
            .chars()
            .all(|c| c.is_alphanumeric() || c == '_' || c == '@')
}

fn is_operator(text: &str) -> bool {
    "{} %{} <<>> % . .. = == != === !== =~ < > <= >= + - * / ++ -- <> | |> & && || ! ^ @ <- ->"
        .split(' ')
        .any(|one| one == text)
}

fn alias(text: &str) -> Option<&str> {
    let is_segment = |segment: &str| {
        segment.starts_with(|c: char| c.is_ascii_uppercase())
            && segment
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    text.strip_prefix("Elixir.")
        .filter(|name| name.split('.').all(is_segment))
}

pub fn atom_text(atom: Atom) -> String {
    match (atom.as_str(), alias(&atom)) {
        (text @ ("nil" | "true" | "false"), _) | (_, Some(text)) => text.into(),
        (text, _) if is_identifier(text) || is_operator(text) => format!(":{text}"),
        (text, _) => format!(":{text:?}"),
    }
}

/// The atom as the key of a keyword pair.
pub(super) fn key_text(atom: Atom) -> String {
    if is_identifier(&atom) {
        format!("{atom}:")
    } else {
        format!("{:?}:", atom.as_str())
    }
}
