//! The literals that frameworks' macros compile into a module. What has another shape than the one
//! known here is left out, and is never an error.

mod components;

mod quoted;
mod repos;
mod schema;

use crate::ReadError;
use crate::ir::{Generated, Interface, Key};
use crate::lower::Definition;
use crate::term::{Arena, Reader};
use quoted::{Clause, clauses};

/// `reader` stands before the module's definitions.
pub fn read(mut reader: Reader<'_>, interface: &Interface) -> Result<Generated, ReadError> {
    let exports = |name: &str, arity| interface.exports.contains(&Key::new(name.into(), arity));
    let is_repo =
        exports("all", 1) && exports("one", 1) && (exports("get", 2) || exports("get!", 2));
    if !(is_repo || exports("__changeset__", 0) || exports("__components__", 0)) {
        return Ok(Generated::default());
    }
    let (arena, mut definitions) = (Arena::new(), Vec::new());
    reader.each(|reader| {
        let mut start = *reader;
        let is_wanted = match name_of(*reader) {
            Some(b"__schema__" | b"__changeset__" | b"__components__") => true,

            _ => is_repo,
        };
        if is_wanted {
            definitions.extend(start.term(&arena).ok().and_then(Definition::of));
        }
        reader.skip(1)
    })?;

    let named = |name: &str, arity| -> Vec<Clause<'_>> {
        let is_it = |it: &&Definition<'_>| it.name == name && it.key.arity == arity;
        definitions
            .iter()
            .filter(is_it)
            .flat_map(|it| clauses(*it))
            .collect()
    };
    let constant = |name| Some(named(name, 0).first()?.body);
    let reflection = [named("__schema__", 1), named("__schema__", 2)].concat();
    let keys = interface.struct_fields.as_deref();
    Ok(Generated {
        schema: constant("__changeset__")
            .zip(keys)
            .and_then(|(types, keys)| schema::fields(types, &reflection, keys)),
        repo_functions: repos::untouched(&definitions),
        delegates: repos::delegates(&definitions),
        components: constant("__components__")
            .map(components::all)
            .unwrap_or_default(),
    })
}

fn name_of(mut definition: Reader<'_>) -> Option<&[u8]> {
    definition.tuple_of(4).ok()?;
    definition.tuple_of(2).ok()?;
    definition.atom()
}
