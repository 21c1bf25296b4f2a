//! The module that an absent one's name would mean with an `alias`.

use crate::Scope;
use melix_syntax::ir::Atom;

impl Scope<'_, '_> {
    /// Looks where Elixir projects keep their modules: beside `writer` or its parents, and in the
    /// context of that name, as `Shop.Orders.Order` for `Order`.
    pub fn meant_by(self, absent: Atom, writer: Atom) -> Option<Atom> {
        let name = absent.as_str().strip_prefix("Elixir.")?;
        let writer = writer.as_str();
        let ends = writer.match_indices('.').skip(1).map(|(end, _)| end);
        let parents = ends.chain([writer.len()]).map(|end| &writer[..end]);
        parents
            .flat_map(|parent| {
                [
                    format!("{parent}.{name}"),
                    format!("{parent}.{name}s.{name}"),
                ]
            })
            .map(|candidate| Atom::from(&candidate))
            // An adapter is often named after the optional dependency that it wraps.
            .find(|&candidate| candidate != writer && self.interface(candidate).is_some())
    }
}
