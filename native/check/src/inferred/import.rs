//! Bringing an inferred signature into a store.

use super::portable::Portable;
use super::signature::{Inferred, InferredClause, InferredSignature};
use melix_modules::{Head, Scope};
use melix_types::{Field, Ty};

pub(crate) fn import(
    scope: Scope<'_, '_>,
    InferredSignature(signature): &InferredSignature,
) -> Inferred<Ty> {
    let given = |ty: &Portable| {
        Reader {
            scope,
            is_result: false,
        }
        .read(ty)
    };
    let made = |ty: &Portable| {
        Reader {
            scope,
            is_result: true,
        }
        .read(ty)
    };
    let row = |row: &Vec<Portable>| row.iter().map(given).collect::<Vec<_>>();
    let clause = |clause: &InferredClause<Portable>| InferredClause {
        takes: row(&clause.takes),
        surely: clause.surely.iter().map(row).collect(),
        needs: row(&clause.needs),
        returns: clause
            .returns
            .iter()
            .map(|one| one.map(&given, &made))
            .collect(),
    };
    Inferred {
        clauses: signature.clauses.iter().map(clause).collect(),
        is_shaky: signature.is_shaky,
        is_foreign: signature.is_foreign,
        is_by_kernel: signature.is_by_kernel,

        is_provisional: signature.is_provisional,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Reader<'s, 'a> {
    pub scope: Scope<'s, 'a>,
    /// A result is an unknown part of its type, all the way down: nobody has promised the whole of it.
    pub is_result: bool,
}

impl Reader<'_, '_> {
    pub fn read(self, portable: &Portable) -> Ty {
        let (scope, types) = (self.scope, self.scope.types);
        let all = |parts: &[Portable]| parts.iter().map(|part| self.read(part)).collect::<Vec<_>>();
        let exactly = |part: &Portable| {
            Reader {
                is_result: false,
                ..self
            }
            .read(part)
        };
        let ty = match portable {
            Portable::Dynamic => Ty::DYNAMIC,
            Portable::Term => Ty::TERM,
            Portable::Kind(kind) => Ty::KINDS
                .get(usize::from(*kind))
                .copied()
                .unwrap_or(Ty::DYNAMIC),
            Portable::Atom(atom) => types.atom(*atom),
            Portable::Range(range) => types.range(range.0, range.1),
            Portable::Bits { base, unit } => types.bits(*base, *unit),
            Portable::Tuple(elements) => types.tuple(&all(elements)),
            Portable::Cons(cell) => types.cons(self.read(&cell[0]), self.read(&cell[1])),
            Portable::Chain(chain) => types.chain(self.read(&chain[0]), self.read(&chain[1])),
            Portable::Map(map) => {
                let field = |(key, value, required): &(Portable, Portable, bool)| Field {
                    key: exactly(key),
                    value: self.read(value),
                    required: *required,
                };
                let domains: Vec<_> = map
                    .domains
                    .iter()
                    .map(|(key, value)| (self.read(key), self.read(value)))
                    .collect();
                types.map(Vec::from_iter(map.fields.iter().map(field)), &domains)
            }
            Portable::StringKeyed => types.map_with_string_key(),
            Portable::Arrow(parts) => match all(parts).split_last() {
                Some((&result, params)) => types.arrow(params, result),
                None => Ty::FUN,
            },
            Portable::Union(members) => return types.union(all(members)),
            Portable::Both(both) => types.and(self.read(&both[0]), self.read(&both[1])),
            Portable::Without(pair) => types.minus(self.read(&pair[0]), exactly(&pair[1])),
            Portable::Named(named) => scope
                .member_type(types.atom(named.0), named.1.name, &all(&named.2))
                .unwrap_or(Ty::DYNAMIC),
            Portable::Enumerable(elements) => scope.name(Head::Elements, &[self.read(elements)]),
            Portable::Phantom(mark) => scope.name(Head::Phantom, &[self.read(mark)]),
            Portable::Hole(hole) => hole.ty(scope),
        };
        types.dynamic_if(self.is_result, ty)
    }
}
