//! Running inference on one function, only to learn its signature.

use crate::fit::Solver;
use crate::infer::Inference;
use crate::inferred::{Functions, InferredSignature, Signatures, export};
use melix_modules::{Part, Program, Scope, World};
use melix_syntax::ir::{Atom, Interface, Key};
use melix_types::{Arena, Types};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The work that one signature may take.
const MAX_STEPS: u64 = 1_500_000;

thread_local! {
    /// Most signatures take so little work that a new arena would be a large part of it.
    static SPARE_ARENA: Cell<Arena> = Cell::default();
}

pub struct PastBudget;

/// Whether the function has no spec, of its own or of its longest arity. Names such as
/// `__struct__` and macros are the compiler's business.
pub fn is_inferred(interface: &Interface, key: Key) -> bool {
    let longest = interface.defaults.get(&key).map_or(key, |defaulted| Key {
        arity: defaulted.arity,
        ..key
    });
    interface.has_declarations
        && interface.instance.is_none()
        && !key.name.starts_with("__")
        && key.as_macro().is_none()
        && !interface.specs.contains_key(&key)
        && !interface.specs.contains_key(&longest)
}

/// Also gives the parts of other modules that were read. Each signature is worked out in a store of
/// its own, so that it depends on nothing that was asked before. Never panics.
pub fn infer_signature(
    program: &dyn Program,
    signatures: &dyn Signatures,
    (interface, functions): (&Interface, &Functions),
    key: Key,
    is_recursive: bool,
) -> (Result<InferredSignature, PastBudget>, Vec<(Atom, Part)>) {
    let mut arena = SPARE_ARENA.take();
    let inferred = infer_in(
        &arena,
        program,
        signatures,
        (interface, functions),
        key,
        is_recursive,
    );
    arena.reset();
    SPARE_ARENA.set(arena);
    inferred
}

fn infer_in(
    arena: &Arena,
    program: &dyn Program,
    signatures: &dyn Signatures,
    (interface, functions): (&Interface, &Functions),
    key: Key,
    is_recursive: bool,
) -> (Result<InferredSignature, PastBudget>, Vec<(Atom, Part)>) {
    let (solver, world) = (Solver::default(), World::new(program, interface));
    let types = Types::new(arena, &world);
    let mut inference = Inference::new(
        Scope {
            types: &types,
            world: &world,
        },
        &solver,
        functions,
        signatures,
    );
    inference.restart(MAX_STEPS);
    inference.is_silent = true;
    let learn = || {
        let inferred = inference.learn(functions.get(key)?, is_recursive);
        Some(export(
            inference.fitter(),
            &inference.imported_types,
            &inferred,
        ))
    };
    (
        catch_unwind(AssertUnwindSafe(learn))
            .ok()
            .flatten()
            .ok_or(PastBudget),
        world.uses(),
    )
}
