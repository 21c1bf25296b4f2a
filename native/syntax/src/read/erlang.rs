//! Erlang's debug info: `{forms, options}`. Only its declarations are read.

use crate::ReadError;
use crate::ir::{Body, Interface};
use crate::term::{Arena, Reader, Term};
use crate::typespec::{self, Attribute, Dialect};

pub fn read(mut reader: Reader<'_>, interface: &mut Interface) -> Result<Body, ReadError> {
    reader.tuple_of(2)?;
    if reader.atom().is_some() {
        return Err(ReadError::NoDebugInfo);
    }
    let arena = Arena::new();
    let attributes = typespec::attributes(reader, &arena)?;
    let first = |name| attributes.iter().find(|attribute| attribute.name == name);
    if let Some(Attribute {
        value: Term::Tuple([file, _]),
        ..
    }) = first("file")
    {
        interface.file = file.to_text().unwrap_or_default();
    }
    interface.line = first("module").map_or(0, |attribute| attribute.line);
    let unknown_forms = typespec::declare(&attributes, Dialect::Erlang, interface)?;
    Ok(Body {
        unknown_forms: unknown_forms.into_list(),
        ..Body::default()
    })
}
