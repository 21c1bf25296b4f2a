//! Arithmetic and inlined constants are dynamic, so that they fit any range or representation. But
//! the code at hand made them, so they are no opaque or abstract value, nor a type variable's.

use super::fitter::Fitter;
use melix_modules::Head;
use melix_syntax::ir::Atom;
use melix_types::{Flags, Form, Member, Node, Rewrite, Ty};

impl<'a> Fitter<'_, 'a> {
    fn marked(self, ty: Ty, is_inlined: bool, is_wanted: impl Fn(&Form<'a>) -> bool) -> Ty {
        let types = self.types;
        let needs_mark = |member: Member<'a>| {
            let is_nameless = !self
                .scope
                .has_name(member, |head| !matches!(head, Head::Variable { .. }));
            member.is_dynamic() && is_nameless && member.form().is_some_and(&is_wanted)
        };
        if !self.is_fully_strict() || !types.members(ty).iter().any(|&member| needs_mark(member)) {
            return ty;
        }
        let mark = self.scope.name(Head::Built { is_inlined }, &[]);
        types.flat_map(ty, |member| {
            types.and(
                types.of_member(member),
                if needs_mark(member) { mark } else { Ty::TERM },
            )
        })
    }

    /// Marks the dynamic numbers, bitstrings and tuples among the members, or a list's elements.
    pub fn computed(self, ty: Ty) -> Ty {
        if let Node::Chain { element, end } = self.types.node(ty) {
            return self.types.chain(self.computed(element), end);
        }
        self.marked(ty, false, |form| {
            matches!(
                form,
                Form::Range(..) | Form::Float | Form::Bits { .. } | Form::AnyTuple
            )
        })
    }

    /// A constant struct may be an opaque type of its own module.
    pub fn constant_struct(self, ty: Ty) -> Ty {
        self.marked(ty, false, |_| true)
    }

    /// A field's default may be of any opaque type.
    pub fn inlined_default(self, ty: Ty) -> Ty {
        self.marked(ty, true, |_| true)
    }

    /// The part of `want` that a dynamic member may be in.
    pub(super) fn within_reach(self, member: Member<'a>, want: Ty) -> Ty {
        let (scope, types) = (self.scope, self.types);
        let Some(is_inlined) = scope.names(member).find_map(|(head, _)| match head {
            Head::Built { is_inlined } => Some(is_inlined),
            _ => None,
        }) else {
            return want;
        };
        if scope.has_name(member, |head| !head.is_mark()) {
            return want;
        }
        let is_owner = |owner: Atom| {
            let Some(Form::Map(record)) = member.form() else {
                return false;
            };
            let name = record
                .field(Ty::STRUCT_KEY)
                .and_then(|field| types.as_atom(field.value));
            name.is_some_and(|name| name == owner || name.starts_with(&format!("{owner}.")))
        };
        let concrete = types.rewrite(want, Flags::VARIABLE, &mut |name, _| match scope
            .head(name.head)
        {
            Head::Abstract(_) | Head::Variable { .. } => Rewrite::Meet(Ty::NONE),
            _ => Rewrite::Keep,
        });
        let is_open = |one: Member<'a>| {
            scope
                .opaque_in(one)
                .is_none_or(|(owner, _)| is_inlined || is_owner(owner))
        };
        types.filter(concrete, is_open)
    }
}
