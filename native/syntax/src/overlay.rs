//! Lays a signature file over the module that it describes.

use crate::annotations::merge::{keyed, unerase_behaviours};
use crate::ir::{Atom, Callback, Interface, Key, Mode};

/// The signature's specs, callbacks and types replace those of the same key, and the rest stays.
/// Functions and callbacks that the installed module lacks are dropped, since one signature serves
/// many versions. Without a real module, the signature stands for it.
pub fn overlay(real: Option<Interface>, signature: &Interface) -> Interface {
    let Some(mut interface) = real else {
        return signature.clone();
    };
    interface.mode = Mode::Lenient;

    for (key, specs) in &signature.specs {
        if let Some((key, specs)) = keyed(&interface, *key, specs.clone()) {
            interface.specs.insert(key, specs);
        }
    }

    for written in &signature.callbacks {
        match interface
            .callbacks
            .iter_mut()
            .find(|callback| callback.key == written.key)
        {
            Some(callback) => callback.specs.clone_from(&written.specs),
            // Without debug info there is no telling which callbacks it has, or which it requires.
            None if !interface.has_declarations => {
                interface.callbacks.push(Callback {
                    optional: true,
                    ..written.clone()
                });
            }
            None => {}
        }
    }

    let parameters = signature.params.iter().map(|param| Key::new(param.name, 0));
    let replaced: Vec<Key> = signature
        .types
        .iter()
        .map(|decl| decl.key)
        .chain(parameters)
        .collect();
    interface.types.retain(|decl| !replaced.contains(&decl.key));
    interface.types.extend_from_slice(&signature.types);

    unerase_behaviours(&mut interface.behaviours, signature.behaviours.clone());
    replace_named(&mut interface.params, &signature.params, |param| param.name);
    replace_named(&mut interface.bindings, &signature.bindings, |binding| {
        binding.name
    });
    replace_named(
        &mut interface.submodules,
        &signature.submodules,
        |submodule| submodule.name,
    );
    interface
}

fn replace_named<T: Clone>(real: &mut Vec<T>, written: &[T], name: impl Fn(&T) -> Atom) {
    real.retain(|item| written.iter().all(|other| name(other) != name(item)));
    real.extend_from_slice(written);
}
