//! Joining the branches of a conditional: their values, and what holds of variables after them.

use crate::condition::{Test, TestKind};
use crate::infer::frame::{Mark, Used};
use crate::infer::state::Inference;
use crate::place::{Form, Place};
use crate::provenance::Basis;
use crate::value::{Expect, Fact, Narrowing, Parts, Value};
use crate::widest;
use melix_syntax::ir::Span;
use melix_types::Ty;
use smallvec::SmallVec;

/// How the variables were narrowed on one way through a conditional, and the tests that were made.
type End<'a> = (Vec<Fact>, &'a [Test]);

pub(crate) struct Branches<'a> {
    wants_test: bool,
    first_finding: usize,
    pub values: Vec<Value<'a>>,
    /// What held at the end of each branch that gives a value, a true one and a false one.
    ends: [Vec<End<'a>>; 3],
    reached: usize,
    uses: Vec<Used>,
    /// The places that choose among them.
    chosen_by: SmallVec<[Place; 4]>,
    rests_on_build: bool,
    /// A branch was not reached.
    is_cut: bool,
}

impl Branches<'_> {
    /// Notes a value that the branches depend on.
    pub fn depend_on(&mut self, value: &Value<'_>) {
        self.chosen_by.push(value.place);
        self.rests_on_build |= value.is_build_dependent() || value.is_literal();
    }

    /// For clauses that are one way of several, as those of an `else` are.
    pub fn has_others(&self) -> bool {
        self.reached > 0
    }

    pub fn cut(&mut self) {
        self.is_cut = true;
    }
}

impl<'a> Inference<'_, 'a> {
    pub fn branches(&self, expect: Expect<'a>) -> Branches<'a> {
        let wants_test = matches!(expect, Expect::Test);
        Branches {
            wants_test,
            first_finding: self.findings.len(),
            values: Vec::new(),
            ends: Default::default(),
            reached: 0,
            uses: Vec::new(),
            chosen_by: SmallVec::new(),
            rests_on_build: false,
            is_cut: false,
        }
    }

    /// `check` gives `None` if its branch cannot be reached. Facts count from `since`, a frame's mark.
    pub fn branch_since(
        &mut self,
        branches: &mut Branches<'a>,
        since: Mark,
        check: impl FnOnce(&mut Self) -> Option<Value<'a>>,
    ) {
        let first_use = self.frame.uses.len();
        self.scoped(|this| {
            let Some(value) = check(this) else {
                return branches.cut();
            };
            branches.reached += 1;
            if value.diverges() {
                return;
            }
            let end = |this: &Self| {
                (
                    this.frame.facts_since(since),
                    this.types.slice(&this.frame.path[since.path..]),
                )
            };
            let (facts, tests) = end(this);
            branches.values.push(Value { tests, ..value });
            if value.raises {
                return;
            }
            branches.ends[0].push((facts, tests));
            branches.uses.extend(this.frame.uses.iter().skip(first_use));
            for (index, is_true) in [(1, true), (2, false)]
                .into_iter()
                .filter(|_| branches.wants_test)
            {
                let facts =
                    this.scoped(|this| this.assume_truth(&value, is_true).then(|| end(this)));
                branches.ends[index].extend(facts);
            }
        });
    }

    pub fn branch(
        &mut self,
        branches: &mut Branches<'a>,
        check: impl FnOnce(&mut Self) -> Option<Value<'a>>,
    ) {
        self.branch_since(branches, self.frame.mark(), check);
    }

    /// What holds whichever way was taken.
    fn common_facts(&self, ways: &[End<'a>]) -> &'a [Fact] {
        let in_all = |fact: &Fact| {
            let types = ways.iter().map(|(facts, _)| {
                facts
                    .iter()
                    .find(|other| other.variable == fact.variable)
                    .map(|other| other.to)
            });
            Some(Fact {
                to: self.types.union(types.collect::<Option<Vec<Ty>>>()?),
                ..*fact
            })
        };
        self.types.slice(
            &ways
                .first()
                .into_iter()
                .flat_map(|end| &end.0)
                .filter_map(in_all)
                .collect::<Vec<_>>(),
        )
    }

    pub fn join(&mut self, branches: Branches<'a>, span: Span) -> Value<'a> {
        let Branches {
            values,
            ends,
            reached,
            ..
        } = &branches;
        self.note_past_uses(&branches.uses);
        if *reached > 1 {
            self.mark_conditional(branches.first_finding);
        }
        // Where every branch gives a value, together they tell nothing new.
        if ends[0].len() < *reached || *reached == 1 {
            self.assume(self.common_facts(&ends[0]));
            if let [(_, tests)] = ends[0][..] {
                let tests = tests.iter().map(|&test| Test {
                    kind: if test.chooses() {
                        TestKind::Assertion
                    } else {
                        test.kind
                    },
                    ..test
                });
                self.frame.path.extend(tests);
            }
        }
        // The two answers of `!x` or of `match?/2` are not the author's alternatives.
        let is_answer = |value: &Value<'a>| {
            value.is_constant
                && value.span.line == span.line
                && matches!(self.types.label(value.ty), Some(Ty::TRUE | Ty::FALSE))
        };
        let is_question = values.len() == 2 && values.iter().all(is_answer);
        let parts = if is_question {
            Parts::Whole
        } else {
            Parts::Branches(self.types.slice(values))
        };
        let basis = values
            .iter()
            .fold(Basis::default(), |all, value| all.with(value.basis));
        let may_have_more = branches.is_cut && branches.rests_on_build
            || values.iter().filter(|value| !value.raises).count() == 1
                && values.iter().any(|value| value.is_constant);
        let widest = if basis.is_build_dependent && !may_have_more {
            widest::of_any(self.types, values.iter())
        } else {
            Ty::TERM
        };
        let basis = basis.build_dependent_if(may_have_more);
        let raises = !values.is_empty() && values.iter().all(|value| value.raises);
        let value = Value {
            parts,
            basis,
            widest,
            raises,
            place: match &values[..] {
                [only] if only.place != Place::NONE => only.place,
                all => {
                    let read = branches
                        .chosen_by
                        .iter()
                        .copied()
                        .chain(all.iter().map(|value| value.place));
                    self.fresh_place(
                        Form::Local,
                        &SmallVec::<[Place; 8]>::from_iter(read.take(8)),
                    )
                }
            },
            ..Value::new(self.joined_type(values), span)
        };
        if !branches.wants_test {
            return value;
        }
        let [when_true, when_false] = [1, 2].map(|index| self.common_facts(&ends[index]));
        let narrowing = Narrowing {
            when_true,
            when_false,
            tests: None,
        };
        let plain = self.with_test(value, narrowing);
        // An answer that only one way gives means that way's tests.
        let tests = [(1, true), (2, false)].map(|(index, is_true)| match ends[index][..] {
            [(_, tests)] => tests,
            _ => self.types.slice(&self.tests_of_truth(&plain, is_true)),
        });
        self.with_test(
            value,
            Narrowing {
                tests: Some(tests),
                ..narrowing
            },
        )
    }
}
