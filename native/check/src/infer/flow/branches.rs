//! Joining the branches of a conditional: their values, and what holds of variables after them.

use crate::infer::state::Inference;
use crate::provenance::{Arguments, Basis};
use crate::value::{Expect, Fact, Parts, Test, Value};
use crate::widest;
use melix_syntax::ir::Span;
use melix_types::Ty;

pub(crate) struct Branches<'a> {
    wants_test: bool,
    first_finding: usize,
    values: Vec<Value<'a>>,
    /// What held at the end of each branch that gives a value, a true one and a false one.
    ends: [Vec<Vec<Fact>>; 3],
    reached: usize,
    uses: Vec<super::Used>,
    /// What the tests that choose among them were computed from.
    chosen_by: Arguments,
    rests_on_shaky: bool,
    /// A branch was not reached.
    is_cut: bool,
}

impl Branches<'_> {
    /// Notes a value that the branches depend on.
    pub fn depend_on(&mut self, value: &Value<'_>) {
        let deciding = value.outcomes.iter().map(|outcome| outcome.decided_by);
        self.chosen_by = deciding.fold(
            self.chosen_by.with(value.basis.arguments.if_single()),
            Arguments::with,
        );
        self.rests_on_shaky |= value.is_shaky() || value.is_literal();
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
            chosen_by: Arguments::NONE,
            rests_on_shaky: false,
            is_cut: false,
        }
    }

    /// `check` gives `None` if its branch cannot be reached. Facts count from `since`, a frame's mark.
    pub fn branch_since(
        &mut self,
        branches: &mut Branches<'a>,
        since: usize,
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
            let facts = this.frame.facts_since(since);
            branches.values.push(Value {
                facts: this.types.slice(&facts),
                chosen_by: branches.chosen_by,
                ..value
            });
            if value.raises {
                return;
            }
            branches.ends[0].push(facts);
            branches.uses.extend(this.frame.uses.iter().skip(first_use));
            for (index, is_true) in [(1, true), (2, false)]
                .into_iter()
                .filter(|_| branches.wants_test)
            {
                let facts = this.scoped(|this| {
                    this.assume_truth(&value, is_true)
                        .then(|| this.frame.facts_since(since))
                });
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
    fn common_facts(&self, ways: &[Vec<Fact>]) -> &'a [Fact] {
        let in_all = |fact: &Fact| {
            let types = ways.iter().map(|facts| {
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
                .flatten()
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
        let may_have_more = branches.is_cut && branches.rests_on_shaky
            || values.iter().filter(|value| !value.raises).count() == 1
                && values.iter().any(|value| value.is_constant);
        let widest = if basis.is_shaky && !may_have_more {
            widest::of_any(self.types, values.iter())
        } else {
            Ty::TERM
        };
        let basis = basis.shaky_if(may_have_more);
        let raises = !values.is_empty() && values.iter().all(|value| value.raises);
        let value = Value {
            parts,
            basis,
            widest,
            raises,
            ..Value::new(self.joined_type(values), span)
        };
        match branches.wants_test {
            true => self.with_test(
                value,
                Test {
                    when_true: self.common_facts(&ends[1]),
                    when_false: self.common_facts(&ends[2]),
                },
            ),
            false => value,
        }
    }
}
