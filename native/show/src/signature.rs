//! The signature in Melix's notation: parameters bound, members inherited, `dynamic()` spelled out.

use crate::arrows::spec_text;
use crate::{Summary, functions, is_behaviour, is_record, joined};
use melix_modules::{Head, Lookup, Program, Scope, Signature, World, atom_text};
use melix_syntax::ir::{
    Atom, Callback, Instance, Interface, Key, Mode, ModuleExpr, Param, TypeDecl, TypeKind,
};
use melix_types::{Arena, Arrow, Member, Ty, Types};
use std::panic::{AssertUnwindSafe, catch_unwind};

const STEPS_PER_DECLARATION: u64 = 2_000_000;

/// A behaviour's declarations speak of an unknown implementation, which has this name.
const IMPLEMENTATION: &str = "__MODULE__";

struct Shown<'s, 'a> {
    scope: Scope<'s, 'a>,
    interface: &'a Interface,
    inferred: Summary<'s>,
    /// The module as a value.
    module: Ty,
}

pub(crate) fn text(program: &dyn Program, interface: &Interface, inferred: Summary<'_>) -> String {
    // An instance has no inside: its opaque types are those that any other module sees.
    let outsider = Interface::default();
    let world = World::new(
        program,
        if interface.instance.is_some() {
            &outsider
        } else {
            interface
        },
    );
    let arena = Arena::new();
    let types = Types::new(&arena, &world);
    let scope = Scope {
        types: &types,
        world: &world,
    };
    let module = if interface.instance.is_some() {
        types.atom(interface.module)
    } else {
        scope.own_view()
    };
    let paragraphs = Shown {
        scope,
        interface,
        inferred,
        module,
    }
    .paragraphs()
    .into_iter()
    .filter(|lines| !lines.is_empty());
    let body = joined(paragraphs, "\n", |lines| {
        joined(lines.iter().flat_map(|text| text.lines()), "", indented)
    });
    format!("defmodule {} do\n{body}end\n", atom_text(interface.module))
}

fn indented(line: &str) -> String {
    format!("  {}\n", line.replace(&format!("{IMPLEMENTATION}."), ""))
}

fn type_head(decl: &TypeDecl) -> String {
    format!(
        "{}({})",
        decl.key.name,
        joined(&decl.vars, ", ", Atom::to_string)
    )
}

