//! The source files that a report depends on, so that unchanged ones need not be parsed again.

use crate::files::{Files, Version};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

const IGNORE_MARK: &str = "melix:ignore";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    pub path: String,
    pub version: Version,
    /// Only a parser can tell whether the mark is in a comment.
    pub has_ignore_mark: bool,
}

/// Sorted by path.
pub fn survey(files: &dyn Files, mut paths: Vec<String>, earlier: &[Source]) -> Vec<Source> {
    paths.sort_unstable();
    paths.dedup();
    let earlier: FxHashMap<_, _> = earlier
        .iter()
        .map(|source| (source.path.as_str(), source))
        .collect();
    let current = |path: String| match earlier.get(path.as_str()) {
        Some(&source) if source.version.is_current(files, &path) => source.clone(),
        _ => {
            let (version, bytes) = Version::read(files, &path);
            let has_ignore_mark =
                bytes.is_ok_and(|bytes| String::from_utf8_lossy(&bytes).contains(IGNORE_MARK));
            Source {
                path,
                version,
                has_ignore_mark,
            }
        }
    };
    paths.into_par_iter().map(current).collect()
}
