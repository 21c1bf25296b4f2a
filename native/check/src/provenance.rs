//! Where a value comes from, as far as a rule needs to know.

use crate::condition::Condition;
use crate::place::{Arguments, Path};
use melix_modules::Declaration;
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;
use serde::{Deserialize, Serialize};

/// One alternative that a function writes or declares: some run is meant to give a value of this type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Outcome<T = Ty> {
    pub ty: T,
    /// Where in the value it stands.
    pub within: Path,
    pub origin: Origin,
    pub condition: Condition<T>,
}

impl Outcome {
    /// One that is the whole value, under no condition.
    pub fn new(ty: Ty, origin: Origin) -> Self {
        Outcome {
            ty,
            within: Path::WHOLE,
            origin,
            condition: Condition::ALWAYS,
        }
    }

    pub fn is_whole(&self) -> bool {
        self.within == Path::WHOLE
    }
}

/// The function that made an outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Origin {
    pub module: Atom,
    pub key: Key,
    pub made: Made,
    /// A function on its way has a spec that does not allow it, and is reported for that.
    pub breaks_spec: bool,
    /// The last two functions that have passed it through since, the later one last.
    pub through: [Option<(Atom, Key)>; 2],
}

impl Origin {
    pub fn new(module: Atom, key: Key, made: Made) -> Self {
        Origin {
            module,
            key,
            made,
            breaks_spec: false,
            through: [None; 2],
        }
    }

    /// Once this function has returned it. A name counts once, whatever default arguments and recursion do.
    pub fn passed_through(self, module: Atom, key: Key) -> Self {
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

/// What shows that an outcome can come. The better evidence is first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Made {
    InCode,
    BySpec,
    ByCallback,
    /// By what Melix knows of a framework's function.
    ByFramework,
    /// By a spec of Elixir's or OTP's, which lists all that any use may give.
    ByStandardSpec,
}

/// What a value was computed from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Basis {
    pub arguments: Arguments,
    /// Its type rests on a constant, a stub or a guess, and may be wider in another build or run.
    /// Such a type is no evidence that code is dead.
    pub is_build_dependent: bool,
    /// It rests on a dependency's spec, which the project cannot fix. Only its tags are evidence.
    pub is_foreign: bool,
    /// Its type rests on this spec or callback, and no code shows that it is right.
    pub spec: Option<(Atom, Declaration)>,
    /// A pattern, a guard or a literal has shown what it is, so only the types of its parts rest on `spec`.
    pub is_spec_confirmed: bool,
}

impl Basis {
    pub const BUILD_DEPENDENT: Self = Self {
        arguments: Arguments::NONE,
        is_build_dependent: true,
        is_foreign: false,
        spec: None,
        is_spec_confirmed: false,
    };

    pub fn with(self, other: Self) -> Self {
        Basis {
            arguments: self.arguments.with(other.arguments),
            is_build_dependent: self.is_build_dependent || other.is_build_dependent,
            is_foreign: self.is_foreign || other.is_foreign,
            spec: self.spec.or(other.spec),
            is_spec_confirmed: false,
        }
    }

    pub fn build_dependent_if(self, is_build_dependent: bool) -> Self {
        Basis {
            is_build_dependent: self.is_build_dependent || is_build_dependent,
            ..self
        }
    }
}
