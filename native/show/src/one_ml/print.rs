//! 1ML in the syntax of the note's figure 11.

use super::core_types::Printer;
use super::{
    Application, Binding, Declaration, Functor, PARAMETERS, Parameter, Seal, TypeFunction,
};
use crate::joined;
use melix_modules::atom_text;
use melix_syntax::ir::{Atom, Instance, ModuleExpr, TypeExpr};

impl Printer<'_> {
    pub fn type_function(self, function: &TypeFunction) -> String {
        let record = record(
            function
                .declarations
                .iter()
                .map(|one| self.declaration(one)),
        );
        let (name, params) = (atom_text(function.name), self.parameters(&function.params));
        format!("{name} = fun {params} => type {record}\n")
    }

    pub fn functor(self, functor: &Functor) -> String {
        let (name, params) = (atom_text(functor.name), self.parameters(&functor.params));
        let body = record(
            functor
                .bindings
                .iter()
                .map(|binding| self.binding(&binding.inside)),
        );
        let signature = record(
            functor
                .bindings
                .iter()
                .filter_map(sealed)
                .map(|sealed| self.declaration(&sealed)),
        );
        // The module's parameters are not in scope beside its record, but `p` is.
        let outside = Printer {
            params: &functor.params,
            ..self
        };
        let behaviours = joined(&functor.behaviours, "", |Application { function, args }| {
            format!(
                " ∩ {}",
                outside.application(&ModuleExpr::Module(*function), args).0
            )
        });
        format!("{name} = (fun {params} => {body}) :> {params} => {signature}{behaviours}\n")
    }

    /// Sealing an application again gives it abstract types of its own.
    pub fn instance(self, name: Atom, instance: &Instance) -> String {
        let of = match &instance.of {
            applied @ ModuleExpr::Apply(..) => self.path(applied),
            other => self.application(other, &[]).0,
        };
        let sealed = if instance.generative {
            format!("{of} :> like({of})")
        } else {
            of
        };
        let shortened = instance.filled.iter().map(|(key, positions)| {
            format!(
                "{}/{} = fun ...",
                key.name,
                key.arity as usize - positions.len()
            )
        });
        let module = match instance.filled[..] {
            [] => sealed,
            _ => record([format!("include {sealed}")].into_iter().chain(shortened)),
        };
        format!("{} = {module}\n", atom_text(name))
    }

    fn parameters(self, params: &[Parameter]) -> String {
        let fields = joined(params, "; ", |Parameter { name, module }| match module {
            Some(ty) => format!("{name} : {}", self.ty(ty)),
            None => format!("{name} : type"),
        });
        format!("({PARAMETERS} : {{{fields}}})")
    }

    /// `p.x` is a type already; anything else is made one.
    fn reified(self, ty: &TypeExpr) -> String {
        match ty {
            TypeExpr::Remote {
                module: ModuleExpr::Variable(record),
                ..
            } if *record == PARAMETERS => self.ty(ty),
            _ => format!("type {}", self.ty(ty)),
        }
    }

    fn declaration(self, declaration: &Declaration) -> String {
        let over = |vars: &[Atom]| joined(vars, "", |var| format!("({var} : type) => "));
        match declaration {
            Declaration::Abstract { name, vars } => format!("{name} : {}type", over(vars)),
            Declaration::Manifest { name, vars, ty } => {
                format!("{name} : {}[= {}]", over(vars), self.reified(ty))
            }
            Declaration::Module {
                name,
                ty: ty @ (TypeExpr::Atom(_) | TypeExpr::Module(ModuleExpr::Sub(..))),
            } => {
                format!("{name} : [= {}]", self.module(ty))
            }
            Declaration::Module { name, ty } => format!("{name} : {}", self.ty(ty)),
            Declaration::Value {
                key,
                arrows,
                optional,
            } => {
                let ty = match &arrows[..] {
                    [only] => self.arrow(only),
                    _ => joined(arrows, " ∩ ", |arrow| format!("({})", self.arrow(arrow))),
                };
                format!("{key}{} : {ty}", if *optional { "?" } else { "" })
            }
        }
    }

    /// A function's body is no part of its module's signature.
    fn binding(self, inside: &Declaration) -> String {
        match inside {
            Declaration::Manifest { name, vars, ty } => {
                let over = joined(vars, "", |var| format!("fun ({var} : type) => "));
                format!("{name} = {over}{}", self.reified(ty))
            }
            Declaration::Module { name, ty } => format!("{name} = {}", self.module(ty)),
            Declaration::Abstract { name, .. } => format!("{name} = ..."),
            Declaration::Value { key, .. } => format!("{key} = fun ..."),
        }
    }
}

fn record(fields: impl Iterator<Item = String>) -> String {
    match joined(fields, ";\n", |field| format!("  {field}")) {
        fields if fields.is_empty() => "{}".into(),
        fields => format!("{{\n{fields}\n}}"),
    }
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
