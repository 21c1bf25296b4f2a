//! The types of a module's functions: from specs, from default arguments and from callbacks.

use crate::bindings::Known;
use crate::world::is_behaviour;
use crate::{Head, Lookup, Part, Scope, Signature};
use melix_syntax::ir::{Callback, Interface, Key, Spec};
use melix_types::{Arrow, Member, Ty};

/// The compiler gives these to every module.
fn is_implicit(key: Key) -> bool {
    matches!(
        (key.name.as_str(), key.arity),
        ("module_info", 0 | 1) | ("__info__" | "behaviour_info", 1)
    )
}

impl<'a> Scope<'_, 'a> {
    fn signature(
        self,
        writer: &'a Interface,
        view: Ty,
        key: Key,
        specs: &'a [Spec],
        is_callback: bool,
    ) -> Signature<'a> {
        let arrows: Vec<_> = specs
            .iter()
            .map(|spec| {
                self.elaborator(writer, view, spec.from_signature)
                    .spec(spec)
            })
            .collect();
        let is_intersection =
            self.is_strict(writer) || specs.iter().all(|spec| spec.from_signature);
        Signature {
            arrows: self.types.slice(&arrows),
            module: writer.module,
            key,
            is_callback,
            is_intersection,
        }
    }

    pub(crate) fn spec_signature(
        self,
        module: &'a Interface,
        view: Ty,
        key: Key,
    ) -> Option<Signature<'a>> {
        let specs = self.reading(module, Part::Function(key)).specs.get(&key)?;
        Some(self.signature(module, view, key, specs, false))
    }

    pub(crate) fn callback(self, behaviour: &'a Interface, key: Key) -> Option<&'a Callback> {
        self.callbacks(behaviour)
            .iter()
            .find(|callback| callback.key == key)
    }

    pub(crate) fn callback_signature(
        self,
        behaviour: &'a Interface,
        view: Ty,
        callback: &'a Callback,
    ) -> Signature<'a> {
        let signature = self.signature(behaviour, view, callback.key, &callback.specs, true);
        if !behaviour.is_protocol {
            return signature;
        }
        // Only values of one type reach each implementation of a protocol.
        let dispatched = |&arrow: &Arrow<'a>| {
            let mut params = arrow.params.to_vec();
            if let Some(first) = params
                .first_mut()
                .filter(|first| self.types.members(**first) == self.types.members(Ty::TERM))
            {
                *first = Ty::DYNAMIC;
            }
            Arrow {
                params: self.types.slice(&params),
                ..arrow
            }
        };
        Signature {
            arrows: self
                .types
                .slice(&Vec::from_iter(signature.arrows.iter().map(dispatched))),
            ..signature
        }
    }

    /// Whether the callback was written without Melix in mind. A signature file for a part of a
    /// behaviour leaves its other callbacks as they were.
    pub fn is_plain_callback(self, behaviour: &'a Interface, key: Key) -> bool {
        let is_replaced =
            |callback: &Callback| callback.specs.iter().any(|spec| spec.from_signature);
        let callbacks = self.callbacks(behaviour);
        let mut replaced = callbacks
            .iter()
            .filter(|callback| is_replaced(callback))
            .peekable();
        !self.uses_melix(behaviour)
            || !self.is_strict(behaviour)
                && replaced.peek().is_some()
                && replaced.all(|callback| callback.key != key)
    }

    /// The callback that a public function implements, unless two behaviours claim it.
    pub(crate) fn implemented(
        self,
        module: &'a Interface,
        view: Ty,
        key: Key,
    ) -> Option<Signature<'a>> {
        if module.behaviours.is_empty() || !module.exports.contains(&key) {
            return None;
        }
        let mut claims = self
            .behaviours(module)
            .into_iter()
            .filter_map(|behaviour| Some((behaviour, self.callback(behaviour, key)?)));
        let (behaviour, callback) = claims.next().filter(|_| claims.next().is_none())?;
        Some(self.callback_signature(behaviour, view, callback))
            .filter(|signature| !signature.arrows.is_empty())
    }

    pub(crate) fn declared_signature(
        self,
        module: &'a Interface,
        view: Ty,
        key: Key,
    ) -> Option<Signature<'a>> {
        self.spec_signature(module, view, key)
            .or_else(|| self.defaulted_signature(module, view, key))
            .or_else(|| self.implemented(module, view, key))
    }

    /// Bind-Value and Bind-Private: what the body of one of the module's own functions must meet.
    pub fn contract(self, key: Key) -> Option<Signature<'a>> {
        let (own, view) = (self.own(), self.own_view());
        self.spec_signature(own, view, key)
            .or_else(|| self.implemented(own, view, key))
            .or_else(|| self.defaulted_contract(key))
    }

    /// What a local call may rely on.
    pub fn local_function(self, key: Key) -> Option<Signature<'a>> {
        self.declared_signature(self.own(), self.own_view(), key)
    }

    /// The modules that a value may be, as a call to `key` sees them.
    pub fn callees(self, owner: Ty, key: Key) -> Vec<Member<'a>> {
        self.views(owner, |behaviour| self.callback(behaviour, key).is_some())
    }

    /// A public function of a module value.
    pub fn function(self, member: Member<'a>, key: Key) -> Lookup<'a> {
        if let Some(&known) = self.world.functions.borrow().get(&(member, key)) {
            return known;
        }
        let is_admitted =
            is_implicit(key) || self.arguments_of(member, Head::Exports(key)).is_some();
        // A test has shown which module this is, but its values still have the path's types.
        let by_path = (member.atom().is_some()
            && self.identity(member).is_some()
            && self.has_name(member, Head::describes_module))
        .then(|| {
            self.described(
                self.types
                    .members(self.types.and(self.types.names_of(member), Ty::ATOM))[0],
                key,
            )
        });
        let found = match (member.atom(), by_path) {
            (_, Some(Lookup::Typed(signature) | Lookup::Optional(signature))) => {
                Lookup::Typed(signature)
            }
            (Some(_), _) => self
                .known(member)
                .map_or(Lookup::Untyped, |known| self.exported(known, key)),
            (None, _) if self.has_name(member, Head::describes_module) => {
                self.described(member, key)
            }
            (None, _) => Lookup::Untyped,
        };
        let found = match found {
            Lookup::Optional(signature) if is_admitted => Lookup::Typed(signature),
            Lookup::Undefined if is_admitted => Lookup::Untyped,
            other => other,
        };
        self.world
            .functions
            .borrow_mut()
            .insert((member, key), found);
        found
    }

    pub(crate) fn exported(self, Known { interface, view }: Known<'a>, key: Key) -> Lookup<'a> {
        let exports = &self.reading(interface, Part::Function(key)).exports;
        if !exports.contains(&key) || self.key_in(view, key) != key {
            return self
                .filled_as(view, key)
                .map_or(Lookup::Undefined, |(full, positions)| {
                    self.declared_signature(interface, view, *full)
                        .map_or(Lookup::Untyped, |full| {
                            Lookup::Typed(self.filled_signature(full, positions))
                        })
                });
        }
        self.declared_signature(interface, view, key)
            .map_or(Lookup::Untyped, Lookup::Typed)
    }

    /// Sub-BehMod and Sub-Intersection: any one of the member's module types may have the function.
    fn described(self, member: Member<'a>, key: Key) -> Lookup<'a> {
        let found = self.names(member).filter_map(|(head, _)| {
            let (Head::Behaviour(model) | Head::Like(model)) = head else {
                return None;
            };
            let (interface, view) = (self.interface(model)?, self.read_as(member, model));
            if !is_behaviour(interface) {
                return Some((0, self.exported(Known { interface, view }, key)));
            }
            let callback = self.callback(interface, key)?;
            let signature = self.callback_signature(interface, view, callback);
            Some(if callback.optional {
                (2, Lookup::Optional(signature))
            } else {
                (1, Lookup::Typed(signature))
            })
        });
        let defined = found.filter(|(_, lookup)| !matches!(lookup, Lookup::Undefined));
        defined
            .min_by_key(|&(rank, _)| rank)
            .map_or(Lookup::Undefined, |(_, lookup)| lookup)
    }

    /// The functions of a module value, for a "did you mean".
    pub fn functions_of(self, member: Member<'a>) -> Vec<Key> {
        let described = self.names(member).filter_map(|(head, _)| match head {
            Head::Behaviour(model) | Head::Like(model) => self.interface(model),
            _ => None,
        });
        let mut keys: Vec<Key> = match self.known(member) {
            Some(known) => self
                .reading(known.interface, Part::Members)
                .exports
                .iter()
                .map(|&key| self.key_in(known.view, key))
                .collect(),
            None => described
                .flat_map(|model| self.required_functions(model))
                .map(|(key, _)| key)
                .collect(),
        };
        keys.sort_unstable();
        keys
    }

    /// What a behaviour or a `like` model asks of a module, sorted, each with whether it is optional.
    pub(crate) fn required_functions(self, model: &'a Interface) -> Vec<(Key, bool)> {
        let mut keys: Vec<_> = match is_behaviour(model) {
            true => self
                .callbacks(model)
                .iter()
                .map(|callback| (callback.key, callback.optional))
                .collect(),
            false => {
                let is_written = |key: &&Key| {
                    !key.name.starts_with("__") && key.as_macro().is_none() && !is_implicit(**key)
                };
                self.reading(model, Part::Members)
                    .exports
                    .iter()
                    .filter(is_written)
                    .map(|&key| (key, false))
                    .collect()
            }
        };
        keys.sort_unstable();
        keys
    }
}
