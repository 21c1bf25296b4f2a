//! What a module declares. Other modules are checked against this alone.

use super::{Atom, Generated, Key, ModuleExpr, TypeExpr};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Debug, Default)]
pub struct Interface {
    pub module: Atom,
    /// The source file, as the compiler recorded it.
    pub file: String,
    pub line: u32,
    pub mode: Mode,
    /// False when the beam has no debug info, so that its specs and types are unknown.
    pub has_declarations: bool,
    pub is_protocol: bool,
    /// Public functions. A macro is `MACRO-name`, with one more argument, here and in all keys below.
    pub exports: FxHashSet<Key>,
    /// The shorter arities that default arguments give, private ones too.
    pub defaults: FxHashMap<Key, Defaulted>,
    /// Without `__struct__`.
    pub struct_fields: Option<Vec<Atom>>,
    /// The struct's defaults that are tuples. The compiler inlines them wherever it is built.
    pub struct_defaults: Vec<(Atom, TypeExpr)>,
    /// In source order. An Erlang record `r` is the private type `#r`.
    pub types: Vec<TypeDecl>,
    /// Of private functions too. Each list is in source order.
    pub specs: FxHashMap<Key, Vec<Spec>>,
    pub callbacks: Vec<Callback>,
    /// In source order, repeats included. A `defimpl` declares its protocol.
    pub behaviours: Vec<BehaviourUse>,
    /// `@param x`, `@param x \\ t` and `@param X :: t`
    pub params: Vec<Param>,
    /// `@param x :: t`
    pub bindings: Vec<Binding>,
    /// `@submodule Sub :: t`; the name has no `Elixir.` prefix.
    pub submodules: Vec<Binding>,
    /// Set in the module that a `definstance` made.
    pub instance: Option<Instance>,
    pub generated: Generated,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Mode {
    #[default]
    Plain,
    /// `use Melix, strict: false`, and modules with a signature file.
    Lenient,
    Strict,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Defaulted {
    /// The arity of the function that it calls.
    pub arity: u32,
    /// For each of its own arguments, the position that it is passed in.
    pub passed: Vec<u32>,
    /// The other positions, each with its default.
    pub omitted: Vec<(u32, DefaultValue)>,
}

/// What the text of a default argument shows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum DefaultValue {
    Constant(TypeExpr),
    /// `& &1` or `&Function.identity/1`
    Identity,
    Computed,
}

#[derive(Clone, Debug)]
pub struct TypeDecl {
    pub key: Key,
    pub vars: Vec<Atom>,
    pub kind: TypeKind,
    /// The definition; for an `Abstract` type, the default.
    pub body: Option<TypeExpr>,
    pub from_signature: bool,
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    /// `@type`; Erlang's `-type` and `-nominal`, exported or not.
    Public,
    Private,
    Opaque,
    /// A behaviour's `@opaque t` or `@opaque t \\ default`, which implementations define.
    Abstract,
}

#[derive(Clone, Debug)]
pub struct Spec {
    /// For a macro, the first is the caller's environment.
    pub params: Vec<TypeExpr>,
    pub result: TypeExpr,
    /// Every variable of the spec with its bound; `None` for `a: var` and for one with no `when`.
    pub vars: Vec<(Atom, Option<TypeExpr>)>,
    pub from_signature: bool,
    pub line: u32,
}

#[derive(Clone, Debug)]
pub struct Callback {
    pub key: Key,
    pub specs: Vec<Spec>,
    pub optional: bool,
}

#[derive(Clone, Debug)]
pub struct BehaviourUse {
    pub module: Atom,
    /// As written: names may repeat.
    pub args: Vec<(Atom, TypeExpr)>,
    /// Zero when unknown.
    pub line: u32,
}

#[derive(Clone, Debug)]
pub struct Param {
    pub name: Atom,
    pub default: Option<TypeExpr>,
    /// Set if the parameter is a module, of this type. Its name has no `Elixir.` prefix.
    pub bound: Option<TypeExpr>,
    pub line: u32,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub name: Atom,
    pub ty: TypeExpr,
    pub line: u32,
}

#[derive(Clone, Debug)]
pub struct Instance {
    pub of: ModuleExpr,
    pub generative: bool,
    /// The module whose body holds the `definstance`: bare names in the arguments are its types.
    /// For the submodule of an instance, that instance.
    pub parent: Option<Atom>,
    /// The origin's functions that take a module parameter, with the positions that are filled in.
    pub filled: Vec<(Key, Vec<u32>)>,
    pub line: u32,
}
