//! A type as a person would write it: short, by its name where it has one, and never narrower
//! than it is, but that a struct is its `t()`.

use crate::Subject;
use crate::names::Names;
use melix_modules::{Head, MAX_CODEPOINT, Scope, is_alias};
use melix_syntax::ir::{
    Atom, ExprKind, Key, MapField, Mode, PatternKind, Segment, SegmentKind, TypeExpr,
};
use melix_syntax::locate::Node as Code;
use melix_types::{Form, Member, Node, Record, Ty};

const MAX_DEPTH: u32 = 4;

/// More alternatives, atoms or fields than these are given as their kind of value.
const MAX_ALTERNATIVES: usize = 6;
const MAX_ATOMS: usize = 8;
const MAX_FIELDS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Parameter,
    Result,
}

pub(crate) struct Simplifier<'s, 'a> {
    scope: Scope<'s, 'a>,
    names: Names<'s, 'a>,
    /// Its binaries are not known to be text.
    handles_bytes: bool,
}

/// A place, and how far a type there may still be spelt out.
#[derive(Clone, Copy)]
struct Level {
    place: Place,
    depth: u32,
}

fn built_in(name: &str, args: Vec<TypeExpr>) -> TypeExpr {
    TypeExpr::Local {
        name: name.into(),
        args,
    }
}

fn basic(name: &str) -> TypeExpr {
    built_in(name, Vec::new())
}

pub(crate) fn says_nothing(scope: Scope<'_, '_>, ty: Ty) -> bool {
    let is_informative = |head| matches!(head, Head::Opaque { .. } | Head::Elements);
    scope
        .types
        .members(ty)
        .iter()
        .any(|&member| member.form().is_none() && !scope.has_name(member, is_informative))
}

fn handles_bytes(subject: Subject<'_>) -> bool {
    fn are_bytes<T>(segments: &[Segment<T>]) -> bool {
        segments.iter().any(|one| {
            one.size.is_some()
                || matches!(one.kind, SegmentKind::Integer { .. } | SegmentKind::Float)
        })
    }
    let is_about_bytes = |&(module, key): &(Atom, Key)| {
        matches!(module.as_str(), "crypto" | "zlib" | "public_key")
            || matches!(
                key.name.as_str(),
                "term_to_binary" | "binary_to_term" | "iolist_to_binary" | "read!"
            )
    };
    let function = subject.functions.get(subject.key);
    let clauses = function.iter().flat_map(|function| &function.clauses);
    let mut pending = Vec::from_iter(clauses.map(|clause| Code::Clause(&clause.clause)));
    while let Some(node) = pending.pop() {
        match node {
            Code::Expr(expr) if matches!(&expr.kind, ExprKind::Bits(all) if are_bytes(all)) => {
                return true;
            }
            Code::Pattern(pattern) if matches!(&pattern.kind, PatternKind::Bits(all) if are_bytes(all)) =>
            {
                return true;
            }
            _ => pending.extend(node.children().into_iter().map(|child| child.1)),
        }
    }
    subject
        .functions
        .callees(subject.key)
        .iter()
        .any(is_about_bytes)
}

impl<'s, 'a> Simplifier<'s, 'a> {
    pub fn new(scope: Scope<'s, 'a>, names: Names<'s, 'a>, subject: Subject<'_>) -> Self {
        Simplifier {
            scope,
            names,
            handles_bytes: handles_bytes(subject),
        }
    }

    /// Under `use Melix`, `term()` would have to be narrowed before each use.
    pub fn anything(&self) -> TypeExpr {
        basic(if self.scope.own().mode == Mode::Plain {
            "term"
        } else {
            "dynamic"
        })
    }

    pub fn result(&self, ty: Ty) -> TypeExpr {
        match self.scope.types.is_empty(ty) {
            true => basic("no_return"),
            // One answer is today's, and may come from a module attribute.
            false if self.scope.types.is_subtype(ty, Ty::BOOLEAN) => basic("boolean"),
            false => self.written(ty, Place::Result),
        }
    }

    /// A list of anything is a keyword list where its author calls it options.
    pub fn parameter(&self, ty: Ty, is_options: bool) -> TypeExpr {
        match self.written(ty, Place::Parameter) {
            list if is_options && list == basic("list") => basic("keyword"),
            other => other,
        }
    }

    fn written(&self, ty: Ty, place: Place) -> TypeExpr {
        self.ty(
            ty,
            Level {
                place,
                depth: MAX_DEPTH,
            },
        )
    }

    fn all(&self, types: &[Ty], level: Level) -> Vec<TypeExpr> {
        types.iter().map(|&ty| self.ty(ty, level)).collect()
    }

