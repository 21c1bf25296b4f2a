//! Interning that seldom takes a lock.

use crate::ir::Atom;
use rustc_hash::FxBuildHasher;
use std::cell::Cell;
use std::hash::BuildHasher;

const SLOTS: usize = 4096;

thread_local! {
    static RECENT: [Cell<Option<Atom>>; SLOTS] = const { [const { Cell::new(None) }; SLOTS] };
}

/// As `Atom::from`. Threads would otherwise queue for the same few names, such as `nil`.
pub fn intern(name: &str) -> Atom {
    RECENT.with(|recent| {
        let slot = &recent[FxBuildHasher.hash_one(name) as usize % SLOTS];
        let atom = slot
            .get()
            .filter(|atom| atom.as_str() == name)
            .unwrap_or_else(|| Atom::from(name));
        slot.set(Some(atom));
        atom
    })
}
