//! The pass over one function, which gives its summary and its findings.
//!
//! Each pass has a type store of its own, so that it depends on nothing that was asked before.

use crate::finding::Finding;
use crate::fit::{Row, Solver};
use crate::infer::Inference;
use crate::summary::{FunctionCheck, Functions, Signatures, StoredSummary, export, export_types};
use crate::wording::Writer;
use melix_modules::{Part, Program, Scope, World};
use melix_syntax::ir::{Atom, Function, Interface, Key, Mode, Spec};
use melix_types::{Arena, Types};
use std::any::Any;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The work that one function or one declaration may take.
pub(crate) const MAX_STEPS: u64 = 20_000_000;
/// The work that a pass may take if it is to give a summary.
const MAX_SUMMARY_STEPS: u64 = 1_500_000;

thread_local! {
    /// Most functions take so little work that a new arena would be a large part of it.
    static SPARE_ARENA: Cell<Arena> = Cell::default();
}

pub(crate) type Panic = Box<dyn Any + Send>;
/// A module's declarations, without a signature file laid over them, and its code.
pub(crate) type Module<'m> = (&'m Interface, &'m Functions);

/// What a pass is to give.
#[derive(Clone, Copy)]
pub struct Purpose {
    /// The function's module is checked, and not only used.
    pub is_checked: bool,
    pub is_recursive: bool,
    pub keeps_suppressed: bool,
}

pub struct Pass {
    /// `None` past the budget.
    pub summary: Option<StoredSummary>,
    /// `None` if the function's findings need a pass of their own.
    pub check: Option<FunctionCheck>,
    /// The parts of other modules that were read.
    pub uses: Vec<(Atom, Part)>,
}

/// Whether the function has no spec, of its own or of its longest arity. Names such as
/// `__struct__` and macros are the compiler's business.
pub fn is_inferred(interface: &Interface, key: Key) -> bool {
    let longest = interface.defaults.get(&key).map_or(key, |defaulted| Key {
        arity: defaulted.arity,
        ..key
    });
    is_ordinary(interface, key)
        && !interface.specs.contains_key(&key)
        && !interface.specs.contains_key(&longest)
}

/// When a function's code is read for a summary.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// Its spec is all that is known: strict code is held to it, or a signature file has replaced it.
    Never,
    /// It is a dependency's and has a spec. Its code is read where a call contradicts that spec.
    OnRequest,
    BeforeCallers,
}

pub fn reading_of(
    program: &dyn Program,
    interface: &Interface,
    key: Key,
    is_checked: bool,
) -> Reading {
    let is_replaced = |specs: &Vec<Spec>| specs.iter().any(|spec| spec.from_signature);
    let is_strict = || interface.mode == Mode::Strict || program.is_forced_strict(interface.module);
    if is_inferred(interface, key) {
        Reading::BeforeCallers
    } else if !is_ordinary(interface, key)
        || interface.specs.get(&key).is_some_and(is_replaced)
        || is_strict()
    {
        Reading::Never
    } else if is_checked {
        Reading::BeforeCallers
    } else {
        Reading::OnRequest
    }
}

fn is_ordinary(interface: &Interface, key: Key) -> bool {
    interface.has_declarations
        && interface.instance.is_none()
        && !key.name.starts_with("__")
        && key.as_macro().is_none()
}

/// Whether the pass that gives the function's summary can give its findings too. Under a callback or under
/// several specs it cannot: there the function is checked for only some of the arguments that it takes.
pub(crate) fn has_one_pass(inference: &Inference<'_, '_>, function: &Function) -> bool {
    let (scope, own) = (inference.scope, inference.scope.own());
    !scope.is_strict(own)
        && is_ordinary(own, function.key)
        && inference
            .contract_of(function)
            .is_none_or(|it| it.arrows.len() == 1 && !it.is_callback)
}

/// Never panics.
pub fn summarise(
    program: &dyn Program,
    signatures: &dyn Signatures,
    module: Module<'_>,
    key: Key,
    purpose: Purpose,
) -> Pass {
    let mut check = None;
    let (summary, uses) = in_own_store(
        program,
        signatures,
        module,
        MAX_SUMMARY_STEPS,
        |inference| {
            let function = inference.functions.get(key)?;
            inference.is_silent = !purpose.is_checked || !has_one_pass(inference, function);
            let mut findings = Vec::new();
            if !inference.is_silent {
                let worded;
                (findings, worded) = check_in(inference, function, purpose.keeps_suppressed);
                check = Some(worded);
            }
            let summary = inference.learn(function, &findings, purpose.is_recursive);
            Some(export(
                inference.fitter(),
                &inference.imported_types,
                &summary,
            ))
        },
    );
    let check = check.map(|check| FunctionCheck {
        uses: uses.clone(),
        ..check
    });
    Pass {
        summary: summary.ok().flatten(),
        check,
        uses,
    }
}

/// The findings of the same pass, for a function whose summary's pass has not left them.
pub(crate) fn check_function(
    program: &dyn Program,
    signatures: &dyn Signatures,
    module: Module<'_>,
    key: Key,
    keeps_suppressed: bool,
) -> Result<FunctionCheck, (Panic, Vec<(Atom, Part)>)> {
    let (check, uses) = in_own_store(program, signatures, module, MAX_STEPS, |inference| {
        let function = inference.functions.get(key)?;
        has_one_pass(inference, function).then(|| check_in(inference, function, keeps_suppressed).1)
    });
    match check {
        Ok(check) => Ok(FunctionCheck {
            uses,
            ..check.unwrap_or_default()
        }),
        Err(cause) => Err((cause, uses)),
    }
}

fn check_in<'a>(
    inference: &mut Inference<'_, 'a>,
    function: &'a Function,
    keeps_suppressed: bool,
) -> (Vec<Finding<'a>>, FunctionCheck) {
    inference.is_summarising = true;
    inference.first_id = function
        .clauses
        .first()
        .map_or(0, |first| first.clause.span.id);
    let findings = inference.check_definition(function);
    let diagnostics = writer(inference).of_findings(function.key, &findings, keeps_suppressed);
    let exported = |(key, id, row): &(Key, u32, Row)| {
        (
            *key,
            *id,
            export_types(inference.fitter(), &inference.imported_types, row),
        )
    };
    let check = FunctionCheck {
        diagnostics,
        calls: inference.helpers.calls.iter().map(exported).collect(),
        verdicts: std::mem::take(&mut inference.verdicts),
        expressions: inference.expressions(),
        uses: Vec::new(),
    };
    (findings, check)
}

pub(crate) fn writer<'s, 'a>(inference: &Inference<'s, 'a>) -> Writer<'s, 'a> {
    Writer {
        scope: inference.scope,
        types: inference.types,
        fitter: inference.fitter(),
        body: &inference.functions.body,
    }
}

fn in_own_store<T>(
    program: &dyn Program,
    signatures: &dyn Signatures,
    (interface, functions): Module<'_>,
    steps: u64,
    run: impl FnOnce(&mut Inference<'_, '_>) -> T,
) -> (Result<T, Panic>, Vec<(Atom, Part)>) {
    let mut arena = SPARE_ARENA.take();
    let result = {
        let (solver, world) = (Solver::default(), World::new(program, interface));
        let types = Types::new(&arena, &world);
        let mut inference = Inference::new(
            Scope {
                types: &types,
                world: &world,
            },
            &solver,
            functions,
            signatures,
        );
        inference.restart(steps);
        (
            catch_unwind(AssertUnwindSafe(|| run(&mut inference))),
            world.uses(),
        )
    };
    arena.reset();
    SPARE_ARENA.set(arena);
    result
}
