//! The sizes that a bitstring or one of its segments may have.

use crate::written::literal_integer;
use melix_syntax::ir::{Segment, SegmentKind};
use melix_types::{Ty, Types, gcd};

/// The sizes `base + k * unit`, in bits.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub base: u64,
    pub unit: u64,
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
    pub fn or(self, other: Extent) -> Self {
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
