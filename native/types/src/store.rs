//! The store that interns types, and unfolds lazy ones.

use crate::budget::STEPS_TO_STORE;
use crate::emptiness::Proofs;
use crate::form::{Flags, Form, Record, Shape, ShapeData};
use crate::member::{Member, MemberKey};
use crate::sieve::Sieve;
use bumpalo::Bump;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cell::{Cell, RefCell};
use std::hash::BuildHasher;

/// A type in one store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ty(pub(crate) u32);

impl Ty {
    pub const NONE: Ty = Ty(0);
    pub const TERM: Ty = Ty(1);
    pub const DYNAMIC: Ty = Ty(2);
    pub const ATOM: Ty = Ty(3);
    pub const INTEGER: Ty = Ty(4);
    pub const FLOAT: Ty = Ty(5);
    pub const PID: Ty = Ty(6);
    pub const PORT: Ty = Ty(7);
    pub const REFERENCE: Ty = Ty(8);
    pub const EMPTY_LIST: Ty = Ty(9);
    pub const BITSTRING: Ty = Ty(10);
    pub const TUPLE: Ty = Ty(11);
    pub const CONS: Ty = Ty(12);
    pub const MAP: Ty = Ty(13);
    pub const FUN: Ty = Ty(14);
    pub const BINARY: Ty = Ty(15);
    pub const NIL: Ty = Ty(16);
    pub const TRUE: Ty = Ty(17);
    pub const FALSE: Ty = Ty(18);
    /// The key `:__struct__`.
    pub const STRUCT_KEY: Ty = Ty(19);
    pub const BOOLEAN: Ty = Ty(20);
    pub const FALSY: Ty = Ty(21);
    pub const NUMBER: Ty = Ty(22);
    /// Empty or not, proper or not.
    pub const LIST: Ty = Ty(23);
    pub const TRUTHY: Ty = Ty(24);

    /// Disjoint, and together all values.
    pub const KINDS: [Ty; 12] = [
        Ty::ATOM,
        Ty::INTEGER,
        Ty::FLOAT,
        Ty::BITSTRING,
        Ty::EMPTY_LIST,
        Ty::TUPLE,
        Ty::CONS,
        Ty::MAP,
        Ty::FUN,
        Ty::PID,
        Ty::PORT,
        Ty::REFERENCE,
    ];
}

/// How a type was built. All but `Members` unfold on demand, which is what allows recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node<'a> {
    /// Sorted by tag.
    Members(&'a [Member<'a>]),
    /// Defined by the theory.
    Alias {
        head: u32,
        args: &'a [Ty],
    },
    /// Any number of cons cells holding `element`, and then `end`.
    Chain {
        element: Ty,
        end: Ty,
    },
    Union(&'a [Ty]),
    Intersection(&'a [Ty]),
    Complement(Ty),
}

/// Whether emptiness may look at the definitions of opaque types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sealing {
    /// An opaque type shares values with what overlaps its definition.
    Open,
    /// An opaque type shares no value with a concrete one.
    Opaque,
    /// Nor does a type whose definition is unknown.
    Abstract,
}

/// What aliases and names mean.
pub trait Theory<'a> {
    fn define(&self, types: &Types<'a>, head: u32, args: &'a [Ty]) -> Ty;

    /// Whether the member's names make it empty. Where they do not, each is a free variable.
    fn refutes(&self, types: &Types<'a>, member: Member<'a>, sealing: Sealing) -> bool;
}

struct Entry<'a> {
    node: Node<'a>,
    flags: Flags,
    members: Option<&'a [Member<'a>]>,
}

type Table<K, V> = RefCell<FxHashMap<K, V>>;

