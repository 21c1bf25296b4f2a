//! Summaries, worked out on demand and shared between threads.
//!
//! A function's callees come first, and the functions of a cycle are solved together, in an order that
//! the cycle alone decides. So a signature is the same whoever asks for it first.

use crate::cycles::{self, Graph};
use crate::entries::{Entries, Entry, Function, Stale, inferred_uses};
use crate::hash;
use crate::library::Library;
use melix_check::{
    FunctionCheck, Functions, Part, Program, Purpose, Reading, Signatures, StoredSummary,
    reading_of, summarise,
};
use melix_syntax::ir::{Atom, Key};
use rustc_hash::FxHashMap;

use std::cell::Cell;
use std::sync::{Arc, Mutex, OnceLock, PoisonError, RwLock};

/// The rounds in which a cycle's signatures must settle. After these, its calls to itself give `dynamic()`.
const MAX_ROUNDS: usize = 6;

pub struct Inferrer<'l, 'a> {
    library: &'l Library<'a>,
    entries: RwLock<Entries>,
    pub stale: Stale,
    /// The findings of the passes that gave summaries, until their modules' checks take them.
    checks: Mutex<FxHashMap<Function, FunctionCheck>>,
    /// What threads are working on, each by its first member. Another thread that needs it waits.
    claims: Mutex<FxHashMap<Function, Arc<OnceLock<()>>>>,
}

impl<'l, 'a> Inferrer<'l, 'a> {
    pub fn new(library: &'l Library<'a>) -> Self {
        Self::resumed(library, Entries::default(), Stale::default())
    }

    /// `entries` still hold from an earlier run.
    pub fn resumed(library: &'l Library<'a>, entries: Entries, stale: Stale) -> Self {
        Inferrer {
            library,
            entries: RwLock::new(entries),
            stale,
            claims: Mutex::default(),
            checks: Mutex::default(),
        }
    }

    pub fn into_entries(self) -> Entries {
        self.entries
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
    }

    fn entry(&self, function: Function) -> Option<Arc<Entry>> {
        self.entries
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .get(&function)
            .cloned()
    }

    fn known(&self, function: Function) -> Option<Arc<StoredSummary>> {
        self.entry(function)?.signature.clone()
    }

    /// Whether its signature is one to infer. An earlier run may tell, without a look at its code.
    fn has_code(&self, function: Function) -> bool {
        self.stale.waiting(function).is_some() || self.code(function).is_some()
    }

    fn reading(&self, (module, key): Function) -> Reading {
        let library = self.library;
        let interface = library
            .is_read_for_inference(module)
            .then(|| library.interface(module))
            .flatten();
        interface.map_or(Reading::Never, |interface| {
            reading_of(library, interface, key, library.is_checked(module))
        })
    }

    /// The code of its module, if it has a summary.
    fn code(&self, function: Function) -> Option<Arc<Functions>> {
        let functions = (self.reading(function) != Reading::Never)
            .then(|| self.library.functions(function.0).ok())??;
        (functions.get(function.1).is_some() && !functions.is_native()).then_some(functions)
    }

    fn infer(
        &self,
        function: Function,
        cycle: &FxHashMap<Function, Entry>,
        is_recursive: bool,
    ) -> Entry {
        let (module, key) = function;
        let Some((own, functions)) = self.library.own_interface(module).zip(self.code(function))
        else {
            return Entry::default();
        };
        let callees = Callees {
            inferrer: self,
            cycle,
            functions: &functions,
            of: key,
            is_incomplete: Cell::new(false),
        };
        let purpose = Purpose {
            is_checked: self.library.is_checked(module),
            is_recursive,
            keeps_suppressed: self.library.request.keeps_suppressed,
        };
        let pass = summarise(self.library, &callees, (own, &functions), key, purpose);
        // Findings hold only if they rest on final summaries, and on all that were asked for.
        if let Some(check) = pass
            .check
            .filter(|_| cycle.is_empty() && !callees.is_incomplete.get())
        {
            self.checks
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .insert(function, check);
        }
        // Which cycle it is in hangs on all of its callees, also on those that were not reached.
        let named = functions
            .callees(key)
            .iter()
            .filter(|callee| self.library.may_be_read_for_inference(callee.0));
        let mut uses = Vec::from_iter(named.map(|&(module, key)| (module, Part::Summary(key))));
        let callees = uses.len();
        uses.extend(
            pass.uses
                .into_iter()
                .filter(|used| !matches!(used.1, Part::Summary(_))),
        );
        Entry {
            signature: pass.summary.map(Arc::new),
            uses,
            callees,
            cycle: None,
        }
    }

    fn solve(&self, members: &[Function], is_cycle: bool) -> Entries {
        let cycle = is_cycle.then(|| hash::of(&members));
        if let Some(earlier) = self
            .stale
            .confirmed(members, cycle, |used| self.known(used))
        {
            return earlier;
        }
        let solved = match members {
            &[only] if !is_cycle => {
                FxHashMap::from_iter([(only, self.infer(only, &FxHashMap::default(), false))])
            }
            _ => self.solve_cycle(members),
        };
        let shared = |(function, entry)| (function, Arc::new(Entry { cycle, ..entry }));
        solved.into_iter().map(shared).collect()
    }

