//! A draft in Elixir's syntax, on one line, with each module's full name.

use melix_modules::atom_text;
use melix_syntax::ir::{Atom, ModuleExpr, Spec, TypeExpr};

/// What follows `@spec`.
pub fn spec_text(name: Atom, spec: &Spec) -> String {
    format!(
        "{name}({}) :: {}",
        joined(&spec.params, ", "),
        type_text(&spec.result)
    )
}

fn joined(types: &[TypeExpr], separator: &str) -> String {
    Vec::from_iter(types.iter().map(type_text)).join(separator)
}

fn type_text(ty: &TypeExpr) -> String {
    match ty {
        TypeExpr::Atom(atom) => atom_text(*atom),
        TypeExpr::Range(low, high) => format!("{low}..{high}"),
        TypeExpr::Nil => "[]".into(),
        TypeExpr::Tuple(elements) => format!("{{{}}}", joined(elements, ", ")),
        TypeExpr::Union(members) => joined(members, " | "),
        TypeExpr::Struct { module, .. } => format!("%{}{{}}", atom_text(*module)),
        TypeExpr::Map { fields, .. } => {
            let fields = fields
                .iter()
                .map(|field| format!("{} {}", key_text(&field.key), type_text(&field.value)));
            format!("%{{{}}}", Vec::from_iter(fields).join(", "))
        }
        TypeExpr::Fun {
            params: Some(params),
            result,
        } => {
            let gap = if params.is_empty() { "" } else { " " };
            format!("({}{gap}-> {})", joined(params, ", "), type_text(result))
        }
        TypeExpr::Local { name, args } => match (name.as_str(), &args[..]) {
            ("list", [element]) => format!("[{}]", type_text(element)),
            ("nonempty_list", [element]) => format!("[{}, ...]", type_text(element)),
            _ => format!("{name}({})", joined(args, ", ")),
        },
        TypeExpr::Remote {
            module: ModuleExpr::Module(module),
            name,
            args,
        } => {
            format!("{}.{name}({})", atom_text(*module), joined(args, ", "))
        }
        // No draft has one of these.
        _ => "term()".into(),
    }
}

/// The keys of a draft's maps are atoms.
fn key_text(key: &TypeExpr) -> String {
    format!("{}:", type_text(key).trim_start_matches(':'))
}
