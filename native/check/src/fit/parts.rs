//! Reading the parts of a value's type.

use super::fitter::Fitter;
use melix_modules::Head;
use melix_syntax::ir::Atom;
use melix_types::{Form, Member, Shape, Slot, Ty};

impl<'a> Fitter<'_, 'a> {
    pub fn struct_name(self, member: Member<'a>) -> Option<Atom> {
        let named = |shape: &Shape<'a>| match shape.form() {
            Form::Map(record) => self.types.as_atom(
                record
                    .field(Ty::STRUCT_KEY)
                    .filter(|field| field.required)?
                    .value,
            ),
            _ => None,
        };
        member.shapes().iter().find_map(named)
    }

    /// Whether all of `want` is enumerable.
    pub fn asks_for_elements(self, want: Ty) -> bool {
        let members = self.types.members(want);
        !members.is_empty()
            && members
                .iter()
                .all(|&member| self.scope.arguments_of(member, Head::Elements).is_some())
    }

    /// A test for a function tells no more than this.
    pub fn tells_only_arity(self, member: Member<'a>, arity: usize) -> bool {
        member
            .shapes()
            .iter()
            .all(|shape| self.types.of_form(*shape.form()) == self.types.fun_of_arity(arity))
    }

    /// What is read from such a value is `dynamic()`.
    pub fn has_unknown_parts(self, member: Member<'a>) -> bool {
        member.is_dynamic() || self.scope.opaque_in(member).is_some()
    }

    /// What the maps in `ty` may hold under a key of type `key`.
    pub fn lookup(self, ty: Ty, key: Ty) -> Slot {
        let types = self.types;
        let (label, mut values, mut may_be_absent) = (types.label(key), Vec::new(), false);
        for &member in types.members(ty) {
            match member.form() {
                Some(Form::Map(_)) => {
                    for &record in types.records(member) {
                        let any = || Slot {
                            value: types.values_under(record, key),
                            may_be_absent: true,
                        };
                        let slot = label.map_or_else(any, |label| types.slot(record, label));
                        values.push(label.map_or(slot.value, |label| {
                            self.scope.with_schema_type(record, label, slot.value)
                        }));
                        may_be_absent |= slot.may_be_absent;
                    }
                }
                None => {
                    values.push(types.dynamic_if(self.has_unknown_parts(member), Ty::TERM));
                    may_be_absent = true;
                }
                Some(_) => {}
            }
        }
        Slot {
            value: types.union(values),
            may_be_absent,
        }
    }
}
