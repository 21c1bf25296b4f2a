//! A module's code, with what the text alone tells about its calls.

use crate::outline::Outline;
use crate::written::{callee, nodes};
use melix_modules::is_alias;
use melix_syntax::ir::{Atom, Body, Expr, ExprKind, Function, Key};
use melix_syntax::locate::Node;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::OnceLock;

pub struct Functions {
    pub body: Body,
    module: Atom,
    positions: FxHashMap<Key, usize>,
    calls: OnceLock<Calls>,
    named: OnceLock<Vec<Atom>>,
    server: OnceLock<Outline>,
}

#[derive(Default)]
struct Calls {
    /// For each function, what it calls or captures by name. Sorted.
    callees: Vec<Vec<(Atom, Key)>>,
    /// How many calls and captures in the module name each.
    sites: FxHashMap<Key, u32>,
    is_native: bool,
}

impl Functions {
    pub fn new(module: Atom, body: Body) -> Self {
        let positions = body
            .functions
            .iter()
            .enumerate()
            .map(|(at, function)| (function.key, at))
            .collect();
        Functions {
            body,
            module,
            positions,
            calls: OnceLock::new(),
            named: OnceLock::new(),
            server: OnceLock::new(),
        }
    }

    pub fn get(&self, key: Key) -> Option<&Function> {
        Some(&self.body.functions[*self.positions.get(&key)?])
    }

    /// The functions that `key` calls or captures by name.
    pub fn callees(&self, key: Key) -> &[(Atom, Key)] {
        self.positions
            .get(&key)
            .map_or(&[], |&at| &self.calls().callees[at])
    }

    /// The modules that the code names in any way, in the order of their names.
    pub(crate) fn named_modules(&self) -> &[Atom] {
        self.named.get_or_init(|| {
            let named = self
                .body
                .functions
                .iter()
                .flat_map(nodes)
                .filter_map(|node| match node {
                    Node::Expr(Expr {
                        kind: ExprKind::Map { name, .. },
                        ..
                    }) => *name,
                    node => node.atom(),
                });
            Vec::from_iter(BTreeSet::from_iter(named.filter(|&atom| is_alias(atom))))
        })
    }

    pub(crate) fn call_sites(&self, key: Key) -> u32 {
        self.calls().sites.get(&key).copied().unwrap_or(0)
    }

    /// Native code replaces some of these functions, and nothing says which.
    pub fn is_native(&self) -> bool {
        self.calls().is_native
    }

    pub(crate) fn server(&self) -> &Outline {
        self.server
            .get_or_init(|| Outline::read(self.module, &self.body))
    }

    fn calls(&self) -> &Calls {
        self.calls.get_or_init(|| {
            let mut calls = Calls::default();
            for function in &self.body.functions {
                let mut callees = Vec::new();
                for expr in function
                    .clauses
                    .iter()
                    .flat_map(|clause| clause.clause.expressions())
                {
                    expr.walk(|inner| {
                        callees.extend(callee(self.module, inner));
                        callees.extend(
                            self.server()
                                .answering(inner)
                                .into_iter()
                                .map(|key| (self.module, key)),
                        );
                    });
                }
                for (_, key) in callees.iter().filter(|callee| callee.0 == self.module) {
                    *calls.sites.entry(*key).or_default() += 1;
                }
                callees.sort_unstable();
                callees.dedup();
                calls.is_native |= callees
                    .iter()
                    .any(|(module, key)| module == "erlang" && key.name == "load_nif");
                calls.callees.push(callees);
            }
            calls
        })
    }
}
