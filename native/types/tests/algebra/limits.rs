//! Running out of steps leaves the store sound.

use crate::build::{build, with_types};
use crate::grammar::{Family, problem};
use melix_types::{Exhausted, Types};
use proptest::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind};

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn an_interrupted_question_changes_no_answer(problem in problem(Family::Recursive), steps in 0..150u64) {
        let answers = |types: &Types<'_>| {
            let [a, b, c] = problem.types.each_ref().map(|expr| build(types, expr));
            [types.is_subtype(a, b), types.is_subtype(b, c), types.overlaps(a, c)]
        };
        let after_interruption = with_types(&problem.definitions, |types| {
            types.restart(steps);
            if let Err(payload) = catch_unwind(AssertUnwindSafe(|| answers(types))) {
                assert!(payload.is::<Exhausted>());
            }
            types.restart(u64::MAX);
            answers(types)
        });
        prop_assert_eq!(after_interruption, with_types(&problem.definitions, answers));
    }
}
