//! From the checker's places to lines of source.

use melix_check::{Declaration, Place};
use melix_syntax::ir::{Body, Interface, Key};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Locator {
    pub file: String,
    pub line: u32,
}

pub fn place(own: &Interface, _body: &Body, _function: Option<Key>, place: Place) -> Locator {
    match place {
        Place::Code(span) => Locator { file: own.file.clone(), line: span.line },
        Place::Declaration(named) => {
            declaration(own, named).unwrap_or(Locator { file: own.file.clone(), line: own.line })
        }
    }
}

pub fn declaration(interface: &Interface, declaration: Declaration) -> Option<Locator> {
    let line = match declaration {
        Declaration::Spec(key, at) => interface.specs.get(&key)?.get(at as usize)?.line,
        Declaration::Type(key) => interface.types.iter().find(|ty| ty.key == key)?.line,
        _ => return None,
    };
    Some(Locator { file: interface.file.clone(), line })
}
