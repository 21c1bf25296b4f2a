//! What enumerating a value yields.

use super::fitter::Fitter;
use melix_modules::Head;
use melix_types::{Form, Member, Ty};

impl<'a> Fitter<'_, 'a> {
    /// `None` for a value that `Enumerable` is not implemented for.
    pub fn member_elements(self, member: Member<'a>) -> Option<Ty> {
        let (scope, types) = (self.scope, self.types);
        let named = scope
            .names(member)
            .find_map(|(head, args)| match (head, args) {
                (Head::Elements, &[elements]) => Some(elements),
                (Head::Opaque { module, .. }, &[elements]) if module == "Elixir.MapSet" => {
                    Some(elements)
                }
                (Head::Opaque { .. }, _) if self.hides_elements(member) => Some(Ty::TERM),
                (Head::Opaque { .. } | Head::Abstract(_), _) => Some(Ty::DYNAMIC),
                _ => None,
            });
        let implemented = |kind: &str| {
            scope
                .interface(format!("Elixir.Enumerable.{kind}").as_str().into())
                .map(|_| Ty::DYNAMIC)
        };
        named.or_else(|| match member.form() {
            None => member.is_dynamic().then_some(Ty::DYNAMIC),
            Some(Form::Nil) => Some(Ty::NONE),
            Some(Form::Cons(_)) => {
                let (elements, ends) = types.elements_and_ends(types.of_member(member));
                (member.is_dynamic()
                    || !self.mode.needs_every_value()
                    || self.must_fit(ends, Ty::EMPTY_LIST))
                .then_some(elements)
            }
            Some(Form::Map(_)) => Some(
                types.union(
                    types
                        .records(member)
                        .iter()
                        .map(|&record| self.entries(record)),
                ),
            ),
            Some(Form::Arrow(arrow)) => (arrow.params.len() == 2).then_some(Ty::DYNAMIC),
            Some(Form::AnyFun) => member.is_dynamic().then_some(Ty::DYNAMIC),
            Some(Form::Atom(_) | Form::AnyAtom) => implemented("Atom"),
            Some(Form::Range(..)) => implemented("Integer"),
            Some(Form::Float) => implemented("Float"),
            Some(Form::Bits { .. }) => implemented("BitString"),
            Some(Form::Tuple(_) | Form::AnyTuple) => implemented("Tuple"),
            Some(_) => implemented("PID"),
        })
    }

    /// A struct may choose to be enumerable, but an opaque list's elements are a part of its definition.
    fn hides_elements(self, opaque: Member<'a>) -> bool {
        let is_struct = |&member: &Member<'a>| self.struct_name(member).is_some();
        let definition = self
            .scope
            .revealed(opaque)
            .filter(|_| self.is_fully_strict() && !opaque.is_dynamic());
        definition
            .is_some_and(|ty| !self.is_dynamic(ty) && !self.types.members(ty).iter().any(is_struct))
    }

    fn entries(self, record: melix_types::Record<'a>) -> Ty {
        let types = self.types;
        match record
            .field(Ty::STRUCT_KEY)
            .filter(|field| field.required)
            .map(|field| types.as_atom(field.value))
        {
            // The bounds are often known to be natural, which a range's type does not say.
            Some(Some(name)) if name == "Elixir.Range" => self.computed(types.dynamic(Ty::INTEGER)),
            Some(_) => Ty::DYNAMIC,
            // A map of unknown keys may be any struct.
            None if record
                .domains
                .iter()
                .any(|&(key, value)| key == Ty::DYNAMIC && value == Ty::DYNAMIC) =>
            {
                Ty::DYNAMIC
            }
            None => {
                let entries = record
                    .fields
                    .iter()
                    .map(|field| (field.key, field.value))
                    .chain(record.domains.iter().copied());
                types.union(entries.map(|(key, value)| types.tuple(&[key, value])))
            }
        }
    }

    /// The elements of the members that are enumerable.
    pub fn elements(self, ty: Ty) -> Ty {
        let members = self.types.members(self.types.pruned(self.exposed(ty)));
        self.types.union(
            members
                .iter()
                .filter_map(|&member| self.member_elements(member)),
        )
    }
}
