//! Instantiations: what a module's parameters, and those of its behaviours, stand for.

use crate::functors::Filled;
use crate::world::{is_behaviour, is_parametric, param_index};
use crate::{Head, Scope};
use melix_syntax::ir::{Atom, Interface, Key, TypeExpr, TypeKind};
use melix_types::{Member, Ty};

/// A module value whose declarations are known.
#[derive(Clone, Copy)]
pub(crate) struct Known<'a> {
    /// For a `definstance`, the module that it instantiates.
    pub interface: &'a Interface,
    pub view: Ty,
}

impl<'a> Scope<'_, 'a> {
    pub fn behaviour_type(self, behaviour: Atom, args: &[Ty]) -> Ty {
        self.types
            .and(Ty::ATOM, self.name(Head::Behaviour(behaviour), args))
    }

    /// The singleton `M[x: t]`.
    pub fn instance_of(self, module: &Interface, args: &[Ty]) -> Ty {
        let atom = self.types.atom(module.module);
        if args.is_empty() {
            atom
        } else {
            self.types
                .and(atom, self.name(Head::Instance(module.module), args))
        }
    }

    /// The module, if it has parameters of its own.
    pub fn parametric(self, module: Atom) -> Option<&'a Interface> {
        self.interface(module)
            .filter(|interface| is_parametric(interface))
    }

    /// The module being checked, at its own parameters.
    pub fn own_view(self) -> Ty {
        *self.world.own_view.get_or_init(|| {
            let args = is_parametric(self.own()).then(|| self.rigid_parameters(self.own()));
            self.instance_of(self.own(), &args.unwrap_or_default())
        })
    }

    /// One argument for each parameter: the given one, else the default, else `dynamic()`.
    pub(crate) fn with_defaults(self, of: &'a Interface, given: &[(Atom, Ty)]) -> Vec<Ty> {
        let mut args = Vec::new();
        let names: Vec<Atom> = of.params.iter().map(|param| param.name).collect();
        for param in &of.params {
            let default = |default: &TypeExpr| {
                self.elaborator(of, self.types.atom(of.module), false)
                    .with_variables(&names, &args)
                    .simple(default)
            };
            let given = given
                .iter()
                .find(|given| given.0 == param.name)
                .map(|given| given.1);
            let arg = given.or_else(|| param.default.as_ref().map(default));
            args.push(arg.unwrap_or(Ty::DYNAMIC));
        }
        args
    }

    pub(crate) fn known(self, member: Member<'a>) -> Option<Known<'a>> {
        let interface = self.interface(member.atom()?)?;
        if interface.instance.is_some() {
            let view = self.instance_view(interface)?;
            let origin = self.types.members(view)[0];
            let module = self.names(origin).find_map(|(head, _)| match head {
                Head::Instance(module) => Some(module),
                _ => None,
            });
            return Some(Known {
                interface: self.interface(module?)?,
                view,
            });
        }
        let args = self.arguments_of(member, Head::Instance(interface.module));
        Some(Known {
            interface,
            view: self.instance_of(interface, args.unwrap_or_default()),
        })
    }

    /// An applicative instance is read as its origin. A generative one keeps its own atom, which
    /// is then the owner of its opaque types.
    fn instance_view(self, interface: &'a Interface) -> Option<Ty> {
        if let Some(&known) = self.world.instance_views.borrow().get(&interface.module) {
            return known;
        }
        self.world
            .instance_views
            .borrow_mut()
            .insert(interface.module, None);
        let (types, instance) = (self.types, interface.instance.as_ref()?);
        let writer = instance
            .parent
            .and_then(|parent| self.interface(parent))
            .unwrap_or(interface);
        let origin = self
            .elaborator(writer, types.atom(writer.module), false)
            .module(&instance.of)?;
        let member = *types.members(origin).first()?;
        let of = self.interface(member.atom()?)?;
        let (owner, names) = match of.instance {
            Some(_) => {
                let inner = types.members(self.instance_view(of)?)[0];
                (inner.atom()?, types.names_of(inner))
            }
            None => {
                let args = self.arguments_of(member, Head::Instance(of.module));
                (
                    of.module,
                    self.name(Head::Instance(of.module), args.unwrap_or_default()),
                )
            }
        };
        let owner = types.atom(if instance.generative {
            interface.module
        } else {
            owner
        });
        let filled = match instance.filled[..] {
            [] => Ty::TERM,
            _ => self.name(Head::Filled(interface.module), &[]),
        };
        let view = Some(types.and(owner, types.and(names, filled)));
        self.world
            .instance_views
            .borrow_mut()
            .insert(interface.module, view);
        view
    }

    /// Sub-ModBeh: the arguments with which a known module declares a behaviour, if it does.
    pub(crate) fn declared_arguments(self, member: Member<'a>, behaviour: Atom) -> Option<Vec<Ty>> {
        let Known { interface, view } = self.known(member)?;
        interface
            .behaviours
            .iter()
            .find(|used| used.module == behaviour)?;
        // An instance that fills in an argument of a callback no longer has that callback.
        let is_callback = |filled: &Filled| {
            self.interface(behaviour)
                .is_some_and(|owner| self.callback(owner, filled.0).is_some())
        };
        if self.filled_in(view).iter().any(is_callback) {
            return None;
        }
        let params = self
            .interface(behaviour)
            .map_or(&[][..], |behaviour| &behaviour.params);
        let binding = |name| {
            self.alias(
                Head::Binding {
                    module: interface.module,
                    behaviour,
                    name,
                },
                &[view],
            )
        };
        Some(params.iter().map(|param| binding(param.name)).collect())
    }

    /// The intersection of the behaviours that a known module declares.
    pub fn declared_behaviours(self, member: Member<'a>) -> Ty {
        let behaviours = self
            .known(member)
            .map_or(Vec::new(), |known| self.behaviours(known.interface));
        behaviours.iter().fold(Ty::ATOM, |all, behaviour| {
            self.declared_arguments(member, behaviour.module)
                .map_or(all, |args| {
                    self.types
                        .and(all, self.behaviour_type(behaviour.module, &args))
                })
        })
    }

    /// What a parameter of `of`, a behaviour or a parametric module, stands for in a view.
    pub(crate) fn argument(self, of: &'a Interface, view: Ty, index: usize) -> Option<Ty> {
        let member = *self.types.members(view).first()?;
        let head = if is_behaviour(of) {
            Head::Behaviour(of.module)
        } else {
            Head::Instance(of.module)
        };
        let model = [Head::ReadAs(of.module), Head::Like(of.module)]
            .iter()
            .find_map(|&head| self.arguments_of(member, head));
        match model {
            Some(model) => self.argument(of, model[0], index),
            None => self
                .arguments_for(member, head)
                .first()?
                .get(index)
                .copied(),
        }
    }

    /// The declared behaviours that have a parameter of this name.
    pub(crate) fn owners_of_param(self, module: &'a Interface, name: Atom) -> Vec<&'a Interface> {
        self.behaviours(module)
            .into_iter()
            .filter(|behaviour| param_index(behaviour, name).is_some())
            .collect()
    }

    /// The types that `@behaviour B[name: t]` gives, with the index of each declaration.
    pub(crate) fn in_brackets(
        self,
        module: &'a Interface,
        behaviour: Atom,
        name: Atom,
    ) -> Vec<(usize, &'a TypeExpr)> {
        let uses = module
            .behaviours
            .iter()
            .enumerate()
            .filter(|(_, used)| used.module == behaviour);
        uses.filter_map(|(index, used)| {
            Some((index, &used.args.iter().find(|arg| arg.0 == name)?.1))
        })
        .collect()
    }

    /// Whether the module has a type or a parameter of its own that binds `name`.
    pub(crate) fn binds_by_own_type(self, module: &'a Interface, name: Atom) -> bool {
        let is_member = |kind| matches!(kind, TypeKind::Public | TypeKind::Opaque);
        is_parametric(module) && param_index(module, name).is_some()
            || self
                .type_decl(module, Key::new(name, 0))
                .is_some_and(|decl| is_member(decl.kind))
    }

    pub(crate) fn bound_argument(
        self,
        module: Atom,
        behaviour: Atom,
        name: Atom,
        view: Ty,
    ) -> Option<Ty> {
        let module = self
            .interface(module)
            .filter(|module| self.uses_melix(module))?;
        let written = |expr| Some(self.elaborator(module, view, false).simple(expr));
        if let Some(&(_, expr)) = self.in_brackets(module, behaviour, name).first() {
            return written(expr);
        }
        let binding = module.bindings.iter().find(|binding| binding.name == name);
        if binding.is_some() || self.binds_by_own_type(module, name) {
            return match binding {
                _ if self.owners_of_param(module, name).len() > 1 => None,
                Some(binding) => written(&binding.ty),
                None => self.local_type(module, view, name, &[]),
            };
        }
        let behaviour = self.interface(behaviour)?;
        let default = behaviour.params[param_index(behaviour, name)?]
            .default
            .as_ref()?;
        Some(self.elaborator(behaviour, view, false).simple(default))
    }
}
