//! Types as they were written. They hold no positions, so moving code changes no hash.

use super::Atom;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeExpr {
    Atom(Atom),
    /// Inclusive; one integer is a range too. Bounds saturate at the limits of `i128`.
    Range(i128, i128),
    /// `<<_::base, _::_*unit>>`
    Bits {
        base: u64,
        unit: u64,
    },
    /// `[]`
    Nil,
    Tuple(Vec<TypeExpr>),
    /// `open` is Melix's `%{..., k: t}`.
    Map {
        fields: Vec<MapField>,
        open: bool,
    },
    /// `%Module{field: t}` with the written fields only. Compiled typespecs have a `Map` instead.
    Struct {
        module: Atom,
        fields: Vec<(Atom, TypeExpr)>,
    },
    /// `params` is `None` in `(... -> t)`.
    Fun {
        params: Option<Vec<TypeExpr>>,
        result: Box<TypeExpr>,
    },
    Union(Vec<TypeExpr>),
    Intersection(Vec<TypeExpr>),
    Not(Box<TypeExpr>),
    /// A name without parentheses: a type variable, a named argument, or else a type of arity 0.
    Bare(Atom),
    /// A type of this module or else a built-in one: `t(a)`, `integer()`, `list(t)` for `[t]`,
    /// `nonempty_list(t)` for `[t, ...]`, `tuple()`, `map()`, `fun()`, `dynamic()`, `pid(t)`.
    Local {
        name: Atom,
        args: Vec<TypeExpr>,
    },
    /// `M.t(a)`, `M[x: t].t`, `m.t`, `m.Sub.t`
    Remote {
        module: ModuleExpr,
        name: Atom,
        args: Vec<TypeExpr>,
    },
    /// `B[x: t]`, `M[x: t]`, `m.Sub`. A bare module name is an `Atom`.
    Module(ModuleExpr),
    Behaviour(ModuleExpr),
    Like(ModuleExpr),
    Forall {
        vars: Vec<Atom>,
        body: Box<TypeExpr>,
    },
    /// `name :: t`: a label, or a binder where the name is used.
    Named {
        name: Atom,
        ty: Box<TypeExpr>,
    },
}

/// Fields keep their written order: of two that overlap, the first counts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MapField {
    pub key: TypeExpr,
    pub value: TypeExpr,
    pub required: bool,
}

/// A path to a module, with aliases resolved.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ModuleExpr {
    Module(Atom),
    /// A named argument, or in `instance(m[e: t])` the variable.
    Variable(Atom),
    /// `path.Sub`; the name has no `Elixir.` prefix.
    Sub(Box<ModuleExpr>, Atom),
    /// `path[x: t]`, as written: names may repeat.
    Apply(Box<ModuleExpr>, Vec<(Atom, TypeExpr)>),
}

/// The built-in type of the fields that a compiled `%Struct{}` does not name.
pub const UNSAID: &str = "_unsaid";
