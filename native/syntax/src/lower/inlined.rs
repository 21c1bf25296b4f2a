//! Functions of `Kernel` that Elixir 1.20 leaves as calls, where older releases write the call to `:erlang`.

use super::Lowered;
use super::scope::{Around, Scope};
use crate::intern::intern;
use crate::ir::{Expr, ExprKind, Literal};
use crate::term::Term;

impl<'a> Scope<'_, 'a> {
    /// `Kernel.name(args)` in the older form, if it has one.
    pub(super) fn inlined(
        &mut self,
        name: &str,
        args: &[Term<'a>],
        around: Around,
    ) -> Lowered<Option<ExprKind>> {
        let call = match (name, args) {
            ("elem", [_, index]) | ("put_elem", [_, index, _]) => {
                let module = self.erlang(around)?;
                let mut moved = vec![
                    self.counted_from_one(*index, around)?,
                    self.expr(args[0], around)?,
                ];
                moved.extend(self.exprs(&args[2..], around)?);
                let name = intern(if name == "elem" {
                    "element"
                } else {
                    "setelement"
                });
                ExprKind::RemoteCall {
                    module,
                    name,
                    args: moved,
                }
            }
            ("is_map_key", [map, key]) => self.call_erlang(name, [*key, *map], around)?,
            _ => return Ok(None),
        };
        Ok(Some(call))
    }

    fn counted_from_one(&mut self, index: Term<'a>, around: Around) -> Lowered<Expr> {
        let span = self.span(around);
        let kind = match index {
            Term::Integer(index) => ExprKind::Literal(Literal::Integer(i128::from(index) + 1)),
            _ => self.call_erlang("+", [index, Term::Integer(1)], around)?,
        };
        Ok(Expr { span, kind })
    }

    fn call_erlang(
        &mut self,
        name: &str,
        args: [Term<'a>; 2],
        around: Around,
    ) -> Lowered<ExprKind> {
        Ok(ExprKind::RemoteCall {
            module: self.erlang(around)?,
            name: intern(name),
            args: self.exprs(&args, around)?,
        })
    }

    fn erlang(&mut self, around: Around) -> Lowered<Box<Expr>> {
        self.boxed(Term::Atom("erlang"), around)
    }
}
