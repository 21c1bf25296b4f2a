//! The code that `from`, `where` and their kin expand to: a literal `%Ecto.Query{}` where the macro
//! knows the source, and else calls to `Ecto.Query.Builder`'s modules.

use super::names::{Names, Taken};
use super::owners::{Owner, has_near};
use super::queries::{Extent, QUERY, Query, Select, encode};
use super::selects::{self, field_access, listed, operation, paired, past_sources, source};
use crate::call::Call;
use crate::libraries::reading::{built_struct, entry, keywords, marked};
use crate::misuse::Sought;
use crate::value::Value;
use crate::written::{literal_atom, static_call};
use melix_syntax::ir::{Expr, ExprKind};
use melix_types::Ty;

/// The functions of `Ecto.Query`.
pub(super) fn function<'a>(
    names: &mut Names<'_, '_, 'a>,
    function: &str,
    call: Call<'_, 'a>,
) -> Option<Ty> {
    let mut query = Query::given(names.scope, call.value(0)?);
    let second = call
        .value(1)
        .and_then(|value| names.types.as_atom(value.ty))
        .map(|atom| atom.as_str());
    match (function, second) {
        ("to_query" | "reverse_order" | "put_query_prefix" | "recursive_ctes", _) => {}
        ("first" | "last", _) => call
            .value(1)
            .into_iter()
            .for_each(|order| names.all(&query.source(0), order, Sought::Stored)),
        ("exclude", Some("select")) => query.select = Select::Absent,
        (
            "exclude",
            Some(
                "where" | "order_by" | "group_by" | "having" | "distinct" | "limit" | "offset"
                | "preload" | "lock",
            ),
        ) => {}
        ("exclude" | "with_named_binding", _) => {
            query = Query {
                sources: vec![query.source(0)],
                ..Query::default()
            }
        }
        _ => return None,
    }
    names.host.values(call);
    Some(query.ty(names.scope))
}

pub(super) fn expression<'a>(names: &mut Names<'_, '_, 'a>, expr: &'a Expr) -> Option<Ty> {
    let scope = names.scope;
    if built_struct(expr).is_some_and(|name| name == QUERY) {
        return Some(
            Builder::new(names, Query::default())
                .literal(expr)?
                .ty(scope),
        );
    }
    let (module, function, arguments) = static_call(expr)?;
    let part = module.strip_prefix("Elixir.Ecto.Query.Builder")?;
    let (queryable, rest) = match (part, function, arguments) {
        ("", "count_alias!", [query, name]) => {
            let source = literal_atom(name)
                .and_then(|name| Query::of(scope, names.host.infer(query).ty).alias(name));
            names.host.infer(name);
            return Some(marked(
                scope,
                Ty::INTEGER,
                &[encode(scope, &source.unwrap_or_default())],
            ));
        }
        (".Filter", "filter!", [_, _, queryable, rest @ ..]) if rest.len() == 4 => {
            (queryable, rest)
        }
        (".Select", "select!", [_, queryable, rest @ ..]) => (queryable, rest),
        (".Join", "join!", [queryable, rest @ ..]) if !rest.is_empty() => (queryable, rest),
        (
            _,
            "apply" | "merge" | "preload!" | "order_by!" | "group_by!" | "distinct!" | "update!",
            [queryable, rest @ ..],
        ) => (queryable, rest),
        _ => return None,
    };
    let query = Query::given(scope, &names.host.infer(queryable));
    let mut builder = Builder::new(
        names,
        Query {
            joined: Vec::new(),
            ..query
        },
    );
    builder.step(part, function, rest);
    Some(builder.query.ty(scope))
}

struct Builder<'n, 'h, 's, 'a> {
    names: &'n mut Names<'h, 's, 'a>,
    query: Query,
    /// A fragment may read a column that the schema leaves out.
    is_in_fragment: bool,
}

/// A join is a block that ends in its struct.
fn last(expr: &Expr) -> &Expr {
    if let ExprKind::Block(steps) = &expr.kind {
        steps.last().unwrap_or(expr)
    } else {
        expr
    }
}

