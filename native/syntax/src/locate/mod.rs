//! Says where a finding is, in terms that `Melix.Source` can follow through the source.
//!
//! Debug info gives no position for a literal, and none at all for `@behaviour`. So a locator names
//! a declaration or a function clause, and for code the trail from that clause down to the node.
//! It holds only strings, numbers and lists, and so reads the same in any serialised form.

mod node;
mod shape;

use crate::ir::{Atom, Binding, Body, FunctionClause, Interface, Key, Span, Spec};
pub use node::Node;
use node::Role;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Locator {
    /// The module's source file, as the compiler recorded it.
    pub file: String,
    pub module_line: u32,
    /// `clause`, `spec`, `callback`, `type`, `behaviour`, `param`, `submodule`, `instance` or `module`.
    pub subject: Atom,
    /// As written, so a macro has no `MACRO-` prefix and no extra argument.
    pub name: Atom,
    pub arity: u32,
    /// Zero when unknown.
    pub line: u32,
    /// How often the same behaviour was declared before this.
    pub repeat: u32,
    /// The module whose macro defined the clause.
    pub defined_by: Option<Atom>,
    /// The file that the trail's lines belong to, if it is another, and the clause's line in it.
    pub kept_file: Option<String>,
    pub kept_line: u32,
    /// From the clause, which it leaves out, down to the node.
    pub trail: Vec<Step>,
}

/// A node, and the way to it from the node before.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    /// It is the child of this role with this index.
    pub role: Atom,
    pub index: u32,
    /// In a map, the entry's key if that is an atom: a struct's entries are not in written order.
    pub field: Option<Atom>,
    pub kind: Atom,
    /// Of a function; the text of a literal; the tag of a tuple.
    pub name: String,
    /// Of a call, if it is known.
    pub module: Option<Atom>,
    /// The number of elements, arguments or clauses.
    pub size: u32,
    pub line: u32,
    /// Zero when unknown.
    pub column: u32,
}

impl Locator {
    /// An expression, a pattern or a clause.
    pub fn code(interface: &Interface, body: &Body, span: Span) -> Self {
        // A clause's own id is the lowest in it.
        let clauses = body
            .functions
            .iter()
            .flat_map(|it| it.clauses.iter().map(|clause| (it.key, clause)));
        let holder = clauses
            .filter(|(_, it)| it.clause.span.id <= span.id)
            .max_by_key(|(_, it)| it.clause.span.id);
        let Some((key, clause)) = holder else {
            return Self {
                line: span.line,
                ..Self::module(interface)
            };
        };

        let mut trail = Vec::new();
        extend_trail(Node::Clause(&clause.clause), span.id, &mut trail);
        trail.reverse();
        match trail.first_mut() {
            Some(first) if first.role == "pattern" && written(key) != key => {
                match first.index.checked_sub(1) {
                    Some(index) => first.index = index,
                    None => trail.clear(),
                }
            }
            _ => {}
        }
        Self {
            trail,
            ..Self::clause(interface, key, clause)
        }
    }

    /// A function's first clause. Without its body, the source alone shows where that is.
    pub fn function(interface: &Interface, body: Option<&Body>, key: Key) -> Self {
        let function =
            body.and_then(|body| body.functions.iter().find(|function| function.key == key));
        if let Some(clause) = function.and_then(|function| function.clauses.first()) {
            return Self::clause(interface, key, clause);
        }
        let refused = body.and_then(|body| body.refused.iter().find(|refused| refused.key == key));
        Self::new(
            interface,
            "clause",
            key,
            refused.map_or(0, |refused| refused.line),
        )
    }

    /// `None` here and below: it is absent, or it stands in a signature file.
    pub fn spec(interface: &Interface, key: Key, index: u32) -> Option<Self> {
        Self::among(interface, "spec", key, interface.specs.get(&key)?, index)
    }

    pub fn callback(interface: &Interface, key: Key, index: u32) -> Option<Self> {
        let callback = interface
            .callbacks
            .iter()
            .find(|callback| callback.key == key)?;
        Self::among(interface, "callback", key, &callback.specs, index)
    }

    pub fn type_decl(interface: &Interface, key: Key) -> Option<Self> {
        let declaration = interface
            .types
            .iter()
            .find(|it| it.key == key && !it.from_signature)?;
        Some(Self::new(interface, "type", key, declaration.line))
    }

    pub fn behaviour(interface: &Interface, index: u32) -> Option<Self> {
        let (declared, earlier) = interface.behaviours.get(..=index as usize)?.split_last()?;
        let repeat = earlier
            .iter()
            .filter(|other| other.module == declared.module)
            .count() as u32;
        Some(Self {
            repeat,
            ..Self::new(
                interface,
                "behaviour",
                Key::new(declared.module, 0),
                declared.line,
            )
        })
    }

    pub fn param(interface: &Interface, index: u32) -> Option<Self> {
        let param = interface.params.get(index as usize)?;
        Some(Self::new(
            interface,
            "param",
            Key::new(param.name, 0),
            param.line,
        ))
    }

    pub fn binding(interface: &Interface, index: u32) -> Option<Self> {
        Some(Self::bound(
            interface,
            "param",
            interface.bindings.get(index as usize)?,
        ))
    }

    pub fn submodule(interface: &Interface, index: u32) -> Option<Self> {
        Some(Self::bound(
            interface,
            "submodule",
            interface.submodules.get(index as usize)?,
        ))
    }

    pub fn instance(interface: &Interface) -> Option<Self> {
        Some(Self::new(
            interface,
            "instance",
            Key::new(interface.module, 0),
            interface.instance.as_ref()?.line,
        ))
    }

    pub fn module(interface: &Interface) -> Self {
        Self::new(
            interface,
            "module",
            Key::new(interface.module, 0),
            interface.line,
        )
    }

    fn clause(interface: &Interface, key: Key, clause: &FunctionClause) -> Self {
        Self {
            defined_by: clause.defined_by,
            kept_file: clause.kept_file.clone(),
            kept_line: clause.kept_line,
            ..Self::new(interface, "clause", key, clause.clause.span.line)
        }
    }

    fn among(
        interface: &Interface,
        subject: &str,
        key: Key,
        specs: &[Spec],
        index: u32,
    ) -> Option<Self> {
        let spec = specs
            .get(index as usize)
            .filter(|spec| !spec.from_signature)?;
        Some(Self::new(interface, subject, key, spec.line))
    }

    fn bound(interface: &Interface, subject: &str, binding: &Binding) -> Self {
        Self::new(interface, subject, Key::new(binding.name, 0), binding.line)
    }

    fn new(interface: &Interface, subject: &str, key: Key, line: u32) -> Self {
        let Key { name, arity } = written(key);
        let (file, module_line) = (interface.file.clone(), interface.line);
        Self {
            file,
            module_line,
            subject: Atom::from(subject),
            name,
            arity,
            line,
            ..Self::default()
        }
    }
}

fn written(key: Key) -> Key {
    key.as_macro().unwrap_or(key)
}

/// Pushes the steps from the node with this id up to `from`, and returns whether there is one.
fn extend_trail(from: Node<'_>, id: u32, trail: &mut Vec<Step>) -> bool {
    if from.span().id == id {
        return true;
    }
    let children = from.children();
    let Some(&(role, child)) = children
        .iter()
        .find(|(_, child)| extend_trail(*child, id, trail))
    else {
        return false;
    };
    let Role { name, index, field } = role;
    trail.push(Step {
        role: Atom::from(name),
        index: index as u32,
        field,
        ..shape::of(child)
    });
    true
}
