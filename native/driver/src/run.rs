//! One run: find what changed, check what that touches, and leave a cache.

use crate::answer::Answer;
use crate::cache::{self, Graph, Record, Summary, Use};
use crate::entries::{self, Doubted, Entries};
use crate::files::Version;
use crate::inferred::{Inferrer, Known};
use crate::library::Library;
use crate::result::ModuleResult;
use crate::{fingerprint, macros, module, sources};
use melix_check::{Part, Signatures};
use melix_syntax::ir::Atom;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

pub fn run(library: &Library, cache: &[u8]) -> (Answer, Option<Vec<u8>>) {
    let key = cache::key(library.request);
    let (mut summary, earlier_graph) = cache::decode(cache, key).unwrap_or_default();

    let outdated = outdated(library, &summary);
    let changed: FxHashSet<_> = outdated
        .iter()
        .filter(|entry| entry.changed)
        .map(|entry| entry.module)
        .collect();
    summary.records.extend(
        outdated
            .iter()
            .map(|entry| (entry.module, entry.record.clone())),
    );
    summary
        .results
        .retain(|module, _| !changed.contains(module));

    let (mut checked, mut graph) = (Vec::new(), None);
    if !changed.is_empty() || unchecked(library, &summary).next().is_some() {
        let mut updated = Graph::decode(earlier_graph).unwrap_or_default();
        let inferrer = drop_stale_results(library, &mut summary, &mut updated, &changed);
        checked = check_the_rest(library, &inferrer, &mut summary, &mut updated);
        updated.inferred = inferrer.into_entries();
        summary
            .results
            .par_iter_mut()
            .for_each(|(_, result)| module::relocate(result, library, &changed));
        graph = Some(updated);
    }
    let consistent = graph
        .as_mut()
        .is_none_or(|graph| record(library, &mut summary, graph));

    let sources = sources::survey(
        library.files,
        summary
            .results
            .values()
            .flat_map(ModuleResult::files)
            .collect(),
        &summary.sources,
    );
    let macros = macros::survey(library, summary.results.values(), &summary.macros);
    let needs_saving = graph.is_some()
        || !outdated.is_empty()
        || sources != summary.sources
        || macros != summary.macros;
    (summary.sources, summary.macros) = (sources, macros);

    let next_cache = match graph {
        _ if !needs_saving || !consistent => None,
        Some(graph) => graph
            .encode()
            .and_then(|graph| cache::encode(key, &summary, &graph)),
        None => cache::encode(key, &summary, earlier_graph),
    };
    (Answer::new(library, &summary, &checked), next_cache)
}

/// A module whose record is out of date.
struct Outdated {
    module: Atom,
    record: Record,
    /// False when the beam was only written again.
    changed: bool,
}

fn outdated(library: &Library, summary: &Summary) -> Vec<Outdated> {
    let compare = |(&module, earlier): (&Atom, &Record)| {
        let home = library.home_id(module);
        let version = match library.beam(module) {
            Some(path) if earlier.version.is_current(library.files, &path) => earlier.version,
            Some(path) => Version::read(library.files, &path).0,
            None => Version::default(),
        };
        let changed = home != earlier.home || version.digest != earlier.version.digest;
        let record = || Record {
            home,
            version,
            fault: earlier.fault.clone().filter(|_| !changed),
        };
        (changed || version != earlier.version).then(|| Outdated {
            module,
            record: record(),
            changed,
        })
    };
    summary.records.par_iter().filter_map(compare).collect()
}

fn unchecked(library: &Library, summary: &Summary) -> impl Iterator<Item = Atom> {
    library
        .index
        .checked
        .iter()
        .copied()
        .filter(|module| !summary.results.contains_key(module))
}

