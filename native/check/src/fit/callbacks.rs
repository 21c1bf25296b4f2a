//! The core language as the module layer sees it: types and functions against a behaviour's.

use super::application::Given;
use super::fitter::Fitter;
use melix_modules::{Core, Head, Shortfall, Signature};
use melix_types::{Arrow, Node, Ty};

impl<'a> Core<'a> for Fitter<'_, 'a> {
    fn is_below(&self, have: Ty, want: Ty) -> bool {
        self.fits(have, want)
    }

    fn is_equivalent(&self, left: Ty, right: Ty) -> bool {
        self.attempt(|| self.must_match(left, right))
    }

    fn shortfall(&self, have: Signature<'a>, want: Signature<'a>) -> Option<Shortfall> {
        match self.mode.needs_every_value() {
            true => want
                .arrows
                .iter()
                .find_map(|&arrow| self.strict_shortfall(have, arrow))
                .or_else(|| self.wrong_result(have, want)),
            false => self
                .wrong_arguments(have, want)
                .or_else(|| self.wrong_result(have, want)),
        }
    }
}

impl<'a> Fitter<'_, 'a> {
    fn strict_shortfall(self, have: Signature<'a>, want: Arrow<'a>) -> Option<Shortfall> {
        let args: Vec<Given> = want
            .params
            .iter()
            .map(|&param| Given::value(param))
            .collect();
        if args.iter().any(|arg| self.types.is_empty(arg.ty)) {
            return None;
        }
        let is_wrong = |&arrow: &Arrow<'a>| {
            self.meets(arrow, want)
                && !self.fits(self.unbound(arrow.result, arrow.binds), want.result)
        };
        match self.apply(have.arrows, have.is_intersection, &args) {
            Ok(result) if self.fits(result, want.result) => None,
            Ok(result) => {
                let spec = have.arrows.iter().position(is_wrong).unwrap_or(0);
                Some(Shortfall {
                    spec,
                    argument: None,
                    have: self.guessed(result),
                    want: want.result,
                })
            }
            Err(refusal) => Some(Shortfall {
                spec: refusal.arrow,
                argument: Some(refusal.argument),
                have: refusal.want,
                want: args[refusal.argument].ty,
            }),
        }
    }

    fn first_apart(self, one: Arrow<'a>, other: Arrow<'a>) -> Option<usize> {
        self.domain(one)
            .iter()
            .zip(self.domain(other))
            .position(|(&one, other)| {
                !self.types.overlaps(one, other) && !self.types.is_empty(other)
            })
    }

    fn meets(self, one: Arrow<'a>, other: Arrow<'a>) -> bool {
        self.first_apart(one, other).is_none()
    }

    /// Plain mode: no spec takes any call that the callback describes.
    fn wrong_arguments(self, have: Signature<'a>, want: Signature<'a>) -> Option<Shortfall> {
        if have
            .arrows
            .iter()
            .any(|&one| want.arrows.iter().any(|&other| self.meets(one, other)))
        {
            return None;
        }
        let (one, other) = (*have.arrows.first()?, *want.arrows.first()?);
        let argument = self.first_apart(one, other)?;
        Some(Shortfall {
            spec: 0,
            argument: Some(argument),
            have: one.params[argument],
            want: other.params[argument],
        })
    }

    /// A result that a spec promises for calls that the callback describes, and that cannot be the
    /// callback's. In strict code this finds what a `dynamic()` argument would let through.
    fn wrong_result(self, have: Signature<'a>, want: Signature<'a>) -> Option<Shortfall> {
        have.arrows.iter().enumerate().find_map(|(spec, &arrow)| {
            let met: Vec<_> = want
                .arrows
                .iter()
                .filter(|&&other| self.meets(arrow, other))
                .collect();
            let is_vague = met
                .iter()
                .any(|other| other.params.iter().any(|&param| self.is_dynamic(param)));
            if met.is_empty() || self.mode.needs_every_value() && !is_vague {
                return None;
            }
            let want = self.types.union(
                met.iter()
                    .map(|other| self.unbound(other.result, other.binds)),
            );
            let mut written = Vec::new();
            self.written_members(
                self.unbound(arrow.result, arrow.binds),
                have,
                &mut written,
                0,
            );
            let wrong = written
                .into_iter()
                .find(|&member| !self.fits(member, want))?;
            Some(Shortfall {
                spec,
                argument: None,
                have: wrong,
                want,
            })
        })
    }

    /// The members of a union as the module wrote them. Another module's type counts as one.
    fn written_members(self, ty: Ty, of: Signature<'a>, out: &mut Vec<Ty>, depth: u32) {
        const MAX_ALIASES: u32 = 8;
        match self.types.node(ty) {
            Node::Union(parts) => parts
                .iter()
                .for_each(|&part| self.written_members(part, of, out, depth)),
            Node::Alias { head, args } if depth < MAX_ALIASES => match self.scope.head(head) {
                Head::Declared { module, key } if module == of.module => {
                    let definition = self.scope.definition(module, key, args[0], &args[1..]);
                    self.written_members(definition.unwrap_or(Ty::DYNAMIC), of, out, depth + 1);
                }
                _ => out.push(ty),
            },
            _ => out.push(ty),
        }
    }
}
