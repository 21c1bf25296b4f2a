//! Fuzzes the term decoder or the lowering, starting from the beams under some directories.
//!
//!     cargo run -p melix-syntax --example fuzz -- decoder|lowering SECONDS FIRST_ROUND DIRECTORY...
//!
//! Use the dev profile, in which an arithmetic overflow is a panic too.

#[path = "../tests/support/encode.rs"]
mod encode;
#[path = "../tests/support/files.rs"]
mod files;
#[path = "../tests/support/fuzz.rs"]
mod fuzz;

use fuzz::Corpus;
use melix_syntax::limits::STACK_BYTES;
use melix_syntax::term::Arena;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

fn main() -> ExitCode {
    let thread = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(run);
    thread
        .expect("a thread")
        .join()
        .expect("no panic outside a round")
        .unwrap_or_else(|| {
            eprintln!("usage: fuzz decoder|lowering SECONDS FIRST_ROUND DIRECTORY...");
            ExitCode::from(2)
        })
}

fn run() -> Option<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [target, seconds, first_round, directories @ ..] = arguments.as_slice() else {
        return None;
    };
    let (budget, first_round) = (
        Duration::from_secs(seconds.parse().ok()?),
        first_round.parse::<u64>().ok()?,
    );
    let beams: Vec<_> = directories
        .iter()
        .flat_map(|root| files::beams_under(Path::new(root)))
        .collect();
    let arena = Arena::new();
    let round = match target.as_str() {
        "decoder" => Corpus::decoder_round,
        "lowering" => Corpus::lowering_round,
        _ => return None,
    };
    let corpus = Corpus::new(beams.iter().map(|(_, beam)| beam.as_slice()), &arena);

    let (start, mut outcomes, mut failures) = (Instant::now(), BTreeMap::new(), Vec::new());
    for number in (first_round..).take_while(|_| start.elapsed() < budget) {
        match catch_unwind(AssertUnwindSafe(|| round(&corpus, number))) {
            Ok(outcome) => *outcomes.entry(outcome).or_insert(0_usize) += 1,
            Err(_) => failures.push(number),
        }
    }
    let rounds = outcomes.values().sum::<usize>() + failures.len();
    println!("{target}: {rounds} rounds, {outcomes:?}, failed rounds: {failures:?}");
    Some(if failures.is_empty() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}
