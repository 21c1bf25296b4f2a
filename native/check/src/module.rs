//! One module: each declaration and each function, none of which can stop the others.

use crate::checker::Checker;
use crate::finding::{Finding, Outcome, Place};
use crate::fit::Solver;
use melix_modules::{Declaration, Program, Scope, World};
use melix_report::Code;
use melix_syntax::ir::{Body, Function, Interface, Key};
use melix_types::{Arena, Exhausted, Types};
use rustc_hash::{FxHashMap, FxHashSet};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The work that one function or one declaration may take.
const MAX_STEPS: u64 = 20_000_000;

type Cause = Box<dyn Any + Send>;

/// `interface` is the module's own, without a signature file laid over it. Never panics.
pub fn check_module(program: &dyn Program, interface: &Interface, body: &Body) -> Outcome {
    let (arena, solver) = (Arena::new(), Solver::default());
    let world = World::new(program, interface);
    let types = Types::new(&arena, &world);
    let scope = Scope {
        types: &types,
        world: &world,
    };
    let mut run = Run {
        checker: Checker::new(scope, &solver, body),
        outcome: Outcome::default(),
    };
    scope
        .declarations()
        .into_iter()
        .for_each(|declaration| run.declaration(declaration));
    // An instance's functions only delegate to those of its origin.
    if interface.instance.is_none() {
        body.functions
            .iter()
            .for_each(|function| run.function(function));
    }
    for refused in &body.refused {
        run.outcome.skipped += 1;
        match refused.too_complex {
            true => run.too_complex(
                Some(refused.key),
                Declaration::Function(refused.key),
                &refused.reason,
            ),
            false => run
                .outcome
                .failures
                .push((Some(refused.key), refused.reason.clone())),
        }
    }
    // The arities of a function with default arguments share their code.
    let mut first_in = FxHashMap::default();
    run.outcome.findings.retain(|finding| match finding.place {
        Place::Code(span) => {
            *first_in
                .entry((span.line, span.column, finding.message.clone()))
                .or_insert(finding.function)
                == finding.function
        }
        Place::Declaration(_) => true,
    });
    let checked = run.checker.typed.iter().flatten();
    Outcome {
        uses: world.uses(),
        functions: (body.functions.len() + body.refused.len()) as u32,
        expressions: checked.clone().count() as u32,
        typed_expressions: checked.filter(|&&is_typed| is_typed).count() as u32,
        ..run.outcome
    }
}

struct Run<'s, 'a> {
    checker: Checker<'s, 'a>,
    outcome: Outcome,
}

impl<'s, 'a> Run<'s, 'a> {
    fn guarded(
        &mut self,
        check: impl FnOnce(&mut Checker<'s, 'a>) -> Vec<Finding>,
    ) -> Result<(), Cause> {
        self.checker.restart(MAX_STEPS);
        let findings = catch_unwind(AssertUnwindSafe(|| check(&mut self.checker)))?;
        self.outcome.findings.extend(findings);
        Ok(())
    }

    fn declaration(&mut self, declaration: Declaration) {
        let checked = self.guarded(|checker| {
            let faults = checker.scope.faults(&checker.fitter(), declaration);
            faults
                .iter()
                .map(|fault| checker.finding_of_fault(fault))
                .collect()
        });
        if let Err(cause) = checked {
            self.give_up(None, declaration, cause);
        }
    }

    fn function(&mut self, function: &'a Function) {
        let check = |checker: &mut Checker<'s, 'a>| {
            let mut seen = FxHashSet::default();
            let reports = checker
                .check_definition(function)
                .into_iter()
                .filter(|report| seen.insert(report.identity()));
            reports
                .map(|report| checker.finding_of_report(function.key, &report))
                .collect()
        };
        let mut checked = self.guarded(check);
        // The fault may lie with a helper, which the second try does not follow.
        if checked.is_err() && self.checker.helpers.restart() {
            checked = self.guarded(check);
        }
        if let Err(cause) = checked {
            self.outcome.skipped += 1;
            self.give_up(
                Some(function.key),
                Declaration::Function(function.key),
                cause,
            );
        }
    }

    fn give_up(&mut self, function: Option<Key>, at: Declaration, cause: Cause) {
        if cause.is::<Exhausted>() {
            return self.too_complex(function, at, "its types take more work than Melix allows");
        }
        let text = cause
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(cause.downcast_ref::<&str>().copied());
        self.outcome
            .failures
            .push((function, text.unwrap_or("the checker failed").to_owned()));
    }

    fn too_complex(&mut self, function: Option<Key>, at: Declaration, reason: &str) {
        let scope = self.checker.scope;
        let subject = function.map_or("this declaration".into(), |key| {
            format!("`{}`", crate::wording::function_text(key))
        });
        self.outcome.findings.push(Finding {
            code: Code::TooComplex,
            strict: scope.is_strict(scope.own()),
            function,
            place: Place::Declaration(at),
            message: format!("{subject} was not checked: {reason}"),
            notes: Vec::new(),
            hint: Some("split it into smaller parts, and give each part a spec".into()),
            contradicts: None,
        });
    }
}
