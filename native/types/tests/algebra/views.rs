//! The ways of taking a type apart lose none of its values.

use crate::build::{build, with_types};
use crate::grammar::{Family, Problem, any_problem, problem};
use melix_types::{Example, Form, Member, Sealing, Ty, Types};
use proptest::prelude::*;

/// Calls `check` on each inhabited member of a type with both an intersection and a difference.
fn each_member(problem: &Problem, check: impl for<'a> Fn(&Types<'a>, Member<'a>, Ty)) {
    with_types(&problem.definitions, |types| {
        let [a, b, c] = problem.types.each_ref().map(|expr| build(types, expr));
        for &member in types.members(types.or(types.minus(a, b), types.and(b, c))) {
            if !types.is_member_empty(member, Sealing::Open) {
                check(types, member, types.of_member(member));
            }
        }
    })
}

/// The least type that is sure to hold the example.
fn type_of<'a>(types: &Types<'a>, example: &Example<'a>) -> Ty {
    let all = |parts: &[Example<'a>]| {
        parts
            .iter()
            .map(|part| type_of(types, part))
            .collect::<Vec<_>>()
    };
    match example {
        Example::Anything => Ty::TERM,
        Example::Atom(atom) => types.atom(*atom),
        Example::OtherAtom => types.atom("other".into()),
        Example::Integer(integer) => types.range(*integer, *integer),
        Example::Bits(size) => types.bits(*size, 0),
        Example::Tuple(parts) => types.tuple(&all(parts)),
        Example::Cons(head, tail) => types.cons(type_of(types, head), type_of(types, tail)),
        Example::Map(entries) => types.open_map(
            entries
                .iter()
                .map(|(key, value)| (*key, type_of(types, value))),
        ),
        Example::Of(form) => types.of_form(*form),
        Example::Named(name) => types.of_form(Form::Name(*name)),
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn products_make_up_their_member(problem in prop_oneof![problem(Family::Tuples), problem(Family::Lists)]) {
        each_member(&problem, |types, member, ty| {
            let rebuild = match member.form() {
                Some(Form::Tuple(_)) => Form::Tuple,
                Some(Form::Cons(_)) => Form::Cons,
                _ => return,
            };
            let products = types.products(member).iter().map(|&row| types.of_form(rebuild(row)));
            assert!(types.is_equivalent(types.union(products), ty));
        });
    }

    #[test]
    fn records_hold_their_member(problem in problem(Family::Maps)) {
        each_member(&problem, |types, member, ty| {
            if let Some(Form::Map(_)) = member.form() {
                let records = types.records(member).iter().map(|&record| types.of_form(Form::Map(record)));
                assert!(types.is_subtype(ty, types.union(records)));
            }
        });
    }

    #[test]
    fn a_list_is_a_chain_of_its_elements(problem in problem(Family::Lists)) {
        each_member(&problem, |types, _, ty| {
            let (elements, ends) = types.elements_and_ends(ty);
            assert!(types.is_subtype(ty, types.chain(elements, ends)));
        });
    }

    #[test]
    fn an_example_is_of_its_type(problem in any_problem()) {
        each_member(&problem, |types, _, ty| {
            let example = types.example(ty).expect("an inhabited type has an example");
            assert!(types.overlaps(type_of(types, &example), ty), "{example:?}");
        });
    }
}
