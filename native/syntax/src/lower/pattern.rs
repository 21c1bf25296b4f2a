//! Patterns and guards.

use super::expr::{erlang_call, literal, node, signed_number, split_cons};
use super::scope::{Around, Scope};
use super::{Lowered, Malformed, Meta};
use crate::ir::{Expr, Head, Pattern, PatternKind};
use crate::term::Term::{self, List, Tuple};

impl<'a> Scope<'_, 'a> {
    /// The left side of `->` or `<-`, where a guard wraps all the patterns.
    pub(super) fn head(&mut self, terms: &'a [Term<'a>], around: Around) -> Lowered<Head> {
        let guarded = if let [only] = terms {
            node(*only, "when").and_then(<[_]>::split_last)
        } else {
            None
        };
        let (guards, patterns) = guarded.map_or((&[][..], terms), |(guard, front)| {
            (std::slice::from_ref(guard), front)
        });
        Ok(Head {
            patterns: self.head_patterns(patterns, around)?,
            guards: self.guards(guards, around)?,
        })
    }

    pub(super) fn guards(&mut self, terms: &[Term<'a>], around: Around) -> Lowered<Vec<Expr>> {
        let mut guards = Vec::with_capacity(terms.len());
        for mut term in terms {
            while let Some([first, rest]) = node(*term, "when") {
                guards.push(self.expr(*first, around)?);
                term = rest;
            }
            guards.push(self.expr(*term, around)?);
        }
        Ok(guards)
    }

    pub(super) fn head_patterns(
        &mut self,
        terms: &[Term<'a>],
        around: Around,
    ) -> Lowered<Vec<Pattern>> {
        self.start_head();
        self.patterns(terms, around)
    }

    pub(super) fn head_pattern(&mut self, term: Term<'a>, around: Around) -> Lowered<Pattern> {
        self.start_head();
        self.pattern(term, around)
    }

    fn patterns(&mut self, terms: &[Term<'a>], around: Around) -> Lowered<Vec<Pattern>> {
        self.each(terms, |scope, term| scope.pattern(term, around))
    }

    fn pattern(&mut self, term: Term<'a>, around: Around) -> Lowered<Pattern> {
        let Tuple([form, keywords, args]) = term else {
            let span = self.span(around);
            let kind = match term {
                Tuple(pair @ [_, _]) => PatternKind::Tuple(self.patterns(pair, around)?),
                List(items) => self.list_pattern(items, None, around)?,
                Term::Handle | Term::Bits(_) => PatternKind::Unknown,
                _ => PatternKind::Literal(literal(term).ok_or(Malformed("pattern"))?),
            };
            return Ok(Pattern { span, kind });
        };
        let meta = Meta::of(*keywords);
        let (span, inside) = self.enter(meta, around);
        if let Some(context) = args.as_atom().or(meta.context) {
            self.mark(context, span.line);
        }
        let kind = match (*form, *args) {
            (Term::Atom("_"), Term::Atom(_)) => PatternKind::Wildcard,
            (Term::Atom(name), Term::Atom(_)) => match self.bind(name, meta.version) {
                (variable, true) => PatternKind::Bind(variable),
                (variable, false) => PatternKind::Pin(variable),
            },
            (Term::Atom("__block__"), List([only])) => return self.pattern(*only, inside),
            (Term::Atom(name), List(args)) => self.pattern_form(name, args, inside)?,
            _ => match erlang_call(term) {
                Some((name, args)) => self.pattern_form(name, args, inside)?,
                None => self.unknown_pattern("a call".to_owned(), inside),
            },
        };
        Ok(Pattern { span, kind })
    }

    fn pattern_form(
        &mut self,
        name: &str,
        args: &'a [Term<'a>],
        around: Around,
    ) -> Lowered<PatternKind> {
        Ok(match (name, args) {
            ("{}", _) => PatternKind::Tuple(self.patterns(args, around)?),
            ("%{}", _) => self.map_pattern(None, args, around)?,
            ("%", [name, map]) => self.map_pattern(
                Some(*name),
                node(*map, "%{}").ok_or(Malformed("struct"))?,
                around,
            )?,
            ("<<>>", _) => PatternKind::Bits(self.segments(args, around, Self::pattern)?),
            ("=", [left, right]) => PatternKind::Both(
                Box::new(self.pattern(*left, around)?),
                Box::new(self.pattern(*right, around)?),
            ),
            ("^", [Tuple([Term::Atom(name), meta, Term::Atom(_)])]) => {
                PatternKind::Pin(self.variable(name, Meta::of(*meta).version))
            }
            ("++", [List([]), rest]) => self.pattern(*rest, around)?.kind,
            ("++", [List(prefix), rest]) => self.list_pattern(prefix, Some(*rest), around)?,
            _ => match signed_number(name, args) {
                Some(number) => PatternKind::Literal(number),
                None => self.unknown_pattern(format!("{name}/{}", args.len()), around),
            },
        })
    }

    /// `rest` is what `++` appends.
    fn list_pattern(
        &mut self,
        mut cells: &'a [Term<'a>],
        rest: Option<Term<'a>>,
        around: Around,
    ) -> Lowered<PatternKind> {
        let mut items = Vec::with_capacity(cells.len());
        let tail = loop {
            let (front, cons) = split_cons(cells);
            for item in front.iter().copied().chain(cons.map(|(head, _)| head)) {
                items.push(self.pattern(item, around)?);
            }
            match (cons, rest) {
                (None, _) => break rest,
                (Some((_, tail)), None) => break Some(tail),
                (Some((_, List(more))), Some(_)) => cells = more,
                (Some(_), Some(_)) => return Ok(self.unknown_pattern("++/2".to_owned(), around)),
            }
        };
        let tail = tail
            .map(|tail| self.pattern(tail, around).map(Box::new))
            .transpose()?;
        Ok(PatternKind::List { items, tail })
    }

    fn map_pattern(
        &mut self,
        name: Option<Term<'a>>,
        pairs: &[Term<'a>],
        around: Around,
    ) -> Lowered<PatternKind> {
        let mut entries = Vec::with_capacity(pairs.len() + usize::from(name.is_some()));
        if let Some(name) = name {
            entries.push((
                self.pattern(Term::Atom("__struct__"), around)?,
                self.pattern(name, around)?,
            ));
        }
        for pair in pairs {
            let Tuple([key, value]) = pair else {
                return Err(Malformed("map"));
            };
            entries.push((self.pattern(*key, around)?, self.pattern(*value, around)?));
        }
        Ok(PatternKind::Map {
            entries,
            is_struct: name.is_some(),
        })
    }

    fn unknown_pattern(&mut self, name: String, around: Around) -> PatternKind {
        self.note_unknown(format!("{name} in a pattern"), around);
        PatternKind::Unknown
    }
}
