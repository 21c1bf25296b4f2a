//! The types of a module: by their local names, and through a module value.

use crate::bindings::Known;
use crate::mentions::{any_part, local_name};
use crate::world::{is_behaviour, param_index};
use crate::{Head, Part, Scope};
use melix_syntax::ir::{Atom, Interface, Key, Mode, TypeDecl, TypeExpr, TypeKind};
use melix_types::{Member, Ty};

impl<'a> Scope<'_, 'a> {
    /// What an alias for a declared type unfolds to.
    pub fn definition(self, module: Atom, key: Key, view: Ty, args: &[Ty]) -> Option<Ty> {
        let interface = self.interface(module)?;
        let is_cyclic = |decl| self.uses_melix(interface) && self.is_unguarded(interface, decl);
        let decl = self
            .type_decl(interface, key)
            .filter(|decl| !self.is_irregular(interface, decl) && !is_cyclic(decl))?;
        let elaborator = self.elaborator(interface, view, decl.from_signature);
        Some(
            elaborator
                .with_variables(&decl.vars, args)
                .simple(decl.body.as_ref()?),
        )
    }

    /// A name as `writer` means it, read through `view`.
    pub(crate) fn local_type(
        self,
        writer: &'a Interface,
        view: Ty,
        name: Atom,
        args: &[Ty],
    ) -> Option<Ty> {
        if let Some(decl) = self.type_decl(writer, Key::new(name, args.len())) {
            return Some(self.declared_type(writer, view, decl, args));
        }
        match param_index(writer, name) {
            Some(index) if args.is_empty() => {
                Some(self.argument(writer, view, index).unwrap_or(Ty::DYNAMIC))
            }
            _ if self.uses_melix(writer) => self.inherited_type(writer, view, name, args),
            _ => None,
        }
    }

    /// Bind-Type and Bind-Opaque: outside its module, an opaque type is a constant.
    fn declared_type(self, writer: &'a Interface, view: Ty, decl: &'a TypeDecl, args: &[Ty]) -> Ty {
        let (types, key) = (self.types, decl.key);
        let Some(&member) = types.members(view).first() else {
            return Ty::DYNAMIC;
        };
        let is_model = self
            .arguments_of(member, Head::ReadAs(writer.module))
            .is_some();
        let is_instance = self.arguments_of(member, Head::Instance(writer.module));
        let view = if is_model || is_instance.is_some() || writer.mode != Mode::Plain {
            view
        } else {
            types.atom(writer.module)
        };
        let transparent = || {
            self.alias(
                Head::Declared {
                    module: writer.module,
                    key,
                },
                &[&[view], args].concat(),
            )
        };
        let viewed = || {
            self.member_type(
                self.without_names(member, |head| matches!(head, Head::ReadAs(_))),
                key.name,
                args,
            )
        };
        match decl.kind {
            _ if writer.is_protocol && key.name == "t" && !decl.from_signature => Ty::DYNAMIC,
            TypeKind::Public | TypeKind::Private => transparent(),
            // Neither the module that leaves it open nor an instance of that one defines it.
            TypeKind::Abstract
                if member.atom() == Some(writer.module)
                    || member.atom().is_some() && is_instance.is_some() && !is_model =>
            {
                Ty::DYNAMIC
            }
            TypeKind::Abstract => viewed().unwrap_or(Ty::DYNAMIC),
            TypeKind::Opaque if is_model && !is_behaviour(writer) => {
                viewed().unwrap_or(Ty::DYNAMIC)
            }
            TypeKind::Opaque => {
                let owner = member
                    .atom()
                    .filter(|_| is_instance.is_some())
                    .unwrap_or(writer.module);
                if owner == self.own().module {
                    return transparent();
                }
                let has_params = owner == writer.module && !is_behaviour(writer);
                let unknown = vec![Ty::DYNAMIC; if has_params { writer.params.len() } else { 0 }];
                let module_args = is_instance.filter(|_| has_params).unwrap_or(&unknown);
                self.name(
                    Head::Opaque { module: owner, key },
                    &[module_args, args].concat(),
                )
            }
        }
    }

    /// A parameter that the module binds, a transparent type of a behaviour, or a default.
    fn inherited_type(
        self,
        writer: &'a Interface,
        view: Ty,
        name: Atom,
        args: &[Ty],
    ) -> Option<Ty> {
        // A behaviour's callbacks are read through an implementation, but what it inherits is its own.
        let view = if is_behaviour(writer) {
            self.types.atom(writer.module)
        } else {
            view
        };
        if let ([owner], []) = (&self.owners_of_param(writer, name)[..], args) {
            return Some(
                self.argument(owner, view, param_index(owner, name)?)
                    .unwrap_or(Ty::DYNAMIC),
            );
        }
        let key = Key::new(name, args.len());
        let inherited = self.behaviours(writer).into_iter().find_map(|behaviour| {
            let decl = self.member_decl(behaviour, key)?;
            Some(self.alias(
                Head::Declared {
                    module: behaviour.module,
                    key: decl.key,
                },
                &[&[view], args].concat(),
            ))
        });
        // A name whose binding is at fault has been reported there.
        let is_bound = writer.bindings.iter().any(|binding| binding.name == name);
        inherited.or(is_bound.then_some(Ty::DYNAMIC))
    }

    /// The first of the module's names that `is_wanted` takes, among those that `written` uses
    /// directly or through the module's types. `variables` hide the names that they have.
    pub(crate) fn reached_name<'e>(
        self,
        module: &'a Interface,
        written: impl IntoIterator<Item = &'e TypeExpr>,
        variables: &[Atom],
        is_wanted: impl Fn(Key, Option<&TypeDecl>) -> bool,
    ) -> Option<Key> {
        let (mut seen, mut pending) = (Vec::new(), Vec::new());
        let add = |pending: &mut Vec<Key>, expr: &TypeExpr, variables: &[Atom]| {
            any_part(expr, &mut |part| {
                let is_variable = matches!(part, TypeExpr::Bare(name) if variables.contains(name));
                pending.extend(local_name(part).filter(|_| !is_variable));
                false
            });
        };
        written
            .into_iter()
            .for_each(|expr| add(&mut pending, expr, variables));
        while let Some(key) = pending.pop() {
            if seen.contains(&key) {
                continue;
            }
            seen.push(key);
            match self.type_decl(module, key) {
                decl if is_wanted(key, decl) => return Some(key),
                Some(decl) => decl
                    .body
                    .iter()
                    .for_each(|body| add(&mut pending, body, &decl.vars)),
                None => {}
            }
        }
        None
    }

    /// A member type of a behaviour. A plain behaviour has none.
    pub(crate) fn member_decl(self, behaviour: &'a Interface, key: Key) -> Option<&'a TypeDecl> {
        if behaviour.mode == Mode::Plain {
            return None;
        }
        self.type_decl(behaviour, key)
            .filter(|decl| self.is_member(behaviour, decl))
    }

    /// Where a signature file lies over a plain behaviour, the library's own types stay no members.
    pub(crate) fn is_member(self, behaviour: &'a Interface, decl: &TypeDecl) -> bool {
        let has_signature = || {
            let callbacks = self.callbacks(behaviour);
            callbacks
                .iter()
                .flat_map(|callback| &callback.specs)
                .any(|spec| spec.from_signature)
        };
        matches!(decl.kind, TypeKind::Public | TypeKind::Abstract)
            && (decl.from_signature || !has_signature())
    }

    /// `m.t`, for a module value of type `owner`. Without a path, an abstract type widens to `term()`.
    pub fn member_type(self, owner: Ty, name: Atom, args: &[Ty]) -> Option<Ty> {
        let key = Key::new(name, args.len());
        let views = self.views(owner, |behaviour| {
            self.member_decl(behaviour, key).is_some()
        });
        let found: Vec<Ty> = views
            .into_iter()
            // Declarations that are not well formed may lead back here.
            .filter_map(|view| self.types.nested(|| self.type_through(view, key, args)))
            .collect();
        match found[..] {
            [] => None,
            [only] => Some(only),
            _ => Some(self.types.lazy_union(&found)),
        }
    }

    fn type_through(self, member: Member<'a>, key: Key, args: &[Ty]) -> Option<Ty> {
        if member.atom().is_some() {
            return self
                .known(member)
                .and_then(|known| self.exported_type(known, key, args));
        }
        if let (Some(&[shared]), []) = (self.arguments_of(member, Head::Shares(key.name)), args) {
            return Some(shared);
        }
        let is_described = self.has_name(member, Head::describes_module);
        let by_name = |wants_like: bool| {
            self.names(member).find_map(|(head, _)| match head {
                Head::Like(model) if wants_like => {
                    self.described_type(member, self.interface(model)?, key, args)
                }
                Head::Behaviour(model) if !wants_like => {
                    self.described_type(member, self.interface(model)?, key, args)
                }
                _ => None,
            })
        };
        by_name(true)
            .or_else(|| by_name(false))
            .or_else(|| match member.form() {
                _ if member.is_dynamic() && !is_described => Some(Ty::DYNAMIC),
                None if self.owner_name(member).is_some() => {
                    Some(self.abstract_type(member, key.name, args))
                }
                _ => None,
            })
    }

    fn exported_type(
        self,
        Known { interface, view }: Known<'a>,
        key: Key,
        args: &[Ty],
    ) -> Option<Ty> {
        let names_member = |behaviour: &&'a Interface| {
            param_index(behaviour, key.name).is_some() || self.member_decl(behaviour, key).is_some()
        };
        if !self.uses_melix(interface) && self.behaviours(interface).iter().any(names_member) {
            return Some(Ty::DYNAMIC);
        }
        match self.type_decl(interface, key) {
            Some(decl) if decl.kind == TypeKind::Private => {
                self.inherited_type(interface, view, key.name, args)
            }
            _ => self.local_type(interface, view, key.name, args),
        }
    }

    /// Sub-BehMod: a value of a behaviour's type has that behaviour's members.
    fn described_type(
        self,
        member: Member<'a>,
        model: &'a Interface,
        key: Key,
        args: &[Ty],
    ) -> Option<Ty> {
        match self.type_decl(model, key).map(|decl| decl.kind) {
            Some(TypeKind::Private) => None,
            Some(TypeKind::Abstract) => Some(self.abstract_type(member, key.name, args)),
            Some(TypeKind::Opaque) if !is_behaviour(model) => {
                Some(self.abstract_type(member, key.name, args))
            }
            None if param_index(model, key.name).is_none() => None,
            _ => self.local_type(model, self.read_as(member, model.module), key.name, args),
        }
    }

    /// The abstract types without arguments that the behaviours of a module value declare.
    pub fn abstract_type_names(self, member: Member<'a>) -> Vec<Atom> {
        let described = self.types.and(
            self.types.names_of(member),
            self.declared_behaviours(member),
        );
        let names = self
            .types
            .members(described)
            .iter()
            .flat_map(|&member| self.names(member));
        let behaviours = names.filter_map(|(head, _)| match head {
            Head::Behaviour(behaviour) => self
                .interface(behaviour)
                .filter(|it| it.mode != Mode::Plain),
            _ => None,
        });
        let declared =
            behaviours.flat_map(|behaviour| &self.reading(behaviour, Part::Members).types);
        let hidden = declared.filter(|decl| decl.kind == TypeKind::Abstract && decl.key.arity == 0);
        hidden.map(|decl| decl.key.name).collect()
    }

    /// The view in which the declarations of a `like` model speak of `member`.
    pub(crate) fn read_as(self, member: Member<'a>, model: Atom) -> Ty {
        let view = self.types.of_member(member);
        match self.arguments_of(member, Head::Like(model)) {
            Some(args) => self.types.and(view, self.name(Head::ReadAs(model), args)),
            None => view,
        }
    }

    fn abstract_type(self, owner: Member<'a>, name: Atom, args: &[Ty]) -> Ty {
        match self.owner_name(owner) {
            Some(identity) => self.name(Head::Abstract(name), &[&[identity], args].concat()),
            None => self.types.dynamic_if(owner.is_dynamic(), Ty::TERM),
        }
    }
}
