//! From a beam to the IR.

mod constants;
mod defaults;
mod elixir;
mod erlang;
mod generated;

use crate::ReadError;
use crate::annotations::annotate;
use crate::beam::Beam;
use crate::ir::{Atom, BehaviourUse, Body, Interface};
use crate::term::{Arena, Reader, Term, payload};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Interface,
    Bodies,
}

/// What a module declares. Without debug info that Melix reads, that is its exports and behaviours.
///
/// Here and in [`read_module`], the thread needs a stack of [`STACK_BYTES`](crate::limits::STACK_BYTES).
pub fn read_interface(beam: &[u8]) -> Result<Interface, ReadError> {
    let beam = Beam::new(beam)?;
    match read(&beam, Extent::Interface) {
        Err(ReadError::NoDebugInfo | ReadError::ForeignBackend(_)) => {
            annotate(outline(&beam, &Arena::new())?, &beam)
        }
        read => read.map(|(interface, _)| interface),
    }
}

/// What a module declares and what it does. An Erlang module has no functions here.
pub fn read_module(beam: &[u8]) -> Result<(Interface, Body), ReadError> {
    let beam = Beam::new(beam)?;
    let (interface, mut body) = read(&beam, Extent::Bodies)?;
    body.called_modules = beam.called_modules().unwrap_or_default();
    Ok((interface, body))
}

fn read(beam: &Beam<'_>, extent: Extent) -> Result<(Interface, Body), ReadError> {
    let arena = Arena::new();
    let mut interface = outline(beam, &arena)?;
    let debug_info = match beam.chunk(b"Dbgi")? {
        // Encrypted debug info starts with a zero.
        None | Some([] | [0, ..]) => return Err(ReadError::NoDebugInfo),
        Some(chunk) => payload(chunk)?,
    };
    let mut reader = Reader::new(&debug_info);
    reader.tuple_of(3)?;
    let body = match (reader.term(&arena)?, reader.term(&arena)?) {
        (Term::Atom("debug_info_v1"), Term::Atom("elixir_erl")) => {
            elixir::read(reader, &mut interface, extent)?
        }
        (Term::Atom("debug_info_v1"), Term::Atom("erl_abstract_code")) => {
            erlang::read(reader, &mut interface)?
        }
        (Term::Atom("debug_info_v1"), Term::Atom(foreign)) | (Term::Atom(foreign), _) => {
            return Err(ReadError::ForeignBackend(foreign.to_owned()));
        }
        _ => return Err(ReadError::Damaged("its debug info names no format")),
    };
    interface.has_declarations = true;
    Ok((annotate(interface, beam)?, body))
}

/// What a beam shows without its debug info.
fn outline(beam: &Beam<'_>, arena: &Arena) -> Result<Interface, ReadError> {
    let (module, exports) = beam.name_and_exports()?;
    let mut interface = Interface {
        module,
        exports,
        ..Interface::default()
    };
    for attribute in beam.attributes(arena)? {
        match attribute {
            Term::Tuple([Term::Atom("behaviour" | "behavior"), Term::List(modules)]) => {
                interface
                    .behaviours
                    .extend(modules.iter().filter_map(|module| behaviour(*module)));
            }
            Term::Tuple([Term::Atom("__protocol__"), _]) => interface.is_protocol = true,
            _ => {}
        }
    }
    Ok(interface)
}

fn behaviour(module: Term<'_>) -> Option<BehaviourUse> {
    Some(BehaviourUse {
        module: Atom::from(module.as_atom()?),
        args: Vec::new(),
        line: 0,
    })
}
