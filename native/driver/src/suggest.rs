//! Specs for functions that have none. Each is tried before it is offered: the project is checked as
//! if it were written, and a draft that draws a finding gives way to a weaker one, or to none.

use crate::entries::Function;
use crate::error::Error;
use crate::files::Files;
use crate::inferred::Inferrer;
use crate::library::Library;
use crate::pool;
use crate::request::{Request, is_under};
use melix_check::{
    Declaration, Diagnostic, Location, Program, Signatures, check_module, is_inferred,
};
use melix_report::{Code, Level};
use melix_suggest::{Subject, spec_text};
use melix_syntax::ir::{Atom, Key, Spec};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

/// A public function that its author wrote without a spec.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unspecified {
    /// As on the BEAM.
    pub module: String,
    pub name: String,
    pub arity: u32,
    pub file: String,
    /// Of its first clause.
    pub line: u32,
}

type Specs = FxHashMap<Function, Spec>;

/// What tells a finding from the others, whatever its words.
type Identity = (Atom, Option<Key>, Code, Location);

/// Those of the checked modules, and why any module could not be read.
pub fn unspecified(
    request: &Request,
    files: &dyn Files,
) -> Result<(Vec<Unspecified>, Vec<String>), Error> {
    pool::install(request.threads, || {
        let library = Library::new(request, files)?;
        let (mut all, mut problems) = (Vec::new(), Vec::new());
        for module in modules(&library) {
            match unspecified_in(&library, module) {
                Ok(found) => all.extend(found),
                Err(problem) => problems.push(problem),
            }
        }
        Ok((all, problems))
    })?
}

fn modules(library: &Library) -> Vec<Atom> {
    library
        .index
        .checked
        .iter()
        .for_each(|&module| library.expect_check(module));
    let is_left_out = |module| {
        let is_excluded = |file| is_under(&library.request.excluded_paths, file);
        library
            .own_interface(module)
            .is_some_and(|own| is_excluded(&own.file) || crate::module::is_erlang(own))
    };
    library
        .index
        .checked
        .iter()
        .copied()
        .filter(|&module| !is_left_out(module))
        .collect()
}

fn unspecified_in(library: &Library, module: Atom) -> Result<Vec<Unspecified>, String> {
    let functions = library.functions(module)?;
    let Some(own) = library.own_interface(module).filter(|own| !own.is_protocol) else {
        return Ok(Vec::new());
    };
    let wanted = functions.body.functions.iter().filter(|function| {
        function.public
            && is_inferred(own, function.key)
            && !own.defaults.contains_key(&function.key)
    });
    let found = wanted.filter_map(|function| {
        Some(Unspecified {
            module: module.to_string(),
            name: function.key.name.to_string(),
            arity: function.key.arity,
            file: own.file.clone(),
            line: function.clauses.first()?.clause.span.line,
        })
    });
    Ok(found.collect())
}

/// For each of `wanted`, what follows `@spec`, if there is anything to say.
pub fn suggest(
    request: &Request,
    files: &dyn Files,
    wanted: &[Unspecified],
) -> Result<Vec<Option<String>>, Error> {
    let function = |one: &Unspecified| {
        (
            Atom::from(&one.module),
            Key {
                name: Atom::from(&one.name),
                arity: one.arity,
            },
        )
    };
    let wanted: Vec<Function> = wanted.iter().map(function).collect();
    let specs = pool::install(request.threads, || {
        let mut specs = Specs::default();
        // One spec may lead to another, and a second run must find nothing to add.
        while add_specs(request, files, &wanted, &mut specs)? {}
        Ok::<_, Error>(specs)
    })??;
    Ok(wanted
        .iter()
        .map(|function| Some(spec_text(function.1.name, specs.get(function)?)))
        .collect())
}

/// The most telling draft, untried.
pub fn inferred_text(
    library: &Library,
    signatures: &dyn Signatures,
    function: Function,
) -> Option<String> {
    Some(spec_text(
        function.1.name,
        drafts(library, signatures, function)?.first()?,
    ))
}

