//! What libraries share to read code, literals and declarations.

use crate::fit::Fitter;
use crate::value::{Parts, Value};
use crate::written::{literal_atom, static_call};
use melix_modules::{Head, Lookup, Part, Scope, Signature};
use melix_syntax::ir::{
    Atom, Expr, ExprKind, Function, Key, Literal, Pattern, PatternKind, Span, VarId,
};

use melix_types::{Form, Member, Ty, Types};

pub(super) fn expressions(function: &Function) -> impl Iterator<Item = &Expr> {
    let clauses = function.clauses.iter();
    let mut waiting = Vec::from_iter(clauses.flat_map(|clause| clause.clause.expressions()));
    std::iter::from_fn(move || {
        waiting
            .pop()
            .inspect(|expr| expr.push_children(&mut waiting))
    })
}

/// No macro wrote any of its clauses.
pub(super) fn is_handwritten(function: &Function) -> bool {
    function
        .clauses
        .iter()
        .all(|clause| clause.defined_by.is_none())
}

/// The name that it was defined by. One that was overridden has a suffix.
pub(super) fn written_name(function: &Function) -> &'static str {
    let name = function.key.name.as_str();
    name.split_once(" (overridable")
        .map_or(name, |parts| parts.0)
}

pub(super) fn entry<'e>(map: &'e Expr, key: &str) -> Option<&'e Expr> {
    let ExprKind::Map { entries, .. } = &map.kind else {
        return None;
    };
    entries
        .iter()
        .find(|entry| literal_atom(&entry.0).is_some_and(|name| name == key))
        .map(|entry| &entry.1)
}

/// The struct that this literal builds.
pub(super) fn built_struct(expr: &Expr) -> Option<Atom> {
    let ExprKind::Map {
        name, base: None, ..
    } = expr.kind
    else {
        return None;
    };
    name.or_else(|| literal_atom(entry(expr, "__struct__")?))
}

pub(super) fn variable(expr: &Expr) -> Option<VarId> {
    if let ExprKind::Var(variable) = expr.kind {
        Some(variable)
    } else {
        None
    }
}

pub(super) fn pattern_atom(pattern: &Pattern) -> Option<Atom> {
    if let PatternKind::Literal(Literal::Atom(atom)) = pattern.kind {
        Some(atom)
    } else {
        None
    }
}

pub(super) fn matched_struct(pattern: &Pattern) -> Option<Atom> {
    let PatternKind::Map {
        entries,
        is_struct: true,
    } = &pattern.kind
    else {
        return None;
    };
    pattern_atom(&entries.first()?.1)
}

/// The patterns that `=` joins.
pub(super) fn sides(pattern: &Pattern) -> Vec<&Pattern> {
    let (mut sides, mut waiting) = (Vec::new(), vec![pattern]);
    while let Some(pattern) = waiting.pop() {
        match &pattern.kind {
            PatternKind::Both(left, right) => waiting.extend([&**right, &**left]),
            _ => sides.push(pattern),
        }
    }
    sides
}

pub(super) fn bound_variable(pattern: &Pattern) -> Option<VarId> {
    if let PatternKind::Bind(variable) = pattern.kind {
        Some(variable)
    } else {
        None
    }
}

/// The items that a value is sure to have, if it is a list.
pub(super) fn items<'a>(types: &Types<'a>, list: &Value<'a>) -> Vec<Value<'a>> {
    let (mut items, mut rest) = (Vec::new(), written(list));
    while let Parts::List(front, tail) = rest.parts {
        items.extend(front.iter().map(|item| {
            if rest.span == list.span {
                *item
            } else {
                at(item, list.span)
            }
        }));
        let Some(tail) = tail else { return items };
        rest = Value {
            span: rest.span,
            ..written(tail)
        };
    }
    let mut seen = Vec::new();
    while let [cell] = types.members(rest.ty)
        && let Some(&Form::Cons(&[item, tail])) = cell.form()
        && !seen.contains(&tail)
    {
        items.push(Value::new(item, list.span));
        seen.push(tail);
        rest.ty = tail;
    }
    items
}

/// The elements of a value that is sure to be a pair.
pub(super) fn pair<'a>(types: &Types<'a>, value: &Value<'a>) -> Option<[Value<'a>; 2]> {
    match (value.parts, types.members(value.ty)) {
        (Parts::Tuple(&[left, right]), _) => Some([left, right]),
        (_, [only]) => match only.form()? {
            Form::Tuple([left, right]) => Some([left, right].map(|&ty| Value::new(ty, value.span))),
            _ => None,
        },
        _ => None,
    }
}

/// The atom keys that a keyword list or a map is sure to have, each with its place and its value.
pub(super) fn keywords<'a>(types: &Types<'a>, value: &Value<'a>) -> Vec<(Atom, Span, Value<'a>)> {
    if let Parts::Map(entries) = value.parts {
        return entries
            .iter()
            .filter_map(|&(key, held)| Some((types.as_atom(key)?, held.span, held)))
            .collect();
    }
    let pairs = items(types, value)
        .into_iter()
        .filter_map(|item| pair(types, &item));
    pairs
        .filter_map(|[key, held]| Some((types.as_atom(key.ty)?, key.span, held)))
        .collect()
}

