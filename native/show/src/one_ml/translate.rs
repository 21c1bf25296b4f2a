//! From declarations to 1ML: figures 4 and 8 gather the parameters, and figure 12 does the rest.

use super::{
    Application, Binding, Declaration, Functor, PARAMETERS, Parameter, Seal, TypeFunction,
};
use crate::{functions, is_behaviour, is_record};
use melix_modules::Program;
use melix_syntax::ir::{
    Atom, Interface, Key, Mode, ModuleExpr, Spec, TypeDecl, TypeExpr, TypeKind,
};

pub fn behaviour(interface: &Interface) -> TypeFunction {
    let params = parameters(interface);
    let types = members(interface).map(|decl| match decl.kind {
        TypeKind::Abstract => Declaration::Abstract {
            name: decl.key.name,
            vars: decl.vars.clone(),
        },
        _ => manifest(decl),
    });
    let submodules = interface.submodules.iter().map(|sub| Declaration::Module {
        name: sub.name,
        ty: sub.ty.clone(),
    });
    let callbacks = interface
        .callbacks
        .iter()
        .map(|callback| Declaration::Value {
            key: callback.key,
            arrows: callback.specs.clone(),
            optional: callback.optional,
        });
    let declarations = params
        .iter()
        .map(copied)
        .chain(types)
        .chain(submodules)
        .chain(callbacks);
    TypeFunction {
        name: interface.module,
        declarations: declarations.collect(),
        params,
    }
}

pub fn module(program: &dyn Program, interface: &Interface) -> Functor {
    let mut behaviours: Vec<&Interface> = Vec::new();
    for found in interface
        .behaviours
        .iter()
        .filter_map(|used| program.interface(used.module))
    {
        if behaviours.iter().all(|seen| seen.module != found.module) {
            behaviours.push(found);
        }
    }
    let binds = interface.mode != Mode::Plain || program.is_forced_strict(interface.module);
    Translation {
        interface,
        behaviours,
        binds,
    }
    .functor()
}

struct Translation<'i> {
    interface: &'i Interface,
    behaviours: Vec<&'i Interface>,
    /// Without `use Melix`, the parameters and the abstract types of a behaviour are `dynamic()`.
    binds: bool,
}

