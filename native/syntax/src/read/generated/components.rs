//! `__components__/0`, which `attr` and `slot` fill.

use super::quoted::{atom, elements, entries, get};
use crate::ir::{Attribute, Component, Literal};
use crate::term::Term;

pub fn all(table: Term<'_>) -> Vec<Component> {
    let component = |(name, declared)| {
        let slot = |slot: &Term<'_>| Some((atom(get(*slot, "name")?)?, attributes(*slot)?));
        let slots = get(declared, "slots")?
            .as_list()?
            .iter()
            .filter_map(slot)
            .collect();
        Some(Component {
            name,
            attributes: attributes(declared)?,
            slots,
        })
    };
    let mut all: Vec<_> = entries(table)
        .unwrap_or_default()
        .into_iter()
        .filter_map(component)
        .collect();
    all.sort_by_key(|component| component.name);
    all
}

fn attributes(owner: Term<'_>) -> Option<Vec<Attribute>> {
    Some(
        get(owner, "attrs")?
            .as_list()?
            .iter()
            .filter_map(|declared| attribute(*declared))
            .collect(),
    )
}

fn attribute(declared: Term<'_>) -> Option<Attribute> {
    let ty = get(declared, "type")?;
    let ty = match elements(ty) {
        Some(&[Term::Atom("struct"), module]) => module,
        Some(&[fun @ Term::Atom("fun"), _]) => fun,
        _ => ty,
    };
    let values = get(declared, "opts").and_then(|options| get(options, "values")?.as_list());
    let values: Option<Vec<String>> =
        values.and_then(|values| values.iter().map(|value| text(*value)).collect());
    Some(Attribute {
        name: atom(get(declared, "name")?)?,
        ty: atom(ty)?,
        values: values.unwrap_or_default(),
    })
}

fn text(value: Term<'_>) -> Option<String> {
    let literal = match value {
        Term::Atom(name) => Literal::Atom(name.into()),
        Term::Binary(bytes) => Literal::Binary(bytes.into()),
        _ => Literal::Integer(value.as_integer()?),
    };
    Some(literal.text())
}
