//! Going through the expressions of a body.

use super::{Clause, Expr, ExprKind, ForBody, Step};

impl Clause {
    /// Its guards, and then its body.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.head.guards.iter().chain([&self.body])
    }
}

impl Step {
    pub fn source(&self) -> &Expr {
        let (Step::Draw { source, .. } | Step::DrawBits { source, .. } | Step::Eval(source)) = self;
        source
    }
}

impl Expr {
    /// Calls `visit` on this expression and on each one inside it, in no set order.
    pub fn walk<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        let mut pending = vec![self];
        while let Some(expr) = pending.pop() {
            visit(expr);
            expr.push_children(&mut pending);
        }
    }

    /// Adds the expressions directly inside, but for those in patterns.
    pub fn push_children<'a>(&'a self, all: &mut Vec<&'a Expr>) {
        let inside = |clauses: &'a [Clause]| clauses.iter().flat_map(Clause::expressions);
        match &self.kind {
            ExprKind::Literal(_)
            | ExprKind::Var(_)
            | ExprKind::LocalCapture(_)
            | ExprKind::Unknown => {}
            ExprKind::Tuple(parts)
            | ExprKind::Block(parts)
            | ExprKind::LocalCall { args: parts, .. } => all.extend(parts),
            ExprKind::List { items, tail } => all.extend(items.iter().chain(tail.as_deref())),
            ExprKind::Map { base, entries, .. } => all.extend(
                base.as_deref()
                    .into_iter()
                    .chain(entries.iter().flat_map(|(key, value)| [key, value])),
            ),
            ExprKind::Bits(segments) => all.extend(
                segments
                    .iter()
                    .flat_map(|one| [&one.value].into_iter().chain(one.size.as_deref())),
            ),
            ExprKind::Match(_, value)
            | ExprKind::Field { base: value, .. }
            | ExprKind::RemoteCapture { module: value, .. }
            | ExprKind::Assume { value, .. }
            | ExprKind::Typed { value, .. }
            | ExprKind::Instance { value, .. } => all.push(value),
            ExprKind::If {
                condition,
                then,
                otherwise,
            } => all.extend([&**condition, then, otherwise]),
            ExprKind::Logic { left, right, .. } => all.extend([&**left, right]),
            ExprKind::Case { subject, clauses } => {
                all.extend([&**subject].into_iter().chain(inside(clauses)))
            }
            ExprKind::Cond(clauses) => all.extend(
                clauses
                    .iter()
                    .flat_map(|(condition, body)| [condition, body]),
            ),
            ExprKind::With {
                steps,
                body,
                otherwise,
            } => {
                all.extend(steps.iter().map(Step::source).chain([&**body]));
                all.extend(inside(otherwise.as_deref().unwrap_or_default()));
            }
            ExprKind::For(comprehension) => {
                all.extend(comprehension.steps.iter().map(Step::source));
                match &comprehension.body {
                    ForBody::Collect { body, into } => all.extend(into.iter().chain([body])),
                    ForBody::Reduce { initial, clauses } => {
                        all.extend([initial].into_iter().chain(inside(clauses)))
                    }
                }
            }
            ExprKind::Try(attempt) => {
                all.extend(
                    [&attempt.body]
                        .into_iter()
                        .chain(attempt.rescues.iter().map(|rescue| &rescue.body)),
                );
                all.extend(
                    inside(&attempt.catches)
                        .chain(inside(attempt.otherwise.as_deref().unwrap_or_default())),
                );
                all.extend(&attempt.after);
            }
            ExprKind::Receive { clauses, after } => all
                .extend(inside(clauses).chain(after.iter().flat_map(|after| [&after.0, &after.1]))),
            ExprKind::Fn(clauses) => all.extend(inside(clauses)),
            ExprKind::RemoteCall {
                module: first,
                args,
                ..
            }
            | ExprKind::Apply { fun: first, args } => {
                all.extend([&**first].into_iter().chain(args))
            }
        }
    }
}
