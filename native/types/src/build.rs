//! Constructors. None of them unfolds its arguments.

use crate::form::{Arrow, Field, Flags, Form, Name, Record, Shape};
use crate::{Node, Ty, Types};
use smallvec::SmallVec;
use ustr::Ustr;

impl<'a> Types<'a> {
    pub fn of_form(&self, form: Form<'a>) -> Ty {
        self.of_shape(self.shape(form))
    }

    fn of_shape(&self, shape: Shape<'a>) -> Ty {
        let ty = shape.0.ty.get().unwrap_or_else(|| {
            self.of_member(match shape.name() {
                Some(_) => self.member(false, &[], &[shape], &[]),
                None => self.member(false, &[shape], &[], &[]),
            })
        });
        shape.0.ty.set(Some(ty));
        ty
    }

    pub fn atom(&self, atom: Ustr) -> Ty {
        self.of_form(Form::Atom(atom))
    }

    pub fn range(&self, low: i128, high: i128) -> Ty {
        if low > high {
            Ty::NONE
        } else {
            self.of_form(Form::Range(low, high))
        }
    }

    pub fn bits(&self, base: u64, unit: u64) -> Ty {
        self.of_form(Form::Bits { base, unit })
    }

    pub fn tuple(&self, elements: &[Ty]) -> Ty {
        if elements.contains(&Ty::NONE) {
            return Ty::NONE;
        }
        self.of_shape(self.shape_like(Form::Tuple(elements), || Form::Tuple(self.slice(elements))))
    }

    pub fn cons(&self, head: Ty, tail: Ty) -> Ty {
        if head == Ty::NONE || tail == Ty::NONE {
            Ty::NONE
        } else {
            let cell = [head, tail];
            self.of_shape(self.shape_like(Form::Cons(&cell), || Form::Cons(self.slice(&cell))))
        }
    }

    /// Any number of cons cells holding `element`, and then `end`.
    pub fn chain(&self, element: Ty, end: Ty) -> Ty {
        if element == Ty::NONE {
            end
        } else {
            self.intern(Node::Chain { element, end })
        }
    }

    pub fn list(&self, element: Ty) -> Ty {
        self.chain(element, Ty::EMPTY_LIST)
    }

    pub fn nonempty_list(&self, element: Ty) -> Ty {
        self.cons(element, self.list(element))
    }

    /// Of two fields with one key, the first counts.
    pub fn record(
        &self,
        fields: impl IntoIterator<Item = Field>,
        domains: &[(Ty, Ty)],
    ) -> Record<'a> {
        self.stored(Record {
            fields: &self.sorted(fields),
            domains,
        })
    }

    fn sorted(&self, fields: impl IntoIterator<Item = Field>) -> SmallVec<[Field; 8]> {
        let mut fields = SmallVec::<[Field; 8]>::from_iter(fields);
        self.spend(fields.len() / 8);
        fields.sort_by_key(|field| field.key);
        fields.dedup_by_key(|field| field.key);
        fields
    }

    fn stored(&self, record: Record<'_>) -> Record<'a> {
        Record {
            fields: self.slice(record.fields),
            domains: self.slice(record.domains),
        }
    }

    pub fn map(&self, fields: impl IntoIterator<Item = Field>, domains: &[(Ty, Ty)]) -> Ty {
        let fields = &self.sorted(fields);
        let record = Record { fields, domains };
        self.of_shape(self.shape_like(Form::Map(record), || Form::Map(self.stored(record))))
    }

    /// A map whose keys and values are not known.
    pub fn dynamic_map(&self) -> Ty {
        self.map([], &[(Ty::DYNAMIC, Ty::DYNAMIC)])
    }

    /// `record` with other contents for a key that it names; `None` if it does not.
    pub fn with_field(&self, record: Record<'a>, field: Field) -> Option<Ty> {
        let position = record
            .fields
            .binary_search_by_key(&field.key, |known| known.key)
            .ok()?;
        self.spend(record.fields.len() / 8);
        let fields = self.arena.alloc_slice_copy(record.fields);
        fields[position] = field;
        Some(self.of_form(Form::Map(Record { fields, ..record })))
    }

    /// The maps that have at least these keys.
    pub fn open_map(&self, fields: impl IntoIterator<Item = (Ty, Ty)>) -> Ty {
        self.map(
            fields
                .into_iter()
                .map(|(key, value)| Field::required(key, value)),
            &[(Ty::TERM, Ty::TERM)],
        )
    }

    pub fn arrow(&self, params: &[Ty], result: Ty) -> Ty {
        self.of_form(Form::Arrow(Arrow {
            params: self.slice(params),
            result,
            binds: &[],
        }))
    }

    /// All functions of this arity.
    pub fn fun_of_arity(&self, arity: usize) -> Ty {
        self.arrow(&vec![Ty::NONE; arity], Ty::TERM)
    }

    pub fn name(&self, head: u32, args: &[Ty], flags: Flags) -> Ty {
        self.of_form(Form::Name(Name {
            head,
            args: self.slice(args),
            flags,
        }))
    }

    pub fn alias(&self, head: u32, args: &[Ty]) -> Ty {
        self.intern(Node::Alias {
            head,
            args: self.slice(args),
        })
    }

    /// A union that may mention the alias being defined.
    pub fn lazy_union(&self, types: &[Ty]) -> Ty {
        self.intern(Node::Union(self.slice(types)))
    }

    pub fn lazy_intersection(&self, types: &[Ty]) -> Ty {
        self.intern(Node::Intersection(self.slice(types)))
    }

    /// The type as a field's key, if it is one atom or one integer.
    pub fn label(&self, ty: Ty) -> Option<Ty> {
        match self.members(ty) {
            [only] => self.member_label(*only),
            _ => None,
        }
    }

    pub fn member_label(&self, member: crate::Member<'a>) -> Option<Ty> {
        match *member.form()? {
            Form::Atom(_) => Some(self.of_shape(member.shapes()[0])),
            Form::Range(low, high) if low == high => Some(self.of_shape(member.shapes()[0])),
            _ => None,
        }
    }

    pub fn as_atom(&self, ty: Ty) -> Option<Ustr> {
        match self.members(ty) {
            [only] => only.atom(),
            _ => None,
        }
    }

    /// Whether the type is this one atom.
    pub fn is_atom(&self, ty: Ty, text: &str) -> bool {
        self.as_atom(ty).is_some_and(|atom| atom == text)
    }

    pub fn atom_member(&self, atom: Ustr) -> crate::Member<'a> {
        self.members(self.atom(atom))[0]
    }

    pub fn as_integer(&self, ty: Ty) -> Option<i128> {
        match self.members(self.label(ty)?)[0].form() {
            Some(&Form::Range(value, _)) => Some(value),
            _ => None,
        }
    }
}

impl Types<'_> {
    /// The maps that have at least one string key.
    pub fn map_with_string_key(&self) -> Ty {
        let others = self.union(
            Ty::KINDS
                .into_iter()
                .filter(|&kind| !self.overlaps(kind, Ty::BINARY)),
        );
        self.minus(Ty::MAP, self.map([], &[(others, Ty::TERM)]))
    }
}
