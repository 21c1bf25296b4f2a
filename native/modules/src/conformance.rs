//! WFModType-Module and Bind-DefModule: a module against a behaviour that it declares.

use crate::world::is_behaviour;
use crate::{Core, Declaration, Defect, Fault, Part, Scope};
use melix_syntax::ir::{Atom, Interface, Key, Mode, Param, TypeDecl, TypeKind};
use melix_types::Ty;

struct Conformance<'s, 'a> {
    scope: Scope<'s, 'a>,
    core: &'s dyn Core<'a>,
    behaviour: &'a Interface,
    /// The `@behaviour` itself.
    at: Declaration,
    faults: Vec<Fault>,
}

impl<'a> Scope<'_, 'a> {
    pub(crate) fn conformance(self, core: &dyn Core<'a>, index: usize) -> Vec<Fault> {
        let (own, at) = (self.own(), Declaration::Behaviour(index as u32));
        let used = &own.behaviours[index];
        let Some(behaviour) = self
            .interface(used.module)
            .filter(|behaviour| behaviour.has_declarations)
        else {
            return Vec::new();
        };
        let mut check = Conformance {
            scope: self,
            core,
            behaviour,
            at,
            faults: Vec::new(),
        };

        let mut elaborator = self.reporting_elaborator();
        let known: Vec<Atom> = behaviour.params.iter().map(|param| param.name).collect();
        elaborator.given(self.types.atom(behaviour.module), &known, &used.args);
        let member = self.types.members(self.own_view())[0];
        if let Some(args) = self.declared_arguments(member, behaviour.module) {
            elaborator.check_modules(behaviour, &args);
        }
        check
            .faults
            .extend(elaborator.into_defect(core).map(|defect| Fault {
                at,
                defect,
                contradicts: None,
            }));

        let earlier = &own.behaviours[..index];
        if earlier.iter().all(|other| other.module != used.module) {
            earlier
                .iter()
                .filter_map(|other| self.interface(other.module))
                .find(|other| check.conflicts_with(other));
            check.members();
        }
        check.faults
    }

    fn member_types(self, behaviour: &'a Interface) -> Vec<&'a TypeDecl> {
        if behaviour.mode == Mode::Plain {
            return Vec::new();
        }
        self.reading(behaviour, Part::Members)
            .types
            .iter()
            .filter(|decl| self.is_member(behaviour, decl))
            .collect()
    }
}

