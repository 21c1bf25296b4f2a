//! What is known of a query. It travels as a mark on the query's type, so that whatever builds a
//! query in a way that is not known here leaves nothing known.

use super::owners::Owner;
use super::rows;
use crate::fit::Fitter;
use crate::libraries::reading::{elements, is_shapeless, mark, marked};
use crate::place::Arguments;
use crate::value::Value;
use melix_modules::Scope;
use melix_syntax::ir::Atom;
use melix_types::{Form, Member, Ty};

pub(super) const QUERY: &str = "Elixir.Ecto.Query";

#[derive(Clone, Default)]
pub(super) struct Query {
    /// By position, as far as they are known.
    pub sources: Vec<Owner>,
    pub extent: Extent,
    pub aliases: Vec<(Atom, Owner)>,
    pub select: Select,
    /// The sources that the expression at hand has joined to this query.
    pub joined: Vec<Owner>,
    /// A source such as `{"tree", Folder}` borrows a schema for another table, which may have more columns.
    pub borrows_schema: bool,
}

/// What is known of the sources beyond those that are listed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Extent {
    /// There are no others, so a join is known to come next.
    Complete,
    /// They start with those of the function's first argument.
    OfArgument,
    #[default]
    Unknown,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Select {
    /// There is none, so a row is the first source's struct.
    Absent,
    /// Of sources and their fields, so that there is a row only for each that the database has.
    Stored(Ty),
    /// It may aggregate, and then there is always a row.
    Computed(Ty),
    /// It is that of the function's first argument.
    OfArgument,
    #[default]
    Unknown,
}

impl Query {
    pub fn from(source: Owner) -> Self {
        Query {
            sources: vec![source],
            extent: Extent::Complete,
            select: Select::Absent,
            ..Query::default()
        }
    }

    pub fn given(scope: Scope<'_, '_>, queryable: &Value<'_>) -> Self {
        let (query, members) = (
            Query::of(scope, queryable.ty),
            scope.types.members(queryable.ty),
        );
        let is_argument = queryable.basis.arguments == Arguments::only(0)
            && query.sources == [Owner::Unsaid]
            && members.iter().all(|&member| mark(scope, member).is_none());
        if is_argument {
            Query {
                extent: Extent::OfArgument,
                select: Select::OfArgument,
                ..query
            }
        } else {
            query
        }
    }

    /// Of anything that `Ecto.Queryable` takes.
    pub fn of(scope: Scope<'_, '_>, queryable: Ty) -> Self {
        let each = scope
            .types
            .members(queryable)
            .iter()
            .map(|&member| Query::of_member(scope, member));
        each.reduce(|left, right| left.or(scope, right))
            .unwrap_or_default()
    }

