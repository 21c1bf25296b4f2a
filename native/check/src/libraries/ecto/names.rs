//! Literal names and values, held to the schemas that they are meant for.
//!
//! Quiet where any of the schemas has the name. Where the schema is only a guess, an enum's value
//! counts only if it is one typo from a right one.

use super::owners::{Owner, related};
use super::unknown_fields;
use crate::libraries::library::Host;
use crate::libraries::reading::{is_typo, items, keywords, pair};
use crate::misuse::{Misuse, Sought};
use crate::observation::Observation;
use crate::value::{Parts, Value};
use melix_modules::Scope;
use melix_syntax::ir::{Atom, FieldKind, FieldType, Span};
use melix_types::{Ty, Types};

fn enum_values(ty: &FieldType) -> Option<&[Atom]> {
    match ty {
        FieldType::Enum(values) => Some(values),
        FieldType::Array(item) => enum_values(item),
        _ => None,
    }
}

/// How Ecto takes a field's value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Taken {
    /// As a query does, from strings too.
    Cast,
    AsItIs,
}

pub(super) struct Names<'h, 's, 'a> {
    pub host: &'h mut dyn Host<'s, 'a>,
    pub scope: Scope<'s, 'a>,
    pub types: &'s Types<'a>,
}

impl<'h, 's, 'a> Names<'h, 's, 'a> {
    pub fn new(host: &'h mut dyn Host<'s, 'a>) -> Self {
        let scope = host.fitter().scope;
        Names {
            host,
            scope,
            types: scope.types,
        }
    }

    pub fn report(&mut self, span: Span, misuse: Misuse<'a>) {
        self.host.observe(span, Observation::Misuse(misuse));
    }

    /// The schemas that the owner may be, the likeliest first.
    pub fn candidates(&self, owner: &Owner) -> Vec<Atom> {
        let own = self.scope.own();
        match (owner, &own.generated.schema) {
            (Owner::Unsaid, Some(fields)) => std::iter::once(own.module)
                .chain(fields.iter().filter_map(related))
                .collect(),
            (Owner::Unsaid, None) => {
                let named = self.host.functions().named_modules().iter().copied();
                named
                    .filter(|&module| self.scope.schema(module).is_some())
                    .collect()
            }
            _ => owner.schemas().to_vec(),
        }
    }

    pub fn has(&self, schema: Atom, name: Atom, sought: Sought) -> bool {
        self.scope
            .schema_field(schema, name)
            .is_some_and(|field| sought.takes(field.kind))
    }

    pub fn name(&mut self, owner: &Owner, name: Atom, span: Span, sought: Sought) {
        let schemas = owner.schemas();
        let misuse = match schemas.first() {
            _ if *owner == Owner::Unsaid => unknown_fields::check(self.host, name, sought),
            Some(&schema) if !schemas.iter().any(|&schema| self.has(schema, name, sought)) => {
                Some(Misuse::Name {
                    schema,
                    name,
                    sought,
                })
            }
            _ => None,
        };
        if let Some(misuse) = misuse {
            self.report(span, misuse);
        }
    }

    /// The atoms of one name, or of a list of them.
    pub fn listed(&self, value: &Value<'a>) -> Vec<(Atom, Span)> {
        let all = std::iter::once(*value).chain(items(self.types, value));
        all.filter_map(|one| {
            Some((
                self.types.as_atom(one.ty).filter(|&atom| atom != "nil")?,
                one.span,
            ))
        })
        .collect()
    }

    pub fn all(&mut self, owner: &Owner, value: &Value<'a>, sought: Sought) {
        for (name, span) in self.listed(value) {
            self.name(owner, name, span, sought);
        }
    }

    /// A keyword list or a map of fields and their values.
    pub fn entries(&mut self, owner: &Owner, entries: &Value<'a>, sought: Sought, taken: Taken) {
        // Such as what `dynamic/2` gives.
        let is_struct = |&member| self.scope.struct_name(member).is_some();
        if self.types.members(entries.ty).iter().any(is_struct) {
            return;
        }
        for (name, span, value) in keywords(self.types, entries) {
            self.name(owner, name, span, sought);
            self.value(owner, name, &value, taken);
        }
    }

