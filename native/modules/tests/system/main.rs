//! The laws of the module system, and a second opinion on conformance.
//!
//! The seed is fixed. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a longer or another run.

mod implementations;
mod instantiation;
mod matcher;
mod order;
mod project;
mod second_opinion;
mod sets;
mod simple_types;
mod written;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::Cell;

/// Runs a property that counts its cases by kind, and fails if a kind is too rare to have been tested.
fn holds_for<S: Strategy, const KINDS: usize>(
    cases: S,
    property: impl Fn(S::Value) -> Result<[bool; KINDS], TestCaseError>,
) {
    let mut config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let (least, counts) = (config.cases / 10, [(); KINDS].map(|()| Cell::new(0)));
    let result = TestRunner::new(config).run(&cases, |case| {
        counts
            .iter()
            .zip(property(case)?)
            .for_each(|(count, is_of_kind)| count.set(count.get() + u32::from(is_of_kind)));
        Ok(())
    });
    if let Err(failure) = result {
        panic!(
            "{}",
            failure
                .to_string()
                .split("minimal failing input")
                .next()
                .unwrap_or_default()
        );
    }
    assert!(
        counts.iter().all(|count| count.get() >= least),
        "too few cases of one kind: {counts:?}"
    );
}
