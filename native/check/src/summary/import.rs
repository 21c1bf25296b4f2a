//! Bringing an inferred signature into a store.

use super::portable::{Constructor, Portable};
use super::shape::{StoredSummary, Summary};
use melix_modules::{Head, Scope};
use melix_types::{Field, Ty};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::cell::RefCell;

/// The types that have been brought into one store, by their digest and by whether they are results.
pub(crate) type ReadTypes = RefCell<FxHashMap<(u64, bool), Ty>>;

pub(crate) fn import(
    scope: Scope<'_, '_>,
    known: &ReadTypes,
    signature: &StoredSummary,
) -> Summary<Ty> {
    let reader = Reader { scope, known };
    signature
        .0
        .map(&|ty| reader.read(ty, false), &|ty| reader.read(ty, true))
}

pub(crate) fn import_type(scope: Scope<'_, '_>, known: &ReadTypes, ty: &Portable) -> Ty {
    Reader { scope, known }.read(ty, false)
}

#[derive(Clone, Copy)]
pub(super) struct Reader<'s, 'a> {
    pub scope: Scope<'s, 'a>,
    pub known: &'s ReadTypes,
}

impl Reader<'_, '_> {
    /// A result is an unknown part of its type, all the way down: nobody has promised the whole of it.
    pub fn read(self, portable: &Portable, is_result: bool) -> Ty {
        let key = (portable.digest(), is_result);
        if let Some(&known) = self.known.borrow().get(&key) {
            return known;
        }
        let ty = self.scope.types.nested(|| self.build(portable, is_result));
        self.known.borrow_mut().insert(key, ty);
        ty
    }

    fn build(self, portable: &Portable, is_result: bool) -> Ty {
        let (scope, types) = (self.scope, self.scope.types);
        let read = |part: &Portable| self.read(part, is_result);
        let all = |parts: &[Portable]| parts.iter().map(read).collect::<SmallVec<[Ty; 8]>>();
        let ty = match (portable.constructor(), portable.parts()) {
            (Constructor::Term, _) => Ty::TERM,
            (&Constructor::Kind(kind), _) => Ty::KINDS
                .get(usize::from(kind))
                .copied()
                .unwrap_or(Ty::DYNAMIC),
            (&Constructor::Atom(atom), _) => types.atom(atom),
            (Constructor::Range(range), _) => types.range(range.0, range.1),
            (&Constructor::Bits { base, unit }, _) => types.bits(base, unit),
            (Constructor::Tuple, elements) => types.tuple(&all(elements)),
            (Constructor::Cons, [head, tail]) => types.cons(read(head), read(tail)),
            (Constructor::Chain, [element, end]) => types.chain(read(element), read(end)),
            (Constructor::Map { required }, parts) => {
                let entries = parts.as_chunks().0;
                let field = |([key, value], &required): (&[Portable; 2], &bool)| Field {
                    key: self.read(key, false),
                    value: read(value),
                    required,
                };
                let domains = entries.iter().skip(required.len());
                let domains = Vec::from_iter(domains.map(|[key, value]| (read(key), read(value))));
                types.map(entries.iter().zip(required).map(field), &domains)
            }
            (Constructor::StringKeyed, _) => types.map_with_string_key(),
            (Constructor::Arrow, [params @ .., result]) => types.arrow(&all(params), read(result)),
            (Constructor::Union, members) => return types.union(all(members)),
            (Constructor::Both, [left, right]) => types.and(read(left), read(right)),
            (Constructor::Without, [whole, part]) => {
                types.minus(read(whole), self.read(part, false))
            }
            (&Constructor::Named(module, key), args) => scope
                .member_type(types.atom(module), key.name, &all(args))
                .unwrap_or(Ty::DYNAMIC),
            (Constructor::Enumerable, [elements]) => scope.name(Head::Elements, &[read(elements)]),
            (&Constructor::Implements(protocol), _) => scope.name(Head::Implements(protocol), &[]),
            (Constructor::Phantom, [mark]) => scope.name(Head::Phantom, &[read(mark)]),
            (Constructor::Hole(hole), _) => hole.ty(scope),
            _ => Ty::DYNAMIC,
        };
        types.dynamic_if(is_result, ty)
    }
}
