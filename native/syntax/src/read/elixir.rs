//! Elixir's debug info: `{:elixir_v1, map, typespecs}`.

use super::defaults::{defaulted, may_be_defaulted};
use super::{Extent, behaviour, constants, generated};
use crate::ReadError;
use crate::ir::{Atom, Body, Interface, Key, Refused, TypeExpr};
use crate::lower::{Definition, Lowering, Meta, function_key};
use crate::term::{Arena, Reader, Term};
use crate::typespec::{self, Dialect};

const BAD_DEFINITION: ReadError = ReadError::Damaged("a definition in its debug info has no name");

pub fn read(
    mut reader: Reader<'_>,
    interface: &mut Interface,
    extent: Extent,
) -> Result<Body, ReadError> {
    if reader.atom().is_some() {
        return Err(ReadError::NoDebugInfo);
    }
    let mut arena = Arena::new();
    let size = reader.tuple()?;
    match reader.term(&arena)? {
        Term::Atom("elixir_v1") if size == 3 => {}
        other => {
            return Err(ReadError::ForeignBackend(
                other.as_atom().unwrap_or("elixir_erl").to_owned(),
            ));
        }
    }

    let (mut lowering, mut may_lack_functions) = (Lowering::default(), Vec::new());
    let (mut definitions, mut dialyzer_options) = (None, Vec::new());
    for _ in 0..reader.map()? {
        arena.reset();
        let key = reader.atom();
        if key == Some(b"definitions") {
            definitions = Some(reader);
        }
        match key {
            Some(b"definitions") if extent == Extent::Bodies => {
                lowering = functions(&mut reader, interface)?
            }
            Some(b"definitions") => defaults(&mut reader, interface)?,
            Some(b"file") => interface.file = reader.term(&arena)?.to_text().unwrap_or_default(),
            Some(b"line" | b"anno") => interface.line = typespec::line_of(reader.term(&arena)?),
            Some(b"struct") => {
                let fields = reader.term(&arena)?;
                interface.struct_fields = struct_fields(fields);
                interface.struct_defaults = tuple_defaults(fields);
            }
            Some(b"attributes") => {
                let all = reader.term(&arena)?;
                attributes(all, interface);
                dialyzer_options = dialyzer(all);
            }
            Some(b"compile_opts") => may_lack_functions = no_warn_undefined(reader.term(&arena)?),
            Some(_) => reader.skip(1)?,
            None => reader.skip(2)?,
        }
    }
    if let Some(definitions) = definitions {
        interface.generated = generated::read(definitions, interface)?;
    }
    let declarations = typespec::attributes(reader, &arena)?;
    let unknown_types = typespec::declare(&declarations, Dialect::Elixir, interface)?;
    Ok(Body {
        may_lack_functions,
        dialyzer_options,
        ..lowering.into_body(unknown_types)
    })
}

/// The values under `name` in a keyword list, where each may be a list of several.
fn values_under<'a>(keywords: Term<'a>, name: &str) -> Vec<Term<'a>> {
    let values = keywords
        .as_list()
        .unwrap_or_default()
        .iter()
        .flat_map(|entry| match entry {
            Term::Tuple([Term::Atom(key), value]) if *key == name => one_or_many(value),
            _ => &[],
        });
    values.copied().collect()
}

fn one_or_many<'a>(term: &'a Term<'a>) -> &'a [Term<'a>] {
    term.as_list().unwrap_or(std::slice::from_ref(term))
}

/// An entry is `option` or `{options, functions}`.
fn dialyzer(attributes: Term<'_>) -> Vec<(Atom, Option<Key>)> {
    let key = |function: &Term<'_>| match function {
        Term::Tuple([Term::Atom(name), arity]) => {
            Some(Key::new((*name).into(), arity.as_u32()? as usize))
        }
        _ => None,
    };
    let mut all = Vec::new();
    for entry in values_under(attributes, "dialyzer") {
        match entry {
            Term::Atom(option) => all.push((option.into(), None)),
            Term::Tuple([options, functions]) => {
                for option in one_or_many(options).iter().filter_map(|it| it.as_atom()) {
                    all.extend(
                        one_or_many(functions)
                            .iter()
                            .filter_map(key)
                            .map(|key| (option.into(), Some(key))),
                    );
                }
            }
            _ => {}
        }
    }
    all
}

