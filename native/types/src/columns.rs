//! The parts of tuples and of lists' cells, by position. Where a type has none, they are `dynamic()`.

use crate::{Form, Ty, Types};

impl<'a> Types<'a> {
    /// The types at `index` of the tuples of `size` in `ty`.
    pub fn tuple_column(&self, ty: Ty, size: usize, index: usize) -> Ty {
        self.column(
            ty,
            index,
            |form| matches!(form, Form::Tuple(own) if own.len() == size),
        )
    }

    pub fn column(&self, ty: Ty, index: usize, is_wanted: impl Fn(&Form<'a>) -> bool) -> Ty {
        let wanted = self
            .members(ty)
            .iter()
            .filter(|member| member.form().is_some_and(&is_wanted));
        match self.union(
            wanted
                .flat_map(|&member| self.products(member))
                .map(|row| row[index]),
        ) {
            Ty::NONE => Ty::DYNAMIC,
            found => found,
        }
    }
}
