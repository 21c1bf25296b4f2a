//! What the driver needs of a file system, and how it tells that a file has changed.

use serde::{Deserialize, Serialize};
use std::io;
use xxhash_rust::xxh3::xxh3_64;

pub trait Files: Sync {
    /// The names of a directory's entries, in any order.
    fn list(&self, directory: &str) -> io::Result<Vec<String>>;

    fn read(&self, path: &str) -> io::Result<Vec<u8>>;

    /// Zero if the file is absent.
    fn size(&self, path: &str) -> u64;

    /// Something cheap that any later write will change; `None` if there is no such thing. That of
    /// a directory changes with its entries, and that of an absent file when it appears.
    fn stamp(&self, path: &str) -> Option<Stamp>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp(pub [u64; 3]);

/// A file's contents at some moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Version {
    stamp: Option<Stamp>,
    /// `None` if it could not be read.
    pub digest: Option<u64>,
}

impl Version {
    pub fn read(files: &dyn Files, path: &str) -> (Self, io::Result<Vec<u8>>) {
        // Taken first: a write in between then leaves a stamp that matches nothing.
        let stamp = files.stamp(path);
        let bytes = files.read(path);
        (
            bytes.as_ref().map_or(Self::default(), |bytes| Self {
                stamp,
                digest: Some(xxh3_64(bytes)),
            }),
            bytes,
        )
    }

    /// Whether the file is sure to be as it was, without reading it.
    pub fn is_current(&self, files: &dyn Files, path: &str) -> bool {
        self.stamp.is_some() && self.stamp == files.stamp(path)
    }
}