fn written<'a>(value: &Value<'a>) -> Value<'a> {
    if let Parts::Borrowed(original) = value.parts {
        *original
    } else {
        *value
    }
}

/// What was written elsewhere is reported where it is used.
fn at<'a>(value: &Value<'a>, span: Span) -> Value<'a> {
    Value::new(value.ty, span)
}

/// Nothing is known of its shape.
pub(super) fn is_shapeless(member: Member<'_>) -> bool {
    member.form().is_none()
}

/// `Module.t()`, or `dynamic()` where the installed version has none.
pub(super) fn type_t(scope: Scope<'_, '_>, module: &str) -> Ty {
    scope
        .member_type(scope.types.atom(module.into()), "t".into(), &[])
        .unwrap_or(Ty::DYNAMIC)
}

pub(super) fn tagged(types: &Types<'_>, tag: &str, rest: &[Ty]) -> Ty {
    types.tuple(&[&[types.atom(tag.into())], rest].concat())
}

/// `sure`, or in some cases that cannot be distinguished `unsure`, which nobody is held to.
pub(super) fn or_perhaps(types: &Types<'_>, sure: Ty, unsure: Ty) -> Ty {
    types.dynamic_if(
        !types.overlaps(sure, unsure),
        types.or(sure, types.dynamic(unsure)),
    )
}

/// A type that also carries what a library knows of the value.
pub(super) fn marked(scope: Scope<'_, '_>, ty: Ty, mark: &[Ty]) -> Ty {
    scope
        .types
        .and(ty, scope.name(Head::Phantom, &[scope.types.tuple(mark)]))
}

pub(super) fn mark<'a>(scope: Scope<'_, 'a>, member: Member<'a>) -> Option<&'a [Ty]> {
    let mut marks = scope.names(member).filter(|name| name.0 == Head::Phantom);
    let only = marks.next().filter(|_| marks.next().is_none())?;
    elements(scope.types, *only.1.first()?)
}

/// The elements of a type that is one tuple.
pub(super) fn elements<'a>(types: &Types<'a>, ty: Ty) -> Option<&'a [Ty]> {
    let [only] = types.members(ty) else {
        return None;
    };
    if let Form::Tuple(elements) = only.form()? {
        Some(elements)
    } else {
        None
    }
}

pub(super) fn exports(scope: Scope<'_, '_>, module: Atom, name: &str, arity: usize) -> bool {
    let key = Key::new(name.into(), arity);
    scope.interface(module).is_some_and(|interface| {
        scope
            .reading(interface, Part::Function(key))
            .exports
            .contains(&key)
    })
}

pub(super) fn implements(scope: Scope<'_, '_>, behaviour: &str) -> bool {
    scope
        .own()
        .behaviours
        .iter()
        .any(|used| used.module == behaviour)
}

/// The spec that the module itself gives this function, where a callback does not count.
pub(super) fn spec<'a>(scope: Scope<'_, 'a>, module: Atom, key: Key) -> Option<Signature<'a>> {
    scope
        .reading(scope.interface(module)?, Part::Function(key))
        .specs
        .get(&key)?;
    let module = scope.types.atom_member(module);
    if let Lookup::Typed(signature) = scope.function(module, key) {
        Some(signature)
    } else {
        None
    }
}

pub(super) fn declared_argument<'a>(
    fitter: Fitter<'_, 'a>,
    signature: Signature<'a>,
    index: usize,
) -> Ty {
    let each = signature
        .arrows
        .iter()
        .filter_map(|&arrow| fitter.domain(arrow).get(index).copied());
    fitter.types.union(each)
}

/// Whether the library is there to be known. The bundled signatures leave alone the functions that
/// libraries handle here, so a signature of one is the user's, and wins.
pub(super) fn is_left_to_library(scope: Scope<'_, '_>, module: Atom, key: Key) -> bool {
    let Some(interface) = scope
        .interface(module)
        .filter(|_| exports(scope, module, &key.name, key.arity as usize))
    else {
        return false;
    };
    let full = interface.defaults.get(&key).map(|defaulted| Key {
        arity: defaulted.arity,
        ..key
    });
    let specs = |key| {
        scope
            .reading(interface, Part::Function(key))
            .specs
            .get(&key)
    };
    !std::iter::once(key)
        .chain(full)
        .filter_map(specs)
        .flatten()
        .any(|spec| spec.from_signature)
}

/// Short names are too often alike by chance.
pub(super) fn is_typo(written: Atom, meant: Atom) -> bool {
    meant.len() > 3 && strsim::damerau_levenshtein(&written, &meant) == 1
}

/// Whether the expression changes a map under such a key, by `%{map | key: value}`, `Map.put/3` or their kin.
pub(super) fn writes_key(expr: &Expr, is_wanted: impl Fn(Atom) -> bool) -> bool {
    let is_key = |key: &Expr| literal_atom(key).is_some_and(&is_wanted);
    match (&expr.kind, static_call(expr)) {
        (ExprKind::Map { base, entries, .. }, _) => {
            base.is_some() && entries.iter().any(|entry| is_key(&entry.0))
        }
        (
            _,
            Some(("Elixir.Map" | "maps", "put" | "update" | "update!" | "replace!", arguments)),
        ) => arguments.iter().any(is_key),
        _ => false,
    }
}