impl Translation<'_> {
    fn functor(&self) -> Functor {
        let interface = self.interface;
        let params = self.params();
        let behaviours: Vec<_> = self
            .behaviours
            .iter()
            .map(|behaviour| self.application(behaviour))
            .collect();
        let kept = |inside| Binding {
            inside,
            seal: Seal::Keeps,
        };
        let bound = behaviours
            .iter()
            .flat_map(|application| &application.args)
            .filter(|(name, _)| self.is_type(*name));
        let bound = bound.map(|(name, ty)| match name.starts_with(char::is_uppercase) {
            true => Declaration::Module {
                name: *name,
                ty: ty.clone(),
            },
            false => Declaration::Manifest {
                name: *name,
                vars: vec![],
                ty: ty.clone(),
            },
        });
        let is_own = |decl: &&TypeDecl| {
            !(is_record(decl.key) || is_behaviour(interface) && is_member(interface, decl))
        };
        let own = interface.types.iter().filter(is_own);
        let own = own.map(|decl| Binding {
            inside: manifest(decl),
            seal: seal(decl.kind),
        });
        let values = functions(interface).into_iter().map(|key| self.value(key));
        let bindings = (params.iter().map(copied).chain(bound).map(kept))
            .chain(own)
            .chain(
                self.inherited_types()
                    .chain(self.submodules())
                    .chain(values)
                    .map(kept),
            );
        Functor {
            name: interface.module,
            bindings: bindings.collect(),
            params,
            behaviours,
        }
    }

    /// A behaviour's parameters are those of its type, not of its own functions.
    fn params(&self) -> Vec<Parameter> {
        if is_behaviour(self.interface) {
            Vec::new()
        } else {
            parameters(self.interface)
        }
    }

    fn has_param(&self, name: Atom) -> bool {
        self.params().iter().any(|param| param.name == name)
    }

    fn defines(&self, key: Key) -> bool {
        self.interface
            .types
            .iter()
            .any(|decl| decl.key == key && decl.kind != TypeKind::Private)
    }

    /// Whether binding this parameter gives the module a type that it does not have already.
    fn is_type(&self, name: Atom) -> bool {
        let owners = self
            .behaviours
            .iter()
            .filter(|of| of.params.iter().any(|param| param.name == name));
        owners.count() == 1 && !self.defines(Key::new(name, 0)) && !self.has_param(name)
    }

    /// A parameter that nothing binds is left out, and the application is then ill typed.
    fn application(&self, behaviour: &Interface) -> Application {
        let interface = self.interface;
        let written = interface
            .behaviours
            .iter()
            .filter(|used| used.module == behaviour.module);
        let written = written
            .flat_map(|used| &used.args)
            .map(|(name, ty)| (*name, ty));
        let written: Vec<_> = written
            .chain(
                interface
                    .bindings
                    .iter()
                    .map(|bound| (bound.name, &bound.ty)),
            )
            .collect();
        let args = behaviour.params.iter().filter_map(|param| {
            let is_own = self.defines(Key::new(param.name, 0)) || self.has_param(param.name);
            let ty = match written.iter().find(|(name, _)| *name == param.name) {
                _ if !self.binds => dynamic(),
                Some(&(_, ty)) => ty.clone(),
                None if is_own => TypeExpr::Bare(param.name),
                None => param.default.clone()?,
            };
            Some((param.name, ty))
        });
        Application {
            function: behaviour.module,
            args: args.collect(),
        }
    }

    fn inherited_types(&self) -> impl Iterator<Item = Declaration> {
        let missing = self
            .behaviours
            .iter()
            .flat_map(|&of| members(of))
            .filter(|decl| !self.defines(decl.key));
        // A default does not stand in for a definition at another arity.
        let is_named = |decl: &TypeDecl| {
            self.interface
                .types
                .iter()
                .any(|own| own.key.name == decl.key.name)
        };
        missing.filter_map(move |decl| match decl.kind {
            TypeKind::Abstract if !self.binds => Some(manifest(&TypeDecl {
                body: None,
                ..decl.clone()
            })),
            TypeKind::Abstract if decl.body.is_none() || is_named(decl) => None,
            _ => Some(manifest(decl)),
        })
    }

    fn submodules(&self) -> impl Iterator<Item = Declaration> {
        self.behaviours
            .iter()
            .flat_map(|of| &of.submodules)
            .map(|sub| {
                let module = format!("{}.{}", self.interface.module, sub.name);
                Declaration::Module {
                    name: sub.name,
                    ty: TypeExpr::Atom(module.as_str().into()),
                }
            })
    }

    /// A function has its spec, or else its callback's type, or else no type.
    fn value(&self, key: Key) -> Declaration {
        let specs = &self.interface.specs;
        let defaulted = || {
            let defaulted = self.interface.defaults.get(&key)?;
            let shortened = |spec: &Spec| {
                let params = defaulted
                    .passed
                    .iter()
                    .filter_map(|&index| spec.params.get(index as usize).cloned());
                Spec {
                    params: params.collect(),
                    ..spec.clone()
                }
            };
            Some(
                specs
                    .get(&Key {
                        arity: defaulted.arity,
                        ..key
                    })?
                    .iter()
                    .map(shortened)
                    .collect(),
            )
        };
        let callback = || {
            let callback = self
                .behaviours
                .iter()
                .flat_map(|of| &of.callbacks)
                .find(|callback| callback.key == key)?;
            Some(callback.specs.clone())
        };
        let untyped = || {
            let params = vec![dynamic(); key.arity as usize];
            vec![Spec {
                params,
                result: dynamic(),
                vars: vec![],
                from_signature: false,
                line: 0,
            }]
        };
        let arrows = specs
            .get(&key)
            .cloned()
            .or_else(defaulted)
            .or_else(callback)
            .unwrap_or_else(untyped);
        Declaration::Value {
            key,
            arrows,
            optional: false,
        }
    }
}

/// A plain behaviour has callbacks only.
fn is_member(behaviour: &Interface, decl: &TypeDecl) -> bool {
    behaviour.mode != Mode::Plain && matches!(decl.kind, TypeKind::Public | TypeKind::Abstract)
}

fn members(behaviour: &Interface) -> impl Iterator<Item = &TypeDecl> {
    behaviour
        .types
        .iter()
        .filter(|decl| is_member(behaviour, decl))
}

fn dynamic() -> TypeExpr {
    TypeExpr::Local {
        name: "dynamic".into(),
        args: vec![],
    }
}

fn parameters(interface: &Interface) -> Vec<Parameter> {
    let each = interface.params.iter();
    each.map(|param| Parameter {
        name: param.name,
        module: param.bound.clone(),
    })
    .collect()
}

/// The field that makes a parameter a member.
fn copied(param: &Parameter) -> Declaration {
    let (name, record) = (param.name, ModuleExpr::Variable(PARAMETERS.into()));
    if param.module.is_some() {
        return Declaration::Module {
            name,
            ty: TypeExpr::Module(ModuleExpr::Sub(Box::new(record), name)),
        };
    }
    let ty = TypeExpr::Remote {
        module: record,
        name,
        args: vec![],
    };
    Declaration::Manifest {
        name,
        vars: vec![],
        ty,
    }
}

fn manifest(decl: &TypeDecl) -> Declaration {
    Declaration::Manifest {
        name: decl.key.name,
        vars: decl.vars.clone(),
        ty: decl.body.clone().unwrap_or_else(dynamic),
    }
}

fn seal(kind: TypeKind) -> Seal {
    match kind {
        TypeKind::Public => Seal::Keeps,
        TypeKind::Opaque | TypeKind::Abstract => Seal::Abstracts,
        TypeKind::Private => Seal::Drops,
    }
}
