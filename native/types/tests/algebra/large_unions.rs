//! The shortcuts for unions of many members give the answers of the long way.

use crate::build::{build, with_types};
use crate::grammar::{Family, expr};
use melix_types::{Member, Sieve, Ty, Types};
use proptest::collection::vec;
use proptest::prelude::*;

fn products() -> impl Strategy<Value = Vec<crate::expr::Expr>> {
    prop_oneof![vec(expr(Family::Tuples), 24), vec(expr(Family::Maps), 24)]
}

/// Numbered, so that none absorbs another, and with one tag, so that all are alike.
fn alike(types: &Types<'_>, parts: &[Ty], first: i128) -> Vec<Ty> {
    let tag = types.atom("tag".into());
    let tuple = |(number, &part)| types.tuple(&[tag, types.range(number, number), part]);
    (first..).zip(parts).map(tuple).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, ..crate::seeded() })]

    #[test]
    fn a_sieve_finds_every_member_that_overlaps(exprs in products()) {
        with_types(&[], |types| {
            let members = exprs.iter().flat_map(|expr| types.members(build(types, expr)));
            let members: Vec<Member<'_>> = members.copied().take(60).collect();
            let mut sieve = Sieve::default();
            for (position, &member) in members.iter().enumerate() {
                sieve.insert(types, member, position);
            }
            for &one in &members {
                let near = sieve.near(types, one);
                for (position, &other) in members.iter().enumerate() {
                    let overlaps = types.overlaps(types.of_member(one), types.of_member(other));
                    assert!(near.contains(&position) || !overlaps);
                }
            }
        });
    }

    #[test]
    fn unions_meet_where_their_members_do(exprs in products(), shift in 0..26i128) {
        with_types(&[], |types| {
            let parts: Vec<Ty> = exprs.iter().map(|expr| build(types, expr)).collect();
            let (left, right) = (alike(types, &parts, 0), alike(types, &parts, shift));
            let pairs = left.iter().flat_map(|&one| right.iter().map(move |&other| (one, other)));
            let both = types.union(pairs.map(|(one, other)| types.and(one, other)));
            let (left, right) = (types.union(left), types.union(right));
            assert_eq!(types.overlaps(left, right), !types.is_empty(both));
            assert!(types.is_equivalent(types.and(left, right), both));
        });
    }
}
