//! Where a value comes from, as far as a rule needs to know.

use melix_syntax::ir::{Atom, Key, VarId};
use melix_types::Ty;
use serde::{Deserialize, Serialize};

/// One alternative that a function writes or declares: some run is meant to give a value of this type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Outcome<T = Ty> {
    pub ty: T,
    pub within: Within,
    pub origin: Origin,
    /// Each of these arguments may, on its own, rule it out in a way that types do not show.
    pub decided_by: Arguments,
}

/// Where in a value an outcome stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Within {
    Whole,
    /// The value is a list.
    Element,
    /// The value is a function.
    Result,
}

/// The function that made an outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Origin {
    pub module: Atom,
    pub key: Key,
    pub made: Made,
    /// The last two functions that have handed it on since, the later one last.
    through: [Option<(Atom, Key)>; 2],
}

impl Origin {
    pub fn new(module: Atom, key: Key, made: Made) -> Self {
        Origin {
            module,
            key,
            made,
            through: [None; 2],
        }
    }

    /// Once this function has returned it. A name counts once, whatever default arguments and recursion do.
    pub fn handed_on(self, module: Atom, key: Key) -> Self {
        let is_it = |(owner, other): (Atom, Key)| (owner, other.name) == (module, key.name);
        let through = match self.through {
            _ if is_it((self.module, self.key)) => [None; 2],
            [earlier, _] if earlier.is_some_and(is_it) => [None, Some((module, key))],
            [earlier, later] if later.is_some_and(is_it) => [earlier, Some((module, key))],
            [_, later] => [later, Some((module, key))],
        };
        Origin { through, ..self }
    }

    pub fn through(self) -> impl DoubleEndedIterator<Item = (Atom, Key)> {
        self.through.into_iter().flatten()
    }

    /// The function whose call gives it.
    pub fn giver(self) -> (Atom, Key) {
        self.through()
            .next_back()
            .unwrap_or((self.module, self.key))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Made {
    InCode,
    BySpec,
    ByCallback,
    /// By what Melix knows of a framework's function.
    ByFramework,
    /// By a spec of Elixir's or OTP's, which lists all that any use may give.
    ByStandardSpec,
}

/// Some of the first sixteen arguments of the function that is being looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Arguments(u16);

impl Arguments {
    pub const NONE: Self = Self(0);

    pub fn only(index: usize) -> Self {
        Self(if index < 16 { 1 << index } else { 0 })
    }

    pub fn has(self, index: usize) -> bool {
        self.0 & Self::only(index).0 != 0
    }

    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// These arguments if there is one of them, and else none.
    pub fn if_single(self) -> Self {
        if self.0.is_power_of_two() {
            self
        } else {
            Self::NONE
        }
    }
}

/// What a value was computed from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Basis {
    pub arguments: Arguments,
    /// Its type rests on a constant, a stub or a guess, and may be wider in another build or run.
    /// Such a type is no evidence that code is dead.
    pub is_shaky: bool,
    /// It rests on a dependency's spec, which the project cannot mend. Only its tags are evidence.
    pub is_foreign: bool,
}

impl Basis {
    pub const SHAKY: Self = Self {
        arguments: Arguments::NONE,
        is_shaky: true,
        is_foreign: false,
    };

    pub fn with(self, other: Self) -> Self {
        Basis {
            arguments: self.arguments.with(other.arguments),
            is_shaky: self.is_shaky || other.is_shaky,
            is_foreign: self.is_foreign || other.is_foreign,
        }
    }

    pub fn shaky_if(self, is_shaky: bool) -> Self {
        Basis {
            is_shaky: self.is_shaky || is_shaky,
            ..self
        }
    }
}

/// A value that is a variable's, or one step from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub variable: VarId,
    pub step: Step,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Step {
    Itself,
    Field(Atom),
    /// What calling it gives.
    Result,
}
