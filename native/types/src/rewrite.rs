//! Substitution of names. Aliases stay folded: only their arguments change.

use crate::form::{Arrow, Field, Flags, Form, Name, Shape};
use crate::{Member, Node, Ty, Types};
use rustc_hash::{FxHashMap, FxHashSet};

/// What becomes of a name.
pub enum Rewrite {
    Keep,
    /// The name stands for this type; the rest of its member still holds.
    Meet(Ty),
    /// The name's whole member stands for this type.
    Replace(Ty),
}

type Rule<'r, 'a> = &'r mut dyn FnMut(Name<'a>, bool) -> Rewrite;

struct Rewriter<'r, 'a> {
    types: &'r Types<'a>,
    wanted: Flags,
    rule: Rule<'r, 'a>,
    done: FxHashMap<Ty, Ty>,
}

impl<'a> Types<'a> {
    /// Applies `rule` to each name that has or mentions one of the `wanted` flags. The rule gets the
    /// name with its arguments rewritten, and whether any of them changed.
    pub fn rewrite(&self, ty: Ty, wanted: Flags, rule: Rule<'_, 'a>) -> Ty {
        Rewriter {
            types: self,
            wanted,
            rule,
            done: FxHashMap::default(),
        }
        .ty(ty)
    }

    /// Visits each name that has or mentions one of the `wanted` flags.
    pub fn each_name(&self, ty: Ty, wanted: Flags, visit: &mut dyn FnMut(Name<'a>)) {
        self.rewrite(ty, wanted, &mut |name, _| {
            visit(name);
            Rewrite::Keep
        });
    }

    /// Whether a part of `ty`, however deep, is dynamic.
    pub fn mentions_dynamic(&self, ty: Ty) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![ty]);
        while let Some(ty) = pending.pop() {
            for &member in self
                .members(ty)
                .iter()
                .filter(|&&member| seen.insert(member))
            {
                self.spend(1);
                if member.is_dynamic() {
                    return true;
                }
                for shape in member.shapes().iter().chain(member.name_shapes()) {
                    shape.form().each_child(|child| pending.push(child));
                }
            }
        }
        false
    }
}

impl<'a> Rewriter<'_, 'a> {
    fn ty(&mut self, ty: Ty) -> Ty {
        let types = self.types;
        if !types.flags(ty).has(self.wanted) {
            return ty;
        }
        if let Some(&known) = self.done.get(&ty) {
            return known;
        }
        let result = types.nested(|| match types.node(ty) {
            Node::Members(members) => {
                types.union(members.iter().map(|&member| self.member(member)))
            }
            Node::Alias { head, args } => types.intern(Node::Alias {
                head,
                args: self.all(args),
            }),
            Node::Chain { element, end } => types.chain(self.ty(element), self.ty(end)),
            Node::Union(parts) => types.intern(Node::Union(self.all(parts))),
            Node::Intersection(parts) => types.intern(Node::Intersection(self.all(parts))),
            Node::Complement(inner) => types.intern(Node::Complement(self.ty(inner))),
        });
        self.done.insert(ty, result);
        result
    }

    fn all(&mut self, types: &[Ty]) -> &'a [Ty] {
        self.types
            .arena
            .alloc_slice_fill_iter(types.iter().map(|&ty| self.ty(ty)))
    }

    fn member(&mut self, member: Member<'a>) -> Ty {
        let types = self.types;
        if !member.flags().has(self.wanted) {
            return types.of_member(member);
        }
        let mut result = types.dynamic_if(member.is_dynamic(), Ty::TERM);
        for &shape in member.name_shapes().iter().chain(member.shapes()) {
            match self.shape(shape) {
                Rewrite::Replace(ty) => return ty,
                Rewrite::Meet(ty) => result = types.and(result, ty),
                Rewrite::Keep => result = types.and(result, types.of_form(*shape.form())),
            }
        }
        member
            .excluded()
            .iter()
            .fold(result, |result, &shape| match self.shape(shape) {
                Rewrite::Keep => types.minus(result, types.of_form(*shape.form())),
                Rewrite::Meet(ty) | Rewrite::Replace(ty) => types.and(result, types.complement(ty)),
            })
    }

    fn shape(&mut self, shape: Shape<'a>) -> Rewrite {
        if !shape.0.flags.has(self.wanted) {
            return Rewrite::Keep;
        }
        let types = self.types;
        let form = match *shape.form() {
            Form::Name(old) => {
                let name = Name {
                    args: self.all(old.args),
                    ..old
                };
                match (self.rule)(name, name.args != old.args) {
                    Rewrite::Keep => Form::Name(name),
                    other => return other,
                }
            }
            Form::Tuple(elements) => Form::Tuple(self.all(elements)),
            Form::Cons(parts) => Form::Cons(self.all(parts)),
            Form::Arrow(arrow) => Form::Arrow(Arrow {
                params: self.all(arrow.params),
                result: self.ty(arrow.result),
                ..arrow
            }),
            Form::Map(record) => {
                let domains: Vec<_> = record
                    .domains
                    .iter()
                    .map(|&(key, value)| (self.ty(key), self.ty(value)))
                    .collect();
                let fields = record.fields.iter().map(|field| Field {
                    value: self.ty(field.value),
                    ..*field
                });
                Form::Map(types.record(fields, &domains))
            }
            other => other,
        };
        Rewrite::Meet(types.of_form(form))
    }
}