    fn ty(&self, ty: Ty, level: Level) -> TypeExpr {
        let types = self.scope.types;
        let Some(depth) = level.depth.checked_sub(1) else {
            return self.anything();
        };
        let inner = Level { depth, ..level };
        if let Some(name) = self.name(ty, inner) {
            return name;
        } else if says_nothing(self.scope, ty) {
            return self.anything();
        }
        let (mut rest, mut parts) = (types.pruned(ty), Vec::new());
        for &named in self.names.at_hand() {
            let within = |member| types.is_subtype(types.of_member(member), named);
            if types.is_subtype(named, types.filter(rest, within)) {
                rest = types.filter(rest, |member| !within(member));
                parts.extend(self.name(named, inner));
            }
        }
        parts.extend(self.alternatives(types.members(rest), inner));
        self.union(parts)
    }

    fn name(&self, ty: Ty, inner: Level) -> Option<TypeExpr> {
        if let Node::Alias { head, args: [] } = self.scope.types.node(ty)
            && let Head::Builtin(name) = self.scope.head(head)
        {
            return Some(basic(&name));
        }
        let (module, name, args) = self.names.declaration(ty)?;
        Some(self.applied(module, name, args, inner))
    }

    /// `MapSet.t()` for `MapSet.t(term())`.
    fn applied(&self, module: Atom, name: Atom, args: &[Ty], inner: Level) -> TypeExpr {
        let mut args = self.all(args, inner);
        if args.iter().all(|arg| *arg == self.anything())
            && self.names.is_usable(module, Key::new(name, 0))
        {
            args.clear();
        }
        self.names.written(module, name, args)
    }

    /// Success first, then failure, and `nil` last.
    fn union(&self, parts: Vec<TypeExpr>) -> TypeExpr {
        let mut distinct: Vec<TypeExpr> = Vec::new();
        for part in parts {
            if !distinct.contains(&part) {
                distinct.push(part);
            }
        }
        let tag = |part: &TypeExpr| match part {
            TypeExpr::Atom(atom) => Some(atom.as_str()),
            TypeExpr::Tuple(parts) => match parts.first() {
                Some(TypeExpr::Atom(atom)) => Some(atom.as_str()),
                _ => None,
            },
            _ => None,
        };
        distinct.sort_by_key(|part| match tag(part) {
            Some("ok") => (0, ""),
            None => (1, ""),
            Some("error") => (3, ""),
            Some("nil") => (4, ""),
            Some(other) => (2, other),
        });
        let long = distinct
            .iter()
            .filter(|part| !matches!(part, TypeExpr::Atom(_)))
            .count();
        match distinct.len() {
            _ if long > MAX_ALTERNATIVES || distinct.contains(&self.anything()) => self.anything(),
            0 => self.anything(),
            1 => distinct.remove(0),
            _ => TypeExpr::Union(distinct),
        }
    }

