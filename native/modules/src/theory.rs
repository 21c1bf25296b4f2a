//! What names mean to the algebra: the laws of the paper's encoding of simple types.

use crate::{Head, Scope, World};
use melix_types::{Flags, Member, Sealing, Theory, Ty, Types};

impl<'a> Theory<'a> for World<'a> {
    fn define(&self, types: &Types<'a>, head: u32, args: &'a [Ty]) -> Ty {
        let scope = Scope { types, world: self };
        let defined = match scope.head(head) {
            Head::Declared { module, key } => scope.definition(module, key, args[0], &args[1..]),
            Head::Binding {
                module,
                behaviour,
                name,
            } => scope.bound_argument(module, behaviour, name, args[0]),
            Head::Builtin(name) => scope.builtin_alias(name, args),
            _ => None,
        };
        defined.unwrap_or(Ty::DYNAMIC)
    }

    fn refutes(&self, types: &Types<'a>, member: Member<'a>, sealing: Sealing) -> bool {
        let scope = Scope { types, world: self };
        let names: Vec<_> = scope.names(member).collect();
        let mut excluded = member.excluded().iter().filter_map(|shape| shape.name());
        excluded.any(|name| scope.entails(member, scope.head(name.head), name.args))
            || names.iter().enumerate().any(|(index, &name)| {
                scope.contradicts_shape(member, name, sealing)
                    || names[..index]
                        .iter()
                        .any(|&other| scope.are_disjoint(name, other))
            })
    }
}

fn is_constant(head: Head) -> bool {
    matches!(head, Head::Opaque { .. } | Head::Abstract(_))
}

impl<'a> Scope<'_, 'a> {
    /// Whether a name's argument at `index` is covariant. All others are invariant.
    pub fn is_covariant(self, head: Head, arguments: usize, index: usize) -> bool {
        match head {
            Head::Runs | Head::Elements | Head::Phantom => true,
            Head::Opaque { module, key } => {
                index + key.arity as usize >= arguments
                    && self
                        .interface(module)
                        .is_some_and(|owner| !self.is_strict(owner))
            }
            _ => false,
        }
    }

    /// The arguments with which `member` has a name of this head.
    pub fn arguments_for(self, member: Member<'a>, head: Head) -> Vec<Vec<Ty>> {
        let own = self
            .names(member)
            .filter(|name| name.0 == head)
            .map(|name| name.1.to_vec());
        let declared = match head {
            Head::Behaviour(behaviour) if member.atom().is_some() => {
                self.declared_arguments(member, behaviour)
            }
            Head::Shares(name) if member.atom().is_some() || self.identity(member).is_some() => {
                self.member_type(self.types.of_member(member), name, &[])
                    .map(|ty| vec![ty])
            }
            _ if head.is_mark() => Some(Vec::new()),
            _ => None,
        };
        declared.into_iter().chain(own).collect()
    }

    fn entails(self, member: Member<'a>, head: Head, wanted: &[Ty]) -> bool {
        let types = self.types;
        self.arguments_for(member, head).iter().any(|have| {
            have.len() == wanted.len()
                && have
                    .iter()
                    .zip(wanted)
                    .enumerate()
                    .all(|(index, (&have, &want))| {
                        types.is_subtype(have, want)
                            && (self.is_covariant(head, wanted.len(), index)
                                || types.is_subtype(want, have))
                    })
        })
    }

    /// Whether some choice for variables and `dynamic()` could make the two equivalent.
    fn may_be_equivalent(self, left: Ty, right: Ty) -> bool {
        let types = self.types;
        let flags = types.flags(left) | types.flags(right);
        if flags.has(Flags::UNKNOWN) || types.is_equivalent(left, right) {
            return true;
        }
        let is_open = flags.has(Flags::VARIABLE)
            || types.mentions_dynamic(left)
            || types.mentions_dynamic(right);
        is_open && (types.overlaps(left, right) || types.is_empty(left) || types.is_empty(right))
    }

    fn arguments_differ(self, head: Head, left: &[Ty], right: &[Ty]) -> bool {
        left.iter()
            .zip(right)
            .enumerate()
            .any(|(index, (&one, &other))| {
                !self.is_covariant(head, left.len(), index) && !self.may_be_equivalent(one, other)
            })
    }

    fn are_disjoint(self, (head, args): (Head, &[Ty]), (other, other_args): (Head, &[Ty])) -> bool {
        match head {
            _ if head != other => is_constant(head) && is_constant(other),
            Head::Abstract(_) if !self.types.is_equivalent(args[0], other_args[0]) => true,
            Head::Abstract(_) | Head::Opaque { .. } | Head::Behaviour(_) | Head::Instance(_) => {
                self.arguments_differ(head, args, other_args)
            }
            _ => false,
        }
    }

    fn contradicts_shape(
        self,
        member: Member<'a>,
        (head, args): (Head, &[Ty]),
        sealing: Sealing,
    ) -> bool {
        let is_concrete = member.form().is_some();
        let is_sealed = is_concrete && !member.is_dynamic();
        match (head, member.atom()) {
            (Head::Opaque { .. }, _) if is_sealed && sealing != Sealing::Open => true,
            (Head::Opaque { .. }, _) if is_concrete => !self.definition_allows(member),
            (Head::Abstract(_), _) => is_sealed && sealing == Sealing::Abstract,
            (Head::Behaviour(_) | Head::Like(_) | Head::Forall, Some(atom))
                if self.interface(atom).is_none() =>
            {
                !self.is_absent_module(atom)
            }
            (Head::Shares(name), Some(atom)) if self.identity(member).is_none() => self
                .member_type(self.types.atom(atom), name, &[])
                .is_some_and(|own| self.arguments_differ(head, &[own], args)),
            (Head::Behaviour(behaviour), Some(_)) => self
                .declared_arguments(member, behaviour)
                .is_none_or(|declared| self.arguments_differ(head, &declared, args)),
            _ => false,
        }
    }
}
