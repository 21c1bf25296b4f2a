//! Types that name modules: paths, instantiations, behaviours and `like`.

use super::{Elaborator, find};
use crate::world::{is_behaviour, param_index};
use crate::{Defect, Head};
use melix_syntax::ir::{Atom, Interface, Key, Mode, ModuleExpr, TypeDecl, TypeExpr, TypeKind};
use melix_types::Ty;

type Written<'e> = &'e [(Atom, TypeExpr)];

/// Elixir keeps its own built-in types, such as `keyword()`, in this module.
const ELIXIR_BUILTINS: &str = "elixir";

fn split(path: &ModuleExpr) -> (&ModuleExpr, Written<'_>) {
    match path {
        ModuleExpr::Apply(owner, args) => (owner, args),
        _ => (path, &[]),
    }
}

/// A use of the module's own type, whatever its arguments.
fn mention(key: Key) -> TypeExpr {
    TypeExpr::Local {
        name: key.name,
        args: vec![TypeExpr::Nil; key.arity as usize],
    }
}

/// The module that a path without variables or arguments names.
fn static_name(path: &ModuleExpr) -> Option<Atom> {
    match path {
        ModuleExpr::Module(module) => Some(*module),
        ModuleExpr::Sub(owner, name) => {
            Some(format!("{}.{name}", static_name(owner)?).as_str().into())
        }
        _ => None,
    }
}

impl<'a> Elaborator<'_, 'a> {
    /// Plain code may name the types of an optional dependency, but not misname a module.
    fn present(&mut self, module: Atom) -> Option<&'a Interface> {
        match self.scope.interface(module) {
            None if self.scope.is_strict(self.writer)
                || self.writer.module == self.scope.own().module
                    && self.scope.is_misnamed(module, self.writer.module) =>
            {
                self.fail(|| Defect::UnknownModule(module))
            }
            found => found,
        }
    }

    /// The written arguments, each a parameter of `owner` and each given once.
    pub(crate) fn given(
        &mut self,
        owner: Ty,
        known: &[Atom],
        written: Written<'_>,
    ) -> Option<Vec<(Atom, Ty)>> {
        let mut given: Vec<(Atom, Ty)> = Vec::new();
        for &(name, ref ty) in written {
            if !known.contains(&name) {
                return self.fail(|| Defect::UnknownParam {
                    owner,
                    name,
                    known: known.to_vec(),
                });
            } else if find(&given, name).is_some() {
                return self.fail(|| Defect::RepeatedParam(name));
            }
            given.push((name, self.simple(ty)));
        }
        Some(given)
    }

    /// Path-Instantiation: one argument for each parameter, in their order.
    fn arguments(
        &mut self,
        of: &'a Interface,
        written: Written<'_>,
        needs_all: bool,
    ) -> Option<Vec<Ty>> {
        let scope = self.scope;
        let known: Vec<Atom> = of.params.iter().map(|param| param.name).collect();
        let given = self.given(scope.types.atom(of.module), &known, written)?;
        let missing = of
            .params
            .iter()
            .find(|param| param.default.is_none() && find(&given, param.name).is_none());
        match missing {
            Some(param) if needs_all && scope.is_strict(self.writer) => {
                self.fail(|| Defect::MissingParam {
                    module: of.module,
                    name: param.name,
                })
            }
            _ => {
                let args = scope.with_defaults(of, &given);
                self.check_modules(of, &args).map(|()| args)
            }
        }
    }

    /// The view that a path gives; for a behaviour, the type of its implementations.
    fn instantiated(
        &mut self,
        of: &'a Interface,
        written: Written<'_>,
        needs_all: bool,
    ) -> Option<Ty> {
        let scope = self.scope;
        if !is_behaviour(of) {
            return Some(scope.instance_of(of, &self.arguments(of, written, needs_all)?));
        }
        let (sharing, written) = self.shared(of, written)?;
        let args = self.arguments(of, &written, needs_all)?;
        Some(
            scope
                .types
                .and(scope.behaviour_type(of.module, &args), sharing),
        )
    }

    /// WFType-Singleton, Path-NoParam and Path-NoInstantiation.
    pub(crate) fn module(&mut self, path: &ModuleExpr) -> Option<Ty> {
        let (scope, (owner, written)) = (self.scope, split(path));
        if let Some(module) = static_name(owner) {
            let interface = self.present(module)?;
            return self.instantiated(interface, written, true);
        }
        let module = match owner {
            ModuleExpr::Variable(name) => find(&self.modules, *name)
                .or_else(|| find(&self.variables, *name))
                .or_else(|| self.module_param(*name))
                .or_else(|| self.fail(|| Defect::UnknownName(*name)))?,
            ModuleExpr::Sub(parent, name) if !matches!(**parent, ModuleExpr::Apply(..)) => {
                let parent = self.module(parent)?;
                scope.submodule(parent, *name).or_else(|| {
                    self.fail(|| Defect::NoMember {
                        owner: parent,
                        name: *name,
                    })
                })?
            }
            _ => return self.fail(|| Defect::ArgumentsBeforeLastSegment),
        };
        if written.is_empty() {
            return Some(module);
        }
        let Some(known) = scope.parameters_of(module) else {
            return Some(Ty::DYNAMIC);
        };
        let given = self.given(module, &known, written)?;
        if let Some(of) = scope
            .types
            .as_atom(module)
            .and_then(|atom| scope.parametric(atom))
        {
            self.check_modules(of, &scope.with_defaults(of, &given))?;
        }
        Some(scope.instantiate(module, &given))
    }

    /// WFType-Behaviour.
    pub(super) fn behaviour(&mut self, path: &ModuleExpr) -> Option<Ty> {
        let (owner, written) = split(path);
        let Some(module) = static_name(owner) else {
            return self.module(path);
        };
        match self.present(module)? {
            behaviour if is_behaviour(behaviour) => self.instantiated(behaviour, written, true),
            unreadable if !unreadable.has_declarations => None,
            _ => self.fail(|| Defect::NotABehaviour(module)),
        }
    }

    pub(super) fn like(&mut self, path: &ModuleExpr) -> Option<Ty> {
        let (owner, written) = split(path);
        let Some(module) = static_name(owner) else {
            return self.module(path);
        };
        let model = self.present(module)?;
        let (sharing, written) = self.shared(model, written)?;
        let view = self.instantiated(model, &written, true)?;
        Some(
            self.scope
                .types
                .and(self.scope.like_type(model, view), sharing),
        )
    }

    /// WFType-Projection.
    pub(super) fn projection(&mut self, path: &ModuleExpr, name: Atom, args: &[Ty]) -> Option<Ty> {
        let (scope, (owner, written)) = (self.scope, split(path));
        let key = Key::new(name, args.len());
        let submodule = static_name(path).and_then(|module| self.own_submodule(module, key));
        let Some(module) = static_name(owner).filter(|_| submodule.is_none()) else {
            let owner = submodule.or_else(|| self.module(path))?;
            return scope
                .member_type(owner, name, args)
                .or_else(|| self.fail(|| Defect::NoMember { owner, name }));
        };
        if module == ELIXIR_BUILTINS
            && let Some(builtin) = scope.default_type(name, args)
        {
            return Some(builtin);
        }
        let interface = self.present(module)?;
        let is_own = module == self.writer.module;
        let view = if is_own && written.is_empty() {
            self.view
        } else if interface.params.is_empty() && written.is_empty() {
            scope.types.atom(module)
        } else {
            self.instantiated(interface, written, scope.depends_on_params(interface, key))?
        };
        let is_fixed = |member: Key| written.iter().any(|given| Key::new(given.0, 0) == member);
        if !is_own
            && self.wants_meaning()
            && let Some(member) = scope.lost_member(interface, view, key, is_fixed)
        {
            self.fail::<()>(|| Defect::WhoseType {
                behaviour: module,
                key,
                member,
            });
        }
        let found = match scope.type_decl(interface, key).map(|decl| decl.kind) {
            Some(TypeKind::Private) if !is_own => {
                return self.fail(|| Defect::PrivateType { module, key });
            }
            // Which implementation's type this is, the path does not say.
            Some(TypeKind::Abstract) if !is_own && !is_fixed(key) => Some(Ty::DYNAMIC),
            _ if interface.instance.is_some() => scope.member_type(view, name, args),
            _ => scope.local_type(interface, view, name, args),
        };
        match found {
            None if interface.has_declarations => self.fail(|| scope.unknown_type(interface, key)),
            found => found,
        }
    }
}

