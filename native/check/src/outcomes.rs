//! The outcomes of a value: those that code writes, and those that a type declares.

use crate::condition::{Condition, Reach, Test, TestKind};
use crate::fit::Fitter;
use crate::place::{Path, Places, Step};
use crate::provenance::{Origin, Outcome};
use crate::value::{Parts, Value};
use melix_types::{Form, Member, Ty, Types};

/// A value with more is a table, whose callers know their keys.
pub(crate) const MAX_OUTCOMES: usize = 32;
/// One type is kept under this many conditions, while there is room.
const MAX_CONDITIONS: usize = 3;
/// A wider union is no single alternative, and costs much at each test.
const MAX_MEMBERS: usize = 12;
const MAX_DEPTH: u32 = 12;

/// Finds what the function `origin` wrote into a value, and what came into it from calls.
pub(crate) struct Written<'t, 's, 'a> {
    pub fitter: Fitter<'s, 'a>,
    pub places: &'t Places,
    pub origin: Origin,
}

impl Written<'_, '_, '_> {
    /// `path` holds the tests that chose the value.
    pub fn outcomes(&self, value: &Value<'_>, path: &[Test]) -> Vec<Outcome> {
        let mut all = Vec::new();
        self.add(value, path, MAX_DEPTH, &mut all);
        all.retain(|it| self.fitter.types.members(it.ty).len() <= MAX_MEMBERS);
        if all.len() > MAX_OUTCOMES {
            Vec::new()
        } else {
            all
        }
    }

    fn add(&self, value: &Value<'_>, path: &[Test], depth: u32, all: &mut Vec<Outcome>) {
        if depth == 0 || all.len() > MAX_OUTCOMES || value.ends() {
            return;
        }
        let types = self.fitter.types;
        let own = || self.chosen(Outcome::new(value.ty, self.origin), path);
        let of_part = |part: &Value<'_>| {
            let mut inner = Vec::new();
            if !part.is_constant {
                self.add(part, path, depth - 1, &mut inner);
            }
            inner.retain(|it| !it.is_whole() || it.ty != part.ty);
            inner
        };
        match value.written_parts() {
            Parts::Branches(branches) => {
                for branch in branches {
                    self.add(branch, &[path, branch.tests].concat(), depth - 1, all);
                }
                return;
            }
            // A tuple has one outcome for each alternative of each element, so that clauses can tell them apart.
            Parts::Tuple(elements) => {
                let (mut is_split, size) = (false, elements.len() as u8);
                for (index, element) in (0..size).zip(elements) {
                    for part in of_part(element) {
                        let mut row = Vec::from_iter(elements.iter().map(|element| element.ty));
                        row[usize::from(index)] = part.ty;
                        is_split |= part.is_whole();
                        match part.is_whole() {
                            true => push(
                                all,
                                Outcome {
                                    ty: types.tuple(&row),
                                    ..part
                                },
                            ),
                            false => all.extend(under(part, Step::Element { index, size })),
                        }
                    }
                }
                if !is_split {
                    push(all, own());
                }
                return;
            }
            Parts::Map(entries) => {
                push(all, own());
                let named = entries
                    .iter()
                    .filter_map(|(key, entry)| Some((types.as_atom(*key)?, entry)));
                let parts = named.flat_map(|(name, entry)| {
                    of_part(entry)
                        .into_iter()
                        .filter_map(move |part| under(part, Step::Field(name)))
                });
                return all.extend(parts.take((MAX_OUTCOMES / 2).saturating_sub(all.len())));
            }
            Parts::List(_, None) | Parts::NilOfIf => push(all, own()),
            Parts::Whole if value.is_constant && !value.is_result => push(all, own()),
            _ => {}
        }
        for outcome in value.outcomes {
            let condition = outcome.condition.on_path(path, self.places, self.fitter);
            if condition.reach != Reach::Impossible {
                push(
                    all,
                    self.chosen(
                        Outcome {
                            condition,
                            ..*outcome
                        },
                        path,
                    ),
                );
            }
        }
    }

    /// With the tests that chose it in its condition.
    fn chosen(&self, mut outcome: Outcome, path: &[Test]) -> Outcome {
        let deciding = path.iter().rfind(|test| test.chooses());
        for &test in path.iter().filter(|test| test.chooses()) {
            // A flag that is off is ordinary input, on the way to a result with a tag of its own.
            let is_flag = test.ty == Ty::FALSY
                && is_tagged(self.fitter.types, outcome.ty)
                && self.fitter.types.is_subtype(outcome.ty, Ty::TUPLE)
                && (deciding != Some(&test) || self.places.root(test.place).1 != Path::WHOLE);
            let kind = match test.kind {
                _ if !is_flag && self.is_guess(&test, &outcome) => TestKind::Guess,
                _ if self.places.reads_option(test.place) => TestKind::Fallback,
                TestKind::Choice if self.places.is_input(test.place) => TestKind::Input,
                kind => kind,
            };
            outcome.condition.add(Test { kind, ..test }, self.places);
        }
        outcome
    }

    /// A function that returns `nil` when it is given `nil` does not make its callers handle `nil`. The
    /// same holds for any result of an empty input, and for one that only follows the input's shape.
    fn is_guess(&self, test: &Test, outcome: &Outcome) -> bool {
        let types = self.fitter.types;
        let has_shape = || {
            types.members(test.ty).iter().all(|it| it.form().is_some())
                && !types.overlaps(test.ty, Ty::NUMBER)
        };
        let follows_shape = || {
            outcome.origin == self.origin
                && has_shape()
                && (!is_tagged(types, outcome.ty) || types.overlaps(test.ty, outcome.ty))
        };
        let empty = || types.union([Ty::FALSY, Ty::EMPTY_LIST, types.bits(0, 0)]);
        self.places.is_given(test.place) && (types.is_subtype(test.ty, empty()) || follows_shape())
    }
}

