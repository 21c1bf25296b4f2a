//! Values, variables and calls.

use super::definition::{is_macro, macro_name};
use super::scope::{Around, Scope};
use super::{Lowered, Malformed, Meta};
use crate::intern::intern;
use crate::ir::{Atom, Expr, ExprKind, Key, Literal, LogicOp};
use crate::term::Term::{self, List, Tuple};
use crate::typespec::negate;

/// An AST node: `{form, meta, args}`.
pub(super) fn node<'a>(term: Term<'a>, form: &str) -> Option<&'a [Term<'a>]> {
    match term {
        Tuple([Term::Atom(found), _, List(args)]) if *found == form => Some(args),
        _ => None,
    }
}

/// The name and the arguments of a call to `:erlang`, which is what operators expand to.
pub(super) fn erlang_call<'a>(term: Term<'a>) -> Option<(&'a str, &'a [Term<'a>])> {
    let Tuple([callee, _, List(args)]) = term else {
        return None;
    };
    let [Term::Atom("erlang"), Term::Atom(name)] = node(*callee, ".")? else {
        return None;
    };
    Some((name, args))
}

pub(super) fn literal(term: Term<'_>) -> Option<Literal> {
    Some(match term {
        Term::Atom(name) => Literal::Atom(intern(name)),
        Term::Integer(value) => Literal::Integer(value.into()),
        Term::Big(value) => Literal::Integer(*value),
        Term::Float(value) => Literal::Float(value),
        Term::Binary(bytes) => Literal::Binary(bytes.into()),
        _ => return None,
    })
}

/// Older releases keep a number's sign as an operator.
pub(super) fn signed_number(operator: &str, args: &[Term<'_>]) -> Option<Literal> {
    let [number @ (Term::Integer(_) | Term::Big(_) | Term::Float(_))] = args else {
        return None;
    };
    match (operator, literal(*number)?) {
        ("+", number) => Some(number),
        ("-", Literal::Integer(value)) => Some(Literal::Integer(negate(value))),
        ("-", Literal::Float(value)) => Some(Literal::Float(-value)),
        _ => None,
    }
}

/// The items of a list, and the head and the tail of its last cell if that is `head | tail`.
pub(super) fn split_cons<'a>(
    items: &'a [Term<'a>],
) -> (&'a [Term<'a>], Option<(Term<'a>, Term<'a>)>) {
    match items
        .split_last()
        .and_then(|(last, front)| Some((front, node(*last, "|")?)))
    {
        Some((front, [head, tail])) => (front, Some((*head, *tail))),
        _ => (items, None),
    }
}

