//! What a framework's macros left in a module as literals. No code is run to learn it.

use super::{Atom, Key, Literal};

/// It holds no positions, so moving code changes no hash.
#[derive(Clone, Debug, Default, Hash)]
pub struct Generated {
    /// The fields of an Ecto schema.
    pub schema: Option<Vec<SchemaField>>,
    /// The names of a repo's functions that are as `use Ecto.Repo` wrote them.
    pub repo_functions: Vec<Atom>,
    /// In a module that looks like a repo, the functions that end by handing their arguments to the
    /// function of that name in another module. Being read with every call, it is part of the outline.
    pub delegates: Vec<(Key, Atom)>,
    /// The function components that declare attributes or slots.
    pub components: Vec<Component>,
}

#[derive(Clone, Debug, Hash)]
pub struct SchemaField {
    pub name: Atom,
    pub kind: FieldKind,
    pub ty: FieldType,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FieldKind {
    Column,
    Virtual,
    Embed,
    Association,
    /// An association by way of others.
    Through,
    /// A key of the struct that the literals do not explain.
    Unknown,
}

#[derive(Clone, Debug, Hash)]
pub enum FieldType {
    /// One of Ecto's own, such as `:string`, or the module of an `Ecto.Type`.
    Named(Atom),
    Enum(Vec<Atom>),
    Array(Box<FieldType>),
    /// A struct of this schema.
    One(Atom),
    Many(Atom),
    Unknown,
}

#[derive(Clone, Debug, Hash)]
pub struct Component {
    pub name: Atom,
    pub attributes: Vec<Attribute>,
    pub slots: Vec<(Atom, Vec<Attribute>)>,
}

#[derive(Clone, Debug, Hash)]
pub struct Attribute {
    pub name: Atom,
    /// As `attr` spells it: `:string`, or a struct's module.
    pub ty: Atom,
    /// The only values that it takes, each as [`Literal::text`] gives it. Empty for any.
    pub values: Vec<String>,
}

impl Literal {
    /// As Elixir would print it, near enough to tell literals apart and to show them.
    pub fn text(&self) -> String {
        match self {
            Literal::Atom(atom) if matches!(atom.as_str(), "nil" | "true" | "false") => {
                atom.to_string()
            }
            Literal::Atom(atom) => atom
                .strip_prefix("Elixir.")
                .map_or_else(|| format!(":{atom}"), str::to_owned),
            Literal::Integer(value) => value.to_string(),
            Literal::Float(value) => format!("{value:?}"),
            Literal::Binary(bytes) => format!("{:?}", String::from_utf8_lossy(bytes)),
        }
    }
}
