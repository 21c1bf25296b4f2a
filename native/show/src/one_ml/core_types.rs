//! Written types as text: simple types in Elixir's syntax, and module types in 1ML's.

use super::{PARAMETERS, Parameter};
use crate::joined;
use melix_modules::{Program, atom_text};
use melix_syntax::ir::{Atom, MapField, ModuleExpr, Spec, TypeExpr};

#[derive(Clone, Copy)]
pub(super) struct Printer<'p> {
    pub program: &'p dyn Program,
    /// Each of these is written `p.x`.
    pub params: &'p [Parameter],
}

impl Printer<'_> {
    /// A free variable is a type argument. 1ML has no bounds, so they stay in the core type.
    pub fn arrow(self, spec: &Spec) -> String {
        let free = joined(
            spec.vars.iter().filter(|var| var.1.is_none()),
            "",
            |(name, _)| format!("({name} : type) => "),
        );
        let bounded = spec
            .vars
            .iter()
            .filter_map(|(name, bound)| Some(format!("{name}: {}", self.ty(bound.as_ref()?))));
        let bounded = joined(bounded, ", ", |text| text);
        let when = if bounded.is_empty() { "" } else { " when " };
        format!(
            "{free}({}) -> {}{when}{bounded}",
            self.all(&spec.params),
            self.operand(&spec.result)
        )
    }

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

    pub fn ty(self, ty: &TypeExpr) -> String {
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
            // A module parameter is a value, and as a type its singleton.
            TypeExpr::Module(path @ ModuleExpr::Variable(_)) => format!("(= {})", self.path(path)),
            TypeExpr::Module(path) | TypeExpr::Behaviour(path @ ModuleExpr::Apply(..)) => {
                self.path(path)
            }
            TypeExpr::Behaviour(path) => format!("{}({{}})", self.path(path)),
            TypeExpr::Like(ModuleExpr::Apply(owner, args)) => {
                let (applied, refinements) = self.application(owner, args);
                format!("like({applied}){refinements}")
            }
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
        if self.params.iter().any(|param| param.name == name) {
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

    /// The module whose singleton the type is.
    pub fn module(self, ty: &TypeExpr) -> String {
        match ty {
            TypeExpr::Module(path) => self.path(path),
            _ => self.ty(ty),
        }
    }

    pub fn path(self, path: &ModuleExpr) -> String {
        match path {
            ModuleExpr::Module(module) => atom_text(*module),
            ModuleExpr::Variable(name) => self.local(*name, name.to_string()),
            ModuleExpr::Sub(owner, name) => format!("{}.{name}", self.path(owner)),
            ModuleExpr::Apply(owner, args) => {
                let (applied, refinements) = self.application(owner, args);
                applied + &refinements
            }
        }
    }

    /// `M({x = type t; X = N})`, and a `where` for each argument that fixes an abstract type instead.
    pub fn application(self, owner: &ModuleExpr, args: &[(Atom, TypeExpr)]) -> (String, String) {
        let interface = match owner {
            ModuleExpr::Module(module) => self.program.interface(*module),
            _ => None,
        };
        let is_parameter = |arg: &&(Atom, TypeExpr)| {
            interface.is_none_or(|of| of.params.iter().any(|param| param.name == arg.0))
        };
        let (given, shared): (Vec<_>, Vec<_>) = args.iter().partition(is_parameter);
        let given = joined(given, "; ", |(name, ty)| {
            match name.starts_with(char::is_uppercase) {
                true => format!("{name} = {}", self.module(ty)),
                false => format!("{name} = type {}", self.ty(ty)),
            }
        });
        let shared = joined(shared, "", |(name, ty)| {
            format!(" where (.{name} = type {})", self.ty(ty))
        });
        (format!("{}({{{given}}})", self.path(owner)), shared)
    }
}
