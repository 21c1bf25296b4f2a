//! Checks one module, and keeps what a report needs once its body is gone.

use crate::cache::Use;
use crate::diagnostic::Diagnostic;
use crate::library::Library;
use crate::request::is_under;
use crate::result::{ModuleResult, Status, Stored};
use crate::{locate, names, trace};
use melix_check::{ModuleCheck, Program, Signatures, function_text};
use melix_syntax::ir::{Atom, Body, Interface, Key, Mode};
use rustc_hash::FxHashSet;

pub fn check(
    library: &Library,
    signatures: &dyn Signatures,
    module: Atom,
) -> (ModuleResult, Vec<Use>) {
    let body = library.functions(module);
    let unchecked = |status, problems, skipped| {
        let file = library
            .own_interface(module)
            .map(|own| own.file.clone())
            .unwrap_or_default();
        (
            ModuleResult {
                status,
                file,
                problems,
                functions: skipped,
                skipped,
                ..ModuleResult::default()
            },
            Vec::new(),
        )
    };
    match (library.own_interface(module), body) {
        (Some(own), _) if is_under(&library.request.excluded_paths, &own.file) => {
            unchecked(Status::Excluded, vec![], 0)
        }
        (Some(own), Ok(_)) if is_erlang(own) => unchecked(Status::Erlang, vec![], 0),
        // Its code would not have been checked, so only its declarations are missed.
        (Some(own), Err(_)) if is_erlang(own) && library.lacks_debug_info(module) => {
            let (mut result, uses) = unchecked(Status::Erlang, vec![], 0);
            result.notices.push(format!(
                "{} has no debug info, so calls to it are not checked against \
                 its specs; compile it with `debug_info`",
                names::module(module)
            ));
            (result, uses)
        }
        (Some(own), Ok(body)) => {
            let mut outcome = melix_check::check_module(
                library,
                signatures,
                own,
                &body,
                library.request.keeps_suppressed,
            );
            library.release(module);
            let uses = std::mem::take(&mut outcome.uses);
            (summarise(library, own, &body.body, outcome), uses)
        }
        (own, body) => unchecked(
            Status::Unreadable,
            body.err().into_iter().collect(),
            own.map_or(0, written_exports),
        ),
    }
}

/// Elixir gives every module `__info__/1`, and an Erlang module may define it by hand.
pub fn is_erlang(own: &Interface) -> bool {
    !own.exports.contains(&Key::new("__info__".into(), 1)) || own.file.ends_with(".erl")
}

fn written_exports(own: &Interface) -> u32 {
    own.exports
        .iter()
        .filter(|key| !matches!(key.name.as_str(), "__info__" | "module_info"))
        .count() as u32
}

fn summarise(
    library: &Library,
    own: &Interface,
    body: &Body,
    outcome: ModuleCheck,
) -> ModuleResult {
    let name = names::module(own.module);
    let strict = own.mode == Mode::Strict || library.is_forced_strict(own.module);
    let stored = |finding: melix_check::Diagnostic| {
        let diagnostic = Diagnostic {
            code: finding.code,
            severity: finding.code.severity(finding.strict),
            level: finding.level,
            in_strict_module: strict,
            suppressed_by: finding.suppressed_by,
            former_code: finding.former_code,
            module: name.clone(),
            function: finding.function.map(function_text),
            locator: locate::place(own, body, finding.location),
            related: None,
            way: Vec::new(),
            message: finding.message,
            notes: finding.notes,
            hint: finding.hint,
            cause: finding.cause,
        };
        let mut stored = Stored {
            diagnostic,
            contradicts: finding.contradicts,
            conditions: finding.conditions,
            trace: finding.trace,
        };
        label(&mut stored, library);
        stored
    };
    let failure = |(function, cause): (Option<Key>, String)| {
        let function = function
            .map(|key| format!(".{}", function_text(key)))
            .unwrap_or_default();
        format!("{name}{function}: {cause}; this is a fault in Melix, please report it")
    };
    ModuleResult {
        status: Status::Checked,
        file: own.file.clone(),
        line: own.line,
        strict,
        diagnostics: outcome.diagnostics.into_iter().map(stored).collect(),
        roles: outcome.roles,
        problems: outcome.failures.into_iter().map(failure).collect(),
        notices: Vec::new(),
        called_modules: if library.request.notes_absent_modules {
            body.called_modules.clone()
        } else {
            Vec::new()
        },
        unknown_forms: body.unknown_forms.clone(),
        functions: outcome.functions,
        skipped: outcome.skipped,
        expressions: outcome.expressions,
        typed_expressions: outcome.typed_expressions,
    }
}

fn label(stored: &mut Stored, library: &Library) {
    let Stored {
        diagnostic,
        contradicts,
        trace,
        ..
    } = stored;
    diagnostic.related =
        contradicts.and_then(|it| trace::related(library, it, trace, &diagnostic.module));
    diagnostic.way = trace::way(library, trace, &diagnostic.module);
}

/// Follows the labels into changed modules, whose lines may have moved.
pub fn relocate(result: &mut ModuleResult, library: &Library, changed: &FxHashSet<Atom>) {
    for stored in &mut result.diagnostics {
        if stored
            .mentioned_modules()
            .any(|module| changed.contains(&module))
        {
            label(stored, library);
        }
    }
}