/// The outcome of a part, as one of the value that holds the part.
pub(crate) fn under(outcome: Outcome, step: Step) -> Option<Outcome> {
    Some(Outcome {
        within: outcome.within.under(step)?,
        ..outcome
    })
}

/// The outcomes of the part that `step` leads to.
pub(crate) fn after(outcomes: &[Outcome], step: Step) -> impl Iterator<Item = Outcome> {
    outcomes.iter().filter_map(move |it| {
        Some(Outcome {
            within: it.within.after(step)?,
            ..*it
        })
    })
}

/// Of several outcomes of one type, those with the best evidence are kept.
pub(crate) fn push(all: &mut Vec<Outcome>, outcome: Outcome) {
    let is_alike = |known: &Outcome| known.ty == outcome.ty && known.within == outcome.within;
    let weakness = |it: &Outcome| {
        (
            it.condition.final_reach(),
            it.origin.made,
            it.condition != Condition::ALWAYS,
        )
    };
    if all.contains(&outcome) {
    } else if all.iter().filter(|known| is_alike(known)).count()
        < if all.len() < MAX_OUTCOMES / 4 {
            MAX_CONDITIONS
        } else {
            1
        }
    {
        all.push(outcome);
    } else if let Some(worst) = all
        .iter_mut()
        .filter(|known| is_alike(known))
        .max_by_key(|known| weakness(known))
        && weakness(&outcome) < weakness(worst)
    {
        *worst = outcome;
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
            within,
            ..Outcome::new(ty, origin)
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
                Path::ITEM,
            )
        }
        _ => (alternatives(types, ty, looks_deeper), Path::WHOLE),
    };
    let is_union = found.len() > 1 || within == Path::WHOLE && types.members(ty).len() > 1;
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

/// Whether each value of `ty` is the atom `tag`, or a tuple that starts with it.
fn has_tag(types: &Types<'_>, ty: Ty, tag: &str) -> bool {
    types.members(ty).iter().all(|member| match member.form() {
        Some(Form::Tuple([first, ..])) => types.is_atom(*first, tag),
        _ => member.atom().is_some_and(|own| own == tag),
    })
}

pub(crate) fn is_error(types: &Types<'_>, ty: Ty) -> bool {
    has_tag(types, ty, "error")
}

pub(crate) fn is_success(types: &Types<'_>, ty: Ty) -> bool {
    has_tag(types, ty, "ok")
}

/// An atom other than `nil`, or a tuple that starts with an atom.
pub(crate) fn is_tagged(types: &Types<'_>, ty: Ty) -> bool {
    types.members(ty).iter().all(|member| match member.form() {
        Some(Form::Atom(atom)) => *atom != "nil",
        Some(Form::Tuple([tag, ..])) => types.as_atom(*tag).is_some(),
        _ => false,
    })
}
