//! Opaque types seen from outside: what their definitions let a test find out.

use crate::{Head, Scope};
use melix_syntax::ir::{Atom, Key};
use melix_types::{Member, Ty};

impl<'a> Scope<'_, 'a> {
    /// The module and the name of the opaque type that a member is part of.
    pub fn opaque_in(self, member: Member<'a>) -> Option<(Atom, Key)> {
        self.names(member).find_map(|(head, _)| match head {
            Head::Opaque { module, key } => Some((module, key)),
            _ => None,
        })
    }

    /// The definition of the member's opaque type.
    pub fn revealed(self, member: Member<'a>) -> Option<Ty> {
        let (module, key) = self.opaque_in(member)?;
        let args = self.arguments_of(member, Head::Opaque { module, key })?;
        let (module_args, type_args) = args.split_at(args.len() - key.arity as usize);
        let known = self.known(self.types.atom_member(module))?;
        let view = match known.interface.module == module {
            true => self.instance_of(known.interface, module_args),
            false => known.view,
        };
        Some(self.alias(
            Head::Declared {
                module: known.interface.module,
                key,
            },
            &[&[view], type_args].concat(),
        ))
    }

    /// Whether the definition of the member's opaque type has values of the member's shape.
    pub(crate) fn definition_allows(self, member: Member<'a>) -> bool {
        let shape = self.without_names(member, |_| true);
        self.revealed(member)
            .is_none_or(|definition| self.types.overlaps(definition, shape))
    }

    /// After a test: an opaque type stays whole if its definition may pass, and is dropped if not.
    pub fn settled(self, ty: Ty) -> Ty {
        let types = self.types;
        if !types
            .members(ty)
            .iter()
            .any(|&member| self.opaque_in(member).is_some())
        {
            return types.pruned(ty);
        }
        types.flat_map(types.pruned(ty), |member| match self.opaque_in(member) {
            None => types.of_member(member),
            Some(_) if !self.definition_allows(member) => Ty::NONE,
            Some(_) if member.form().is_none() => types.of_member(member),
            Some(_) => types.names_of(member),
        })
    }
}
