//! The words for an outcome that nobody handles, and for a value that lacks a protocol.

use super::remedies::UNWRAP;
use super::words::{Words, function_text, one_of, qualified};
use super::writer::Writer;
use crate::demand::{Demand, Sink};
use crate::diagnostic::{Sketch, Trace};
use crate::finding::Kind;
use crate::provenance::{Made, Origin, Outcome};
use melix_modules::{Declaration, Lookup, atom_text};
use melix_syntax::ir::{Atom, Key};
use melix_types::{Form, Ty};

fn made_at(origin: Origin) -> (Atom, Declaration) {
    let declaration = match origin.made {
        Made::InCode => Declaration::Function(origin.key),
        Made::ByCallback => Declaration::Callback(origin.key, 0),
        Made::BySpec | Made::ByStandardSpec | Made::ByFramework => Declaration::Spec(origin.key, 0),
    };
    (origin.module, declaration)
}

impl<'a> Writer<'_, 'a> {
    pub(super) fn unhandled_words(
        &self,
        Outcome { ty, origin, .. }: Outcome,
        at: Sink<'a>,
    ) -> Words {
        let mut notes = Vec::new();
        let found = self.found(ty, &mut notes);
        let from = format!("{found} from {}", self.origin_text(origin));
        let (module, key) = origin.giver();
        let raising = Key {
            name: format!("{}!", key.name).as_str().into(),
            ..key
        };
        let module = self.types.members(self.types.atom(module))[0];
        let handle = match self.scope.function(module, raising) {
            Lookup::Undefined => format!("handle {found} first, with a `case` or a clause"),
            _ => format!(
                "handle {found} first, or call `{}` if it cannot happen",
                function_text(raising)
            ),
        };
        let (message, hint) = match at {
            Sink::Clauses(of) => (
                format!("{} has no clause for {from}", self.clauses_text(of)),
                "add a clause for it".into(),
            ),
            Sink::Match { is_step: true, .. } => (
                format!("this `=` raises for {from}, which never reaches the `else`"),
                "write `<-` for `=`".into(),
            ),
            Sink::Match { .. } => (
                format!("this pattern does not match {from}"),
                "return one shape, or match on each".into(),
            ),
            Sink::Field(name) => (
                format!(
                    "this may be {from}, which has no field `{}`",
                    atom_text(name)
                ),
                handle,
            ),
            Sink::Update(_) => (
                format!("this may be {from}, which cannot be updated so"),
                handle,
            ),
            Sink::Call(key) => (
                format!(
                    "this may be {from}, which has no function `{}`",
                    function_text(key)
                ),
                "define it there, or test `function_exported?/3` first".into(),
            ),
            Sink::Protocol(protocol) => (
                format!(
                    "this may be {from}, which does not implement `{}`",
                    atom_text(protocol)
                ),
                if self.is_wrapped(ty) {
                    UNWRAP.into()
                } else {
                    handle
                },
            ),
            Sink::Use(_, Demand::Result(signature, arrow)) => {
                let source = if signature.is_callback {
                    "its callback"
                } else {
                    "its spec"
                };
                let words = Words::new(format!(
                    "`{}` may return {from}, which {source} does not allow",
                    function_text(signature.key)
                ));
                notes.extend(self.way_note(origin));
                let contradicts = Some(signature.declaration(arrow));
                return Words {
                    notes,
                    contradicts,
                    ..words.hint(format!("handle {found} here, or add it to {source}"))
                };
            }
            Sink::Use(_, Demand::Returned { by, needs }) => (
                format!("{by} may return {from}, where {needs} is needed"),
                handle,
            ),
            Sink::Use(want, demand) => {
                let needed = self
                    .expected(ty, want, demand, &mut notes)
                    .map_or("which does not fit".into(), |it| {
                        format!("where {it} is needed")
                    });
                (
                    format!("{} may be {from}, {needed}", self.role_text(demand)),
                    handle,
                )
            }
        };
        notes.extend(self.way_note(origin));
        Words {
            notes,
            contradicts: self.label_for(origin),
            ..Words::new(message).hint(hint)
        }
    }

    pub(super) fn not_implemented_words(&self, value: Ty, protocol: Atom) -> Words {
        let (types, mut notes) = (self.types, Vec::new());
        let found = self.found(value, &mut notes);
        let hint = match protocol.as_str() {
            _ if self.is_wrapped(value) => UNWRAP.into(),

            "Elixir.String.Chars" => "write `inspect(value)` to show it as text".into(),
            "Elixir.Access" if types.overlaps(value, Ty::MAP) => {
                "read a struct's field as `value.field`".into()
            }
            "Elixir.Access" => "`value[key]` reads a map or a keyword list".into(),
            "Elixir.Enumerable" => "pass a list, a map, a range or a stream".into(),
            _ => format!(
                "add a `defimpl {}` for it, or pass another value",
                atom_text(protocol)
            ),
        };
        let words = Words::new(format!(
            "this is {found}, which does not implement `{}`",
            atom_text(protocol)
        ))
        .hint(hint);
        Words { notes, ..words }
    }

    pub(super) fn used_twice_words(&self, name: Atom, kinds: [Ty; 2], line: u32) -> Words {
        let [earlier, here] = kinds.map(|kind| one_of(&self.kinds(kind)));
        Words::new(format!(
            "`{name}` is used here as {here}, after it was used as {earlier}, and no value is both"
        ))
        .note(format!("see line {line}"))
        .hint("correct one of the two uses")
    }

    pub(super) fn not_raisable_words(&self, value: Ty, exception: Option<Atom>) -> Words {
        let mut notes = Vec::new();
        let found = self.found(value, &mut notes);
        let message = match exception {
            Some(name) => format!(
                "`{}` is given {found}, where a message or a keyword list is needed",
                atom_text(name)
            ),
            None => format!(
                "`raise` is given {found}, where a message, a module or an exception is needed"
            ),
        };
        Words {
            notes,
            ..Words::new(message).hint("write `inspect(value)` to make a message of it")
        }
    }

    /// The function that the reader's code calls, which need not be the one that made the value.
    fn origin_text(&self, origin: Origin) -> String {
        self.name_text(origin.giver())
    }

    pub(super) fn name_text(&self, (module, key): (Atom, Key)) -> String {
        if module == self.scope.own().module {
            format!("`{}`", function_text(key))
        } else {
            qualified(module, key)
        }
    }

    fn way_note(&self, origin: Origin) -> Option<String> {
        let through = Vec::from_iter(origin.through().map(|function| self.name_text(function)));
        let maker = self.name_text((origin.module, origin.key));
        (!through.is_empty()).then(|| {
            format!(
                "it starts in {maker}, and comes through {}",
                through.join(" and then ")
            )
        })
    }

    pub(super) fn trace_of(&self, kind: &Kind<'a>) -> Trace {
        let Some(&Outcome { ty, origin, .. }) = kind.outcome() else {
            return Trace::default();
        };
        let written = match self
            .types
            .members(ty)
            .first()
            .and_then(|member| member.form())
        {
            Some(&Form::Atom(atom)) => Some(Sketch::Atom(atom)),
            Some(Form::Tuple(parts)) => Some(Sketch::Tuple(
                parts.iter().map(|&part| self.types.as_atom(part)).collect(),
            )),
            _ => None,
        };
        // The note names a dependency's functions, and their code is not the reader's concern.
        let through = origin
            .through()
            .filter(|&(module, _)| self.scope.is_in_project(module));
        Trace {
            written,
            through: through.collect(),
        }
    }

    fn label_for(&self, origin: Origin) -> Option<(Atom, Declaration)> {
        (!self.scope.is_standard(origin.module) || origin.made != Made::InCode)
            .then(|| made_at(origin))
    }
}
