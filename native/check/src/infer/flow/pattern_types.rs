//! The values that a pattern takes.

use crate::infer::extent::Extent;
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use melix_syntax::ir::{Literal, Pattern, PatternKind, Segment, SegmentKind, VarId};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    /// `constraints` are the types that a guard asks of variables.
    pub fn pattern_type(
        &self,
        pattern: &Pattern,
        constraints: &[(VarId, Ty)],
        certainty: Certainty,
    ) -> Ty {
        let types = self.types;
        let inner =
            |pattern: &Pattern| types.nested(|| self.pattern_type(pattern, constraints, certainty));
        let at_most = |ty| {
            if certainty == Certainty::Surely {
                Ty::NONE
            } else {
                ty
            }
        };
        match &pattern.kind {
            PatternKind::Wildcard => Ty::TERM,
            PatternKind::Bind(variable) => constraints
                .iter()
                .find(|one| one.0 == *variable)
                .map_or(Ty::TERM, |one| one.1),
            PatternKind::Pin(variable) => {
                let own = self.frame.type_of(*variable);
                let narrows = certainty == Certainty::Possibly && self.narrows_by_equality();
                let equal = || own.filter(|_| narrows).map(|ty| self.equal_to(ty, true));
                own.and_then(|ty| types.label(ty))
                    .or_else(equal)
                    .unwrap_or(at_most(Ty::TERM))
            }
            PatternKind::Unknown => at_most(Ty::TERM),
            PatternKind::Literal(Literal::Atom(atom)) => types.atom(*atom),
            PatternKind::Literal(Literal::Integer(i128::MIN | i128::MAX)) => at_most(Ty::INTEGER),
            PatternKind::Literal(Literal::Integer(value)) => types.range(*value, *value),
            PatternKind::Literal(Literal::Float(_)) => at_most(Ty::FLOAT),
            PatternKind::Literal(Literal::Binary(bytes)) if bytes.is_empty() => types.bits(0, 0),
            PatternKind::Literal(Literal::Binary(_)) if certainty == Certainty::Covering => {
                Ty::BINARY
            }
            PatternKind::Literal(Literal::Binary(bytes)) => {
                at_most(types.bits(bytes.len() as u64 * 8, 0))
            }
            PatternKind::Tuple(elements) => types.tuple(
                &elements
                    .iter()
                    .map(inner)
                    .collect::<smallvec::SmallVec<[Ty; 4]>>(),
            ),
            PatternKind::List { items, tail } => items.iter().rev().fold(
                tail.as_deref().map_or(Ty::EMPTY_LIST, inner),
                |tail, item| types.cons(inner(item), tail),
            ),
            PatternKind::Map { entries, is_struct } => {
                let mut fields = Vec::new();
                for (key, value) in entries {
                    match (self.pattern_key(key), inner(value)) {
                        (_, Ty::NONE) => return Ty::NONE,
                        (Some(Ty::STRUCT_KEY), name) if *is_struct => {
                            fields.push((Ty::STRUCT_KEY, types.and(name, Ty::ATOM)))
                        }
                        (Some(key), value) => fields.push((key, value)),
                        (None, _) if certainty == Certainty::Surely => return Ty::NONE,
                        (None, _) => {}
                    }
                }
                types.open_map(fields)
            }
            PatternKind::Bits(segments) => self.bits_pattern_type(segments, constraints, certainty),
            PatternKind::Both(left, right) => types.and(inner(left), inner(right)),
        }
    }

    /// The one key that a pattern in a map's key stands for.
    pub(super) fn pattern_key(&self, key: &Pattern) -> Option<Ty> {
        self.types
            .label(self.pattern_type(key, &[], Certainty::Surely))
    }

    fn bits_pattern_type(
        &self,
        segments: &[Segment<Pattern>],
        constraints: &[(VarId, Ty)],
        certainty: Certainty,
    ) -> Ty {
        let (mut extent, mut is_decided) = (Extent::EMPTY, true);
        for segment in segments {
            let literal = match &segment.value.kind {
                PatternKind::Literal(Literal::Binary(bytes)) => {
                    Some(Extent::exactly(bytes.len() as u64 * 8))
                }
                _ => None,
            };
            extent = extent.then(Extent::of_segment(segment, literal));
            is_decided &= Extent::has_static_size(segment)
                && !matches!(
                    segment.kind,
                    SegmentKind::Float | SegmentKind::Codepoint { .. }
                )
                && self.types.is_subtype(
                    self.segment_type(segment),
                    self.pattern_type(&segment.value, constraints, Certainty::Surely),
                );
        }
        match certainty {
            _ if is_decided => extent.ty(self.types),
            Certainty::Surely => Ty::NONE,
            Certainty::Possibly => extent.ty(self.types),
            Certainty::Covering => self.types.or(Ty::BINARY, extent.ty(self.types)),
        }
    }
}
