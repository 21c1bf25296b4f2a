//! A field that is read or updated where it is not there.
//!
//! Strict code needs the field in every value, but in a dictionary that says nothing of its values.
//! Plain code is quiet while any value may have it.

use super::judge::Judge;
use crate::finding::Kind;
use melix_syntax::ir::{Atom, Span};
use melix_types::{Form, Record, Ty};

impl Judge<'_, '_, '_> {
    /// `base.name`, where a pattern may have shown `base` to be a struct.
    pub(super) fn read_from_struct(&mut self, base: Ty, name: Atom, span: Span) -> bool {
        let key = self.types.atom(name);
        self.struct_without(base, name).is_none_or(|base| {
            self.report(
                span,
                Kind::NoField {
                    base,
                    key,
                    value: Ty::TERM,
                },
            )
        })
    }

    /// Reports a value that is no map with these fields.
    pub(super) fn has_fields(&mut self, ty: Ty, needed: &[(Ty, Ty)], span: Span) -> bool {
        let (types, fitter) = (self.types, self.fitter);
        let want = types.open_map(needed.iter().copied());
        if fitter.fits(ty, want) || fitter.fits(self.with_unsaid_keys(ty, needed), want) {
            return true;
        }
        let kind = match self.violated_opaque(ty, want) {
            Some((module, key, _)) => Kind::OpaqueViolation {
                module,
                key,
                is_building: false,
                demand: None,
            },
            None => {
                let missing = needed
                    .iter()
                    .find(|&&field| !fitter.fits(ty, types.open_map([field])));
                let (key, value) = missing
                    .or(needed.first())
                    .copied()
                    .unwrap_or((Ty::NONE, Ty::TERM));
                Kind::NoField {
                    base: fitter.guessed(ty),
                    key,
                    value,
                }
            }
        };
        self.report(span, kind)
    }

    /// Strict code must have each key that it may update. Of a key that the type leaves open, as
    /// in a dictionary, the update is an assertion.
    pub(super) fn has_computed_key(&mut self, base: Ty, key: Ty, span: Span) -> bool {
        let types = self.types;
        if !self.fitter.is_fully_strict() {
            return true;
        }
        let keys = types.filter(self.fitter.exposed(key), |member| !member.is_dynamic());
        let maps = types
            .members(base)
            .iter()
            .filter(|member| !member.is_dynamic() && matches!(member.form(), Some(Form::Map(_))));
        let missing = maps
            .flat_map(|&member| types.records(member))
            .find_map(|record| {
                let fields = record
                    .fields
                    .iter()
                    .filter(|field| field.value != Ty::NONE)
                    .map(|field| field.key);
                let held = types.union(fields.chain(record.domains.iter().map(|domain| domain.0)));
                (!self.fitter.fits(keys, held)).then(|| types.minus(keys, held))
            });
        missing.is_none_or(|key| {
            self.report(
                span,
                Kind::NoField {
                    base,
                    key,
                    value: Ty::TERM,
                },
            )
        })
    }

    /// `%{optional(atom()) => any()}` in a plain spec leaves its keys as unsaid as `map()` does.
    fn with_unsaid_keys(&self, ty: Ty, needed: &[(Ty, Ty)]) -> Ty {
        let types = self.types;
        let leaves_unsaid = |record: &Record<'_>| {
            let covers = |key| {
                record.domains.iter().any(|&(keys, values)| {
                    let is_unknown = |member| types.members(Ty::DYNAMIC).contains(member);
                    types.members(values).iter().any(is_unknown) && types.is_subtype(key, keys)
                })
            };
            needed.iter().all(|&(key, _)| {
                covers(key)
                    && record
                        .field(key)
                        .is_none_or(|field| field.value != Ty::NONE)
            })
        };
        types.flat_map(ty, |member| {
            let is_unsaid = matches!(member.form(), Some(Form::Map(_)))
                && types.records(member).iter().all(leaves_unsaid);
            types.dynamic_if(is_unsaid, types.of_member(member))
        })
    }

    /// The struct that a pattern has shown an unknown value to be, if it has no such field.
    fn struct_without(&self, ty: Ty, field: Atom) -> Option<Ty> {
        let (types, &[only]) = (self.types, self.types.members(ty)) else {
            return None;
        };
        let is_matched =
            only.is_dynamic() && only.tag().is_some() && matches!(only.form(), Some(Form::Map(_)));
        let record = is_matched.then(|| types.records(only).first())??;
        let name = types.as_atom(record.field(Ty::STRUCT_KEY)?.value)?;
        let is_missing = record.field(types.atom(field)).is_none()
            && !self.scope.struct_fields(name)?.contains(&field);
        is_missing.then(|| self.scope.struct_type(name, &[], Ty::DYNAMIC))
    }
}