impl<'a> Shown<'_, 'a> {
    fn paragraphs(&self) -> Vec<Vec<String>> {
        let (scope, interface) = (self.scope, self.interface);
        let origin = interface
            .instance
            .as_ref()
            .and_then(|instance| self.origin(instance));
        let mut behaviours = scope.behaviours(origin.unwrap_or(interface));
        behaviours.retain(|of| {
            !scope
                .arguments_for(self.member(self.module), Head::Behaviour(of.module))
                .is_empty()
        });
        let view = if is_behaviour(interface) {
            self.implementation()
        } else {
            self.module
        };
        let own_types = origin
            .unwrap_or(interface)
            .types
            .iter()
            .filter(|decl| !is_record(decl.key));
        let own_types: Vec<String> = match origin {
            None => own_types
                .map(|decl| self.line(decl.key, || self.own_type(decl, view)))
                .collect(),
            Some(_) => own_types
                .filter(|decl| decl.kind != TypeKind::Private)
                .map(|decl| self.line(decl.key, || self.instance_type(decl)))
                .collect(),
        };
        let params = interface
            .params
            .iter()
            .enumerate()
            .map(|(index, param)| self.line(param.name, || self.param(index, param)));
        let declared = behaviours
            .iter()
            .map(|&of| self.line(atom_text(of.module), || self.behaviour(of)));
        let inherited = behaviours
            .iter()
            .flat_map(|&of| self.inherited_types(of, origin.unwrap_or(interface)));
        let submodules = interface
            .submodules
            .iter()
            .map(|sub| self.line(sub.name, || self.submodule(sub.name, view)));
        let callbacks = interface
            .callbacks
            .iter()
            .map(|one| self.line(one.key, || self.callback(one, view)));
        vec![
            vec![self.heading(origin)],
            params.chain(declared).collect(),
            own_types
                .into_iter()
                .chain(inherited)
                .chain(submodules)
                .collect(),
            callbacks.collect(),
            functions(interface)
                .into_iter()
                .map(|key| self.line(key, || self.function(key)))
                .collect(),
        ]
    }

    fn line(&self, name: impl std::fmt::Display, text: impl FnOnce() -> String) -> String {
        self.scope.types.restart(STEPS_PER_DECLARATION);
        let text = catch_unwind(AssertUnwindSafe(text));
        self.scope.types.restart(u64::MAX);
        text.unwrap_or_else(|_| format!("# {name} is too complex to show"))
    }

    fn heading(&self, origin: Option<&Interface>) -> String {
        let interface = self.interface;
        match (origin, &interface.instance) {
            (Some(origin), Some(instance)) => {
                let kind = if instance.generative {
                    "a generative"
                } else {
                    "an applicative"
                };
                format!("# {kind} instance of {}", atom_text(origin.module))
            }
            _ if !interface.has_declarations => {
                "# compiled without debug info, so its types are unknown".into()
            }
            _ if self.scope.is_strict(interface) => "# strict".into(),
            _ => "# plain".into(),
        }
    }

    fn origin(&self, instance: &Instance) -> Option<&'a Interface> {
        let path = if let ModuleExpr::Apply(owner, _) = &instance.of {
            owner
        } else {
            &instance.of
        };
        if let ModuleExpr::Module(module) = path {
            self.scope.interface(*module)
        } else {
            None
        }
    }

    fn member(&self, module: Ty) -> Member<'a> {
        self.scope.types.members(module)[0]
    }

    /// Any module that declares this behaviour, at the behaviour's own parameters.
    fn implementation(&self) -> Ty {
        let scope = self.scope;
        let bound = scope.behaviour_type(
            self.interface.module,
            &scope.rigid_parameters(self.interface),
        );
        scope.types.and(
            scope.name(scope.fresh_path(IMPLEMENTATION.into(), bound, 0), &[]),
            bound,
        )
    }

    fn param(&self, index: usize, param: &Param) -> String {
        let args = self.scope.rigid_parameters(self.interface);
        if let Some(bound) = self.scope.module_bound(self.interface, index, &args) {
            return format!(
                "@param {} :: {}",
                param.name,
                self.scope.full_type_text(bound)
            );
        }
        let Some(default) = &param.default else {
            return format!("@param {}", param.name);
        };
        let names = self.interface.params.iter().map(|param| param.name);
        let default = self.scope.type_with(default, names.zip(args).collect());
        format!(
            "@param {} \\\\ {}",
            param.name,
            self.scope.full_type_text(default)
        )
    }

    fn behaviour(&self, behaviour: &Interface) -> String {
        let args = self
            .scope
            .arguments_for(self.member(self.module), Head::Behaviour(behaviour.module));
        let args = behaviour.params.iter().zip(args.into_iter().flatten());
        match joined(args, ", ", |(param, arg)| {
            format!("{}: {}", param.name, self.scope.full_type_text(arg))
        }) {
            args if args.is_empty() => format!("@behaviour {}", atom_text(behaviour.module)),
            args => format!("@behaviour {}[{args}]", atom_text(behaviour.module)),
        }
    }

    fn definition(&self, owner: &Interface, decl: &TypeDecl, view: Ty) -> String {
        let definition = self.scope.definition(
            owner.module,
            decl.key,
            view,
            &self.scope.fresh_variables(&decl.vars),
        );
        self.scope.full_type_text(definition.unwrap_or(Ty::DYNAMIC))
    }

    fn own_type(&self, decl: &TypeDecl, view: Ty) -> String {
        let (head, definition) = (type_head(decl), || {
            self.definition(self.interface, decl, view)
        });
        match decl.kind {
            _ if self.interface.is_protocol && decl.key.name == "t" && !decl.from_signature => {
                format!("@type {head} :: dynamic()")
            }
            TypeKind::Public => format!("@type {head} :: {}", definition()),
            TypeKind::Private => format!("@typep {head} :: {}", definition()),
            TypeKind::Abstract if decl.body.is_some() => {
                format!("@opaque {head} \\\\ {}", definition())
            }
            TypeKind::Abstract | TypeKind::Opaque => format!("@opaque {head}"),
        }
    }

    fn instance_type(&self, decl: &TypeDecl) -> String {
        let is_generative = self
            .interface
            .instance
            .as_ref()
            .is_some_and(|instance| instance.generative);
        if is_generative && decl.kind == TypeKind::Opaque {
            return format!("@opaque {}", type_head(decl));
        }
        let ty = self.scope.member_type(
            self.module,
            decl.key.name,
            &self.scope.fresh_variables(&decl.vars),
        );
        format!(
            "@type {} :: {}",
            type_head(decl),
            self.scope.full_type_text(ty.unwrap_or(Ty::DYNAMIC))
        )
    }

    /// The behaviour's transparent types and defaults that `module` does not define itself.
    fn inherited_types(&self, behaviour: &Interface, module: &Interface) -> Vec<String> {
        let is_inherited = |decl: &&TypeDecl| {
            matches!(decl.kind, TypeKind::Public | TypeKind::Abstract)
                && decl.body.is_some()
                && module.types.iter().all(|own| own.key != decl.key)
        };
        let inherits = behaviour.mode != Mode::Plain && self.scope.uses_melix(module);
        let text = |decl: &TypeDecl| {
            let definition = self.definition(behaviour, decl, self.module);
            format!(
                "@type {} :: {definition} # from {}",
                type_head(decl),
                atom_text(behaviour.module)
            )
        };
        let inherited = behaviour
            .types
            .iter()
            .filter(|_| inherits)
            .filter(is_inherited);
        inherited
            .map(|decl| self.line(decl.key, || text(decl)))
            .collect()
    }

    fn submodule(&self, name: Atom, view: Ty) -> String {
        let scope = self.scope;
        let module = scope.submodule(view, name).unwrap_or(Ty::DYNAMIC);
        let bound = scope.types.flat_map(module, |member| {
            scope.without_names(member, Head::is_identity)
        });
        format!("@submodule {name} :: {}", scope.full_type_text(bound))
    }

    fn callback(&self, callback: &Callback, view: Ty) -> String {
        let arrows = match self.scope.function(self.member(view), callback.key) {
            Lookup::Typed(signature) | Lookup::Optional(signature) => signature.arrows,
            Lookup::Untyped | Lookup::Undefined => &[],
        };
        let note = if callback.optional { " # optional" } else { "" };
        joined(arrows, "\n", |&arrow| {
            match callback.key.as_macro() {
                // The first argument is the caller's environment.
                Some(written) => {
                    let arrow = Arrow {
                        params: arrow.params.get(1..).unwrap_or_default(),
                        ..arrow
                    };
                    format!(
                        "@macrocallback {}{note}",
                        spec_text(self.scope, &written.name, arrow)
                    )
                }
                None => format!(
                    "@callback {}{note}",
                    spec_text(self.scope, &callback.key.name, arrow)
                ),
            }
        })
    }

    fn function(&self, key: Key) -> String {
        let spec =
            |arrow, note: &str| format!("@spec {}{note}", spec_text(self.scope, &key.name, arrow));
        match self.scope.function(self.member(self.module), key) {
            Lookup::Typed(Signature {
                arrows,
                module,
                is_callback,
                ..
            }) => {
                let note = if is_callback {
                    format!(" # from {}", atom_text(module))
                } else {
                    String::new()
                };
                joined(arrows, "\n", |&arrow| spec(arrow, &note))
            }
            _ => {
                if let Some(text) = (self.inferred)(key) {
                    return format!("@spec {text} # inferred");
                }
                let params = self
                    .scope
                    .types
                    .slice(&vec![Ty::DYNAMIC; key.arity as usize]);
                spec(
                    Arrow {
                        params,
                        result: Ty::DYNAMIC,
                        binds: &[],
                    },
                    " # no spec",
                )
            }
        }
    }
}
