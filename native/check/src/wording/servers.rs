//! The words for what is wrong with a server's messages or a supervisor's children.

use super::suggestions::similar_function;
use super::words::{Words, function_text};
use super::writer::Writer;
use crate::server_fault::{Channel, Message, ServerFault, Shape};
use melix_modules::{Declaration, atom_text};
use melix_types::{Form, Member, Ty};

fn shape_text(Shape { tag, size }: Shape) -> String {
    match size {
        0 => format!("`{}`", atom_text(tag)),
        _ => format!("`{{{}{}}}`", atom_text(tag), ", _".repeat(size - 1)),
    }
}

fn channel_text(channel: Channel) -> &'static str {
    match channel {
        Channel::Call => "call",
        Channel::Cast => "cast",
        Channel::Info => "message",
    }
}

impl<'a> Writer<'_, 'a> {
    pub(super) fn server_words(&self, fault: ServerFault) -> Words {
        match fault {
            ServerFault::NotTaken {
                message,
                taken,
                elsewhere,
            } => self.not_taken_words(message, taken, elsewhere),
            ServerFault::OtherSize {
                message,
                clause,
                line,
            } => {
                let mut notes = Vec::new();
                let (found, clause) = (self.found(message.ty, &mut notes), shape_text(clause));
                let text = format!(
                    "this sends {found}, but a clause that is meant for it matches {clause}"
                );
                Words {
                    notes,
                    ..Words::new(text)
                }
                .note(format!("see the clause on line {line}"))
                .hint("give the message and the clause one size")
            }
            ServerFault::NoStateFunction(state) => {
                let key = melix_syntax::ir::Key::new(state, 3);
                Words::new(format!(
                    "the state `{}` has no public function `{key}`",
                    atom_text(state)
                ))
                .or_hint(similar_function(
                    key,
                    &Vec::from_iter(
                        self.scope
                            .own()
                            .exports
                            .iter()
                            .copied()
                            .filter(|key| key.arity == 3),
                    ),
                ))
                .hint("define it, or go to another state")
            }
            ServerFault::AbsentChild(module) => Words::new(format!(
                "there is no module `{}` for the supervisor to start",
                atom_text(module)
            ))
            .hint("correct its name, or take it out of the children"),
            ServerFault::CannotStart { module, key } => {
                let text = format!(
                    "`{}` has no function `{}`, which its supervisor calls to start it",
                    atom_text(module),
                    function_text(key)
                );
                let known = self.scope.functions_of(self.types.atom_member(module));
                Words::new(text)
                    .or_hint(similar_function(key, &known))
                    .hint(match key.name.as_str() {
                        "child_spec" => {
                            "define it, as `use GenServer` does, or give the child as a map"
                        }
                        _ => "define it, or name another function under `start:`",
                    })
            }
        }
    }

    fn not_taken_words(&self, message: Message, taken: Ty, elsewhere: Option<Channel>) -> Words {
        let (types, mut notes) = (self.types, Vec::new());
        let (found, kind) = (
            self.found(message.ty, &mut notes),
            channel_text(message.channel),
        );
        let server = atom_text(message.server);
        let text = match message.handler {
            Some(key) if taken == Ty::NONE && key.name != "handle_event" => {
                format!("`{server}` defines no `{key}` for the {kind} {found}")
            }
            Some(key) => format!("no clause of `{server}.{key}` takes the {kind} {found}"),
            None => format!("no state function of `{server}` takes the {kind} {found}"),
        };
        let tag = |member: Member<'a>| match member.form() {
            Some(Form::Tuple([first, ..])) => *first,
            _ => types.of_member(member),
        };
        let own_tag = types.flat_map(message.ty, tag);
        let alike = types.filter(taken, |member| {
            types.label(tag(member)).is_some() && types.overlaps(tag(member), own_tag)
        });
        let shown = if alike == Ty::NONE { taken } else { alike };
        notes.extend(
            (taken != Ty::NONE)
                .then(|| format!("it takes `{}`", self.scope.pattern_type_text(shown))),
        );
        let contradicts = message
            .handler
            .filter(|_| taken != Ty::NONE)
            .map(|key| (message.server, Declaration::Function(key)));
        Words {
            notes,
            contradicts,
            ..Words::new(text)
        }
        .or_hint(elsewhere.map(|other| format!("the server takes it as a {}", channel_text(other))))
        .or_hint(
            self.similar_atom(own_tag, types.flat_map(taken, tag))
                .filter(|_| alike == Ty::NONE),
        )
        .hint("correct the message, or add a clause for it")
    }
}
