//! Checks a project: each module in parallel, and only where the last run's result no longer holds.
//!
//! It reaches files through [`Files`] alone, and takes and returns its cache as bytes.

mod answer;
mod cache;
mod cycles;
mod diagnostic;
mod entries;
mod error;
mod files;
mod fingerprint;
mod hash;
mod index;
mod inferred;
mod library;
mod locate;
mod macros;
mod module;
mod names;
mod origin;
mod overlay;
mod pool;
mod request;
mod result;
mod run;
mod sources;
mod suggest;
mod trace;
mod witness;

pub use answer::{Answer, SourceFile, SourceModule};
pub use diagnostic::{Diagnostic, Related};
pub use error::Error;
pub use files::{Files, Stamp};
pub use macros::ApplicationMacros;
pub use melix_show::Notation;
pub use overlay::Overlay;
pub use request::{CodePathEntry, Directory, Layout, Request, Signature};
pub use witness::{Witness, is_unchanged};

pub use suggest::{Unspecified, suggest, unspecified};

use inferred::Inferrer;
use library::Library;
use melix_syntax::ir::Atom;

/// Also returns the next cache, unless `cache` is still right. One that does not fit is ignored.
pub fn check(
    request: &Request,
    files: &dyn Files,
    cache: &[u8],
) -> Result<(Answer, Option<Vec<u8>>), Error> {
    pool::install(request.threads, || {
        Ok(run::run(&Library::new(request, files)?, cache))
    })?
}

/// The signature of a module, named as on the BEAM; `None` if it is absent.
pub fn show(
    request: &Request,
    files: &dyn Files,
    module: &str,
    notation: Notation,
) -> Result<Option<String>, Error> {
    pool::install(Some(1), || {
        let library = Library::new(request, files)?;
        let module = Atom::from(module);
        let inferrer = Inferrer::new(&library);
        let inferred = |key| suggest::inferred_text(&library, &inferrer, (module, key));
        match library.fault(module) {
            Some(fault) => Err(Error::Unreadable(fault)),
            None => Ok(melix_show::show_module(
                &library, module, notation, &inferred,
            )),
        }
    })?
}
