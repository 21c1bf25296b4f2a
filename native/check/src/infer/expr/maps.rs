//! Building and updating maps and structs.

use crate::demand::Sink;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::{Expect, Parts, Value};
use crate::written::literal_atom;
use melix_report::Code;
use melix_syntax::ir::{Atom, Expr, ExprKind, Span};
use melix_types::{Field, Form, Record, Ty};

use crate::written::is_constant;

impl<'a> Inference<'_, 'a> {
    pub(super) fn map(
        &mut self,
        name: Option<Atom>,
        base: Option<&'a Expr>,
        entries: &'a [(Expr, Expr)],
        span: Span,
        expect: Expect<'a>,
    ) -> Value<'a> {
        let (types, was_inlined) = (self.types, self.is_inlined);
        let base = base.map(|base| self.infer(base));
        let is_escaped_struct = name.is_none()
            && base.is_none()
            && entries
                .iter()
                .any(|(key, _)| literal_atom(key).is_some_and(|key| key == "__struct__"))
            && entries.iter().all(|(_, value)| is_constant(value));
        let (mut written, mut all_constant) = (Vec::with_capacity(entries.len()), base.is_none());
        for (key, value) in entries {
            let key = self.infer(key);
            // A field's default was inlined where the struct was defined.
            let is_default = matches!(value.kind, ExprKind::Tuple(_))
                && is_constant(value)
                && name.is_some_and(|name| self.may_be_default(name, key.ty, value));
            self.is_inlined = was_inlined || is_escaped_struct || is_default;
            let mut value = self.eval(
                value,
                expect.map(|want| self.fitter().lookup(want, key.ty).value),
            );
            self.is_inlined = was_inlined;
            if is_default {
                value.ty = self.fitter().inlined_default(value.ty);
            }
            all_constant &= key.is_constant && value.is_constant;
            written.push((key.ty, value));
        }
        if written
            .iter()
            .any(|(key, value)| *key == Ty::NONE || value.diverges())
            || base.is_some_and(|base| base.diverges())
        {
            return Value::new(Ty::NONE, span);
        }
        let pairs: Vec<(Ty, Ty)> = written
            .iter()
            .map(|(key, value)| (*key, value.ty))
            .collect();
        let ty = match base {
            Some(base) => self.updated(&base, name, &pairs, span),
            None => {
                let named = name.map(|name| (Ty::STRUCT_KEY, types.atom(name)));
                let empty = Record {
                    fields: &[],
                    domains: &[],
                };
                let ty = self.with_entries(empty, &[&pairs, named.as_slice()].concat());
                match is_escaped_struct {
                    true if !was_inlined => self.fitter().constant_struct(types.dynamic(ty)),
                    _ => types.dynamic_if(is_escaped_struct, ty),
                }
            }
        };
        let value = self.data(ty, span, Parts::Map(types.slice(&written)), all_constant);
        let place = base.map_or(value.place, |base| {
            self.fresh_place(crate::place::Form::Local, &[base.place, value.place])
        });
        Value { place, ..value }
    }

    /// Whether a constant in a struct's field may be what the compiler put there.
    fn may_be_default(&mut self, name: Atom, key: Ty, constant: &'a Expr) -> bool {
        if !self.fitter().is_fully_strict() {
            return true;
        }
        let default = self
            .types
            .as_atom(key)
            .and_then(|field| self.scope.tuple_default(name, field));
        default.is_some_and(|default| {
            self.types
                .overlaps(self.quietly(|this| this.infer(constant)).ty, default)
        })
    }

    /// `%{base | key: value}`, which needs each key to be there.
    fn updated(
        &mut self,
        base: &Value<'a>,
        name: Option<Atom>,
        entries: &[(Ty, Ty)],
        span: Span,
    ) -> Ty {
        let types = self.types;
        let mut ty = self.scope.opened(self.fitter().exposed(base.ty), span.line);
        let labels = entries.iter().filter_map(|&(key, _)| types.label(key));
        let needed: Vec<(Ty, Ty)> = match name {
            Some(name) => vec![(Ty::STRUCT_KEY, types.atom(name))],
            None => labels.map(|key| (key, Ty::TERM)).collect(),
        };
        if !self.observe(
            span,
            Observation::Fields {
                base: ty,
                needed: &needed,
            },
        ) {
            return Ty::DYNAMIC;
        }
        if !entries.iter().all(|&(key, _)| {
            types.label(key).is_some()
                || self.observe(span, Observation::UpdatedKey { base: ty, key })
        }) {
            return Ty::DYNAMIC;
        }
        let want = types.open_map(needed.iter().copied());
        self.note_precondition(base, Code::BadMatch, || want);
        self.observe_outcomes(base.outcomes, Sink::Update(want), span);
        if let Some(name) = name {
            let complete = types.pruned(types.and(ty, self.scope.struct_type(name, &[], Ty::TERM)));
            ty = if complete == Ty::NONE { ty } else { complete };
        }
        self.each_record(types.and(ty, types.open_map(needed)), |record| {
            self.with_entries(record, entries)
        })
    }

    /// The union of what `change` makes of each map in `ty`.
    pub fn each_record(&self, ty: Ty, mut change: impl FnMut(Record<'a>) -> Ty) -> Ty {
        let types = self.types;
        let maps =
            types.pruned(types.and(self.scope.opened(self.fitter().exposed(ty), 0), Ty::MAP));
        let changed = types.flat_map(maps, |member| {
            let changed = types.union(types.records(member).iter().map(|&record| change(record)));
            types.dynamic_if(self.fitter().has_unknown_parts(member), changed)
        });
        if changed == Ty::NONE {
            types.dynamic(Ty::MAP)
        } else {
            changed
        }
    }

    /// The map with these entries put into it, the later over the earlier.
    pub fn with_entries(&self, record: Record<'a>, entries: &[(Ty, Ty)]) -> Ty {
        let types = self.types;
        if let &[(key, value)] = entries
            && let Some(key) = types.label(key)
            && let Some(updated) = types.with_field(
                record,
                Field {
                    key,
                    value,
                    required: true,
                },
            )
        {
            return updated;
        }
        let (mut fields, mut others) = (
            Vec::with_capacity(entries.len() + record.fields.len()),
            Vec::<(Ty, Ty)>::new(),
        );
        for &(key, value) in entries.iter().rev() {
            let Some(key) = types.label(key) else {
                others.push((key, value));
                continue;
            };
            // A computed key that is written later wins, where the two are equal.
            let overwrites =
                |later: &&(Ty, Ty)| self.fitter().is_fully_strict() && types.overlaps(later.0, key);
            let later = others.iter().filter(overwrites);
            let value = later.fold(value, |all, &(key, value)| {
                types.or(all, types.dynamic_if(self.fitter().is_dynamic(key), value))
            });
            fields.push(Field {
                key,
                value,
                required: true,
            });
        }
        let named = fields.len();
        fields.extend(record.fields);
        if others.is_empty() {
            return types.map(fields, record.domains);
        }
        let keys = self.table_entry(others.iter().map(|entry| entry.0));
        let values = self.table_entry(others.iter().map(|entry| entry.1));
        // A key of unknown type may be any of the fields, but is not taken to spoil them all.
        let overwriting = types.dynamic_if(self.fitter().is_dynamic(keys), values);
        for field in fields[named..]
            .iter_mut()
            .filter(|field| types.overlaps(field.key, keys))
        {
            field.value = types.or(field.value, overwriting);
        }
        let widened =
            record
                .domains
                .iter()
                .map(|&(domain, held)| match types.overlaps(domain, keys) {
                    true => (domain, types.or(held, values)),
                    false => (domain, held),
                });
        let is_covered = record
            .domains
            .iter()
            .any(|&(domain, _)| types.is_subtype(keys, domain));
        types.map(
            fields,
            &Vec::from_iter(widened.chain((!is_covered).then_some((keys, values)))),
        )
    }

    /// The map, from which any of `keys` may have gone.
    pub fn perhaps_without(&self, record: Record<'a>, keys: Ty) -> Ty {
        let field = |&field: &Field| Field {
            required: field.required && !self.types.overlaps(field.key, keys),
            ..field
        };
        self.types.map(
            Vec::from_iter(record.fields.iter().map(field)),
            record.domains,
        )
    }

    pub fn without_key(&self, record: Record<'a>, key: Ty) -> Ty {
        let types = self.types;
        let Some(key) = types.label(key) else {
            return self.perhaps_without(record, key);
        };
        let gone = (!record.domains.is_empty()).then_some(Field {
            key,
            value: Ty::NONE,
            required: false,
        });
        let kept = record
            .fields
            .iter()
            .copied()
            .filter(|field| field.key != key);
        types.of_form(Form::Map(types.record(kept.chain(gone), record.domains)))
    }
}
