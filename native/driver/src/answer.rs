//! What a run reports to its caller. Its order depends on neither the threads nor the cache.

use crate::cache::Overview;
use crate::diagnostic::Diagnostic;
use crate::library::Library;
use crate::macros::{self, ApplicationMacros};
use crate::result::{ModuleResult, Status};
use crate::sources::Source;
use crate::{hash, names};
use melix_report::{Coverage, Stats};
use melix_syntax::ir::Atom;
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Debug, Serialize)]
pub struct Answer {
    /// The files that have findings, or may have ignore comments.
    pub files: Vec<SourceFile>,
    /// The source file of every module that was checked.
    pub sources: BTreeSet<String>,
    /// The macros that may open an opaque type that some finding is about.
    pub macros: Vec<ApplicationMacros>,
    /// Why some code could not be checked.
    pub problems: Vec<String>,
    pub notices: Vec<String>,
    pub coverage: Vec<Coverage>,
    /// Without the time and the baseline, which the caller knows.
    pub stats: Stats,
}

#[derive(Debug, Serialize)]
pub struct SourceFile {
    pub path: String,
    /// Changes whenever this entry does, or any source file that it points into.
    pub digest: u64,
    /// In source order.
    pub modules: Vec<SourceModule>,
    pub diagnostics: Vec<Diagnostic>,
    pub has_ignore_mark: bool,
    /// The modules of it that were checked in this run, and not taken from the cache.
    pub fresh_modules: Vec<String>,
    /// Whether all of its functions were checked.
    pub complete: bool,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct SourceModule {
    pub line: u32,
    pub name: String,
    pub strict: bool,
}

type Results<'a> = [(Atom, &'a ModuleResult)];

impl Answer {
    /// `fresh` are the modules that were not taken from the cache.
    pub(crate) fn new(library: &Library, overview: &Overview, fresh: &[Atom]) -> Self {
        let all: Vec<_> = library
            .index
            .checked
            .iter()
            .map(|module| (*module, &overview.results[module]))
            .collect();
        let checked: Vec<_> = all
            .iter()
            .copied()
            .filter(|(_, result)| result.status == Status::Checked)
            .collect();
        let is_counted =
            |result: &ModuleResult| matches!(result.status, Status::Checked | Status::Unreadable);
        Self {
            files: files(&checked, &overview.sources, fresh),
            sources: checked
                .iter()
                .map(|(_, result)| result.file.clone())
                .collect(),
            macros: macros::by_application(&overview.macros),
            problems: all
                .iter()
                .flat_map(|(_, result)| result.problems.clone())
                .collect(),
            notices: notices(library, overview, &all),
            coverage: if library.request.coverage {
                checked.iter().map(coverage).collect()
            } else {
                Vec::new()
            },
            stats: Stats {
                modules: all.iter().filter(|(_, result)| is_counted(result)).count() as u32,
                checked: fresh
                    .iter()
                    .filter(|module| overview.results[module].status == Status::Checked)
                    .count() as u32,
                functions: all.iter().map(|(_, result)| result.functions).sum(),
                skipped: all.iter().map(|(_, result)| result.skipped).sum(),
                erlang_modules: all
                    .iter()
                    .filter(|(_, result)| result.status == Status::Erlang)
                    .count() as u32,
                signatures_over_budget: overview.signatures_over_budget,
                ..Stats::default()
            },
        }
    }
}

