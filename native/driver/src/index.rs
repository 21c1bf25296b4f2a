//! Which directory holds each module.

use crate::error::Error;
use crate::files::Files;
use crate::hash;
use crate::request::{CodePathEntry, Directory, Request};
use melix_syntax::ir::Atom;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::hash_map::Entry;

pub struct Index {
    homes: Vec<Home>,
    modules: FxHashMap<Atom, usize>,
    /// The modules to check, sorted.
    pub checked: Vec<Atom>,
    /// Beams that were to be checked, and that an earlier one of the same name hides.
    pub shadowed: Vec<String>,
}

pub struct Home {
    pub directory: Directory,
    /// Names the directory and its role from one run to the next.
    pub id: u64,
}

impl Home {
    pub fn beam(&self, module: Atom) -> String {
        format!("{}/{module}.beam", self.directory.path)
    }
}

impl Index {
    pub fn new(request: &Request, files: &dyn Files) -> Result<Self, Error> {
        let list = || {
            let homes = homes(request, files);
            let listings: Vec<_> = homes
                .par_iter()
                .map(|home| entries(&home.directory, files))
                .collect();
            (homes, listings)
        };
        // The first atom sets up the interner's tables, which takes as long as all the listing.
        let (_, (homes, listings)) = rayon::join(|| Atom::from("nil"), list);
        let mut modules = FxHashMap::default();
        let (mut checked, mut shadowed) = (Vec::new(), Vec::new());
        for (position, (home, listing)) in homes.iter().zip(listings).enumerate() {
            for module in listing?
                .iter()
                .filter_map(|name| name.strip_suffix(".beam"))
                .map(Atom::from)
            {
                match modules.entry(module) {
                    Entry::Vacant(entry) => {
                        entry.insert(position);
                        checked.extend(home.directory.checked.then_some(module));
                    }
                    Entry::Occupied(_) => {
                        shadowed.extend(home.directory.checked.then(|| home.beam(module)))
                    }
                }
            }
        }
        if let Some(only) = &request.only_modules {
            let only: FxHashSet<_> = only.iter().map(|module| Atom::from(module)).collect();
            checked.retain(|module| only.contains(module));
        }
        checked.sort_unstable();
        shadowed.sort_unstable();
        Ok(Self {
            homes,
            modules,
            checked,
            shadowed,
        })
    }

    pub fn modules(&self) -> impl Iterator<Item = Atom> {
        self.modules.keys().copied()
    }

    pub fn home(&self, module: Atom) -> Option<&Home> {
        self.modules
            .get(&module)
            .map(|&position| &self.homes[position])
    }
}

fn homes(request: &Request, files: &dyn Files) -> Vec<Home> {
    let ebins = |entry: &CodePathEntry| {
        if entry.has_applications {
            let names = newest_releases(files.list(&entry.path).unwrap_or_default());
            let ebin = |name| format!("{}/{name}/ebin", entry.path);
            names.into_iter().map(ebin).collect()
        } else {
            vec![entry.path.clone()]
        }
    };
    let used = request.code_path.iter().flat_map(ebins);
    let used = used.map(|path| Directory {
        path,
        checked: false,
        strict: false,
    });
    let mut seen = FxHashSet::default();
    let directories = request.directories.iter().cloned().chain(used);
    directories
        .filter(|directory| seen.insert(directory.path.clone()))
        .map(|directory| Home {
            id: hash::of(&directory),
            directory,
        })
        .collect()
}

/// Of `plug-1.9.0` and `plug-1.10.0`, the VM sees only the later.
fn newest_releases(mut names: Vec<String>) -> Vec<String> {
    names.sort_by_cached_key(|name| {
        let (application, version) = release(name);
        (application.to_owned(), Reverse(version))
    });
    names.dedup_by(|older, newer| release(older).0 == release(newer).0);
    names
}

fn release(name: &str) -> (&str, Vec<u64>) {
    let versioned = name.rsplit_once('-').and_then(|(application, version)| {
        let numbers = version.split('.').map(|number| number.parse().ok());
        Some((application, numbers.collect::<Option<_>>()?))
    });
    versioned.unwrap_or((name, Vec::new()))
}

fn entries(directory: &Directory, files: &dyn Files) -> Result<Vec<String>, Error> {
    match files.list(&directory.path) {
        Ok(names) => Ok(names),
        Err(cause) if directory.checked => Err(Error::Directory {
            path: directory.path.clone(),
            cause,
        }),
        // Code paths often name directories that are not there.
        Err(_) => Ok(Vec::new()),
    }
}

#[cfg(test)]
mod tests {
    use super::newest_releases;

    #[test]
    fn only_the_newest_release_of_an_application_counts() {
        let names = ["plug-1.9.0", "ecto", "plug-1.10.0", "my-app", "my-lib"];
        assert_eq!(
            newest_releases(names.map(String::from).into()),
            ["ecto", "my-app", "my-lib", "plug-1.10.0"]
        );
    }
}
