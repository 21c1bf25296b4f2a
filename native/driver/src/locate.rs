//! From the checker's places to the locators that lead to them in the source.

use melix_check::{Declaration, Location};
use melix_syntax::ir::{Body, Interface};
use melix_syntax::locate::Locator;
use std::path::Path;

pub fn place(own: &Interface, body: &Body, place: Location) -> Locator {
    match place {
        Location::Code(span) => Locator::code(own, body, span),
        Location::Declaration(Declaration::Function(key)) => {
            Locator::function(own, Some(body), key)
        }
        Location::Declaration(named) => {
            declaration(own, named).unwrap_or_else(|| Locator::module(own))
        }
    }
}

pub fn declaration(interface: &Interface, declaration: Declaration) -> Option<Locator> {
    match declaration {
        Declaration::Spec(key, index) => Locator::spec(interface, key, index),
        Declaration::Callback(key, index) => Locator::callback(interface, key, index),
        Declaration::Type(key) => Locator::type_decl(interface, key),
        Declaration::Behaviour(index) => Locator::behaviour(interface, index),
        Declaration::Param(index) => Locator::param(interface, index),
        Declaration::Binding(index) => Locator::binding(interface, index),
        Declaration::Submodule(index) => Locator::submodule(interface, index),
        Declaration::Instance => Locator::instance(interface),
        Declaration::Function(key) => Some(Locator::function(interface, None, key)),
        Declaration::Module => Some(Locator::module(interface)),
    }
}

/// The files that a locator may lead into. A macro's file is recorded from a root that is not.
pub fn files(locator: &Locator) -> impl Iterator<Item = String> {
    let below_each_root = |kept| {
        Path::new(&locator.file)
            .ancestors()
            .skip(1)
            .map(move |root| root.join(kept))
    };
    let kept = locator.kept_file.iter().flat_map(below_each_root);
    std::iter::once(locator.file.clone())
        .chain(kept.map(|path| path.to_string_lossy().into_owned()))
}