    fn alternatives(&self, members: &[Member<'a>], inner: Level) -> Vec<TypeExpr> {
        let types = self.scope.types;
        let (mut parts, mut shapes) = (Vec::new(), Vec::new());
        for &member in members {
            match self.by_its_name(member, inner) {
                Some(name) => parts.push(name),
                None => shapes.push(member),
            }
        }
        if parts.contains(&self.enumerable()) {
            shapes.retain(|member| !member.is_list());
        }
        let of_kind = |is_kind: fn(&Form<'a>) -> bool| {
            Vec::from_iter(
                shapes
                    .iter()
                    .copied()
                    .filter(|member| member.form().is_some_and(is_kind)),
            )
        };
        let lists = types.of_members(of_kind(|form| matches!(form, Form::Nil | Form::Cons(_))));
        let bits = types.of_members(of_kind(|form| matches!(form, Form::Bits { .. })));
        match self.io_data(lists) {
            Some(data) => parts.push(data),
            None => parts.extend(self.bits(bits).into_iter().chain(self.list(lists, inner))),
        }
        parts.extend(numbers(
            &of_kind(|form| matches!(form, Form::Range(..) | Form::Float)),
            inner.place,
        ));
        parts.extend(self.maps(&of_kind(|form| matches!(form, Form::Map(_))), inner));
        parts.extend(self.tuples(
            &of_kind(|form| matches!(form, Form::Tuple(_) | Form::AnyTuple)),
            inner,
        ));
        parts.extend(
            shapes
                .iter()
                .filter_map(|member| self.other(*member.form()?, inner)),
        );
        parts.extend(atoms(&of_kind(|form| {
            matches!(form, Form::Atom(_) | Form::AnyAtom)
        })));
        parts
    }

    fn by_its_name(&self, member: Member<'a>, inner: Level) -> Option<TypeExpr> {
        self.scope
            .names(member)
            .find_map(|(head, args)| match head {
                Head::Opaque { module, key }
                    if self.names.is_usable(module, key) && args.len() == key.arity as usize =>
                {
                    Some(self.applied(module, key.name, args, inner))
                }
                Head::Opaque { .. } => Some(self.anything()),
                Head::Elements if member.form().is_none() => Some(self.enumerable()),
                _ => None,
            })
    }

    fn enumerable(&self) -> TypeExpr {
        self.names
            .written("Elixir.Enumerable".into(), "t".into(), Vec::new())
    }

    fn bits(&self, ty: Ty) -> Option<TypeExpr> {
        Some(match ty {
            Ty::NONE => return None,
            _ if !self.scope.types.is_subtype(ty, Ty::BINARY) => basic("bitstring"),
            _ if self.handles_bytes => basic("binary"),
            _ => self
                .names
                .written("Elixir.String".into(), "t".into(), Vec::new()),
        })
    }

    /// Lists that may end in a binary, and in nothing else.
    fn io_data(&self, lists: Ty) -> Option<TypeExpr> {
        let types = self.scope.types;
        let (elements, ends) = types.elements_and_ends(lists);
        let is_data = types.overlaps(ends, Ty::BINARY)
            && types.is_subtype(ends, types.or(Ty::BINARY, Ty::LIST));
        is_data.then(|| {
            match !says_nothing(self.scope, elements)
                && types.overlaps(elements, types.range(256, MAX_CODEPOINT))
            {
                true => self
                    .names
                    .written("Elixir.IO".into(), "chardata".into(), Vec::new()),
                false => basic("iodata"),
            }
        })
    }

    fn list(&self, lists: Ty, inner: Level) -> Option<TypeExpr> {
        let types = self.scope.types;
        let (elements, ends) = types.elements_and_ends(lists);
        if lists == Ty::NONE {
            return None;
        } else if elements == Ty::NONE {
            return Some(if inner.place == Place::Result {
                basic("list")
            } else {
                TypeExpr::Nil
            });
        } else if !says_nothing(self.scope, ends) && !types.is_subtype(ends, Ty::LIST) {
            return Some(basic("maybe_improper_list"));
        }
        let is_nonempty = inner.place == Place::Parameter && !types.overlaps(lists, Ty::EMPTY_LIST);
        let name = if is_nonempty { "nonempty_list" } else { "list" };
        Some(
            match self.ty(
                elements,
                Level {
                    depth: inner.depth.max(1),
                    ..inner
                },
            ) {
                element if element == self.anything() => basic(name),
                _ if types.is_subtype(elements, types.tuple(&[Ty::ATOM, Ty::TERM]))
                    && !self.are_results(elements) =>
                {
                    basic("keyword")
                }
                element if element == basic("char") => basic("charlist"),
                element => built_in(name, vec![element]),
            },
        )
    }

    fn are_results(&self, pairs: Ty) -> bool {
        let types = self.scope.types;
        types.is_subtype(
            types.tuple_column(pairs, 2, 0),
            types.or(types.atom("ok".into()), types.atom("error".into())),
        )
    }

    /// One for each tag and size.
    fn tuples(&self, members: &[Member<'a>], inner: Level) -> Vec<TypeExpr> {
        let types = self.scope.types;
        let mut groups: Vec<(Option<Atom>, Vec<Ty>)> = Vec::new();
        for &member in members {
            if member.form() == Some(&Form::AnyTuple) {
                return vec![basic("tuple")];
            }
            for row in types.products(member) {
                let tag = row.first().and_then(|&first| types.as_atom(first));
                match groups
                    .iter_mut()
                    .find(|group| group.0 == tag && group.1.len() == row.len())
                {
                    Some((_, columns)) => columns
                        .iter_mut()
                        .zip(*row)
                        .for_each(|(column, &ty)| *column = types.or(*column, ty)),
                    None => groups.push((tag, row.to_vec())),
                }
            }
        }
        if groups.len() > MAX_ALTERNATIVES || inner.depth == 0 && !groups.is_empty() {
            return vec![basic("tuple")];
        }
        groups
            .iter()
            .map(|(_, columns)| TypeExpr::Tuple(self.all(columns, inner)))
            .collect()
    }

    fn maps(&self, members: &[Member<'a>], inner: Level) -> Vec<TypeExpr> {
        let types = self.scope.types;
        let records = members.iter().flat_map(|&member| types.records(member));
        let name = |record: &Record<'a>| {
            record
                .field(Ty::STRUCT_KEY)
                .filter(|field| field.required)
                .map(|field| field.value)
        };
        let (structs, plain): (Vec<&Record<'a>>, Vec<_>) =
            records.partition(|record| name(record).is_some());
        let plain =
            (!plain.is_empty()).then(|| self.fixed_map(&plain, inner).unwrap_or(basic("map")));
        let modules = types.union(structs.into_iter().filter_map(name));
        let structs: Vec<_> = types
            .members(modules)
            .iter()
            .map(|module| self.of_struct(module.atom()))
            .collect();
        match plain {
            Some(any) if any == basic("map") => vec![any],
            _ if structs.len() > MAX_ALTERNATIVES / 2 + 1 || structs.contains(&basic("struct")) => {
                [basic("struct")].into_iter().chain(plain).collect()
            }
            _ => structs.into_iter().chain(plain).collect(),
        }
    }

    fn of_struct(&self, module: Option<Atom>) -> TypeExpr {
        let Some(module) = module.filter(|&module| self.scope.struct_fields(module).is_some())
        else {
            return basic("struct");
        };
        self.names.of_struct(module).unwrap_or(TypeExpr::Struct {
            module,
            fields: Vec::new(),
        })
    }

    /// Maps that all have the same few keys, and no others.
    fn fixed_map(&self, records: &[&Record<'a>], inner: Level) -> Option<TypeExpr> {
        let types = self.scope.types;
        let keys = |record: &Record<'a>| {
            let names = record
                .fields
                .iter()
                .map(|field| types.as_atom(field.key).filter(|_| field.required));
            names
                .collect::<Option<Vec<Atom>>>()
                .filter(|_| record.domains.is_empty())
        };
        let mut names = keys(records[0])
            .filter(|names| (1..=MAX_FIELDS).contains(&names.len()) && inner.depth > 1)?;
        records
            .iter()
            .all(|record| keys(record).as_ref() == Some(&names))
            .then_some(())?;
        names.sort_unstable();
        let field = |name| {
            let values = records
                .iter()
                .filter_map(|record| Some(record.field(types.atom(name))?.value));
            let value = match types.union(values) {
                // These are how a field starts, and not all that it is meant to hold.
                Ty::NIL => self.anything(),
                Ty::TRUE | Ty::FALSE => basic("boolean"),
                value => self.ty(value, inner),
            };
            MapField {
                key: TypeExpr::Atom(name),
                value,
                required: true,
            }
        };
        Some(TypeExpr::Map {
            fields: names.into_iter().map(field).collect(),
            open: false,
        })
    }

    fn other(&self, form: Form<'a>, inner: Level) -> Option<TypeExpr> {
        Some(match form {
            Form::Pid => basic("pid"),
            Form::Port => basic("port"),
            Form::Reference => basic("reference"),
            Form::AnyFun => basic("function"),
            Form::Arrow(arrow) => TypeExpr::Fun {
                params: Some(vec![self.anything(); arrow.params.len()]),
                result: Box::new(if inner.place == Place::Result {
                    self.ty(arrow.result, inner)
                } else {
                    self.anything()
                }),
            },
            _ => return None,
        })
    }
}

fn numbers(members: &[Member<'_>], place: Place) -> Option<TypeExpr> {
    let ranges = Vec::from_iter(members.iter().filter_map(|member| match member.form() {
        Some(&Form::Range(low, high)) => Some((low, high)),
        _ => None,
    }));
    let (Some(low), Some(high)) = (
        ranges.iter().map(|range| range.0).min(),
        ranges.iter().map(|range| range.1).max(),
    ) else {
        return members.first().map(|_| basic("float"));
    };
    Some(match (low, high) {
        _ if ranges.len() < members.len() => basic("number"),
        (0, 255) => basic("byte"),
        (0, MAX_CODEPOINT) => basic("char"),
        (0.., ..MAX_CODEPOINT) if place == Place::Parameter && low < high => {
            TypeExpr::Range(low, high)
        }
        (1.., _) => basic("pos_integer"),
        (0, _) => basic("non_neg_integer"),
        _ => basic("integer"),
    })
}

fn atoms(members: &[Member<'_>]) -> Vec<TypeExpr> {
    let Some(mut atoms) = members
        .iter()
        .map(|member| member.atom())
        .collect::<Option<Vec<Atom>>>()
    else {
        return vec![basic("atom")];
    };
    let mut parts = Vec::new();
    if ["true", "false"]
        .iter()
        .all(|name| atoms.contains(&(*name).into()))
    {
        atoms.retain(|atom| !matches!(atom.as_str(), "true" | "false"));
        parts.push(basic("boolean"));
    }
    if atoms.iter().any(|&atom| is_alias(atom)) {
        atoms.retain(|&atom| !is_alias(atom));
        parts.push(basic("module"));
    }
    if atoms.len() > MAX_ATOMS {
        return vec![basic("atom")];
    }
    parts
        .into_iter()
        .chain(atoms.into_iter().map(TypeExpr::Atom))
        .collect()
}