/// One store serves one module's check, so no result depends on what other threads have done.
pub struct Types<'a> {
    pub arena: &'a Bump,
    pub(crate) theory: &'a dyn Theory<'a>,
    entries: RefCell<Vec<Entry<'a>>>,
    nodes: Table<Node<'a>, Ty>,
    /// By the hash of their form, so that a large one is hashed only once.
    shapes: Table<u64, Shape<'a>>,
    shape_count: Cell<u32>,
    /// The first alias that unfolded to each set of members.
    aliases: Table<Ty, Ty>,
    /// Those that are more than one shape, which knows its own.
    pub(crate) members: Table<MemberKey<'a>, Member<'a>>,
    pub(crate) members_by_id: RefCell<Vec<Member<'a>>>,
    /// For each large union, by the address of its members: how often it was asked about, and its index.
    pub(crate) sieves: Table<*const Member<'a>, (usize, Option<Sieve<'a>>)>,
    pub(crate) sieved: Table<(*const Member<'a>, Member<'a>), &'a [Member<'a>]>,
    pub(crate) operations: Table<(u8, Ty, Ty), Ty>,
    pub(crate) products: Table<Member<'a>, &'a [&'a [Ty]]>,
    pub(crate) records: Table<Member<'a>, &'a [Record<'a>]>,
    pub(crate) elements: Table<Ty, (Ty, Ty)>,
    pub(crate) proofs: [RefCell<Proofs>; 3],
    pub(crate) unfolding: RefCell<Vec<Ty>>,
    pub(crate) steps: Cell<u64>,
    pub(crate) depth: Cell<u32>,
}

fn table<K, V>() -> Table<K, V> {
    RefCell::new(FxHashMap::with_capacity_and_hasher(200, Default::default()))
}

impl<'a> Types<'a> {
    pub fn new(arena: &'a Bump, theory: &'a dyn Theory<'a>) -> Self {
        let types = Types {
            arena,
            theory,
            entries: RefCell::new(Vec::with_capacity(256)),
            nodes: table(),
            shapes: table(),
            aliases: RefCell::default(),
            shape_count: Cell::new(0),
            members: RefCell::default(),
            members_by_id: RefCell::new(Vec::with_capacity(256)),
            sieves: RefCell::default(),
            sieved: RefCell::default(),
            operations: table(),
            products: RefCell::default(),
            records: RefCell::default(),
            elements: RefCell::default(),
            proofs: Default::default(),
            unfolding: RefCell::default(),
            steps: Cell::new(u64::MAX),
            depth: Cell::new(0),
        };
        types.intern_constants();
        types
    }

    /// In the order of the constants of `Ty`.
    fn intern_constants(&self) {
        self.intern(Node::Members(&[]));
        for dynamic in [false, true] {
            self.of_member(self.member(dynamic, &[], &[], &[]));
        }
        let forms = [
            Form::AnyAtom,
            Form::Range(i128::MIN, i128::MAX),
            Form::Float,
            Form::Pid,
            Form::Port,
            Form::Reference,
            Form::Nil,
            Form::Bits { base: 0, unit: 1 },
            Form::AnyTuple,
            Form::Cons(&[Ty::TERM, Ty::TERM]),
            Form::Map(Record {
                fields: &[],
                domains: &[(Ty::TERM, Ty::TERM)],
            }),
            Form::AnyFun,
            Form::Bits { base: 0, unit: 8 },
        ];
        for form in forms {
            self.of_form(form);
        }
        for atom in ["nil", "true", "false", "__struct__"] {
            self.atom(atom.into());
        }
        for (left, right) in [
            (Ty::TRUE, Ty::FALSE),
            (Ty::NIL, Ty::FALSE),
            (Ty::INTEGER, Ty::FLOAT),
            (Ty::EMPTY_LIST, Ty::CONS),
        ] {
            self.or(left, right);
        }
        assert_eq!(self.minus(Ty::TERM, Ty::FALSY), Ty::TRUTHY);
    }

    pub fn slice<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }

    pub fn node(&self, ty: Ty) -> Node<'a> {
        self.entries.borrow()[ty.0 as usize].node
    }

    pub fn flags(&self, ty: Ty) -> Flags {
        self.entries.borrow()[ty.0 as usize].flags
    }

    fn flags_of(&self, types: &[Ty]) -> Flags {
        types
            .iter()
            .fold(Flags::NONE, |flags, &ty| flags | self.flags(ty))
    }

    pub fn intern(&self, node: Node<'a>) -> Ty {
        if let Node::Members([only]) = node {
            return self.of_member(*only);
        } else if let Some(&ty) = self.nodes.borrow().get(&node) {
            return ty;
        }
        let ty = self.add(node);
        self.nodes.borrow_mut().insert(node, ty);
        ty
    }

    pub(crate) fn add(&self, node: Node<'a>) -> Ty {
        let (flags, members) = match node {
            Node::Members(members) => (
                members
                    .iter()
                    .fold(Flags::NONE, |all, one| all | one.flags()),
                Some(members),
            ),
            Node::Alias { args: types, .. } | Node::Union(types) | Node::Intersection(types) => {
                (self.flags_of(types), None)
            }
            Node::Chain { element, end } => (self.flags_of(&[element, end]), None),
            Node::Complement(ty) => (self.flags(ty), None),
        };
        let mut entries = self.entries.borrow_mut();
        entries.push(Entry {
            node,
            flags,
            members,
        });
        Ty(entries.len() as u32 - 1)
    }

    /// `members` must be sorted, and have no repeats.
    pub(crate) fn of_sorted(&self, members: &[Member<'a>]) -> Ty {
        if let [only] = members {
            return self.of_member(*only);
        }
        let nodes = self.nodes.borrow();
        let nodes_for_lookup: &FxHashMap<Node<'_>, Ty> = &nodes;
        let known = nodes_for_lookup.get(&Node::Members(members)).copied();
        drop(nodes);
        known.unwrap_or_else(|| self.intern(Node::Members(self.slice(members))))
    }

    pub(crate) fn shape(&self, form: Form<'a>) -> Shape<'a> {
        self.shape_like(form, || form)
    }

    /// `stored` gives the same form with its parts in the arena, and is called only for a new one.
    pub(crate) fn shape_like(
        &self,
        form: Form<'_>,
        stored: impl FnOnce() -> Form<'a>,
    ) -> Shape<'a> {
        let hash = FxBuildHasher.hash_one(form);
        let latest = self.shapes.borrow().get(&hash).copied();
        std::iter::successors(latest, |shape| shape.0.collides_with)
            .find(|shape| *shape.form() == form)
            .unwrap_or_else(|| self.add_shape(stored(), hash, latest))
    }

    fn add_shape(&self, form: Form<'a>, hash: u64, collides_with: Option<Shape<'a>>) -> Shape<'a> {
        self.spend(STEPS_TO_STORE);
        let mut flags = if let Form::Name(name) = form {
            name.flags
        } else {
            Flags::NONE
        };
        form.each_child(|child| flags = flags | self.flags(child));
        let id = self.shape_count.replace(self.shape_count.get() + 1);
        let shape = Shape(self.arena.alloc(ShapeData {
            id,
            form,
            flags,
            tag: self.tag(id, &form),
            ty: Cell::new(None),
            members: Default::default(),
            collides_with,
        }));
        self.shapes.borrow_mut().insert(hash, shape);
        shape
    }

    /// The members of a type that needs no unfolding.
    #[inline]
    pub(crate) fn peek(&self, ty: Ty) -> Option<&'a [Member<'a>]> {
        self.entries.borrow()[ty.0 as usize].members
    }

    /// Some members may be empty.
    #[inline]
    pub fn members(&self, ty: Ty) -> &'a [Member<'a>] {
        self.peek(ty)
            .unwrap_or_else(|| self.nested(|| self.unfold(ty)))
    }

    fn unfold(&self, ty: Ty) -> &'a [Member<'a>] {
        // A type that needs itself before any constructor has no meaning.
        if self.unfolding.borrow().contains(&ty) {
            return self.members(Ty::DYNAMIC);
        }
        self.unfolding.borrow_mut().push(ty);
        let node = self.node(ty);
        let members = self.members(match node {
            Node::Members(_) => ty,
            Node::Alias { head, args } => self.theory.define(self, head, args),
            Node::Chain { element, end } => self.or(end, self.cons(element, ty)),
            Node::Union(types) => self.union(types.iter().copied()),
            Node::Intersection(types) => {
                types.iter().fold(Ty::TERM, |all, &one| self.and(all, one))
            }
            Node::Complement(inner) => self.complement(inner),
        });
        self.unfolding.borrow_mut().pop();
        self.entries.borrow_mut()[ty.0 as usize].members = Some(members);
        if matches!(node, Node::Alias { .. }) {
            let unfolded = self.of_sorted(members);
            self.aliases.borrow_mut().entry(unfolded).or_insert(ty);
        }
        members
    }

    /// An alias that is known to unfold to exactly this type.
    pub fn alias_of(&self, ty: Ty) -> Option<Ty> {
        self.aliases.borrow().get(&ty).copied()
    }
}
