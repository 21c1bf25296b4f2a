//! The two notions of "fits". Strict fitting is gradual subtyping, and also solves for unknowns.

use super::fitter::Fitter;
use melix_modules::Head;
use melix_types::{Flags, Form, Member, Sealing, Ty};
use smallvec::SmallVec;

impl<'a> Fitter<'_, 'a> {
    pub fn fits(self, have: Ty, want: Ty) -> bool {
        if self.mode.needs_every_value() {
            self.attempt(|| self.must_fit(have, want))
        } else {
            self.may_fit(have, want)
        }
    }

    /// Plain mode: the types overlap without breaking a seal.
    pub(super) fn may_fit(self, have: Ty, want: Ty) -> bool {
        let types = self.types;
        if have == want || have == Ty::DYNAMIC || want == Ty::DYNAMIC {
            return true;
        }
        let shared = types.and(have, self.sealed(want));
        let is_possible = |&member: &Member<'a>| !types.is_member_empty(member, Sealing::Abstract);
        // Any two arrows overlap, and so does any module with a structural type: ask for more there.
        let is_structural = |member: Member<'a>| {
            matches!(member.form(), Some(Form::Arrow(_))) && member.shapes().len() > 1
                || self.scope.has_name(member, |head| {
                    matches!(head, Head::Like(_) | Head::Forall | Head::Package)
                })
        };
        let mut possible = types
            .members(shared)
            .iter()
            .copied()
            .filter(is_possible)
            .peekable();
        match possible.peek().copied() {
            None => types.is_empty_when(have, Sealing::Abstract),
            Some(_) if possible.any(|member| !is_structural(member)) => true,
            Some(_) => {
                let pairs = |&one: &Member<'a>| {
                    types
                        .members(want)
                        .iter()
                        .any(|&other| self.may_be(one, other))
                };
                self.solver.assuming(have, want, || {
                    types.nested(|| types.members(have).iter().any(pairs))
                })
            }
        }
    }

    /// A wanted `dynamic() and tuple()` is as concrete to an opaque value as `tuple()` is.
    pub fn sealed(self, want: Ty) -> Ty {
        let (types, is_bounded) = (self.types, |member: &Member<'a>| {
            member.is_dynamic() && member.form().is_some()
        });
        if !types.members(want).iter().any(is_bounded) {
            return want;
        }
        types.of_members(
            types.members(want).iter().map(|member| {
                types.with_dynamic(*member, member.is_dynamic() && !is_bounded(member))
            }),
        )
    }

    /// Strict mode: `have` is a subtype of `want` for some choice of each `dynamic()` and unknown.
    pub fn must_fit(self, have: Ty, want: Ty) -> bool {
        let types = self.types;
        if have == want || have == Ty::NONE || want == Ty::TERM || want == Ty::DYNAMIC {
            return true;
        }
        let (have, want) = (
            self.with_chosen_modules(have),
            self.with_chosen_modules(want),
        );
        let is_solving = types.flags(want).has(Flags::UNKNOWN);
        if !is_solving && (have == Ty::DYNAMIC || types.is_subtype(have, want)) {
            return true;
        }
        if is_solving
            && self.as_unknown(want).is_some()
            && !types.flags(have).has(Flags::UNKNOWN)
            && self.fill(types.members(want), have)
        {
            return true;
        }
        self.solver.assuming(have, want, || {
            let (mut all_static_fit, mut dynamic_fits, is_only_member) =
                (true, None, types.members(have).len() == 1);
            // No early exit: plain code needs the bounds from the members after one that fails.
            for &member in types.members(types.pruned(have)) {
                // What is left of `unknown && value` once `nil` is ruled out is more likely nothing than `false`.
                // So is the `nil` of a `dynamic() and (t | nil)` whose `t` has joined a static one,
                // and the float of a sum with an unknown value, whose integer has.
                let is_residue = || {
                    member
                        .atom()
                        .is_some_and(|atom| atom == "false" || atom == "nil")
                        && !is_only_member
                        || member.form() == Some(&Form::Float)
                            && types.is_subtype(Ty::INTEGER, have)
                };
                if member.is_dynamic()
                    && is_residue()
                    && !types.overlaps(types.of_member(member), want)
                {
                    continue;
                } else if member.is_dynamic() {
                    let fits = types.nested(|| self.dynamic_member_fits(member, want, is_solving));
                    dynamic_fits = Some(dynamic_fits.unwrap_or(false) || fits);
                } else {
                    all_static_fit &= types.nested(|| self.member_fits(member, want));
                }
            }
            all_static_fit && dynamic_fits.unwrap_or(true)
        })
    }

    /// Each way, as the arguments of an instantiation must.
    pub fn must_match(self, left: Ty, right: Ty) -> bool {
        match (self.as_unknown(left), self.as_unknown(right)) {
            _ if left == right || self.is_same_module(left, right) => true,
            (Some(one), Some(other)) => self.unify(one, other),
            (Some(unknown), None) => self.pin(unknown, left, right),
            (None, Some(unknown)) => self.pin(unknown, right, left),
            (None, None) => self.must_fit(left, right) && self.must_fit(right, left),
        }
    }

    pub(super) fn dynamic_member_fits(
        self,
        member: Member<'a>,
        want: Ty,
        is_solving: bool,
    ) -> bool {
        let have = self.types.of_member(member);
        if !is_solving {
            return self.types.overlaps(have, self.within_reach(member, want))
                && !self.lacks_structure(member, want);
        }
        let is_vague = member.form().is_none() && !member.has_names();
        let is_all_holes = || self.holes(want).1 == Ty::NONE;
        if (!is_vague || is_all_holes()) && self.attempt(|| self.member_fits(member, want)) {
            return true;
        }
        let overlaps = self
            .types
            .overlaps(have, self.within_reach(member, self.erased(want)));
        if overlaps {
            self.make_dynamic(want);
        }
        overlaps
    }

    /// An inlined or plain module name is dynamic, yet its members are known.
    pub(super) fn lacks_structure(self, member: Member<'a>, want: Ty) -> bool {
        member.atom().is_some()
            && !self
                .types
                .members(want)
                .iter()
                .any(|&other| self.may_be(member, other))
    }

    /// The members of `want` that are an unknown below a bound, and the others.
    pub(super) fn holes(self, want: Ty) -> (SmallVec<[Member<'a>; 2]>, Ty) {
        let is_hole = |member: Member<'a>| self.unknown_in(member).is_some();
        if !self.types.flags(want).has(Flags::UNKNOWN) {
            return (SmallVec::new(), want);
        }
        let holes = self
            .types
            .members(want)
            .iter()
            .copied()
            .filter(|&member| is_hole(member))
            .collect();
        (holes, self.types.filter(want, |member| !is_hole(member)))
    }

    pub(super) fn member_fits(self, member: Member<'a>, want: Ty) -> bool {
        let (types, scope) = (self.types, self.scope);
        let have = types.of_member(member);
        let (holes, rest) = self.holes(want);
        if let Some(unknown) = self.unknown_in(member) {
            return self.unknown_fits(unknown, member, want, &holes);
        }
        let is_solving = |member: Member<'a>| member.flags().has(Flags::UNKNOWN);
        if !types.flags(want).has(Flags::UNKNOWN) && types.is_subtype(have, want) {
            return true;
        }
        if scope.arguments_of(member, Head::Package).is_some()
            && !holes.is_empty()
            && self.fill(&holes, have)
        {
            return true;
        } else if scope.arguments_of(member, Head::Package).is_some() {
            return self.repeatedly(|| self.must_fit(scope.opened(have, 0), want));
        }
        // Those that teach something about an unknown come first.
        let mut candidates: SmallVec<[Member<'a>; 4]> = types.members_near(rest, member).collect();
        candidates.sort_by_key(|&candidate| !is_solving(candidate));
        if candidates
            .iter()
            .any(|&candidate| self.attempt(|| self.fits_member(member, candidate)))
        {
            return true;
        }
        let settled = types.filter(rest, |member| !is_solving(member));
        if types.is_subtype(have, settled) {
            return true;
        } else if !holes.is_empty() {
            let is_simple = member
                .form()
                .is_none_or(|form| !matches!(form, Form::Arrow(_)))
                && scope.opaque_in(member).is_none();
            let left_over = if is_simple && !types.mentions_dynamic(settled) {
                types.minus(have, settled)
            } else {
                have
            };
            return self.fill(&holes, left_over);
        }
        self.attempt(|| self.fits_in_pieces(member, want))
            || self
                .wider(member)
                .is_some_and(|wider| self.must_fit(wider, want))
    }

    /// A `forall`, instantiated with what inference will find.
    pub fn at_unknown_types(self, member: Member<'a>) -> Option<Ty> {
        let (_, variables) = self.scope.forall_in(member)?;
        let given: Vec<_> = variables
            .iter()
            .map(|&(name, _)| (name, self.outliving_unknown()))
            .collect();
        Some(self.scope.instantiate(self.types.of_member(member), &given))
    }

    /// What a member is known to be part of, beyond its own shape and names.
    pub(super) fn wider(self, member: Member<'a>) -> Option<Ty> {
        let scope = self.scope;
        if let Some(instance) = self.at_unknown_types(member) {
            return Some(instance);
        }
        let revealed = || scope.revealed(member).filter(|_| self.sees_through_opaque);
        let wider = scope
            .names(member)
            .find_map(|(head, args)| scope.widened_abstract(head, args))
            .or_else(revealed)?;
        Some(self.types.and(wider, scope.without_names(member, |_| true)))
    }

    pub(super) fn fits_member(self, member: Member<'a>, want: Member<'a>) -> bool {
        let (types, have) = (self.types, self.types.of_member(member));
        if let Some(args) = self.scope.arguments_of(want, Head::Package) {
            let has_shape = || {
                want.shapes()
                    .iter()
                    .all(|shape| self.has_shape(member, *shape.form()))
            };
            return self.supposing(has_shape) && self.fits_package(member, args[0], &args[1..]);
        }
        let avoids = |shape: &melix_types::Shape<'a>| {
            let excluded = types.of_form(*shape.form());
            !types.overlaps(have, excluded)
                || types.mentions_dynamic(have) && !types.is_subtype(have, excluded)
        };
        want.shapes()
            .iter()
            .all(|shape| self.has_shape(member, *shape.form()))
            && self
                .scope
                .names(want)
                .all(|(head, args)| self.has_name(member, head, args))
            && want.excluded().iter().all(avoids)
    }
}
