//! The names and aliases that the module layer adds to the algebra.

use melix_syntax::ir::{Atom, Key};
use melix_types::{Flags, Ty};

/// Each variant says what its arguments are. A *view* is the type of the module through which a
/// declaration is read; an *identity* is a `Path`, `Sub` or `Applied` name alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    /// A type variable, or a module's parameter seen from inside.
    Variable { id: u32, name: Atom },
    /// A type that inference is solving.
    Unknown(u32),
    /// One module value. `bound` is its type without the name; `line` is where it was bound, or 0.
    Path {
        id: u32,
        name: Atom,
        bound: Ty,
        line: u32,
    },
    /// `owner.Sub`: the owner's identity.
    Sub(Atom),
    /// `owner[x: t]`: the owner's identity, then names and types in turn.
    Applied,
    /// `owner.t(a)`: the owner's identity, then the arguments.
    Abstract(Atom),
    /// `M[x: t].t(a)`: the module's arguments, then the type's.
    Opaque { module: Atom, key: Key },
    /// The modules that declare a behaviour: its arguments.
    Behaviour(Atom),
    /// One instantiation of a parametric module: its arguments.
    Instance(Atom),
    /// The modules whose type of this name is the argument.
    Shares(Atom),
    /// In a view, says that this instance fills in the arguments that are module parameters.
    Filled(Atom),
    /// The modules with this one's members: its view.
    Like(Atom),
    /// In a view, makes this module's opaque types stand for the viewed module's: its own view.
    ReadAs(Atom),
    /// The body, then the variables.
    Forall,
    /// The body, then the paths that it binds.
    Package,
    /// A module that passed `function_exported?/3`.
    Exports(Key),
    /// `pid(t)`: the module's type.
    Runs,
    /// An enumerable: its elements.
    Elements,
    /// Among what a function needs: the value must have an implementation of this protocol, or of `Access`.
    Implements(Atom),
    /// A covariant mark with no meaning at run time.
    Phantom,
    /// Marks a dynamic value that arithmetic or a constant gave, and which is therefore of no
    /// abstract type. Inside a struct that the compiler inlined, it may still be of an opaque one.
    Built { is_inlined: bool },
    /// Marks the value of a `fn` that was checked without knowing its arguments, by its number.
    Closure(u32),
    /// An alias for a declared type: the view, then the arguments.
    Declared { module: Atom, key: Key },
    /// An alias for what a module binds a behaviour's parameter to: the view.
    Binding {
        module: Atom,
        behaviour: Atom,
        name: Atom,
    },
    /// An alias for a built-in type: its arguments.
    Builtin(Atom),
}

impl Head {
    pub(crate) fn flags(self) -> Flags {
        match self {
            Head::Variable { .. } => Flags::VARIABLE,
            Head::Unknown(_) => Flags::UNKNOWN,
            Head::Path { .. } => Flags::VARIABLE | Flags::PATH,
            Head::Closure(_) => Flags::CODE,
            _ => Flags::NONE,
        }
    }

    /// A mark says where a value comes from. As a set, it holds every value.
    pub fn is_mark(self) -> bool {
        matches!(self, Head::Built { .. } | Head::Closure(_))
    }

    pub fn is_identity(self) -> bool {
        matches!(self, Head::Path { .. } | Head::Sub(_) | Head::Applied)
    }

    /// Whether a value with this name is a module whose functions are known.
    pub fn describes_module(self) -> bool {
        matches!(self, Head::Behaviour(_) | Head::Like(_) | Head::Forall)
    }
}
