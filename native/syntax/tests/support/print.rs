//! The IR as short text, so that a test can state a whole tree in one line.

use melix_syntax::ir::*;

pub fn function_clause(clause: &FunctionClause) -> String {
    Printer(&clause.variables).clause(&clause.clause)
}

fn join<T>(items: impl IntoIterator<Item = T>, print: impl FnMut(T) -> String) -> String {
    items.into_iter().map(print).collect::<Vec<_>>().join(", ")
}

fn part<T>(label: &str, item: Option<T>, print: impl FnOnce(T) -> String) -> String {
    item.map(|item| format!("{label}{}", print(item)))
        .unwrap_or_default()
}

fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Atom(atom) => format!(":{}", atom.trim_start_matches("Elixir.")),
        Literal::Integer(value) => value.to_string(),
        Literal::Float(value) => format!("{value:?}"),
        Literal::Binary(bytes) => format!("'{}'", bytes.escape_ascii()),
    }
}

struct Printer<'a>(&'a [Atom]);

impl Printer<'_> {
    /// A name that is bound again gets a mark for each earlier binding.
    fn variable(&self, VarId(id): VarId) -> String {
        let (name, earlier) = self.0[..=id as usize].split_last().expect("a name");
        format!(
            "{name}{}",
            "'".repeat(earlier.iter().filter(|other| *other == name).count())
        )
    }

    fn head(&self, head: &Head) -> String {
        let guards: String = head
            .guards
            .iter()
            .map(|guard| format!(" when {}", self.expr(guard)))
            .collect();
        join(&head.patterns, |pattern| self.pattern(pattern)) + &guards
    }

    fn clause(&self, clause: &Clause) -> String {
        format!("{} -> {}", self.head(&clause.head), self.expr(&clause.body))
    }

    fn clauses(&self, clauses: &[Clause]) -> String {
        format!("[{}]", join(clauses, |clause| self.clause(clause)))
    }

    fn exprs(&self, exprs: &[Expr]) -> String {
        join(exprs, |expr| self.expr(expr))
    }

    fn steps(&self, steps: &[Step]) -> String {
        join(steps, |step| match step {
            Step::Draw { head, source } => format!("{} <- {}", self.head(head), self.expr(source)),
            Step::DrawBits { pattern, source } => {
                format!("{} <= {}", self.pattern(pattern), self.expr(source))
            }
            Step::Eval(expr) => self.expr(expr),
        })
    }

    fn segments<T>(&self, segments: &[Segment<T>], print: impl Fn(&T) -> String) -> String {
        let segments = join(
            segments,
            |Segment {
                 value,
                 kind,
                 size,
                 unit,
             }| {
                let kind = match kind {
                    SegmentKind::Integer { signed } => {
                        if *signed { "signed" } else { "integer" }.to_owned()
                    }
                    SegmentKind::Codepoint { min_bits } => format!("utf{min_bits}"),
                    other => format!("{other:?}").to_lowercase(),
                };
                format!(
                    "{}::{kind}{}*{unit}",
                    print(value),
                    part("-", size.as_ref(), |size| self.expr(size))
                )
            },
        );
        format!("<<{segments}>>")
    }

    fn pattern(&self, pattern: &Pattern) -> String {
        let print = |pattern: &Pattern| self.pattern(pattern);
        match &pattern.kind {
            PatternKind::Wildcard => "_".to_owned(),
            PatternKind::Bind(id) => self.variable(*id),
            PatternKind::Pin(id) => format!("^{}", self.variable(*id)),
            PatternKind::Literal(value) => literal(value),
            PatternKind::Tuple(items) => format!("{{{}}}", join(items, print)),
            PatternKind::List { items, tail } => {
                format!(
                    "[{}{}]",
                    join(items, print),
                    part(" | ", tail.as_deref(), print)
                )
            }
            PatternKind::Map { entries, is_struct } => {
                let entries = join(entries, |(key, value)| {
                    format!("{} => {}", print(key), print(value))
                });
                format!("%{}{{{entries}}}", if *is_struct { "struct" } else { "" })
            }
            PatternKind::Bits(segments) => self.segments(segments, print),
            PatternKind::Both(left, right) => format!("{} = {}", print(left), print(right)),
            PatternKind::Unknown => "?".to_owned(),
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let print = |expr: &Expr| self.expr(expr);
        let arm = |(left, right): &(Expr, Expr)| format!("{} -> {}", print(left), print(right));
        let otherwise =
            |clauses: &Option<Vec<Clause>>| part(" else ", clauses.as_ref(), |it| self.clauses(it));
        match &expr.kind {
            ExprKind::Literal(value) => literal(value),
            ExprKind::Var(id) => self.variable(*id),
            ExprKind::Tuple(items) => format!("{{{}}}", self.exprs(items)),
            ExprKind::List { items, tail } => format!(
                "[{}{}]",
                self.exprs(items),
                part(" | ", tail.as_deref(), print)
            ),
            ExprKind::Map {
                name,
                base,
                entries,
            } => {
                let base = part("", base.as_deref(), |base| print(base) + " | ");
                let entries = join(entries, |(key, value)| {
                    format!("{} => {}", print(key), print(value))
                });
                format!(
                    "%{}{{{base}{entries}}}",
                    name.unwrap_or_default().trim_start_matches("Elixir.")
                )
            }
            ExprKind::Bits(segments) => self.segments(segments, print),
            ExprKind::Block(items) => format!("block({})", self.exprs(items)),
            ExprKind::Match(pattern, value) => {
                format!("{} = {}", self.pattern(pattern), print(value))
            }
            ExprKind::If {
                condition,
                then,
                otherwise,
            } => {
                format!(
                    "if({}, {}, {})",
                    print(condition),
                    print(then),
                    print(otherwise)
                )
            }
            ExprKind::Logic {
                op,
                boolean,
                left,
                right,
            } => {
                format!(
                    "{}{op:?}({}, {})",
                    if *boolean { "Boolean" } else { "" },
                    print(left),
                    print(right)
                )
            }
            ExprKind::Case { subject, clauses } => {
                format!("case {} {}", print(subject), self.clauses(clauses))
            }
            ExprKind::Cond(arms) => format!("cond [{}]", join(arms, arm)),
            ExprKind::With {
                steps,
                body,
                otherwise: rest,
            } => {
                format!(
                    "with {} do {}{}",
                    self.steps(steps),
                    print(body),
                    otherwise(rest)
                )
            }
            ExprKind::For(it) => match &it.body {
                ForBody::Collect { body, into } => {
                    format!(
                        "for {} do {}{}",
                        self.steps(&it.steps),
                        print(body),
                        part(" into ", into.as_ref(), print)
                    )
                }
                ForBody::Reduce { initial, clauses } => {
                    format!(
                        "for {} reduce {} {}",
                        self.steps(&it.steps),
                        print(initial),
                        self.clauses(clauses)
                    )
                }
            },
            ExprKind::Try(it) => {
                let rescues = join(
                    &it.rescues,
                    |Rescue {
                         variable,
                         exceptions,
                         body,
                     }| {
                        let variable = variable.map_or("_".to_owned(), |id| self.variable(id));
                        format!(
                            "{variable} in [{}] -> {}",
                            join(exceptions, |it| literal(&Literal::Atom(*it))),
                            print(body)
                        )
                    },
                );
                let rest = otherwise(&it.otherwise) + &part(" after ", it.after.as_ref(), print);
                format!(
                    "try {} rescue [{rescues}] catch {}{rest}",
                    print(&it.body),
                    self.clauses(&it.catches)
                )
            }
            ExprKind::Receive { clauses, after } => {
                format!(
                    "receive {}{}",
                    self.clauses(clauses),
                    part(" after ", after.as_deref(), arm)
                )
            }
            ExprKind::Fn(clauses) => format!("fn {}", self.clauses(clauses)),
            ExprKind::LocalCall { name, args } => format!("{name}({})", self.exprs(args)),
            ExprKind::RemoteCall { module, name, args } => {
                format!("{}.{name}({})", print(module), self.exprs(args))
            }
            ExprKind::Field { base, name } => format!("{}.{name}", print(base)),
            ExprKind::Apply { fun, args } => format!("{}.({})", print(fun), self.exprs(args)),
            ExprKind::LocalCapture(key) => format!("&{key}"),
            ExprKind::RemoteCapture { module, key } => format!("&{}.{key}", print(module)),
            ExprKind::Assume { value, ty } => {
                format!("assume({}, {})", print(value), type_expr(ty))
            }
            ExprKind::Typed { value, ty, .. } => {
                format!("typed({}, {})", print(value), type_expr(ty))
            }
            ExprKind::Instance { value, written } => {
                format!("instance({}, {written:?})", print(value))
            }
            ExprKind::Unknown => "?".to_owned(),
        }
    }
}