impl<'a> Conformance<'_, 'a> {
    fn report(&mut self, at: Declaration, defect: Defect, contradicts: Declaration) {
        self.faults.push(Fault {
            at,
            defect,
            contradicts: Some((self.behaviour.module, contradicts)),
        });
    }

    fn members(&mut self) {
        let (scope, behaviour) = (self.scope, self.behaviour);
        if scope.uses_melix(scope.own()) && is_behaviour(behaviour) {
            behaviour
                .params
                .iter()
                .enumerate()
                .for_each(|(index, param)| self.param(index, param));
            scope
                .member_types(behaviour)
                .into_iter()
                .for_each(|decl| self.member_type(decl));
        }
        (0..behaviour.submodules.len()).for_each(|index| self.submodule(index));
        self.callbacks();
    }

    fn conflicts_with(&mut self, other: &'a Interface) -> bool {
        let (scope, behaviour) = (self.scope, self.behaviour);
        let callbacks = scope
            .callbacks(behaviour)
            .iter()
            .map(|callback| callback.key);
        let is_implemented =
            |key: &Key| scope.is_strict(scope.own()) || scope.own().exports.contains(key);
        let mut shared_callbacks = callbacks
            .filter(|&key| scope.callback(other, key).is_some())
            .filter(is_implemented);
        // A signature file gives a library's behaviour members that its users never asked for.
        let written = |model| {
            scope
                .member_types(model)
                .into_iter()
                .filter(|decl| !decl.from_signature)
                .map(|decl| decl.key)
        };
        let shared_type =
            || written(behaviour).find(|key| written(other).any(|theirs| theirs == *key));
        let shared = shared_callbacks
            .next()
            .or_else(|| shared_type().filter(|_| scope.uses_melix(scope.own())));
        let defect = shared.map(|member| Defect::Conflict {
            behaviours: [other.module, behaviour.module],
            member,
        });
        self.faults.extend(defect.map(|defect| Fault {
            at: self.at,
            defect,
            contradicts: None,
        }));
        shared.is_some()
    }

    /// A parameter is bound, and all that bind it agree.
    fn param(&mut self, index: usize, param: &Param) {
        let (scope, own, name) = (self.scope, self.scope.own(), param.name);
        let written = |expr| scope.elaborator(own, scope.own_view(), false).simple(expr);
        let in_brackets = scope
            .in_brackets(own, self.behaviour.module, name)
            .into_iter();
        let mut bindings: Vec<(Declaration, Ty)> = in_brackets
            .map(|(index, expr)| (Declaration::Behaviour(index as u32), written(expr)))
            .collect();
        let by_param = own
            .bindings
            .iter()
            .enumerate()
            .filter(|(_, binding)| binding.name == name);
        let by_own_type = scope.binds_by_own_type(own, name);
        match scope.owners_of_param(own, name)[..] {
            [_] => {
                bindings.extend(by_param.map(|(index, binding)| {
                    (Declaration::Binding(index as u32), written(&binding.ty))
                }));
                // A parametric module's parameter binds by its name only if nothing else does.
                let is_type = scope.type_decl(own, Key::new(name, 0)).is_some();
                let own_type = scope
                    .local_type(own, scope.own_view(), name, &[])
                    .filter(|_| by_own_type && (is_type || bindings.is_empty()));
                bindings.extend(own_type.map(|ty| (Declaration::Type(Key::new(name, 0)), ty)));
            }
            _ if by_param.count() > 0 => return,
            [first, second, ..] if by_own_type && bindings.is_empty() => {
                let defect = Defect::AmbiguousParam {
                    name,
                    behaviours: [first.module, second.module],
                };
                let at = scope
                    .type_decl(own, Key::new(name, 0))
                    .map_or(self.at, |decl| Declaration::Type(decl.key));
                return self.report(at, defect, Declaration::Param(index as u32));
            }
            _ => {}
        }
        let Some(&(_, first)) = bindings.first() else {
            if param.default.is_none()
                && !self
                    .faults
                    .iter()
                    .any(|fault| is_about_params(&fault.defect))
            {
                self.report(
                    self.at,
                    Defect::MissingParam {
                        module: self.behaviour.module,
                        name,
                    },
                    Declaration::Param(index as u32),
                );
            }
            return;
        };
        if let Some(&(at, second)) = bindings
            .iter()
            .find(|&&(_, other)| !self.core.is_equivalent(first, other))
        {
            self.report(
                at,
                Defect::BoundTwice {
                    name,
                    first,
                    second,
                },
                Declaration::Param(index as u32),
            );
        }
    }

    fn member_type(&mut self, decl: &'a TypeDecl) {
        let (scope, own, key, behaviour) = (
            self.scope,
            self.scope.own(),
            decl.key,
            self.behaviour.module,
        );
        let candidates: Vec<_> = scope
            .types_named(own, key.name)
            .filter(|own| own.kind != TypeKind::Private)
            .collect();
        let is_other_member =
            |other: &&&TypeDecl| scope.member_decl(self.behaviour, other.key).is_some();
        let defect = match (decl.kind, candidates.iter().any(|own| own.key == key)) {
            // A library's transparent types are not repeated: a type of the same name is unrelated.
            (TypeKind::Public, true) if !decl.from_signature => {
                let args = scope.fresh_variables(&decl.vars);
                let read = |module| {
                    scope
                        .local_type(module, scope.own_view(), key.name, &args)
                        .unwrap_or(Ty::DYNAMIC)
                };
                let (have, want) = (read(own), read(self.behaviour));
                (!self.core.is_equivalent(have, want)).then_some((
                    Declaration::Type(key),
                    Defect::MemberDiffers {
                        behaviour,
                        key,
                        have,
                        want,
                    },
                ))
            }
            (TypeKind::Abstract, false) => {
                match candidates.iter().find(|other| !is_other_member(other)) {
                    Some(other) => Some((
                        Declaration::Type(other.key),
                        Defect::MemberArity {
                            behaviour,
                            have: other.key,
                            want: key,
                        },
                    )),
                    None => decl
                        .body
                        .is_none()
                        .then_some((self.at, Defect::MissingType { behaviour, key })),
                }
            }
            _ => None,
        };
        if let Some((at, defect)) = defect {
            self.report(at, defect, Declaration::Type(key));
        }
    }

    fn submodule(&mut self, index: usize) {
        let (scope, behaviour, name) = (
            self.scope,
            self.behaviour.module,
            self.behaviour.submodules[index].name,
        );
        let module: Atom = format!("{}.{name}", scope.own().module).as_str().into();
        let want = scope
            .submodule_type(self.behaviour, scope.own_view(), name)
            .unwrap_or(Ty::DYNAMIC);
        let defect = match scope.interface(module) {
            None => Defect::MissingSubmodule { behaviour, module },
            Some(_) if self.core.is_below(scope.types.atom(module), want) => return,
            Some(_) => Defect::SubmoduleDiffers {
                behaviour,
                module,
                want,
            },
        };
        self.report(self.at, defect, Declaration::Submodule(index as u32));
    }

    fn callbacks(&mut self) {
        let (scope, own, behaviour) = (self.scope, self.scope.own(), self.behaviour.module);
        for callback in &scope.reading(self.behaviour, Part::Callbacks).callbacks {
            let (key, declared) = (callback.key, Declaration::Callback(callback.key, 0));
            if !own.exports.contains(&key) {
                if !callback.optional {
                    let mut similar: Vec<Key> = own.exports.iter().copied().collect();
                    similar.sort_unstable();
                    self.report(
                        self.at,
                        Defect::MissingCallback {
                            behaviour,
                            key,
                            similar,
                        },
                        declared,
                    );
                }
            } else if let Some(have) = scope.spec_signature(own, scope.own_view(), key)
                && let Some(shortfall) = self.core.shortfall(
                    have,
                    scope.callback_signature(self.behaviour, scope.own_view(), callback),
                )
            {
                self.report(
                    Declaration::Spec(key, shortfall.spec as u32),
                    Defect::CallbackMismatch {
                        behaviour,
                        key,
                        shortfall,
                    },
                    declared,
                );
            }
        }
    }
}

fn is_about_params(defect: &Defect) -> bool {
    matches!(
        defect,
        Defect::MissingParam { .. } | Defect::UnknownParam { .. } | Defect::RepeatedParam(_)
    )
}
