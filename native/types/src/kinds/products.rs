//! Tuples and cons cells, and the splitting of a difference of products that maps use too.

use crate::form::{Form, Shape};
use crate::{Member, Sealing, Ty, Types};
use smallvec::SmallVec;
use std::ops::ControlFlow;

/// Beyond this many pieces a member is described by an unknown part of its shape.
pub(crate) const MAX_PIECES: usize = 48;

/// One place in a product. Only a map's may be absent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub value: Ty,
    pub may_be_absent: bool,
}

pub(crate) type Row = SmallVec<[Slot; 4]>;

fn components<'a>(shape: &Shape<'a>) -> Option<&'a [Ty]> {
    match *shape.form() {
        Form::Tuple(types) | Form::Cons(types) => Some(types),
        _ => None,
    }
}

fn row(types: &[Ty]) -> Row {
    types
        .iter()
        .map(|&value| Slot {
            value,
            may_be_absent: false,
        })
        .collect()
}

impl<'a> Types<'a> {
    pub(crate) fn slot_and(&self, left: Slot, right: Slot) -> Slot {
        Slot {
            value: self.and(left.value, right.value),
            may_be_absent: left.may_be_absent && right.may_be_absent,
        }
    }

    fn is_slot_empty(&self, slot: Slot, sealing: Sealing) -> bool {
        !slot.may_be_absent && self.is_empty_when(slot.value, sealing)
    }

    /// Visits disjoint, non-empty products whose union is `row` without `removed`.
    pub(crate) fn split(
        &self,
        row: Row,
        removed: &[Row],
        sealing: Sealing,
        visit: &mut dyn FnMut(&Row) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if row.iter().any(|&slot| self.is_slot_empty(slot, sealing)) {
            return ControlFlow::Continue(());
        }
        self.split_nonempty(row, removed, sealing, visit)
    }

    fn split_nonempty(
        &self,
        mut row: Row,
        removed: &[Row],
        sealing: Sealing,
        visit: &mut dyn FnMut(&Row) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let meets = |other: &Row| {
            self.spend(1);
            let mut common = row
                .iter()
                .zip(other)
                .map(|(&own, &other)| self.slot_and(own, other));
            common.all(|slot| slot.may_be_absent || !self.is_surely_empty(slot.value))
        };
        let Some(first) = removed.iter().position(meets) else {
            return visit(&row);
        };
        for (index, &other) in removed[first].iter().enumerate() {
            let own = row[index];
            let outside = Slot {
                value: self.minus(own.value, other.value),
                may_be_absent: own.may_be_absent && !other.may_be_absent,
            };
            if !self.is_slot_empty(outside, sealing) {
                let mut piece = row.clone();
                piece[index] = outside;
                self.nested(|| self.split_nonempty(piece, &removed[first + 1..], sealing, visit))?;
                row[index] = self.slot_and(own, other);
                if self.is_slot_empty(row[index], Sealing::Open) {
                    break;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// All pieces, or else the one row that bounds them, made dynamic.
    pub(crate) fn pieces(&self, whole: Row, removed: &[Row]) -> Vec<Row> {
        let mut pieces = Vec::new();
        let mut collect = |piece: &Row| {
            pieces.push(piece.clone());
            if pieces.len() > MAX_PIECES {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        if removed.is_empty() {
            return vec![whole];
        } else if self
            .split(whole.clone(), removed, Sealing::Open, &mut collect)
            .is_break()
        {
            return vec![
                whole
                    .iter()
                    .map(|&slot| Slot {
                        value: self.dynamic(slot.value),
                        ..slot
                    })
                    .collect(),
            ];
        }
        pieces
    }

    fn product_rows(&self, member: Member<'a>) -> (Row, Vec<Row>) {
        let merged = |all: Row, one: Row| {
            all.iter()
                .zip(one)
                .map(|(&all, one)| self.slot_and(all, one))
                .collect()
        };
        let whole = member
            .shapes()
            .iter()
            .filter_map(components)
            .map(row)
            .reduce(merged)
            .unwrap_or_default();
        (
            whole,
            member
                .excluded()
                .iter()
                .filter_map(components)
                .map(row)
                .collect(),
        )
    }

    pub(crate) fn is_product_empty(&self, member: Member<'a>, sealing: Sealing) -> bool {
        let (whole, removed) = self.product_rows(member);
        self.split(whole, &removed, sealing, &mut |_| ControlFlow::Break(()))
            .is_continue()
    }

    /// A member of tuples of one size, or of cons cells, as a union of plain products.
    /// The components of a dynamic member are dynamic.
    pub fn products(&self, member: Member<'a>) -> &'a [&'a [Ty]] {
        if let ([shape], [], false) = (member.shapes(), member.excluded(), member.is_dynamic())
            && let Form::Tuple(types) | Form::Cons(types) = shape.form()
        {
            return std::slice::from_ref(types);
        }
        if let Some(&known) = self.products.borrow().get(&member) {
            return known;
        }
        let (whole, removed) = self.product_rows(member);
        let component = |slot: &Slot| self.dynamic_if(member.is_dynamic(), slot.value);
        let as_slice = |piece: &Row| self.slice(&piece.iter().map(component).collect::<Vec<_>>());
        let products = self.slice(
            &self
                .pieces(whole, &removed)
                .iter()
                .map(as_slice)
                .collect::<Vec<_>>(),
        );
        self.products.borrow_mut().insert(member, products);
        products
    }
}