impl<'a> Scope<'_, 'a> {
    pub(super) fn expr(&mut self, term: Term<'a>, around: Around) -> Lowered<Expr> {
        if let Tuple([form, keywords, args]) = term {
            let meta = Meta::of(*keywords);
            let (span, inside) = self.enter(meta, around);
            if let Some(context) = args.as_atom().or(meta.context) {
                self.mark(context, span.line);
            }
            let kind = match (*form, *args) {
                (Term::Atom("__STACKTRACE__"), Term::Atom(_)) => ExprKind::Unknown,
                (Term::Atom("__CALLER__"), Term::Atom(_)) => ExprKind::Var(self.caller()),
                (Term::Atom(name), Term::Atom(_)) => {
                    ExprKind::Var(self.variable(name, meta.version))
                }
                // In a segment's size, `^x` is `x`.
                (Term::Atom("__block__" | "^"), List([only])) => return self.expr(*only, inside),
                (Term::Atom(name), List(args)) => self.form(name, *keywords, args, inside)?,
                (callee, List(args)) => self.call(callee, *keywords, args, inside)?,
                _ => return Err(Malformed("expression")),
            };
            if let (ExprKind::Var(variable), Some(context)) = (&kind, args.as_atom()) {
                self.mark_variable(context, *variable);
            }
            return Ok(Expr { span, kind });
        }
        let span = self.span(around);
        let kind = match term {
            Tuple(pair @ [_, _]) => ExprKind::Tuple(self.exprs(pair, around)?),
            List(items) => self.list(items, around)?,
            Term::Export([module, Term::Atom(name), arity]) => {
                self.remote_capture(*module, name, *arity, around)?
            }
            Term::Handle | Term::Bits(_) => ExprKind::Unknown,
            _ => ExprKind::Literal(literal(term).ok_or(Malformed("value"))?),
        };
        Ok(Expr { span, kind })
    }

    pub(super) fn exprs(&mut self, terms: &[Term<'a>], around: Around) -> Lowered<Vec<Expr>> {
        self.each(terms, |scope, term| scope.expr(term, around))
    }

    pub(super) fn boxed(&mut self, term: Term<'a>, around: Around) -> Lowered<Box<Expr>> {
        self.expr(term, around).map(Box::new)
    }

    /// A special form or a local call.
    fn form(
        &mut self,
        name: &'a str,
        meta: Term<'a>,
        args: &'a [Term<'a>],
        around: Around,
    ) -> Lowered<ExprKind> {
        match (name, args) {
            ("{}", _) => self.exprs(args, around).map(ExprKind::Tuple),
            ("%{}", _) => self.map(None, args, around),
            ("%", [Term::Atom(name), map]) => self.map(
                Some(intern(name)),
                node(*map, "%{}").ok_or(Malformed("struct"))?,
                around,
            ),
            ("<<>>", _) => self.segments(args, around, Self::expr).map(ExprKind::Bits),
            ("__block__", []) => Ok(ExprKind::Literal(Literal::Atom(intern("nil")))),
            ("__block__", _) => self.exprs(args, around).map(ExprKind::Block),
            ("=", [left, right]) => {
                let value = self.boxed(*right, around)?;
                Ok(ExprKind::Match(
                    Box::new(self.head_pattern(*left, around)?),
                    value,
                ))
            }
            ("case", [subject, blocks]) => self.case(meta, *subject, *blocks, around),
            ("cond", [blocks]) => self.cond(*blocks, around),
            ("with", _) => self.with(args, around),
            ("for", _) => self.comprehension(args, around),
            ("try", [blocks]) => self.attempt(*blocks, around),
            ("receive", [blocks]) => self.receive(*blocks, around),
            ("fn", _) => self.lambda(args, around),
            ("&", [target]) => self.capture(*target, around),
            ("super", _) => self.call_super(meta, args, around),
            _ => self.local_call(intern(name), None, args, around),
        }
    }

    fn list(&mut self, cells: &'a [Term<'a>], around: Around) -> Lowered<ExprKind> {
        let (front, cons) = split_cons(cells);
        let mut items = self.exprs(front, around)?;
        let Some((head, tail)) = cons else {
            return Ok(ExprKind::List { items, tail: None });
        };
        items.push(self.expr(head, around)?);
        Ok(ExprKind::List {
            items,
            tail: Some(self.boxed(tail, around)?),
        })
    }

    fn map(
        &mut self,
        name: Option<Atom>,
        args: &'a [Term<'a>],
        around: Around,
    ) -> Lowered<ExprKind> {
        let (base, pairs) = match split_cons(args) {
            ([], Some((base, List(pairs)))) => (Some(self.boxed(base, around)?), pairs),
            _ => (None, args),
        };
        let entries = self.each(pairs, |scope, pair| match pair {
            Tuple([key, value]) => Ok((scope.expr(*key, around)?, scope.expr(*value, around)?)),
            _ => Err(Malformed("map")),
        })?;
        Ok(ExprKind::Map {
            name,
            base,
            entries,
        })
    }

    fn local_call(
        &mut self,
        name: Atom,
        caller: Option<Expr>,
        args: &[Term<'a>],
        around: Around,
    ) -> Lowered<ExprKind> {
        let key = Key::new(name, args.len() + usize::from(caller.is_some()));
        if !self.calls(key) {
            return Ok(self.unknown(key.to_string(), around));
        }
        let mut args = self.exprs(args, around)?;
        if let Some(caller) = caller {
            args.insert(0, caller);
        }
        Ok(ExprKind::LocalCall { name, args })
    }

    fn call_super(
        &mut self,
        meta: Term<'a>,
        args: &[Term<'a>],
        around: Around,
    ) -> Lowered<ExprKind> {
        let Some(Tuple([kind, Term::Atom(name)])) = meta.get("super") else {
            return Err(Malformed("super"));
        };
        if !is_macro(*kind) {
            return self.local_call(intern(name), None, args, around);
        }
        let caller = Expr {
            span: self.span(around),
            kind: ExprKind::Var(self.caller()),
        };
        self.local_call(macro_name(name), Some(caller), args, around)
    }

    /// A call whose callee is `{:., _, _}`.
    fn call(
        &mut self,
        callee: Term<'a>,
        meta: Term<'a>,
        args: &[Term<'a>],
        around: Around,
    ) -> Lowered<ExprKind> {
        let (module, name) = match node(callee, ".") {
            Some([module, Term::Atom(name)]) => (*module, *name),
            Some([fun]) => {
                return Ok(ExprKind::Apply {
                    fun: self.boxed(*fun, around)?,
                    args: self.exprs(args, around)?,
                });
            }
            _ => return Ok(self.unknown("a call of a new kind".to_owned(), around)),
        };
        if module == Term::Atom("Elixir.Kernel")
            && let Some(call) = self.inlined(name, args, around)?
        {
            return Ok(call);
        }
        Ok(match (module.as_atom(), name, args) {
            (Some("erlang"), "andalso", [left, right]) => {
                self.logic(LogicOp::And, true, *left, *right, around)?
            }
            (Some("erlang"), "orelse", [left, right]) => {
                self.logic(LogicOp::Or, true, *left, *right, around)?
            }
            (None, _, []) if meta.has_flag("no_parens") => ExprKind::Field {
                base: self.boxed(module, around)?,
                name: intern(name),
            },
            (known, _, _) => match signed_number(name, args).filter(|_| known == Some("erlang")) {
                Some(number) => ExprKind::Literal(number),
                None => ExprKind::RemoteCall {
                    module: self.boxed(module, around)?,
                    name: intern(name),
                    args: self.exprs(args, around)?,
                },
            },
        })
    }

    fn capture(&mut self, target: Term<'a>, around: Around) -> Lowered<ExprKind> {
        let Some([Tuple([callee, meta, _]), arity]) = node(target, "/") else {
            return Ok(self.unknown("&/1".to_owned(), around));
        };
        if let Some([module, Term::Atom(name)]) = node(*callee, ".") {
            return self.remote_capture(*module, name, *arity, around);
        }
        let name = match (callee, meta.get("super")) {
            (Term::Atom("super"), Some(Tuple([_, Term::Atom(name)]))) | (Term::Atom(name), _) => {
                name
            }
            _ => return Err(Malformed("capture")),
        };
        Ok(ExprKind::LocalCapture(captured(name, *arity)?))
    }

    fn remote_capture(
        &mut self,
        module: Term<'a>,
        name: &str,
        arity: Term<'a>,
        around: Around,
    ) -> Lowered<ExprKind> {
        Ok(ExprKind::RemoteCapture {
            module: self.boxed(module, around)?,
            key: captured(name, arity)?,
        })
    }

    fn unknown(&mut self, name: String, around: Around) -> ExprKind {
        self.note_unknown(name, around);
        ExprKind::Unknown
    }
}

fn captured(name: &str, arity: Term<'_>) -> Lowered<Key> {
    match arity {
        Term::Integer(arity @ 0..=255) => Ok(Key::new(intern(name), arity as usize)),
        _ => Err(Malformed("capture")),
    }
}
