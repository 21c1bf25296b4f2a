//! Puts recorded declarations in the place of their erasure. What other macros declared through
//! Kernel's `@` was never recorded, and stays.

use super::declarations::{Recorded, macro_spec};
use crate::ir::{BehaviourUse, Callback, Interface, Key, Spec};
use rustc_hash::FxHashSet;

pub(super) fn unerase(interface: &mut Interface, recorded: Recorded) {
    let Recorded { written, helpers } = recorded;
    if written.instance.is_some() {
        // These are copies of the origin's, for other tools.
        interface.types.clear();
        interface.behaviours.clear();
    }

    let erased: FxHashSet<Key> = written
        .types
        .iter()
        .map(|decl| decl.key)
        .chain(helpers)
        .collect();
    interface.types.retain(|decl| !erased.contains(&decl.key));
    interface.types.extend(written.types);
    interface.types.sort_by_key(|decl| decl.line);

    for (key, specs) in written.specs {
        unerase_spec(interface, key, specs);
    }
    for callback in written.callbacks {
        unerase_callback(interface, callback);
    }
    unerase_behaviours(&mut interface.behaviours, written.behaviours);

    interface.params = written.params;
    interface.bindings = written.bindings;
    interface.submodules = written.submodules;
    interface.instance = written.instance;
}

/// The specs under the key that the module has them by: a function's, or else a macro's. `None` if
/// it has neither, as when the compiler dropped an unused private function.
pub(crate) fn keyed(interface: &Interface, key: Key, specs: Vec<Spec>) -> Option<(Key, Vec<Spec>)> {
    let exists = |key: &Key| interface.specs.contains_key(key) || interface.exports.contains(key);
    if exists(&key) {
        return Some((key, specs));
    }
    Some(key.compiled_macro())
        .filter(exists)
        .map(|key| (key, specs.into_iter().map(macro_spec).collect()))
}

fn unerase_spec(interface: &mut Interface, key: Key, specs: Vec<Spec>) {
    // A protocol's callbacks are copies of its specs.
    if interface.is_protocol
        && let Some(callback) = interface
            .callbacks
            .iter_mut()
            .find(|callback| callback.key == key)
    {
        replace(&mut callback.specs, specs.clone());
    }
    if let Some((key, specs)) = keyed(interface, key, specs) {
        replace(interface.specs.entry(key).or_default(), specs);
    }
}

fn unerase_callback(interface: &mut Interface, written: Callback) {
    match interface
        .callbacks
        .iter_mut()
        .find(|callback| callback.key == written.key)
    {
        Some(callback) => replace(&mut callback.specs, written.specs),
        // Without debug info there is no telling whether it is required.
        None => interface.callbacks.push(Callback {
            optional: true,
            ..written
        }),
    }
}

fn replace(compiled: &mut Vec<Spec>, written: Vec<Spec>) {
    if compiled.len() <= written.len() {
        *compiled = written;
        return;
    }
    for spec in &written {
        if let Some(erasure) = compiled.iter().position(|other| other.line == spec.line) {
            compiled.remove(erasure);
        }
    }
    compiled.extend(written);
    compiled.sort_by_key(|spec| spec.line);
}

/// The compiled list has each behaviour once, in source order, and no lines.
pub(crate) fn unerase_behaviours(compiled: &mut Vec<BehaviourUse>, mut written: Vec<BehaviourUse>) {
    for declared in std::mem::take(compiled) {
        let known = compiled.len();
        compiled.extend(written.extract_if(.., |other| other.module == declared.module));
        if compiled.len() == known {
            compiled.push(declared);
        }
    }
    compiled.append(&mut written);
}
