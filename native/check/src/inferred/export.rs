//! Taking an inferred signature out of its store. Each type becomes one that holds at least its values.

use super::import::Reader;
use super::portable::{Hole, Portable, PortableMap};
use super::signature::{Inferred, InferredClause, InferredSignature};
use crate::fit::Fitter;
use melix_modules::{Head, Scope};
use melix_syntax::ir::{Atom, Key, TypeKind};
use melix_types::{Form, Member, Node, Record, Ty};
use std::cell::Cell;

/// What lies deeper in a type is `dynamic()`. This also makes recursion settle.
const MAX_DEPTH: u32 = 4;
/// The parts of one type. After these, the rest is `dynamic()`.
const MAX_PARTS: u32 = 400;
/// A larger union is widened to its kinds of value.
const MAX_MEMBERS: usize = 300;

pub(crate) fn export(fitter: Fitter<'_, '_>, inferred: &Inferred<Ty>) -> InferredSignature {
    let writer = Writer {
        scope: fitter.scope,
        parts_left: Cell::new(0),
    };
    let wider = |&ty: &Ty| {
        writer.parts_left.set(MAX_PARTS);
        writer.write(fitter.guessed(ty), MAX_DEPTH)
    };
    let exact = |ty: &Ty| Some(wider(ty)).filter(|written| writer.is_exact(written, *ty));
    let clause = |clause: &InferredClause<Ty>| InferredClause {
        takes: clause.takes.iter().map(wider).collect(),
        surely: clause
            .surely
            .iter()
            .filter_map(|row| row.iter().map(exact).collect())
            .collect(),
        needs: clause.needs.iter().map(wider).collect(),
        returns: clause
            .returns
            .iter()
            .map(|one| one.map(&wider, &wider))
            .collect(),
    };
    let clauses = inferred.clauses.iter().map(clause).collect();
    InferredSignature(Inferred {
        clauses,
        is_shaky: inferred.is_shaky,
        is_foreign: inferred.is_foreign,
        is_by_kernel: inferred.is_by_kernel,

        is_provisional: inferred.is_provisional,
    })
}

struct Writer<'s, 'a> {
    scope: Scope<'s, 'a>,
    parts_left: Cell<u32>,
}

