//! The forms that have clauses or steps: `fn`, `cond`, `with`, `for`, `try` and `receive`.

use super::expr::node;
use super::scope::{Around, Scope};
use super::{Lowered, Malformed, Meta};
use crate::intern::intern;
use crate::ir::{Clause, Expr, ExprKind, For, ForBody, Rescue, Span, Step, Try};
use crate::term::Term::{self, List, Tuple};

/// `left -> body`
struct Arrow<'a> {
    span: Span,
    inside: Around,
    left: &'a [Term<'a>],
    body: Term<'a>,
}

/// The clauses under a key. An absent or empty block has none.
fn block<'a>(blocks: Term<'a>, key: &str) -> &'a [Term<'a>] {
    blocks.get(key).and_then(Term::as_list).unwrap_or_default()
}

impl<'a> Scope<'_, 'a> {
    fn arrow(&mut self, term: Term<'a>, around: Around) -> Lowered<Arrow<'a>> {
        let Tuple([Term::Atom("->"), meta, List([List(left), body])]) = term else {
            return Err(Malformed("clause"));
        };
        let (span, around) = self.enter(Meta::of(*meta), around);
        Ok(Arrow {
            span,
            inside: around.inside_clause(),
            left,
            body: *body,
        })
    }

    fn clause(&mut self, term: Term<'a>, around: Around) -> Lowered<Clause> {
        let Arrow {
            span,
            inside,
            left,
            body,
        } = self.arrow(term, around)?;
        Ok(Clause {
            span,
            head: self.head(left, inside)?,
            body: self.expr(body, inside)?,
        })
    }

    pub(super) fn clauses(
        &mut self,
        terms: &[Term<'a>],
        arity: usize,
        around: Around,
    ) -> Lowered<Vec<Clause>> {
        self.each(terms, |scope, term| {
            with_arity(scope.clause(term, around)?, arity)
        })
    }

    fn else_clauses(&mut self, blocks: Term<'a>, around: Around) -> Lowered<Option<Vec<Clause>>> {
        Ok(Some(self.clauses(block(blocks, "else"), 1, around)?)
            .filter(|clauses| !clauses.is_empty()))
    }

    /// `expression -> body`, as in `cond` and `after`.
    fn condition(&mut self, term: Term<'a>, around: Around) -> Lowered<(Expr, Expr)> {
        let Arrow {
            inside,
            left: [condition],
            body,
            ..
        } = self.arrow(term, around)?
        else {
            return Err(Malformed("clause"));
        };
        Ok((self.expr(*condition, inside)?, self.expr(body, inside)?))
    }

    fn optional(&mut self, blocks: Term<'a>, key: &str, around: Around) -> Lowered<Option<Expr>> {
        blocks
            .get(key)
            .map(|term| self.expr(term, around))
            .transpose()
    }

    fn do_block(&mut self, blocks: Term<'a>, around: Around) -> Lowered<Expr> {
        self.optional(blocks, "do", around)?
            .ok_or(Malformed("block"))
    }

    pub(super) fn lambda(&mut self, terms: &[Term<'a>], around: Around) -> Lowered<ExprKind> {
        let (first, rest) = terms.split_first().ok_or(Malformed("fn"))?;
        let mut clauses = vec![self.clause(*first, around)?];
        clauses.extend(self.clauses(rest, clauses[0].head.patterns.len(), around)?);
        Ok(ExprKind::Fn(clauses))
    }

    pub(super) fn cond(&mut self, blocks: Term<'a>, around: Around) -> Lowered<ExprKind> {
        self.each(block(blocks, "do"), |scope, clause| {
            scope.condition(clause, around)
        })
        .map(ExprKind::Cond)
    }

    pub(super) fn receive(&mut self, blocks: Term<'a>, around: Around) -> Lowered<ExprKind> {
        let clauses = self.clauses(block(blocks, "do"), 1, around)?;
        let after = block(blocks, "after")
            .first()
            .map(|clause| self.condition(*clause, around))
            .transpose()?;
        Ok(ExprKind::Receive {
            clauses,
            after: after.map(Box::new),
        })
    }

    pub(super) fn with(&mut self, args: &[Term<'a>], around: Around) -> Lowered<ExprKind> {
        let (blocks, steps) = args.split_last().ok_or(Malformed("with"))?;
        Ok(ExprKind::With {
            steps: self.each(steps, |scope, step| scope.step(step, around))?,
            body: Box::new(self.do_block(*blocks, around)?),
            otherwise: self.else_clauses(*blocks, around)?,
        })
    }

    pub(super) fn comprehension(&mut self, args: &[Term<'a>], around: Around) -> Lowered<ExprKind> {
        let (options, steps) = args.split_last().ok_or(Malformed("for"))?;
        let steps = self.each(steps, |scope, step| scope.step(step, around))?;
        let body = match self.optional(*options, "reduce", around)? {
            Some(initial) => ForBody::Reduce {
                initial,
                clauses: self.clauses(block(*options, "do"), 1, around)?,
            },
            None => {
                // Newer versions of Elixir add `into: []` wherever the result is used.
                let into = match options.get("into") {
                    Some(List([])) => None,
                    _ => self.optional(*options, "into", around)?,
                };
                ForBody::Collect {
                    body: self.do_block(*options, around)?,
                    into,
                }
            }
        };
        Ok(ExprKind::For(Box::new(For { steps, body })))
    }

    fn step(&mut self, term: Term<'a>, around: Around) -> Lowered<Step> {
        let bits = if let Some([generator]) = node(term, "<<>>") {
            Some(*generator)
        } else {
            None
        };
        let Tuple([Term::Atom("<-"), meta, List([left, source])]) = bits.unwrap_or(term) else {
            return self.expr(term, around).map(Step::Eval);
        };
        let (_, inside) = self.enter(Meta::of(*meta), around);
        let source = self.expr(*source, inside)?;
        Ok(match bits {
            Some(_) => Step::DrawBits {
                pattern: self.head_pattern(*left, inside)?,
                source,
            },
            None => Step::Draw {
                head: self.head(std::slice::from_ref(left), inside)?,
                source,
            },
        })
    }

    pub(super) fn attempt(&mut self, blocks: Term<'a>, around: Around) -> Lowered<ExprKind> {
        Ok(ExprKind::Try(Box::new(Try {
            body: self.do_block(blocks, around)?,
            rescues: self.each(block(blocks, "rescue"), |scope, clause| {
                scope.rescue(clause, around)
            })?,
            catches: self.each(block(blocks, "catch"), |scope, clause| {
                scope.catch(clause, around)
            })?,
            otherwise: self.else_clauses(blocks, around)?,
            after: self.optional(blocks, "after", around)?,
        })))
    }

    fn rescue(&mut self, term: Term<'a>, around: Around) -> Lowered<Rescue> {
        let Arrow {
            inside,
            left: [head],
            body,
            ..
        } = self.arrow(term, around)?
        else {
            return Err(Malformed("rescue"));
        };
        let (variable, modules) = match node(*head, "in") {
            Some([variable, modules]) => (*variable, modules.as_list().unwrap_or_default()),
            _ => (*head, &[][..]),
        };
        let variable = match variable {
            Tuple([Term::Atom("_"), _, Term::Atom(_)]) => None,
            Tuple([Term::Atom(name), meta, Term::Atom(_)]) => {
                Some(self.variable(name, Meta::of(*meta).version))
            }
            _ => return Err(Malformed("rescue")),
        };
        let exceptions = self.each(modules, |_, module| {
            module.as_atom().map(intern).ok_or(Malformed("rescue"))
        })?;
        Ok(Rescue {
            variable,
            exceptions,
            body: self.expr(body, inside)?,
        })
    }

    fn catch(&mut self, term: Term<'a>, around: Around) -> Lowered<Clause> {
        let mut clause = self.clause(term, around)?;
        if clause.head.patterns.len() == 1 {
            let kind = self.head_pattern(
                Term::Atom("throw"),
                Around {
                    line: clause.span.line,
                    ..around
                },
            )?;
            clause.head.patterns.insert(0, kind);
        }
        with_arity(clause, 2)
    }
}

fn with_arity(clause: Clause, arity: usize) -> Lowered<Clause> {
    if clause.head.patterns.len() == arity {
        Ok(clause)
    } else {
        Err(Malformed("head"))
    }
}