fn no_warn_undefined(options: Term<'_>) -> Vec<Option<Atom>> {
    let module = |entry: &Term<'_>| match *entry {
        Term::Atom("all") => Some(None),
        Term::Atom(module) | Term::Tuple(&[Term::Atom(module), _, _]) => Some(Some(module.into())),
        _ => None,
    };
    values_under(options, "no_warn_undefined")
        .iter()
        .filter_map(module)
        .collect()
}

fn struct_fields(fields: Term<'_>) -> Option<Vec<Atom>> {
    let names = fields
        .as_list()?
        .iter()
        .filter_map(|field| field.get("field")?.as_atom());
    Some(
        names
            .filter(|name| *name != "__struct__")
            .map(Atom::from)
            .collect(),
    )
}

fn tuple_defaults(fields: Term<'_>) -> Vec<(Atom, TypeExpr)> {
    let tuple = |field: &Term<'_>| {
        let default = field
            .get("default")
            .filter(|value| value.as_tuple().is_some())?;
        Some((
            field.get("field")?.as_atom()?.into(),
            constants::of_value(default),
        ))
    };
    fields
        .as_list()
        .unwrap_or_default()
        .iter()
        .filter_map(tuple)
        .collect()
}

/// These outlast stripping, which may keep the debug info and drop the attributes' own chunk.
fn attributes(attributes: Term<'_>, interface: &mut Interface) {
    let behaviours = attributes
        .as_list()
        .unwrap_or_default()
        .iter()
        .filter_map(|attribute| match attribute {
            Term::Tuple([Term::Atom("behaviour"), module]) => behaviour(*module),
            _ => None,
        });
    interface.behaviours = behaviours.collect();
    interface.is_protocol = attributes.get("__protocol__").is_some();
}

fn defaults(reader: &mut Reader<'_>, interface: &mut Interface) -> Result<(), ReadError> {
    let mut arena = Arena::new();
    reader.each(|reader| {
        let mut start = *reader;
        if may_be_defaulted(reader)? {
            arena.reset();
            let definition = start.term(&arena).ok().and_then(Definition::of);
            interface.defaults.extend(definition.and_then(defaulted));
        }
        Ok(())
    })
}

fn functions(reader: &mut Reader<'_>, interface: &mut Interface) -> Result<Lowering, ReadError> {
    let mut start = *reader;
    let first_try = lower_each(reader, interface, Lowering::default())?;
    match first_try.retry_with_unknown_calls(&interface.exports) {
        Some(second_try) => lower_each(&mut start, interface, second_try),
        None => Ok(first_try),
    }
}

/// Builds one definition at a time, so that its terms stay in the processor's cache.
fn lower_each(
    reader: &mut Reader<'_>,
    interface: &mut Interface,
    mut lowering: Lowering,
) -> Result<Lowering, ReadError> {
    let mut arena = Arena::new();
    reader.each(|reader| {
        arena.reset();
        match reader.term(&arena) {
            Ok(term) => {
                let definition = Definition::of(term).ok_or(BAD_DEFINITION)?;
                interface.defaults.extend(defaulted(definition));
                lowering.add(definition);
            }
            Err(ReadError::PastLimit(limit)) => {
                let (key, line) = skip_definition(reader)?;
                lowering.refuse(Refused {
                    key,
                    line,
                    too_complex: true,
                    reason: limit.to_string(),
                });
            }
            Err(error) => return Err(error),
        }
        Ok(())
    })?;
    Ok(lowering)
}

fn skip_definition(reader: &mut Reader<'_>) -> Result<(Key, u32), ReadError> {
    let arena = Arena::new();
    reader.tuple_of(4)?;
    let key = function_key(reader.term(&arena)?, reader.term(&arena)?).ok_or(BAD_DEFINITION)?;
    let line = Meta::of(reader.term(&arena)?).line;
    reader.skip(1)?;
    Ok((key, line))
}
