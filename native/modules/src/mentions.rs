//! Walks over written types.

use melix_syntax::ir::{Atom, Key, ModuleExpr, TypeExpr};

pub(crate) fn path_arguments<'e>(path: &'e ModuleExpr, out: &mut Vec<&'e TypeExpr>) {
    match path {
        ModuleExpr::Module(_) | ModuleExpr::Variable(_) => {}
        ModuleExpr::Sub(owner, _) => path_arguments(owner, out),
        ModuleExpr::Apply(owner, args) => {
            path_arguments(owner, out);
            out.extend(args.iter().map(|(_, ty)| ty));
        }
    }
}

pub(crate) fn path_of(expr: &TypeExpr) -> Option<&ModuleExpr> {
    match expr {
        TypeExpr::Remote { module: path, .. }
        | TypeExpr::Module(path)
        | TypeExpr::Behaviour(path)
        | TypeExpr::Like(path) => Some(path),
        _ => None,
    }
}

/// The types directly inside, without the arguments of a path.
pub(crate) fn parts(expr: &TypeExpr) -> Vec<&TypeExpr> {
    match expr {
        TypeExpr::Tuple(parts)
        | TypeExpr::Union(parts)
        | TypeExpr::Intersection(parts)
        | TypeExpr::Local { args: parts, .. }
        | TypeExpr::Remote { args: parts, .. } => parts.iter().collect(),
        TypeExpr::Map { fields, .. } => fields
            .iter()
            .flat_map(|field| [&field.key, &field.value])
            .collect(),
        TypeExpr::Struct { fields, .. } => fields.iter().map(|(_, ty)| ty).collect(),
        TypeExpr::Fun { params, result } => params.iter().flatten().chain([&**result]).collect(),
        TypeExpr::Not(inner)
        | TypeExpr::Forall { body: inner, .. }
        | TypeExpr::Named { ty: inner, .. } => vec![inner],
        _ => Vec::new(),
    }
}

/// Whether `test` holds of `expr` or of any type inside it.
pub(crate) fn any_part<'e>(expr: &'e TypeExpr, test: &mut dyn FnMut(&'e TypeExpr) -> bool) -> bool {
    if test(expr) {
        return true;
    }
    let mut inside = parts(expr);
    path_of(expr)
        .into_iter()
        .for_each(|path| path_arguments(path, &mut inside));
    inside.into_iter().any(|part| any_part(part, test))
}

pub(crate) fn mentions_bare(expr: &TypeExpr, name: Atom) -> bool {
    any_part(expr, &mut |part| *part == TypeExpr::Bare(name))
}

/// Whether a path in `expr` starts with `name`.
pub(crate) fn mentions_root(expr: &TypeExpr, name: Atom) -> bool {
    any_part(expr, &mut |part| {
        path_of(part).is_some_and(|path| *root(path) == ModuleExpr::Variable(name))
    })
}

pub(crate) fn root(path: &ModuleExpr) -> &ModuleExpr {
    match path {
        ModuleExpr::Sub(owner, _) | ModuleExpr::Apply(owner, _) => root(owner),
        _ => path,
    }
}

/// The name by which `expr` may refer to a type or a module parameter of its own module.
pub(crate) fn local_name(expr: &TypeExpr) -> Option<Key> {
    match path_of(expr).map(root) {
        Some(&ModuleExpr::Variable(name)) if name.starts_with(char::is_uppercase) => {
            Some(Key::new(name, 0))
        }
        _ => local_reference(expr).map(|(name, args)| Key::new(name, args.len())),
    }
}

/// The name and arity by which `expr` may refer to a type of its own module.
pub(crate) fn local_reference(expr: &TypeExpr) -> Option<(Atom, &[TypeExpr])> {
    match expr {
        TypeExpr::Bare(name) => Some((*name, &[])),
        TypeExpr::Local { name, args } => Some((*name, args)),
        _ => None,
    }
}
