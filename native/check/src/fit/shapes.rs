//! Fitting a member to one wanted shape, part by part.

use super::application::Given;
use super::fitter::Fitter;
use melix_types::{Arrow, Flags, Form, Member, Record, Ty};

const MAX_FIELDS_ASKED_APART: usize = 32;

impl<'a> Fitter<'_, 'a> {
    pub(super) fn has_shape(self, member: Member<'a>, want: Form<'a>) -> bool {
        let types = self.types;
        match (member.form(), want) {
            (Some(Form::Tuple(own)), Form::Tuple(wanted))
            | (Some(Form::Cons(own)), Form::Cons(wanted)) => {
                let row_fits = |row: &&[Ty]| {
                    row.iter()
                        .zip(wanted)
                        .all(|(&have, &want)| self.must_fit(have, want))
                };
                own.len() == wanted.len() && types.products(member).iter().all(row_fits)
            }
            (Some(Form::Map(_)), Form::Map(wanted)) => types
                .records(member)
                .iter()
                .all(|&record| self.record_fits(record, wanted)),
            (Some(Form::Arrow(_)), Form::Arrow(wanted)) => self.has_arrow(member, wanted),
            (Some(Form::AnyTuple), Form::Tuple(_)) if !member.is_dynamic() => false,
            _ => types.is_subtype(types.of_member(member), types.of_form(want)),
        }
    }

    /// Sub-BigFunction: applied to the wanted arguments, the function gives the wanted result.
    pub(super) fn has_arrow(self, member: Member<'a>, want: Arrow<'a>) -> bool {
        let arrows = member.arrows();
        if arrows
            .iter()
            .any(|arrow| arrow.params.len() != want.params.len())
        {
            return false;
        }
        let args: Vec<Given> = want
            .params
            .iter()
            .map(|&param| Given::value(self.solved(param)))
            .collect();
        if args.iter().any(|arg| self.types.is_empty(arg.ty)) {
            return true;
        }
        let first_id = self.scope.next_id();
        let result = self.repeatedly(|| self.apply(&arrows, !member.is_dynamic(), &args));
        let is_solving = self.types.flags(want.result).has(Flags::UNKNOWN);
        result.is_ok_and(|result| {
            self.limits_parameters(member, want)
                && match is_solving {
                    true => self.pass(self.closed(result, first_id), want.result),
                    false => self.fits(result, want.result),
                }
        })
    }

    /// The unknowns that a function is called with may not grow beyond what it takes.
    fn limits_parameters(self, member: Member<'a>, want: Arrow<'a>) -> bool {
        let is_open = |&param: &Ty| self.types.flags(param).has(Flags::UNKNOWN);
        let is_exact = self.is_fully_strict() && !member.is_dynamic();
        match member.arrows()[..] {
            [own] if is_exact && own.binds.is_empty() => want
                .params
                .iter()
                .zip(own.params)
                .all(|(param, &taken)| !is_open(param) || self.must_fit(*param, taken)),
            _ => true,
        }
    }

    pub fn is_dynamic(self, ty: Ty) -> bool {
        self.types
            .members(ty)
            .iter()
            .any(|member| member.is_dynamic())
    }

    fn record_fits(self, have: Record<'a>, want: Record<'a>) -> bool {
        let types = self.types;
        // With keys of unknown type, any field may be there.
        let may_have = |key: Ty| {
            have.domains
                .iter()
                .any(|&(keys, _)| self.is_dynamic(keys) && types.overlaps(keys, key))
        };
        let has_field = |field: &melix_types::Field| {
            let slot = types.slot(have, field.key);
            let is_there = !field.required
                || !slot.may_be_absent
                || have.field(field.key).is_none() && may_have(field.key);
            is_there && self.must_fit(slot.value, field.value)
        };
        if !want.fields.iter().all(has_field) {
            return false;
        } else if matches!(
            want.domains,
            [(Ty::TERM | Ty::DYNAMIC, Ty::TERM | Ty::DYNAMIC)]
        ) {
            return true;
        }
        let named = |record: Record<'a>| types.union(record.fields.iter().map(|field| field.key));
        let other_fields = have
            .fields
            .iter()
            .filter(|field| want.field(field.key).is_none())
            .map(|field| (field.key, field.value));
        let without_named = |(keys, values)| {
            (
                if self.is_dynamic(keys) {
                    keys
                } else {
                    types.minus(keys, named(want))
                },
                values,
            )
        };
        let mut others = other_fields.chain(
            types
                .disjoint_domains(have.domains)
                .into_iter()
                .map(without_named),
        );
        if let &[(key, value)] = want.domains
            && have.domains.is_empty()
        {
            let (keys, values): (Vec<Ty>, Vec<Ty>) =
                others.filter(|entry| entry.1 != Ty::NONE).unzip();
            if values.len() > MAX_FIELDS_ASKED_APART {
                return self.must_fit(types.union(keys), key)
                    & self.must_fit(types.union(values), value);
            }
            return keys.into_iter().zip(values).all(|(keys, values)| {
                types.is_empty(values) || self.entries_fit(keys, values, want.domains)
            });
        }
        others.all(|(keys, values)| {
            types.is_empty(keys)
                || types.is_empty(values)
                || self.entries_fit(keys, values, want.domains)
        })
    }

    fn entries_fit(self, keys: Ty, values: Ty, domains: &[(Ty, Ty)]) -> bool {
        let types = self.types;
        match domains {
            &[(key, value)] if self.must_fit(keys, key) & self.must_fit(values, value) => true,
            // Keys of unknown type may be just those that were asked for.
            _ if types.members(keys).iter().all(|key| {
                key.is_dynamic() && matches!(key.form(), None | Some(Form::AnyAtom))
            }) && self.is_dynamic(values) =>
            {
                true
            }
            [] | [_] => false,
            _ => {
                let mut reached = types
                    .disjoint_domains(domains)
                    .into_iter()
                    .filter(|&(key, _)| types.overlaps(keys, key));
                let holds = |(_, value): (Ty, Ty)| self.attempt(|| self.must_fit(values, value));
                self.must_fit(keys, types.union(domains.iter().map(|domain| domain.0)))
                    && if self.is_dynamic(keys) {
                        reached.any(holds)
                    } else {
                        reached.all(holds)
                    }
            }
        }
    }
}
