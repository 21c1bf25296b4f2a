//! What the answer of a function tells about its arguments: by its overloaded specs or, where it
//! has none, by its body.

use super::clauses::Matcher;
use super::tests::type_tested_by;
use crate::fit::Row;
use crate::infer::frame::Frame;
use crate::infer::helpers::Answers;
use crate::infer::places::{Certainty, place_of};
use crate::infer::state::Inference;
use crate::value::{Expect, Fact, Narrowing, Value};
use crate::written::{arity_of_function, literal_atom, static_call};
use melix_modules::{Lookup, Signature};
use melix_syntax::ir::{Atom, Clause, Expr, ExprKind, Function, Key};
use melix_types::{Flags, Ty};

/// A function with more expressions than this is not read as a predicate.
const MAX_EFFORT: u64 = 200;
/// How many predicates may be read inside each other.
const MAX_DEPTH: u32 = 4;

impl<'a> Inference<'_, 'a> {
    /// Gives a call to a predicate its facts.
    pub fn as_predicate(&mut self, call: &'a Expr, value: Value<'a>) -> Value<'a> {
        if value.test.is_some() || value.diverges() {
            return value;
        } else if let Some(value) = self.as_equality(call, value) {
            return value;
        }
        let (module, name, args) = match &call.kind {
            ExprKind::LocalCall { name, args } => (Some(self.scope.own().module), *name, args),
            ExprKind::RemoteCall { module, name, args } => (literal_atom(module), *name, args),
            _ => return value,
        };
        let Some(module) = module
            .filter(|&module| module != "erlang" && args.iter().any(|arg| place_of(arg).is_some()))
        else {
            return value;
        };
        let row: Row = args.iter().map(|arg| self.type_again(arg)).collect();
        let answers = match static_call(call) {
            Some(("Elixir.Enum", name @ ("all?" | "any?"), [_, predicate])) => {
                self.answers_of_all(row[0], predicate, name == "all?")
            }
            _ => self.answers(module, Key::new(name, args.len()), &row),
        };
        let Some(answers) = answers else {
            return value;
        };
        let facts = |tested: &Row| {
            let fact = |(arg, &ty): (&Expr, &Ty)| {
                self.fact(&place_of(arg).filter(|_| ty != Ty::TERM)?, ty)
            };
            self.types
                .slice::<Fact>(&Vec::from_iter(args.iter().zip(tested).filter_map(fact)))
        };
        self.with_test(
            value,
            Narrowing {
                tests: None,
                when_true: facts(&answers.passing),
                when_false: facts(&answers.failing),
            },
        )
    }

    /// The type of an argument that has been checked, where that is cheap to find again.
    pub(super) fn type_again(&mut self, arg: &'a Expr) -> Ty {
        match &arg.kind {
            ExprKind::Var(variable) => self.frame.type_of(*variable).unwrap_or(Ty::DYNAMIC),
            ExprKind::Literal(_) => self.infer(arg).ty,
            _ if place_of(arg).is_some() => self.quietly(|this| this.infer(arg).ty),
            _ => Ty::DYNAMIC,
        }
    }

    /// `Enum.all?/2` speaks of every element where it is true, and `Enum.any?/2` where it is false.
    fn answers_of_all(&mut self, source: Ty, predicate: &'a Expr, is_all: bool) -> Option<Answers> {
        let (types, elements) = (self.types, self.fitter().elements(source));
        if !self.mode.narrows_by_predicates() || matches!(elements, Ty::NONE | Ty::DYNAMIC) {
            return None;
        }
        let (of_each, mut answers) = (
            self.answers_of_function(predicate, elements)?,
            Answers::all(2, Ty::TERM),
        );
        let every = |element| types.or(types.list(element), types.minus(Ty::TERM, Ty::LIST));
        match is_all {
            true => answers.passing[0] = every(of_each.passing[0]),
            false => answers.failing[0] = every(of_each.failing[0]),
        }
        Some(answers)
    }

    /// Of a `fn` or a capture with one argument.
    pub fn answers_of_function(&mut self, predicate: &'a Expr, arg: Ty) -> Option<Answers> {
        let (types, own) = (self.types, self.scope.own().module);
        match &predicate.kind {
            _ if arity_of_function(predicate) != Some(1) => None,
            ExprKind::Fn(clauses) => {
                let (mut matcher, mut answers) = (Matcher::new(&[arg]), Answers::all(1, Ty::NONE));
                for clause in clauses {
                    self.quietly(|this| this.add_answers(&mut matcher, clause, &mut answers));
                }
                (matcher.reached > 0).then_some(answers)
            }
            ExprKind::LocalCapture(key) => self.answers(own, *key, &[arg]),
            ExprKind::RemoteCapture { module, key } => match literal_atom(module)? {
                module if module == "erlang" => type_tested_by(&key.name).map(|tested| Answers {
                    passing: Row::from_elem(tested, 1),
                    failing: Row::from_elem(types.minus(Ty::TERM, tested), 1),
                }),
                module => self.answers(module, *key, &[arg]),
            },
            _ => None,
        }
    }

    fn answers(&mut self, module: Atom, key: Key, args: &[Ty]) -> Option<Answers> {
        let is_own = module == self.scope.own().module;
        let signature = match self
            .scope
            .function(*self.types.members(self.types.atom(module)).first()?, key)
        {
            _ if is_own => self.local_signature(key),
            Lookup::Typed(signature) => Some(signature),
            _ => None,
        };
        match signature {
            Some(signature) if self.mode.is_strict() || self.scope.is_standard(module) => {
                return self.answers_by_specs(signature, args);
            }
            Some(signature) => self.answers_by_specs(signature, args),
            None if is_own && self.follows_helpers() => {
                self.answers_by_body(self.functions.get(key)?, args)
            }
            None => None,
        }
        .or_else(|| self.answers_as_inferred(module, key))
    }

    fn answers_as_inferred(&mut self, module: Atom, key: Key) -> Option<Answers> {
        let (types, inferred) = (self.types, self.inferred(module, key)?);
        // A test makes nothing unknown that was known.
        let known = |&ty: &Ty| {
            types.of_members(
                types
                    .members(ty)
                    .iter()
                    .map(|&member| types.with_dynamic(member, false)),
            )
        };
        let [passing, failing] = inferred
            .answers
            .as_ref()?
            .each_ref()
            .map(|row| row.iter().map(known).collect());
        Some(Answers { passing, failing })
    }

    /// For the signature of a function with this result, if it is a predicate that types can follow.
    /// One that always gives one answer may give the other in another build.
    pub fn answers_for_any(&mut self, function: &'a Function, result: Ty) -> Option<[Vec<Ty>; 2]> {
        let key = function.key;
        let is_predicate = key.arity > 0
            && (key.name.ends_with('?') || self.types.is_subtype(result, Ty::BOOLEAN));
        let Answers { passing, failing } = is_predicate
            .then(|| self.answers_by_body(function, &vec![Ty::TERM; key.arity as usize]))??;
        let all = || passing.iter().chain(&failing);
        let tells = all().all(|&ty| ty != Ty::NONE)
            && all().any(|&ty| !self.types.is_subtype(Ty::TERM, ty));
        tells.then(|| [passing.to_vec(), failing.to_vec()])
    }

    fn answers_by_specs(&self, signature: Signature<'a>, args: &[Ty]) -> Option<Answers> {
        let (types, arrows) = (self.types, signature.arrows);
        if arrows.len() < 2
            || arrows
                .iter()
                .any(|arrow| arrow.params.len() != args.len() || !arrow.binds.is_empty())
        {
            return None;
        }
        let with_answer = |answer: Ty, at: usize| {
            let others_are = |params: &[Ty], is: &dyn Fn(Ty, Ty) -> bool| {
                (0..args.len()).all(|other| other == at || is(args[other], params[other]))
            };
            let (mut giving, mut never) = (Ty::NONE, Ty::NONE);
            for arrow in arrows
                .iter()
                .filter(|arrow| others_are(arrow.params, &|have, want| types.overlaps(have, want)))
            {
                if types.overlaps(arrow.result, answer) {
                    giving = types.or(giving, arrow.params[at]);
                } else if others_are(arrow.params, &|have, want| types.is_subtype(have, want)) {
                    never = types.or(never, arrow.params[at]);
                }
            }
            // Where a spec for the answer overlaps one against it, the answer may come.
            types.minus(Ty::TERM, types.minus(never, giving))
        };
        let row = |answer| (0..args.len()).map(|at| with_answer(answer, at)).collect();
        Some(Answers {
            passing: row(Ty::TRUTHY),
            failing: row(Ty::FALSY),
        })
    }

    fn answers_by_body(&mut self, function: &'a Function, args: &[Ty]) -> Option<Answers> {
        let (types, key) = (self.types, (function.key, Row::from_slice(args)));
        let alone = self.helpers.alone.get(&function.key)?.as_ref()?;
        let has_unknowns = args.iter().any(|&arg| types.flags(arg).has(Flags::UNKNOWN));
        if alone.effort > MAX_EFFORT || has_unknowns || self.helpers.open.contains(&function.key) {
            return None;
        } else if let Some(known) = self.helpers.answers.get(&key) {
            return known.clone();
        } else if self.helpers.depth >= MAX_DEPTH {
            return None;
        }
        let outer = (std::mem::take(&mut self.frame), self.mode, self.effort);
        self.helpers.open.push(function.key);

        let (mut matcher, mut answers) = (Matcher::new(args), Answers::all(args.len(), Ty::NONE));
        for clause in &function.clauses {
            (self.frame, self.mode) = (
                Frame::new(function.key, clause, &[]),
                self.mode_of(std::slice::from_ref(clause)),
            );
            self.at_some_types(|this| {
                this.quietly(|this| this.add_answers(&mut matcher, &clause.clause, &mut answers))
            });
        }

        self.helpers.open.pop();
        (self.frame, self.mode, self.effort) = outer;
        // One that never returns has been reported, and tells nothing.
        let answers = Some(answers).filter(|answers| {
            answers
                .passing
                .iter()
                .chain(&answers.failing)
                .any(|&ty| ty != Ty::NONE)
        });
        self.helpers.answers.insert(key, answers.clone());
        answers
    }

    /// Adds the arguments with which the next clause may give each answer.
    fn add_answers(
        &mut self,
        matcher: &mut Matcher<'a>,
        clause: &'a Clause,
        answers: &mut Answers,
    ) {
        let first_id = self.scope.next_id();
        let Some(taken) = self.enter(matcher, &clause.head) else {
            return;
        };
        let bound = self.frame.mark();
        let body = self.eval(&clause.body, Expect::Test);
        for (answer, row) in [(true, &mut answers.passing), (false, &mut answers.failing)] {
            let Some(facts) = self.scoped(|this| {
                this.assume_truth(&body, answer)
                    .then(|| this.frame.facts_since(bound))
            }) else {
                continue;
            };
            let learnt = Vec::from_iter(
                facts
                    .iter()
                    .map(|fact| (fact.variable, self.scope.closed(fact.to, first_id))),
            );
            for (at, pattern) in clause.head.patterns.iter().enumerate() {
                let shown = self.narrowed(
                    taken[at],
                    self.pattern_type(pattern, &learnt, Certainty::Possibly),
                );
                row[at] = self.types.or(row[at], shown);
            }
        }
    }
}
