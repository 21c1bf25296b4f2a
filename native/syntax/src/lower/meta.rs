//! The metadata of an AST node.

use crate::term::Term;

/// The keys that nearly every node is asked for, read in one pass.
#[derive(Clone, Copy, Default)]
pub struct Meta<'a> {
    /// Zero when unknown, as is `column`.
    pub line: u32,
    pub column: u16,
    pub generated: bool,
    /// Tells a variable's bindings apart.
    pub version: Option<i64>,
    /// The module whose `quote` holds the node.
    pub context: Option<&'a str>,
}

impl<'a> Meta<'a> {
    pub fn of(keywords: Term<'a>) -> Self {
        let mut meta = Self::default();
        // Backwards, since the first of two equal keys counts.
        for entry in keywords.as_list().unwrap_or_default().iter().rev() {
            let Term::Tuple([Term::Atom(key), value]) = entry else {
                continue;
            };
            match (*key, *value) {
                ("line", Term::Integer(line)) => meta.line = line.try_into().unwrap_or(0),
                ("column", Term::Integer(column)) => meta.column = column.try_into().unwrap_or(0),
                ("version", Term::Integer(version)) => meta.version = Some(version),
                ("generated", Term::Atom(flag)) => meta.generated = flag == "true",
                ("context", Term::Atom(context)) => meta.context = Some(context),
                _ => {}
            }
        }
        meta
    }
}
