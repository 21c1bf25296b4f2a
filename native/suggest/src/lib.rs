//! An inferred signature as the spec that a person would write, for `mix melix.suggest` and
//! `mix melix.show`.

mod names;
mod simplify;
mod text;

pub use text::spec_text;

use melix_check::{Functions, StoredSummary};
use melix_modules::{Program, Scope, World};
use melix_syntax::ir::{Atom, Interface, Key, PatternKind, Spec, TypeExpr};
use melix_types::{Arena, Ty, Types};
use names::Names;
use simplify::Simplifier;
use std::panic::{AssertUnwindSafe, catch_unwind};

const MAX_STEPS: u64 = 2_000_000;

/// A function without a spec, and what is known of it.
#[derive(Clone, Copy)]
pub struct Subject<'s> {
    pub interface: &'s Interface,
    pub functions: &'s Functions,
    pub key: Key,
    pub signature: &'s StoredSummary,
}

/// Whether a module's beam has this type, and not only a signature file.
pub type IsCompiled<'f> = &'f dyn Fn(Atom, Key) -> bool;

/// Specs for the function, the most informative first. None of them says nothing. Never panics.
pub fn drafts(
    program: &dyn Program,
    is_compiled: IsCompiled<'_>,
    subject: Subject<'_>,
) -> Vec<Spec> {
    let (arena, world) = (Arena::new(), World::new(program, subject.interface));
    let types = Types::new(&arena, &world);
    let scope = Scope {
        types: &types,
        world: &world,
    };
    types.restart(MAX_STEPS);
    let write = || {
        let (params, result) = arrow(scope, subject);
        let simplifier = Simplifier::new(scope, Names::new(scope, is_compiled, subject), subject);
        let parameter = |(at, &ty)| simplifier.parameter(ty, is_options(subject, at));
        let params = Vec::from_iter(params.iter().enumerate().map(parameter));
        weakenings(params, simplifier.result(result), &simplifier.anything())
    };
    catch_unwind(AssertUnwindSafe(write)).unwrap_or_default()
}

/// One arrow for all clauses. Where the code says nothing, the callback that it implements may.
fn arrow(scope: Scope<'_, '_>, subject: Subject<'_>) -> (Vec<Ty>, Ty) {
    let (params, result) = subject.signature.as_arrow(scope, subject.key);
    let Some([callback]) = scope.contract(subject.key).map(|contract| contract.arrows) else {
        return (params, result);
    };
    let or_declared =
        |(&inferred, &declared): (&Ty, &Ty)| match simplify::says_nothing(scope, inferred) {
            true => declared,
            false => inferred,
        };
    (
        params
            .iter()
            .zip(callback.params)
            .map(or_declared)
            .collect(),
        or_declared((&result, &callback.result)),
    )
}

fn is_options(subject: Subject<'_>, at: usize) -> bool {
    let mut clauses = subject
        .functions
        .get(subject.key)
        .into_iter()
        .flat_map(|function| &function.clauses);
    clauses.any(|clause| {
        match clause
            .clause
            .head
            .patterns
            .get(at)
            .map(|pattern| &pattern.kind)
        {
            Some(PatternKind::Bind(variable)) => clause
                .variables
                .get(variable.0 as usize)
                .is_some_and(|name| name.ends_with("opts") || name.ends_with("options")),
            _ => false,
        }
    })
}

fn weakenings(params: Vec<TypeExpr>, result: TypeExpr, anything: &TypeExpr) -> Vec<Spec> {
    let any_params = vec![anything.clone(); params.len()];
    let mut drafts = vec![
        (params.clone(), result.clone()),
        (params, anything.clone()),
        (any_params, result),
    ];
    drafts.retain(|(params, result)| params.iter().chain([result]).any(|ty| ty != anything));
    drafts.dedup();
    let spec = |(params, result)| Spec {
        params,
        result,
        vars: Vec::new(),
        from_signature: false,
        line: 0,
    };
    drafts.into_iter().map(spec).collect()
}
