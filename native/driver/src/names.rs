//! Modules, functions and declarations as their authors spell them.

use melix_check::Declaration;
use melix_syntax::ir::{Atom, Key};

pub fn module(module: Atom) -> String {
    module.strip_prefix("Elixir.").map_or_else(|| format!(":{module}"), str::to_owned)
}

pub fn function(key: Key) -> String {
    match key.name.strip_prefix("MACRO-") {
        Some(name) => format!("{name}/{}", key.arity.saturating_sub(1)),
        None => key.to_string(),
    }
}

pub fn declaration(owner: Atom, declaration: Declaration) -> String {
    let owner = module(owner);
    match declaration {
        Declaration::Spec(key, _) => format!("the spec of {owner}.{}", function(key)),
        Declaration::Callback(key, _) => format!("the callback {owner}.{}", function(key)),
        Declaration::Type(key) => format!("the type {owner}.{key}"),
        Declaration::Function(key) => format!("the function {owner}.{}", function(key)),
        Declaration::Behaviour(_) => format!("{owner} declares the behaviour here"),
        Declaration::Param(_) => format!("the parameter of {owner}"),
        Declaration::Binding(_) => format!("{owner} binds the parameter here"),
        Declaration::Submodule(_) => format!("the submodule of {owner}"),
        Declaration::Instance => format!("the instance {owner}"),
        Declaration::Module => format!("the module {owner}"),
    }
}
