//! The shorter arities that default arguments give. Each is one clause that calls `super`.

use super::constants;
use crate::ReadError;
use crate::ir::{DefaultValue, Defaulted, Key};
use crate::lower::{Definition, Meta};
use crate::term::{Reader, Term};

/// Moves past a definition, and returns whether it is worth building for [`defaulted`].
pub fn may_be_defaulted(reader: &mut Reader<'_>) -> Result<bool, ReadError> {
    let mut calls_super = false;
    reader.tuple_of(4)?;
    reader.skip(3)?;
    reader.each(|clause| {
        clause.tuple_of(4)?;
        clause.skip(3)?;
        let mut body = *clause;
        calls_super = body.tuple() == Ok(3) && body.atom() == Some(b"super");
        clause.skip(1)
    })?;
    Ok(calls_super)
}

pub fn defaulted(definition: Definition<'_>) -> Option<(Key, Defaulted)> {
    let [Term::Tuple([_, Term::List(params), Term::List([]), body])] = definition.clauses else {
        return None;
    };
    let Term::Tuple([Term::Atom("super"), meta, Term::List(args)]) = body else {
        return None;
    };
    let Term::Tuple([_, Term::Atom(callee)]) = meta.get("super")? else {
        return None;
    };
    if *callee != definition.name || args.len() <= params.len() || args.len() > usize::from(u8::MAX)
    {
        return None;
    }
    // A macro's first argument is the caller's environment.
    let shift = u32::from(definition.is_macro);
    let positions = params.iter().map(|param| {
        let variable = generated_variable(*param)?;
        let position = args
            .iter()
            .position(|arg| generated_variable(*arg) == Some(variable))?;
        Some(position as u32 + shift)
    });
    let passed: Vec<u32> = (0..shift)
        .map(Some)
        .chain(positions)
        .collect::<Option<_>>()?;
    let omitted = (shift..)
        .zip(args.iter())
        .filter(|(position, _)| !passed.contains(position))
        .map(|(position, &default)| (position, default_value(default)))
        .collect();
    let is_whole = passed.len() == definition.key.arity as usize;
    is_whole.then_some((
        definition.key,
        Defaulted {
            arity: args.len() as u32 + shift,
            passed,
            omitted,
        },
    ))
}

fn default_value(code: Term<'_>) -> DefaultValue {
    match code {
        Term::Tuple(
            [
                Term::Atom("fn"),
                _,
                Term::List([Term::Tuple([_, _, Term::List([Term::List([param]), body])])]),
            ],
        ) if generated_variable(*param)
            .is_some_and(|own| generated_variable(*body) == Some(own)) =>
        {
            DefaultValue::Identity
        }
        _ if captured(code) == Some(["Elixir.Function", "identity"]) => DefaultValue::Identity,
        _ => constants::of_code(code).map_or(DefaultValue::Computed, DefaultValue::Constant),
    }
}

/// The module and the name in `&Module.name/arity`.
fn captured(code: Term<'_>) -> Option<[&str; 2]> {
    let [call, _arity] = operands(*operands(code, "&")?.first()?, "/")? else {
        return None;
    };
    match operands(*call.as_tuple()?.first()?, ".")? {
        [Term::Atom(module), Term::Atom(name)] => Some([module, name]),
        _ => None,
    }
}

fn operands<'a>(code: Term<'a>, operator: &str) -> Option<&'a [Term<'a>]> {
    match code {
        Term::Tuple([Term::Atom(own), _, Term::List(operands)]) if *own == operator => {
            Some(operands)
        }
        _ => None,
    }
}

fn generated_variable(term: Term<'_>) -> Option<(&str, Option<i64>)> {
    match term {
        Term::Tuple([Term::Atom(name), meta, Term::Atom(_)]) => {
            Some((name, Meta::of(*meta).version))
        }
        _ => None,
    }
}