impl<'n, 'h, 's, 'a: 's> Builder<'n, 'h, 's, 'a> {
    fn new(names: &'n mut Names<'h, 's, 'a>, query: Query) -> Self {
        Builder {
            names,
            query,
            is_in_fragment: false,
        }
    }

    fn literal(mut self, query: &'a Expr) -> Option<Query> {
        let (ExprKind::Map { entries, .. }, from) = (&query.kind, entry(query, "from")?) else {
            return None;
        };
        let (joins, select) = (entry(query, "joins")?, entry(query, "select")?);
        // One that was written by hand may hold anything.
        matches!(joins.kind, ExprKind::List { tail: None, .. }).then_some(())?;
        let source = self.named_source(entry(from, "source")?);
        self.query = Query {
            borrows_schema: self.query.borrows_schema,
            ..Query::from(source)
        };
        self.alias(entry(from, "as"), self.query.source(0));
        listed(joins).iter().for_each(|join| _ = self.join(join));
        if literal_atom(select).is_none() {
            self.query.select = selects::select(self.names.host, &self.query, select);
        }
        for (key, value) in entries {
            match literal_atom(key).map(|key| key.as_str()) {
                Some("preloads" | "assocs") => self.preloads(value),
                Some("updates") => listed(value).iter().for_each(|update| self.update(update)),
                _ => self.scan(value),
            }
        }
        Some(self.query)
    }

    fn step(&mut self, part: &str, function: &str, arguments: &'a [Expr]) {
        let (scope, first) = (self.names.scope, self.query.source(0));
        match (part, function, arguments) {
            (".From", _, [_, name, ..]) => self.alias(Some(name), first),
            (".Join", _, [join, ..]) => {
                let source = self.join(join);
                if let Some((variable, after)) = arguments.iter().find_map(past_sources) {
                    let mut before = Query::of(scope, self.names.host.type_of(variable));
                    before.joined.resize(after, Owner::Other);
                    before.joined.push(source);
                    self.names.host.retype(variable, before.ty(scope));
                }
            }
            (".Select", "apply", [select]) => {
                self.query.select = selects::select(self.names.host, &self.query, select)
            }
            (".Select", "merge", [select]) => {
                self.query.select =
                    selects::merged(self.names.host, &self.query, select).unwrap_or_default()
            }
            (".Preload", ..) => {
                return arguments
                    .iter()
                    .for_each(|preloads| self.preloads(preloads));
            }
            (".Update", "apply", [update]) => return self.update(update),
            (".Filter", "filter!", [filters, ..]) => {
                let filters = self.names.host.infer(filters);
                return self
                    .names
                    .entries(&first, &filters, Sought::Stored, Taken::Cast);
            }
            (
                ".Filter" | ".OrderBy" | ".GroupBy" | ".Distinct" | ".LimitOffset" | ".Lock"
                | ".Windows" | ".Combination" | ".CTE" | ".Update",
                ..,
            ) => {}
            (".Select", ..) => self.query.select = Select::Unknown,
            _ => self.query = Query::default(),
        }
        arguments.iter().for_each(|argument| self.scan(argument));
    }

    /// `{table, schema}`. A schema's own table is `nil` there, or is asked of the schema.
    fn named_source(&mut self, source: &Expr) -> Owner {
        let Some([table, schema]) = paired(source) else {
            return Owner::Other;
        };
        let Some(schema) = literal_atom(schema).filter(|&schema| schema != "nil") else {
            return Owner::Other;
        };
        self.query.borrows_schema |= literal_atom(table).is_none()
            && !matches!(static_call(table), Some((_, "__schema__", _)));
        Owner::of(self.names.scope, schema)
    }

    fn alias(&mut self, name: Option<&Expr>, source: Owner) {
        self.query.aliases.extend(
            name.and_then(literal_atom)
                .filter(|&name| name != "nil")
                .map(|name| (name, source)),
        );
    }

    fn join(&mut self, join: &'a Expr) -> Owner {
        let join = last(join);
        let joined = match entry(join, "assoc").and_then(paired) {
            Some([binding, written]) => literal_atom(written).map(|name| {
                let owner = source(self.names.host, &self.query, binding);
                self.names
                    .name(&owner, name, written.span, Sought::Association);
                self.names.beyond(&owner, name)
            }),
            None => entry(join, "source").map(|source| self.named_source(source)),
        };
        let joined = joined.unwrap_or_default();
        self.alias(entry(join, "as"), joined.clone());
        self.query
            .sources
            .extend((self.query.extent == Extent::Complete).then(|| joined.clone()));
        joined
    }

    fn preloads(&mut self, preloads: &'a Expr) {
        let preloads = self.names.host.infer(preloads);
        self.names.preloads(&self.query.source(0), &preloads);
    }

    /// `[set: [field: value]]`
    fn update(&mut self, update: &'a Expr) {
        let operations = entry(update, "expr")
            .map(listed)
            .unwrap_or_default()
            .iter()
            .filter_map(paired);
        for [key, _] in operations
            .flat_map(|[_, changes]| listed(changes))
            .filter_map(paired)
        {
            literal_atom(key).into_iter().for_each(|name| {
                self.names
                    .name(&self.query.source(0), name, key.span, Sought::Stored)
            });
        }
        self.scan(update);
    }

    /// Checks the names in quoted code, and hands the user's own code in it to inference.
    fn scan(&mut self, expr: &'a Expr) {
        let types = self.names.types;
        types.nested(|| match (&expr.kind, field_access(expr)) {
            (_, Some((binding, name))) => self.field(binding, name),
            (ExprKind::Literal(_), _) => {}
            (
                ExprKind::Tuple(parts)
                | ExprKind::Block(parts)
                | ExprKind::List {
                    items: parts,
                    tail: None,
                },
                _,
            ) => {
                let was_in_fragment = self.is_in_fragment;
                self.is_in_fragment |= matches!(operation(expr), Some(("fragment", _)));
                parts.iter().for_each(|part| self.scan(part));
                self.is_in_fragment = was_in_fragment;
            }
            (ExprKind::Map { entries, .. }, _)
                if built_struct(expr)
                    .is_some_and(|name| name.starts_with("Elixir.Ecto.Query.")) =>
            {
                for (key, value) in entries {
                    match (
                        literal_atom(key).map(|key| key.as_str()),
                        entry(expr, "type"),
                    ) {
                        (Some("params"), _) if !listed(value).is_empty() => {
                            listed(value).iter().for_each(|it| self.parameter(it))
                        }
                        (Some("value"), Some(ty)) => self.compared(value, ty),
                        (Some("take"), _) => self.taken(value),
                        _ => self.scan(value),
                    }
                }
            }
            _ => _ = self.names.host.infer(expr),
        })
    }

    fn field(&mut self, binding: &'a Expr, written: &'a Expr) {
        let Some(name) = literal_atom(written) else {
            return self.scan(written);
        };
        let owner = source(self.names.host, &self.query, binding);
        let is_typo = || {
            self.names
                .candidates(&owner)
                .iter()
                .any(|&schema| has_near(self.names.scope, schema, name, Sought::Stored))
        };
        if !(self.is_in_fragment || self.query.borrows_schema) || is_typo() {
            self.names.name(&owner, name, written.span, Sought::Stored);
        }
    }

    /// `{value, type}`, for each `^value`.
    fn parameter(&mut self, parameter: &'a Expr) {
        match paired(parameter) {
            Some([value, ty]) => self.compared(value, ty),
            None => self.scan(parameter),
        }
    }

    /// The type of a value that meets a field is `{binding, field}`, or that inside `{:in, _}`.
    fn compared(&mut self, value: &'a Expr, ty: &'a Expr) {
        let value = if let Some((_, "not_nil!", [value, _])) = static_call(value) {
            value
        } else {
            value
        };
        let value = self.names.host.infer(value);
        let inner = paired(ty).and_then(|ty| paired(&ty[1])).or(paired(ty));
        if let Some((binding, name)) =
            inner.and_then(|[binding, name]| Some((binding, literal_atom(name)?)))
        {
            let owner = source(self.names.host, &self.query, binding);
            self.names.value(&owner, name, &value, Taken::Cast);
        }
    }

    /// `%{binding => {how, fields}}`, from `select: [:id]`, `map/2` and `struct/2`.
    fn taken(&mut self, take: &'a Expr) {
        let ExprKind::Map { entries, .. } = &take.kind else {
            return self.scan(take);
        };
        for (binding, [_, fields]) in entries
            .iter()
            .filter_map(|(binding, taken)| Some((binding, paired(taken)?)))
        {
            let (owner, fields): (_, Value<'a>) = (
                source(self.names.host, &self.query, binding),
                self.names.host.infer(fields),
            );
            self.names.all(&owner, &fields, Sought::Key);
            for (name, span, _) in keywords(self.names.types, &fields) {
                self.names.name(&owner, name, span, Sought::Key);
            }
        }
    }
}
