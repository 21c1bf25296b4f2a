//! Printing what the module layer adds: paths, instantiations, opaque types and aliases.

use super::{Printer, atom_text};
use crate::Head;
use crate::elaborate::ANY_ARITY;
use crate::world::is_behaviour;
use melix_syntax::ir::{Atom, TypeKind};
use melix_types::{Flags, Form, Member, Node, Ty};

impl crate::Scope<'_, '_> {
    /// Lets messages call the modules in a value as the program does: `name` or `name.field`.
    pub fn nickname(self, ty: Ty, name: Atom) {
        let (types, members) = (self.types, self.types.members(ty));
        let give = |ty: Ty, name: &dyn Fn() -> Atom| {
            for path in types.members(ty).iter().flat_map(|member| member.names()) {
                if let Head::Path { line: 1.., .. } = self.head(path.head) {
                    self.world
                        .nicknames
                        .borrow_mut()
                        .entry(path.head)
                        .or_insert_with(name);
                }
            }
        };
        give(ty, &|| name);
        for record in members.iter().filter_map(|member| {
            if let Some(Form::Map(record)) = member.form() {
                Some(record)
            } else {
                None
            }
        }) {
            for field in record
                .fields
                .iter()
                .filter(|field| types.flags(field.value).has(Flags::PATH))
            {
                give(field.value, &|| {
                    format!("{name}.{}", types.as_atom(field.key).unwrap_or_default())
                        .as_str()
                        .into()
                });
            }
        }
    }

    /// What a message calls a path.
    pub fn path_name(self, path: Head) -> Atom {
        let (Head::Path { name, .. } | Head::Variable { name, .. }) = path else {
            return Atom::default();
        };
        let id = self.head_id(path);
        self.world
            .nicknames
            .borrow()
            .get(&id)
            .copied()
            .unwrap_or(name)
    }
}

