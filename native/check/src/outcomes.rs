//! The outcomes of a value: those that code writes, and those that a type declares.

use crate::provenance::{Arguments, Origin, Outcome, Within};
use crate::value::{Parts, Value};
use melix_types::{Form, Member, Ty, Types};

/// A value with more is a table, whose callers know their keys.
pub(crate) const MAX_OUTCOMES: usize = 32;
const MAX_DEPTH: u32 = 12;

/// What the function `origin` wrote into `value`, and what came into it from calls.
pub(crate) fn written(types: &Types<'_>, value: &Value<'_>, origin: Origin) -> Vec<Outcome> {
    let mut all = Vec::new();
    Written { types, origin }.add(value, Arguments::NONE, MAX_DEPTH, &mut all);
    if all.len() > MAX_OUTCOMES {
        Vec::new()
    } else {
        all
    }
}

struct Written<'t, 'a> {
    types: &'t Types<'a>,
    origin: Origin,
}

impl Written<'_, '_> {
    fn add(&self, value: &Value<'_>, decided_by: Arguments, depth: u32, all: &mut Vec<Outcome>) {
        let (types, decided_by) = (self.types, decided_by.with(value.chosen_by));
        let Some(depth) = depth
            .checked_sub(1)
            .filter(|_| all.len() <= MAX_OUTCOMES && !value.ends())
        else {
            return;
        };
        let own = Outcome {
            ty: value.ty,
            within: Within::Whole,
            origin: self.origin,
            decided_by,
        };
        match value.parts {
            _ if value.is_result => {}
            Parts::Branches(branches) => {
                let written = branches
                    .iter()
                    .filter(|branch| !echoes_absence(types, branch));
                return written.for_each(|branch| self.add(branch, decided_by, depth, all));
            }
            Parts::Borrowed(inner) => return self.add(inner, decided_by, depth, all),
            Parts::Tuple(elements) => return self.add_tuple(elements, own, depth, all),
            Parts::List(_, None) | Parts::Map(_) | Parts::NilOfIf => push(all, own),
            Parts::Whole if value.is_constant => push(all, own),
            Parts::Whole | Parts::Passed | Parts::List(..) => {}
        }
        for outcome in value.outcomes {
            push(
                all,
                Outcome {
                    decided_by: decided_by.with(outcome.decided_by),
                    ..*outcome
                },
            );
        }
    }