fn drafts(
    library: &Library,
    signatures: &dyn Signatures,
    (module, key): Function,
) -> Option<Vec<Spec>> {
    let (interface, signature) = (
        library
            .interface(module)
            .filter(|it| is_inferred(it, key))
            .and(library.own_interface(module))?,
        signatures.signature(module, key)?,
    );
    let functions = library.functions(module).ok()?;
    let is_compiled = |module, key| {
        library
            .own_interface(module)
            .is_some_and(|owner| owner.types.iter().any(|decl| decl.key == key))
    };
    let subject = Subject {
        interface,
        functions: &functions,
        key,
        signature: &signature,
    };
    Some(melix_suggest::drafts(library, &is_compiled, subject)).filter(|drafts| !drafts.is_empty())
}

/// False if there is none to add.
fn add_specs(
    request: &Request,
    files: &dyn Files,
    wanted: &[Function],
    specs: &mut Specs,
) -> Result<bool, Error> {
    let before = Library::new(request, files)?.with_specs(specs.clone());
    let inferrer = Inferrer::new(&before);
    let known: FxHashSet<Identity> = findings(&before, &inferrer).iter().map(identity).collect();
    let mut left: FxHashMap<Function, Vec<Spec>> = wanted
        .par_iter()
        .filter_map(|&function| Some((function, drafts(&before, &inferrer, function)?)))
        .collect();
    while !left.is_empty() {
        let mut tried = specs.clone();
        tried.extend(
            left.iter()
                .map(|(&function, drafts)| (function, drafts[0].clone())),
        );
        let after = Library::new(request, files)?.with_specs(tried.clone());
        let mut new = findings(&after, &Inferrer::new(&after));
        new.retain(|finding| !known.contains(&identity(finding)));
        let blamed: FxHashSet<Function> = new
            .iter()
            .flat_map(|finding| to_blame(&after, finding, &left))
            .collect();
        if blamed.is_empty() {
            *specs = tried;
            return Ok(true);
        }
        left.retain(|function, drafts| {
            drafts.drain(..usize::from(blamed.contains(function)));
            !drafts.is_empty()
        });
    }
    Ok(false)
}

fn findings(library: &Library, inferrer: &Inferrer) -> Vec<(Atom, Diagnostic)> {
    let check = |module| {
        let (own, functions) = (
            library.own_interface(module)?,
            library.functions(module).ok()?,
        );
        let mut found = check_module(library, inferrer, own, &functions, false).diagnostics;
        found.retain(|it| it.suppressed_by.is_none() && it.level != Level::Risk);
        Some(
            found
                .into_iter()
                .map(move |diagnostic| (module, diagnostic)),
        )
    };
    modules(library)
        .into_par_iter()
        .filter_map(check)
        .flatten_iter()
        .collect()
}

fn identity((module, finding): &(Atom, Diagnostic)) -> Identity {
    (*module, finding.function, finding.code, finding.location)
}

/// The draft that the finding contradicts, or else the nearest that its function has or calls.
fn to_blame(
    library: &Library,
    (module, finding): &(Atom, Diagnostic),
    drafts: &FxHashMap<Function, Vec<Spec>>,
) -> Vec<Function> {
    let longest = |(module, key): Function| {
        let defaulted = library
            .own_interface(module)
            .and_then(|own| own.defaults.get(&key));
        (
            module,
            defaulted.map_or(key, |defaulted| Key {
                arity: defaulted.arity,
                ..key
            }),
        )
    };
    if let Some((owner, Declaration::Spec(key, _))) = finding.contradicts
        && drafts.contains_key(&longest((owner, key)))
    {
        return vec![longest((owner, key))];
    }
    let mut level = Vec::from_iter(finding.function.map(|key| (*module, key)));
    let mut seen = FxHashSet::default();
    while !level.is_empty() {
        let found = Vec::from_iter(
            level
                .iter()
                .map(|&one| longest(one))
                .filter(|one| drafts.contains_key(one)),
        );
        if !found.is_empty() {
            return found;
        }
        let callees = |(module, key): Function| {
            let functions = library
                .is_read_for_inference(module)
                .then(|| library.functions(module).ok())
                .flatten();
            functions.map_or(Vec::new(), |functions| functions.callees(key).to_vec())
        };
        level = level
            .into_iter()
            .flat_map(callees)
            .filter(|&callee| seen.insert(callee))
            .collect();
    }
    let of_module = Vec::from_iter(
        drafts
            .keys()
            .copied()
            .filter(|function| function.0 == *module),
    );
    if of_module.is_empty() {
        drafts.keys().copied().collect()
    } else {
        of_module
    }
}
