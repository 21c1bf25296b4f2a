//! Written types as text: simple types in Elixir's syntax, and module types in 1ML's.

use super::PARAMETERS;
use crate::joined;
use melix_modules::atom_text;
use melix_syntax::ir::{Atom, MapField, ModuleExpr, Spec, TypeExpr};

/// Each of `params` is written `p.x`.
pub(super) fn type_text(ty: &TypeExpr, params: &[Atom]) -> String {
    Printer { params }.ty(ty)
}

pub(super) fn path_text(path: &ModuleExpr) -> String {
    Printer { params: &[] }.path(path)
}

/// A free variable is a type argument. 1ML has no bounds, so they stay in the core type.
pub(super) fn arrow_text(spec: &Spec) -> String {
    let printer = Printer { params: &[] };
    let free = joined(
        spec.vars.iter().filter(|var| var.1.is_none()),
        "",
        |(name, _)| format!("({name} : type) => "),
    );
    let bounded = spec
        .vars
        .iter()
        .filter_map(|(name, bound)| Some(format!("{name}: {}", printer.ty(bound.as_ref()?))));
    let bounded = joined(bounded, ", ", |text| text);
    let when = if bounded.is_empty() { "" } else { " when " };
    format!(
        "{free}({}) -> {}{when}{bounded}",
        printer.all(&spec.params),
        printer.operand(&spec.result)
    )
}

#[derive(Clone, Copy)]
struct Printer<'p> {
    params: &'p [Atom],
}

impl Printer<'_> {
    fn all(self, types: &[TypeExpr]) -> String {
        joined(types, ", ", |ty| self.ty(ty))
    }

    fn operand(self, ty: &TypeExpr) -> String {
        match ty {
            TypeExpr::Union(_)
            | TypeExpr::Intersection(_)
            | TypeExpr::Forall { .. }
            | TypeExpr::Named { .. } => {
                format!("({})", self.ty(ty))
            }
            _ => self.ty(ty),
        }
    }

    fn ty(self, ty: &TypeExpr) -> String {
        match ty {
            TypeExpr::Atom(atom) => atom_text(*atom),
            TypeExpr::Range(low, high) if low == high => low.to_string(),
            TypeExpr::Range(low, high) => format!("{low}..{high}"),
            TypeExpr::Bits { base, unit } => format!("<<_::{base}, _::_*{unit}>>"),
            TypeExpr::Nil => "[]".into(),
            TypeExpr::Tuple(parts) => format!("{{{}}}", self.all(parts)),
            TypeExpr::Map { fields, open } => {
                let fields = fields.iter().map(|field| self.field(field));
                format!(
                    "%{{{}}}",
                    joined(
                        open.then(|| "...".into()).into_iter().chain(fields),
                        ", ",
                        |text| text
                    )
                )
            }
            TypeExpr::Struct { module, fields } => {
                let fields = joined(fields, ", ", |(name, ty)| {
                    format!("{name}: {}", self.ty(ty))
                });
                format!("%{}{{{fields}}}", atom_text(*module))
            }
            TypeExpr::Fun { params, result } => {
                let params = params
                    .as_ref()
                    .map_or("...".into(), |params| self.all(params));
                format!("(({params}) -> {})", self.operand(result))
            }
            TypeExpr::Union(parts) => joined(parts, " | ", |part| self.operand(part)),
            TypeExpr::Intersection(parts) => joined(parts, " ∩ ", |part| self.operand(part)),
            TypeExpr::Not(inner) => format!("not {}", self.operand(inner)),
            TypeExpr::Bare(name) => self.local(*name, name.to_string()),
            TypeExpr::Local { name, args } => match (name.as_str(), &args[..]) {
                (_, []) => self.local(*name, format!("{name}()")),
                ("list", [element]) => format!("[{}]", self.ty(element)),
                _ => format!("{name}({})", self.all(args)),
            },
            TypeExpr::Remote { module, name, args } if args.is_empty() => {
                format!("{}.{name}", self.path(module))
            }
            TypeExpr::Remote { module, name, args } => {
                format!("{}.{name}({})", self.path(module), self.all(args))
            }
            TypeExpr::Module(path) | TypeExpr::Behaviour(path @ ModuleExpr::Apply(..)) => {
                self.path(path)
            }
            TypeExpr::Behaviour(path) => format!("{}({{}})", self.path(path)),
            TypeExpr::Like(path) => format!("like({})", self.path(path)),
            TypeExpr::Forall { vars, body } => {
                format!(
                    "({{{}}}) => {}",
                    joined(vars, "; ", |var| format!("{var} : type")),
                    self.ty(body)
                )
            }
            TypeExpr::Named { name, ty } => format!("{name} : {}", self.ty(ty)),
        }
    }

    fn local(self, name: Atom, written: String) -> String {
        if self.params.contains(&name) {
            format!("{PARAMETERS}.{name}")
        } else {
            written
        }
    }

    fn field(
        self,
        MapField {
            key,
            value,
            required,
        }: &MapField,
    ) -> String {
        let key = if *required {
            self.operand(key)
        } else {
            format!("optional({})", self.ty(key))
        };
        format!("{key} => {}", self.ty(value))
    }

    fn path(self, path: &ModuleExpr) -> String {
        match path {
            ModuleExpr::Module(module) => atom_text(*module),
            ModuleExpr::Variable(name) => name.to_string(),
            ModuleExpr::Sub(owner, name) => format!("{}.{name}", self.path(owner)),
            ModuleExpr::Apply(owner, args) => {
                let args = joined(args, "; ", |(name, ty)| {
                    format!("{name} = type {}", self.ty(ty))
                });
                format!("{}({{{args}}})", self.path(owner))
            }
        }
    }
}
