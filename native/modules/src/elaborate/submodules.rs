//! In a behaviour, `Sub.t()` is a type of the implementation's own submodule.

use super::Elaborator;
use melix_syntax::ir::{Atom, Key, TypeKind};
use melix_types::Ty;

impl Elaborator<'_, '_> {
    /// The submodule that a path means. A module of that name comes first, if it defines the type.
    pub(super) fn own_submodule(&self, module: Atom, key: Key) -> Option<Ty> {
        let (scope, writer) = (self.scope, self.writer);
        writer.submodules.first()?;
        let below = match scope.interface(module) {
            None => module
                .strip_prefix(&format!("{}.", writer.module))
                .or(module.strip_prefix("Elixir."))?,
            Some(other)
                if scope.type_decl(other, key)?.kind == TypeKind::Abstract
                    && module != writer.module =>
            {
                module.rsplit('.').next()?
            }
            Some(_) => return None,
        };
        let mut segments = below.split('.').map(Atom::from);
        let name = segments
            .next()
            .filter(|&name| writer.submodules.iter().any(|sub| sub.name == name))?;
        let first = match scope.types.as_atom(self.view) == Some(writer.module) {
            true => scope.submodule_type(writer, self.view, name)?,
            false => scope.submodule(self.view, name)?,
        };
        segments.try_fold(first, |parent, name| scope.submodule(parent, name))
    }
}
