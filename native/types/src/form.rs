//! The type constructors.

use crate::Ty;
use std::cell::Cell;
use std::ops::BitOr;
use ustr::Ustr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form<'a> {
    Atom(Ustr),
    AnyAtom,
    /// Inclusive. The limits of `i128` stand for the infinities.
    Range(i128, i128),
    Float,
    Pid,
    Port,
    Reference,
    Nil,
    /// Bitstrings of `base + k * unit` bits.
    Bits {
        base: u64,
        unit: u64,
    },
    Tuple(&'a [Ty]),
    AnyTuple,
    /// A head and a tail.
    Cons(&'a [Ty]),
    Map(Record<'a>),
    Arrow(Arrow<'a>),
    AnyFun,
    Name(Name<'a>),
}

/// A map type. A key that no field and no domain covers is absent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Record<'a> {
    /// Sorted by key.
    pub fields: &'a [Field],
    /// Optional keys and their values. Of two that overlap, the first counts.
    pub domains: &'a [(Ty, Ty)],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    /// One atom or one integer.
    pub key: Ty,
    pub value: Ty,
    pub required: bool,
}

impl Field {
    pub fn required(key: Ty, value: Ty) -> Self {
        Field {
            key,
            value,
            required: true,
        }
    }

    pub fn optional(key: Ty, value: Ty) -> Self {
        Field {
            key,
            value,
            required: false,
        }
    }
}

/// One word for each field, since a struct has many.
impl std::hash::Hash for Field {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_u64(
            u64::from(self.key.0) << 33 | u64::from(self.value.0) << 1 | u64::from(self.required),
        );
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arrow<'a> {
    pub params: &'a [Ty],
    pub result: Ty,
    /// The heads of the names that this arrow binds. The algebra reads them as free.
    pub binds: &'a [u32],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name<'a> {
    /// Chosen by the theory.
    pub head: u32,
    pub args: &'a [Ty],
    pub flags: Flags,
}

/// Marks that spread from a name to each type that mentions it, so that a walk can skip the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flags(u8);

impl Flags {
    pub const NONE: Self = Self(0);
    /// A name that a substitution may replace.
    pub const VARIABLE: Self = Self(1);
    /// A variable that inference is solving.
    pub const UNKNOWN: Self = Self(2);
    /// A name that stands for a value.
    pub const PATH: Self = Self(4);
    /// A name that stands for the code of a function.
    pub const CODE: Self = Self(8);

    pub fn has(self, any_of: Self) -> bool {
        self.0 & any_of.0 != 0
    }
}

impl BitOr for Flags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// An interned form.
#[derive(Clone, Copy, Debug)]
pub struct Shape<'a>(pub(crate) &'a ShapeData<'a>);

#[derive(Debug)]
pub(crate) struct ShapeData<'a> {
    pub id: u32,
    pub form: Form<'a>,
    pub flags: Flags,
    /// Shapes whose tags differ, and are not zero, are disjoint.
    pub tag: u64,
    /// The type of this shape alone, once it has been asked for.
    pub ty: Cell<Option<Ty>>,
    /// Likewise the ids of its own two members, the static and the dynamic one.
    pub members: [Cell<Option<u32>>; 2],
    /// An earlier shape whose form has the same hash.
    pub collides_with: Option<Shape<'a>>,
}

impl<'a> Shape<'a> {
    pub fn form(self) -> &'a Form<'a> {
        &self.0.form
    }

    pub fn name(self) -> Option<Name<'a>> {
        match self.0.form {
            Form::Name(name) => Some(name),
            _ => None,
        }
    }
}

identified_by_id!(Shape);

impl<'a> Record<'a> {
    pub fn field(&self, key: Ty) -> Option<&'a Field> {
        self.fields
            .binary_search_by_key(&key, |field| field.key)
            .ok()
            .map(|index| &self.fields[index])
    }
}

impl Form<'_> {
    /// The one of `Ty::KINDS` that holds its values.
    pub fn kind(&self) -> Option<Ty> {
        Some(match self {
            Form::Atom(_) | Form::AnyAtom => Ty::ATOM,
            Form::Range(..) => Ty::INTEGER,
            Form::Float => Ty::FLOAT,
            Form::Pid => Ty::PID,
            Form::Port => Ty::PORT,
            Form::Reference => Ty::REFERENCE,
            Form::Nil => Ty::EMPTY_LIST,
            Form::Bits { .. } => Ty::BITSTRING,
            Form::Tuple(_) | Form::AnyTuple => Ty::TUPLE,
            Form::Cons(_) => Ty::CONS,
            Form::Map(_) => Ty::MAP,
            Form::Arrow(_) | Form::AnyFun => Ty::FUN,
            Form::Name(_) => return None,
        })
    }

    /// Calls `visit` on each type directly inside.
    pub fn each_child(&self, mut visit: impl FnMut(Ty)) {
        match self {
            Form::Tuple(types) | Form::Cons(types) | Form::Name(Name { args: types, .. }) => {
                types.iter().copied().for_each(visit)
            }
            Form::Map(record) => {
                record.fields.iter().for_each(|field| visit(field.value));
                record
                    .domains
                    .iter()
                    .flat_map(|&(key, value)| [key, value])
                    .for_each(visit);
            }
            Form::Arrow(arrow) => arrow
                .params
                .iter()
                .copied()
                .chain([arrow.result])
                .for_each(visit),
            _ => {}
        }
    }
}
