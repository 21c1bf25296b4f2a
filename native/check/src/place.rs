//! Where a value comes from, written so that two expressions for one value compare equal.
//!
//! ```elixir
//! def arrive(port) do                # `port` is the place "argument 0"
//!   name = port.name                 # the field `name` of argument 0
//!   if open?(name), do: dock(port)   # `open?/1` of that field
//! ```
//!
//! Two calls of one function with the same places count as one place. That is wrong for a function
//! with effects, but it is what the author of the second call believes, and it only ever removes findings.

use melix_syntax::ir::Atom;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use std::hash::{BuildHasher, Hash};

/// A place in a summary keeps this many levels, and below them only the arguments that it reads.
const MAX_EXPORTED_DEPTH: u32 = 4;
/// A comparison of two places looks at this many nodes of each.
const MAX_VISITED: usize = 64;

/// A position in a table of `Places`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Place(u32);

impl Place {
    /// Of a value that has not been given a place yet.
    pub const NONE: Place = Place(0);
}

/// From a value to one of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Step {
    Field(Atom),
    Element {
        index: u8,
        size: u8,
    },
    /// Of a list.
    Head,
    Tail,
    /// Any element of an enumerable.
    Item,
    /// What a function gives.
    Result,
}

/// A few steps, the outermost first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Path([Option<Step>; 4]);

impl Path {
    pub const WHOLE: Path = Path([None; 4]);
    pub const ITEM: Path = Path([Some(Step::Item), None, None, None]);
    pub const RESULT: Path = Path([Some(Step::Result), None, None, None]);

    pub fn steps(self) -> impl DoubleEndedIterator<Item = Step> {
        self.0.into_iter().flatten()
    }

    /// The same part, seen from the value that holds this one. `None` if that is too deep.
    pub fn under(self, step: Step) -> Option<Path> {
        let [first, second, third, last] = self.0;
        last.is_none()
            .then_some(Path([Some(step), first, second, third]))
    }

    /// The rest of a path that starts with `step`.
    pub fn after(self, step: Step) -> Option<Path> {
        let [first, second, third, last] = self.0;
        (first == Some(step)).then_some(Path([second, third, last, None]))
    }
}

/// Some of the first sixteen arguments of the function that is being looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Arguments(u16);

impl Arguments {
    pub const NONE: Self = Self(0);

    pub fn only(index: usize) -> Self {
        Self(if index < 16 { 1 << index } else { 0 })
    }

    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn indices(self) -> impl Iterator<Item = usize> + Clone {
        (0..16).filter(move |&index| self.0 & 1 << index != 0)
    }
}

/// What a place is. A `u64` is the digest of a literal or of a function's name, and a `u32` is a serial number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Form {
    Argument(u8),
    /// Of a `fn`, where nothing shows what it is called with.
    Parameter(u32),
    Literal(u64),
    Part(Step),
    /// What a map holds under a string. Such maps come from outside, as params and JSON do.
    StringKey(u64),
    /// What a keyword list holds under a key.
    Option(u64),
    Tuple,
    /// It follows from its operands alone.
    Pure(u64),
    /// It may also depend on the world outside.
    Opaque(u64),
    /// It equals no other place, and follows from its operands in some way.
    Local(u32),
    /// It equals no other place, and may depend on anything.
    Unknown(u32),
}

