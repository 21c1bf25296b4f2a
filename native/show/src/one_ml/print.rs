//! 1ML in the syntax of the note's figure 11.

use super::core_types::{arrow_text, path_text, type_text};
use super::{Application, Binding, Declaration, Functor, PARAMETERS, Seal, TypeFunction};
use crate::joined;
use melix_modules::atom_text;
use melix_syntax::ir::{Atom, Instance, ModuleExpr, TypeExpr};
use std::fmt::{Display, Formatter, Result};

impl Display for TypeFunction {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let record = record(self.declarations.iter().map(declaration_text));
        writeln!(
            f,
            "{} = fun {} => type {record}",
            atom_text(self.name),
            parameters(&self.params)
        )
    }
}

impl Display for Functor {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let params = parameters(&self.params);
        let body = record(
            self.bindings
                .iter()
                .map(|binding| binding_text(&binding.inside)),
        );
        let signature = record(
            self.bindings
                .iter()
                .filter_map(sealed)
                .map(|sealed| declaration_text(&sealed)),
        );
        let behaviours = joined(&self.behaviours, "", |of| {
            format!(" ∩ {}", application_text(of, &self.params))
        });
        writeln!(
            f,
            "{} = (fun {params} => {body}) :> {params} => {signature}{behaviours}",
            atom_text(self.name)
        )
    }
}

/// Sealing an application again gives it abstract types of its own.
pub(super) fn instance(name: Atom, instance: &Instance) -> String {
    let of = match &instance.of {
        applied @ ModuleExpr::Apply(..) => path_text(applied),
        other => format!("{}({{}})", path_text(other)),
    };
    let seal = if instance.generative {
        format!(" :> like({of})")
    } else {
        String::new()
    };
    format!("{} = {of}{seal}\n", atom_text(name))
}

fn parameters(params: &[Atom]) -> String {
    format!(
        "({PARAMETERS} : {{{}}})",
        joined(params, "; ", |name| format!("{name} : type"))
    )
}

fn record(fields: impl Iterator<Item = String>) -> String {
    match joined(fields, ";\n", |field| format!("  {field}")) {
        fields if fields.is_empty() => "{}".into(),
        fields => format!("{{\n{fields}\n}}"),
    }
}

/// The module's parameters are not in scope beside its record, but `p` is.
fn application_text(application: &Application, params: &[Atom]) -> String {
    let args = joined(&application.args, "; ", |(name, ty)| {
        format!("{name} = type {}", type_text(ty, params))
    });
    format!("{}({{{args}}})", atom_text(application.function))
}

fn sealed(binding: &Binding) -> Option<Declaration> {
    match (binding.seal, binding.inside.clone()) {
        (Seal::Drops, _) => None,
        (Seal::Abstracts, Declaration::Manifest { name, vars, .. }) => {
            Some(Declaration::Abstract { name, vars })
        }
        (_, inside) => Some(inside),
    }
}

/// `p.x` is a type already; anything else is made one.
fn reified(ty: &TypeExpr) -> String {
    match ty {
        TypeExpr::Remote {
            module: ModuleExpr::Variable(record),
            ..
        } if *record == PARAMETERS => type_text(ty, &[]),
        _ => format!("type {}", type_text(ty, &[])),
    }
}

fn declaration_text(declaration: &Declaration) -> String {
    let over = |vars: &[Atom]| joined(vars, "", |var| format!("({var} : type) => "));
    match declaration {
        Declaration::Abstract { name, vars } => format!("{name} : {}type", over(vars)),
        Declaration::Manifest { name, vars, ty } => {
            format!("{name} : {}[= {}]", over(vars), reified(ty))
        }
        Declaration::Module {
            name,
            ty: TypeExpr::Atom(module),
        } => format!("{name} : [= {}]", atom_text(*module)),
        Declaration::Module { name, ty } => format!("{name} : {}", type_text(ty, &[])),
        Declaration::Value {
            key,
            arrows,
            optional,
        } => {
            let ty = match &arrows[..] {
                [only] => arrow_text(only),
                _ => joined(arrows, " ∩ ", |arrow| format!("({})", arrow_text(arrow))),
            };
            format!("{key}{} : {ty}", if *optional { "?" } else { "" })
        }
    }
}

/// A function's body is no part of its module's signature.
fn binding_text(inside: &Declaration) -> String {
    match inside {
        Declaration::Manifest { name, vars, ty } => {
            format!(
                "{name} = {}{}",
                joined(vars, "", |var| format!("fun ({var} : type) => ")),
                reified(ty)
            )
        }
        Declaration::Module { name, ty } => format!("{name} = {}", type_text(ty, &[])),
        Declaration::Abstract { name, .. } => format!("{name} = ..."),
        Declaration::Value { key, .. } => format!("{key} = fun ..."),
    }
}
