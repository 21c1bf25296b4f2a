//! Where inside two large types they differ.

use crate::finding::Inside;
use melix_types::{Field, Form, Member, Record, Ty, Types};

const MAX_DEPTH: u32 = 6;
const MAX_ITEMS: usize = 64;

pub(super) struct Difference {
    /// From the whole down to the part.
    pub path: Vec<Inside>,
    pub fault: Fault,
}

/// `known` is what the wanted type has in that place.
pub(super) enum Fault {
    Value { have: Ty, want: Ty, is_sure: bool },
    Size { have: usize, known: Vec<usize> },
    Tag { tag: Ty, known: Ty },
    ExtraKey { key: Ty, known: Ty },
    MissingKey { key: Ty, is_sure: bool },
    PlainMap,
}

impl Fault {
    fn here(self) -> Difference {
        Difference {
            path: Vec::new(),
            fault: self,
        }
    }
}

pub(super) struct Comparer<'c, 'a> {
    pub types: &'c Types<'a>,
    pub fits: &'c dyn Fn(Ty, Ty) -> bool,
    /// What only some of the values have or lack is a fault too.
    pub needs_every_value: bool,
}

impl<'a> Comparer<'_, 'a> {
    /// `None` where the types differ at the top.
    pub fn difference(&self, have: Ty, want: Ty) -> Option<Difference> {
        self.within(have, want, MAX_DEPTH)
    }

    /// The same for an element of a list, which may be a pair of a keyword list.
    pub fn item_difference(&self, have: Ty, want: Ty) -> Option<Difference> {
        self.option(have, want, MAX_DEPTH)
            .or_else(|| self.difference(have, want))
    }

    fn within(&self, have: Ty, want: Ty, depth: u32) -> Option<Difference> {
        let (types, depth) = (self.types, depth.checked_sub(1)?);
        let member = *types
            .members(self.wrong(types.pruned(have), want))
            .first()?;
        match member.form()? {
            Form::Tuple(_) => self.tuple(types.products(member).first()?, want, depth),
            Form::Cons(_) => self.list(member, want, depth),
            Form::Map(_) => {
                let maps = types
                    .members_alike(want, member)
                    .filter(|other| other.is_map());
                let wanted = Vec::from_iter(maps.flat_map(|other| types.records(other)).copied());
                let own = *types
                    .records(member)
                    .first()
                    .filter(|_| !wanted.is_empty())?;
                self.keys(own, &wanted)
                    .map(Fault::here)
                    .or_else(|| self.values(own, &wanted, depth))
            }
            _ => None,
        }
    }

    fn wrong(&self, have: Ty, want: Ty) -> Ty {
        let types = self.types;
        Some(types.filter(have, |member| !(self.fits)(types.of_member(member), want)))
            .filter(|&wrong| wrong != Ty::NONE)
            .unwrap_or(have)
    }

    fn part(&self, have: Ty, want: Ty, at: Inside, depth: u32) -> Option<Difference> {
        if (self.fits)(have, want) {
            return None;
        }
        let mut found = self.within(have, want, depth).unwrap_or_else(|| {
            let wrong = self.wrong(have, want);
            Fault::Value {
                have: wrong,
                want,
                is_sure: wrong == have,
            }
            .here()
        });
        found.path.insert(0, at);
        Some(found)
    }

    fn tuple(&self, own: &[Ty], want: Ty, depth: u32) -> Option<Difference> {
        let types = self.types;
        let tuples = types
            .members(want)
            .iter()
            .filter(|other| matches!(other.form(), Some(Form::Tuple(_))));
        let rows = Vec::from_iter(tuples.flat_map(|&other| types.products(other)).copied());
        let tag = own
            .first()
            .copied()
            .filter(|&first| types.as_atom(first).is_some());
        let has_tag = |row: &&[Ty]| {
            tag.is_none_or(|tag| row.first().is_some_and(|&first| types.overlaps(tag, first)))
        };
        let (alike, others): (Vec<&[Ty]>, Vec<&[Ty]>) = rows
            .iter()
            .copied()
            .filter(has_tag)
            .partition(|row| row.len() == own.len());
        if !alike.is_empty() {
            let column = |at: usize| types.union(alike.iter().map(|row| row[at]));
            return (0..own.len())
                .find_map(|at| self.part(own[at], column(at), Inside::Element(at), depth));
        } else if !others.is_empty() {
            let mut known = Vec::from_iter(others.iter().map(|row| row.len()));
            known.sort_unstable();
            known.dedup();
            return Some(
                Fault::Size {
                    have: own.len(),
                    known,
                }
                .here(),
            );
        }
        let known = types.union(rows.iter().filter_map(|row| row.first().copied()));
        let tag = tag.filter(|_| known != Ty::NONE && types.is_subtype(known, Ty::ATOM))?;
        Some(Fault::Tag { tag, known }.here())
    }

    fn list(&self, mut cell: Member<'a>, want: Ty, depth: u32) -> Option<Difference> {
        let types = self.types;
        let wanted = Some(types.elements(want)).filter(|&wanted| wanted != Ty::NONE)?;
        for _ in 0..MAX_ITEMS {
            let &&[item, tail] = types.products(cell).first()? else {
                return None;
            };
            if !(self.fits)(item, wanted) {
                let option = self.option(self.wrong(item, wanted), wanted, depth);
                return option.or_else(|| self.part(item, wanted, Inside::Item, depth));
            }
            let is_next = |next: &&Member<'a>| **next != cell && next.is_cons();
            cell = *types.members(tail).iter().find(is_next)?;
        }
        None
    }

    fn option(&self, pair: Ty, want: Ty, depth: u32) -> Option<Difference> {
        let types = self.types;
        let &Form::Tuple(&[key, value]) = types.members(pair).first()?.form()? else {
            return None;
        };
        let known = types.tuple_column(want, 2, 0);
        if types.as_atom(key).is_none()
            || !types.is_subtype(want, types.tuple(&[Ty::ATOM, Ty::TERM]))
        {
            None
        } else if types.overlaps(key, known) {
            let wanted = types.tuple_column(types.and(want, types.tuple(&[key, Ty::TERM])), 2, 1);
            self.part(value, wanted, Inside::Option(key), depth)
        } else {
            Some(Fault::ExtraKey { key, known }.here())
        }
    }

    /// A key that none of the wanted maps allows, or that each of them needs.
    fn keys(&self, own: Record<'a>, wanted: &[Record<'a>]) -> Option<Fault> {
        let types = self.types;
        let is_absent = |record, key| types.slot(record, key).value == Ty::NONE;
        let is_needed = |key| {
            wanted
                .iter()
                .all(|record| record.field(key).is_some_and(|field| field.required))
        };
        if is_needed(Ty::STRUCT_KEY) && is_absent(own, Ty::STRUCT_KEY) {
            return Some(Fault::PlainMap);
        }
        let is_extra = |field: &&Field| {
            field.value != Ty::NONE
                && (field.required || self.needs_every_value)
                && wanted.iter().all(|&record| is_absent(record, field.key))
        };
        if let Some(extra) = own.fields.iter().find(is_extra) {
            let fields = wanted
                .iter()
                .flat_map(|record| record.fields)
                .filter(|field| field.value != Ty::NONE && field.key != Ty::STRUCT_KEY);
            let domains = wanted.iter().flat_map(|record| record.domains);
            let known = types.union(
                fields
                    .map(|field| field.key)
                    .chain(domains.map(|domain| domain.0)),
            );
            return Some(Fault::ExtraKey {
                key: extra.key,
                known,
            });
        }
        let may_lack = self.needs_every_value
            && !own
                .domains
                .iter()
                .any(|domain| types.mentions_dynamic(domain.0));
        let is_missing = |&key: &Ty| {
            is_needed(key)
                && (is_absent(own, key) || may_lack && types.slot(own, key).may_be_absent)
        };
        let key = wanted[0]
            .fields
            .iter()
            .map(|field| field.key)
            .find(is_missing)?;
        Some(Fault::MissingKey {
            key,
            is_sure: is_absent(own, key),
        })
    }

    fn values(&self, own: Record<'a>, wanted: &[Record<'a>], depth: u32) -> Option<Difference> {
        let types = self.types;
        let mut fields = own
            .fields
            .iter()
            .filter(|field| field.required || self.needs_every_value);
        fields.find_map(|field| {
            let allowed = types.union(
                wanted
                    .iter()
                    .map(|&record| types.slot(record, field.key).value),
            );
            self.part(field.value, allowed, Inside::Field(field.key), depth)
        })
    }
}
