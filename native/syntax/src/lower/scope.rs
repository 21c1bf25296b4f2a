//! What is known while one function clause is lowered: its variables, and where it stands.

use super::{Lowered, Lowering, Meta, TooManyNodes};
use crate::intern::intern;
use crate::ir::{Atom, Key, Span, VarId};
use crate::limits::MAX_NODES;
use crate::term::Term;
use rustc_hash::FxHashMap;
use std::mem::take;

/// What a node takes from the nodes around it.
#[derive(Clone, Copy, Default)]
pub struct Around {
    pub line: u32,
    /// Of the nearest node. Only nodes without metadata take it.
    pub generated: bool,
    pub in_generated_clause: bool,
}

impl Around {
    pub fn inside_clause(self) -> Self {
        Self {
            in_generated_clause: self.generated,
            ..self
        }
    }
}

fn is_library(context: &str) -> bool {
    context.starts_with("Elixir.") && !matches!(context, "Elixir.Kernel" | "Elixir.Kernel.Utils")
}

struct Variable {
    id: VarId,
    /// The last head that bound it.
    head: u32,
}

pub struct Scope<'m, 'a> {
    module: &'m mut Lowering,
    variables: FxHashMap<(Option<i64>, &'a str), Variable>,
    names: Vec<Atom>,
    marks: Vec<(u32, &'a str)>,
    macro_variables: Vec<VarId>,
    /// Counts heads from 1, to tell a variable's first mention in one from the others.
    head: u32,
}

impl<'m, 'a> Scope<'m, 'a> {
    pub fn new(module: &'m mut Lowering) -> Self {
        Self {
            module,
            variables: FxHashMap::default(),
            names: Vec::new(),
            marks: Vec::new(),
            macro_variables: Vec::new(),
            head: 0,
        }
    }

    /// The clause's variables, and the macros that left a mark in it.
    pub fn finish_clause(&mut self) -> (Vec<Atom>, Vec<(u32, Atom)>) {
        self.variables.clear();
        self.marks.sort_unstable();
        self.marks.dedup();
        (
            take(&mut self.names),
            self.marks
                .drain(..)
                .map(|(line, module)| (line, intern(module)))
                .collect(),
        )
    }

    /// Lowers each term into a vector of the right size, which `collect` cannot know through `Result`.
    pub fn each<T>(
        &mut self,
        terms: &[Term<'a>],
        mut lower: impl FnMut(&mut Self, Term<'a>) -> Lowered<T>,
    ) -> Lowered<Vec<T>> {
        if self.module.next_id as usize + terms.len() > MAX_NODES {
            return Err(TooManyNodes);
        }
        let mut lowered = Vec::with_capacity(terms.len());
        for term in terms {
            lowered.push(lower(self, *term)?);
        }
        Ok(lowered)
    }

    /// The span of a node without metadata.
    pub fn span(&mut self, around: Around) -> Span {
        self.module.next_id += 1;
        Span {
            id: self.module.next_id,
            line: around.line,
            column: 0,
            generated: around.generated,
        }
    }

    /// The span of a node with metadata, and what its children take from it.
    pub fn enter(&mut self, meta: Meta<'a>, around: Around) -> (Span, Around) {
        let line = if meta.line == 0 {
            around.line
        } else {
            meta.line
        };
        let inside = Around {
            line,
            generated: meta.generated || around.in_generated_clause,
            ..around
        };
        (
            Span {
                column: meta.column,
                ..self.span(inside)
            },
            inside,
        )
    }

    /// Records that a macro of `context` wrote something on this line.
    pub fn mark(&mut self, context: &'a str, line: u32) {
        if is_library(context) && self.marks.last() != Some(&(line, context)) {
            self.marks.push((line, context));
        }
    }

    pub fn mark_variable(&mut self, context: &str, variable: VarId) {
        if is_library(context) && self.macro_variables.last() != Some(&variable) {
            self.macro_variables.push(variable);
        }
    }

    pub fn take_macro_variables(&mut self) -> Vec<VarId> {
        take(&mut self.macro_variables)
    }

    pub fn variable(&mut self, name: &'a str, version: Option<i64>) -> VarId {
        self.entry(name, version).id
    }

    pub fn caller(&mut self) -> VarId {
        self.variable("__CALLER__", None)
    }

    pub fn start_head(&mut self) {
        self.head += 1;
    }

    /// The variable, and whether this is its first mention in the head.
    pub fn bind(&mut self, name: &'a str, version: Option<i64>) -> (VarId, bool) {
        let head = self.head;
        let variable = self.entry(name, version);
        (
            variable.id,
            std::mem::replace(&mut variable.head, head) != head,
        )
    }

    fn entry(&mut self, name: &'a str, version: Option<i64>) -> &mut Variable {
        self.variables.entry((version, name)).or_insert_with(|| {
            let id = VarId(self.names.len() as u32);
            self.names.push(intern(name));
            Variable { id, head: 0 }
        })
    }

    /// Records a local call, and returns whether it is one as far as is known.
    pub fn calls(&mut self, key: Key) -> bool {
        self.module.called.insert(key);
        !self.module.unknown_calls.contains(&key)
    }

    pub fn note_unknown(&mut self, name: String, around: Around) {
        self.module.unknown_forms.note(name, around.line);
    }
}