/// Gives the inferred signatures that still hold, or have been worked out again.
fn drop_stale_results<'l, 'a>(
    library: &'l Library<'a>,
    summary: &mut Summary,
    graph: &mut Graph,
    changed: &FxHashSet<Atom>,
) -> Inferrer<'l, 'a> {
    unchecked(library, summary).for_each(|module| library.expect_check(module));
    let is_inferred = |part| matches!(part, Part::Inferred(_));
    let mut differing = refresh(
        library,
        &Known(&Entries::default()),
        graph,
        |(module, part)| changed.contains(&module) && !is_inferred(part),
    );

    let doubted = Doubted::take(&mut graph.inferred, changed, &differing);
    let inferrer = Inferrer::resumed(library, std::mem::take(&mut graph.inferred), doubted);
    let is_doubted = |(module, part): Use| matches!(part, Part::Inferred(key) if inferrer.doubted.has((module, key)));
    differing.extend(refresh(library, &inferrer, graph, is_doubted));

    let holds = |uses: &Vec<Use>| !uses.iter().any(|used| differing.contains(used));
    summary
        .results
        .retain(|module, _| graph.uses.get(module).is_some_and(holds));
    graph
        .uses
        .retain(|module, _| summary.results.contains_key(module));
    inferrer
}

/// Works out again the fingerprints that `are_in_doubt`, and gives the parts that differ.
fn refresh(
    library: &Library,
    signatures: &(impl Signatures + Sync),
    graph: &mut Graph,
    are_in_doubt: impl Fn(Use) -> bool + Sync,
) -> FxHashSet<Use> {
    let differs = |(&(module, part), fingerprint): (&Use, &mut u64)| {
        let earlier = std::mem::replace(
            fingerprint,
            fingerprint::of_part(library, signatures, module, part),
        );
        (earlier != *fingerprint).then_some((module, part))
    };
    graph
        .fingerprints
        .par_iter_mut()
        .filter(|(used, _)| are_in_doubt(**used))
        .filter_map(differs)
        .collect()
}

/// Largest first, so that no thread is left alone with a large module at the end.
fn check_the_rest(
    library: &Library,
    inferrer: &Inferrer,
    summary: &mut Summary,
    graph: &mut Graph,
) -> Vec<Atom> {
    let mut modules: Vec<_> = unchecked(library, summary).collect();
    modules
        .iter()
        .for_each(|&module| library.expect_check(module));
    modules.par_sort_by_cached_key(|&module| {
        Reverse(library.beam(module).map(|path| library.files.size(&path)))
    });
    let results: Vec<_> = modules
        .iter()
        .par_bridge()
        .map(|&module| (module, module::check(library, inferrer, module)))
        .collect();
    for (module, (result, uses)) in results {
        summary.results.insert(module, result);
        graph.uses.insert(module, uses);
    }
    modules
}

/// Brings the fingerprints and the records into line with the results, and forgets those no longer
/// needed. False if a beam changed during the run, so that they cannot be trusted together.
fn record(library: &Library, summary: &mut Summary, graph: &mut Graph) -> bool {
    entries::keep_needed(
        &mut graph.inferred,
        graph
            .uses
            .values()
            .flat_map(|uses| entries::inferred_uses(uses)),
    );
    summary.signatures_over_budget = graph
        .inferred
        .values()
        .filter(|entry| entry.signature.is_none())
        .count() as u32;
    let by_signatures = graph.inferred.values().flat_map(|entry| &entry.uses);
    let used: FxHashSet<Use> = graph
        .uses
        .values()
        .flatten()
        .chain(by_signatures)
        .copied()
        .collect();
    let signatures = Known(&graph.inferred);
    let fingerprint = |&(module, part): &Use| {
        let known = graph.fingerprints.get(&(module, part)).copied();
        (
            (module, part),
            known.unwrap_or_else(|| fingerprint::of_part(library, &signatures, module, part)),
        )
    };
    graph.fingerprints = used.par_iter().map(fingerprint).collect();

    let mentioned = summary
        .results
        .values()
        .flat_map(ModuleResult::mentioned_modules);
    let needed: FxHashSet<_> = used
        .iter()
        .map(|used| used.0)
        .chain(summary.results.keys().copied())
        .chain(mentioned)
        .collect();
    let record = |module| match summary.records.get(&module) {
        Some(record) if !library.is_loaded(module) => record.clone(),
        _ => Record {
            home: library.home_id(module),
            version: library.version(module),
            fault: library.fault(module),
        },
    };
    let records: FxHashMap<_, _> = needed
        .into_iter()
        .map(|module| (module, record(module)))
        .collect();
    let agrees = |(module, now): (&Atom, &Record)| {
        summary
            .records
            .get(module)
            .is_none_or(|earlier| earlier.version.digest == now.version.digest)
    };
    let consistent = records.iter().all(agrees) && !library.has_raced();
    summary.records = records;
    consistent
}
