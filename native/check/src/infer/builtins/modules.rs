//! Functions that speak of modules.

use crate::call::Call;
use crate::infer::state::Inference;
use crate::provenance::Outcome;
use crate::value::Value;
use melix_modules::{Head, is_alias};
use melix_syntax::ir::Key;
use melix_types::{Member, Ty};

impl<'a> Inference<'_, 'a> {
    /// Code that asks whether a known module has a function is ready for either answer.
    pub(super) fn admit_function(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let types = self.types;
        let (module, name) = (
            types.as_atom(call.value(0)?.ty)?,
            types.as_atom(call.value(1)?.ty)?,
        );
        let arity = usize::try_from(types.as_integer(call.value(2)?.ty)?).ok()?;
        self.frame.admitted.push((module, Key::new(name, arity)));
        Some(Ty::BOOLEAN)
    }

    /// `Application.get_env(app, key, Default)` may be any module, and is meant to be that one too.
    pub(super) fn configured_module(
        &mut self,
        call: Call<'_, 'a>,
        declared: impl FnOnce(&mut Self) -> Value<'a>,
    ) -> Option<Value<'a>> {
        let default = self
            .types
            .as_atom(call.value(2)?.ty)
            .filter(|&atom| is_alias(atom) && !self.scope.is_lowering_severity())?;
        let outcome = Outcome::new(self.types.atom(default), self.origin()?);
        Some(Value {
            outcomes: self.types.slice(&[outcome]),
            ..declared(self)
        })
    }

    /// `Module.concat(m, Sub)`
    pub(super) fn submodule(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let (types, scope, owner) = (self.types, self.scope, call.value(0)?.ty);
        let name = types
            .as_atom(call.value(1)?.ty)?
            .as_str()
            .strip_prefix("Elixir.")?;
        let is_module = |&member: &Member<'a>| match member.atom() {
            Some(atom) => is_alias(atom),
            None => scope.has_name(member, Head::describes_module),
        };
        types
            .members(owner)
            .iter()
            .all(is_module)
            .then(|| scope.submodule(owner, name.into()))?
    }
}