impl<'a> Printer<'_, 'a> {
    fn applied(self, name: impl std::fmt::Display, args: &[Ty]) -> String {
        format!("{name}({})", self.all(args))
    }

    /// `M[x: t]`, without the arguments that are `dynamic()` by default.
    fn instantiation(self, module: Atom, args: &[Ty]) -> String {
        self.instantiation_sharing(module, args, &[])
    }

    fn instantiation_sharing(self, module: Atom, args: &[Ty], shared: &[(Atom, Ty)]) -> String {
        let params = self
            .scope
            .interface(module)
            .map_or(&[][..], |interface| &interface.params);
        let types = self.scope.types;
        let given = params.iter().zip(args).filter(|&(param, &arg)| {
            param.default.is_none() || types.members(arg) != types.members(Ty::DYNAMIC)
        });
        let declared = Printer {
            of_value: false,
            ..self.deeper()
        };
        let given = given.map(|(param, &arg)| match param.bound {
            Some(_) => format!("{}: {}", param.name, declared.ty(arg)),
            None => format!("{}: {}", param.name, self.deeper().ty(arg)),
        });
        let shared = shared
            .iter()
            .map(|&(name, ty)| format!("{name}: {}", declared.ty(ty)));
        let given = self.joined(given.chain(shared), ", ");
        if given.is_empty() {
            atom_text(module)
        } else {
            format!("{}[{given}]", atom_text(module))
        }
    }

    /// Whether the types of this behaviour, seen through another module, may hold that module's own.
    fn depends_on_view(self, behaviour: Atom, view: Ty) -> bool {
        let scope = self.scope;
        let is_other_module = |member: Member<'a>| match member.atom() {
            Some(module) => module != behaviour,
            None => scope.has_name(member, |head| matches!(head, Head::Path { .. })),
        };
        view != scope.own_view()
            && matches!(scope.types.members(view), &[only] if is_other_module(only))
            && scope.interface(behaviour).is_some_and(|owner| {
                owner
                    .types
                    .iter()
                    .any(|decl| decl.kind == TypeKind::Abstract)
            })
    }

    pub(super) fn alias(self, ty: Ty, head: Head, args: &[Ty]) -> String {
        let (scope, types) = (self.scope, self.scope.types);
        match head {
            Head::Declared { module, key } if !key.name.starts_with('#') => {
                let view = types.members(args[0]).first().copied();
                let module_args =
                    view.and_then(|view| scope.arguments_of(view, Head::Instance(module)));
                let is_own = module == scope.own().module
                    && (module_args.is_none() || args[0] == scope.own_view());
                let is_elsewhere_defined = view.is_some_and(|view| view.atom() != Some(module))
                    && scope.interface(module).is_some_and(is_behaviour)
                    && scope
                        .interface(module)
                        .and_then(|owner| scope.type_decl(owner, key))
                        .is_some_and(|decl| decl.kind == TypeKind::Abstract);
                let decl = scope
                    .interface(module)
                    .and_then(|owner| scope.type_decl(owner, key));
                let is_private = self.is_top
                    && decl
                        .is_some_and(|decl| decl.kind == TypeKind::Private && decl.from_signature);
                match () {
                    () if is_elsewhere_defined => self.members(types.members(ty)),
                    () if self.depends_on_view(module, args[0]) => {
                        let owner = Printer {
                            of_value: false,
                            ..self
                        }
                        .ty(args[0]);
                        match view.and_then(|view| view.atom()) {
                            None if args.len() == 1 => format!("{owner}.{}", key.name),
                            _ => self.applied(format!("{owner}.{}", key.name), &args[1..]),
                        }
                    }
                    () if is_own => self.applied(key.name, &args[1..]),
                    // The reader can look up no such name.
                    () if is_private && !self.is_exact => Printer {
                        is_top: false,
                        ..self
                    }
                    .ty(scope
                        .definition(module, key, args[0], &args[1..])
                        .unwrap_or(Ty::DYNAMIC)),
                    () => self.applied(
                        format!(
                            "{}.{}",
                            self.instantiation(module, module_args.unwrap_or_default()),
                            key.name
                        ),
                        &args[1..],
                    ),
                }
            }
            Head::Builtin(name) if name == ANY_ARITY => format!("(... -> {})", self.all(args)),
            Head::Builtin(name) if matches!(args, [Ty::TERM | Ty::DYNAMIC]) => {
                self.applied(name, &[])
            }
            Head::Builtin(name) => self.applied(name, args),
            _ => match (head, types.node(ty)) {
                (
                    Head::Binding {
                        module,
                        behaviour,
                        name,
                    },
                    Node::Alias { .. },
                ) => self.deeper().ty(scope
                    .bound_argument(module, behaviour, name, args[0])
                    .unwrap_or(Ty::DYNAMIC)),
                _ => self.deeper().members(types.members(ty)),
            },
        }
    }

    /// The names of a member that are worth showing, and whether they say all that its shape does.
    pub(super) fn names(self, member: Member<'a>) -> (Vec<String>, bool) {
        let scope = self.scope;
        let is_variable = |head| matches!(head, Head::Variable { .. } | Head::Package);
        let is_singleton =
            !self.of_value && member.atom().is_none() && scope.identity(member).is_some();
        let is_shown = |head: Head| match head {
            _ if is_singleton => head.is_identity(),
            Head::Shares(_) | Head::Filled(_) | Head::Built { .. } | Head::Closure(_) => false,
            Head::Unknown(_)
            | Head::ReadAs(_)
            | Head::Exports(_)
            | Head::Phantom
            | Head::Implements(_) => false,
            _ if head.is_identity() => member.form().is_none(),
            _ => true,
        };
        let shown: Vec<_> = scope
            .names(member)
            .filter(|name| is_shown(name.0))
            .collect();
        let hides_shape = shown.iter().any(|&(head, _)| match head {
            Head::Instance(_) | Head::Runs => true,
            _ => {
                is_variable(head)
                    || member.atom().is_none() && (head.describes_module() || head.is_identity())
            }
        });
        let shared = scope.names(member).filter_map(|(head, args)| match head {
            Head::Shares(name) => Some((name, args[0])),
            _ => None,
        });
        let shared: Vec<_> = shared.collect();
        (
            shown
                .into_iter()
                .map(|(head, args)| {
                    self.module_type(head, args, &shared)
                        .unwrap_or_else(|| self.name(head, args))
                })
                .collect(),
            hides_shape,
        )
    }

    /// A part that may bind one of `binds`: `m :: t`.
    pub(super) fn binder(self, ty: Ty, binds: &[u32]) -> String {
        let bound = self
            .scope
            .types
            .members(ty)
            .first()
            .and_then(|member| member.names().find(|name| binds.contains(&name.head)));
        match bound.map(|name| self.scope.head(name.head)) {
            Some(Head::Path { name, bound, .. }) => format!("{name} :: {}", self.ty(bound)),
            _ => self.ty(ty),
        }
    }

    /// A behaviour or a `like`, with those of the `shared` types that it declares.
    fn module_type(self, head: Head, args: &[Ty], shared: &[(Atom, Ty)]) -> Option<String> {
        let (scope, Head::Behaviour(module) | Head::Like(module)) = (self.scope, head) else {
            return None;
        };
        let declares = |&(name, _): &(Atom, Ty)| {
            scope
                .interface(module)
                .is_some_and(|model| scope.types_named(model, name).next().is_some())
        };
        let shared = Vec::from_iter(shared.iter().copied().filter(declares));
        if head == Head::Behaviour(module) {
            let text = self.instantiation_sharing(module, args, &shared);
            return Some(if text.ends_with(']') {
                text
            } else {
                format!("behaviour({text})")
            });
        }
        let names = || {
            scope
                .types
                .members(args[0])
                .iter()
                .flat_map(|&view| scope.names(view))
        };
        let filled = names().find_map(|(head, _)| match head {
            Head::Filled(instance) => Some((instance, &[][..])),
            _ => None,
        });
        let (model, args) = filled.unwrap_or((module, names().next().map_or(&[], |name| name.1)));
        Some(format!(
            "like({})",
            self.instantiation_sharing(model, args, &shared)
        ))
    }

    pub(super) fn name(self, head: Head, args: &[Ty]) -> String {
        let declared = Printer {
            of_value: false,
            ..self
        };
        match head {
            Head::Variable { .. } | Head::Path { .. } => self.scope.path_name(head).to_string(),
            Head::Sub(name) => format!("{}.{name}", declared.ty(args[0])),
            Head::Applied => {
                let given = args[1..].chunks(2).map(|pair| {
                    format!(
                        "{}: {}",
                        self.ty(pair[0]).trim_start_matches(':'),
                        self.ty(pair[1])
                    )
                });
                format!("{}[{}]", declared.ty(args[0]), self.joined(given, ", "))
            }
            Head::Abstract(name) if args.len() == 1 => format!("{}.{name}", declared.ty(args[0])),
            Head::Abstract(name) => {
                self.applied(format!("{}.{name}", declared.ty(args[0])), &args[1..])
            }
            Head::Opaque { module, key } => {
                let (module_args, type_args) = args.split_at(args.len() - key.arity as usize);
                self.applied(
                    format!("{}.{}", self.instantiation(module, module_args), key.name),
                    type_args,
                )
            }
            Head::Behaviour(_) | Head::Like(_) => {
                self.module_type(head, args, &[]).unwrap_or_default()
            }
            Head::Instance(module) => self.instantiation(module, args),
            Head::Forall => format!(
                "forall({}, {})",
                self.all(&args[1..]),
                self.deeper().ty(args[0])
            ),
            Head::Package => self.package(args[0], &args[1..]),
            Head::Runs => self.applied("pid", args),
            Head::Elements if !self.is_exact && args.iter().all(|&arg| super::is_any(arg)) => {
                "Enumerable.t()".into()
            }
            Head::Elements => self.applied("Enumerable.t", args),
            Head::Implements(protocol) => self.applied(format!("{}.t", atom_text(protocol)), args),
            Head::Phantom => self.applied("phantom", args),
            _ => "dynamic()".into(),
        }
    }

    fn package(self, body: Ty, paths: &[Ty]) -> String {
        let scope = self.scope;
        let binds: Vec<u32> = paths
            .iter()
            .filter_map(|&path| Some(scope.only_name(path)?.head))
            .collect();
        let declared = Printer {
            of_value: false,
            ..self
        };
        match scope
            .types
            .members(body)
            .first()
            .and_then(|member| member.form())
        {
            Some(Form::Tuple(parts)) => {
                format!(
                    "{{{}}}",
                    self.joined(
                        parts
                            .iter()
                            .map(|&part| declared.deeper().binder(part, &binds)),
                        ", "
                    )
                )
            }
            _ => declared.ty(body),
        }
    }
}
