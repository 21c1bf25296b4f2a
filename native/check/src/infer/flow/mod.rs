//! Patterns, guards and conditions: how they narrow types, and which branches they reach.

mod around;
mod bind;
mod branches;
mod clauses;
mod conditions;
mod coverage;
mod dead;
mod equality;
mod fall_through;
mod guards;
mod inherit;
mod operands;
mod path;
mod pattern_types;
mod predicates;
mod proper_lists;
mod string_keys;
mod structs;
mod tests;
mod unused;
mod uses;
mod wholes;

pub(crate) use branches::Branches;
pub(crate) use clauses::Matcher;
pub(crate) use dead::Position;
pub(crate) use fall_through::Conditions;
pub(crate) use inherit::Subject;
pub(crate) use path::kind_of_clause;
pub(crate) use tests::type_tested_by;
