//! Bounds on what one beam may cost. `docs/limits.md` sets them beside real code.

/// Bytes of one term, or of a gzipped beam, once inflated.
pub const MAX_INFLATED_BYTES: usize = 256 << 20;

/// Terms in one function, and in a module's declarations.
pub const MAX_TERMS: usize = 16_000_000;

/// Expressions and patterns in all of a module's functions. Each costs far more than a term.
pub const MAX_NODES: usize = 3_000_000;

/// Tuples, lists and maps inside each other. A call in a pipeline takes two levels.
pub const MAX_DEPTH: usize = 20_000;

/// The stack that a thread needs to read, use and drop code that is nested to `MAX_DEPTH`.
pub const STACK_BYTES: usize = 256 << 20;
