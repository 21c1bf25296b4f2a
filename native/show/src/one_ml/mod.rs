//! The translation to 1ML, by figure 12 of Boussaa's note on module types.
//!
//! A behaviour is a function from types to a type, and a module is a function from types to a sealed
//! record. Simple types belong to the core language, and stay as they were written.

mod core_types;
mod print;
mod translate;

pub use translate::{behaviour, module};

use crate::{functions, is_behaviour};
use melix_modules::Program;
use melix_syntax::ir::{Atom, Interface, Key, Spec, TypeExpr};

/// The name of the record of parameters, so that `p.x` is a path.
pub const PARAMETERS: &str = "p";

/// A field of `p`: `x : type`, or `X : T` for a module.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Atom,
    pub module: Option<TypeExpr>,
}

/// `B = fun (p : {X : type}) => type {X : [= p.X]; D}`
#[derive(Clone, Debug)]
pub struct TypeFunction {
    pub name: Atom,
    pub params: Vec<Parameter>,
    pub declarations: Vec<Declaration>,
}

/// `M = fun (p : {X : type}) => {X = p.X; N} :> (p : {X : type}) => {X : [= p.X]; D} ∩ B({X = type T})`
#[derive(Clone, Debug)]
pub struct Functor {
    pub name: Atom,
    pub params: Vec<Parameter>,
    pub bindings: Vec<Binding>,
    pub behaviours: Vec<Application>,
}

/// `B({X = type T})`
#[derive(Clone, Debug)]
pub struct Application {
    pub function: Atom,
    pub args: Vec<(Atom, TypeExpr)>,
}

#[derive(Clone, Debug)]
pub enum Declaration {
    /// `X : (Y : type) => type`
    Abstract { name: Atom, vars: Vec<Atom> },
    /// `X : (Y : type) => [= type T]`
    Manifest {
        name: Atom,
        vars: Vec<Atom>,
        ty: TypeExpr,
    },
    /// `X : T`, an intersection of arrows. 1ML has no optional fields; they are marked with `?`.
    Value {
        key: Key,
        arrows: Vec<Spec>,
        optional: bool,
    },
    /// `X : T`, where `T` is a module's type.
    Module { name: Atom, ty: TypeExpr },
}

/// A field of a module's record.
#[derive(Clone, Debug)]
pub struct Binding {
    /// Its type inside the seal.
    pub inside: Declaration,
    pub seal: Seal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seal {
    Keeps,
    /// An opaque type.
    Abstracts,
    /// A private type.
    Drops,
}

/// A behaviour that also has functions or behaviours of its own is a module too.
pub(crate) fn text(program: &dyn Program, interface: &Interface) -> String {
    let printer = core_types::Printer {
        program,
        params: &[],
    };
    if let Some(instance) = &interface.instance {
        return printer.instance(interface.module, instance);
    }
    let is_module = !is_behaviour(interface)
        || !functions(interface).is_empty()
        || !interface.behaviours.is_empty();
    let as_type = is_behaviour(interface).then(|| printer.type_function(&behaviour(interface)));
    let as_module = is_module.then(|| printer.functor(&module(program, interface)));
    as_type
        .into_iter()
        .chain(as_module)
        .collect::<Vec<_>>()
        .join("\n")
}