    /// `members` have each function's callees before it, as far as a cycle allows.
    fn solve_cycle(&self, members: &[Function]) -> FxHashMap<Function, Entry> {
        let start = |&function: &Function| {
            (
                function,
                Entry {
                    signature: Some(Arc::new(StoredSummary::bottom(function.1))),
                    ..Entry::default()
                },
            )
        };
        let mut cycle: FxHashMap<_, _> = members.iter().map(start).collect();
        // When each was last inferred, and when it last changed.
        let (mut inferred_at, mut changed_at, mut now) =
            (FxHashMap::default(), FxHashMap::default(), 0);
        for _ in 0..MAX_ROUNDS {
            let round_start = now;
            for &function in members {
                let has_news = |since: &usize| {
                    inferred_uses(&cycle[&function].uses)
                        .any(|used| changed_at.get(&used) >= Some(since))
                };
                if inferred_at.get(&function).is_none_or(has_news) {
                    now += 1;
                    let entry = self.infer(function, &cycle, true);
                    if entry.signature != cycle[&function].signature {
                        changed_at.insert(function, now);
                    }
                    inferred_at.insert(function, now);
                    cycle.insert(function, entry);
                }
            }
            if changed_at.values().all(|&at| at <= round_start) {
                for signature in cycle
                    .values_mut()
                    .filter_map(|entry| entry.signature.as_mut())
                {
                    Arc::make_mut(signature).settle();
                }
                return cycle;
            }
        }
        let unknown = members
            .iter()
            .map(|&function| (function, Entry::default()))
            .collect();
        let with_earlier_uses = |&function: &Function| {
            let mut entry = self.infer(function, &unknown, false);
            entry.uses.extend(&cycle[&function].uses);
            (function, entry)
        };
        members.iter().map(with_earlier_uses).collect()
    }
}

impl Graph<Function> for Inferrer<'_, '_> {
    fn successors(&self, function: Function) -> Vec<Function> {
        let is_open = |&callee: &Function| {
            self.entry(callee).is_none()
                && self.reading(callee) == Reading::BeforeCallers
                && self.has_code(callee)
        };
        if let Some(earlier) = self.stale.waiting(function) {
            let callees = inferred_uses(&earlier.uses).take(earlier.callees);
            return callees
                .filter(|&callee| self.stale.has(callee))
                .filter(is_open)
                .collect();
        }
        let Some(functions) = self.code(function) else {
            return Vec::new();
        };

        functions
            .callees(function.1)
            .iter()
            .copied()
            .filter(is_open)
            .collect()
    }

    fn finish(&self, members: &[Function], is_cycle: bool) {
        let claims = || self.claims.lock().unwrap_or_else(PoisonError::into_inner);
        let claim = claims().entry(members[0]).or_default().clone();
        claim.get_or_init(|| {
            if self.entry(members[0]).is_none() {
                let solved = self.solve(members, is_cycle);
                // All of a cycle at once, so that no thread sees a part of one.
                self.entries
                    .write()
                    .unwrap_or_else(PoisonError::into_inner)
                    .extend(solved);
            }
            claims().remove(&members[0]);
        });
    }
}

impl Signatures for Inferrer<'_, '_> {
    fn signature(&self, module: Atom, key: Key) -> Option<Arc<StoredSummary>> {
        let function = (module, key);
        if self.entry(function).is_none() && self.has_code(function) {
            cycles::visit(self, function, rayon::current_thread_index().unwrap_or(0));
        }
        self.known(function)
    }

    fn findings(&self, module: Atom, key: Key) -> Option<FunctionCheck> {
        self.signature(module, key);
        self.checks
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .remove(&(module, key))
    }
}

/// The signatures that have been worked out, and no others.
pub struct Known<'e>(pub &'e Entries);

impl Signatures for Known<'_> {
    fn signature(&self, module: Atom, key: Key) -> Option<Arc<StoredSummary>> {
        self.0.get(&(module, key))?.signature.clone()
    }
}

/// What one function's inference may ask for: only what is sure to have been worked out before it.
struct Callees<'i, 'l, 'a> {
    inferrer: &'i Inferrer<'l, 'a>,
    cycle: &'i FxHashMap<Function, Entry>,
    functions: &'i Functions,
    of: Key,
    /// It has asked for another.
    is_incomplete: Cell<bool>,
}

impl Signatures for Callees<'_, '_, '_> {
    fn signature(&self, module: Atom, key: Key) -> Option<Arc<StoredSummary>> {
        let wanted = (module, key);
        if self
            .functions
            .callees(self.of)
            .binary_search(&wanted)
            .is_err()
            || self.inferrer.reading(wanted) == Reading::OnRequest
        {
            self.is_incomplete.set(true);
            return None;
        }
        match self.cycle.get(&wanted) {
            Some(entry) => entry.signature.clone(),
            None => self.inferrer.known(wanted),
        }
    }
}
