//! Holds the algebra to the Boolean laws and to a brute-force model of values.
//!
//! The seed is fixed. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a longer or another run.

mod agreement;
mod build;
mod expr;
mod grammar;
mod large_unions;
mod laws;
mod limits;
mod model;
mod universe;
mod views;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    let config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    match config.rng_seed {
        RngSeed::Random => Config {
            rng_seed: RngSeed::Fixed(1),
            ..config
        },
        RngSeed::Fixed(_) => config,
    }
}
