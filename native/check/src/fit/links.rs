//! A choice among tuples or maps that each hold a module beside values of that module's types.
//! Taken apart column by column, they would lose the link, so the module gets a path first.

use super::fitter::Fitter;
use melix_modules::{Head, is_alias};
use melix_syntax::ir::Atom;
use melix_types::{Field, Form, Member, Ty};

/// How deep inside a column an abstract type is looked for.
const MAX_DEPTH: u32 = 3;
const MAX_CHOICES: usize = 64;

/// The module of each choice, and the type of whichever it is.
struct Owner<'o> {
    choices: &'o [Ty],
    chosen: Ty,
    type_names: Vec<Atom>,
}

impl<'a> Fitter<'_, 'a> {
    /// One type for all the members, whose parts are linked; else `ty`.
    pub fn linked(self, ty: Ty, line: u32) -> Ty {
        let choices = self.types.members(ty);
        if !self.mode.tracks_modules() || !(2..=MAX_CHOICES).contains(&choices.len()) {
            return ty;
        }
        let linked = self.columns(choices).and_then(|columns| {
            let parts = (0..columns.len()).find_map(|at| {
                let owner = self.owner(&columns[at], line)?;
                let links = Vec::from_iter(columns.iter().enumerate().map(|(other, parts)| {
                    (other != at).then(|| self.link(&owner, parts, MAX_DEPTH))?
                }));
                links.iter().any(Option::is_some).then(|| {
                    let mut parts = self.or_unions(links, &columns);
                    parts[at] = owner.chosen;
                    parts
                })
            })?;
            Some(self.with_parts(choices[0], &parts))
        });
        linked.unwrap_or(ty)
    }

    /// The parts of tuples of one size, or of maps with the same keys.
    fn columns(self, choices: &[Member<'a>]) -> Option<Vec<Vec<Ty>>> {
        let types = self.types;
        let row = |&member: &Member<'a>| match member
            .form()
            .filter(|_| !member.has_names() && !member.is_dynamic())?
        {
            Form::Tuple(_) => match types.products(member) {
                [row] => Some((None, row.to_vec())),
                _ => None,
            },
            Form::Map(_) => match types.records(member) {
                [record] => {
                    let keys = Vec::from_iter(
                        record
                            .fields
                            .iter()
                            .map(|field| (field.key, field.required)),
                    );
                    Some((
                        Some((keys, record.domains)),
                        record.fields.iter().map(|field| field.value).collect(),
                    ))
                }
                _ => None,
            },
            _ => None,
        };
        let rows: Vec<(_, Vec<Ty>)> = choices.iter().map(row).collect::<Option<_>>()?;
        let (keys, first) = rows.first()?;
        let are_alike = rows
            .iter()
            .all(|row| row.0 == *keys && row.1.len() == first.len());
        are_alike.then(|| {
            (0..first.len())
                .map(|at| rows.iter().map(|row| row.1[at]).collect())
                .collect()
        })
    }

    fn with_parts(self, like: Member<'a>, parts: &[Ty]) -> Ty {
        if !matches!(like.form(), Some(Form::Map(_))) {
            return self.types.tuple(parts);
        }
        let record = self.types.records(like)[0];
        let fields = record
            .fields
            .iter()
            .zip(parts)
            .map(|(&field, &value)| Field { value, ..field });
        self.types.map(fields, record.domains)
    }

    fn or_unions(self, links: Vec<Option<Ty>>, columns: &[Vec<Ty>]) -> Vec<Ty> {
        let each = links.into_iter().zip(columns);
        each.map(|(link, parts)| link.unwrap_or_else(|| self.types.union(parts.iter().copied())))
            .collect()
    }

    fn owner<'o>(self, choices: &'o [Ty], line: u32) -> Option<Owner<'o>> {
        let (scope, types) = (self.scope, self.types);
        let is_module = |&ty: &Ty| {
            !self.is_dynamic(ty)
                && (types.as_atom(ty).is_some_and(is_alias) || scope.sole_identity(ty).is_some())
        };
        if !choices.iter().all(is_module) || choices.iter().all(|&one| one == choices[0]) {
            return None;
        }
        let type_names = scope.abstract_type_names(*types.members(choices[0]).first()?);
        let chosen = scope.strengthened(
            types.union(choices.iter().copied()),
            "module".into(),
            line,
            true,
        );
        Some(Owner {
            choices,
            chosen,
            type_names,
        })
    }

    /// The type of a column in terms of the chosen module, if it has one.
    fn link(self, owner: &Owner<'_>, parts: &[Ty], depth: u32) -> Option<Ty> {
        let (scope, types) = (self.scope, self.types);
        let is_hidden = |head| matches!(head, Head::Opaque { .. } | Head::Abstract(_));
        let as_type = |&name: &Atom| {
            let is_own = |(&module, &part): (&Ty, &Ty)| {
                scope
                    .member_type(module, name, &[])
                    .is_some_and(|own| self.must_fit(part, own))
            };
            let chosen = scope.member_type(owner.chosen, name, &[]).filter(|&ty| {
                types
                    .members(ty)
                    .iter()
                    .all(|&member| scope.has_name(member, is_hidden))
            })?;
            self.attempt(|| owner.choices.iter().zip(parts).all(is_own))
                .then_some(chosen)
        };
        let all = types.union(parts.iter().copied());
        if let Some(chosen) = owner.type_names.iter().find_map(as_type) {
            let known = |member| {
                if scope.has_name(member, is_hidden) {
                    Ty::TERM
                } else {
                    types.of_member(member)
                }
            };
            return Some(types.and(chosen, types.flat_map(all, known)));
        }
        let depth = depth.checked_sub(1)?;
        if types.is_subtype(all, types.list(Ty::TERM)) {
            let element = self.link(
                owner,
                &Vec::from_iter(parts.iter().map(|&part| types.elements(part))),
                depth,
            )?;
            let may_be_empty = types.overlaps(all, Ty::EMPTY_LIST);
            return Some(if may_be_empty {
                types.list(element)
            } else {
                types.nonempty_list(element)
            });
        }
        let only = |&part: &Ty| {
            <&[Member<'a>; 1]>::try_from(types.members(part))
                .ok()
                .map(|only| only[0])
        };
        let choices: Vec<Member<'a>> = parts.iter().map(only).collect::<Option<_>>()?;
        let columns = self.columns(&choices)?;
        let links = Vec::from_iter(columns.iter().map(|parts| self.link(owner, parts, depth)));
        links
            .iter()
            .any(Option::is_some)
            .then(|| self.with_parts(choices[0], &self.or_unions(links, &columns)))
    }
}
