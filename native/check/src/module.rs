//! One module: each declaration and each function, none of which can stop the others.

use crate::diagnostic::{Diagnostic, Location, ModuleCheck};
use crate::fit::Solver;
use crate::infer::Inference;
use crate::lowered;
use crate::pass::{MAX_STEPS, Panic, check_function, has_one_pass, writer};
use crate::role::Condition;
use crate::settle::settle;
use crate::summary::{FunctionCheck, Functions, Signatures, import_type};
use crate::suppression::Suppression;
use melix_modules::{Declaration, Program, Scope, World};
use melix_report::{Code, Level};
use melix_syntax::ir::{Function, Interface, Key};
use melix_types::{Arena, Exhausted, Types};
use rustc_hash::FxHashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// `interface` is the module's own, without a signature file laid over it. Never panics.
pub fn check_module(
    program: &dyn Program,
    signatures: &dyn Signatures,
    interface: &Interface,
    functions: &Functions,
    keeps_suppressed: bool,
) -> ModuleCheck {
    let check = |to_lower| {
        check_once(
            program,
            signatures,
            interface,
            functions,
            to_lower,
            keeps_suppressed,
        )
    };
    let mut result = check(None);
    let to_lower = lowered::functions_with_errors(&result);
    if !to_lower.is_empty() {
        lowered::soften(&mut result, check(Some(&to_lower)));
    }
    // What `@dialyzer` holds back was reported by earlier releases, so a comment or a baseline may name it.
    result.diagnostics.retain(|it| {
        keeps_suppressed
            || matches!(
                it.suppressed_by,
                None | Some(Suppression::DialyzerAttribute)
            )
    });
    result
}

