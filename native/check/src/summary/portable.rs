//! Types outside any store, so that they can pass between threads and into the cache.

use crate::place::{Place, Places, Step};
use melix_modules::{Head, Scope};
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;
use serde::{Deserialize, Serialize};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher};
use std::sync::Arc;

/// The same large type stands in many places of a signature, and in many signatures. So types share
/// their parts, and compare by a digest.
#[derive(Clone, Debug)]
pub(crate) struct Portable(Arc<Made>);

#[derive(Debug)]
struct Made {
    digest: u64,
    constructor: Constructor,
    parts: Vec<Portable>,
}

/// Each says what its parts are, if it has any.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Constructor {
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
    /// The elements.
    Tuple,
    /// The head and the tail.
    Cons,
    /// Any number of cells with the first, and then the second.
    Chain,
    /// Keys and values in turn: those of the fields, which are `required` or not, and then of the domains.
    Map {
        required: Vec<bool>,
    },
    /// Any map with a string key.
    StringKeyed,
    /// The parameters, and then the result.
    Arrow,
    Union,
    Both,
    /// The first without the second.
    Without,
    /// A declared type, which the reader looks up for itself: its arguments.
    Named(Atom, Key),
    /// The elements.
    Enumerable,
    Implements(Atom),
    /// The mark.
    Phantom,
    Hole(Hole),
}

impl Constructor {
    pub fn of(self, parts: impl IntoIterator<Item = Portable>) -> Portable {
        let parts = Vec::from_iter(parts);
        let digest = BuildHasherDefault::<DefaultHasher>::new().hash_one((&self, &parts));
        Portable(Arc::new(Made {
            digest,
            constructor: self,
            parts,
        }))
    }

    pub fn alone(self) -> Portable {
        self.of([])
    }
}

impl Portable {
    pub fn digest(&self) -> u64 {
        self.0.digest
    }

    pub fn constructor(&self) -> &Constructor {
        &self.0.constructor
    }

    pub fn parts(&self) -> &[Portable] {
        &self.0.parts
    }
}

impl Default for Portable {
    fn default() -> Self {
        Constructor::Dynamic.alone()
    }
}

impl PartialEq for Portable {
    fn eq(&self, other: &Self) -> bool {
        self.digest() == other.digest()
    }
}

impl Eq for Portable {}

impl Hash for Portable {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.digest());
    }
}

/// In a result, what is taken from an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Hole {
    pub index: u8,
    /// To one of its fields, or to its result.
    pub step: Option<Step>,
}

/// In a store a hole is a type variable, with an id that no other has.
const FIRST_ID: u32 = u32::MAX - 1023;

impl Hole {
    pub fn at(places: &Places, place: Place) -> Option<Hole> {
        let (index, path) = places.in_argument(place)?;
        let mut steps = path.steps();
        match (steps.next(), steps.next()) {
            (step @ (None | Some(Step::Field(_) | Step::Result)), None) => Some(Hole {
                index: index as u8,
                step,
            }),
            _ => None,
        }
    }

    pub fn ty(self, scope: Scope<'_, '_>) -> Ty {
        let numbered = |word| Atom::from(&format!("{word}{}", u32::from(self.index) + 1));
        let (kind, name) = match self.step {
            None => (0, numbered("arg")),
            Some(Step::Field(name)) => (1, name),
            Some(_) => (2, numbered("result")),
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
        let step = *[None, Some(Step::Field(name)), Some(Step::Result)].get(offset as usize % 4)?;
        Some(Hole {
            index: (offset / 4) as u8,
            step,
        })
    }
}
