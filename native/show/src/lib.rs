//! A module's signature as text, for `mix melix.show`.
//!
//! Melix's notation prints what the module layer makes of the declarations. The translation to 1ML
//! reads the written declarations alone, so tests can use it as a second opinion on that layer.

mod arrows;
pub mod one_ml;
mod signature;

use melix_modules::Program;
use melix_syntax::ir::{Atom, Interface, Key};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Melix,
    OneMl,
}

/// What would follow `@spec` for a function that has none, if anything is inferred.
pub type Summary<'f> = &'f dyn Fn(Key) -> Option<String>;

/// `None` if the module is absent.
pub fn show_module(
    program: &dyn Program,
    module: Atom,
    notation: Notation,
    inferred: Summary<'_>,
) -> Option<String> {
    let interface = program.interface(module)?;
    Some(match notation {
        Notation::Melix => signature::text(program, interface, inferred),
        Notation::OneMl => one_ml::text(program, interface),
    })
}

fn is_behaviour(interface: &Interface) -> bool {
    !interface.callbacks.is_empty() || !interface.submodules.is_empty()
}

/// The public functions, sorted, without macros and without what the compiler adds.
fn functions(interface: &Interface) -> Vec<Key> {
    let is_written = |key: &Key| {
        !key.name.starts_with("__")
            && key.as_macro().is_none()
            && !matches!(key.name.as_str(), "module_info" | "behaviour_info")
    };
    let mut keys: Vec<Key> = interface
        .exports
        .iter()
        .copied()
        .filter(is_written)
        .collect();
    keys.sort_unstable();
    keys
}

/// An Erlang record is kept as a type, but is none that a user can name.
fn is_record(key: Key) -> bool {
    key.name.starts_with('#')
}

fn joined<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    text: impl FnMut(T) -> String,
) -> String {
    items
        .into_iter()
        .map(text)
        .collect::<Vec<_>>()
        .join(separator)
}