pub fn spec(spec: &Spec) -> String {
    let vars = join(&spec.vars, |(name, bound)| {
        format!("{name}{}", part(": ", bound.as_ref(), type_expr))
    });
    let vars = part(
        " when ",
        Some(vars).filter(|vars| !vars.is_empty()),
        |vars| vars,
    );
    format!(
        "{} -> {}{vars}",
        join(&spec.params, type_expr),
        type_expr(&spec.result)
    )
}

pub fn type_expr(ty: &TypeExpr) -> String {
    match ty {
        TypeExpr::Atom(atom) => literal(&Literal::Atom(*atom)),
        TypeExpr::Range(low, high) => format!("{low}..{high}"),
        TypeExpr::Bits { base, unit } => format!("<<{base}, _*{unit}>>"),
        TypeExpr::Nil => "[]".to_owned(),
        TypeExpr::Tuple(items) => format!("{{{}}}", join(items, type_expr)),
        TypeExpr::Map {
            fields,
            open: false,
        } => {
            let field = |MapField {
                             key,
                             value,
                             required,
                         }: &MapField| {
                format!(
                    "{} {} {}",
                    type_expr(key),
                    if *required { ":=" } else { "=>" },
                    type_expr(value)
                )
            };
            format!("%{{{}}}", join(fields, field))
        }
        TypeExpr::Fun { params, result } => {
            format!(
                "({} -> {})",
                params
                    .as_ref()
                    .map_or("...".to_owned(), |it| join(it, type_expr)),
                type_expr(result)
            )
        }
        TypeExpr::Union(members) => members
            .iter()
            .map(type_expr)
            .collect::<Vec<_>>()
            .join(" | "),
        TypeExpr::Bare(name) => name.to_string(),
        TypeExpr::Local { name, args } => format!("{name}({})", join(args, type_expr)),
        TypeExpr::Remote {
            module: ModuleExpr::Module(module),
            name,
            args,
        } => {
            format!("{module}.{name}({})", join(args, type_expr))
        }
        TypeExpr::Named { name, ty } => format!("{name} :: {}", type_expr(ty)),
        melix_only => format!("{melix_only:?}"),
    }
}
