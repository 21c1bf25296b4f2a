//! The Boolean laws, and the laws of the constructors.

use crate::build::{build, build_with, with_types};
use crate::grammar::{Family, Problem, any_problem, expr, problem};
use melix_types::{Flags, Rewrite, Ty, Types};
use proptest::prelude::*;

/// Asserts that each pair is equivalent, and names the first that is not.
macro_rules! equivalent {
    ($types:expr; $($left:expr => $right:expr),+ $(,)?) => {{
        $(assert!($types.is_equivalent($left, $right), "{} is not {}", stringify!($left), stringify!($right));)+
    }};
}

fn with_three(problem: &Problem, check: impl FnOnce(&Types<'_>, [Ty; 3])) {
    with_types(&problem.definitions, |types| {
        check(
            types,
            problem.types.each_ref().map(|expr| build(types, expr)),
        )
    })
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn union_and_intersection_make_a_distributive_lattice(problem in any_problem()) {
        with_three(&problem, |t, [a, b, c]| equivalent! { t;
            t.or(a, b) => t.or(b, a),
            t.and(a, b) => t.and(b, a),
            t.or(a, t.or(b, c)) => t.or(t.or(a, b), c),
            t.and(a, t.and(b, c)) => t.and(t.and(a, b), c),
            t.or(a, t.and(a, b)) => a,
            t.and(a, t.or(a, b)) => a,
            t.and(a, t.or(b, c)) => t.or(t.and(a, b), t.and(a, c)),
            t.or(a, t.and(b, c)) => t.and(t.or(a, b), t.or(a, c)),
        });
    }

    #[test]
    fn every_type_has_a_complement(problem in any_problem()) {
        with_three(&problem, |t, [a, b, _]| {
            let not = |ty| t.minus(Ty::TERM, ty);
            equivalent! { t;
                t.or(a, not(a)) => Ty::TERM,
                t.and(a, not(a)) => Ty::NONE,
                not(not(a)) => a,
                not(t.or(a, b)) => t.and(not(a), not(b)),
                not(t.and(a, b)) => t.or(not(a), not(b)),
                t.minus(a, b) => t.and(a, not(b)),
            }
        });
    }

    #[test]
    fn what_is_dynamic_stays_possible_under_a_complement(problem in problem(Family::Tuples)) {
        with_three(&problem, |t, [a, b, _]| equivalent! { t;
            t.complement(a) => t.minus(Ty::TERM, a),
            t.complement(t.or(a, t.dynamic(b))) => t.minus(Ty::TERM, a),
        });
    }

    #[test]
    fn constructors_distribute(problem in any_problem()) {
        with_three(&problem, |t, [a, b, c]| equivalent! { t;
            t.tuple(&[t.or(a, b), c]) => t.or(t.tuple(&[a, c]), t.tuple(&[b, c])),
            t.open_map([(Ty::NIL, t.or(a, b))]) => t.or(t.open_map([(Ty::NIL, a)]), t.open_map([(Ty::NIL, b)])),
            t.list(t.and(a, b)) => t.and(t.list(a), t.list(b)),
            t.list(a) => t.or(Ty::EMPTY_LIST, t.nonempty_list(a)),
            t.arrow(&[t.or(a, b)], c) => t.and(t.arrow(&[a], c), t.arrow(&[b], c)),
            t.arrow(&[a], t.and(b, c)) => t.and(t.arrow(&[a], b), t.arrow(&[a], c)),
        });
    }

    #[test]
    fn substitution_commutes_with_building(
        open in expr(Family::Variables),
        values in [expr(Family::Variables), expr(Family::Scalars)],
    ) {
        with_types(&[], |t| {
            let value = |head: u32| build(t, &values[head as usize]);
            let substituted = t.rewrite(build(t, &open), Flags::VARIABLE, &mut |name, _| Rewrite::Meet(value(name.head)));
            equivalent!(t; substituted => build_with(t, &open, &value));
        });
    }
}
