//! Taking apart the quoted form of a literal.

use crate::ir::Atom;
use crate::lower::Definition;
use crate::term::Term::{self, List, Tuple};

#[derive(Clone, Copy)]
pub struct Clause<'a> {
    pub meta: Term<'a>,
    pub params: &'a [Term<'a>],
    pub body: Term<'a>,
}

pub fn clauses(definition: Definition<'_>) -> impl Iterator<Item = Clause<'_>> {
    definition
        .clauses
        .iter()
        .filter_map(|clause| match *clause {
            Tuple(&[meta, List(params), _, body]) => Some(Clause { meta, params, body }),
            _ => None,
        })
}

pub fn atom(term: Term<'_>) -> Option<Atom> {
    term.as_atom().map(Atom::from)
}

pub fn elements(tuple: Term<'_>) -> Option<&[Term<'_>]> {
    match tuple {
        Tuple([Term::Atom("{}"), _, List(items)]) => Some(items),
        Tuple(pair @ [_, _]) => Some(pair),
        _ => None,
    }
}

/// The entries of a map, a struct or a keyword list, as a keyword list.
pub fn keywords(term: Term<'_>) -> Option<Term<'_>> {
    match term {
        Tuple([Term::Atom("%{}"), _, entries])
        | Tuple([Term::Atom("%"), _, List([_, Tuple([_, _, entries])])]) => Some(*entries),
        List(_) => Some(term),
        _ => None,
    }
}

pub fn get<'a>(map: Term<'a>, key: &str) -> Option<Term<'a>> {
    keywords(map)?.get(key)
}

/// `None` unless every key is an atom.
pub fn entries(map: Term<'_>) -> Option<Vec<(Atom, Term<'_>)>> {
    let entries = keywords(map)?.as_list()?.iter().map(|entry| match *entry {
        Tuple(&[key, value]) => Some((atom(key)?, value)),
        _ => None,
    });
    entries.collect()
}
