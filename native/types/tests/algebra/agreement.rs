//! The algebra finds a type empty exactly when the model has no value for it.

use crate::build::{build, with_types};
use crate::expr::{Expr, minus, or};
use crate::grammar::{Family, Problem, problem};
use crate::model::Model;
use crate::universe::universe;
use proptest::prelude::*;

/// Compares the verdicts on all eight regions that three types cut out, in one store, so that what
/// one question leaves behind is used by the next.
fn agree(problem: &Problem) -> Result<(), TestCaseError> {
    let model = Model {
        definitions: &problem.definitions,
    };
    let values = universe(model, &problem.types.each_ref());
    with_types(&problem.definitions, |types| {
        let built = problem.types.each_ref().map(|expr| build(types, expr));
        for region in (0..8).rev() {
            let inside = [0, 1, 2].map(|index| region >> index & 1 == 1);
            let ty =
                built
                    .iter()
                    .zip(inside)
                    .fold(melix_types::Ty::TERM, |all, (&one, is_inside)| {
                        if is_inside {
                            types.and(all, one)
                        } else {
                            types.minus(all, one)
                        }
                    });
            let witness = values.iter().find(|value| {
                problem
                    .types
                    .each_ref()
                    .map(|expr| model.holds(expr, value))
                    == inside
            });
            prop_assert_eq!(
                types.is_empty(ty),
                witness.is_none(),
                "inside {:?}, witness {:?}",
                inside,
                witness
            );
        }
        Ok(())
    })
}

/// While `x and y` is assumed empty, `{x} and not {y}` must not be taken to be all of `{x}`.
#[test]
fn on_a_difference_met_under_a_false_assumption() {
    let [x, y] = [0, 1].map(Expr::Alias);
    let one = |part: &Expr| Expr::Tuple(vec![part.clone()]);
    let difference = minus(one(&x), one(&y));
    let definitions = [
        Expr::Tuple(vec![
            or(difference.clone(), Expr::Atom("a")),
            Expr::Range(0, 3),
        ]),
        Expr::Tuple(vec![
            or(Expr::AnyTuple, Expr::Atom("a")),
            or(Expr::Range(0, 1), Expr::Range(2, 3)),
        ]),
    ];
    with_types(&definitions, |types| {
        assert!(types.overlaps(build(types, &x), build(types, &y)));
        assert!(types.is_empty(build(types, &difference)));
    });
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn on_ranges_bitstrings_and_kinds(problem in problem(Family::Scalars)) { agree(&problem)? }

    #[test]
    fn on_tuples(problem in problem(Family::Tuples)) { agree(&problem)? }

    #[test]
    fn on_proper_and_improper_lists(problem in problem(Family::Lists)) { agree(&problem)? }

    #[test]
    fn on_maps(problem in problem(Family::Maps)) { agree(&problem)? }

    #[test]
    fn on_arrows(problem in problem(Family::Arrows)) { agree(&problem)? }

    #[test]
    fn on_variables(problem in problem(Family::Variables)) { agree(&problem)? }

    #[test]
    fn on_mixed_and_dynamic_types(problem in problem(Family::Mixed)) { agree(&problem)? }

    #[test]
    fn on_recursive_types(problem in problem(Family::Recursive)) { agree(&problem)? }
}
