//! A `def`, `defp`, `defmacro` or `defmacrop`, and its clauses.

use super::scope::{Around, Scope};
use super::{Lowered, Malformed, Meta};
use crate::intern::intern;
use crate::ir::{Atom, Clause, FunctionClause, Head, Key, Pattern, PatternKind};
use crate::term::Term::{self, List, Tuple};

/// `{{name, arity}, kind, meta, clauses}`
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    /// As written, where `key` is as compiled.
    pub name: &'a str,
    pub key: Key,
    pub public: bool,
    pub is_macro: bool,
    pub line: u32,
    pub clauses: &'a [Term<'a>],
}

impl<'a> Definition<'a> {
    pub fn of(term: Term<'a>) -> Option<Self> {
        let Tuple(
            [
                function @ Tuple([Term::Atom(name), _]),
                kind,
                meta,
                List(clauses),
            ],
        ) = term
        else {
            return None;
        };
        Some(Self {
            name,
            key: function_key(*function, *kind)?,
            public: matches!(kind, Term::Atom("def" | "defmacro")),
            is_macro: is_macro(*kind),
            line: Meta::of(*meta).line,
            clauses,
        })
    }
}

/// The key of `{name, arity}` once it is compiled as a function or a macro.
pub fn function_key(function: Term<'_>, kind: Term<'_>) -> Option<Key> {
    let Tuple([Term::Atom(name), arity]) = function else {
        return None;
    };
    let arity = usize::from(u8::try_from(arity.as_u32()?).ok()?);
    Some(if is_macro(kind) {
        Key::new(intern(name), arity).compiled_macro()
    } else {
        Key::new(intern(name), arity)
    })
}

pub(super) fn is_macro(kind: Term<'_>) -> bool {
    matches!(kind, Term::Atom("defmacro" | "defmacrop"))
}

pub(super) fn macro_name(name: &str) -> Atom {
    Key::new(intern(name), 0).compiled_macro().name
}

impl<'a> Scope<'_, 'a> {
    pub(super) fn function_clause(
        &mut self,
        clause: Term<'a>,
        key: Key,
        is_macro: bool,
    ) -> Lowered<FunctionClause> {
        let Tuple([keywords, List(params), List(guards), body]) = clause else {
            return Err(Malformed("clause"));
        };
        if params.len() + usize::from(is_macro) != key.arity as usize {
            return Err(Malformed("head"));
        }
        let meta = Meta::of(*keywords);
        let (kept_file, kept_line) = match keywords.get("file") {
            Some(Tuple([file, line])) => (file.to_text(), line.as_u32().unwrap_or(0)),
            _ => (None, 0),
        };
        let (span, around) = self.enter(meta, Around::default());
        let inside = Around {
            line: if kept_line == 0 { span.line } else { kept_line },
            ..around.inside_clause()
        };

        let caller = is_macro.then(|| Pattern {
            span: self.span(inside),
            kind: PatternKind::Bind(self.caller()),
        });
        let mut patterns = self.head_patterns(params, inside)?;
        patterns.splice(..0, caller);
        let head = Head {
            patterns,
            guards: self.guards(guards, inside)?,
        };
        let clause = Clause {
            span,
            head,
            body: self.expr(*body, inside)?,
        };

        let (variables, macros) = self.finish_clause();
        Ok(FunctionClause {
            clause,
            variables,
            defined_by: defining_macro(*keywords),
            kept_file,
            kept_line,
            macros,
            macro_variables: self.take_macro_variables(),
        })
    }
}

/// Newer releases put the compiler's own context in front, on the clauses for default arguments.
fn defining_macro(keywords: Term<'_>) -> Option<Atom> {
    keywords.as_list()?.iter().find_map(|entry| match entry {
        Tuple([Term::Atom("context"), Term::Atom(module)]) if module.starts_with("Elixir.") => {
            Some(intern(module))
        }
        _ => None,
    })
}
