//! The reasons for which Melix finds something and does not report it. `--show-suppressed` lists each
//! by its name, and docs/suppressions.md explains it. The files of `rules/suppressions` decide them.

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Suppression {
    // Code that a macro wrote.
    OwnersMacro,
    MacroFunction,
    DependencyMacro,
    DeadInMacro,
    GeneratedCode,
    MacroCallee,
    MacroBranch,
    NoReturnDefault,
    // Specs that the user cannot fix.
    UnlistedOption,
    ConvertedOption,
    StructDefault,
    CallbackReason,
    // Outcomes that nobody handles.
    Assertion,
    Rescued,
    StandardSpec,
    GuessedArgument,
    LiteralArgument,
    RuledOutByCallers,
    ReportedInside,
    UncertainInStrictCode,
    // Dead code.
    BuildDependent,
    DependencyResult,
    SpecPromise,
    LastCatchAll,
    TagCatchAll,
    BaseCase,
    NilCheck,
    SizeGuard,
    RaisingBranch,
    ConstantBranch,
    OneLineClauses,
    ComparisonBesideOr,
    RepeatedTest,
    // What the author has already answered.
    OtherBuild,
    DeliberateKey,
    OptionalFunction,
    DialyzerAttribute,
}
