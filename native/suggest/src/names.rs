//! The named types that a function's author has at hand.

use crate::{IsCompiled, Subject};
use melix_modules::{Head, Lookup, Scope, Signature, is_alias};
use melix_syntax::ir::{Atom, Key, ModuleExpr, TypeExpr, TypeKind};
use melix_types::{Form, Node, Ty};

/// How many functions' callees are searched for the names in their specs.
const MAX_CALLERS: usize = 16;

pub(crate) struct Names<'s, 'a> {
    scope: Scope<'s, 'a>,
    is_compiled: IsCompiled<'s>,
    /// The module's own types, then those in the specs of what the function calls.
    at_hand: Vec<Ty>,
}

impl<'s, 'a> Names<'s, 'a> {
    pub fn new(scope: Scope<'s, 'a>, is_compiled: IsCompiled<'s>, subject: Subject<'_>) -> Self {
        let mut names = Names {
            scope,
            is_compiled,
            at_hand: Vec::new(),
        };
        names.add_types_of(scope.own().module);
        let (mut callers, mut next) = (vec![subject.key], 0);
        while let Some(&caller) = callers.get(next).filter(|_| next < MAX_CALLERS) {
            for &(module, key) in subject.functions.callees(caller) {
                let is_own = module == scope.own().module;
                match names.spec_of(module, key) {
                    Some(signature) => names.add_types_in(signature),
                    None if !is_own => names.add_types_of(module),
                    None if !callers.contains(&key) => callers.push(key),
                    None => {}
                }
            }
            next += 1;
        }
        names
    }

    fn spec_of(&self, module: Atom, key: Key) -> Option<Signature<'a>> {
        let (scope, types) = (self.scope, self.scope.types);
        if module == scope.own().module {
            return scope.local_function(key);
        }
        match scope.function(types.atom_member(module), key) {
            Lookup::Typed(signature) => Some(signature),
            _ => None,
        }
    }

    fn add_types_of(&mut self, module: Atom) {
        let scope = self.scope;
        let interface = scope
            .interface(module)
            .filter(|_| scope.is_in_project(module));
        for decl in interface.iter().flat_map(|interface| &interface.types) {
            if let Some(ty) = scope.member_type(scope.types.atom(module), decl.key.name, &[]) {
                self.add(ty);
            }
        }
    }

    fn add_types_in(&mut self, signature: Signature<'a>) {
        for arrow in signature.arrows {
            arrow
                .params
                .iter()
                .chain([&arrow.result])
                .for_each(|&ty| self.add(ty));
        }
    }

    fn add(&mut self, ty: Ty) {
        if self
            .declaration(ty)
            .is_some_and(|(.., args)| args.is_empty())
            && !self.at_hand.contains(&ty)
            && self.is_distinctive(ty)
        {
            self.at_hand.push(ty);
        }
    }

    /// That a type equals `integer()` or `keyword()` does not show that it is meant.
    fn is_distinctive(&self, ty: Ty) -> bool {
        let types = self.scope.types;
        let rest = types.filter(ty, |member| member.atom().is_none_or(|atom| atom != "nil"));
        let is_common = [Ty::BOOLEAN, Ty::NUMBER]
            .iter()
            .any(|&common| types.is_subtype(rest, common));
        match types.members(rest) {
            members if is_common || members.iter().any(|member| member.form().is_none()) => false,
            [only] => match only.form() {
                Some(Form::Tuple(parts)) => {
                    !parts.iter().any(|&part| types.is_subtype(Ty::TERM, part))
                }
                Some(Form::Map(record)) => {
                    !record.fields.is_empty() && record.field(Ty::STRUCT_KEY).is_none()
                }
                _ => false,
            },
            [] => false,
            _ => !types.is_subtype(rest, Ty::LIST),
        }
    }

    pub fn at_hand(&self) -> &[Ty] {
        &self.at_hand
    }

    /// The module, the name and the arguments of a type that is a name, if a spec may use it.
    pub fn declaration(&self, ty: Ty) -> Option<(Atom, Atom, &'a [Ty])> {
        let Node::Alias {
            head,
            args: [_view, args @ ..],
        } = self.scope.types.node(ty)
        else {
            return None;
        };
        let Head::Declared { module, key } = self.scope.head(head) else {
            return None;
        };
        // Nothing says which of an Erlang module's types are exported.
        (is_alias(module) && self.is_usable(module, key)).then_some((module, key.name, args))
    }

    pub fn is_usable(&self, module: Atom, key: Key) -> bool {
        let decl = self
            .scope
            .interface(module)
            .and_then(|owner| self.scope.type_decl(owner, key));
        decl.is_some_and(|decl| matches!(decl.kind, TypeKind::Public | TypeKind::Opaque))
            && (self.is_compiled)(module, key)
    }

    /// The struct's `t()`, unless that is something else.
    pub fn of_struct(&self, module: Atom) -> Option<TypeExpr> {
        let (scope, types, name) = (self.scope, self.scope.types, "t".into());
        let ty = scope
            .member_type(types.atom(module), name, &[])
            .filter(|_| self.is_usable(module, Key::new(name, 0)))?;
        let of_struct = types.open_map([(Ty::STRUCT_KEY, types.atom(module))]);
        let is_opaque = types
            .members(ty)
            .iter()
            .all(|&member| scope.opaque_in(member).is_some());
        (is_opaque || types.is_subtype(ty, of_struct))
            .then(|| self.written(module, name, Vec::new()))
    }

    pub fn written(&self, module: Atom, name: Atom, args: Vec<TypeExpr>) -> TypeExpr {
        match module == self.scope.own().module {
            true => TypeExpr::Local { name, args },
            false => TypeExpr::Remote {
                module: ModuleExpr::Module(module),
                name,
                args,
            },
        }
    }
}
