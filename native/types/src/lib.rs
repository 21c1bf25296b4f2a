//! The set-theoretic algebra. It knows no Elixir syntax and no modules.
//!
//! - A **type** ([`Ty`]) is a set of values: a union of members, or a lazy node that unfolds to one.
//! - A **member** ([`Member`]) is an intersection of shapes and of their complements.
//! - A **shape** ([`Shape`]) is one constructor applied to types: a range, a tuple, an arrow.
//! - A **name** ([`Name`]) is a shape whose meaning the [`Theory`] gives: a variable, an opaque type.
//! - A member may be flagged **dynamic**: an unknown part of it. Emptiness ignores the flag.
//!
//! Subtyping is emptiness of a difference, decided coinductively (Frisch, Castagna and Benzaken).

#![allow(
    clippy::mutable_key_type,
    reason = "interned values hash by their number, whatever they cache"
)]

/// Interned values compare and hash by their number.
macro_rules! identified_by_id {
    ($handle:ident) => {
        impl PartialEq for $handle<'_> {
            fn eq(&self, other: &Self) -> bool {
                self.0.id == other.0.id
            }
        }

        impl Eq for $handle<'_> {}

        impl std::hash::Hash for $handle<'_> {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                state.write_u32(self.0.id);
            }
        }
    };
}

mod boolean;
mod budget;
mod build;
mod columns;
mod emptiness;
mod example;
mod form;
mod kinds;
mod member;
mod rewrite;
mod shallow;
mod sieve;
mod store;

pub use budget::Exhausted;
pub use example::Example;
pub use form::{Arrow, Field, Flags, Form, Name, Record, Shape};
pub use kinds::bits::gcd;
pub use kinds::products::Slot;
pub use member::Member;
pub use rewrite::Rewrite;
pub use sieve::Sieve;
pub use store::{Node, Sealing, Theory, Ty, Types};

pub use bumpalo::Bump as Arena;
