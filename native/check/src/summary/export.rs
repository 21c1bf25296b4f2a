//! Taking an inferred signature out of its store. Each type becomes one that holds at least its values.

use super::import::{ReadTypes, Reader};
use super::portable::{Constructor, Hole, Portable};
use super::shape::{StoredSummary, Summary};
use crate::fit::Fitter;
use melix_modules::{Head, Scope};
use melix_syntax::ir::{Atom, Key, TypeKind};
use melix_types::{Form, Member, Node, Record, Ty};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};

/// What lies deeper in a type is `dynamic()`. This also makes recursion settle.
const MAX_DEPTH: u32 = 4;
/// The parts of one type. After these, the rest is `dynamic()`.
const MAX_PARTS: u32 = 400;
/// A larger union is widened to its kinds of value.
const MAX_MEMBERS: usize = 300;

pub(crate) fn export(
    fitter: Fitter<'_, '_>,
    known: &ReadTypes,
    inferred: &Summary<Ty>,
) -> StoredSummary {
    let writer = Writer::new(fitter, known);
    let wider = |&ty: &Ty| writer.wider(fitter.guessed(ty));
    let mut summary = inferred.map(&wider, &wider);
    // A wider row would hide later clauses from arguments that do reach them.
    for (written, clause) in summary.clauses.iter_mut().zip(&inferred.clauses) {
        let mut rows = clause.surely.iter();
        written.surely.retain(|row| {
            let mut pairs = row.iter().zip(rows.next().into_iter().flatten());
            pairs.all(|(written, &ty)| writer.is_exact(written, ty))
        });
    }
    StoredSummary(summary)
}

pub(crate) fn export_types(fitter: Fitter<'_, '_>, known: &ReadTypes, all: &[Ty]) -> Vec<Portable> {
    let writer = Writer::new(fitter, known);
    all.iter().map(|&ty| writer.wider(ty)).collect()
}

struct Writer<'s, 'a> {
    scope: Scope<'s, 'a>,
    known: &'s ReadTypes,
    parts_left: Cell<u32>,
    /// Each type that had room at some depth, with the parts that it took.
    written: RefCell<FxHashMap<(Ty, u32), (Portable, u32)>>,
}

fn union(mut all: Vec<Portable>) -> Portable {
    match all.len() {
        1 => all.remove(0),
        _ => Constructor::Union.of(all),
    }
}

impl<'s, 'a> Writer<'s, 'a> {
    fn new(fitter: Fitter<'s, 'a>, known: &'s ReadTypes) -> Self {
        Writer {
            scope: fitter.scope,
            known,
            parts_left: Cell::new(0),
            written: RefCell::default(),
        }
    }

    fn wider(&self, ty: Ty) -> Portable {
        self.parts_left.set(MAX_PARTS);
        self.write(ty, MAX_DEPTH)
    }

    fn is_exact(&self, written: &Portable, ty: Ty) -> bool {
        let (scope, known) = (self.scope, self.known);
        scope
            .types
            .is_subtype(Reader { scope, known }.read(written, false), ty)
    }

    fn write(&self, ty: Ty, depth: u32) -> Portable {
        let room = self.parts_left.get();
        if let Some((written, parts)) = self.written.borrow().get(&(ty, depth))
            && *parts <= room
        {
            self.parts_left.set(room - parts);
            return written.clone();
        }
        let written = self.write_anew(ty, depth);
        if let left @ 1.. = self.parts_left.get() {
            self.written
                .borrow_mut()
                .insert((ty, depth), (written.clone(), room - left));
        }
        written
    }

    fn write_anew(&self, ty: Ty, depth: u32) -> Portable {
        let types = self.scope.types;
        if ty == Ty::TERM {
            return Constructor::Term.alone();
        } else if ty == Ty::DYNAMIC {
            return Constructor::Dynamic.alone();
        } else if let Some(named) = self.named(ty, depth) {
            return named;
        } else if let (Node::Chain { element, end }, 1..) = (types.node(ty), depth) {
            return Constructor::Chain.of([element, end].map(|part| self.write(part, depth - 1)));
        }
        let members = types.members(types.pruned(ty));
        let mut written = Vec::new();
        for &member in members {
            let one = if members.len() > MAX_MEMBERS {
                self.kind(member)
            } else {
                self.member(member, depth)
            };
            if *one.constructor() == Constructor::Dynamic
                && members.iter().all(|member| !member.has_names())
            {
                return one;
            } else if !written.contains(&one) {
                written.push(one);
            }
        }
        union(written)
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
            .map(|&arg| self.write(arg, depth.saturating_sub(1)));
        Constructor::Named(module, key).of(args)
    }

