//! Bitstrings: their segments and their sizes.

use crate::demand::Demand;
use crate::infer::state::Inference;
use crate::place;
use crate::value::{Parts, Value};
use crate::written::literal_integer;
use melix_modules::MAX_CODEPOINT;
use melix_syntax::ir::{Expr, Segment, SegmentKind, Span};
use melix_types::{Form, Ty, Types, gcd};

/// The sizes `base + k * unit`, in bits.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    base: u64,
    unit: u64,
}

/// The size in bits, where it is written as a number.
fn written_bits<T>(segment: &Segment<T>) -> Option<u64> {
    let size = u32::try_from(literal_integer(segment.size.as_deref()?)?).ok()?;
    Some(u64::from(size) * u64::from(segment.unit))
}

impl Extent {
    pub const EMPTY: Extent = Extent::exactly(0);

    pub const fn exactly(base: u64) -> Self {
        Extent { base, unit: 0 }
    }

    pub fn then(self, next: Extent) -> Self {
        const MAX_BITS: u64 = 1 << 48;
        let (base, unit) = (
            self.base.saturating_add(next.base),
            gcd(self.unit, next.unit),
        );
        if base > MAX_BITS {
            Extent {
                base: base % 8,
                unit: gcd(unit, 8),
            }
        } else {
            Extent { base, unit }
        }
    }

    /// The sizes of both.
    fn or(self, other: Extent) -> Self {
        Extent {
            base: self.base.min(other.base),
            unit: gcd(gcd(self.unit, other.unit), self.base.abs_diff(other.base)),
        }
    }

    /// `value` is the extent of what an unsized binary or bitstring segment holds, if that is known.
    pub fn of_segment<T>(segment: &Segment<T>, value: Option<Extent>) -> Self {
        let any = Extent {
            base: 0,
            unit: segment.unit.into(),
        };
        match segment.kind {
            _ if segment.size.is_some() => written_bits(segment).map_or(any, Extent::exactly),
            SegmentKind::Integer { .. } => Extent::exactly(8),
            SegmentKind::Float => Extent::exactly(64),
            SegmentKind::Binary | SegmentKind::Bitstring => value.unwrap_or(any),
            SegmentKind::Codepoint { min_bits: 32 } => Extent::exactly(32),
            SegmentKind::Codepoint { min_bits } => Extent {
                base: min_bits.into(),
                unit: min_bits.into(),
            },
        }
    }

    pub fn has_static_size<T>(segment: &Segment<T>) -> bool {
        segment.size.is_none() || written_bits(segment).is_some()
    }

    pub fn is_aligned(self) -> bool {
        (self.base | self.unit).is_multiple_of(8)
    }

    pub fn ty(self, types: &Types<'_>) -> Ty {
        types.bits(self.base, self.unit)
    }
}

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