impl Form {
    /// Whether a value from outside the function comes in here, other than as an argument.
    fn is_source(self) -> bool {
        matches!(
            self,
            Form::Parameter(_) | Form::Opaque(_) | Form::Unknown(_)
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Node {
    form: Form,
    operands: SmallVec<[Place; 4]>,
    digest: u64,
    arguments: Arguments,
    is_opaque: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Places(Vec<Node>);

static NO_NODE: Node = Node {
    form: Form::Literal(0),
    operands: SmallVec::new_const(),
    digest: 0,
    arguments: Arguments::NONE,
    is_opaque: false,
};

pub(crate) fn digest(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

impl Places {
    fn node(&self, place: Place) -> &Node {
        let index = (place.0 as usize).wrapping_sub(1);
        self.0.get(index).unwrap_or(&NO_NODE)
    }

    pub fn add(&mut self, form: Form, operands: &[Place]) -> Place {
        if let (Form::Part(Step::Element { index, size }), &[whole]) = (form, operands)
            && let Some(elements) = self
                .elements(whole)
                .filter(|all| all.len() == usize::from(size))
        {
            return elements[usize::from(index)];
        }
        // An atom's own hash is not the same in every run, and digests are cached.
        let own = match form {
            Form::Part(Step::Field(name)) => digest(name.as_str()),
            _ => digest(form),
        };
        let parts = || operands.iter().map(|&operand| self.node(operand));
        let node = Node {
            form,
            operands: operands.into(),
            digest: parts().fold(own, |all, part| digest((all, part.digest))),
            arguments: match form {
                Form::Argument(index) => Arguments::only(index.into()),
                _ => parts().fold(Arguments::NONE, |all, part| all.with(part.arguments)),
            },
            is_opaque: form.is_source() || parts().any(|part| part.is_opaque),
        };
        self.0.push(node);
        Place(self.0.len() as u32)
    }

    pub fn part(&mut self, whole: Place, step: Step) -> Place {
        self.add(Form::Part(step), &[whole])
    }

    /// With the next serial number.
    pub fn fresh(&mut self, form: fn(u32) -> Form, operands: &[Place]) -> Place {
        self.add(form(self.0.len() as u32), operands)
    }

    pub fn form(&self, place: Place) -> Form {
        self.node(place).form
    }

    pub fn operands(&self, place: Place) -> &[Place] {
        &self.node(place).operands
    }

    /// Of a tuple that is written out.
    pub fn elements(&self, place: Place) -> Option<&[Place]> {
        (self.form(place) == Form::Tuple).then(|| self.operands(place))
    }

    pub fn digest(&self, place: Place) -> u64 {
        self.node(place).digest
    }

    pub fn is_same(&self, one: Place, other: Place) -> bool {
        self.digest(one) == self.digest(other)
    }

    /// The arguments that the place is computed from.
    pub fn arguments(&self, place: Place) -> Arguments {
        self.node(place).arguments
    }

    pub fn is_opaque(&self, place: Place) -> bool {
        self.node(place).is_opaque
    }

    /// The outermost place that this one is a part of, and the steps from there.
    pub fn root(&self, place: Place) -> (Place, Path) {
        let (mut place, mut path) = (place, Path::WHOLE);
        while let Form::Part(step) = self.form(place)
            && let Some(longer) = path.under(step)
        {
            (place, path) = (self.operands(place)[0], longer);
        }
        (place, path)
    }

    /// The steps from `whole` to `part`, if the one holds the other.
    pub fn path_between(&self, whole: Place, part: Place) -> Option<Path> {
        let (mut place, mut path) = (part, Path::WHOLE);
        while !self.is_same(place, whole) {
            let Form::Part(step) = self.form(place) else {
                return None;
            };
            (place, path) = (self.operands(place)[0], path.under(step)?);
        }
        Some(path)
    }

    pub fn in_argument(&self, place: Place) -> Option<(usize, Path)> {
        let (root, path) = self.root(place);
        match self.form(root) {
            Form::Argument(index) => Some((index.into(), path)),
            _ => None,
        }
    }

    /// Whether it is what a function or a `fn` was given, or a part of that.
    pub fn is_given(&self, place: Place) -> bool {
        matches!(
            self.form(self.root(place).0),
            Form::Argument(_) | Form::Parameter(_)
        )
    }

    /// The place and those that it is computed from.
    fn sources(&self, place: Place) -> impl Iterator<Item = &Node> {
        let mut pending = SmallVec::<[Place; 8]>::from_slice(&[place]);
        let next = move || {
            let node = self.node(pending.pop()?);
            pending.extend_from_slice(&node.operands);
            Some(node)
        };
        std::iter::from_fn(next).take(MAX_VISITED)
    }

    pub fn is_computed_from(&self, place: Place, source: Place) -> bool {
        let wanted = self.digest(source);
        self.sources(place).any(|node| node.digest == wanted)
    }

    /// Whether the function's input alone decides it.
    pub fn is_input(&self, place: Place) -> bool {
        self.is_given(place) || !self.is_opaque(place)
    }

    pub fn reads_option(&self, place: Place) -> bool {
        !self.is_opaque(place)
            && self
                .sources(place)
                .any(|node| matches!(node.form, Form::Option(_)))
    }

    /// Whether it is read from params, JSON or the like, or is what one call makes of such a value.
    pub fn is_from_outside(&self, place: Place) -> bool {
        let is_read = |node: &Node| matches!(node.form, Form::StringKey(_));
        let holds_one = |&operand: &Place| {
            self.sources(operand)
                .take_while(|node| !matches!(node.form, Form::Opaque(_)))
                .any(is_read)
        };
        is_read(self.node(place)) || self.operands(place).iter().any(holds_one)
    }

    /// Whether both are computed from one value that is no literal.
    pub fn are_related(&self, one: Place, other: Place) -> bool {
        let is_source = |node: &&Node| node.form.is_source();
        self.arguments(one).0 & self.arguments(other).0 != 0
            || (self.sources(one).filter(is_source))
                .any(|input| self.sources(other).any(|node| node.digest == input.digest))
    }

    /// Copies a place of a function's check into the table of its summary. The copy does not depend
    /// on how many places the check has made, so that it changes only when the function's meaning does.
    pub fn export(&mut self, from: &Places, place: Place) -> Place {
        self.export_levels(from, place, MAX_EXPORTED_DEPTH)
    }

    fn export_levels(&mut self, from: &Places, place: Place, depth: u32) -> Place {
        let node = from.node(place);
        let is_nameless = matches!(
            node.form,
            Form::Parameter(_) | Form::Local(_) | Form::Unknown(_)
        );
        let copy = if is_nameless || depth == 0 && !node.operands.is_empty() {
            let read = node.arguments.indices();
            let read = Vec::from_iter(read.map(|at| self.add_once(Form::Argument(at as u8), &[])));
            let form = if node.is_opaque {
                Form::Unknown
            } else {
                Form::Local
            };
            return self.fresh(form, &read);
        } else {
            let operands = node.operands.iter();
            Vec::from_iter(operands.map(|&operand| self.export_levels(from, operand, depth - 1)))
        };
        self.add_once(node.form, &copy)
    }

    fn add_once(&mut self, form: Form, operands: &[Place]) -> Place {
        let is_it = |node: &Node| node.form == form && node.operands[..] == *operands;
        match self.0.iter().position(is_it) {
            Some(index) => Place(index as u32 + 1),
            None => self.add(form, operands),
        }
    }

    /// Copies a place of a summary into a caller's table, with the places of the call's arguments.
    pub fn import(&mut self, from: &Places, place: Place, args: &[Place]) -> Place {
        let node = from.node(place);
        if let Form::Argument(index) = node.form {
            return args.get(usize::from(index)).copied().unwrap_or_default();
        }
        let operands = node.operands.iter();
        let operands: SmallVec<[Place; 4]> = operands
            .map(|&operand| self.import(from, operand, args))
            .collect();
        match node.form {
            Form::Local(_) => self.fresh(Form::Local, &operands),
            Form::Unknown(_) => self.fresh(Form::Unknown, &operands),
            form => self.add(form, &operands),
        }
    }
}
