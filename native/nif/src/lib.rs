//! Rustler wiring, and nothing else. The functions are declared in `Melix.Native`.

mod data;

use data::{Data, from_term};
use melix_disk::Disk;
use melix_driver::{Answer, Files, Notation, Overlay, Request, Signature, Unspecified, Witness};
use melix_report::{Code, Explanation, Report, Sources};
use rustler::{Atom, Binary, Env, NewBinary, Term};
use std::path::Path;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The answer, the cache if it has changed, and the stamps of the files that were read.
type Checked<'a> = (Data<Answer>, Option<Binary<'a>>, Option<Binary<'a>>);

#[rustler::nif(schedule = "DirtyCpu")]
fn check<'a>(
    env: Env<'a>,
    request: Term,
    signatures: Vec<(Atom, Binary)>,
    cache: Binary,
) -> Result<Checked<'a>, String> {
    let request = with_signatures(request, &signatures)?;
    let files = Witness::new(&Disk);
    let (answer, cache) =
        melix_driver::check(&request, &files, &cache).map_err(|error| error.to_string())?;
    let [cache, stamps] = [cache, files.into_stamps()].map(|bytes| Some(binary(env, &bytes?)));
    Ok((Data(answer), cache, stamps))
}

#[rustler::nif(schedule = "DirtyIo", name = "unchanged?")]
fn is_unchanged(stamps: Binary) -> bool {
    melix_driver::is_unchanged(&stamps, &Disk)
}

#[rustler::nif(schedule = "DirtyCpu")]
fn check_in_memory(
    request: Term,
    signatures: Vec<(Atom, Binary)>,
    files: Vec<(&str, Binary)>,
) -> Result<Data<Answer>, String> {
    let files = Overlay {
        files: files
            .iter()
            .map(|(path, bytes)| (*path, bytes.as_slice()))
            .collect(),
        below: &Disk,
    };
    let request = with_signatures(request, &signatures)?;
    let (answer, _cache) =
        melix_driver::check(&request, &files, &[]).map_err(|error| error.to_string())?;
    Ok(Data(answer))
}

#[rustler::nif(schedule = "DirtyCpu")]
fn show(
    request: Term,
    signatures: Vec<(Atom, Binary)>,
    module: &str,
    as_1ml: bool,
) -> Result<Option<String>, String> {
    let notation = if as_1ml {
        Notation::OneMl
    } else {
        Notation::Melix
    };
    melix_driver::show(
        &with_signatures(request, &signatures)?,
        &Disk,
        module,
        notation,
    )
    .map_err(|error| error.to_string())
}

#[rustler::nif(schedule = "DirtyCpu")]
fn unspecified(request: Term) -> Result<(Data<Vec<Unspecified>>, Vec<String>), String> {
    let (functions, problems) = melix_driver::unspecified(&from_term(request)?, &Disk)
        .map_err(|error| error.to_string())?;
    Ok((Data(functions), problems))
}

#[rustler::nif(schedule = "DirtyCpu")]
fn suggest(
    request: Term,
    signatures: Vec<(Atom, Binary)>,
    functions: Term,
) -> Result<Vec<Option<String>>, String> {
    let functions: Vec<Unspecified> = from_term(functions)?;
    melix_driver::suggest(&with_signatures(request, &signatures)?, &Disk, &functions)
        .map_err(|error| error.to_string())
}

#[rustler::nif(schedule = "DirtyCpu")]
fn render(report: Term, format: Term, directory: &str) -> Result<String, String> {
    let report: Report = from_term(report)?;
    let read = |file: &str| {
        let bytes = Disk.read(Path::new(directory).join(file).to_str()?).ok()?;
        Some((
            file.to_owned(),
            String::from_utf8_lossy(&bytes).into_owned(),
        ))
    };
    let sources: Sources = report.files().into_iter().filter_map(read).collect();
    Ok(melix_report::render(&report, from_term(format)?, &sources))
}

#[rustler::nif]
fn codes() -> Data<Vec<Explanation>> {
    Data(Code::ALL.iter().map(|code| code.explanation()).collect())
}

#[rustler::nif]
fn explain(code: Term) -> Option<String> {
    from_term(code).ok().map(melix_report::explain)
}

fn with_signatures(request: Term, signatures: &[(Atom, Binary)]) -> Result<Request, String> {
    let signature = |(module, bytes): &(Atom, Binary)| {
        Ok(Signature {
            module: from_term(module.to_term(request.get_env()))?,
            bytes: bytes.to_vec(),
        })
    };
    Ok(Request {
        signatures: signatures
            .iter()
            .map(signature)
            .collect::<Result<_, String>>()?,
        ..from_term(request)?
    })
}

fn binary<'a>(env: Env<'a>, bytes: &[u8]) -> Binary<'a> {
    let mut binary = NewBinary::new(env, bytes.len());
    binary.as_mut_slice().copy_from_slice(bytes);
    binary.into()
}

rustler::init!("Elixir.Melix.Native");
