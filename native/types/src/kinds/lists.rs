//! Lists are cons cells under recursion; this reads them as elements and an end.

use crate::form::Form;
use crate::{Node, Ty, Types};
use rustc_hash::FxHashSet;

impl Types<'_> {
    /// What the cons cells of `ty` hold, however deep, and what stands where the cells end.
    pub fn elements_and_ends(&self, ty: Ty) -> (Ty, Ty) {
        if let Node::Chain {
            element,
            end: Ty::EMPTY_LIST,
        } = self.node(ty)
        {
            return (element, Ty::EMPTY_LIST);
        } else if let Some(&known) = self.elements.borrow().get(&ty) {
            return known;
        }
        let (mut elements, mut ends) = (Vec::new(), Vec::new());
        let (mut seen, mut pending) = (FxHashSet::default(), vec![ty]);
        while let Some(tail) = pending.pop() {
            for &member in self
                .members(tail)
                .iter()
                .filter(|&&member| seen.insert(member))
            {
                self.spend(1);
                match member.form() {
                    Some(Form::Cons(_)) => {
                        for cell in self.products(member) {
                            elements.push(cell[0]);
                            pending.push(cell[1]);
                        }
                    }
                    None if !member.has_names() => {
                        elements.push(self.dynamic_if(member.is_dynamic(), Ty::TERM));
                        ends.push(member);
                    }
                    _ => ends.push(member),
                }
            }
        }
        let found = (self.union(elements), self.of_members(ends));
        self.elements.borrow_mut().insert(ty, found);
        found
    }

    pub fn elements(&self, ty: Ty) -> Ty {
        self.elements_and_ends(ty).0
    }
}
