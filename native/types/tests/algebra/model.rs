//! Values, and which types hold them. Nothing here calls the algebra.

use crate::expr::{Expr, Field};
use std::rc::Rc;

/// A value lies in the variables whose bits it carries, whatever its form (Castagna and Xu).
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    pub variables: u8,
    pub form: Rc<Form>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Atom(String),
    Integer(i128),
    Float,
    Pid,
    Port,
    Reference,
    Nil,
    Bits(u64),
    Tuple(Vec<Value>),
    Cons(Value, Value),
    Map(Vec<(Value, Value)>),
    /// An arity, and the calls that do not diverge.
    Fun(usize, Vec<Call>),
}

/// Arguments, and a result or else a type error.
pub type Call = (Vec<Value>, Option<Value>);

impl From<Form> for Value {
    fn from(form: Form) -> Self {
        Value {
            variables: 0,
            form: Rc::new(form),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Model<'d> {
    pub definitions: &'d [Expr],
}

impl Model<'_> {
    pub fn holds(self, expr: &Expr, value: &Value) -> bool {
        match (expr, &*value.form) {
            (Expr::Or(a, b), _) => self.holds(a, value) || self.holds(b, value),
            (Expr::And(a, b), _) => self.holds(a, value) && self.holds(b, value),
            (Expr::Minus(a, b), _) => self.holds(a, value) && !self.holds(b, value),
            (Expr::Dynamic(inner), _) => self.holds(inner, value),
            (Expr::Variable(bit), _) => value.variables >> bit & 1 == 1,
            (Expr::Alias(index), _) => self.holds(&self.definitions[*index as usize], value),
            (Expr::Chain(element, end), Form::Cons(head, tail)) => {
                self.holds(end, value) || self.holds(element, head) && self.holds(expr, tail)
            }
            (Expr::Chain(_, end), _) => self.holds(end, value),
            (Expr::Atom(name), Form::Atom(atom)) => name == atom,
            (Expr::Range(low, high), Form::Integer(integer)) => low <= integer && integer <= high,
            (Expr::Bits(base, unit), Form::Bits(size)) => {
                (0..=*size).any(|units| base + units * unit == *size)
            }
            (Expr::Tuple(types), Form::Tuple(values)) => self.all_hold(types, values),
            (Expr::Cons(first, rest), Form::Cons(head, tail)) => {
                self.holds(first, head) && self.holds(rest, tail)
            }
            (Expr::Map(fields, domains), Form::Map(entries)) => {
                let is_present =
                    |field: &Field| entries.iter().any(|(key, _)| self.holds(&field.key, key));
                fields
                    .iter()
                    .all(|field| !field.required || is_present(field))
                    && entries
                        .iter()
                        .all(|(key, value)| self.allows(fields, domains, key, Some(value)))
            }
            (Expr::Arrow(params, result), Form::Fun(arity, calls)) => {
                let is_kept = |(args, returned): &Call| {
                    !self.all_hold(params, args)
                        || returned
                            .as_ref()
                            .is_some_and(|value| self.holds(result, value))
                };
                params.len() == *arity && calls.iter().all(is_kept)
            }
            (Expr::Term, _)
            | (Expr::AnyAtom, Form::Atom(_))
            | (Expr::Float, Form::Float)
            | (Expr::Pid, Form::Pid)
            | (Expr::Port, Form::Port)
            | (Expr::Reference, Form::Reference)
            | (Expr::Nil, Form::Nil)
            | (Expr::AnyTuple, Form::Tuple(_))
            | (Expr::AnyFun, Form::Fun(..)) => true,
            _ => false,
        }
    }

    fn all_hold(self, types: &[Expr], values: &[Value]) -> bool {
        types.len() == values.len()
            && types
                .iter()
                .zip(values)
                .all(|(expr, value)| self.holds(expr, value))
    }

    /// Whether a map type allows this value, or this absence, under `key`.
    pub fn allows(
        self,
        fields: &[Field],
        domains: &[(Expr, Expr)],
        key: &Value,
        value: Option<&Value>,
    ) -> bool {
        let field = fields.iter().find(|field| self.holds(&field.key, key));
        let domain = || {
            domains
                .iter()
                .find(|(keys, _)| self.holds(keys, key))
                .map(|domain| &domain.1)
        };
        match value {
            None => field.is_none_or(|field| !field.required),
            Some(value) => field
                .map(|field| &field.value)
                .or_else(domain)
                .is_some_and(|held| self.holds(held, value)),
        }
    }
}
