//! The syntactic rules for module-system types, above the semantic subtyping of simple types.

use crate::bindings::Known;
use crate::signature::Lookup;
use crate::world::is_behaviour;
use crate::{Core, Head, Lack, Part, Scope};
use melix_syntax::ir::{Atom, Interface, Key, TypeDecl, TypeKind};
use melix_types::{Member, Ty};

impl<'a> Scope<'_, 'a> {
    /// Sub-ModMod: why `member` lacks the members of `model`, whose own view is `model_view`.
    /// The behaviours that `like` keeps are names of their own beside it.
    pub fn lack(
        self,
        core: &dyn Core<'a>,
        member: Member<'a>,
        model: Atom,
        model_view: Ty,
    ) -> Option<Lack> {
        // Sub-Intersection: the member may be known to have them, whatever else it is.
        if self.arguments_of(member, Head::Like(model)) == Some(&[model_view]) {
            return None;
        }
        let model = self.reading(self.interface(model)?, Part::Members);
        let have = self.types.of_member(member);
        let view = self
            .types
            .and(have, self.name(Head::ReadAs(model.module), &[model_view]));
        let lacks_type = |decl: &&'a TypeDecl| !self.has_type(core, have, model, view, decl);
        let lacks_submodule = |name: &Atom| match (
            self.submodule(have, *name),
            self.submodule_type(model, view, *name),
        ) {
            (Some(have), Some(want)) => !self.exists(have) || !core.is_below(have, want),
            _ => true,
        };
        (model
            .types
            .iter()
            .find(lacks_type)
            .map(|decl| Lack::Type(decl.key)))
        .or_else(|| {
            model
                .submodules
                .iter()
                .map(|sub| sub.name)
                .find(lacks_submodule)
                .map(Lack::Submodule)
        })
        .or_else(|| {
            let mut required = self.required_functions(model).into_iter();
            required.find_map(|(key, optional)| {
                self.lacks_function(core, member, model, view, self.key_in(view, key), optional)
            })
        })
    }

    fn exists(self, module: Ty) -> bool {
        self.types
            .as_atom(module)
            .is_none_or(|atom| self.interface(atom).is_some())
    }

    fn has_type(
        self,
        core: &dyn Core<'a>,
        have: Ty,
        model: &'a Interface,
        view: Ty,
        decl: &'a TypeDecl,
    ) -> bool {
        let args = self.fresh_variables(&decl.vars);
        let (own, of_behaviour) = (
            self.member_type(have, decl.key.name, &args),
            is_behaviour(model),
        );
        let is_plain = || {
            self.types
                .as_atom(have)
                .and_then(|atom| self.interface(atom))
                .is_some_and(|module| !self.uses_melix(module))
        };
        match (decl.kind, own) {
            (TypeKind::Private, _) => true,
            _ if of_behaviour && self.member_decl(model, decl.key).is_none() => true,
            (TypeKind::Public, Some(own)) => self
                .local_type(model, view, decl.key.name, &args)
                .is_none_or(|want| core.is_equivalent(own, want)),
            (_, Some(_)) => true,
            (TypeKind::Abstract, None) => decl.body.is_some() || is_plain(),
            (_, None) => of_behaviour,
        }
    }

    fn lacks_function(
        self,
        core: &dyn Core<'a>,
        member: Member<'a>,
        model: &'a Interface,
        view: Ty,
        key: Key,
        optional: bool,
    ) -> Option<Lack> {
        let have = match self.function(member, key) {
            Lookup::Undefined | Lookup::Optional(_) if !optional => {
                return Some(Lack::Function(key));
            }
            Lookup::Typed(have) | Lookup::Optional(have) => have,
            Lookup::Untyped | Lookup::Undefined => return None,
        };
        let want = match self.callback(model, key) {
            Some(callback) => self.callback_signature(model, view, callback),
            None => match self.exported(
                Known {
                    interface: model,
                    view,
                },
                key,
            ) {
                Lookup::Typed(signature) => signature,
                _ => return None,
            },
        };
        core.shortfall(have, want).map(|_| Lack::FunctionType(key))
    }
}
