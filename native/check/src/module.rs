//! One module: each declaration and each function, none of which can stop the others.

use crate::diagnostic::{Diagnostic, Location, ModuleCheck};
use crate::doubts;
use crate::fit::Solver;
use crate::infer::Inference;
use crate::inferred::{Functions, Signatures};
use crate::role::{Condition, Role};
use crate::wording::Writer;
use melix_modules::{Declaration, Program, Scope, World};
use melix_report::Code;
use melix_syntax::ir::{Body, Function, Interface, Key};
use melix_types::{Arena, Exhausted, Types};
use rustc_hash::{FxHashMap, FxHashSet};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The work that one function or one declaration may take.
const MAX_STEPS: u64 = 20_000_000;

type Panic = Box<dyn Any + Send>;

/// `interface` is the module's own, without a signature file laid over it. Never panics.
pub fn check_module(
    program: &dyn Program,
    signatures: &dyn Signatures,
    interface: &Interface,
    functions: &Functions,
) -> ModuleCheck {
    let mut result = check_once(program, signatures, interface, functions, None);
    let in_doubt = doubts::functions_with_errors(&result);
    if !in_doubt.is_empty() {
        let trusting = check_once(program, signatures, interface, functions, Some(&in_doubt));
        doubts::soften(&mut result, trusting);
    }
    result
}

/// With `in_doubt`, this is the trusting check, and of the functions it takes those alone.
fn check_once(
    program: &dyn Program,
    signatures: &dyn Signatures,
    interface: &Interface,
    functions: &Functions,
    in_doubt: Option<&FxHashSet<Option<Key>>>,
) -> ModuleCheck {
    let body = &functions.body;
    let (arena, solver) = (Arena::new(), Solver::default());
    let world = World::new(program, interface).trusting(in_doubt.is_some());
    let types = Types::new(&arena, &world);
    let scope = Scope {
        types: &types,
        world: &world,
    };
    let mut run = Run {
        inference: Inference::new(scope, &solver, functions, signatures),
        body,
        result: ModuleCheck::default(),
    };
    scope
        .declarations()
        .into_iter()
        .for_each(|declaration| run.declaration(declaration));
    // An instance's functions only delegate to those of its origin.
    if interface.instance.is_none() {
        body.functions
            .iter()
            .filter(|function| in_doubt.is_none_or(|keys| keys.contains(&Some(function.key))))
            .for_each(|function| run.function(function));
        if in_doubt.is_none() {
            run.explore();
        }
    }
    if interface.instance.is_none() && in_doubt.is_none() {
        body.functions
            .iter()
            .filter(|function| !function.public)
            .for_each(|function| run.unused_clauses(function));
    }
    for refused in &body.refused {
        run.result.skipped += 1;
        match refused.too_complex {
            true => run.too_complex(
                Some(refused.key),
                Declaration::Function(refused.key),
                &refused.reason,
            ),
            false => run
                .result
                .failures
                .push((Some(refused.key), refused.reason.clone())),
        }
    }
    // The arities of a function with default arguments share their code.
    let mut first_in = FxHashMap::default();
    run.result
        .diagnostics
        .retain(|finding| match finding.location {
            Location::Code(span) => {
                *first_in
                    .entry((span.line, span.column, finding.message.clone()))
                    .or_insert(finding.function)
                    == finding.function
            }
            Location::Declaration(_) => true,
        });
    let checked = run.inference.typed.iter().flatten();
    ModuleCheck {
        uses: world.uses(),
        functions: (body.functions.len() + body.refused.len()) as u32,
        expressions: checked.clone().count() as u32,
        typed_expressions: checked.filter(|&&is_typed| is_typed).count() as u32,
        ..run.result
    }
}

struct Run<'s, 'a> {
    inference: Inference<'s, 'a>,
    body: &'a Body,
    result: ModuleCheck,
}

impl<'s, 'a> Run<'s, 'a> {
    fn guarded(
        &mut self,
        check: impl FnOnce(&mut Inference<'s, 'a>) -> Vec<Diagnostic>,
    ) -> Result<(), Panic> {
        self.inference.restart(MAX_STEPS);
        let findings = catch_unwind(AssertUnwindSafe(|| check(&mut self.inference)))?;
        self.result.diagnostics.extend(findings);
        Ok(())
    }

    fn declaration(&mut self, declaration: Declaration) {
        let body = self.body;
        let checked = self.guarded(|inference| {
            let faults = inference.scope.faults(&inference.fitter(), declaration);
            faults
                .iter()
                .map(|fault| writer(inference, body).of_declaration(fault))
                .collect()
        });
        if let Err(cause) = checked {
            self.give_up(None, declaration, cause);
        }
    }

