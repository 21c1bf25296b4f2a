//! What the checker may ask about other modules, and the record of what it asked.

use melix_syntax::ir::{Atom, Interface, Key};
use serde::{Deserialize, Serialize};

/// The modules of a project, its dependencies, Elixir and OTP.
pub trait Program: Sync {
    /// The module's declarations, with its signature file laid over them; `None` if it is absent.
    fn interface(&self, module: Atom) -> Option<&Interface>;

    /// Whether `--strict` or a strict path makes this module strict without `use Melix`.
    fn is_forced_strict(&self, module: Atom) -> bool;

    /// Whether both modules are in one application.
    fn same_application(&self, left: Atom, right: Atom) -> bool;
}

/// A part of an interface. A check's result holds for as long as no part that it used changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Part {
    /// Whether and where the module exists, its mode (forced or not), `has_declarations`, `is_protocol`,
    /// `behaviours`, `params`, `bindings`, `submodules`, `instance`, and whether it has callbacks.
    Outline,
    /// `struct_fields` and `struct_defaults`
    Struct,
    /// `generated`
    Generated,
    /// `callbacks`
    Callbacks,
    /// The types of this name, at every arity.
    Type(Atom),
    /// This function's entries in `exports`, `defaults` and `specs`.
    Function(Key),
    /// The signature that is inferred for this function.
    Summary(Key),
    /// Every type and function.
    Members,
}