fn files(checked: &Results, sources: &[Source], fresh: &[Atom]) -> Vec<SourceFile> {
    let fresh: FxHashSet<_> = fresh.iter().collect();
    let source = |path: &str| {
        sources
            .binary_search_by(|source| source.path.as_str().cmp(path))
            .ok()
            .map(|at| &sources[at])
    };
    let mut by_file = BTreeMap::<&str, Vec<_>>::new();
    for &(module, result) in checked {
        by_file
            .entry(&result.file)
            .or_default()
            .push((module, result));
    }
    let roles: FxHashSet<_> = checked
        .iter()
        .flat_map(|(_, result)| &result.roles)
        .collect();
    let entry = |(path, results): (&str, Vec<(Atom, &ModuleResult)>)| {
        let has_ignore_mark = source(path).is_some_and(|source| source.has_ignore_mark);
        let diagnostics: Vec<_> = results
            .iter()
            .flat_map(|(_, result)| &result.diagnostics)
            .filter(|stored| {
                stored
                    .conditions
                    .iter()
                    .all(|it| it.holds(|role| roles.contains(&role)))
            })
            .map(|stored| stored.diagnostic.clone())
            .collect();
        if diagnostics.is_empty() && !has_ignore_mark {
            return None;
        }
        let mut modules: Vec<_> = results
            .iter()
            .map(|(module, result)| SourceModule {
                line: result.line,
                name: names::module(*module),
                strict: result.strict,
            })
            .collect();
        modules.sort();
        let complete = results
            .iter()
            .all(|(_, result)| result.skipped == 0 && result.problems.is_empty());
        let texts: Vec<_> = results
            .iter()
            .flat_map(|(_, result)| result.files())
            .map(|path| source(&path)?.version.digest)
            .collect();
        let digest =
            hash::of(&postcard::to_allocvec(&(&diagnostics, &modules, complete, texts)).ok());
        Some(SourceFile {
            path: path.to_owned(),
            digest,
            modules,
            diagnostics,
            has_ignore_mark,
            fresh_modules: results
                .iter()
                .filter(|(module, _)| fresh.contains(module))
                .map(|(module, _)| names::module(*module))
                .collect(),
            complete,
        })
    };
    by_file.into_iter().filter_map(entry).collect()
}

fn notices(library: &Library, overview: &Overview, all: &Results) -> Vec<String> {
    let mut forms = BTreeMap::new();
    for (_, result) in all {
        for (form, line) in &result.unknown_forms {
            forms.entry(form).or_insert((&result.file, line));
        }
    }
    let forms = forms.iter().map(|(form, (file, line))| {
        format!("this Melix does not know the form `{form}` (first at {file}:{line}), and reads it as dynamic(); update Melix")
    });

    let only_used = overview
        .records
        .iter()
        .filter(|(module, _)| !overview.results.contains_key(module));
    let faults: BTreeSet<_> = only_used
        .filter_map(|(_, record)| record.fault.as_ref())
        .collect();
    let faults = faults
        .into_iter()
        .map(|fault| format!("calls into a dependency were not checked: {fault}"));

    let shadowed = library
        .index
        .shadowed
        .iter()
        .map(|path| format!("{path} was left out, since an earlier directory has that module"));
    let of_modules = all.iter().flat_map(|(_, result)| result.notices.clone());
    forms
        .chain(faults)
        .chain(shadowed)
        .chain(of_modules)
        .chain(absent_modules(library, all))
        .collect()
}

fn absent_modules(library: &Library, all: &Results) -> Option<String> {
    const NAMED: usize = 5;
    let absent: BTreeSet<_> = all
        .iter()
        .flat_map(|(_, result)| result.called_modules.iter().copied())
        .filter(|&module| library.is_absent(module))
        .collect();
    let count = match absent.len() {
        0 => return None,
        1 => "1 module that is called was".to_owned(),
        count => format!("{count} modules that are called were"),
    };
    let named = absent.iter().copied().take(NAMED).map(names::module);
    let more = (absent.len() > NAMED).then(|| "...".to_owned());
    let named = named.chain(more).collect::<Vec<_>>().join(", ");
    Some(format!(
        "{count} not found, so those calls were not checked: {named}; name the directory of the \
         dependencies in ERL_LIBS"
    ))
}

fn coverage((module, result): &(Atom, &ModuleResult)) -> Coverage {
    Coverage {
        module: names::module(*module),
        file: result.file.clone(),
        strict: result.strict,
        expressions: result.expressions,
        typed: result.typed_expressions,
    }
}
