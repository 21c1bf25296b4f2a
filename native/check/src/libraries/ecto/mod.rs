//! Ecto: which schema a changeset, a query or a row has, and the names that are looked up in it.

mod builders;
mod changesets;
mod multis;
mod names;
mod owners;
mod queries;
mod repos;
mod rows;
mod selects;
mod steps;
mod structs;
mod unknown_fields;

use super::library::{Host, Library, Reviewer};
use super::reading::is_left_to_library;
use crate::call::Call;
use crate::value::Value;
use melix_modules::Scope;
use melix_syntax::ir::{Atom, Expr, Function, Key};
use melix_types::Ty;
use names::Names;

pub(super) struct Ecto;

impl Library for Ecto {
    fn call<'s, 'a: 's>(
        &self,
        host: &mut dyn Host<'s, 'a>,
        module: Atom,
        key: Key,
        call: Call<'_, 'a>,
    ) -> Option<Value<'a>> {
        let (mut names, name) = (Names::new(host), key.name.as_str());
        if module.starts_with("Elixir.Ecto") && !is_left_to_library(names.scope, module, key) {
            return None;
        }
        let ty = match module.as_str() {
            "Elixir.Ecto" | "Elixir.Ecto.Enum" => structs::reflection(&mut names, name, call),
            "Elixir.Ecto.Changeset" => changesets::call(&mut names, name, call),
            "Elixir.Ecto.Multi" => multis::call(&mut names, name, call),
            "Elixir.Ecto.Query" | "Elixir.Ecto.Queryable" => {
                builders::function(&mut names, name, call)
            }
            _ if repos::is_repo_function(names.scope, module, key) => {
                return repos::call(&mut names, module, key, call);
            }
            _ => return changesets::of_schema_function(&mut names, module, call),
        };
        Some(call.gives(ty?))
    }

    fn expression<'s, 'a: 's>(
        &self,
        host: &mut dyn Host<'s, 'a>,
        expr: &'a Expr,
    ) -> Option<Value<'a>> {
        let mut names = Names::new(host);
        let query = builders::expression(&mut names, expr).map(|ty| Value::new(ty, expr.span));
        query.or_else(|| structs::expression(&mut names, expr))
    }

    fn result<'a>(&self, scope: Scope<'_, 'a>, call: Call<'_, 'a>, inferred: Ty) -> Option<Ty> {
        queries::built_on(scope, inferred, call.value(0)?)
    }

    fn review<'s, 'a: 's>(&self, host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
        if host
            .fitter()
            .scope
            .interface(rows::CHANGESET.into())
            .is_some()
        {
            structs::patterns(&mut Names::new(host), function);
            unknown_fields::give_fields(host, function);
        }
    }
}
