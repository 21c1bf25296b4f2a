//! Reads every beam under some directories, lists what was not understood, and times the reading.
//!
//!     cargo run --release -p melix-syntax --example read_beams -- DIRECTORY...

#[path = "../tests/support/files.rs"]
mod files;

use melix_syntax::limits::STACK_BYTES;
use melix_syntax::{read_interface, read_module};
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

fn main() -> ExitCode {
    let beams: Vec<_> = std::env::args()
        .skip(1)
        .flat_map(|root| files::beams_under(Path::new(&root)))
        .collect();
    let survey = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || survey(&beams));
    if survey.expect("a thread").join().expect("no panic") == 0 {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

fn survey(beams: &[(PathBuf, Vec<u8>)]) -> usize {
    let (mut functions, mut faults) = (0, Vec::new());
    for (path, beam) in beams {
        let path = path.display();
        match read_module(beam) {
            Ok((_, body)) => {
                functions += body.functions.len();
                faults.extend(
                    body.refused
                        .iter()
                        .map(|it| format!("{path}: refused {}: {}", it.key, it.reason)),
                );
                faults.extend(
                    body.unknown_forms
                        .iter()
                        .map(|(name, line)| format!("{path}:{line}: unknown {name}")),
                );
            }
            Err(error) => faults.push(format!("{path} {error}")),
        }
    }
    faults.iter().for_each(|fault| println!("{fault}"));
    println!(
        "{} beams, {functions} functions, {} faults",
        beams.len(),
        faults.len()
    );
    println!(
        "read_interface: {:.1?}",
        best_time(beams, |beam| drop(black_box(read_interface(beam))))
    );
    println!(
        "read_module:    {:.1?}",
        best_time(beams, |beam| drop(black_box(read_module(beam))))
    );
    faults.len()
}

/// The sum of each beam's best time, which other work on the machine disturbs least.
fn best_time(beams: &[(PathBuf, Vec<u8>)], read: impl Fn(&[u8])) -> Duration {
    let time = |beam| {
        let start = Instant::now();
        read(beam);
        start.elapsed()
    };
    beams
        .iter()
        .filter_map(|(_, beam)| (0..5).map(|_| time(beam)).min())
        .sum()
}
