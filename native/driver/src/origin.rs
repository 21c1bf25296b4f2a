//! Which source file a checked beam came from, where its debug info does not say or is out of date.

use crate::files::Files;
use crate::request::{Layout, is_under};
use melix_syntax::beam::Beam;
use melix_syntax::term::{Arena, decode};

pub fn source_file(recorded: &str, beam: &[u8], layout: &Layout, files: &dyn Files) -> String {
    let file = if recorded.is_empty() {
        in_compile_info(beam).unwrap_or_default()
    } else {
        recorded.to_owned()
    };
    moved(&file, layout, files).unwrap_or(file)
}

/// So that a module without debug info can be excluded by its path.
fn in_compile_info(beam: &[u8]) -> Option<String> {
    let (beam, arena) = (Beam::new(beam).ok()?, Arena::new());
    decode(beam.chunk(b"CInf").ok()??, &arena)
        .ok()?
        .get("source")?
        .to_text()
}

/// The recorded path is absolute, and Elixir 1.14 does not compile a moved project again.
fn moved(recorded: &str, layout: &Layout, files: &dyn Files) -> Option<String> {
    if is_under(&layout.source_paths, recorded) {
        return None;
    }
    let tails = recorded
        .match_indices('/')
        .map(|(at, _)| format!("{}{}", layout.root, &recorded[at..]));
    tails
        .filter(|path| is_under(&layout.source_paths, path))
        .find(|path| files.size(path) > 0)
}
