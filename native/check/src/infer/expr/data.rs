//! Literals, tuples and lists.

use crate::infer::state::Inference;
use crate::place::{self, Place, digest};
use crate::value::{Expect, Parts, Value};
use crate::written::literal_atom;
use melix_modules::is_alias;
use melix_syntax::ir::{Atom, Expr, Literal, Span};
use melix_types::{Form, Ty};
use smallvec::SmallVec;

/// A longer list is typed by its elements, and not cell by cell.
const MAX_CELLS: usize = 16;
/// A literal table with more kinds of entry is an unknown part of their wider type.
const MAX_ENTRY_TYPES: usize = 256;

impl<'a> Expect<'a> {
    pub(super) fn map(self, part: impl FnOnce(Ty) -> Ty) -> Self {
        match self {
            Expect::Type(want, demand) => Expect::Type(part(want), demand),
            _ => Expect::Nothing,
        }
    }
}

impl<'a> Inference<'_, 'a> {
    /// A constant may be an opaque value that the compiler inlined, and `dynamic()` lets it pass as one.
    pub(super) fn data(
        &self,
        ty: Ty,
        span: Span,
        parts: Parts<'a>,
        is_constant: bool,
    ) -> Value<'a> {
        let ty = self.types.dynamic_if(
            is_constant && (!self.mode.knows_constants() || self.is_inlined),
            ty,
        );
        Value {
            place: self.place_of_data(parts, is_constant),
            parts,
            is_constant,
            ..Value::new(ty, span)
        }
    }

    /// Data that is written twice with the same parts has one place.
    fn place_of_data(&self, parts: Parts<'a>, is_constant: bool) -> Place {
        let (form, inside): (_, SmallVec<[Place; 4]>) = match parts {
            Parts::Tuple(elements) => (
                place::Form::Tuple,
                elements.iter().map(|it| it.place).collect(),
            ),
            Parts::List(items, tail) => (
                place::Form::Pure(digest("[]")),
                items.iter().chain(tail).map(|it| it.place).collect(),
            ),
            Parts::Map(entries) => (
                place::Form::Pure(digest("%{}")),
                entries.iter().map(|it| it.1.place).collect(),
            ),
            _ => return Place::NONE,
        };
        let mut places = self.places.borrow_mut();
        match is_constant {
            true => {
                let whole = inside.iter().fold(digest(form), |all, &part| {
                    digest((all, places.digest(part)))
                });
                places.add(place::Form::Literal(whole), &[])
            }
            false => places.add(form, &inside),
        }
    }

    pub(super) fn literal(&mut self, literal: &Literal, span: Span) -> Value<'a> {
        let types = self.types;
        let ty = match *literal {
            Literal::Atom(atom) if self.mode.tracks_modules() => self.module_named(atom),
            Literal::Atom(atom) => types.atom(atom),
            Literal::Integer(i128::MAX) => types.dynamic(types.range(1, i128::MAX)),
            Literal::Integer(i128::MIN) => types.dynamic(types.range(i128::MIN, -1)),
            Literal::Integer(value) => types.range(value, value),
            Literal::Float(_) => Ty::FLOAT,
            Literal::Binary(ref bytes) => types.bits(bytes.len() as u64 * 8, 0),
        };
        let text = match literal {
            Literal::Atom(atom) => digest(atom.as_str()),
            Literal::Integer(value) => digest(value),
            Literal::Float(value) => digest(value.to_bits()),
            Literal::Binary(bytes) => digest(bytes),
        };
        let place = self
            .places
            .borrow_mut()
            .add(place::Form::Literal(text), &[]);
        Value {
            place,
            ..self.data(self.fitter().computed(ty), span, Parts::Whole, true)
        }
    }

    /// Each mention of a parametric module has arguments of its own, which inference finds.
    pub fn module_named(&self, atom: Atom) -> Ty {
        let scope = self.scope;
        if atom == scope.own().module {
            return scope.own_view();
        }
        match Some(atom)
            .filter(|&atom| self.mode.tracks_modules() && is_alias(atom))
            .and_then(|atom| scope.parametric(atom))
        {
            Some(module) => self.fitter().at_unknown_arguments(module),
            None => self.types.atom(atom),
        }
    }

    pub(super) fn tuple(
        &mut self,
        elements: &'a [Expr],
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let types = self.types;
        let expect = expect.map(|want| {
            let mut shape = vec![Ty::TERM; elements.len()];
            shape[0] = literal_atom(&elements[0]).map_or(Ty::TERM, |tag| types.atom(tag));
            types.pruned(types.and(want, types.tuple(&shape)))
        });
        let mut values = SmallVec::<[Value<'a>; 4]>::new();
        for (index, element) in elements.iter().enumerate() {
            values.push(self.eval(
                element,
                expect.map(|want| self.types.tuple_column(want, elements.len(), index)),
            ));
        }
        let ty = types.tuple(
            &values
                .iter()
                .map(|value| value.ty)
                .collect::<SmallVec<[Ty; 4]>>(),
        );
        self.data(
            ty,
            span,
            Parts::Tuple(types.slice(&values)),
            values.iter().all(|value| value.is_constant),
        )
    }

    pub(super) fn list(
        &mut self,
        items: &'a [Expr],
        tail: Option<&'a Expr>,
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let types = self.types;
        let expect = expect.map(|want| types.elements(want));
        let items: SmallVec<[Value<'a>; 4]> =
            items.iter().map(|item| self.eval(item, expect)).collect();
        let tail = tail.map(|tail| self.infer(tail));
        self.cells(&items, tail, span)
    }

    pub fn cells(&self, items: &[Value<'a>], tail: Option<Value<'a>>, span: Span) -> Value<'a> {
        let types = self.types;
        let end = tail.map_or(Ty::EMPTY_LIST, |tail| tail.ty);
        let ty = match items.len() {
            _ if items.iter().any(Value::diverges) => Ty::NONE,
            0..=MAX_CELLS => items
                .iter()
                .rev()
                .fold(end, |rest, item| types.cons(item.ty, rest)),
            _ => {
                let element = self.table_entry(items.iter().map(|item| item.ty));
                types.cons(element, types.chain(element, end))
            }
        };
        let parts = match items {
            [] => Parts::Whole,
            _ => Parts::List(
                types.slice(items),
                tail.map(|tail| &*types.arena.alloc(tail)),
            ),
        };
        let value = self.data(
            ty,
            span,
            parts,
            items.iter().chain(&tail).all(|value| value.is_constant),
        );
        match items {
            [] => Value {
                place: self.place_of_data(Parts::List(&[], None), true),
                ..value
            },
            _ => value,
        }
    }

    /// One type for all entries of a literal table.
    pub fn table_entry(&self, entries: impl Iterator<Item = Ty>) -> Ty {
        let types = self.types;
        let all = types.union(entries);
        if types.members(all).len() <= MAX_ENTRY_TYPES {
            all
        } else {
            types.dynamic(self.coarse(all, 2))
        }
    }

    /// The kinds of value in `ty`, with tuples told apart to this depth.
    fn coarse(&self, ty: Ty, depth: u32) -> Ty {
        let types = self.types;
        types.flat_map(ty, |member| match member.form() {
            Some(Form::Tuple(parts)) if depth > 0 => types.tuple(&Vec::from_iter(
                parts.iter().map(|&part| self.coarse(part, depth - 1)),
            )),
            Some(Form::Bits { base, unit }) if (base | unit) % 8 == 0 => Ty::BINARY,
            Some(Form::Atom(_)) => Ty::ATOM,
            Some(Form::Range(..)) => Ty::INTEGER,
            _ => types.union(
                Ty::KINDS
                    .into_iter()
                    .filter(|&kind| types.and(kind, types.of_member(member)) != Ty::NONE),
            ),
        })
    }
}
