//! What one run leaves for the next.
//!
//! Invariant: every result in a cache holds for the fingerprints in that cache, and those are the
//! fingerprints of the beams that it records.

use crate::entries::{Entries, Entry, Function};
use crate::files::Version;
use crate::hash;
use crate::macros::BeamMacros;
use crate::request::Request;
use crate::result::ModuleResult;
use crate::sources::Source;
use melix_check::{PackedSignatures, Part};
use melix_syntax::ir::Atom;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub type Use = (Atom, Part);

/// All that a run needs when nothing has changed.
#[derive(Default, Serialize, Deserialize)]
pub struct Overview {
    /// Every module that was checked or asked about, absent ones included.
    pub records: FxHashMap<Atom, Record>,
    pub results: FxHashMap<Atom, ModuleResult>,
    pub sources: Vec<Source>,
    /// How many inferred signatures are past their budget.
    pub signatures_over_budget: u32,
    pub macros: Vec<BeamMacros>,
}

/// Where a module's beam was, and what it held.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    pub home: Option<u64>,
    pub version: Version,
    pub fault: Option<String>,
}

/// What each result depends on. It is most of the cache, and is decoded only after a change.
#[derive(Default)]
pub struct Graph {
    pub fingerprints: FxHashMap<Use, u64>,
    pub uses: FxHashMap<Atom, Vec<Use>>,
    pub inferred: Entries,
}

/// A `Graph` with each part spelt once, and then named by its position.
type PackedGraph = (
    Vec<(Use, u64)>,
    PackedUses<Atom>,
    PackedUses<(Function, usize, Option<u64>)>,
    PackedSignatures,
);
type PackedUses<User> = Vec<(User, Vec<u32>)>;

/// The options that bear on every result. Those of one directory are part of its id instead.
pub fn key(request: &Request) -> u64 {
    hash::of(&(
        &request.strict_paths,
        &request.excluded_paths,
        &request.layout,
        &request.signatures,
        request.notes_absent_modules,
        request.keeps_suppressed,
    ))
}

/// The overview, and the bytes of the graph.
pub fn decode(bytes: &[u8], key: u64) -> Option<(Overview, &[u8])> {
    postcard::take_from_bytes(bytes.strip_prefix(&key.to_le_bytes())?).ok()
}

pub fn encode(key: u64, overview: &Overview, graph: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = postcard::to_extend(overview, key.to_le_bytes().to_vec()).ok()?;
    bytes.extend_from_slice(graph);
    Some(bytes)
}

impl Graph {
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let (parts, uses, inferred, signatures): PackedGraph = postcard::from_bytes(bytes).ok()?;
        let unpack = |positions: Vec<u32>| {
            positions
                .iter()
                .map(|&at| Some(parts.get(at as usize)?.0))
                .collect::<Option<_>>()
        };
        let uses = uses
            .into_iter()
            .map(|(module, positions)| Some((module, unpack(positions)?)))
            .collect::<Option<_>>()?;
        let entry = |(((function, callees, cycle), positions), signature): (_, Option<_>)| {
            Some((
                function,
                Arc::new(Entry {
                    signature: signature.map(Arc::new),
                    uses: unpack(positions)?,
                    callees,
                    cycle,
                }),
            ))
        };
        let inferred = inferred
            .into_iter()
            .zip(signatures.unpack()?)
            .map(entry)
            .collect::<Option<_>>()?;
        Some(Self {
            fingerprints: parts.into_iter().collect(),
            uses,
            inferred,
        })
    }

    pub fn encode(&self) -> Option<Vec<u8>> {
        let parts: Vec<_> = self
            .fingerprints
            .iter()
            .map(|(&used, &fingerprint)| (used, fingerprint))
            .collect();
        let positions: FxHashMap<Use, u32> = parts.iter().map(|(used, _)| *used).zip(0..).collect();
        let pack = |uses: &[Use]| uses.iter().map(|used| positions[used]).collect();
        let uses = self.uses.iter().map(|(&module, uses)| (module, pack(uses)));
        let inferred = self
            .inferred
            .iter()
            .map(|(&function, entry)| ((function, entry.callees, entry.cycle), pack(&entry.uses)));
        let signatures = PackedSignatures::new(
            self.inferred
                .values()
                .map(|entry| entry.signature.as_deref()),
        );
        let packed: PackedGraph = (parts, uses.collect(), inferred.collect(), signatures);
        postcard::to_allocvec(&packed).ok()
    }
}
