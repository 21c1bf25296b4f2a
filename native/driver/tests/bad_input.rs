//! The driver on files that are no beams. test/melix has its tests on compiled code.

use melix_driver::{Directory, Files, Request, Stamp, check};
use std::io;
use std::sync::atomic::{AtomicU8, AtomicUsize, Ordering::Relaxed};

/// A directory `ebin` whose `a.beam` holds one byte, and whose `b.beam` cannot be read.
#[derive(Default)]
struct Memory {
    byte: AtomicU8,
    /// Added to the byte after each read, as by a compiler that is still at work.
    drift: AtomicU8,
    reads: AtomicUsize,
}

impl Files for Memory {
    fn list(&self, directory: &str) -> io::Result<Vec<String>> {
        let names = ["b.beam", "a.app", "a.beam"].map(String::from);
        if directory == "ebin" {
            Ok(names.into())
        } else {
            Err(io::ErrorKind::NotFound.into())
        }
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        if path != "ebin/a.beam" {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        self.reads.fetch_add(1, Relaxed);
        Ok(vec![self.byte.fetch_add(self.drift.load(Relaxed), Relaxed)])
    }

    fn size(&self, _path: &str) -> u64 {
        1
    }

    fn stamp(&self, _path: &str) -> Option<Stamp> {
        Some(Stamp([self.byte.load(Relaxed).into(), 0, 0]))
    }
}

fn request(checked: &str) -> Request {
    let directory = |path: &str, checked| Directory {
        path: path.into(),
        checked,
        strict: false,
    };
    Request {
        directories: vec![directory(checked, true), directory("absent", false)],
        ..Request::default()
    }
}

#[test]
fn only_a_checked_directory_has_to_exist() {
    assert!(check(&request("ebin"), &Memory::default(), &[]).is_ok());
    let error = check(&request("gone"), &Memory::default(), &[])
        .err()
        .unwrap();
    assert!(error.to_string().starts_with("cannot list gone"));
}

#[test]
fn problems_come_from_the_cache_too_without_a_read() {
    let files = Memory::default();
    let (cold, cache) = check(&request("ebin"), &files, &[]).unwrap();
    assert!(cold.problems[0].starts_with("ebin/a.beam is "));
    assert!(cold.problems[1].starts_with("ebin/b.beam cannot be read: permission denied"));

    let (warm, next_cache) = check(&request("ebin"), &files, &cache.unwrap()).unwrap();
    assert_eq!(
        (warm.problems, next_cache, files.reads.into_inner()),
        (cold.problems, None, 1)
    );
}

#[test]
fn a_cache_cut_anywhere_changes_no_result() {
    let files = Memory::default();
    let (cold, cache) = check(&request("ebin"), &files, &[]).unwrap();
    let cache = cache.unwrap();
    files.byte.store(1, Relaxed);
    for length in 0..cache.len() {
        assert_eq!(
            check(&request("ebin"), &files, &cache[..length])
                .unwrap()
                .0
                .problems,
            cold.problems
        );
    }
}

#[test]
fn a_beam_that_changes_during_a_run_leaves_no_cache() {
    let files = Memory::default();
    let cache = check(&request("ebin"), &files, &[]).unwrap().1.unwrap();
    files.byte.store(1, Relaxed);
    assert!(check(&request("ebin"), &files, &cache).unwrap().1.is_some());
    files.drift.store(1, Relaxed);
    assert!(check(&request("ebin"), &files, &cache).unwrap().1.is_none());
}
