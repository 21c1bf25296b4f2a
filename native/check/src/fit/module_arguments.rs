//! Inferring the arguments of a parametric module. One that is itself a module is fixed by the first
//! module that it meets, since a wider type would let two orderings pass for one.

use super::fitter::Fitter;
use super::solver::{Bounds, Unknown};
use melix_modules::{Head, is_alias};
use melix_syntax::ir::Interface;
use melix_types::{Flags, Member, Ty};

impl<'a> Fitter<'_, 'a> {
    /// The module, at arguments that inference will find.
    pub fn at_unknown_arguments(self, module: &'a Interface) -> Ty {
        let args = Vec::from_iter(module.params.iter().map(|_| self.fresh_unknown(true)));
        for (index, &arg) in args.iter().enumerate() {
            if let Some(bound) = self.scope.module_bound(module, index, &args) {
                self.solver.has_modules.set(true);
                self.each_unknown(arg, |unknown| {
                    self.solver
                        .update(unknown, |bounds| bounds.module = Some(bound))
                });
            }
        }
        self.scope.instance_of(module, &args)
    }

    /// The parametric module that a member is, if nothing says at which arguments.
    pub(super) fn uninstantiated(self, member: Member<'a>) -> Option<&'a Interface> {
        let module = member
            .atom()
            .filter(|&atom| is_alias(atom) && !member.has_names())?;
        self.scope.parametric(module)
    }

    /// The name of a parametric module can be any instance, but one value is only one of them.
    pub fn with_instances(self, ty: Ty) -> Ty {
        let types = self.types;
        let is_bare =
            |&member: &Member<'a>| !member.is_dynamic() && self.uninstantiated(member).is_some();
        if !self.mode.tracks_modules()
            || self.scope.is_lowering_severity()
            || !types.members(ty).iter().any(is_bare)
        {
            return ty;
        }
        types.flat_map(ty, |member| {
            match self.uninstantiated(member).filter(|_| is_bare(&member)) {
                Some(module) => self.at_unknown_arguments(module),
                None => types.of_member(member),
            }
        })
    }

    /// Functor-Infer: makes an unknown that stands for a module the one that a value of type `have` is.
    pub(super) fn choose_module(self, unknown: Unknown, bound: Ty, have: Ty) -> bool {
        let (scope, types) = (self.scope, self.types);
        let untested = types.flat_map(self.exposed(have), |member| {
            match scope.names(member).next() {
                // The owner of an abstract type is its path alone.
                Some((Head::Path { bound, .. }, _)) if member.form().is_none() => {
                    types.and(types.of_member(member), bound)
                }
                _ => scope.without_names(member, |head| matches!(head, Head::Exports(_))),
            }
        });
        let module = scope.strengthened(untested, "module".into(), 0, true);
        let is_chosen = scope.is_one_module(module)
            && self.may_mention(self.solver.get(unknown), module)
            && self.must_fit(module, bound);
        if is_chosen {
            self.solver
                .update(unknown, |bounds| bounds.exactly = Some(module));
        }
        is_chosen
    }

    /// With the types of each module that has been chosen, in the place of `Ord.t()`.
    pub(super) fn with_chosen_modules(self, ty: Ty) -> Ty {
        if !self.solver.has_modules.get() || !self.types.flags(ty).has(Flags::UNKNOWN) {
            return ty;
        }
        self.replacing(
            ty,
            &|bounds: Bounds| bounds.module.and(bounds.exactly),
            &mut Vec::new(),
        )
    }

    /// Whether the two types are those of one module value.
    pub(super) fn is_same_module(self, one: Ty, other: Ty) -> bool {
        self.types.flags(one).has(Flags::PATH)
            && self
                .scope
                .sole_identity(one)
                .is_some_and(|one| self.scope.sole_identity(other) == Some(one))
    }

    /// When to look at an argument: modules first, then data, then what hangs on either.
    pub fn turn(self, param: Ty) -> u8 {
        if self.takes_function(param) {
            return 3;
        } else if !self.solver.has_modules.get() {
            return 1;
        } else if self
            .as_unknown(param)
            .is_some_and(|unknown| self.solver.get(unknown).module.is_some())
        {
            return 0;
        }
        let mut is_of_module = false;
        self.types.each_name(param, Flags::UNKNOWN, &mut |name| {
            is_of_module |= matches!(self.scope.head(name.head), Head::Abstract(_))
        });
        1 + u8::from(is_of_module)
    }
}
