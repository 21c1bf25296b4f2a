//! Maps, as products over the keys that their types name, with domains for all other keys.

use super::products::{Row, Slot};
use crate::form::{Field, Form, Record, Shape};
use crate::{Member, Sealing, Ty, Types};
use std::ops::ControlFlow;

/// A range of at most this many keys is too small to count as a domain with room for any number.
const FEW_KEYS: i128 = 16;

/// A member of maps, flattened over the keys that it names.
struct Table {
    keys: Vec<Ty>,
    whole: Row,
    domains: Vec<(Ty, Ty)>,
    removed: Vec<Row>,
}

fn records<'a>(shapes: &[Shape<'a>]) -> Vec<Record<'a>> {
    let as_record = |shape: &Shape<'a>| match *shape.form() {
        Form::Map(record) => Some(record),
        _ => None,
    };
    shapes.iter().filter_map(as_record).collect()
}

impl<'a> Types<'a> {
    /// What may stand under the one key `label`.
    pub fn slot(&self, record: Record<'a>, label: Ty) -> Slot {
        self.slot_where(record, label, |key| self.overlaps(key, label))
    }

    fn slot_where(&self, record: Record<'a>, label: Ty, applies: impl Fn(Ty) -> bool) -> Slot {
        if let Some(field) = record.field(label) {
            return Slot {
                value: field.value,
                may_be_absent: !field.required,
            };
        }
        let mut value = Ty::NONE;
        for &(key, held) in record
            .domains
            .iter()
            .filter(|domain| domain.0 == Ty::TERM || applies(domain.0))
        {
            value = self.or(value, held);
            if self.is_subtype(label, key) {
                break;
            }
        }
        Slot {
            value,
            may_be_absent: true,
        }
    }

    /// What may stand under any key of type `keys`.
    pub fn values_under(&self, record: Record<'a>, keys: Ty) -> Ty {
        let fields = record.fields.iter().map(|field| (field.key, field.value));
        let all_named = self.members(keys).iter().all(|&key| {
            self.member_label(key)
                .and_then(|key| record.field(key))
                .is_some()
        });
        let domains = self.disjoint_domains(if all_named { &[] } else { record.domains });
        self.union(
            fields
                .chain(domains)
                .filter(|&(key, _)| self.overlaps(key, keys))
                .map(|(_, value)| value),
        )
    }

    /// The domains, each without the keys of those before it.
    pub fn disjoint_domains(&self, domains: &[(Ty, Ty)]) -> Vec<(Ty, Ty)> {
        let mut taken = Ty::NONE;
        let own = |&(key, value): &(Ty, Ty)| {
            let own = self.minus(key, taken);
            taken = self.or(taken, key);
            (own, value)
        };
        domains.iter().map(own).collect()
    }

    fn named_keys(&self, records: impl Iterator<Item = Record<'a>>) -> Vec<Ty> {
        let mut keys = Vec::new();
        for record in records {
            keys.extend(record.fields.iter().map(|field| field.key));
            for &member in record
                .domains
                .iter()
                .flat_map(|&(key, _)| self.members(key))
            {
                match member.form() {
                    Some(&Form::Atom(atom)) => keys.push(self.atom(atom)),
                    Some(&Form::Range(low, high)) if high.saturating_sub(low) < FEW_KEYS => {
                        keys.extend((low..=high).map(|key| self.range(key, key)))
                    }
                    _ => {}
                }
            }
        }
        self.spend(keys.len());
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    fn table(&self, member: Member<'a>) -> Table {
        let (included, excluded) = (records(member.shapes()), records(member.excluded()));
        let keys = self.named_keys(included.iter().chain(&excluded).copied());
        self.spend(keys.len() * (included.len() + excluded.len()) / 4);
        let slot = |key: Ty| {
            let slots = included.iter().map(|&record| self.slot(record, key));
            slots.fold(
                Slot {
                    value: Ty::TERM,
                    may_be_absent: true,
                },
                |all, one| self.slot_and(all, one),
            )
        };
        let domains = included
            .iter()
            .fold(vec![(Ty::TERM, Ty::TERM)], |all, record| {
                let own = self.disjoint_domains(record.domains);
                let both = |&(a, x): &(Ty, Ty)| {
                    own.iter()
                        .map(move |&(b, y)| (self.and(a, b), self.and(x, y)))
                };
                all.iter()
                    .flat_map(both)
                    .filter(|&(key, _)| key != Ty::NONE)
                    .collect()
            });
        let surely = |record: Record<'a>, key: Ty| {
            self.slot_where(record, key, |domain| self.is_subtype(key, domain))
        };
        let removed = excluded
            .iter()
            .filter(|record| !self.escapes(&domains, record.domains, &keys))
            .map(|&record| keys.iter().map(|&key| surely(record, key)).collect())
            .collect();
        Table {
            whole: keys.iter().map(|&key| slot(key)).collect(),
            keys,
            domains,
            removed,
        }
    }

    /// Whether one more entry, under a key that nothing names, takes a map out of `other`.
    /// There is a fresh key for each excluded record, so each can be escaped on its own.
    fn escapes(&self, own: &[(Ty, Ty)], other: &[(Ty, Ty)], named: &[Ty]) -> bool {
        if own.is_empty() || other == [(Ty::TERM, Ty::TERM)] {
            return false;
        }
        let named = self.union(named.iter().copied());
        let allowed = self.disjoint_domains(&[other, &[(Ty::TERM, Ty::NONE)]].concat());
        own.iter().any(|&(keys, values)| {
            let keys = self.minus(keys, named);
            allowed.iter().any(|&(domain, held)| {
                self.overlaps(keys, domain) && !self.is_subtype(values, held)
            })
        })
    }

    pub(crate) fn is_map_empty(&self, member: Member<'a>, sealing: Sealing) -> bool {
        if let ([shape], []) = (member.shapes(), member.excluded())
            && let Form::Map(record) = shape.form()
        {
            return record
                .fields
                .iter()
                .any(|field| field.required && self.is_empty_when(field.value, sealing));
        }
        let table = self.table(member);
        self.split(table.whole, &table.removed, sealing, &mut |_| {
            ControlFlow::Break(())
        })
        .is_continue()
    }

    /// Plain records whose union holds a member of maps. The values of a dynamic member are dynamic.
    pub fn records(&self, member: Member<'a>) -> &'a [Record<'a>] {
        if let ([shape], [], false) = (member.shapes(), member.excluded(), member.is_dynamic())
            && let Form::Map(record) = shape.form()
        {
            return std::slice::from_ref(record);
        }
        if let Some(&known) = self.records.borrow().get(&member) {
            return known;
        }
        let table = self.table(member);
        let marked = |ty: Ty| self.dynamic_if(member.is_dynamic(), ty);
        let domains: Vec<_> = table
            .domains
            .iter()
            .map(|&(key, value)| (marked(key), marked(value)))
            .collect();
        let field = |(&key, slot): (&Ty, Slot)| Field {
            key,
            value: marked(slot.value),
            required: !slot.may_be_absent,
        };
        let as_record = |row: Row| self.record(table.keys.iter().zip(row).map(field), &domains);
        let pieces: Vec<_> = self
            .pieces(table.whole.clone(), &table.removed)
            .into_iter()
            .map(as_record)
            .collect();
        let pieces = self.slice(&pieces);
        self.records.borrow_mut().insert(member, pieces);
        pieces
    }
}
