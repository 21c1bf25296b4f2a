//! Modules and declarations as their authors spell them.

use melix_check::{Declaration, function_text};
use melix_syntax::ir::{Atom, Key};

pub fn module(module: Atom) -> String {
    module
        .strip_prefix("Elixir.")
        .map_or_else(|| format!(":{module}"), str::to_owned)
}

/// `reader` is the module of the finding, whose own members need no qualifier.
fn prefix(owner: Atom, reader: &str) -> String {
    Some(module(owner))
        .filter(|owner| owner != reader)
        .map_or(String::new(), |owner| owner + ".")
}

pub fn function(owner: Atom, key: Key, reader: &str) -> String {
    prefix(owner, reader) + &function_text(key)
}

pub fn declaration(owner: Atom, declaration: Declaration, reader: &str) -> String {
    let (prefix, owner) = (prefix(owner, reader), module(owner));
    match declaration {
        Declaration::Spec(key, _) => format!("the spec of {prefix}{}", function_text(key)),
        Declaration::Callback(key, _) => format!("the callback {prefix}{}", function_text(key)),
        Declaration::Type(key) => format!("the type {prefix}{key}"),
        Declaration::Function(key) => format!("the function {prefix}{}", function_text(key)),
        Declaration::Behaviour(_) => format!("{owner} declares the behaviour here"),
        Declaration::Param(_) => format!("the parameter of {owner}"),
        Declaration::Binding(_) => format!("{owner} binds the parameter here"),
        Declaration::Submodule(_) => format!("the submodule of {owner}"),
        Declaration::Instance => format!("the instance {owner}"),
        Declaration::Module => format!("the module {owner}"),
    }
}
