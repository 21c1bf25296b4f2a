//! One small type that holds several states, so that the search for a server's state ends.

use melix_modules::{Head, Scope};
use melix_types::{Field, Form, Member, Record, Ty};

const MAX_DEPTH: u32 = 3;

/// Each part of it is `dynamic()`: some of its values occur, and nobody has promised all.
pub(super) fn hull(scope: Scope<'_, '_>, states: &[Ty]) -> Ty {
    Hull { scope }.of(states.iter().copied(), MAX_DEPTH)
}

#[derive(Clone, Copy)]
struct Hull<'s, 'a> {
    scope: Scope<'s, 'a>,
}

/// Members with one key become one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Alone(Ty),
    Lists,
    Tuples(Option<u64>, usize),
    Maps(Option<u64>),
}

impl<'a> Hull<'_, 'a> {
    fn of(self, all: impl Iterator<Item = Ty>, depth: u32) -> Ty {
        let types = self.scope.types;
        let mut groups: Vec<(Group, Vec<Member<'a>>)> = Vec::new();
        for &member in all.flat_map(|ty| types.members(ty)) {
            let group = self.group(member, depth);
            match groups.iter_mut().find(|known| known.0 == group) {
                _ if group == Group::Alone(Ty::DYNAMIC) => return Ty::DYNAMIC,
                Some(known) => known.1.push(member),
                None => groups.push((group, vec![member])),
            }
        }
        types.dynamic(
            types.union(
                groups
                    .iter()
                    .map(|(group, members)| self.merged(*group, members, depth)),
            ),
        )
    }

    fn group(self, member: Member<'a>, depth: u32) -> Group {
        let (scope, types) = (self.scope, self.scope.types);
        if let Some((head, args)) = scope
            .names(member)
            .find(|name| matches!(name.0, Head::Opaque { .. }))
        {
            return Group::Alone(scope.name(head, &vec![Ty::DYNAMIC; args.len()]));
        }
        Group::Alone(match member.form() {
            Some(&Form::Atom(atom)) => types.atom(atom),
            Some(Form::Range(..)) => Ty::INTEGER,
            Some(&Form::Bits { base, unit }) if (base | unit) % 8 == 0 => Ty::BINARY,
            Some(Form::Bits { .. }) => Ty::BITSTRING,
            Some(Form::Arrow(_)) => Ty::FUN,
            Some(Form::Cons(_)) if depth > 0 => return Group::Lists,
            Some(Form::Tuple(elements)) if depth > 0 => {
                return Group::Tuples(member.tag(), elements.len());
            }
            Some(Form::Map(_)) if depth > 0 => return Group::Maps(member.tag()),
            Some(Form::Cons(_) | Form::Tuple(_) | Form::Map(_) | Form::Name(_)) | None => {
                Ty::DYNAMIC
            }
            Some(&form) => types.of_form(form),
        })
    }

    fn merged(self, group: Group, members: &[Member<'a>], depth: u32) -> Ty {
        let types = self.scope.types;
        match group {
            Group::Alone(ty) => ty,
            Group::Lists => {
                let elements = members
                    .iter()
                    .map(|&member| types.elements(types.of_member(member)));
                let elements = self.of(elements, depth - 1);
                types.cons(elements, Ty::DYNAMIC)
            }
            Group::Tuples(_, size) => {
                let rows = || members.iter().flat_map(|&member| types.products(member));
                types.tuple(&Vec::from_iter(
                    (0..size).map(|at| self.of(rows().map(|row| row[at]), depth - 1)),
                ))
            }
            Group::Maps(_) => self.map(
                &Vec::from_iter(
                    members
                        .iter()
                        .flat_map(|&member| types.records(member))
                        .copied(),
                ),
                depth - 1,
            ),
        }
    }

    /// A key that some lack is optional.
    fn map(self, records: &[Record<'a>], depth: u32) -> Ty {
        let types = self.scope.types;
        let mut keys = Vec::from_iter(
            records
                .iter()
                .flat_map(|record| record.fields)
                .map(|field| field.key),
        );
        keys.sort_unstable();
        keys.dedup();
        let field = |key| {
            let slots = || records.iter().map(|&record| types.slot(record, key));
            let value = self.of(slots().map(|slot| slot.value), depth);
            Field {
                key,
                value,
                required: slots().all(|slot| !slot.may_be_absent),
            }
        };
        let domains = || records.iter().flat_map(|record| record.domains);
        let others = domains().next().map(|_| {
            (
                self.of(domains().map(|domain| domain.0), 0),
                self.of(domains().map(|domain| domain.1), depth),
            )
        });
        types.map(
            Vec::from_iter(keys.into_iter().map(field)),
            others.as_slice(),
        )
    }
}
