//! One run: find what changed, check what that touches, and leave a cache.

use crate::answer::Answer;
use crate::cache::{self, Graph, Overview, Record, Use};
use crate::entries::{self, Entries, Stale};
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
    let (mut overview, earlier_graph) = cache::decode(cache, key).unwrap_or_default();

    let outdated = outdated(library, &overview);
    let changed: FxHashSet<_> = outdated
        .iter()
        .filter(|entry| entry.changed)
        .map(|entry| entry.module)
        .collect();
    overview.records.extend(
        outdated
            .iter()
            .map(|entry| (entry.module, entry.record.clone())),
    );
    overview
        .results
        .retain(|module, _| !changed.contains(module));

    let (mut checked, mut graph) = (Vec::new(), None);
    if !changed.is_empty() || unchecked(library, &overview).next().is_some() {
        let mut updated = Graph::decode(earlier_graph).unwrap_or_default();
        let inferrer = drop_stale_results(library, &mut overview, &mut updated, &changed);
        checked = check_the_rest(library, &inferrer, &mut overview, &mut updated);
        updated.inferred = inferrer.into_entries();
        overview
            .results
            .par_iter_mut()
            .for_each(|(_, result)| module::relocate(result, library, &changed));
        graph = Some(updated);
    }
    let consistent = graph
        .as_mut()
        .is_none_or(|graph| record(library, &mut overview, graph));

    let sources = sources::survey(
        library.files,
        overview
            .results
            .values()
            .flat_map(ModuleResult::files)
            .collect(),
        &overview.sources,
    );
    let macros = macros::survey(library, overview.results.values(), &overview.macros);
    let needs_saving = graph.is_some()
        || !outdated.is_empty()
        || sources != overview.sources
        || macros != overview.macros;
    (overview.sources, overview.macros) = (sources, macros);

    let next_cache = match graph {
        _ if !needs_saving || !consistent => None,
        Some(graph) => graph
            .encode()
            .and_then(|graph| cache::encode(key, &overview, &graph)),
        None => cache::encode(key, &overview, earlier_graph),
    };
    (Answer::new(library, &overview, &checked), next_cache)
}

/// A module whose record is out of date.
struct Outdated {
    module: Atom,
    record: Record,
    /// False when the beam was only written again.
    changed: bool,
}

fn outdated(library: &Library, overview: &Overview) -> Vec<Outdated> {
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
    overview.records.par_iter().filter_map(compare).collect()
}

fn unchecked(library: &Library, overview: &Overview) -> impl Iterator<Item = Atom> {
    library
        .index
        .checked
        .iter()
        .copied()
        .filter(|module| !overview.results.contains_key(module))
}

/// Gives the inferred signatures that still hold, or have been worked out again.
fn drop_stale_results<'l, 'a>(
    library: &'l Library<'a>,
    overview: &mut Overview,
    graph: &mut Graph,
    changed: &FxHashSet<Atom>,
) -> Inferrer<'l, 'a> {
    unchecked(library, overview).for_each(|module| library.expect_check(module));
    let is_inferred = |part| matches!(part, Part::Summary(_));
    let mut differing = refresh(
        library,
        &Known(&Entries::default()),
        graph,
        |(module, part)| changed.contains(&module) && !is_inferred(part),
    );

    let stale = Stale::take(&mut graph.inferred, changed, &differing);
    let inferrer = Inferrer::resumed(library, std::mem::take(&mut graph.inferred), stale);
    let is_stale = |(module, part): Use| matches!(part, Part::Summary(key) if inferrer.stale.has((module, key)));
    differing.extend(refresh(library, &inferrer, graph, is_stale));

    let holds = |uses: &Vec<Use>| !uses.iter().any(|used| differing.contains(used));
    overview
        .results
        .retain(|module, _| graph.uses.get(module).is_some_and(holds));
    graph
        .uses
        .retain(|module, _| overview.results.contains_key(module));
    inferrer
}

/// Works out again the fingerprints that `may_differ`, and gives the parts that differ.
fn refresh(
    library: &Library,
    signatures: &(impl Signatures + Sync),
    graph: &mut Graph,
    may_differ: impl Fn(Use) -> bool + Sync,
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
        .filter(|(used, _)| may_differ(**used))
        .filter_map(differs)
        .collect()
}

/// Largest first, so that no thread is left alone with a large module at the end.
fn check_the_rest(
    library: &Library,
    inferrer: &Inferrer,
    overview: &mut Overview,
    graph: &mut Graph,
) -> Vec<Atom> {
    let mut modules: Vec<_> = unchecked(library, overview).collect();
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
        overview.results.insert(module, result);
        graph.uses.insert(module, uses);
    }
    modules
}

/// Brings the fingerprints and the records into line with the results, and forgets those no longer
/// needed. False if a beam changed during the run, so that they cannot be trusted together.
fn record(library: &Library, overview: &mut Overview, graph: &mut Graph) -> bool {
    entries::keep_needed(
        &mut graph.inferred,
        graph
            .uses
            .values()
            .flat_map(|uses| entries::inferred_uses(uses)),
    );
    overview.signatures_over_budget = graph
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

    let mentioned = overview
        .results
        .values()
        .flat_map(ModuleResult::mentioned_modules);
    let needed: FxHashSet<_> = used
        .iter()
        .map(|used| used.0)
        .chain(overview.results.keys().copied())
        .chain(mentioned)
        .collect();
    let record = |module| match overview.records.get(&module) {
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
        overview
            .records
            .get(module)
            .is_none_or(|earlier| earlier.version.digest == now.version.digest)
    };
    let consistent = records.iter().all(agrees) && !library.has_raced();
    overview.records = records;
    consistent
}
