//! Recorded types and module paths. `None` means that a term is malformed.

use crate::ir::{Atom, MapField, ModuleExpr, TypeExpr};
use crate::term::Term;

pub(super) fn type_expr(term: Term) -> Option<TypeExpr> {
    let (tag, parts) = tagged(term)?;
    Some(match (tag, parts) {
        ("atom", &[name]) => TypeExpr::Atom(atom(name)?),
        ("range", &[first, last]) => TypeExpr::Range(first.as_integer()?, last.as_integer()?),
        ("bits", &[base, unit]) => TypeExpr::Bits {
            base: size(base)?,
            unit: size(unit)?,
        },
        ("empty_list", []) => TypeExpr::Nil,
        ("tuple", &[items]) => TypeExpr::Tuple(each(items, type_expr)?),
        ("map", &[openness, fields]) => TypeExpr::Map {
            fields: each(fields, map_field)?,
            open: either(openness, "open", "closed")?,
        },
        ("struct", &[module, fields]) => TypeExpr::Struct {
            module: atom(module)?,
            fields: named(fields)?,
        },
        ("fun", &[Term::Atom("any"), result]) => TypeExpr::Fun {
            params: None,
            result: boxed(result)?,
        },
        ("fun", &[params, result]) => TypeExpr::Fun {
            params: Some(each(params, type_expr)?),
            result: boxed(result)?,
        },
        ("union", &[members]) => TypeExpr::Union(each(members, type_expr)?),
        ("intersection", &[members]) => TypeExpr::Intersection(each(members, type_expr)?),
        ("not", &[inner]) => TypeExpr::Not(boxed(inner)?),
        ("bare", &[name]) => TypeExpr::Bare(atom(name)?),
        ("local", &[name, args]) => TypeExpr::Local {
            name: atom(name)?,
            args: each(args, type_expr)?,
        },
        ("remote", &[module, name, args]) => TypeExpr::Remote {
            module: path(module)?,
            name: atom(name)?,
            args: each(args, type_expr)?,
        },
        ("module", &[module]) => TypeExpr::Module(path(module)?),
        ("behaviour", &[module]) => TypeExpr::Behaviour(path(module)?),
        ("like", &[module]) => TypeExpr::Like(path(module)?),
        ("forall", &[vars, body]) => TypeExpr::Forall {
            vars: each(vars, atom)?,
            body: boxed(body)?,
        },
        ("named", &[name, inner]) => TypeExpr::Named {
            name: atom(name)?,
            ty: boxed(inner)?,
        },
        _ => return None,
    })
}

pub(super) fn path(term: Term) -> Option<ModuleExpr> {
    Some(match tagged(term)? {
        ("name", &[name]) => ModuleExpr::Module(atom(name)?),
        ("variable", &[name]) => ModuleExpr::Variable(atom(name)?),
        ("sub", &[parent, name]) => ModuleExpr::Sub(Box::new(path(parent)?), atom(name)?),
        ("apply", &[module, args]) => ModuleExpr::Apply(Box::new(path(module)?), named(args)?),
        _ => return None,
    })
}

/// A type, or `nil` for none.
pub(super) fn optional_type(term: Term) -> Option<Option<TypeExpr>> {
    if term == Term::Atom("nil") {
        Some(None)
    } else {
        type_expr(term).map(Some)
    }
}

pub(super) fn named(term: Term) -> Option<Vec<(Atom, TypeExpr)>> {
    keyword(term, type_expr)
}

pub(super) fn keyword<T>(term: Term, read: impl Fn(Term) -> Option<T>) -> Option<Vec<(Atom, T)>> {
    each(term, |pair| match pair {
        Term::Tuple(&[name, value]) => Some((atom(name)?, read(value)?)),
        _ => None,
    })
}

pub(super) fn each<T>(list: Term, read: impl Fn(Term) -> Option<T>) -> Option<Vec<T>> {
    list.as_list()?.iter().map(|item| read(*item)).collect()
}

pub(super) fn tagged<'a>(term: Term<'a>) -> Option<(&'a str, &'a [Term<'a>])> {
    let (tag, parts) = term.as_tuple()?.split_first()?;
    Some((tag.as_atom()?, parts))
}

pub(super) fn atom(term: Term) -> Option<Atom> {
    term.as_atom().map(Atom::from)
}

/// Which of two atoms this is.
pub(super) fn either(term: Term, yes: &str, no: &str) -> Option<bool> {
    term.as_atom()
        .filter(|name| [yes, no].contains(name))
        .map(|name| name == yes)
}

fn boxed(term: Term) -> Option<Box<TypeExpr>> {
    type_expr(term).map(Box::new)
}

fn size(term: Term) -> Option<u64> {
    term.as_integer()
        .filter(|bits| *bits >= 0)
        .map(|bits| bits.try_into().unwrap_or(u64::MAX))
}

fn map_field(term: Term) -> Option<MapField> {
    let &[presence, key, value] = term.as_tuple()? else {
        return None;
    };
    let required = either(presence, "required", "optional")?;
    Some(MapField {
        key: type_expr(key)?,
        value: type_expr(value)?,
        required,
    })
}
