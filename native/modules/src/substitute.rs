//! Substitution of type variables and of paths. A type of a replaced path is looked up again.

use crate::{Head, Scope};
use melix_types::{Flags, Name, Rewrite, Ty};

impl<'a> Scope<'_, 'a> {
    /// Replaces the variables and paths with these heads, all at once.
    pub fn substitute(self, ty: Ty, values: &[(u32, Ty)]) -> Ty {
        if values.is_empty() {
            return ty;
        }
        self.substitute_with(ty, Flags::VARIABLE, &mut |head| {
            values
                .iter()
                .find(|value| value.0 == head)
                .map(|value| value.1)
        })
    }

    /// Replaces each name with one of the `wanted` flags for whose head `value_of` has a type.
    pub fn substitute_with(
        self,
        ty: Ty,
        wanted: Flags,
        value_of: &mut dyn FnMut(u32) -> Option<Ty>,
    ) -> Ty {
        self.types.rewrite(
            ty,
            wanted,
            &mut |name, changed| match self.head(name.head) {
                Head::Path { .. } => value_of(name.head).map_or(Rewrite::Keep, Rewrite::Replace),
                Head::Variable { .. } | Head::Unknown(_) => {
                    value_of(name.head).map_or(Rewrite::Keep, Rewrite::Meet)
                }
                head if changed => self.looked_up_again(head, name),
                _ => Rewrite::Keep,
            },
        )
    }

    fn looked_up_again(self, head: Head, Name { args, .. }: Name<'a>) -> Rewrite {
        let types = self.types;
        let is_identity = |owner: Ty| matches!(types.members(owner), [only] if self.identity(*only) == Some(owner));
        match head {
            Head::Abstract(_) | Head::Sub(_) | Head::Applied if is_identity(args[0]) => {
                Rewrite::Keep
            }
            Head::Abstract(name) => Rewrite::Meet(
                self.member_type(args[0], name, &args[1..])
                    .unwrap_or(Ty::DYNAMIC),
            ),
            Head::Sub(name) => {
                Rewrite::Replace(self.submodule(args[0], name).unwrap_or(Ty::DYNAMIC))
            }
            Head::Applied => {
                let given = args[1..]
                    .chunks(2)
                    .filter_map(|pair| Some((types.as_atom(pair[0])?, pair[1])));
                Rewrite::Replace(self.instantiate(args[0], &given.collect::<Vec<_>>()))
            }
            _ => Rewrite::Keep,
        }
    }

    /// A type above an abstract one whose owner is one of several known modules.
    pub fn widened_abstract(self, head: Head, args: &[Ty]) -> Option<Ty> {
        let (Head::Abstract(name), Some(owner)) = (head, args.first()) else {
            return None;
        };
        let Head::Path { bound, .. } = self.head(self.only_name(*owner)?.head) else {
            return None;
        };
        let is_known = self
            .types
            .members(bound)
            .iter()
            .all(|member| member.atom().is_some());
        is_known.then(|| self.member_type(bound, name, &args[1..]))?
    }
}