impl<'a> crate::Scope<'_, 'a> {
    pub(crate) fn unknown_type(self, interface: &'a Interface, key: Key) -> Defect {
        let known = self.reading(interface, crate::Part::Members).types.iter();
        let known = known
            .filter(|decl| decl.kind != TypeKind::Private)
            .map(|decl| decl.key)
            .collect();
        Defect::UnknownType {
            module: interface.module,
            key,
            known,
        }
    }

    /// False for a transparent type that mentions no parameter, which a path may name without any.
    fn depends_on_params(self, interface: &'a Interface, key: Key) -> bool {
        let is_parametric = |key: Key, decl: Option<&TypeDecl>| match decl {
            Some(decl) => decl.kind == TypeKind::Opaque && !is_behaviour(interface),
            None => param_index(interface, key.name).is_some(),
        };
        self.reached_name(interface, [&mention(key)], &[], is_parametric)
            .is_some()
    }

    /// The abstract type that would be `dynamic()` in a type that is read from a behaviour's name.
    /// Those of a signature file are meant to be.
    fn lost_member(
        self,
        behaviour: &'a Interface,
        view: Ty,
        key: Key,
        is_fixed: impl Fn(Key) -> bool,
    ) -> Option<Key> {
        let is_bare = self.types.as_atom(view).is_some();
        let is_lost = |member: Key, decl: Option<&TypeDecl>| {
            decl.is_some_and(|decl| decl.kind == TypeKind::Abstract && !decl.from_signature)
                && !is_fixed(member)
                && (is_bare || member == key)
        };
        let has_members = is_behaviour(behaviour) && behaviour.mode != Mode::Plain;
        has_members.then(|| self.reached_name(behaviour, [&mention(key)], &[], is_lost))?
    }

    /// `like(M)` keeps a module's behaviours; `like(B)` asks for a behaviour's members alone.
    fn like_type(self, model: &'a Interface, view: Ty) -> Ty {
        let types = self.types;
        let (model, view) = self
            .known(types.members(view)[0])
            .map_or((model, view), |known| (known.interface, known.view));
        let like = types.and(Ty::ATOM, self.name(Head::Like(model.module), &[view]));
        if is_behaviour(model) {
            like
        } else {
            types.and(like, self.declared_behaviours(types.members(view)[0]))
        }
    }
}
