//! Code that builds an opaque type, or looks inside one, outside its module. The modes agree.
//!
//! Quiet where a pattern only tests the kind of value, and where the value is dynamic.

use super::judge::Judge;
use crate::finding::Kind;
use melix_syntax::ir::{Atom, Key, Literal, Pattern, PatternKind, Span};
use melix_types::{Member, Sealing, Ty};
use rustc_hash::FxHashSet;

/// Matching a bare struct name, or `%{}`, is a type test.
fn looks_inside(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Map { entries, .. } => entries
            .iter()
            .any(|(key, _)| !matches!(key.kind, PatternKind::Literal(Literal::Atom(key)) if key == "__struct__")),
        PatternKind::Literal(Literal::Atom(atom)) => !matches!(atom.as_str(), "nil" | "false" | "true"),
        PatternKind::Literal(_) | PatternKind::Tuple(_) | PatternKind::List { .. } | PatternKind::Bits(_) => true,
        _ => false,
    }
}

impl<'a> Judge<'_, '_, 'a> {
    /// All that `pattern` may match of `subject` is opaque.
    pub(super) fn matched_opaque(&mut self, pattern: &Pattern, subject: Ty) -> bool {
        let mut known = self
            .types
            .members(subject)
            .iter()
            .filter(|member| !member.is_dynamic());
        match known.find_map(|&member| self.scope.opaque_in(member)) {
            Some((module, key)) if looks_inside(pattern) => self.report(
                pattern.span,
                Kind::OpaqueViolation {
                    module,
                    key,
                    is_building: false,
                    demand: None,
                },
            ),
            _ => true,
        }
    }

    /// `pattern` is meant for another member of a union, but an opaque one may match it too, and
    /// its parts would then pass for the other's. Strict code only.
    pub(super) fn matched_among_opaque(&mut self, pattern: &Pattern, subject: Ty) -> bool {
        let has_parts = !matches!(pattern.kind, PatternKind::Literal(_))
            && !matches!(&pattern.kind, PatternKind::List { items, .. } if items.is_empty());
        !has_parts
            || !self.fitter.is_fully_strict()
            || self.matched_opaque(
                pattern,
                self.types
                    .filter(subject, |member| self.may_have_shape(member)),
            )
    }

    /// False for an opaque struct that is asked for a field which it does not have.
    fn may_have_shape(&self, member: Member<'a>) -> bool {
        let (scope, types) = (self.scope, self.types);
        let name = match scope
            .revealed(member)
            .map(|definition| types.members(definition))
        {
            Some(&[only]) => self.fitter.struct_name(only),
            _ => None,
        };
        name.is_none_or(|name| {
            types.overlaps(
                scope.struct_type(name, &[], Ty::TERM),
                scope.without_names(member, |_| true),
            )
        })
    }

    /// A guard that raises only fails, so nothing else objects to it. Strict code only.
    pub(super) fn read_in_guard(&mut self, subject: Ty, read_as: Ty, span: Span) -> bool {
        let (scope, types) = (self.scope, self.types);
        let readable = types.pruned(types.and(self.fitter.exposed(subject), read_as));
        let readable = types.filter(readable, |member| self.may_have_shape(member));
        let mut known = types
            .members(readable)
            .iter()
            .filter(|member| !member.is_dynamic());
        known
            .find_map(|&member| scope.opaque_in(member))
            .is_none_or(|(module, key)| {
                self.report(
                    span,
                    Kind::OpaqueViolation {
                        module,
                        key,
                        is_building: false,
                        demand: None,
                    },
                )
            })
    }

    /// The opaque type that alone keeps a member of `have` out of `want`, and whether it is wanted.
    pub(super) fn violated_opaque(&self, have: Ty, want: Ty) -> Option<(Atom, Key, bool)> {
        let types = self.types;
        types.members(have).iter().find_map(|&member| {
            let shared = types.and(types.of_member(member), self.fitter.sealed(want));
            if types.is_empty(shared) || !types.is_empty_when(shared, Sealing::Opaque) {
                return None;
            }
            let owned = self.opaque_within(types.of_member(member));
            let (module, key) = self.opaque_within(types.pruned(shared))?;
            Some((module, key, owned != Some((module, key))))
        })
    }

    /// The shallowest opaque type in `ty`.
    fn opaque_within(&self, ty: Ty) -> Option<(Atom, Key)> {
        let (mut seen, mut pending) =
            (FxHashSet::default(), std::collections::VecDeque::from([ty]));
        while let Some(ty) = pending.pop_front() {
            for &member in self
                .types
                .members(ty)
                .iter()
                .filter(|&&member| seen.insert(member))
            {
                if let Some(found) = self.scope.opaque_in(member) {
                    return Some(found);
                }
                member
                    .shapes()
                    .iter()
                    .for_each(|shape| shape.form().each_child(|child| pending.push_back(child)));
            }
        }
        None
    }
}
