//! Checks beams without the BEAM, for work on the checker and for profiling.
//!
//! ```text
//! cargo run -p melix-driver --example check -- [--strict] [--threads N] [--signatures FILE] \
//!     [--cache FILE] [--show MODULE] --lib DIR... --ebin DIR...
//! ```
//!
//! `--lib` takes an `ebin`, or a directory of applications such as OTP's `lib`. The signatures come from
//!
//! ```text
//! mix run -e 'File.write!("FILE", :erlang.term_to_binary(Melix.Signatures.bundled()))'
//! ```

use melix_disk::Disk;
use melix_driver::{Answer, CodePathEntry, Directory, Notation, Request, Signature};
use melix_syntax::term::{Arena, Term, decode};
use std::error::Error;
use std::time::Instant;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> Result<(), Box<dyn Error>> {
    let mut request = Request::default();
    let (mut strict, mut show, mut cache_file) = (false, None, None);

    let mut flag = String::new();
    for argument in std::env::args().skip(1) {
        match (flag.as_str(), argument) {
            (_, argument) if argument == "--strict" => strict = true,
            (_, argument) if argument == "--show-suppressed" => request.keeps_suppressed = true,
            (_, argument) if argument.starts_with("--") => flag = argument,
            ("--threads", count) => request.threads = Some(count.parse()?),
            ("--signatures", file) => request
                .signatures
                .extend(signatures(&std::fs::read(file)?)?),
            ("--cache", file) => cache_file = Some(file),
            ("--show", module) => show = Some(module),
            ("--ebin", path) => request.directories.push(Directory {
                path,
                checked: true,
                strict: false,
            }),
            ("--lib", path) => {
                let entries = [false, true].map(|has_applications| CodePathEntry {
                    path: path.clone(),
                    has_applications,
                });
                request.code_path.extend(entries);
            }
            (flag, argument) => return Err(format!("cannot read `{flag} {argument}`").into()),
        }
    }
    request
        .directories
        .iter_mut()
        .for_each(|directory| directory.strict = strict);

    if let Some(module) = show {
        for notation in [Notation::Melix, Notation::OneMl] {
            println!(
                "{}",
                melix_driver::show(&request, &Disk, &module, notation)?.ok_or("no such module")?
            );
        }
        return Ok(());
    }
    let cache = cache_file
        .as_ref()
        .and_then(|file| std::fs::read(file).ok());
    let started = Instant::now();
    let (answer, next_cache) = melix_driver::check(&request, &Disk, &cache.unwrap_or_default())?;
    let elapsed = started.elapsed();
    if let Some((file, bytes)) = cache_file.zip(next_cache) {
        std::fs::write(file, bytes)?;
    }
    let count = print(&answer);
    let stats = answer.stats;
    println!("{count} findings, {elapsed:.1?}, {stats:?}");
    Ok(())
}

fn signatures(bytes: &[u8]) -> Result<Vec<Signature>, Box<dyn Error>> {
    let arena = Arena::new();
    let signature = |pair: &Term| match pair {
        Term::Tuple([Term::Atom(module), Term::Binary(bytes)]) => Some(Signature {
            module: (*module).into(),
            bytes: bytes.to_vec(),
        }),
        _ => None,
    };
    let pairs = decode(bytes, &arena)?
        .as_list()
        .and_then(|pairs| pairs.iter().map(signature).collect());
    Ok(pairs.ok_or("expected a list of {module, binary}")?)
}

fn print(answer: &Answer) -> usize {
    let diagnostics = || answer.files.iter().flat_map(|file| &file.diagnostics);
    for diagnostic in diagnostics() {
        let (at, function) = (
            &diagnostic.locator,
            diagnostic.function.as_deref().unwrap_or("-"),
        );
        let line = at.trail.last().map_or(at.line, |step| step.line);
        println!(
            "{}:{line}: {} {} in {} {function}: {}",
            at.file,
            diagnostic
                .suppressed_by
                .map_or(diagnostic.level.name().into(), |name| format!("({name:?})")),
            diagnostic.code.name(),
            diagnostic.module,
            diagnostic.message
        );
        diagnostic
            .notes
            .iter()
            .chain(&diagnostic.hint)
            .for_each(|line| println!("    {line}"));
    }
    answer
        .problems
        .iter()
        .for_each(|problem| println!("not checked: {problem}"));
    answer
        .notices
        .iter()
        .for_each(|notice| println!("note: {notice}"));
    diagnostics().count()
}
