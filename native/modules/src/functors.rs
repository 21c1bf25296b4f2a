//! Modules as parameters. Functor-Apply: the argument for one is the type of one module, its name
//! or a path, so the opaque types of `Sorted[Ord: m]` are applicative in `m`.

use crate::elaborate::Stratum;
use crate::world::is_behaviour;
use crate::{Defect, Head, Scope};
use melix_syntax::ir::{Interface, Key};
use melix_types::{Member, Ty};

/// A function of an instance's origin, and the positions that the instance fills in.
pub(crate) type Filled = (Key, Vec<u32>);

fn shortened((key, positions): &Filled) -> Key {
    Key {
        arity: key.arity - positions.len() as u32,
        ..*key
    }
}

impl<'a> Scope<'_, 'a> {
    /// The type that a module parameter asks of its argument, given all the arguments.
    pub fn module_bound(self, of: &'a Interface, index: usize, args: &[Ty]) -> Option<Ty> {
        let bound = of.params[index].bound.as_ref()?;
        let view = match is_behaviour(of) {
            true => self.behaviour_type(of.module, args),
            false => self.instance_of(of, args),
        };
        Some(
            self.elaborator(of, view, false)
                .ty(bound, Stratum::ModuleSystem),
        )
    }

    /// Arguments about which only the parameters' declarations are known.
    pub fn rigid_parameters(self, of: &'a Interface) -> Vec<Ty> {
        let variable = |param: &melix_syntax::ir::Param| match param.bound {
            None => self.name(self.fresh_variable(param.name), &[]),
            Some(_) => Ty::DYNAMIC,
        };
        let mut args: Vec<Ty> = of.params.iter().map(variable).collect();
        for (index, param) in of.params.iter().enumerate() {
            if let Some(bound) = self.module_bound(of, index, &args) {
                let path = self.name(self.fresh_path(param.name, bound, 0), &[]);
                args[index] = self.types.and(path, bound);
            }
        }
        args
    }

    /// The identity that all of a type's values have.
    pub fn sole_identity(self, ty: Ty) -> Option<Ty> {
        let members = self.types.members(ty);
        let first = self.identity(*members.first()?)?;
        members
            .iter()
            .all(|&member| self.identity(member) == Some(first))
            .then_some(first)
    }

    /// Whether the type has one value, or is dynamic.
    pub fn is_one_module(self, ty: Ty) -> bool {
        match self.types.members(ty) {
            [only] if only.atom().is_some() || only.is_dynamic() => true,
            _ => self.sole_identity(ty).is_some(),
        }
    }

    /// What a view's instance fills in; nothing for any other module.
    pub(crate) fn filled_in(self, view: Ty) -> &'a [Filled] {
        let through = |member: Member<'a>| {
            let model = self
                .names(member)
                .find(|name| matches!(name.0, Head::ReadAs(_)));
            model
                .and_then(|(_, args)| self.types.members(args[0]).first().copied())
                .unwrap_or(member)
        };
        let instance = self.types.members(view).first().and_then(|&member| {
            self.names(through(member))
                .find_map(|(head, _)| match head {
                    Head::Filled(instance) => self.interface(instance)?.instance.as_ref(),
                    _ => None,
                })
        });
        instance.map_or(&[], |instance| &instance.filled)
    }

    /// The name and arity that a function of the origin has in the view.
    pub(crate) fn key_in(self, view: Ty, key: Key) -> Key {
        self.filled_in(view)
            .iter()
            .find(|filled| filled.0 == key)
            .map_or(key, shortened)
    }

    /// The function of the origin that has this name and arity once it is filled in.
    pub(crate) fn filled_as(self, view: Ty, key: Key) -> Option<&'a Filled> {
        self.filled_in(view)
            .iter()
            .find(|filled| shortened(filled) == key)
    }

    /// Two functions of the origin that the instance would give one name and arity.
    pub(crate) fn arity_clash(self, origin: &'a Interface, filled: &[Filled]) -> Option<Defect> {
        filled.iter().enumerate().find_map(|(index, one)| {
            let short = shortened(one);
            let stays = self
                .reading(origin, crate::Part::Function(short))
                .exports
                .contains(&short)
                && filled.iter().all(|other| other.0 != short);
            let earlier = filled[..index]
                .iter()
                .find(|other| shortened(other) == short);
            let other = earlier.map(|other| other.0).or(stays.then_some(short))?;
            Some(Defect::ArityClash {
                origin: origin.module,
                functions: [other, one.0],
                key: short,
            })
        })
    }
}
