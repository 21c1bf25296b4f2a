//! A dependency's struct that is built by hand. Its `t()` describes the struct as the dependency fills it in,
//! and so may leave out the `nil` that a field starts with:
//!
//! ```elixir
//! Plug.Conn.assign(%Plug.Conn{}, :reader, reader) # `remote_ip` is `nil`, which `t()` does not allow
//! ```
//!
//! Such a field is `dynamic()`.

use super::library::{Host, Library};
use super::reading::built_struct;
use crate::value::Value;
use crate::written::literal_atom;
use melix_syntax::ir::{Expr, ExprKind};
use melix_types::{Field, Form, Ty};

pub(super) struct Defaults;

impl Library for Defaults {
    fn expression<'s, 'a: 's>(
        &self,
        host: &mut dyn Host<'s, 'a>,
        expr: &'a Expr,
    ) -> Option<Value<'a>> {
        let (fitter, name) = (host.fitter(), built_struct(expr)?);
        let (scope, types, ExprKind::Map { entries, .. }) =
            (fitter.scope, fitter.types, &expr.kind)
        else {
            return None;
        };
        if !scope.is_dependency(name) {
            return None;
        }
        let declared = scope.written_struct(name)?;
        let unfilled = |(key, value): &(Expr, Expr)| {
            let key = types.atom(literal_atom(key)?);
            let is_unfilled = literal_atom(value)? == "nil"
                && !types.overlaps(fitter.lookup(declared, key).value, Ty::NIL);
            is_unfilled.then_some(Field::required(key, Ty::DYNAMIC))
        };
        let unfilled = Vec::from_iter(entries.iter().filter_map(unfilled));
        unfilled.first()?;
        let ty = types.flat_map(host.as_usual(expr).ty, |member| match member.form() {
            Some(Form::Map(record)) => {
                let fields = unfilled.iter().chain(record.fields).copied();
                types.dynamic_if(member.is_dynamic(), types.map(fields, record.domains))
            }
            _ => types.of_member(member),
        });
        Some(Value::new(ty, expr.span))
    }
}
