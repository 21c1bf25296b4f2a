//! Random simple types, and edits that keep, widen, narrow or change them.

use crate::written::{atom, local};
use melix_syntax::ir::TypeExpr;
use proptest::prelude::*;
use proptest::sample::select;

/// A type over a few atoms and the given names.
pub fn simple(names: &[TypeExpr]) -> BoxedStrategy<TypeExpr> {
    let leaves = [&[atom("a"), atom("b"), local("atom", &[])], names, names].concat();
    select(leaves)
        .prop_recursive(2, 5, 2, |part| {
            let two = || proptest::collection::vec(part.clone(), 2);
            prop_oneof![
                4 => two().prop_map(TypeExpr::Union),
                3 => two().prop_map(TypeExpr::Tuple),
                1 => two().prop_map(TypeExpr::Intersection),
                1 => part.clone().prop_map(|inner| TypeExpr::Not(inner.into())),
            ]
        })
        .boxed()
}

#[derive(Clone, Debug)]
pub enum Edit {
    Keep,
    /// The same set, as the parts inside and outside of another.
    Split(TypeExpr),
    Widen(TypeExpr),
    Narrow(TypeExpr),
    Replace(TypeExpr),
}

pub fn edit(names: &[TypeExpr]) -> BoxedStrategy<Edit> {
    prop_oneof![
        3 => Just(Edit::Keep),
        3 => simple(names).prop_map(Edit::Split),
        2 => simple(names).prop_map(Edit::Widen),
        2 => simple(names).prop_map(Edit::Narrow),
        1 => simple(names).prop_map(Edit::Replace),
    ]
    .boxed()
}

impl Edit {
    pub fn apply(&self, ty: &TypeExpr) -> TypeExpr {
        let within = |other: TypeExpr| TypeExpr::Intersection(vec![ty.clone(), other]);
        match self.clone() {
            Edit::Keep => ty.clone(),
            Edit::Split(other) => TypeExpr::Union(vec![
                within(TypeExpr::Not(other.clone().into())),
                within(other),
            ]),
            Edit::Widen(other) => TypeExpr::Union(vec![other, ty.clone()]),
            Edit::Narrow(other) => within(other),
            Edit::Replace(other) => other,
        }
    }
}

/// Replaces a bare name.
pub fn substituted(ty: &TypeExpr, name: &str, value: &TypeExpr) -> TypeExpr {
    let all = |parts: &[TypeExpr]| {
        parts
            .iter()
            .map(|part| substituted(part, name, value))
            .collect()
    };
    match ty {
        TypeExpr::Bare(bare) if *bare == name => value.clone(),
        TypeExpr::Tuple(parts) => TypeExpr::Tuple(all(parts)),
        TypeExpr::Union(parts) => TypeExpr::Union(all(parts)),
        TypeExpr::Intersection(parts) => TypeExpr::Intersection(all(parts)),
        TypeExpr::Not(inner) => TypeExpr::Not(substituted(inner, name, value).into()),
        TypeExpr::Local {
            name: applied,
            args,
        } => TypeExpr::Local {
            name: *applied,
            args: all(args),
        },
        other => other.clone(),
    }
}