    fn member(&self, member: Member<'a>, depth: u32) -> Portable {
        let (shape, mut names) = (self.shape(member, depth), Vec::new());
        for (head, args) in self.scope.names(member) {
            let name = match (head, args) {
                (Head::Opaque { module, key }, _)
                    if args.len() == key.arity as usize && depth > 0 =>
                {
                    return self.name(module, key, args, depth);
                }
                (Head::Elements, &[elements]) if depth > 0 => {
                    Constructor::Enumerable.of([self.write(elements, depth - 1)])
                }
                (Head::Implements(protocol), _) => Constructor::Implements(protocol).alone(),
                (Head::Phantom, &[mark]) if depth > 0 => {
                    Constructor::Phantom.of([self.write(mark, depth - 1)])
                }
                _ => match Hole::of(head) {
                    Some(hole) => Constructor::Hole(hole).alone(),
                    None => continue,
                },
            };
            names.push(name);
        }
        // Each store has its own order, and a cycle settles only if equal types are written alike.
        names.sort_unstable_by_key(Portable::digest);
        names
            .into_iter()
            .fold(shape, |written, name| match written.constructor() {
                Constructor::Dynamic => name,
                _ => Constructor::Both.of([name, written]),
            })
    }

    fn kind(&self, member: Member<'a>) -> Portable {
        let types = self.scope.types;
        let holds_it = |&kind: &Ty| match member.form() {
            Some(form) => form.kind() == Some(kind),
            None => types.is_subtype(self.scope.without_names(member, |_| true), kind),
        };
        let kind = Ty::KINDS.iter().position(holds_it);
        kind.map_or(Constructor::Dynamic, |kind| Constructor::Kind(kind as u8))
            .alone()
    }

    fn shape(&self, member: Member<'a>, depth: u32) -> Portable {
        let types = self.scope.types;

        let inner = |&part: &Ty| self.write(part, depth - 1);
        let has_room = depth > 0
            && self
                .parts_left
                .replace(self.parts_left.get().saturating_sub(1))
                > 0;
        let plain = match member.form() {
            None => Constructor::Dynamic.alone(),
            Some(&Form::Atom(atom)) => return Constructor::Atom(atom).alone(),
            Some(&Form::Range(low, high)) if member.shapes().len() == 1 => {
                Constructor::Range(Box::new((low, high))).alone()
            }
            Some(&Form::Bits { base, unit }) => Constructor::Bits { base, unit }.alone(),
            Some(Form::Tuple(_)) if has_room => {
                let tuple = |row: &&[Ty]| Constructor::Tuple.of(row.iter().map(inner));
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
                return Constructor::Both
                    .of([self.map(record, depth), Constructor::StringKeyed.alone()]);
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
                Constructor::Arrow.of(arrow.params.iter().chain([&arrow.result]).map(inner))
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
            Constructor::Without.of([plain, union(exact)])
        }
    }

    /// The cells of one list count as one level.
    fn cell(&self, head: Ty, tail: Ty, depth: u32) -> Portable {
        let types = self.scope.types;
        let is_written_out = matches!(types.node(tail), Node::Members([_]));
        let rest =
            types.nested(|| self.write(tail, if is_written_out { depth } else { depth - 1 }));
        Constructor::Cons.of([self.write(head, depth - 1), rest])
    }

    fn map(&self, record: Record<'a>, depth: u32) -> Portable {
        let fields = record
            .fields
            .iter()
            .flat_map(|field| [field.key, field.value]);
        let parts = fields.chain(self.domain(record).into_iter().flatten());
        let required = record.fields.iter().map(|field| field.required).collect();
        Constructor::Map { required }.of(parts.map(|part| self.write(part, depth - 1)))
    }

    /// Widened keys may overlap where the real ones did not, so several domains become one.
    fn domain(&self, record: Record<'a>) -> Option<[Ty; 2]> {
        let (types, all) = (self.scope.types, record.domains);
        (!all.is_empty()).then(|| {
            [
                types.union(all.iter().map(|one| one.0)),
                types.union(all.iter().map(|one| one.1)),
            ]
        })
    }
}
