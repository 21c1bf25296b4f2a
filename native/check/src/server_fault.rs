//! What can be wrong with a server's messages or a supervisor's children, as facts.

use melix_report::Code;
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channel {
    Call,
    Cast,
    Info,
}

/// An atom, whose size is zero, or a tuple that starts with one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub tag: Atom,
    pub size: usize,
}

/// A message on its way. `handler` is `None` where any state function may get it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Message {
    pub ty: Ty,
    pub channel: Channel,
    pub server: Atom,
    pub handler: Option<Key>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ServerFault {
    /// No clause takes it. They take `taken`, and another channel's may take it.
    NotTaken {
        message: Message,
        taken: Ty,
        elsewhere: Option<Channel>,
    },
    /// The clause on this line is meant for it, and has another size.
    OtherSize {
        message: Message,
        clause: Shape,
        line: u32,
    },
    /// A state has no function.
    NoStateFunction(Atom),
    AbsentChild(Atom),
    /// A supervisor calls this function to start the child.
    CannotStart {
        module: Atom,
        key: Key,
    },
}

impl ServerFault {
    pub fn code(&self) -> Code {
        match self {
            ServerFault::NotTaken { .. } | ServerFault::OtherSize { .. } => Code::BadArgument,
            _ => Code::UndefinedFunction,
        }
    }
}
