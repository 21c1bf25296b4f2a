//! `case`, and the macros that expand to one: `if`, `unless`, `!`, `&&`, `||`, `and` and `or`.
//!
//! They are recognised by shape, since their metadata differs from one release to the next.

use super::expr::{erlang_call, node};
use super::scope::{Around, Scope};
use super::{Lowered, Malformed};
use crate::annotations::{MARK, Mark, read_mark};
use crate::ir::{ExprKind, LogicOp};
use crate::term::Term::{self, List, Tuple};

enum Expansion<'a> {
    If {
        then: Term<'a>,
        otherwise: Term<'a>,
    },
    Logic {
        op: LogicOp,
        boolean: bool,
        right: Term<'a>,
    },
}

impl<'a> Scope<'_, 'a> {
    pub(super) fn case(
        &mut self,
        meta: Term<'a>,
        subject: Term<'a>,
        blocks: Term<'a>,
        around: Around,
    ) -> Lowered<ExprKind> {
        if let Some(mark) = meta.get(MARK) {
            let value = self.boxed(subject, around)?;
            return Ok(
                match read_mark(mark).map_err(|_| Malformed("`assume`, `typed` or `instance`"))? {
                    Mark::Assume(ty) => ExprKind::Assume {
                        value,
                        ty: Box::new(ty),
                    },
                    Mark::Typed(ty, vars) => ExprKind::Typed {
                        value,
                        ty: Box::new(ty),
                        vars: vars.into(),
                    },
                    Mark::Instance(written) => ExprKind::Instance {
                        value,
                        written: Box::new(written),
                    },
                },
            );
        }
        let Some(List(clauses)) = blocks.get("do") else {
            return Err(Malformed("case"));
        };
        Ok(match expansion(meta, clauses) {
            Some(Expansion::If { then, otherwise }) => ExprKind::If {
                condition: self.boxed(subject, around)?,
                then: self.boxed(then, around)?,
                otherwise: self.boxed(otherwise, around)?,
            },
            Some(Expansion::Logic { op, boolean, right }) => {
                self.logic(op, boolean, subject, right, around)?
            }
            None => ExprKind::Case {
                subject: self.boxed(subject, around)?,
                clauses: self.clauses(clauses, 1, around)?,
            },
        })
    }

    pub(super) fn logic(
        &mut self,
        op: LogicOp,
        boolean: bool,
        left: Term<'a>,
        right: Term<'a>,
        around: Around,
    ) -> Lowered<ExprKind> {
        Ok(ExprKind::Logic {
            op,
            boolean,
            left: self.boxed(left, around)?,
            right: self.boxed(right, around)?,
        })
    }
}

fn expansion<'a>(meta: Term<'a>, clauses: &[Term<'a>]) -> Option<Expansion<'a>> {
    let [first, second, rest @ ..] = clauses else {
        return None;
    };
    let ((falsy, otherwise), (truthy, then)) = (arm(*first)?, arm(*second)?);
    let is_boolean = meta.has_flag("optimize_boolean");
    if let (Term::Atom("false"), Term::Atom("true"), true) = (falsy, truthy, is_boolean) {
        return match rest {
            [] => Some(Expansion::If { then, otherwise }),
            [last] => match bad_boolean_operator(*last)? {
                "and" => Some(Expansion::Logic {
                    op: LogicOp::And,
                    boolean: true,
                    right: then,
                }),
                "or" => Some(Expansion::Logic {
                    op: LogicOp::Or,
                    boolean: true,
                    right: otherwise,
                }),
                _ => None,
            },
            _ => None,
        };
    }
    let tested = falsy_test(falsy).filter(|_| rest.is_empty())?;
    match kernel_variable(truthy)? {
        "_" if is_boolean => Some(Expansion::If { then, otherwise }),
        "_" if kernel_variable(otherwise) == Some(tested) => Some(Expansion::Logic {
            op: LogicOp::And,
            boolean: false,
            right: then,
        }),
        kept if kernel_variable(then) == Some(kept) => Some(Expansion::Logic {
            op: LogicOp::Or,
            boolean: false,
            right: otherwise,
        }),
        _ => None,
    }
}

fn arm(clause: Term<'_>) -> Option<(Term<'_>, Term<'_>)> {
    let [List([pattern]), body] = node(clause, "->")? else {
        return None;
    };
    Some((*pattern, *body))
}

/// No code that a user writes has a variable in this context.
fn kernel_variable(term: Term<'_>) -> Option<&str> {
    let Tuple([Term::Atom(name), _, Term::Atom("Elixir.Kernel")]) = term else {
        return None;
    };
    Some(name)
}

/// The `x` of `x when x === false or x === nil`.
fn falsy_test(head: Term<'_>) -> Option<&str> {
    let [variable, guard] = node(head, "when")? else {
        return None;
    };
    let name = kernel_variable(*variable)?;
    let ("orelse", [left, right]) = erlang_call(*guard)? else {
        return None;
    };
    let compared = |test| match erlang_call(test)? {
        ("=:=", [variable, Term::Atom(value)]) if kernel_variable(*variable) == Some(name) => {
            Some(*value)
        }
        _ => None,
    };
    matches!(
        (compared(*left)?, compared(*right)?),
        ("false", "nil") | ("nil", "false")
    )
    .then_some(name)
}

/// The operator of `other -> :erlang.error({:badbool, operator, other})`.
fn bad_boolean_operator(clause: Term<'_>) -> Option<&str> {
    let ("error", [reason]) = erlang_call(arm(clause)?.1)? else {
        return None;
    };
    let [Term::Atom("badbool"), Term::Atom(operator), _] = node(*reason, "{}")? else {
        return None;
    };
    Some(operator)
}
