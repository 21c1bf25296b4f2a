//! An arrow in the form of a spec.

use crate::joined;
use melix_modules::{Head, Scope};
use melix_types::{Arrow, Flags, Node, Ty};

/// `name(m :: t, m.u) :: v when a: var`
pub(crate) fn spec_text(scope: Scope<'_, '_>, name: &str, arrow: Arrow<'_>) -> String {
    let params = joined(arrow.params, ", ", |&param| {
        param_text(scope, param, arrow.binds)
    });
    let variables = arrow.binds.iter().filter_map(|&id| match scope.head(id) {
        head @ Head::Variable { name, .. } => Some((name, bound(scope, head, arrow))),
        _ => None,
    });
    let variables = joined(variables, ", ", |(name, bound)| match bound {
        None | Some(Ty::TERM) => format!("{name}: var"),
        Some(bound) => format!("{name}: {}", scope.full_type_text(bound)),
    });
    let when = if variables.is_empty() { "" } else { " when " };
    format!(
        "{name}({params}) :: {}{when}{variables}",
        scope.full_type_text(arrow.result)
    )
}

fn param_text(scope: Scope<'_, '_>, param: Ty, binds: &[u32]) -> String {
    // A path is met with its bound at once, so a lazy type binds nothing.
    let Node::Members(members) = scope.types.node(param) else {
        return scope.full_type_text(param);
    };
    let heads = members
        .iter()
        .flat_map(|member| member.names())
        .filter(|name| binds.contains(&name.head));
    let binder = heads
        .map(|name| scope.head(name.head))
        .find_map(|head| match head {
            Head::Path { name, bound, .. } => {
                Some(format!("{name} :: {}", scope.full_type_text(bound)))
            }
            _ => None,
        });
    binder.unwrap_or_else(|| scope.full_type_text(param))
}

/// A bounded variable stands everywhere as its intersection with the bound.
fn bound<'a>(scope: Scope<'_, 'a>, variable: Head, arrow: Arrow<'_>) -> Option<Ty> {
    let types = scope.types;
    let mut pending: Vec<Ty> = [arrow.result]
        .into_iter()
        .chain(arrow.params.iter().rev().copied())
        .collect();
    while let Some(ty) = pending.pop() {
        types.spend(1);
        match types.node(ty) {
            _ if !types.flags(ty).has(Flags::VARIABLE) => {}
            Node::Members(members) => {
                let own =
                    types.filter(ty, |member| scope.has_name(member, |head| head == variable));
                if own != Ty::NONE {
                    return Some(types.flat_map(own, |member| {
                        scope.without_names(member, |head| head == variable)
                    }));
                }
                for member in members {
                    member
                        .shapes()
                        .iter()
                        .for_each(|shape| shape.form().each_child(|part| pending.push(part)));
                    member.names().for_each(|name| pending.extend(name.args));
                }
            }
            Node::Alias { args: parts, .. } | Node::Union(parts) | Node::Intersection(parts) => {
                pending.extend(parts)
            }
            Node::Chain { element, end } => pending.extend([end, element]),
            Node::Complement(inner) => pending.push(inner),
        }
    }
    None
}
