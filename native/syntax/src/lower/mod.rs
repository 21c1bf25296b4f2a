//! Elixir's expanded AST to function bodies.

mod bits;
mod conditionals;
mod control;
mod definition;
mod expr;
mod inlined;
mod meta;
mod pattern;
mod scope;

pub use definition::{Definition, function_key};
pub use meta::Meta;

use crate::ir::{Body, Function, Key, Refused};
use crate::limits::MAX_NODES;
use crate::unknown::UnknownForms;
use Refusal::{Malformed, TooManyNodes};
use rustc_hash::FxHashSet;
use scope::Scope;

/// Why a function is not lowered.
#[derive(Clone, Copy, Debug)]
enum Refusal {
    /// Names a part that the compiler cannot have written.
    Malformed(&'static str),
    TooManyNodes,
}

type Lowered<T> = Result<T, Refusal>;

/// The functions of one module, as they are lowered.
#[derive(Default)]
pub struct Lowering {
    functions: Vec<Function>,
    refused: Vec<Refused>,
    unknown_forms: UnknownForms,
    next_id: u32,
    called: FxHashSet<Key>,
    /// Forms that look like local calls, though the module has no such function.
    unknown_calls: FxHashSet<Key>,
}

impl Lowering {
    pub fn add(&mut self, definition: Definition<'_>) {
        let Definition {
            key,
            public,
            is_macro,
            line,
            clauses,
            ..
        } = definition;
        let first_id = self.next_id;
        let mut scope = Scope::new(self);
        match scope.each(clauses, |scope, clause| {
            scope.function_clause(clause, key, is_macro)
        }) {
            Ok(clauses) if clauses.is_empty() => {}
            Ok(clauses) => self.functions.push(Function {
                key,
                public,
                clauses,
            }),
            Err(refusal) => {
                // Its nodes are gone, so they leave room for the functions after it.
                self.next_id = first_id;
                self.refuse(Refused {
                    key,
                    line,
                    too_complex: matches!(refusal, TooManyNodes),
                    reason: match refusal {
                        Malformed(part) => format!("its debug info has a malformed {part}"),
                        TooManyNodes => format!(
                            "with it, its module has more than {MAX_NODES} expressions and patterns"
                        ),
                    },
                });
            }
        }
    }

    pub fn refuse(&mut self, refused: Refused) {
        self.refused.push(refused);
    }

    /// A new special form looks like a local call, and only the whole module tells them apart.
    /// Where there is one, this gives a fresh start that knows it.
    pub fn retry_with_unknown_calls(&self, exports: &FxHashSet<Key>) -> Option<Self> {
        let lowered = self.functions.iter().map(|function| function.key);
        let defined: FxHashSet<Key> = lowered
            .chain(self.refused.iter().map(|refused| refused.key))
            .collect();
        let unknown_calls: FxHashSet<Key> = self
            .called
            .difference(&defined)
            .filter(|key| !exports.contains(key))
            .copied()
            .collect();
        (!unknown_calls.is_empty()).then(|| Self {
            unknown_calls,
            ..Self::default()
        })
    }

    pub fn into_body(mut self, unknown_types: UnknownForms) -> Body {
        self.functions
            .sort_by_key(|function| (function.clauses[0].clause.span.line, function.key));
        self.refused
            .sort_by_key(|refused| (refused.line, refused.key));
        self.unknown_forms.merge(unknown_types);
        Body {
            functions: self.functions,
            refused: self.refused,
            unknown_forms: self.unknown_forms.into_list(),
            ..Body::default()
        }
    }
}
