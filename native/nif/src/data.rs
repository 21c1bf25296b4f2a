//! Plain data across the border, in the shapes of JSON: maps with atom keys, lists, strings, integers,
//! booleans and `nil`. Keys are Rust's field names, so users' text never becomes an atom.

use rustler::types::atom::nil;
use rustler::{Atom, Binary, Encoder, Env, ListIterator, MapIterator, Term, TermType};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub struct Data<T>(pub T);

impl<T: Serialize> Encoder for Data<T> {
    fn encode<'a>(&self, env: Env<'a>) -> Term<'a> {
        encode(
            &serde_json::to_value(&self.0).expect("data has only string keys"),
            env,
        )
    }
}

pub fn from_term<T: DeserializeOwned>(term: Term) -> Result<T, String> {
    let mismatch = |cause: String| {
        format!("the checker is from another version of Melix ({cause}); check MELIX_NIF")
    };
    let value = decode(term).ok_or_else(|| mismatch("unexpected data".to_owned()))?;
    serde_json::from_value(value).map_err(|error| mismatch(error.to_string()))
}

fn encode<'a>(value: &Value, env: Env<'a>) -> Term<'a> {
    match value {
        Value::Null => nil().encode(env),
        Value::Bool(boolean) => boolean.encode(env),
        Value::Number(number) => number.as_i128().encode(env),
        Value::String(text) => text.encode(env),
        Value::Array(items) => items
            .iter()
            .map(|item| encode(item, env))
            .collect::<Vec<_>>()
            .encode(env),
        Value::Object(fields) => {
            let key = |name| Atom::from_str(env, name).expect("a field's name is short");
            let pairs: Vec<_> = fields
                .iter()
                .map(|(name, field)| (key(name), encode(field, env)))
                .collect();
            Term::map_from_pairs(env, &pairs).expect("a struct's fields differ")
        }
    }
}

fn decode(term: Term) -> Option<Value> {
    Some(match term.get_type() {
        TermType::Atom if nil() == term => Value::Null,
        TermType::Atom => term
            .decode()
            .map(Value::Bool)
            .or_else(|_| term.atom_to_string().map(Value::String))
            .ok()?,
        TermType::Integer => term.decode::<i64>().ok()?.into(),
        TermType::Binary => String::from_utf8_lossy(&term.decode::<Binary>().ok()?).into(),
        TermType::List => Value::Array(
            term.decode::<ListIterator>()
                .ok()?
                .map(decode)
                .collect::<Option<_>>()?,
        ),
        TermType::Map => {
            let field =
                |(key, value): (Term, Term)| Some((key.atom_to_string().ok()?, decode(value)?));
            Value::Object(MapIterator::new(term)?.map(field).collect::<Option<_>>()?)
        }
        _ => return None,
    })
}
