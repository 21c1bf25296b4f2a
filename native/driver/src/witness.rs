//! The stamps of all the files and directories that a run consulted.
//!
//! While none of them changes, the same request has the same answer. Seeing that takes neither the
//! cache nor the index of modules, which are most of a run that has nothing to do.

use crate::files::{Files, Stamp};
use rustc_hash::FxHashMap;
use std::io;
use std::sync::{Mutex, PoisonError};

/// A file system that notes what it is asked about.
pub struct Witness<'a> {
    files: &'a dyn Files,
    stamps: Mutex<FxHashMap<String, Option<Stamp>>>,
}

impl<'a> Witness<'a> {
    pub fn new(files: &'a dyn Files) -> Self {
        Self {
            files,
            stamps: Mutex::default(),
        }
    }

    /// For [`is_unchanged`]. `None` if some file has no stamp that can be trusted.
    pub fn into_stamps(self) -> Option<Vec<u8>> {
        let stamps = self.stamps.into_inner().ok()?.into_iter();
        let stamps = stamps.map(|(path, stamp)| Some((path, stamp?)));
        let mut stamps: Vec<_> = stamps.collect::<Option<_>>()?;
        stamps.sort_unstable_by(|left, right| left.0.cmp(&right.0));
        postcard::to_allocvec(&stamps).ok()
    }

    /// To be called before the file is read. The first stamp is kept, so that a write during the
    /// run counts as a change.
    fn note(&self, path: &str) -> Option<Stamp> {
        let stamp = self.files.stamp(path);
        let mut stamps = self.stamps.lock().unwrap_or_else(PoisonError::into_inner);
        stamps.entry(path.to_owned()).or_insert(stamp);
        stamp
    }
}

impl Files for Witness<'_> {
    fn list(&self, directory: &str) -> io::Result<Vec<String>> {
        self.note(directory);
        self.files.list(directory)
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        self.note(path);
        self.files.read(path)
    }

    fn size(&self, path: &str) -> u64 {
        self.note(path);
        self.files.size(path)
    }

    fn stamp(&self, path: &str) -> Option<Stamp> {
        self.note(path)
    }
}

pub fn is_unchanged(stamps: &[u8], files: &dyn Files) -> bool {
    let holds = |&(path, stamp): &(&str, Stamp)| files.stamp(path) == Some(stamp);
    postcard::from_bytes::<Vec<_>>(stamps).is_ok_and(|stamps| stamps.iter().all(holds))
}
