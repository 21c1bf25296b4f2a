//! The first argument of a function in a `defimpl` is of the type that it is `for`.

use super::state::Inference;
use crate::infer::places::Certainty;
use melix_modules::Signature;
use melix_syntax::ir::{Atom, Function, TypeKind};
use melix_types::Ty;

impl<'a> Inference<'_, 'a> {
    /// `None` unless the function implements a protocol's function, and has no spec of its own.
    pub fn receiver(&self, function: &'a Function, signature: Signature<'a>) -> Option<Ty> {
        let (types, own) = (self.types, self.scope.own().module);
        self.scope
            .interface(signature.module)
            .filter(|protocol| signature.is_callback && protocol.is_protocol)?;
        let target = own
            .strip_prefix(signature.module.as_str())?
            .strip_prefix('.')?;
        let ty = match target {
            "Atom" => Ty::ATOM,
            // Most implementations are for strings alone.
            "BitString" => types.or(Ty::BINARY, types.dynamic(Ty::BITSTRING)),
            "Float" => Ty::FLOAT,
            "Function" => types.dynamic(Ty::FUN),
            "Integer" => Ty::INTEGER,
            "List" => types.or(Ty::EMPTY_LIST, types.cons(Ty::DYNAMIC, Ty::DYNAMIC)),
            "Map" => types.map([], &[(Ty::DYNAMIC, Ty::DYNAMIC)]),
            "PID" => Ty::PID,
            "Port" => Ty::PORT,
            "Reference" => Ty::REFERENCE,
            "Tuple" => types.dynamic(Ty::TUPLE),
            _ => self.declared_struct(format!("Elixir.{target}").as_str().into())?,
        };
        let ty = types.dynamic_if(!self.mode_of(&function.clauses).needs_every_value(), ty);
        // A clause for something else is there for the module's own calls.
        let mut firsts = function
            .clauses
            .iter()
            .filter_map(|clause| clause.clause.head.patterns.first());
        let takes_others = firsts
            .any(|first| !types.overlaps(ty, self.pattern_type(first, &[], Certainty::Possibly)));
        Some(if takes_others {
            types.or(ty, Ty::DYNAMIC)
        } else {
            ty
        })
    }

    /// In strict code the struct's `t()`. Where that is opaque, or there is none, its fields are unknown.
    fn declared_struct(&self, name: Atom) -> Option<Ty> {
        let (types, scope) = (self.types, self.scope);
        scope.struct_fields(name)?;
        let bare = scope.struct_type(name, &[], Ty::DYNAMIC);
        let declared = scope
            .types_named(scope.interface(name)?, "t".into())
            .next()
            .filter(|_| self.mode.needs_every_value());
        Some(match declared {
            Some(t) if t.kind == TypeKind::Opaque => types.dynamic(bare),
            Some(t) => scope
                .member_type(
                    types.atom(name),
                    t.key.name,
                    &vec![Ty::DYNAMIC; t.vars.len()],
                )
                .filter(|&ty| ty != Ty::NONE && types.is_subtype(ty, bare))
                .unwrap_or(types.dynamic(bare)),
            None => bare,
        })
    }
}
