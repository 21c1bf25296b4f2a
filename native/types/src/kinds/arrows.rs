//! Functions: intersections of arrows.

use crate::form::{Arrow, Form, Shape};
use crate::{Member, Ty, Types};

fn arrows<'a>(shapes: &[Shape<'a>]) -> Vec<Arrow<'a>> {
    let as_arrow = |shape: &Shape<'a>| match *shape.form() {
        Form::Arrow(arrow) => Some(arrow),
        _ => None,
    };
    shapes.iter().filter_map(as_arrow).collect()
}

impl<'a> Member<'a> {
    pub fn arrows(self) -> Vec<Arrow<'a>> {
        arrows(self.shapes())
    }
}

impl<'a> Types<'a> {
    /// The member is empty when its arrows together imply one of the excluded ones.
    pub(crate) fn is_arrow_empty(&self, member: Member<'a>) -> bool {
        let own: Vec<_> = member
            .arrows()
            .iter()
            .map(|arrow| (self.tuple(arrow.params), arrow.result))
            .collect();
        let domain = self.union(own.iter().map(|&(params, _)| params));
        arrows(member.excluded()).iter().any(|other| {
            let params = self.tuple(other.params);
            self.is_subtype(params, domain)
                && self.cannot_yield(params, self.minus(Ty::TERM, other.result), &own)
        })
    }

    /// Whether no function with all of `arrows` maps a value of `params` to one of `results`.
    fn cannot_yield(&self, params: Ty, results: Ty, arrows: &[(Ty, Ty)]) -> bool {
        if self.is_empty(params) || self.is_empty(results) {
            return true;
        }
        let Some((&(domain, result), rest)) = arrows.split_first() else {
            return false;
        };
        self.nested(|| {
            self.cannot_yield(params, self.and(results, result), rest)
                && self.cannot_yield(self.minus(params, domain), results, rest)
        })
    }
}
