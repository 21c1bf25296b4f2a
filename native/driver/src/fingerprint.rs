//! A hash for each part of an interface. None covers a line, so moving code changes none.

use crate::hash::of;
use crate::library::Library;
use melix_check::{Part, Program, Signatures};
use melix_syntax::ir::{Atom, Binding, Interface, Key, Spec, TypeDecl};

pub fn of_part(library: &Library, signatures: &dyn Signatures, module: Atom, part: Part) -> u64 {
    if let Part::Summary(key) = part {
        return of(&signatures.signature(module, key));
    }
    let declarations = library.interface(module).map(|interface| match part {
        Part::Outline => of(&(
            outline(interface),
            &interface.generated.delegates,
            library.is_forced_strict(module),
        )),
        Part::Struct => of(&(&interface.struct_fields, &interface.struct_defaults)),
        Part::Generated => of(&interface.generated),
        Part::Callbacks => of(&all(&interface.callbacks, |callback| {
            (callback.key, callback.optional, specs(&callback.specs))
        })),
        Part::Type(name) => types(
            interface
                .types
                .iter()
                .filter(|declared| declared.key.name == name),
        ),
        Part::Function(key) => function(interface, key),
        Part::Members | Part::Summary(_) => members(interface),
    });
    of(&(library.home_id(module), declarations))
}

fn outline(interface: &Interface) -> u64 {
    // Spelt out, so that a new field has to be given to a part.
    let Interface {
        mode,
        has_declarations,
        is_protocol,
        callbacks,
        behaviours,
        params,
        bindings,
        submodules,
        instance,
        module: _,
        file: _,
        line: _,
        exports: _,
        defaults: _,
        struct_fields: _,
        struct_defaults: _,
        generated: _,
        types: _,
        specs: _,
    } = interface;
    let bound = |bindings: &[Binding]| of(&all(bindings, |binding| (binding.name, &binding.ty)));
    of(&(
        (mode, has_declarations, is_protocol, callbacks.is_empty()),
        all(behaviours, |used| (used.module, &used.args)),
        all(params, |param| (param.name, &param.default, &param.bound)),
        (bound(bindings), bound(submodules)),
        instance.as_ref().map(|instance| {
            (
                &instance.of,
                instance.generative,
                instance.parent,
                &instance.filled,
            )
        }),
    ))
}

fn members(interface: &Interface) -> u64 {
    let keys = interface
        .exports
        .iter()
        .chain(interface.defaults.keys())
        .chain(interface.specs.keys());
    let mut functions: Vec<_> = keys
        .map(|&key| of(&(key, function(interface, key))))
        .collect();
    functions.sort_unstable();
    of(&(functions, types(interface.types.iter())))
}

fn function(interface: &Interface, key: Key) -> u64 {
    let declared = interface.specs.get(&key).map(|list| specs(list));
    of(&(
        interface.exports.contains(&key),
        interface.defaults.get(&key),
        declared,
    ))
}

fn types<'a>(declared: impl Iterator<Item = &'a TypeDecl>) -> u64 {
    of(&declared
        .map(|ty| (ty.key, &ty.vars, ty.kind, &ty.body, ty.from_signature))
        .collect::<Vec<_>>())
}

fn specs(specs: &[Spec]) -> u64 {
    of(&all(specs, |spec| {
        (&spec.params, &spec.result, &spec.vars, spec.from_signature)
    }))
}

fn all<'a, T, U>(items: &'a [T], view: impl Fn(&'a T) -> U) -> Vec<U> {
    items.iter().map(view).collect()
}
