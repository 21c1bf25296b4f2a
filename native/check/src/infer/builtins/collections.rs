//! Tuples by a literal index, and the cells of lists.

use crate::call::Call;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::{Parts, Value};
use melix_types::{Form, Member, Ty};

impl<'a> Inference<'_, 'a> {
    /// The tuples that a call to `element/2` or `setelement/3` may get, and its index from 0.
    fn indexed(&mut self, call: Call<'_, 'a>, args: &[Value<'a>]) -> Option<(Ty, Option<usize>)> {
        let types = self.types;
        // `elem/2` has the tuple first, and adds one to its index.
        if !self.ask(&args[1], Ty::TUPLE, call.demand(1))
            || !self.ask(&args[0], Ty::INTEGER, call.demand(0))
        {
            return None;
        }
        let tuples = types.pruned(
            types.and(
                self.scope
                    .opened(self.fitter().exposed(args[1].ty), call.span.line),
                Ty::TUPLE,
            ),
        );
        let index = types
            .as_integer(args[0].ty)
            .and_then(|index| usize::try_from(index).ok()?.checked_sub(1));
        let has_it = |member: Member<'a>| !matches!((member.form(), index), (Some(Form::Tuple(parts)), Some(index)) if index >= parts.len());
        let long_enough = types.filter(tuples, has_it);
        if let Some(index) = index {
            self.observe(
                args[1].span,
                Observation::Element {
                    tuples,
                    long_enough,
                    index,
                },
            );
        }
        (long_enough != Ty::NONE).then_some((long_enough, index))
    }

    pub(super) fn element(&mut self, call: Call<'_, 'a>) -> Ty {
        let (types, args) = (self.types, self.values(call));
        let Some((tuples, index)) = self.indexed(call, &args) else {
            return Ty::DYNAMIC;
        };
        let is_unknown_index = index.is_none() && self.fitter().is_dynamic(args[0].ty);
        let found = types.union(types.members(tuples).iter().map(|&member| {
            match member.form() {
                Some(Form::Tuple(_)) => types.union(
                    types
                        .products(member)
                        .iter()
                        .flat_map(|row| index.map_or(*row, |index| &row[index..=index]))
                        .copied(),
                ),
                _ => types.dynamic_if(self.fitter().has_unknown_parts(member), Ty::TERM),
            }
        }));
        if found == Ty::NONE {
            Ty::DYNAMIC
        } else {
            types.dynamic_if(is_unknown_index, found)
        }
    }

    pub(super) fn with_element(&mut self, call: Call<'_, 'a>) -> Ty {
        let (types, args) = (self.types, self.values(call));
        let Some((tuples, index)) = self.indexed(call, &args) else {
            return Ty::DYNAMIC;
        };
        let new = args[2].ty;
        let changed = |row: &&[Ty]| {
            let part = |(at, &old): (usize, &Ty)| {
                index.map_or(
                    types.or(old, new),
                    |index| if at == index { new } else { old },
                )
            };
            types.tuple(&Vec::from_iter(row.iter().enumerate().map(part)))
        };
        types.flat_map(tuples, |member| match member.form() {
            Some(Form::Tuple(_)) => types.dynamic_if(
                self.fitter().has_unknown_parts(member) || index.is_none(),
                types.union(types.products(member).iter().map(changed)),
            ),
            _ => types.dynamic_if(self.fitter().has_unknown_parts(member), Ty::TUPLE),
        })
    }

    /// `hd/1` and `tl/1`, which take any list.
    pub(super) fn part_of_cell(&mut self, call: Call<'_, 'a>, index: usize) -> Ty {
        let list = self.values(call)[0];
        if !self.ask(&list, Ty::LIST, call.demand(0)) {
            return Ty::DYNAMIC;
        }
        let cells = self
            .types
            .pruned(self.types.and(self.fitter().exposed(list.ty), Ty::CONS));
        self.types
            .column(cells, index, |form| matches!(form, Form::Cons(_)))
    }

    pub(super) fn concatenation(&mut self, call: Call<'_, 'a>) -> Value<'a> {
        let (types, fitter, args) = (self.types, self.fitter(), self.values(call));
        let proper = types.list(Ty::TERM);
        if !self.ask(&args[0], proper, call.demand(0)) {
            return call.gives(Ty::DYNAMIC);
        } else if let Parts::List(items, None) = args[0].parts {
            return self.cells(items, Some(args[1]), call.span);
        }
        let (front, back) = (fitter.exposed(args[0].ty), fitter.exposed(args[1].ty));
        let is_vague = |ty: Ty| {
            types.members(ty).iter().any(|&member| {
                self.fitter().has_unknown_parts(member) && member.form() != Some(&Form::Nil)
            })
        };
        let elements = types.elements(types.and(front, Ty::LIST));
        let may_be_empty = |ty| types.overlaps(ty, Ty::EMPTY_LIST);
        let joined = if elements == Ty::NONE {
            back
        } else if types.is_subtype(back, proper) {
            let elements = types.or(elements, types.elements(back));
            if may_be_empty(front) && may_be_empty(back) {
                types.list(elements)
            } else {
                types.nonempty_list(elements)
            }
        } else if may_be_empty(front) {
            types.chain(elements, back)
        } else {
            types.cons(elements, types.chain(elements, back))
        };
        call.gives(types.dynamic_if(
            is_vague(front) || is_vague(back) && joined != back && may_be_empty(joined),
            joined,
        ))
    }
}
