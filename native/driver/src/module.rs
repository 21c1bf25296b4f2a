//! Checks one module, and keeps what a report needs once its body is gone.

use crate::answer::{Found, Related};
use crate::cache::Use;
use crate::library::Library;
use crate::request::is_under;
use crate::{locate, names};
use melix_check::{Declaration, Finding, Outcome, Program, function_text};
use melix_syntax::ir::{Atom, Body, Interface, Key, Mode};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Checked {
    pub status: Status,
    pub file: String,
    pub line: u32,
    pub strict: bool,
    pub findings: Vec<(Found, Option<(Atom, Declaration)>)>,
    pub problems: Vec<String>,
    /// The forms that this release does not know, each with the line of its first use.
    pub unknown_forms: Vec<(String, u32)>,
    pub functions: u32,
    pub skipped: u32,
    pub expressions: u32,
    pub typed_expressions: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    #[default]
    Checked,
    Unreadable,
    Excluded,
    Erlang,
}

pub fn check(library: &Library, module: Atom) -> (Checked, Vec<Use>) {
    let body = library.take_body(module);
    let unchecked = |status, problems, skipped| {
        let file = library
            .own_interface(module)
            .map(|own| own.file.clone())
            .unwrap_or_default();
        (
            Checked {
                status,
                file,
                problems,
                functions: skipped,
                skipped,
                ..Checked::default()
            },
            Vec::new(),
        )
    };
    match (library.own_interface(module), body) {
        (Some(own), _) if is_under(&library.request.excluded_paths, &own.file) => {
            unchecked(Status::Excluded, vec![], 0)
        }
        (Some(own), Ok(_)) if is_erlang(own) => unchecked(Status::Erlang, vec![], 0),
        (Some(own), Ok(body)) => {
            let mut outcome = melix_check::check_module(library, own, &body);
            let uses = std::mem::take(&mut outcome.uses);
            (summarise(library, own, body, outcome), uses)
        }
        (own, body) => unchecked(
            Status::Unreadable,
            body.err().into_iter().collect(),
            own.map_or(0, written_exports),
        ),
    }
}

/// Elixir gives every module `__info__/1`, and an Erlang module may define it by hand.
fn is_erlang(own: &Interface) -> bool {
    !own.exports.contains(&Key::new("__info__".into(), 1)) || own.file.ends_with(".erl")
}

fn written_exports(own: &Interface) -> u32 {
    own.exports
        .iter()
        .filter(|key| !matches!(key.name.as_str(), "__info__" | "module_info"))
        .count() as u32
}

fn summarise(library: &Library, own: &Interface, body: Body, outcome: Outcome) -> Checked {
    let name = names::module(own.module);
    let found = |finding: Finding| {
        let found = Found {
            code: finding.code,
            severity: finding.code.severity(finding.strict),
            module: name.clone(),
            function: finding.function.map(function_text),
            locator: locate::place(own, &body, finding.place),
            related: finding
                .contradicts
                .and_then(|contradicted| related(library, contradicted, &name)),
            message: finding.message,
            notes: finding.notes,
            hint: finding.hint,
        };
        (found, finding.contradicts)
    };
    let failure = |(function, cause): (Option<Key>, String)| {
        let function = function
            .map(|key| format!(".{}", function_text(key)))
            .unwrap_or_default();
        format!("{name}{function}: {cause}; this is a fault in Melix, please report it")
    };
    Checked {
        status: Status::Checked,
        file: own.file.clone(),
        line: own.line,
        strict: own.mode == Mode::Strict || library.is_forced_strict(own.module),
        findings: outcome.findings.into_iter().map(found).collect(),
        problems: outcome.failures.into_iter().map(failure).collect(),
        unknown_forms: body.unknown_forms,
        functions: outcome.functions,
        skipped: outcome.skipped,
        expressions: outcome.expressions,
        typed_expressions: outcome.typed_expressions,
    }
}

fn related(
    library: &Library,
    (module, declaration): (Atom, Declaration),
    reader: &str,
) -> Option<Related> {
    let locator = locate::declaration(library.interface(module)?, declaration)?;
    let ebin = library
        .index
        .home(module)
        .map(|home| home.directory.path.clone());
    Some(Related {
        label: names::declaration(module, declaration, reader),
        locator,
        ebin,
    })
}

impl Checked {
    /// Follows the contradicted declarations of changed modules, whose lines may have moved.
    pub fn relocate(&mut self, library: &Library, changed: &FxHashSet<Atom>) {
        for (found, contradicts) in &mut self.findings {
            if let Some(contradicted) = contradicts.filter(|(module, _)| changed.contains(module)) {
                found.related = related(library, contradicted, &found.module);
            }
        }
    }

    pub fn mentioned_modules(&self) -> impl Iterator<Item = Atom> {
        self.findings
            .iter()
            .filter_map(|(_, contradicts)| contradicts.map(|(module, _)| module))
    }

    /// The source files that its report is drawn from.
    pub fn files(&self) -> impl Iterator<Item = String> {
        let own = (self.status == Status::Checked).then(|| self.file.clone());
        own.into_iter()
            .chain(self.findings.iter().flat_map(|(found, _)| found.files()))
    }
}
