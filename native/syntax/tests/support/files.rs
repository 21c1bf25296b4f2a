//! Finding beams on disk.

use std::fs;
use std::path::{Path, PathBuf};

/// Every beam under a directory, with its bytes, sorted by path.
pub fn beams_under(directory: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    let mut beams = Vec::new();
    for entry in
        fs::read_dir(directory).unwrap_or_else(|error| panic!("{}: {error}", directory.display()))
    {
        let entry = entry.expect("a directory entry");
        let path = entry.path();
        if entry.file_type().expect("a file type").is_dir() {
            beams.extend(beams_under(&path));
        } else if path
            .extension()
            .is_some_and(|extension| extension == "beam")
        {
            let bytes = fs::read(&path).expect("a readable beam");
            beams.push((path, bytes));
        }
    }
    beams.sort();
    beams
}
