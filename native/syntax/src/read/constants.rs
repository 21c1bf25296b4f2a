//! The types of constants that stand in declarations: the defaults of arguments and of fields.

use crate::ir::{MapField, TypeExpr};
use crate::term::Term;

/// Parts below this depth, and longer lists, are left out of a type.
const MAX_SIZE: usize = 16;

fn builtin(name: &str, args: Vec<TypeExpr>) -> TypeExpr {
    TypeExpr::Local {
        name: name.into(),
        args,
    }
}

fn scalar(term: Term<'_>) -> Option<TypeExpr> {
    Some(match term {
        Term::Atom(name) => TypeExpr::Atom(name.into()),
        Term::Integer(value) => TypeExpr::Range(value.into(), value.into()),
        Term::Float(_) => builtin("float", Vec::new()),
        Term::Binary(bytes) => TypeExpr::Bits {
            base: bytes.len() as u64 * 8,
            unit: 0,
        },
        Term::List([]) => TypeExpr::Nil,
        _ => return None,
    })
}

/// A type that holds this value.
pub fn of_value(term: Term<'_>) -> TypeExpr {
    value_within(term, MAX_SIZE)
}

fn value_within(term: Term<'_>, depth: usize) -> TypeExpr {
    match term {
        Term::Tuple(parts) if depth > 0 => TypeExpr::Tuple(
            parts
                .iter()
                .map(|&part| value_within(part, depth - 1))
                .collect(),
        ),
        _ => scalar(term).unwrap_or_else(|| builtin("dynamic", Vec::new())),
    }
}

/// The type of quoted code, if that is a literal.
pub fn of_code(term: Term<'_>) -> Option<TypeExpr> {
    code_within(term, MAX_SIZE)
}

fn code_within(term: Term<'_>, depth: usize) -> Option<TypeExpr> {
    let part = |&part: &Term<'_>| code_within(part, depth.checked_sub(1)?);
    let all = |parts: &[Term<'_>]| parts.iter().map(part).collect::<Option<Vec<_>>>();
    match term {
        Term::Tuple(pair @ [_, _]) => all(pair).map(TypeExpr::Tuple),
        Term::Tuple([Term::Atom("{}"), _, Term::List(parts)]) => all(parts).map(TypeExpr::Tuple),
        Term::Tuple([Term::Atom("%{}"), _, Term::List(entries)]) => {
            let field = |entry: &Term<'_>| match entry {
                Term::Tuple([Term::Atom(key), value]) if *key != "__struct__" => Some(MapField {
                    key: TypeExpr::Atom((*key).into()),
                    value: part(value)?,
                    required: true,
                }),
                _ => None,
            };
            let fields = entries.iter().map(field).collect::<Option<_>>()?;
            Some(TypeExpr::Map {
                fields,
                open: false,
            })
        }
        Term::List(items @ [_, ..]) if items.len() <= MAX_SIZE => {
            Some(builtin("nonempty_list", vec![TypeExpr::Union(all(items)?)]))
        }
        _ => scalar(term),
    }
}