    pub fn value(&mut self, owner: &Owner, name: Atom, value: &Value<'a>, taken: Taken) {
        if let Parts::Branches(branches) = value.parts {
            let written = branches
                .iter()
                .filter(|branch| branch.is_constant || matches!(branch.parts, Parts::Branches(_)));
            return written
                .for_each(|branch| self.types.nested(|| self.value(owner, name, branch, taken)));
        }
        let having = |schema| Some((schema, self.scope.schema_field(schema, name)?));
        let fields: Vec<_> = self
            .candidates(owner)
            .into_iter()
            .filter_map(having)
            .collect();
        let Some(&(schema, _)) = fields
            .first()
            .filter(|_| fields.iter().all(|it| it.1.kind == FieldKind::Column))
        else {
            return;
        };
        let enums: Option<Vec<_>> = fields.iter().map(|it| enum_values(&it.1.ty)).collect();
        let (is_guess, first_finding) = (*owner == Owner::Unsaid, self.host.findings_so_far());
        if let Some(known) = enums.map(|enums| enums.concat()) {
            for (atom, span) in self.listed(value) {
                if !known.contains(&atom)
                    && (!is_guess || known.iter().any(|&meant| is_typo(atom, meant)))
                {
                    self.report(
                        span,
                        Misuse::FieldValue {
                            schema,
                            field: name,
                            value: self.types.atom(atom),
                        },
                    );
                }
            }
        }
        let is_judged =
            taken == Taken::AsItIs && !is_guess && self.host.findings_so_far() == first_finding;
        let held = self
            .types
            .union(fields.iter().map(|it| self.stored_type(&it.1.ty)));
        let given = self.types.pruned(self.types.minus(value.ty, Ty::NIL));
        if is_judged && given != Ty::NONE && !self.types.overlaps(self.types.dynamic(given), held) {
            self.report(
                value.span,
                Misuse::FieldValue {
                    schema,
                    field: name,
                    value: given,
                },
            );
        }
    }

    /// What Ecto can write to such a column. A type of the user's may take more than its `t()`.
    fn stored_type(&self, ty: &FieldType) -> Ty {
        match ty {
            FieldType::Named(name) if name.starts_with("Elixir.") => Ty::DYNAMIC,
            FieldType::Named(name) if *name == "map" => Ty::MAP,
            FieldType::Named(name) if *name == "decimal" => {
                self.types.or(Ty::NUMBER, self.scope.loaded_type(ty))
            }
            FieldType::Array(_) => Ty::LIST,
            _ => self.scope.loaded_type(ty),
        }
    }

    /// The schema at the other end of an association or an embed.
    pub fn beyond(&self, owner: &Owner, name: Atom) -> Owner {
        if *owner == Owner::Unsaid {
            return Owner::Unsaid;
        }
        let beyond = |&schema: &Atom| self.scope.schema_field(schema, name).and_then(related);
        let each = owner.schemas().iter().map(|schema| {
            beyond(schema).map_or(Owner::Other, |schema| Owner::of(self.scope, schema))
        });
        each.reduce(Owner::or).unwrap_or_default()
    }

    /// Associations, nested as `preload` takes them. Gives the outermost, each with whether it is
    /// loaded as the schema says, and not by a query or a function.
    pub fn preloads(&mut self, owner: &Owner, preloads: &Value<'a>) -> Vec<(Atom, bool)> {
        let types = self.types;
        if let Some(name) = types.as_atom(preloads.ty).filter(|&atom| atom != "nil") {
            self.name(owner, name, preloads.span, Sought::Preload);
            return vec![(name, true)];
        }
        let Some([key, nested]) = pair(types, preloads) else {
            return items(types, preloads)
                .iter()
                .flat_map(|item| types.nested(|| self.preloads(owner, item)))
                .collect();
        };
        let Some(name) = types.as_atom(key.ty) else {
            return Vec::new();
        };
        self.name(owner, name, key.span, Sought::Preload);
        // A query's preload from a join is `{binding, nested}`.
        let nested = pair(types, &nested)
            .filter(|it| types.as_integer(it[0].ty).is_some())
            .map_or(nested, |it| it[1]);
        let is_plain =
            nested.ty != Ty::DYNAMIC && types.is_subtype(nested.ty, types.or(Ty::ATOM, Ty::LIST));
        if is_plain {
            types.nested(|| self.preloads(&self.beyond(owner, name), &nested));
        }
        vec![(name, is_plain)]
    }
}
