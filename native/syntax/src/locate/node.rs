//! The IR as a tree of children with roles. `Melix.Source.Parts` gives source code the same roles.

use crate::ir::{
    Atom, Clause, Expr, ExprKind, ForBody, Literal, Pattern, PatternKind, Segment, Span, Step,
};

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Expr(&'a Expr),
    Pattern(&'a Pattern),
    Clause(&'a Clause),
}

#[derive(Clone, Copy)]
pub struct Role {
    pub name: &'static str,
    pub index: usize,
    pub field: Option<Atom>,
}

impl<'a> From<&'a Expr> for Node<'a> {
    fn from(expr: &'a Expr) -> Self {
        Self::Expr(expr)
    }
}

impl<'a> From<&'a Pattern> for Node<'a> {
    fn from(pattern: &'a Pattern) -> Self {
        Self::Pattern(pattern)
    }
}

impl<'a> From<&'a Clause> for Node<'a> {
    fn from(clause: &'a Clause) -> Self {
        Self::Clause(clause)
    }
}

impl<'a> Node<'a> {
    pub fn span(self) -> Span {
        match self {
            Self::Expr(Expr { span, .. })
            | Self::Pattern(Pattern { span, .. })
            | Self::Clause(Clause { span, .. }) => *span,
        }
    }

    pub fn atom(self) -> Option<Atom> {
        match self {
            Self::Expr(Expr {
                kind: ExprKind::Literal(Literal::Atom(atom)),
                ..
            })
            | Self::Pattern(Pattern {
                kind: PatternKind::Literal(Literal::Atom(atom)),
                ..
            }) => Some(*atom),
            _ => None,
        }
    }

    pub fn children(self) -> Vec<(Role, Self)> {
        let mut children = Children(Vec::new());
        match self {
            Self::Expr(expr) => children.of_expr(&expr.kind),
            Self::Pattern(pattern) => children.of_pattern(&pattern.kind),
            Self::Clause(Clause { head, body, .. }) => children
                .all("pattern", &head.patterns)
                .all("guard", &head.guards)
                .one("body", body),
        };
        children.0
    }
}

struct Children<'a>(Vec<(Role, Node<'a>)>);

impl<'a> Children<'a> {
    fn of_expr(&mut self, kind: &'a ExprKind) -> &mut Self {
        match kind {
            ExprKind::Literal(_)
            | ExprKind::Var(_)
            | ExprKind::LocalCapture(_)
            | ExprKind::Unknown => self,
            ExprKind::Tuple(items) | ExprKind::Block(items) => self.all("item", items),
            ExprKind::List { items, tail } => self.all("item", items.iter().chain(tail.as_deref())),
            ExprKind::Map { base, entries, .. } => {
                self.all("base", base.as_deref()).entries(entries)
            }
            ExprKind::Bits(segments) => self.segments(segments),
            ExprKind::Match(left, right) => self.one("left", &**left).one("right", &**right),
            ExprKind::Logic { left, right, .. } => self.one("left", &**left).one("right", &**right),
            ExprKind::If {
                condition,
                then,
                otherwise,
            } => self
                .one("condition", &**condition)
                .one("then", &**then)
                .one("else", &**otherwise),
            ExprKind::Case { subject, clauses } => {
                self.one("subject", &**subject).all("clause", clauses)
            }
            ExprKind::Cond(arms) => self
                .all("condition", arms.iter().map(|arm| &arm.0))
                .all("body", arms.iter().map(|arm| &arm.1)),
            ExprKind::With {
                steps,
                body,
                otherwise,
            } => self
                .steps(steps)
                .one("body", &**body)
                .all("else", otherwise.iter().flatten()),
            ExprKind::For(comprehension) => match &comprehension.body {
                ForBody::Collect { body, into } => self.one("body", body).all("into", into),
                ForBody::Reduce { initial, clauses } => {
                    self.one("reduce", initial).all("clause", clauses)
                }
            }
            .steps(&comprehension.steps),
            ExprKind::Try(attempt) => self
                .one("body", &attempt.body)
                .all("rescue", attempt.rescues.iter().map(|rescue| &rescue.body))
                .all("catch", &attempt.catches)
                .all("else", attempt.otherwise.iter().flatten())
                .all("after", &attempt.after),
            ExprKind::Receive { clauses, after } => self
                .all("clause", clauses)
                .all("timeout", after.iter().map(|after| &after.0))
                .all("after", after.iter().map(|after| &after.1)),
            ExprKind::Fn(clauses) => self.all("clause", clauses),
            ExprKind::LocalCall { args, .. } => self.all("argument", args),
            ExprKind::RemoteCall {
                module: receiver,
                args,
                ..
            }
            | ExprKind::Apply {
                fun: receiver,
                args,
            } => self.one("receiver", &**receiver).all("argument", args),
            ExprKind::Field { base: receiver, .. }
            | ExprKind::RemoteCapture {
                module: receiver, ..
            } => self.one("receiver", &**receiver),
            ExprKind::Assume { value, .. }
            | ExprKind::Typed { value, .. }
            | ExprKind::Instance { value, .. } => self.one("argument", &**value),
        }
    }

