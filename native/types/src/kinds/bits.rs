//! Bitstrings, whose sizes are arithmetic progressions.

use crate::form::{Form, Shape};
use crate::{Member, Types};

/// A base and a unit.
type Sizes = (u64, u64);

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn holds((base, unit): Sizes, size: u64) -> bool {
    size >= base && (size - base).is_multiple_of(unit)
}

pub(crate) fn within(inner: Sizes, outer: Sizes) -> bool {
    holds(outer, inner.0) && inner.1.is_multiple_of(outer.1)
}

pub(crate) fn apart(left: Sizes, right: Sizes) -> bool {
    match (left, right) {
        ((size, 0), other) | (other, (size, 0)) => !holds(other, size),
        _ => !left
            .0
            .abs_diff(right.0)
            .is_multiple_of(gcd(left.1, right.1)),
    }
}

fn sizes(shapes: &[Shape<'_>]) -> Vec<Sizes> {
    let as_sizes = |shape: &Shape<'_>| match *shape.form() {
        Form::Bits { base, unit } => Some((base, unit)),
        _ => None,
    };
    shapes.iter().filter_map(as_sizes).collect()
}

impl<'a> Types<'a> {
    /// The least size in a member of bitstrings. Membership is periodic between two bases, so one
    /// period after each base is enough to look at.
    pub(crate) fn first_size(&self, member: Member<'a>) -> Option<u64> {
        let (included, excluded) = (sizes(member.shapes()), sizes(member.excluded()));
        let all = || included.iter().chain(&excluded);
        let period = all()
            .map(|sizes| sizes.1.max(1))
            .fold(1, |lcm, unit| (lcm / gcd(lcm, unit)).saturating_mul(unit));
        let mut bases: Vec<u64> = all().map(|sizes| sizes.0).collect();
        bases.sort_unstable();
        bases
            .into_iter()
            .flat_map(|base| base..=base.saturating_add(period))
            .find(|&size| {
                self.spend(1);
                included.iter().all(|&sizes| holds(sizes, size))
                    && !excluded.iter().any(|&sizes| holds(sizes, size))
            })
    }
}
