//! What the name of an absent module says: whether it is a typo, or may be an optional dependency's.

use crate::Scope;
use melix_syntax::ir::Atom;

/// An application names their modules by the last segment, as in `Conn.t()`.
const FRAMEWORKS: [&str; 4] = [
    "Elixir.Plug",
    "Elixir.Ecto",
    "Elixir.Phoenix",
    "Elixir.Phoenix.LiveView",
];

/// The modules of Elixir whose types specs name most, of those with a name too long to be a typo by chance.
const OFTEN_NAMED: [&str; 9] = [
    "Elixir.DateTime",
    "Elixir.Enumerable",
    "Elixir.Exception",
    "Elixir.GenServer",
    "Elixir.Keyword",
    "Elixir.MapSet",
    "Elixir.NaiveDateTime",
    "Elixir.String",
    "Elixir.Supervisor",
];

/// The module of Elixir that an absent one's name is one letter from.
pub fn misspelt_as(absent: Atom) -> Option<Atom> {
    OFTEN_NAMED
        .into_iter()
        .find(|known| strsim::damerau_levenshtein(known, &absent) == 1)
        .map(Atom::from)
}

fn root(module: &str) -> &str {
    module.split('.').nth(1).unwrap_or(module)
}

impl Scope<'_, '_> {
    /// Whether no dependency could bring the module: it is misspelt, it lacks an `alias`, or its name starts as
    /// `writer`'s does, as `Shop.User` for `ShopWeb.Page`.
    pub fn is_misnamed(self, absent: Atom, writer: Atom) -> bool {
        let [root, own_root] = [root(&absent), root(&writer)];
        // A plugin is named after the library that it extends, and so are that library's other plugins.
        let is_shared = || {
            let library = Atom::from(&format!("Elixir.{root}"));
            self.interface(library).is_some() && self.is_dependency(library)
        };
        (root.starts_with(own_root) || own_root.starts_with(root)) && !is_shared()
            || misspelt_as(absent).is_some()
            || self.meant_by(absent, writer).is_some()
    }

    /// The module that the name would mean with an `alias`. It looks where Elixir projects keep their
    /// modules: beside `writer` or its parents, and in the context of that name, as `Shop.Orders.Order`
    /// for `Order`. Then it looks in the frameworks.
    pub fn meant_by(self, absent: Atom, writer: Atom) -> Option<Atom> {
        let name = absent.as_str().strip_prefix("Elixir.")?;
        let writer = writer.as_str();
        let ends = writer.match_indices('.').skip(1).map(|(end, _)| end);
        let parents = ends.chain([writer.len()]).map(|end| &writer[..end]);
        // The web layer names the modules of the application that it serves.
        let served = parents
            .clone()
            .take(1)
            .filter_map(|web| web.strip_suffix("Web"));
        parents
            .chain(served)
            .chain(FRAMEWORKS)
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
