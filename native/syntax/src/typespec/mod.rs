//! Types, specs and callbacks. Elixir and Erlang both record them in Erlang's abstract format.

mod integer;
mod types;

pub use integer::negate;

use crate::intern::intern;
use crate::ir::{Callback, Interface, Key, TypeDecl, TypeKind};
use crate::limits::MAX_TERMS;
use crate::term::{Arena, Reader, Term};
use crate::unknown::UnknownForms;
use crate::{Limit, ReadError};
use rustc_hash::FxHashSet;
use types::{Types, record_name};

const MALFORMED: ReadError = ReadError::Damaged("a type or a spec in its debug info is malformed");

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Elixir,
    Erlang,
}

#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    pub name: &'a str,
    pub line: u32,
    pub value: Term<'a>,
}

const WANTED: [&str; 10] = [
    "spec",
    "type",
    "opaque",
    "nominal",
    "callback",
    "optional_callbacks",
    "export_type",
    "record",
    "file",
    "module",
];

/// Builds the attributes that declare something, out of a list of forms.
pub fn attributes<'a>(
    mut reader: Reader<'a>,
    arena: &'a Arena,
) -> Result<Vec<Attribute<'a>>, ReadError> {
    let mut attributes = Vec::new();
    reader.each(|reader| {
        if arena.allocated_bytes() > MAX_TERMS * size_of::<Term<'_>>() {
            return Err(ReadError::PastLimit(Limit::Terms));
        }
        let mut form = *reader;
        if form.tuple() == Ok(4) && form.atom() == Some(b"attribute") {
            let line = line_of(form.term(arena)?);
            let found = form.atom().unwrap_or_default();
            if let Some(name) = WANTED.into_iter().find(|name| name.as_bytes() == found) {
                attributes.push(Attribute {
                    name,
                    line,
                    value: form.term(arena)?,
                });
                *reader = form;
                return Ok(());
            }
        }
        reader.skip(1)
    })?;
    Ok(attributes)
}

/// The line in an `erl_anno` annotation; zero if it has none.
pub fn line_of(anno: Term<'_>) -> u32 {
    match anno.get("location").unwrap_or(anno) {
        Term::Tuple([line, _column]) => line.as_u32(),
        line => line.as_u32(),
    }
    .unwrap_or(0)
}

/// Adds the types, specs and callbacks to an interface.
pub fn declare(
    attributes: &[Attribute<'_>],
    dialect: Dialect,
    interface: &mut Interface,
) -> Result<UnknownForms, ReadError> {
    let exported = keys_in(attributes, "export_type");
    let optional = keys_in(attributes, "optional_callbacks");
    let mut types = Types::new(attributes);
    for &Attribute { name, line, value } in attributes {
        types.line = line;
        match (name, value) {
            ("spec", Term::Tuple([function, Term::List(forms)])) => {
                let key = key(*function).ok_or(MALFORMED)?;
                interface
                    .specs
                    .entry(key)
                    .or_default()
                    .extend(types.specs(key, forms)?);
            }
            ("callback", Term::Tuple([function, Term::List(forms)])) => {
                let key = key(*function).ok_or(MALFORMED)?;
                interface.callbacks.push(Callback {
                    key,
                    specs: types.specs(key, forms)?,
                    optional: optional.contains(&key),
                });
            }
            (
                "type" | "opaque" | "nominal",
                Term::Tuple([Term::Atom(type_name), form, Term::List(vars)]),
            ) => {
                let key = Key::new(intern(type_name), vars.len());
                let kind = match name {
                    "opaque" => TypeKind::Opaque,
                    _ if dialect == Dialect::Erlang || exported.contains(&key) => TypeKind::Public,
                    _ => TypeKind::Private,
                };
                if !restates_built_in(key, *form) {
                    let (vars, body) = types.definition(vars, *form)?;
                    interface.types.push(TypeDecl {
                        key,
                        vars,
                        kind,
                        body: Some(body),
                        from_signature: false,
                        line,
                    });
                }
            }
            ("record", Term::Tuple([Term::Atom(record), _])) => interface.types.push(TypeDecl {
                key: Key::new(record_name(record), 0),
                vars: Vec::new(),
                kind: TypeKind::Private,
                body: Some(types.record_definition(record)?),
                from_signature: false,
                line,
            }),
            ("spec" | "callback" | "type" | "opaque", _) => return Err(MALFORMED),
            _ => {}
        }
    }
    // Erlang's forms are in source order already, and their lines may be those of included files.
    if dialect == Dialect::Elixir {
        interface.types.sort_by_key(|declaration| declaration.line);
        interface
            .callbacks
            .sort_by_key(|callback| callback.specs.first().map(|spec| spec.line));
    }
    Ok(types.unknown_forms)
}

/// The module `erlang` documents the built-in types with definitions such as `any() :: any()`.
fn restates_built_in(key: Key, form: Term<'_>) -> bool {
    let Term::Tuple([Term::Atom("type"), _, Term::Atom(name), args]) = form else {
        return false;
    };
    key.name == *name && key.arity as usize == args.as_list().unwrap_or_default().len()
}

fn keys_in(attributes: &[Attribute<'_>], name: &str) -> FxHashSet<Key> {
    let lists = attributes
        .iter()
        .filter(|attribute| attribute.name == name)
        .filter_map(|found| found.value.as_list());
    lists.flatten().filter_map(|entry| key(*entry)).collect()
}

fn key(term: Term<'_>) -> Option<Key> {
    // An Erlang spec may name its own module first.
    let ([Term::Atom(name), arity] | [_, Term::Atom(name), arity]) = term.as_tuple()? else {
        return None;
    };
    Some(Key {
        name: intern(name),
        arity: arity.as_u32()?,
    })
}
