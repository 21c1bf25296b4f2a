//! Every way in which strict mode differs from plain mode.
//!
//! Plain code is taken to be right unless types show otherwise. Strict code must be shown right.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Plain,
    Strict,
}

impl Mode {
    pub fn of(is_strict: bool) -> Self {
        if is_strict { Mode::Strict } else { Mode::Plain }
    }

    /// For a finding's severity. Inference and rules ask for one of the differences below.
    pub fn is_strict(self) -> bool {
        self == Mode::Strict
    }

    /// Every value of a type must fit where it is used. In plain code one is enough.
    pub fn needs_every_value(self) -> bool {
        self.is_strict()
    }

    /// A `fn` is checked at the types that its place shows: in a fold, or where it is called at once.
    /// Strict code checks each `fn` at all the types that it gets.
    pub fn follows_written_functions(self) -> bool {
        !self.is_strict()
    }

    /// Clauses must take all that they may get.
    pub fn needs_coverage(self) -> bool {
        self.is_strict()
    }

    /// A function must hold under each of its specs. Plain specs may overlap.
    pub fn needs_each_spec(self) -> bool {
        self.is_strict()
    }

    /// A function value can be called only if its type says what it takes.
    pub fn needs_parameter_types(self) -> bool {
        self.is_strict()
    }

    /// What is called must be a module, and have the function.
    pub fn needs_known_modules(self) -> bool {
        self.is_strict()
    }

    /// An optional callback must be tested for before it is called.
    pub fn tests_optional_callbacks(self) -> bool {
        self.is_strict()
    }

    /// Module values have paths, parameters and abstract types of their own.
    pub fn tracks_modules(self) -> bool {
        self.is_strict()
    }

    /// A constant is what it looks like. In plain code it may be an opaque value that was inlined.
    pub fn knows_constants(self) -> bool {
        self.is_strict()
    }

    /// A fold is checked again until its accumulator's type settles.
    pub fn repeats_folds(self) -> bool {
        self.is_strict()
    }

    /// A value with a struct's name has all of that struct's fields.
    pub fn completes_structs(self) -> bool {
        self.is_strict()
    }

    /// The source of a generator must be enumerable.
    pub fn checks_generators(self) -> bool {
        self.is_strict()
    }

    /// A test is `true` or `false` where types decide it, even outside a condition.
    pub fn decides_every_test(self) -> bool {
        self.is_strict()
    }

    /// Literal options, keys and paths make a library function's result more exact than its signature.
    pub fn refines_results(self) -> bool {
        self.is_strict()
    }

    /// A map's type names all its keys. Plain specs often name only some.
    pub fn knows_every_key(self) -> bool {
        self.is_strict()
    }

    /// A test on a variable also narrows the map or the tuple that it was read from.
    pub fn narrows_wholes(self) -> bool {
        self.is_strict()
    }

    /// `Enum.filter/2` and its kin keep only what their predicate lets through.
    pub fn narrows_by_predicates(self) -> bool {
        self.is_strict()
    }
}
