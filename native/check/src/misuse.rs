//! What a framework refuses, or ignores against its user's intent, as facts.

use crate::role::{Condition, Role};
use melix_report::Code;
use melix_syntax::ir::{Atom, Attribute, FieldKind, Literal};
use melix_types::Ty;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Misuse<'a> {
    /// The schema has nothing of this name that is what was sought.
    Name {
        schema: Atom,
        name: Atom,
        sought: Sought,
    },
    /// Nothing tells which schema is meant, and none has this name.
    UnknownField {
        name: Atom,
        sought: Sought,
        meant: Option<Atom>,
    },
    /// The field cannot hold such a value.
    FieldValue {
        schema: Atom,
        field: Atom,
        value: Ty,
    },
    MissingAction {
        controller: Atom,
        action: Atom,
    },
    /// An atom is looked up in a request's parameters.
    AtomKey(Atom),
    /// `literal` is `None` for a list, a map or a tuple.
    Attribute {
        component: Atom,
        declared: &'a Attribute,
        value: Ty,
        literal: Option<&'a Literal>,
    },
}

/// What a place needs a name in a schema to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sought {
    /// Any key of the struct.
    Key,
    /// What a changeset can change.
    Change,
    Castable,
    /// What the database has.
    Stored,
    Association,
    Embed,
    Preload,
}

impl Sought {
    pub fn takes(self, kind: FieldKind) -> bool {
        use FieldKind::*;
        kind == Unknown
            || match self {
                Sought::Key => true,
                Sought::Change => kind != Through,
                Sought::Castable => matches!(kind, Column | Virtual),
                Sought::Stored => matches!(kind, Column | Embed),
                Sought::Association => matches!(kind, Association | Through),
                Sought::Embed => kind == Embed,
                Sought::Preload => matches!(kind, Association | Through | Embed),
            }
    }
}

impl Misuse<'_> {
    pub fn condition(self) -> Option<Condition> {
        match self {
            Misuse::UnknownField { name, .. } => Some(Condition::Unless(Role::Field(name))),
            _ => None,
        }
    }
    pub fn code(&self) -> Code {
        match self {
            Misuse::MissingAction { .. } => Code::UndefinedFunction,
            Misuse::AtomKey(_) => Code::BadMatch,
            Misuse::Name { .. }
            | Misuse::UnknownField { .. }
            | Misuse::FieldValue { .. }
            | Misuse::Attribute { .. } => Code::BadArgument,
        }
    }
}