/// With `to_lower`, this is the check that may lower severities, and of the functions it takes those alone.
fn check_once(
    program: &dyn Program,
    signatures: &dyn Signatures,
    interface: &Interface,
    functions: &Functions,
    to_lower: Option<&FxHashSet<Option<Key>>>,
    keeps_suppressed: bool,
) -> ModuleCheck {
    let body = &functions.body;
    let (arena, solver) = (Arena::new(), Solver::default());
    let world = World::new(program, interface).lowering_severity(to_lower.is_some());
    let types = Types::new(&arena, &world);
    let scope = Scope {
        types: &types,
        world: &world,
    };
    let mut run = Run {
        inference: Inference::new(scope, &solver, functions, signatures),
        program,
        keeps_suppressed,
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
            .filter(|function| to_lower.is_none_or(|keys| keys.contains(&Some(function.key))))
            .for_each(|function| run.function(function));
        if to_lower.is_none() {
            run.explore();
            body.functions
                .iter()
                .filter(|function| !function.public)
                .for_each(|function| run.unused_clauses(function));
        }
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
    let (mut result, [expressions, typed]) = (run.result, run.inference.expressions());
    settle(&mut result.diagnostics, &run.inference.verdicts, body);
    result.uses.extend(world.uses());
    result.uses.sort_unstable();
    result.uses.dedup();
    ModuleCheck {
        functions: (body.functions.len() + body.refused.len()) as u32,
        expressions: result.expressions + expressions,
        typed_expressions: result.typed_expressions + typed,
        ..result
    }
}

struct Run<'s, 'a> {
    /// For declarations, for strict functions and callbacks, and for the libraries.
    inference: Inference<'s, 'a>,
    program: &'s dyn Program,
    keeps_suppressed: bool,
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
        let checked = self.guarded(|inference| {
            let faults = inference.scope.faults(&inference.fitter(), declaration);
            faults
                .iter()
                .map(|fault| writer(inference).of_declaration(fault))
                .collect()
        });
        if let Err(cause) = checked {
            self.give_up(None, declaration, cause);
        }
    }

    fn function(&mut self, function: &'a Function) {
        let (key, known, keeps_suppressed) = (
            function.key,
            self.result.diagnostics.len(),
            self.keeps_suppressed,
        );
        let mut is_alone = false;
        let mut check = |inference: &mut Inference<'s, 'a>| {
            is_alone = has_one_pass(inference, function);
            let findings = if is_alone {
                Vec::new()
            } else {
                inference.check_definition(function)
            };
            // No summary carries these to the function's callers.
            let latent = inference.latent.drain(..);
            inference
                .verdicts
                .extend(latent.map(|(id, condition)| (id, condition.final_reach())));
            writer(inference).of_findings(key, &findings, keeps_suppressed)
        };
        let mut checked = self.guarded(&mut check);
        // The fault may lie with a helper, which the second try does not follow.
        if checked.is_err() && self.inference.helpers.restart() {
            checked = self.guarded(&mut check);
        }
        if is_alone {
            checked = checked.and_then(|()| self.take_own_pass(key));
        }
        if let Err(cause) = checked.and_then(|()| self.review(function, known)) {
            self.result.skipped += 1;
            self.give_up(Some(key), Declaration::Function(key), cause);
        }
    }

    /// The findings of the pass that gave the function's summary, or of the same pass again.
    fn take_own_pass(&mut self, key: Key) -> Result<(), Panic> {
        let Inference {
            scope,
            signatures,
            functions,
            ..
        } = self.inference;
        let again = || {
            check_function(
                self.program,
                signatures,
                (scope.own(), functions),
                key,
                self.keeps_suppressed,
            )
        };
        let FunctionCheck {
            diagnostics,
            verdicts,
            calls,
            uses,
            expressions,
        } = match signatures
            .findings(scope.own().module, key)
            .map_or_else(again, Ok)
        {
            Ok(check) => check,
            Err((cause, uses)) => {
                self.result.uses.extend(uses);
                return Err(cause);
            }
        };
        self.result.uses.extend(uses);
        self.result.expressions += expressions[0];
        self.result.typed_expressions += expressions[1];
        self.guarded(|inference| {
            let imported = |row: Vec<_>| {
                row.iter()
                    .map(|ty| import_type(scope, &inference.imported_types, ty))
                    .collect()
            };
            inference.helpers.calls.extend(
                calls
                    .into_iter()
                    .map(|(key, id, row)| (key, id, imported(row))),
            );
            inference.verdicts.extend(verdicts);
            diagnostics
        })
    }

    /// What the libraries have to add about a function. `known` is what its own check found.
    fn review(&mut self, function: &'a Function, known: usize) -> Result<(), Panic> {
        let place = |it: &Diagnostic| (it.location, it.code);
        let shown = self.result.diagnostics[known..]
            .iter()
            .filter(|it| it.is_sure());
        let (mut places, mut roles) = (Vec::from_iter(shown.map(place)), Vec::new());
        self.guarded(|inference| {
            let review = inference.review(function);
            roles = review.roles;
            let worded = review
                .findings
                .iter()
                .filter(|(_, finding)| finding.suppression.is_none())
                .map(|(role, finding)| {
                    let mut worded = writer(inference).of_function(function.key, finding);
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
        let keeps_suppressed = self.keeps_suppressed;
        _ = self.guarded(|inference| {
            let findings = inference.check_unused_clauses(function);
            writer(inference).of_findings(function.key, &findings, keeps_suppressed)
        });
    }

    /// What the libraries have to add about the module, on lines that have no finding yet. Every
    /// function has been checked, so past the budget nothing is left out.
    fn explore(&mut self) {
        let line = |it: &Diagnostic| match it.location {
            Location::Code(span) => Some(span.line),
            Location::Declaration(_) => None,
        };
        let shown = self
            .result
            .diagnostics
            .iter()
            .filter(|it| it.is_sure() && it.level != Level::Risk);
        let mut lines = FxHashSet::from_iter(shown.filter_map(line));
        let explored = self.guarded(|inference| {
            let new = inference
                .explore()
                .into_iter()
                .filter(|(_, finding)| lines.insert(finding.span.line));
            new.map(|(key, finding)| writer(inference).of_function(key, &finding))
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
        let message = format!("{subject} was not checked: {reason}");
        self.result.diagnostics.push(Diagnostic {
            strict: scope.is_strict(scope.own()),
            function,
            hint: Some("split it into smaller parts, and give each part a spec".into()),
            ..Diagnostic::new(Code::TooComplex, Location::Declaration(at), message)
        });
    }
}
