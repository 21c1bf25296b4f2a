//! Integers.

use crate::form::{Form, Shape};

/// What is left of `low..=high` without the ranges in `holes`.
pub(crate) fn cut(low: i128, high: i128, holes: &[Shape<'_>]) -> Vec<(i128, i128)> {
    let as_range = |shape: &Shape<'_>| match *shape.form() {
        Form::Range(from, to) => Some((from, to)),
        _ => None,
    };
    let mut holes: Vec<_> = holes.iter().filter_map(as_range).collect();
    holes.sort_unstable();
    let (mut pieces, mut next) = (Vec::new(), low);
    for (from, to) in holes {
        if next < from {
            pieces.push((next, from - 1));
        }
        if to >= high {
            return pieces;
        }
        next = next.max(to + 1);
    }
    pieces.push((next, high));
    pieces
}
