//! Makes the names that `head` lists, and finds them in a type.

use crate::{Head, Scope};
use melix_syntax::ir::Atom;
use melix_types::{Member, Name, Ty};

impl<'a> Scope<'_, 'a> {
    pub fn head_id(self, head: Head) -> u32 {
        let mut heads = self.world.heads.borrow_mut();
        *self
            .world
            .head_ids
            .borrow_mut()
            .entry(head)
            .or_insert_with(|| {
                heads.push(head);
                heads.len() as u32 - 1
            })
    }

    pub fn head(self, id: u32) -> Head {
        self.world.heads.borrow()[id as usize]
    }

    pub fn name(self, head: Head, args: &[Ty]) -> Ty {
        self.types.name(self.head_id(head), args, head.flags())
    }

    pub(crate) fn alias(self, head: Head, args: &[Ty]) -> Ty {
        self.types.alias(self.head_id(head), args)
    }

    /// Greater than the id of every variable and path made so far.
    pub fn next_id(self) -> u32 {
        self.world.heads.borrow().len() as u32
    }

    pub fn fresh_variable(self, name: Atom) -> Head {
        let head = Head::Variable {
            id: self.next_id(),
            name,
        };
        self.head_id(head);
        head
    }

    /// A new type variable for each name.
    pub fn fresh_variables(self, names: &[Atom]) -> Vec<Ty> {
        let variable = |&name| self.name(self.fresh_variable(name), &[]);
        names.iter().map(variable).collect()
    }

    pub fn fresh_path(self, name: Atom, bound: Ty, line: u32) -> Head {
        let head = Head::Path {
            id: self.next_id(),
            name,
            bound,
            line,
        };
        self.head_id(head);
        head
    }

    pub fn names(self, member: Member<'a>) -> impl Iterator<Item = (Head, &'a [Ty])> {
        member
            .names()
            .map(move |name| (self.head(name.head), name.args))
    }

    pub fn arguments_of(self, member: Member<'a>, wanted: Head) -> Option<&'a [Ty]> {
        self.names(member)
            .find_map(|(head, args)| (head == wanted).then_some(args))
    }

    pub fn has_name(self, member: Member<'a>, wanted: impl Fn(Head) -> bool) -> bool {
        self.names(member).any(|(head, _)| wanted(head))
    }

    pub fn without_names(self, member: Member<'a>, unwanted: impl Fn(Head) -> bool) -> Ty {
        self.types.of_member(
            self.types
                .retain_names(member, |name| !unwanted(self.head(name.head))),
        )
    }

    /// The name that a type consists of.
    pub(crate) fn only_name(self, ty: Ty) -> Option<Name<'a>> {
        self.types.members(ty).first()?.names().next()
    }
}
