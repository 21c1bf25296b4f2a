//! Forgetting which module a path was. Where a type gives values of `m.t`, they become any values;
//! where it takes them, it takes none; and a name that holds `m.t` invariantly is given up.

use crate::{Head, Scope};
use melix_types::{Arrow, Field, Flags, Form, Member, Node, Ty};
use rustc_hash::FxHashSet;

/// Picks paths by the ids of their heads.
pub(crate) type Lost<'l> = &'l dyn Fn(u32) -> bool;

/// The lost paths that are free in a type.
pub(crate) struct Occurrences {
    pub paths: Vec<u32>,
    /// A wider type for each of them gives a wider type.
    pub are_covariant: bool,
}

struct Forgetting<'f, 's, 'a> {
    scope: Scope<'s, 'a>,
    is_lost: Lost<'f>,
    /// The members being worked on, to which a recursive type comes back.
    open: Vec<(Member<'a>, bool)>,
}

impl<'a> Scope<'_, 'a> {
    pub(crate) fn occurrences(self, ty: Ty, is_lost: Lost<'_>) -> Occurrences {
        let types = self.types;
        let (mut seen, mut pending) = (FxHashSet::default(), vec![(ty, true)]);
        let (mut found, mut bound) = (Vec::new(), Vec::new());
        while let Some((ty, is_covariant)) = pending.pop() {
            if !types.flags(ty).has(Flags::PATH) {
                continue;
            }
            for &member in types
                .members(ty)
                .iter()
                .filter(|&&member| seen.insert((member, is_covariant)))
            {
                types.spend(1);
                for name in member.names() {
                    let head = self.head(name.head);
                    match head {
                        Head::Path { .. } if is_lost(name.head) => {
                            found.push((name.head, is_covariant))
                        }
                        Head::Package => bound.extend(
                            name.args[1..]
                                .iter()
                                .filter_map(|&path| Some(self.only_name(path)?.head)),
                        ),
                        _ => {}
                    }
                    let has_owner = matches!(
                        head,
                        Head::Abstract(_) | Head::Sub(_) | Head::Applied | Head::Package
                    );
                    pending.extend(name.args.iter().enumerate().map(|(index, &arg)| {
                        let keeps = has_owner && index == 0
                            || self.is_covariant(head, name.args.len(), index);
                        (arg, is_covariant && keeps)
                    }));
                }
                for shape in member.shapes() {
                    if let Form::Arrow(arrow) = shape.form() {
                        bound.extend(arrow.binds);
                        pending.extend(arrow.params.iter().map(|&param| (param, false)));
                        pending.push((arrow.result, is_covariant));
                    } else {
                        shape
                            .form()
                            .each_child(|child| pending.push((child, is_covariant)));
                    }
                }
                pending.extend(
                    member
                        .excluded()
                        .iter()
                        .map(|shape| (types.of_form(*shape.form()), false)),
                );
            }
        }
        found.retain(|(path, _)| !bound.contains(path));
        let mut paths: Vec<u32> = found.iter().map(|one| one.0).collect();
        paths.sort_unstable();
        paths.dedup();
        Occurrences {
            paths,
            are_covariant: found.iter().all(|one| one.1),
        }
    }

    /// Whether a path made since `first_id` is free in the type.
    pub fn has_paths_since(self, ty: Ty, first_id: u32) -> bool {
        !self
            .occurrences(ty, &|path| path >= first_id)
            .paths
            .is_empty()
    }

    /// A type within `ty` that mentions no path made since `first_id`.
    pub fn below_without_paths_since(self, ty: Ty, first_id: u32) -> Ty {
        self.below_without(ty, &|path| path >= first_id)
    }

    /// A type that holds `ty`, whichever modules the lost paths were.
    pub(crate) fn above_without(self, ty: Ty, is_lost: Lost<'_>) -> Ty {
        self.without(ty, is_lost, true)
    }

    /// A type within `ty`, whichever modules the lost paths were.
    pub(crate) fn below_without(self, ty: Ty, is_lost: Lost<'_>) -> Ty {
        self.without(ty, is_lost, false)
    }

    fn without(self, ty: Ty, is_lost: Lost<'_>, widens: bool) -> Ty {
        Forgetting {
            scope: self,
            is_lost,
            open: Vec::new(),
        }
        .ty(ty, widens)
    }

    /// With each lost path's bound in its place, wherever it stands.
    pub(crate) fn at_bounds(self, ty: Ty, is_lost: Lost<'_>) -> Ty {
        let free = self.occurrences(ty, is_lost).paths;
        self.substitute_with(ty, Flags::PATH, &mut |id| match self.head(id) {
            Head::Path { bound, .. } if free.contains(&id) => {
                Some(self.above_without(bound, is_lost))
            }
            _ => None,
        })
    }
}

impl<'a> Forgetting<'_, '_, 'a> {
    /// The answer, where no look at the parts is needed.
    fn at_once(&self, ty: Ty, widens: bool) -> Option<Ty> {
        let found = self.scope.occurrences(ty, self.is_lost);
        if found.paths.is_empty() {
            return Some(ty);
        }
        (widens && found.are_covariant).then(|| self.scope.at_bounds(ty, self.is_lost))
    }

    fn ty(&mut self, ty: Ty, widens: bool) -> Ty {
        let types = self.scope.types;
        self.at_once(ty, widens).unwrap_or_else(|| {
            types.nested(|| match types.node(ty) {
                Node::Chain { element, end } => {
                    types.chain(self.ty(element, widens), self.ty(end, widens))
                }
                _ => types.flat_map(ty, |member| self.member(member, widens)),
            })
        })
    }

    fn member(&mut self, member: Member<'a>, widens: bool) -> Ty {
        let types = self.scope.types;
        let extreme = if widens { Ty::TERM } else { Ty::NONE };
        if let Some(ty) = self.at_once(types.of_member(member), widens) {
            return ty;
        } else if self.open.contains(&(member, widens)) {
            return extreme;
        }
        self.open.push((member, widens));
        let mut all = types.dynamic_if(member.is_dynamic(), Ty::TERM);
        for name in member.names() {
            let alone = self.at_once(types.of_form(Form::Name(name)), widens);
            all = types.and(all, alone.unwrap_or(extreme));
        }
        for shape in member.shapes() {
            all = types.and(all, self.form(*shape.form(), widens));
        }
        for shape in member.excluded() {
            all = types.minus(all, self.ty(types.of_form(*shape.form()), !widens));
        }
        self.open.pop();
        all
    }

    fn form(&mut self, form: Form<'a>, widens: bool) -> Ty {
        let types = self.scope.types;
        let mut all =
            |parts: &[Ty], widens| Vec::from_iter(parts.iter().map(|&part| self.ty(part, widens)));
        match form {
            Form::Tuple(parts) => types.tuple(&all(parts, widens)),
            Form::Cons(parts) => types.of_form(Form::Cons(types.slice(&all(parts, widens)))),
            Form::Arrow(arrow) => types.of_form(Form::Arrow(Arrow {
                params: types.slice(&all(arrow.params, !widens)),
                result: self.ty(arrow.result, widens),
                ..arrow
            })),
            Form::Map(record) => {
                let domains = Vec::from_iter(
                    record
                        .domains
                        .iter()
                        .map(|&(key, value)| (self.ty(key, widens), self.ty(value, widens))),
                );
                let fields = record.fields.iter().map(|field| Field {
                    value: self.ty(field.value, widens),
                    ..*field
                });
                types.map(Vec::from_iter(fields), &domains)
            }
            other => types.of_form(other),
        }
    }
}
