//! Types outside any store, so that they can pass between threads and into the cache.

use crate::provenance::Step;
use melix_modules::{Head, Scope};
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Portable {
    #[default]
    Dynamic,
    Term,
    /// All values of a kind, by its position in `Ty::KINDS`.
    Kind(u8),
    Atom(Atom),
    Range(Box<(i128, i128)>),
    Bits {
        base: u64,
        unit: u64,
    },
    Tuple(Vec<Portable>),
    Cons(Box<[Portable; 2]>),
    /// Any number of cells with the first, and then the second.
    Chain(Box<[Portable; 2]>),
    Map(Box<PortableMap>),
    /// Any map with a string key.
    StringKeyed,
    /// The parameters, and then the result.
    Arrow(Vec<Portable>),
    Union(Vec<Portable>),
    Both(Box<[Portable; 2]>),
    Without(Box<[Portable; 2]>),
    /// A declared type, which the reader looks up for itself.
    Named(Box<(Atom, Key, Vec<Portable>)>),
    Enumerable(Box<Portable>),
    Phantom(Box<Portable>),
    Hole(Hole),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct PortableMap {
    /// Each key with its value, and whether it is required.
    pub fields: Vec<(Portable, Portable, bool)>,
    pub domains: Vec<(Portable, Portable)>,
}

/// In a result, what is taken from an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Hole {
    pub index: u8,
    pub step: Step,
}

/// In a store a hole is a type variable, with an id that no other has.
const FIRST_ID: u32 = u32::MAX - 1023;

impl Hole {
    pub fn ty(self, scope: Scope<'_, '_>) -> Ty {
        let (kind, name) = match self.step {
            Step::Itself => (
                0,
                format!("arg{}", u32::from(self.index) + 1).as_str().into(),
            ),
            Step::Field(name) => (1, name),
            Step::Result => (
                2,
                format!("result{}", u32::from(self.index) + 1)
                    .as_str()
                    .into(),
            ),
        };
        scope.name(
            Head::Variable {
                id: FIRST_ID + u32::from(self.index) * 4 + kind,
                name,
            },
            &[],
        )
    }

    pub fn of(head: Head) -> Option<Hole> {
        let Head::Variable { id, name } = head else {
            return None;
        };
        let offset = id.checked_sub(FIRST_ID)?;
        let step = *[Step::Itself, Step::Field(name), Step::Result].get(offset as usize % 4)?;
        Some(Hole {
            index: (offset / 4) as u8,
            step,
        })
    }
}
