//! The types of an Ecto schema's fields.
//!
//! They are no part of the struct's type, which would make every schema that associations reach one
//! recursive type. They are filled in when a field is read. All are `dynamic()` with a bound, since
//! a schema does not say whether a column may be `nil`, or an association is loaded.

use crate::{Part, Scope};
use melix_syntax::ir::{Atom, FieldKind, FieldType, Generated, Key, SchemaField, TypeKind};
use melix_types::{Member, Record, Ty};

impl<'a> Scope<'_, 'a> {
    pub fn generated(self, module: Atom) -> Option<&'a Generated> {
        Some(
            &self
                .reading(self.interface(module)?, Part::Generated)
                .generated,
        )
    }

    pub fn schema(self, module: Atom) -> Option<&'a [SchemaField]> {
        self.generated(module)?.schema.as_deref()
    }

    pub fn schema_field(self, module: Atom, name: Atom) -> Option<&'a SchemaField> {
        self.schema(module)?.iter().find(|field| field.name == name)
    }

    /// The struct that all values of this member are.
    pub fn struct_name(self, member: Member<'a>) -> Option<Atom> {
        let record = member
            .is_map()
            .then(|| self.types.records(member).first())??;
        self.types.as_atom(record.field(Ty::STRUCT_KEY)?.value)
    }

    pub fn is_struct(self, member: Member<'a>, module: &str) -> bool {
        self.struct_name(member).is_some_and(|name| name == module)
    }

    /// The struct with nothing said of its fields.
    pub fn bare_struct(self, module: Atom) -> Ty {
        match self.struct_fields(module) {
            Some(_) => self.struct_type(module, &[], Ty::DYNAMIC),
            None => Ty::DYNAMIC,
        }
    }

    /// The module's `t()`, if it has one of this kind.
    pub fn type_t(self, module: Atom, kind: TypeKind) -> Option<Ty> {
        self.type_decl(self.interface(module)?, Key::new("t".into(), 0))
            .filter(|decl| decl.kind == kind)?;
        self.member_type(self.types.atom(module), "t".into(), &[])
    }

    /// The module's `t()`, if that is its struct.
    pub fn written_struct(self, module: Atom) -> Option<Ty> {
        let is_struct = |&ty: &Ty| matches!(self.types.members(ty), [only] if self.struct_name(*only) == Some(module));
        self.type_t(module, TypeKind::Public).filter(is_struct)
    }

    /// What `record` holds under `label`: `held`, with the schema's type where that says nothing.
    pub fn with_schema_type(self, record: Record<'a>, label: Ty, held: Ty) -> Ty {
        let types = self.types;
        let declared = || {
            let module = types.as_atom(record.field(Ty::STRUCT_KEY)?.value)?;
            types
                .members(held)
                .iter()
                .any(|&member| is_unsaid(member))
                .then_some(())?;
            Some(self.field_type(module, self.schema_field(module, types.as_atom(label)?)?))
        };
        let Some(declared) = declared().filter(|&ty| ty != Ty::DYNAMIC) else {
            return held;
        };
        let filled = |member| {
            types.and(
                types.of_member(member),
                if is_unsaid(member) {
                    declared
                } else {
                    Ty::TERM
                },
            )
        };
        Some(types.pruned(types.flat_map(held, filled)))
            .filter(|&ty| ty != Ty::NONE)
            .unwrap_or(held)
    }

    /// What the user's `t()` says of the field, or else what the schema says.
    pub fn field_type(self, module: Atom, field: &SchemaField) -> Ty {
        let types = self.types;
        let written = self.written_struct(module).and_then(|ty| {
            let held = types
                .records(types.members(ty)[0])
                .first()?
                .field(types.atom(field.name))?
                .value;
            Some(held).filter(|&held| !types.members(held).iter().any(|&member| is_unsaid(member)))
        });
        // Code puts what it likes into a virtual field, as Ecto never looks.
        let loaded = written.unwrap_or_else(|| {
            if field.kind == FieldKind::Virtual {
                Ty::DYNAMIC
            } else {
                self.loaded_type(&field.ty)
            }
        });
        if loaded == Ty::DYNAMIC {
            return loaded;
        }
        let unloaded = match field.kind {
            FieldKind::Association | FieldKind::Through => {
                self.bare_struct("Elixir.Ecto.Association.NotLoaded".into())
            }
            _ => Ty::NONE,
        };
        types.dynamic(types.union([loaded, Ty::NIL, unloaded]))
    }

    /// The values of an Ecto type, `nil` aside.
    pub fn loaded_type(self, ty: &FieldType) -> Ty {
        let types = self.types;
        match ty {
            FieldType::Enum(values) => types.union(values.iter().map(|&value| types.atom(value))),
            FieldType::Array(item) => {
                types.list(types.dynamic(types.or(self.loaded_type(item), Ty::NIL)))
            }
            FieldType::One(schema) => self.bare_struct(*schema),
            FieldType::Many(schema) => types.list(types.dynamic(self.bare_struct(*schema))),
            FieldType::Unknown => Ty::DYNAMIC,
            FieldType::Named(name) => match name.trim_end_matches("_usec") {
                "id" | "integer" => Ty::INTEGER,
                "float" => Ty::FLOAT,
                "boolean" => Ty::BOOLEAN,
                "string" | "binary" | "binary_id" => Ty::BINARY,
                "bitstring" => Ty::BITSTRING,
                "map" => types.dynamic_map(),
                "decimal" => self.bare_struct("Elixir.Decimal".into()),
                "date" => self.bare_struct("Elixir.Date".into()),
                "time" => self.bare_struct("Elixir.Time".into()),
                "naive_datetime" => self.bare_struct("Elixir.NaiveDateTime".into()),
                "utc_datetime" => self.bare_struct("Elixir.DateTime".into()),
                "duration" => self.bare_struct("Elixir.Duration".into()),
                _ => self.type_t(*name, TypeKind::Public).unwrap_or(Ty::DYNAMIC),
            },
        }
    }
}

fn is_unsaid(member: Member<'_>) -> bool {
    member.form().is_none() && !member.has_names()
}
