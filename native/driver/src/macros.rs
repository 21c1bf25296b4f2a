//! The macros of each application whose opaque type a finding is about.
//!
//! They may look inside that type. Only the caller, who has the source, can tell that a macro wrote
//! the code, so it is given their names.

use crate::files::Version;
use crate::library::Library;
use crate::result::ModuleResult;
use melix_report::Code;
use melix_syntax::beam::Beam;
use melix_syntax::ir::Atom;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// One module's macros, each as `name/arity`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BeamMacros {
    module: Atom,
    ebin: String,
    version: Version,
    names: Vec<String>,
}

#[derive(Debug, Serialize)]
pub struct ApplicationMacros {
    pub ebin: String,
    pub names: BTreeSet<String>,
}

/// Reads only the beams that have changed since `earlier`.
pub fn survey<'a>(
    library: &Library,
    results: impl Iterator<Item = &'a ModuleResult>,
    earlier: &[BeamMacros],
) -> Vec<BeamMacros> {
    let owners: FxHashSet<&String> = results
        .flat_map(|result| &result.diagnostics)
        .filter(|stored| stored.diagnostic.code == Code::OpaqueViolation)
        .filter_map(|stored| stored.diagnostic.related.as_ref()?.ebin.as_ref())
        .collect();
    if owners.is_empty() {
        return Vec::new();
    }
    let earlier: FxHashMap<_, _> = earlier.iter().map(|beam| (beam.module, beam)).collect();
    let mut modules: Vec<_> = library
        .index
        .modules()
        .filter_map(|module| Some((module, library.index.home(module)?)))
        .filter(|(_, home)| owners.contains(&home.directory.path))
        .collect();
    modules.sort_unstable_by_key(|(module, _)| *module);
    let current = modules.into_par_iter().map(|(module, home)| {
        let (ebin, path) = (&home.directory.path, home.beam(module));
        match earlier.get(&module) {
            Some(&beam) if beam.ebin == *ebin && beam.version.is_current(library.files, &path) => {
                beam.clone()
            }
            _ => {
                let (version, bytes) = Version::read(library.files, &path);
                BeamMacros {
                    module,
                    ebin: ebin.clone(),
                    version,
                    names: names(&bytes.unwrap_or_default()).unwrap_or_default(),
                }
            }
        }
    });
    current.collect()
}

fn names(beam: &[u8]) -> Option<Vec<String>> {
    let (_, exports) = Beam::new(beam).ok()?.name_and_exports().ok()?;
    let macros = exports.iter().filter_map(|key| key.as_macro());
    let mut names: Vec<_> = macros.map(|key| key.to_string()).collect();
    names.sort_unstable();
    Some(names)
}

pub fn by_application(beams: &[BeamMacros]) -> Vec<ApplicationMacros> {
    let mut applications = BTreeMap::<&str, BTreeSet<String>>::new();
    for beam in beams {
        let names = applications.entry(&beam.ebin).or_default();
        names.extend(beam.names.iter().cloned());
    }
    let entry = |(ebin, names): (&str, _)| ApplicationMacros {
        ebin: ebin.to_owned(),
        names,
    };
    applications.into_iter().map(entry).collect()
}