    fn of_member<'a>(scope: Scope<'_, 'a>, member: Member<'a>) -> Self {
        let schema = match member.form() {
            Some(&Form::Atom(module)) => Some(module),
            Some(&Form::Tuple(&[_, module])) => scope.types.as_atom(module),
            _ => None,
        };
        let is_query = scope.is_struct(member, QUERY);
        match (
            schema.map(|module| Owner::of(scope, module)),
            mark(scope, member),
        ) {
            (Some(source @ Owner::OneOf(_)), _) => Query {
                borrows_schema: member.atom().is_none(),
                ..Query::from(source)
            },
            (None, Some(mark)) if is_query => Query::decode(scope, mark).unwrap_or_default(),
            _ if is_query || is_shapeless(member) => Query {
                sources: vec![Owner::Unsaid],
                ..Query::default()
            },
            _ if matches!(member.form(), Some(Form::Bits { .. })) => Query::from(Owner::Other),
            _ => Query::default(),
        }
    }

    fn or(self, scope: Scope<'_, '_>, other: Self) -> Self {
        let either = |left, right| {
            scope
                .types
                .dynamic_if(left != right, scope.types.or(left, right))
        };
        let shared =
            |(name, source): &(Atom, Owner)| Some((*name, source.clone().or(other.alias(*name)?)));
        Query {
            extent: if (self.extent, self.sources.len()) == (other.extent, other.sources.len()) {
                self.extent
            } else {
                Extent::Unknown
            },
            aliases: self.aliases.iter().filter_map(shared).collect(),
            select: match (self.select, other.select) {
                (left, right) if left == right => left,
                (Select::Stored(left), Select::Stored(right)) => {
                    Select::Stored(either(left, right))
                }
                (Select::Computed(left), Select::Computed(right)) => {
                    Select::Computed(either(left, right))
                }
                _ => Select::Unknown,
            },
            sources: self
                .sources
                .into_iter()
                .zip(other.sources)
                .map(|(left, right)| left.or(right))
                .collect(),
            joined: Vec::new(),
            borrows_schema: self.borrows_schema || other.borrows_schema,
        }
    }

    pub fn source(&self, position: usize) -> Owner {
        self.sources.get(position).cloned().unwrap_or_default()
    }

    pub fn alias(&self, name: Atom) -> Option<Owner> {
        self.aliases
            .iter()
            .find(|alias| alias.0 == name)
            .map(|alias| alias.1.clone())
    }

    pub fn row(&self, fitter: Fitter<'_, '_>) -> Ty {
        match self.select {
            Select::Absent => rows::row(fitter, &self.source(0)),
            Select::Stored(row) | Select::Computed(row) => row,
            Select::OfArgument | Select::Unknown => Ty::DYNAMIC,
        }
    }

    /// The one row, or `nil`. That is to be expected only where nothing aggregates, and all of the
    /// query is known: the functions that shaped another may be there to make sure of a row.
    pub fn one(&self, fitter: Fitter<'_, '_>) -> Ty {
        let is_sure = matches!(self.select, Select::Absent | Select::Stored(_))
            && self.extent == Extent::Complete;
        fitter
            .types
            .or(self.row(fitter), fitter.types.dynamic_if(!is_sure, Ty::NIL))
    }

    pub fn ty(&self, scope: Scope<'_, '_>) -> Ty {
        let types = scope.types;
        let all = |sources: &[Owner]| {
            types.tuple(&Vec::from_iter(
                sources.iter().map(|source| encode(scope, source)),
            ))
        };
        let alias = |(name, source): &(Atom, Owner)| {
            types.tuple(&[types.atom(*name), encode(scope, source)])
        };
        let aliases: Vec<Ty> = self.aliases.iter().map(alias).collect();
        let select = match self.select {
            Select::Absent => types.tuple(&[]),
            Select::Stored(row) => types.tuple(&[Ty::TRUE, row]),
            Select::Computed(row) => types.tuple(&[Ty::FALSE, row]),
            Select::OfArgument => types.tuple(&[Ty::TRUE]),
            Select::Unknown => Ty::NIL,
        };
        let extent = match self.extent {
            Extent::Complete => Ty::TRUE,
            Extent::OfArgument => Ty::FALSE,
            Extent::Unknown => Ty::NIL,
        };
        let mark = [
            all(&self.sources),
            extent,
            types.tuple(&aliases),
            select,
            all(&self.joined),
            if self.borrows_schema {
                Ty::TRUE
            } else {
                Ty::FALSE
            },
        ];
        marked(scope, scope.bare_struct(QUERY.into()), &mark)
    }

    fn decode(scope: Scope<'_, '_>, mark: &[Ty]) -> Option<Self> {
        let (types, &[sources, extent, aliases, select, joined, borrows_schema]) =
            (scope.types, mark)
        else {
            return None;
        };
        let alias = |&alias: &Ty| {
            let &[name, source] = elements(types, alias)? else {
                return None;
            };
            Some((types.as_atom(name)?, decode(scope, source)))
        };
        let all = |sources| {
            Some(
                elements(types, sources)?
                    .iter()
                    .map(|&source| decode(scope, source))
                    .collect(),
            )
        };
        Some(Query {
            sources: all(sources)?,
            extent: match types.as_atom(extent).map(|atom| atom.as_str()) {
                Some("true") => Extent::Complete,
                Some("false") => Extent::OfArgument,
                _ => Extent::Unknown,
            },
            aliases: elements(types, aliases)?.iter().filter_map(alias).collect(),
            select: match elements(types, select) {
                Some([]) => Select::Absent,
                Some([_]) => Select::OfArgument,
                Some(&[is_stored, row]) if types.is_atom(is_stored, "true") => Select::Stored(row),
                Some(&[_, row]) => Select::Computed(row),
                _ => Select::Unknown,
            },
            joined: all(joined)?,
            borrows_schema: types.is_atom(borrows_schema, "true"),
        })
    }
}

/// The queries that a function made of its first argument, now that this is known.
pub(super) fn built_on(scope: Scope<'_, '_>, result: Ty, argument: &Value<'_>) -> Option<Ty> {
    let types = scope.types;
    types
        .members(result)
        .iter()
        .find(|&&member| mark(scope, member).is_some())?;
    Some(types.flat_map(result, |member| {
        let made = Query::of_member(scope, member);
        if made.extent != Extent::OfArgument {
            return types.of_member(member);
        }
        let given = Query::given(scope, argument);
        let query = Query {
            // The function may have joined others.
            extent: if given.extent == Extent::Complete {
                Extent::Unknown
            } else {
                given.extent
            },
            select: if made.select == Select::OfArgument {
                given.select
            } else {
                made.select
            },
            aliases: [made.aliases, given.aliases].concat(),
            borrows_schema: made.borrows_schema || given.borrows_schema,
            ..given
        };
        types.dynamic(query.ty(scope))
    }))
}

pub(super) fn encode(scope: Scope<'_, '_>, source: &Owner) -> Ty {
    match source {
        Owner::OneOf(schemas) => scope
            .types
            .union(schemas.iter().map(|&schema| scope.types.atom(schema))),
        Owner::Unsaid => Ty::TRUE,
        Owner::Other => Ty::NIL,
    }
}

pub(super) fn decode(scope: Scope<'_, '_>, source: Ty) -> Owner {
    let each = scope
        .types
        .members(source)
        .iter()
        .map(|member| match member.atom() {
            Some(atom) if atom == "true" => Owner::Unsaid,
            Some(atom) if atom != "nil" => Owner::of(scope, atom),
            _ => Owner::Other,
        });
    each.reduce(Owner::or).unwrap_or_default()
}
