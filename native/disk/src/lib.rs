//! The real file system, behind the driver's `Files`.

use melix_driver::{Files, Stamp};
use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

const ABSENT: Stamp = Stamp([0; 3]);

pub struct Disk;

impl Files for Disk {
    fn list(&self, directory: &str) -> io::Result<Vec<String>> {
        fs::read_dir(directory)?
            .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
            .collect()
    }

    fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        // Reading a pipe or a device might never end.
        if !fs::metadata(path)?.is_file() {
            return Err(io::Error::other("not a regular file"));
        }
        fs::read(path)
    }

    fn size(&self, path: &str) -> u64 {
        fs::metadata(path).map_or(0, |file| file.len())
    }

    fn stamp(&self, path: &str) -> Option<Stamp> {
        let now = SystemTime::now().duration_since(UNIX_EPOCH).ok()?;
        let file = match fs::metadata(path).map_err(|error| error.kind()) {
            Err(ErrorKind::NotFound | ErrorKind::NotADirectory) => return Some(ABSENT),
            file => file.ok()?,
        };
        let (changed, inode) = last_change(&file)?;
        is_settled(changed, now).then_some(Stamp([changed.as_nanos() as u64, file.len(), inode]))
    }
}

/// A second write within one tick of the file system's clock would leave the time as it is.
fn is_settled(changed: Duration, now: Duration) -> bool {
    let tick = if changed.subsec_nanos() == 0 {
        Duration::from_secs(2)
    } else {
        Duration::from_millis(20)
    };
    changed + tick < now
}

/// Mix sets a beam's modification time to a whole second; nothing can set its status time.
#[cfg(unix)]
fn last_change(file: &Metadata) -> Option<(Duration, u64)> {
    use std::os::unix::fs::MetadataExt;
    Some((
        Duration::new(
            file.ctime().try_into().ok()?,
            file.ctime_nsec().try_into().ok()?,
        ),
        file.ino(),
    ))
}

/// With no time to trust, files are compared by their contents.
#[cfg(not(unix))]
fn last_change(_file: &Metadata) -> Option<(Duration, u64)> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_is_trusted_only_once_its_tick_has_passed() {
        let at = Duration::from_millis;
        assert!(!is_settled(at(5_500), at(5_510)));
        assert!(is_settled(at(5_500), at(5_600)));
        assert!(
            !is_settled(at(5_000), at(6_500)),
            "whole seconds suggest a coarse clock"
        );
        assert!(is_settled(at(5_000), at(7_500)));
        assert!(
            !is_settled(at(9_500), at(5_000)),
            "a time in the future is never trusted"
        );
    }
}
