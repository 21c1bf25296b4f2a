//! Function components and their `attr`s.
//!
//! Nothing checks an attribute at run time, so only literals are held to it, and inside the
//! component it is `dynamic()` with a bound, which allows `nil`.

use super::TAG_ENGINE;
use crate::libraries::library::Reviewer;
use crate::libraries::reading::{entry, expressions, written_name};
use crate::misuse::Misuse;
use crate::observation::Observation;
use crate::written::{literal_atom, static_call};
use melix_modules::{Scope, is_alias};
use melix_syntax::ir::{Atom, Attribute, Expr, ExprKind, Function, Literal};
use melix_types::{Field, Ty};

fn declared_type(scope: Scope<'_, '_>, attribute: &Attribute) -> Ty {
    match attribute.ty.as_str() {
        "string" => Ty::BINARY,
        "atom" => Ty::ATOM,
        "boolean" => Ty::BOOLEAN,
        "integer" => Ty::INTEGER,
        "float" => Ty::FLOAT,
        "list" => scope.types.list(Ty::DYNAMIC),
        "map" => scope.types.dynamic_map(),
        _ if is_alias(attribute.ty) => scope.bare_struct(attribute.ty),
        _ => Ty::DYNAMIC,
    }
}

/// Checks a component's body with the assigns that its `attr`s declare.
pub(super) fn definition<'s, 'a: 's>(host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
    let scope = host.fitter().scope;
    let (types, name) = (scope.types, written_name(function));
    let components = &scope.own().generated.components;
    let Some(component) = components
        .iter()
        .find(|it| it.name == name && function.key.arity == 1)
    else {
        return;
    };
    // The function of that name only adds the defaults, where it overrides the one that was written.
    if function.key.name == name
        && host
            .functions()
            .body
            .functions
            .iter()
            .any(|it| it.key != function.key && it.key.arity == 1 && written_name(it) == name)
    {
        return;
    }
    let typed = component
        .attributes
        .iter()
        .map(|it| (it.name, declared_type(scope, it)))
        .filter(|it| it.1 != Ty::DYNAMIC);
    let field =
        |(name, ty)| Field::optional(types.atom(name), types.dynamic(types.or(ty, Ty::NIL)));
    let fields: Vec<_> = typed.map(field).collect();
    if !fields.is_empty() {
        host.check_at(
            function,
            &[types.dynamic(types.map(fields, &[(Ty::DYNAMIC, Ty::DYNAMIC)]))],
            None,
        );
    }
}

/// The literal attributes of the components and slots in the function's templates.
pub(super) fn calls<'s, 'a: 's>(host: &mut dyn Reviewer<'s, 'a>, function: &'a Function) {
    let scope = host.fitter().scope;
    if !host
        .functions()
        .callees(function.key)
        .iter()
        .any(|it| it.0 == TAG_ENGINE)
    {
        return;
    }
    for expr in expressions(function) {
        let Some((TAG_ENGINE, "component", [callee, assigns, ..])) = static_call(expr) else {
            continue;
        };
        let (module, name) = match &callee.kind {
            ExprKind::LocalCapture(key) => (Some(scope.own().module), key.name),
            ExprKind::RemoteCapture { module, key } => (literal_atom(module), key.name),
            _ => continue,
        };
        let components = module
            .and_then(|module| scope.generated(module))
            .map_or(&[][..], |it| &it.components);
        let Some(component) = components.iter().find(|it| it.name == name) else {
            continue;
        };
        // A form's name is declared as an atom, and is made a string at once.
        let is_form = module.is_some_and(|module| module == "Elixir.Phoenix.Component");
        let declared = component
            .attributes
            .iter()
            .filter(|it| !(is_form && it.name == "as"));
        attributes(host, name, declared, assigns);
        for (slot, declared) in &component.slots {
            if let Some(Expr {
                kind: ExprKind::List { items, .. },
                ..
            }) = entry(assigns, slot)
            {
                items
                    .iter()
                    .for_each(|given| attributes(host, name, declared.iter(), given));
            }
        }
    }
}

fn attributes<'s, 'a: 's>(
    host: &mut dyn Reviewer<'s, 'a>,
    component: Atom,
    all: impl Iterator<Item = &'a Attribute>,
    assigns: &'a Expr,
) {
    let scope = host.fitter().scope;
    for (declared, given) in all.filter_map(|it| Some((it, entry(assigns, &it.name)?))) {
        let literal = if let ExprKind::Literal(literal) = &given.kind {
            Some(literal)
        } else {
            None
        };
        let value = match (literal, &given.kind) {
            (Some(Literal::Atom(atom)), _) if *atom == "nil" => continue,
            (Some(&Literal::Atom(atom)), _) => scope.types.atom(atom),
            (Some(Literal::Integer(_)), _) => Ty::INTEGER,
            (Some(Literal::Float(_)), _) => Ty::FLOAT,
            (Some(Literal::Binary(_)), _) => Ty::BINARY,
            (_, ExprKind::List { .. }) => scope.types.list(Ty::DYNAMIC),
            (_, ExprKind::Tuple(_)) => Ty::TUPLE,
            (_, ExprKind::Map { .. }) => Ty::MAP,
            _ => continue,
        };
        let is_listed = declared.values.is_empty()
            || literal.is_none_or(|literal| declared.values.contains(&literal.text()));
        if !is_listed || !scope.types.overlaps(value, declared_type(scope, declared)) {
            host.observe(
                given.span,
                Observation::Misuse(Misuse::Attribute {
                    component,
                    declared,
                    value,
                    literal,
                }),
            );
        }
    }
}