    /// One for each alternative of each element. Those of two elements may not occur together.
    fn add_tuple(
        &self,
        elements: &[Value<'_>],
        whole: Outcome,
        depth: u32,
        all: &mut Vec<Outcome>,
    ) {
        let mut is_split = false;
        for (index, element) in elements
            .iter()
            .enumerate()
            .filter(|(_, element)| !element.is_constant)
        {
            let mut inner = Vec::new();
            self.add(element, whole.decided_by, depth, &mut inner);
            for part in inner
                .into_iter()
                .filter(|part| part.within == Within::Whole && part.ty != element.ty)
            {
                let mut row = Vec::from_iter(elements.iter().map(|element| element.ty));
                row[index] = part.ty;
                push(
                    all,
                    Outcome {
                        ty: self.types.tuple(&row),
                        ..part
                    },
                );
                is_split = true;
            }
        }
        if !is_split {
            push(all, whole);
        }
    }
}

/// `nil` for an unknown variable that was `nil` tells nothing new: nobody has said that it can be.
pub(crate) fn echoes_absence(types: &Types<'_>, branch: &Value<'_>) -> bool {
    let is_absent = |ty| types.is_subtype(ty, Ty::FALSY);
    let is_unknown = |ty| {
        types
            .members(ty)
            .iter()
            .any(|member| member.is_dynamic() && member.form().is_none())
    };
    branch.is_constant
        && is_absent(branch.ty)
        && branch
            .facts
            .iter()
            .any(|fact| is_absent(fact.to) && is_unknown(fact.from))
}

pub(crate) fn push(all: &mut Vec<Outcome>, outcome: Outcome) {
    let is_same = |known: &&mut Outcome| known.ty == outcome.ty && known.within == outcome.within;
    match all.iter_mut().find(is_same) {
        Some(known)
            if outcome.decided_by == Arguments::NONE && known.decided_by != Arguments::NONE =>
        {
            *known = outcome
        }
        Some(_) => {}
        None => all.push(outcome),
    }
}

/// The tags and the structs in a declared union, also in a list, and below a tag if `looks_deeper`.
pub(crate) fn declared(
    types: &Types<'_>,
    ty: Ty,
    origin: Origin,
    looks_deeper: bool,
) -> Vec<Outcome> {
    let outcome = |within| {
        move |ty| Outcome {
            ty,
            within,
            origin,
            decided_by: Arguments::NONE,
        }
    };
    let (found, within) = match types.members(ty) {
        [one, other]
            if [one, other]
                .iter()
                .all(|member| matches!(member.form(), Some(Form::Nil | Form::Cons(_)))) =>
        {
            (
                if looks_deeper {
                    alternatives(types, types.elements(ty), false)
                } else {
                    Vec::new()
                },
                Within::Element,
            )
        }
        _ => (alternatives(types, ty, looks_deeper), Within::Whole),
    };
    let is_union = found.len() > 1 || within == Within::Whole && types.members(ty).len() > 1;
    if is_union && found.len() <= MAX_OUTCOMES {
        found.into_iter().map(outcome(within)).collect()
    } else {
        Vec::new()
    }
}

fn alternatives<'a>(types: &Types<'a>, ty: Ty, looks_deeper: bool) -> Vec<Ty> {
    let is_tagged = |member: &&Member<'a>| {
        !member.is_dynamic()
            && !member.has_names()
            && match member.form() {
                Some(Form::Atom(_)) => true,
                Some(Form::Tuple(_)) => member.tag().is_some(),
                Some(Form::Map(record)) => record
                    .fields
                    .iter()
                    .any(|field| field.required && types.as_atom(field.value).is_some()),
                _ => false,
            }
    };
    let mut all = Vec::new();
    for &member in types
        .members(ty)
        .iter()
        .filter(is_tagged)
        .take(MAX_OUTCOMES + 1)
    {
        let first = all.len();
        if let Some(&Form::Tuple(&[tag, inner])) = member.form().filter(|_| looks_deeper)
            && types.members(inner).len() > 1
        {
            all.extend(
                alternatives(types, inner, false)
                    .into_iter()
                    .map(|part| types.tuple(&[tag, part])),
            );
        }
        if all.len() == first || all.len() - first > MAX_OUTCOMES / 2 {
            all.truncate(first);
            all.push(types.of_member(member));
        }
    }
    all
}

/// `:error`, or a tuple with that tag.
pub(crate) fn is_error(types: &Types<'_>, ty: Ty) -> bool {
    let tag = types.atom("error".into());
    types.is_subtype(
        ty,
        types.union([
            tag,
            types.tuple(&[tag, Ty::TERM]),
            types.tuple(&[tag, Ty::TERM, Ty::TERM]),
        ]),
    )
}

/// `:ok`, or a tuple with that tag.
pub(crate) fn is_success(types: &Types<'_>, ty: Ty) -> bool {
    types.members(ty).iter().all(|member| {
        let tag = match member.form() {
            Some(Form::Tuple([tag, ..])) => types.as_atom(*tag),
            _ => member.atom(),
        };
        tag.is_some_and(|tag| tag == "ok")
    })
}

/// An atom other than `nil`, or a tuple that starts with an atom.
pub(crate) fn is_tagged(types: &Types<'_>, ty: Ty) -> bool {
    types.members(ty).iter().all(|member| match member.form() {
        Some(Form::Atom(atom)) => *atom != "nil",
        Some(Form::Tuple([tag, ..])) => types.as_atom(*tag).is_some(),
        _ => false,
    })
}
