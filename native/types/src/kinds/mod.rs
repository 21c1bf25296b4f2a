//! What each kind of value needs beyond the Boolean structure.

pub(crate) mod arrows;
pub(crate) mod bits;
pub(crate) mod lists;
pub(crate) mod maps;
pub(crate) mod products;
pub(crate) mod ranges;
