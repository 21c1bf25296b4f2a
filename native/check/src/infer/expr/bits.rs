//! Bitstrings: their segments and their sizes.

use crate::demand::Demand;
use crate::infer::extent::Extent;
use crate::infer::state::Inference;
use crate::place;
use crate::value::{Parts, Value};
use crate::written::literal_integer;
use melix_modules::MAX_CODEPOINT;
use melix_syntax::ir::{Expr, Segment, SegmentKind, Span};
use melix_types::{Form, Ty};

impl<'a> Inference<'_, 'a> {
    /// What a segment of a pattern yields.
    pub fn segment_type<T>(&self, segment: &Segment<T>) -> Ty {
        let types = self.types;
        match (segment.kind, Extent::of_segment(segment, None)) {
            (
                SegmentKind::Integer { signed },
                Extent {
                    base: bits @ 1..=126,
                    unit: 0,
                },
            ) => {
                let low = if signed { -(1 << (bits - 1)) } else { 0 };
                types.range(low, low + (1 << bits) - 1)
            }
            (SegmentKind::Integer { signed }, _) => {
                types.range(if signed { i128::MIN } else { 0 }, i128::MAX)
            }
            (SegmentKind::Float, _) => Ty::FLOAT,
            (SegmentKind::Codepoint { .. }, _) => types.range(0, MAX_CODEPOINT),
            (SegmentKind::Binary | SegmentKind::Bitstring, extent) => extent.ty(types),
        }
    }

    pub fn check_size<T>(&mut self, segment: &'a Segment<T>) {
        if let Some(size) = segment
            .size
            .as_deref()
            .filter(|size| literal_integer(size).is_none())
        {
            let size = self.infer(size);
            self.ask(&size, Ty::INTEGER, Demand::Use("the size of a segment"));
        }
    }

    fn extent_of(&self, ty: Ty) -> Option<Extent> {
        let each = self
            .types
            .members(ty)
            .iter()
            .map(|member| match member.form() {
                Some(&Form::Bits { base, unit }) => Some(Extent { base, unit }),
                _ => None,
            });
        each.reduce(|all, one| Some(all?.or(one?)))?
    }

    pub(super) fn bits(&mut self, segments: &'a [Segment<Expr>], span: Span) -> Value<'a> {
        let types = self.types;
        let (mut extent, mut is_constant, mut is_rough) = (Extent::EMPTY, true, false);
        let mut operands = Vec::new();
        for segment in segments {
            let value = self.infer(&segment.value);
            operands.push(value.place);
            if value.diverges() {
                return Value::new(Ty::NONE, span);
            }
            self.check_size(segment);
            let (want, role) = match segment.kind {
                SegmentKind::Integer { .. } => (Ty::INTEGER, "an integer segment"),
                SegmentKind::Codepoint { .. } => (Ty::INTEGER, "a code point"),
                SegmentKind::Float => (Ty::NUMBER, "a float segment"),
                SegmentKind::Binary if segment.size.is_none() && segment.unit == 8 => {
                    (Ty::BINARY, "a part of a string")
                }
                SegmentKind::Binary | SegmentKind::Bitstring => {
                    (Ty::BITSTRING, "a part of a bitstring")
                }
            };
            let fits = self.ask(&value, want, Demand::Use(role));
            let is_open = segment.size.is_none()
                && matches!(segment.kind, SegmentKind::Binary | SegmentKind::Bitstring);
            let held = if is_open {
                self.extent_of(types.and(value.ty, want))
            } else {
                None
            };
            let own = Extent::of_segment(segment, held);
            // The size may be known to the author where the types do not tell it.
            let is_guessed =
                !Extent::has_static_size(segment) || is_open && self.fitter().is_dynamic(value.ty);
            is_rough |= !fits || is_guessed && (self.mode.needs_every_value() || !own.is_aligned());
            is_constant &= value.is_constant;
            extent = extent.then(own);
        }
        let value = self.data(
            self.fitter()
                .computed(types.dynamic_if(is_rough, extent.ty(types))),
            span,
            Parts::Whole,
            is_constant,
        );
        Value {
            place: self
                .places
                .borrow_mut()
                .add(place::Form::Pure(place::digest("<<>>")), &operands),
            ..value
        }
    }
}
