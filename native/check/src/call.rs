//! A call whose arguments have been looked at.

use crate::demand::{Callee, Demand};
use crate::value::Value;
use melix_syntax::ir::{Expr, Span};
use melix_types::Ty;
use smallvec::SmallVec;

#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    Value(Value<'a>),
    /// A `fn` or a capture with its arity. It is checked once its parameters' types are known.
    Pending(&'a Expr, usize),
}

pub(crate) type Operands<'a> = SmallVec<[Operand<'a>; 4]>;
pub(crate) type Values<'a> = SmallVec<[Value<'a>; 4]>;

#[derive(Clone, Copy)]
pub(crate) struct Call<'c, 'a> {
    pub callee: Callee,
    pub operands: &'c [Operand<'a>],
    pub span: Span,
}

impl<'a> Call<'_, 'a> {
    pub fn gives(&self, ty: Ty) -> Value<'a> {
        Value::new(ty, self.span)
    }

    pub fn value(&self, index: usize) -> Option<&Value<'a>> {
        if let Some(Operand::Value(value)) = self.operands.get(index) {
            Some(value)
        } else {
            None
        }
    }

    /// For an argument whose type no declaration gives.
    pub fn demand(&self, index: usize) -> Demand<'a> {
        Demand::Argument {
            callee: self.callee,
            index,
            declared: None,
        }
    }
}
