//! Erlang's external term format.
//!
//! Terms borrow their text from the input and keep their children in an [`Arena`], so they are
//! `Copy` and can be taken apart with slice patterns.
//!
//! ```
//! use melix_syntax::term::{Arena, Term, decode};
//!
//! let arena = Arena::new();
//! let term = decode(b"\x83\x68\x02\x77\x02ok\x61\x07", &arena).unwrap();
//! assert!(matches!(term, Term::Tuple([Term::Atom("ok"), Term::Integer(7)])));
//! ```

mod build;
mod envelope;
mod reader;

pub use bumpalo::Bump as Arena;
pub(crate) use envelope::{gunzip, payload};
pub use reader::Reader;

use crate::ReadError;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term<'a> {
    Atom(&'a str),
    /// Any integer that fits.
    Integer(i64),
    /// A larger one, saturated at the limits of `i128`.
    Big(&'a i128),
    Float(f64),
    Binary(&'a [u8]),
    Tuple(&'a [Term<'a>]),
    /// A proper list: `[]` and charlists too.
    List(&'a [Term<'a>]),
    /// The last element is the tail.
    ImproperList(&'a [Term<'a>]),
    Map(&'a [(Term<'a>, Term<'a>)]),
    /// A bitstring that is no binary, with its size in bits.
    Bits(u64),
    /// `&Module.name/arity`, as those three terms.
    Export(&'a [Term<'a>]),
    /// A pid, a port, a reference or a closure.
    Handle,
}

/// Decodes what `term_to_binary/2` wrote, compressed or not.
pub fn decode<'a>(bytes: &'a [u8], arena: &'a Arena) -> Result<Term<'a>, ReadError> {
    let payload = match payload(bytes)? {
        Cow::Borrowed(plain) => plain,
        Cow::Owned(inflated) => arena.alloc_slice_copy(&inflated),
    };
    Reader::new(payload).term(arena)
}

impl<'a> Term<'a> {
    pub fn as_atom(self) -> Option<&'a str> {
        match self {
            Self::Atom(name) => Some(name),
            _ => None,
        }
    }

    pub fn as_integer(self) -> Option<i128> {
        match self {
            Self::Integer(value) => Some(value.into()),
            Self::Big(value) => Some(*value),
            _ => None,
        }
    }

    pub fn as_u32(self) -> Option<u32> {
        self.as_integer()?.try_into().ok()
    }

    /// A binary that holds UTF-8.
    pub fn as_str(self) -> Option<&'a str> {
        match self {
            Self::Binary(bytes) => str::from_utf8(bytes).ok(),
            _ => None,
        }
    }

    /// A binary or a charlist, as file names are recorded in either form.
    pub fn to_text(self) -> Option<String> {
        match self {
            Self::Binary(bytes) => Some(String::from_utf8_lossy(bytes).into_owned()),
            Self::List(items) => items
                .iter()
                .map(|item| char::from_u32(item.as_u32()?))
                .collect(),
            _ => None,
        }
    }

    pub fn as_list(self) -> Option<&'a [Term<'a>]> {
        match self {
            Self::List(items) => Some(items),
            _ => None,
        }
    }

    pub fn as_tuple(self) -> Option<&'a [Term<'a>]> {
        match self {
            Self::Tuple(items) => Some(items),
            _ => None,
        }
    }

    /// The first value under the atom `key` in a keyword list or a map.
    pub fn get(self, key: &str) -> Option<Term<'a>> {
        match self {
            Self::List(items) => items.iter().find_map(|item| match item {
                Self::Tuple([Self::Atom(name), value]) if *name == key => Some(*value),
                _ => None,
            }),
            Self::Map(entries) => entries.iter().find_map(|entry| match entry {
                (Self::Atom(name), value) if *name == key => Some(*value),
                _ => None,
            }),
            _ => None,
        }
    }

    /// Whether a keyword list or a map has `key: true`.
    pub fn has_flag(self, key: &str) -> bool {
        matches!(self.get(key), Some(Self::Atom("true")))
    }
}
