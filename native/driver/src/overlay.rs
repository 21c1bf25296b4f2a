//! Files in memory, laid over those of a file system.

use crate::files::{Files, Stamp};
use std::collections::HashMap;
use std::io;

pub struct Overlay<'a> {
    /// By their whole paths.
    pub files: HashMap<&'a str, &'a [u8]>,
    pub below: &'a dyn Files,
}

impl Files for Overlay<'_> {
    fn list(&self, directory: &str) -> io::Result<Vec<String>> {
        let name = |path: &&str| Some(path.strip_prefix(directory)?.strip_prefix('/')?.to_owned());
        let mut names: Vec<_> = self.files.keys().filter_map(name).collect();
        names.retain(|name| !name.contains('/'));
        // A directory need not exist below.
        names.extend(self.below.list(directory).unwrap_or_default());
        names.sort_unstable();
        names.dedup();
        Ok(names)
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        match self.files.get(path) {
            Some(bytes) => Ok(bytes.to_vec()),
            None => self.below.read(path),
        }
    }

    fn size(&self, path: &str) -> u64 {
        match self.files.get(path) {
            Some(bytes) => bytes.len() as u64,
            None => self.below.size(path),
        }
    }

    fn stamp(&self, path: &str) -> Option<Stamp> {
        let stamp = self.below.stamp(path);
        stamp.filter(|_| !self.files.contains_key(path))
    }
}
