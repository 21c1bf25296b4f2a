//! The inferred signatures that one run leaves for the next, and which of them a change makes stale.

use melix_check::{Part, StoredSummary};
use melix_syntax::ir::{Atom, Key};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub type Function = (Atom, Key);
pub type Entries = FxHashMap<Function, Arc<Entry>>;
type Use = (Atom, Part);

#[derive(Clone, Debug, Default)]
pub struct Entry {
    /// `None` past the budget.
    pub signature: Option<Arc<StoredSummary>>,
    /// It holds for as long as these and its own module do.
    pub uses: Vec<Use>,
    /// How many of the first `uses` are functions that it calls by name.
    pub callees: usize,
    /// A hash of the functions that were solved together with it.
    pub cycle: Option<u64>,
}

pub fn inferred_uses(uses: &[Use]) -> impl Iterator<Item = Function> {
    uses.iter().filter_map(|&(module, part)| match part {
        Part::Summary(key) => Some((module, key)),
        _ => None,
    })
}

/// The entries that a change may have touched. Most only lead to it through calls, and hold again
/// as soon as their callees turn out as they were.
#[derive(Default)]
pub struct Stale {
    entries: Entries,
    /// Those whose own code changed, or a declaration that they read.
    stale: FxHashSet<Function>,
    changed: FxHashSet<Atom>,
}

impl Stale {
    /// Takes them out of `entries`.
    pub fn take(
        entries: &mut Entries,
        changed: &FxHashSet<Atom>,
        differing: &FxHashSet<Use>,
    ) -> Self {
        let mut stale = Stale {
            changed: changed.clone(),
            ..Stale::default()
        };
        let (mut pending, mut callers) =
            (Vec::new(), FxHashMap::<Function, Vec<Function>>::default());
        for (&function, entry) in entries.iter() {
            if changed.contains(&function.0) || entry.uses.iter().any(|it| differing.contains(it)) {
                stale.stale.insert(function);
                pending.push(function);
            }
            for callee in inferred_uses(&entry.uses) {
                // It may also have gained a spec, or lost one.
                match changed.contains(&callee.0) {
                    true => pending.push(function),
                    false => callers.entry(callee).or_default().push(function),
                }
            }
        }
        while let Some(function) = pending.pop() {
            if let Some(entry) = entries.remove(&function) {
                stale.entries.insert(function, entry);
                pending.extend(callers.remove(&function).unwrap_or_default());
            }
        }
        stale
    }

    /// Whether it may have another signature than it had, or one for the first time.
    pub fn has(&self, function: Function) -> bool {
        self.changed.contains(&function.0) || self.entries.contains_key(&function)
    }

    /// The entry of a function of which only the callees may have changed.
    pub fn waiting(&self, function: Function) -> Option<&Arc<Entry>> {
        self.entries
            .get(&function)
            .filter(|_| !self.stale.contains(&function))
    }

    /// The earlier entries of functions that are solved together, if they were so before, and the
    /// signatures that they use are `now` as they were.
    pub fn confirmed(
        &self,
        members: &[Function],
        cycle: Option<u64>,
        now: impl Fn(Function) -> Option<Arc<StoredSummary>>,
    ) -> Option<Entries> {
        let is_as_it_was = |used: Function| match self.entries.get(&used) {
            Some(earlier) => {
                cycle.is_some() && earlier.cycle == cycle || earlier.signature == now(used)
            }
            None => !self.has(used) || now(used).is_none(),
        };
        let confirm = |&function: &Function| {
            let entry = self.waiting(function)?;
            (entry.cycle == cycle && inferred_uses(&entry.uses).all(is_as_it_was))
                .then(|| (function, entry.clone()))
        };
        members.iter().map(confirm).collect()
    }
}

/// Keeps the entries that `wanted` and their own uses lead to.
pub fn keep_needed(entries: &mut Entries, wanted: impl Iterator<Item = Function>) {
    let (mut pending, mut all): (Vec<_>, _) = (wanted.collect(), std::mem::take(entries));
    entries.reserve(all.len());
    while let Some(function) = pending.pop() {
        if let Some(entry) = all.remove(&function) {
            pending.extend(inferred_uses(&entry.uses));
            entries.insert(function, entry);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn function(module: &str) -> Function {
        (module.into(), Key::new("f".into(), 0))
    }

    fn signature(arity: usize) -> Option<Arc<StoredSummary>> {
        Some(Arc::new(StoredSummary::bottom(Key::new("f".into(), arity))))
    }

    /// `a` calls `b`, which calls `c`, which has changed. `d` calls nothing.
    fn after_a_change(cycle: Option<u64>) -> (Entries, Stale) {
        let entry = |(name, callees): (&str, &[&str])| {
            let uses = callees.iter().map(|name| function(name));
            let entry = Entry {
                signature: signature(0),
                uses: uses
                    .map(|(module, key)| (module, Part::Summary(key)))
                    .collect(),
                callees: callees.len(),
                cycle,
            };
            (function(name), Arc::new(entry))
        };
        let calls: [(&str, &[&str]); 4] = [("a", &["b"]), ("b", &["c"]), ("c", &[]), ("d", &[])];
        let mut entries = Entries::from_iter(calls.map(entry));
        let changed = FxHashSet::from_iter(["c".into()]);
        let stale = Stale::take(&mut entries, &changed, &FxHashSet::default());
        (entries, stale)
    }

    #[test]
    fn a_caller_holds_again_only_if_its_callee_is_as_it_was() {
        let (entries, stale) = after_a_change(None);
        assert!(entries.keys().eq([&function("d")]));
        let holds = |name, now| {
            stale
                .confirmed(&[function(name)], None, |_| signature(now))
                .is_some()
        };
        assert!(holds("a", 0) && holds("b", 0));
        assert!(!holds("b", 1));
        assert!(!holds("c", 0));
    }

    #[test]
    fn a_function_that_left_its_cycle_does_not_hold() {
        let (_, stale) = after_a_change(Some(1));
        assert!(
            stale
                .confirmed(&[function("b")], None, |_| signature(0))
                .is_none()
        );
    }
}