    fn of_pattern(&mut self, kind: &'a PatternKind) -> &mut Self {
        match kind {
            PatternKind::Wildcard | PatternKind::Bind(_) | PatternKind::Pin(_) => self,
            PatternKind::Literal(_) | PatternKind::Unknown => self,
            PatternKind::Tuple(items) => self.all("item", items),
            PatternKind::List { items, tail } => {
                self.all("item", items.iter().chain(tail.as_deref()))
            }
            PatternKind::Map { entries, .. } => self.entries(entries),
            PatternKind::Bits(segments) => self.segments(segments),
            PatternKind::Both(left, right) => self.one("left", &**left).one("right", &**right),
        }
    }

    fn steps(&mut self, steps: &'a [Step]) -> &mut Self {
        for (index, step) in steps.iter().enumerate() {
            match step {
                Step::Draw { head, source } => self
                    .at("pattern", index, &head.patterns)
                    .at("guard", index, &head.guards)
                    .at("source", index, [source]),
                Step::DrawBits { pattern, source } => {
                    self.at("pattern", index, [pattern])
                        .at("source", index, [source])
                }
                Step::Eval(expr) => self.at("source", index, [expr]),
            };
        }
        self
    }

    fn entries<T>(&mut self, entries: &'a [(T, T)]) -> &mut Self
    where
        &'a T: Into<Node<'a>>,
    {
        for (index, (key, value)) in entries.iter().enumerate() {
            let field = key.into().atom();
            self.0.push((
                Role {
                    name: "key",
                    index,
                    field,
                },
                key.into(),
            ));
            self.0.push((
                Role {
                    name: "value",
                    index,
                    field,
                },
                value.into(),
            ));
        }
        self
    }

    fn segments<T>(&mut self, segments: &'a [Segment<T>]) -> &mut Self
    where
        &'a T: Into<Node<'a>>,
    {
        for (index, segment) in segments.iter().enumerate() {
            self.at("item", index, [&segment.value])
                .at("size", index, segment.size.as_deref());
        }
        self
    }

    fn one(&mut self, name: &'static str, child: impl Into<Node<'a>>) -> &mut Self {
        self.at(name, 0, [child])
    }

    fn all(
        &mut self,
        name: &'static str,
        children: impl IntoIterator<Item: Into<Node<'a>>>,
    ) -> &mut Self {
        let numbered = children.into_iter().enumerate();
        self.0.extend(numbered.map(|(index, child)| {
            (
                Role {
                    name,
                    index,
                    field: None,
                },
                child.into(),
            )
        }));
        self
    }

    fn at(
        &mut self,
        name: &'static str,
        index: usize,
        children: impl IntoIterator<Item: Into<Node<'a>>>,
    ) -> &mut Self {
        self.0.extend(children.into_iter().map(|child| {
            (
                Role {
                    name,
                    index,
                    field: None,
                },
                child.into(),
            )
        }));
        self
    }
}
