//! What can be wrong with a declaration, as facts. The wording is the checker's.

use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;
use serde::{Deserialize, Serialize};

/// A declaration by its name, since its line may move without a new check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Declaration {
    /// With its index among the function's specs.
    Spec(Key, u32),
    /// With its index among the callback's specs.
    Callback(Key, u32),
    Type(Key),
    /// By its index in `Interface::behaviours`.
    Behaviour(u32),
    /// By its index in `Interface::params`.
    Param(u32),
    /// By its index in `Interface::bindings`.
    Binding(u32),
    /// By its index in `Interface::submodules`.
    Submodule(u32),
    Instance,
    /// The function's first `def`.
    Function(Key),
    Module,
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub at: Declaration,
    pub defect: Defect,
    pub contradicts: Option<(Atom, Declaration)>,
}

#[derive(Clone, Debug)]
pub enum Defect {
    UnknownModule(Atom),
    UnknownType {
        module: Atom,
        key: Key,
        known: Vec<Key>,
    },
    PrivateType {
        module: Atom,
        key: Key,
    },
    /// A path starts with a name that no argument to its left binds.
    UnknownName(Atom),
    NoMember {
        owner: Ty,
        name: Atom,
    },
    NotABehaviour(Atom),
    /// A `definstance` of a behaviour.
    NotInstantiable(Ty),
    MissingParam {
        module: Atom,
        name: Atom,
    },
    UnknownParam {
        owner: Ty,
        name: Atom,
        known: Vec<Atom>,
    },
    RepeatedParam(Atom),
    /// The argument for a module parameter is not the type of one module.
    NotOneModule {
        name: Atom,
        given: Ty,
    },
    /// It is one module, but not of the parameter's type.
    WrongModule {
        owner: Atom,
        name: Atom,
        given: Ty,
        want: Ty,
    },
    /// `@param X :: t`, where no module is a `t`.
    BoundIsNoModule(Atom, Ty),
    /// The type of a module parameter uses this one, which is not declared above it.
    LaterParam(Atom),
    /// In an instance, both functions of the origin would be `key`.
    ArityClash {
        origin: Atom,
        functions: [Key; 2],
        key: Key,
    },
    /// `B.t`, which is or holds the `member` that each implementation defines for itself.
    WhoseType {
        behaviour: Atom,
        key: Key,
        member: Key,
    },
    /// A behaviour's own function uses a parameter or an abstract type, which only callbacks have.
    OnlyInCallbacks {
        member: Key,
        is_param: bool,
    },
    /// `@opaque t` with no definition, in a module that is no behaviour.
    Undefined(Key),
    /// A `definstance` uses a parameter of the module around it.
    OuterParam(Atom),
    /// `%{__struct__: atom()}`, which is meant as any struct and allows no other key.
    ClosedStruct,
    /// `when a: [a]`
    RecursiveBound(Atom),
    ArgumentsBeforeLastSegment,
    /// `@param x :: t`, and no declared behaviour has an `x`.
    UnownedParam {
        name: Atom,
        known: Vec<Atom>,
    },
    AmbiguousParam {
        name: Atom,
        behaviours: [Atom; 2],
    },
    BoundTwice {
        name: Atom,
        first: Ty,
        second: Ty,
    },
    Stratification(LargeType),
    Cyclic(Key, Cycle),
    MissingCallback {
        behaviour: Atom,
        key: Key,
        similar: Vec<Key>,
    },
    CallbackMismatch {
        behaviour: Atom,
        key: Key,
        shortfall: Shortfall,
    },
    MissingType {
        behaviour: Atom,
        key: Key,
    },
    MissingSubmodule {
        behaviour: Atom,
        module: Atom,
    },
    MemberArity {
        behaviour: Atom,
        have: Key,
        want: Key,
    },
    MemberDiffers {
        behaviour: Atom,
        key: Key,
        have: Ty,
        want: Ty,
    },
    SubmoduleDiffers {
        behaviour: Atom,
        module: Atom,
        want: Ty,
    },
    Conflict {
        behaviours: [Atom; 2],
        member: Key,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum LargeType {
    DependentFunction,
    Like,
    Forall,
    NegatedPackage,
}

#[derive(Clone, Copy, Debug)]
pub enum Cycle {
    Unguarded,
    Irregular,
    ThroughInstantiation,
}

/// How a function's specs fall short of a callback.
#[derive(Clone, Copy, Debug)]
pub struct Shortfall {
    pub spec: usize,
    /// `None` for the result.
    pub argument: Option<usize>,
    pub have: Ty,
    pub want: Ty,
}

/// Why a module is not of a structural type.
#[derive(Clone, Copy, Debug)]
pub enum Lack {
    Function(Key),
    FunctionType(Key),
    Type(Key),
    Submodule(Atom),
}

impl Defect {
    /// The absent module, or the module and its absent type.
    pub(crate) fn missing_name(&self) -> Option<(Atom, Option<Key>)> {
        match *self {
            Defect::UnknownModule(module) => Some((module, None)),
            Defect::UnknownType { module, key, .. } => Some((module, Some(key))),
            _ => None,
        }
    }
}