    fn function(&mut self, function: &'a Function) {
        let body = self.body;
        let check = |inference: &mut Inference<'s, 'a>| {
            let mut seen = FxHashSet::default();
            let findings = inference
                .check_definition(function)
                .into_iter()
                .filter(|finding| seen.insert(finding.identity()));
            findings
                .map(|finding| writer(inference, body).of_function(function.key, &finding))
                .collect()
        };
        let known = self.result.diagnostics.len();
        let mut checked = self.guarded(check);
        // The fault may lie with a helper, which the second try does not follow.
        if checked.is_err() && self.inference.helpers.restart() {
            checked = self.guarded(check);
        }
        let own = self.inference.scope.own().module;
        let is_against_own_spec = |it: &Diagnostic| {
            it.code == Code::BadReturn
                && matches!(it.contradicts, Some((module, Declaration::Spec(..))) if module == own)
        };
        if self.result.diagnostics[known..]
            .iter()
            .any(is_against_own_spec)
        {
            self.result
                .roles
                .push(Role::WrongSpec(own, function.key.name));
        }
        if let Err(cause) = checked.and_then(|()| self.review(function, known)) {
            self.result.skipped += 1;
            self.give_up(
                Some(function.key),
                Declaration::Function(function.key),
                cause,
            );
        }
    }

    /// What the libraries have to add about a function. `known` is what its own check found.
    fn review(&mut self, function: &'a Function, known: usize) -> Result<(), Panic> {
        let place = |it: &Diagnostic| (it.location, it.code);
        let mut places = Vec::from_iter(self.result.diagnostics[known..].iter().map(place));
        let (body, mut roles) = (self.body, Vec::new());
        self.guarded(|inference| {
            let review = inference.review(function);
            roles = review.roles;
            let worded = review.findings.iter().map(|(role, finding)| {
                let mut worded = writer(inference, body).of_function(function.key, finding);
                worded.conditions.extend(role.map(Condition::If));
                worded
            });
            // A function may be wrong as a plug and as an action, and be only one of them.
            let is_new = |it: &Diagnostic| {
                let is_new = !places.contains(&place(it));
                places.extend(it.conditions.is_empty().then(|| place(it)));
                is_new
            };
            worded.filter(is_new).collect()
        })?;
        self.result.roles.extend(roles);
        Ok(())
    }

    /// Once all calls to a private function have been seen. Past the limit it finds nothing.
    fn unused_clauses(&mut self, function: &'a Function) {
        let body = self.body;
        _ = self.guarded(|inference| {
            let findings = inference.check_unused_clauses(function);
            findings
                .iter()
                .map(|finding| writer(inference, body).of_function(function.key, finding))
                .collect()
        });
    }

    /// What the libraries have to add about the module, on lines that have no finding yet. Every
    /// function has been checked, so past the budget nothing is left out.
    fn explore(&mut self) {
        let line = |it: &Diagnostic| match it.location {
            Location::Code(span) => Some(span.line),
            Location::Declaration(_) => None,
        };
        let (body, mut lines) = (
            self.body,
            FxHashSet::from_iter(self.result.diagnostics.iter().filter_map(line)),
        );
        let explored = self.guarded(|inference| {
            let new = inference
                .explore()
                .into_iter()
                .filter(|(_, finding)| lines.insert(finding.span.line));
            new.map(|(key, finding)| writer(inference, body).of_function(key, &finding))
                .collect()
        });
        if let Some(cause) = explored.err().filter(|cause| !cause.is::<Exhausted>()) {
            self.give_up(None, Declaration::Instance, cause);
        }
    }

    fn give_up(&mut self, function: Option<Key>, at: Declaration, cause: Panic) {
        if cause.is::<Exhausted>() {
            return self.too_complex(function, at, "its types take more work than Melix allows");
        }
        let text = cause
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(cause.downcast_ref::<&str>().copied());
        self.result
            .failures
            .push((function, text.unwrap_or("the checker failed").to_owned()));
    }

    fn too_complex(&mut self, function: Option<Key>, at: Declaration, reason: &str) {
        let scope = self.inference.scope;
        let subject = function.map_or("this declaration".into(), |key| {
            format!("`{}`", crate::wording::function_text(key))
        });
        self.result.diagnostics.push(Diagnostic {
            code: Code::TooComplex,
            level: melix_report::Level::Drift,
            suppressed_by: None,
            strict: scope.is_strict(scope.own()),
            function,
            location: Location::Declaration(at),
            message: format!("{subject} was not checked: {reason}"),
            notes: Vec::new(),
            hint: Some("split it into smaller parts, and give each part a spec".into()),
            contradicts: None,
            cause: None,
            conditions: Vec::new(),
            trace: Default::default(),
        });
    }
}

fn writer<'s, 'a>(inference: &Inference<'s, 'a>, body: &'a Body) -> Writer<'s, 'a> {
    Writer {
        scope: inference.scope,
        types: inference.types,
        fitter: inference.fitter(),
        body,
    }
}