impl<'a> Writer<'_, 'a> {
    fn is_exact(&self, written: &Portable, ty: Ty) -> bool {
        self.scope.types.is_subtype(
            Reader {
                scope: self.scope,
                is_result: false,
            }
            .read(written),
            ty,
        )
    }

    fn write(&self, ty: Ty, depth: u32) -> Portable {
        let types = self.scope.types;
        if ty == Ty::TERM {
            return Portable::Term;
        } else if ty == Ty::DYNAMIC {
            return Portable::Dynamic;
        } else if let Some(named) = self.named(ty, depth) {
            return named;
        } else if let (Node::Chain { element, end }, 1..) = (types.node(ty), depth) {
            return Portable::Chain(Box::new([
                self.write(element, depth - 1),
                self.write(end, depth - 1),
            ]));
        }
        let members = types.members(types.pruned(ty));
        let mut written = Vec::new();
        for &member in members {
            let one = if members.len() > MAX_MEMBERS {
                self.kind(member)
            } else {
                self.member(member, depth)
            };
            if one == Portable::Dynamic && members.iter().all(|member| !member.has_names()) {
                return one;
            } else if !written.contains(&one) {
                written.push(one);
            }
        }
        if written.len() == 1 {
            written.remove(0)
        } else {
            Portable::Union(written)
        }
    }

    /// A public type keeps its name, which is short, and leads the reader to what it may see of it.
    fn named(&self, ty: Ty, depth: u32) -> Option<Portable> {
        let (scope, types) = (self.scope, self.scope.types);
        let Node::Alias {
            head,
            args: [_view, args @ ..],
        } = types.node(ty)
        else {
            return None;
        };
        let Head::Declared { module, key } = scope.head(head) else {
            return None;
        };
        let owner = scope
            .interface(module)
            .filter(|owner| owner.params.is_empty())?;
        (scope.type_decl(owner, key)?.kind == TypeKind::Public)
            .then(|| self.name(module, key, args, depth))
    }

    fn name(&self, module: Atom, key: Key, args: &[Ty], depth: u32) -> Portable {
        let args = args
            .iter()
            .map(|&arg| self.write(arg, depth.saturating_sub(1)))
            .collect();
        Portable::Named(Box::new((module, key, args)))
    }

    fn member(&self, member: Member<'a>, depth: u32) -> Portable {
        let mut written = self.shape(member, depth);
        for (head, args) in self.scope.names(member) {
            let name = match (head, args) {
                (Head::Opaque { module, key }, _)
                    if args.len() == key.arity as usize && depth > 0 =>
                {
                    return self.name(module, key, args, depth);
                }
                (Head::Elements, &[elements]) if depth > 0 => {
                    Portable::Enumerable(Box::new(self.write(elements, depth - 1)))
                }
                (Head::Phantom, &[mark]) if depth > 0 => {
                    Portable::Phantom(Box::new(self.write(mark, depth - 1)))
                }
                _ => match Hole::of(head) {
                    Some(hole) => Portable::Hole(hole),
                    None => continue,
                },
            };
            written = match written {
                Portable::Dynamic => name,
                shape => Portable::Both(Box::new([name, shape])),
            };
        }
        written
    }

    fn kind(&self, member: Member<'a>) -> Portable {
        let types = self.scope.types;
        let shape = self.scope.without_names(member, |_| true);
        let kind = Ty::KINDS
            .iter()
            .position(|&kind| types.is_subtype(shape, kind));
        kind.map_or(Portable::Dynamic, |kind| Portable::Kind(kind as u8))
    }

    fn shape(&self, member: Member<'a>, depth: u32) -> Portable {
        let types = self.scope.types;
        let union = |mut all: Vec<Portable>| {
            if all.len() == 1 {
                all.remove(0)
            } else {
                Portable::Union(all)
            }
        };
        let inner = |&part: &Ty| self.write(part, depth - 1);
        let has_room = depth > 0
            && self
                .parts_left
                .replace(self.parts_left.get().saturating_sub(1))
                > 0;
        let plain = match member.form() {
            None => Portable::Dynamic,
            Some(&Form::Atom(atom)) => return Portable::Atom(atom),
            Some(&Form::Range(low, high)) if member.shapes().len() == 1 => {
                Portable::Range(Box::new((low, high)))
            }
            Some(&Form::Bits { base, unit }) => Portable::Bits { base, unit },
            Some(Form::Tuple(_)) if has_room => {
                let tuple = |row: &&[Ty]| Portable::Tuple(row.iter().map(inner).collect());
                return union(types.products(member).iter().map(tuple).collect());
            }
            Some(Form::Cons(_)) if has_room => {
                return union(
                    types
                        .products(member)
                        .iter()
                        .map(|row| self.cell(row[0], row[1], depth))
                        .collect(),
                );
            }
            Some(&Form::Map(record))
                if has_room
                    && !member.excluded().is_empty()
                    && types.is_subtype(types.of_member(member), types.map_with_string_key()) =>
            {
                return Portable::Both(Box::new([self.map(record, depth), Portable::StringKeyed]));
            }
            Some(Form::Map(_)) if has_room => {
                return union(
                    types
                        .records(member)
                        .iter()
                        .map(|&record| self.map(record, depth))
                        .collect(),
                );
            }
            Some(Form::Arrow(arrow))
                if has_room && member.shapes().len() == 1 && arrow.binds.is_empty() =>
            {
                Portable::Arrow(
                    arrow
                        .params
                        .iter()
                        .chain([&arrow.result])
                        .map(inner)
                        .collect(),
                )
            }
            Some(_) => self.kind(member),
        };
        let excluded = member
            .excluded()
            .iter()
            .filter(|_| has_room)
            .map(|shape| types.of_form(*shape.form()));
        let exact: Vec<_> = excluded
            .filter_map(|ty| Some(inner(&ty)).filter(|written| self.is_exact(written, ty)))
            .collect();
        if exact.is_empty() {
            plain
        } else {
            Portable::Without(Box::new([plain, union(exact)]))
        }
    }

    /// The cells of one list count as one level.
    fn cell(&self, head: Ty, tail: Ty, depth: u32) -> Portable {
        let types = self.scope.types;
        let is_written_out = matches!(types.node(tail), Node::Members([_]));
        let rest =
            types.nested(|| self.write(tail, if is_written_out { depth } else { depth - 1 }));
        Portable::Cons(Box::new([self.write(head, depth - 1), rest]))
    }

    fn map(&self, record: Record<'a>, depth: u32) -> Portable {
        let inner = |part| self.write(part, depth - 1);
        Portable::Map(Box::new(PortableMap {
            fields: record
                .fields
                .iter()
                .map(|field| (inner(field.key), inner(field.value), field.required))
                .collect(),
            domains: self.domains(record, &inner),
        }))
    }

    /// Widened keys may overlap where the real ones did not, so several domains become one.
    fn domains(
        &self,
        record: Record<'a>,
        inner: &dyn Fn(Ty) -> Portable,
    ) -> Vec<(Portable, Portable)> {
        let types = self.scope.types;
        match record.domains {
            [] => Vec::new(),
            &[(keys, values)] => vec![(inner(keys), inner(values))],
            all => vec![(
                inner(types.union(all.iter().map(|one| one.0))),
                inner(types.union(all.iter().map(|one| one.1))),
            )],
        }
    }
}
