//! The words for an outcome that nobody handles, and for a value that lacks a protocol.

use super::words::{Words, function_text, qualified};
use super::writer::Writer;
use crate::demand::Stop;
use crate::provenance::{Made, Origin, Outcome};
use melix_modules::{Declaration, Lookup, atom_text};
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;

fn made_at(origin: Origin) -> (Atom, Declaration) {
    let declaration = match origin.made {
        Made::InCode => Declaration::Function(origin.key),
        Made::ByCallback => Declaration::Callback(origin.key, 0),
        Made::BySpec | Made::ByStandardSpec => Declaration::Spec(origin.key, 0),
    };
    (origin.module, declaration)
}

impl<'a> Writer<'_, 'a> {
    pub(super) fn unhandled_words(
        &self,
        Outcome { ty, origin, .. }: Outcome,
        at: Stop<'a>,
    ) -> Words {
        let mut notes = Vec::new();
        let found = self.found(ty, &mut notes);
        let from = format!("{found} from {}", self.origin_text(origin));
        let raising = Key {
            name: format!("{}!", origin.key.name).as_str().into(),
            ..origin.key
        };
        let module = self.types.members(self.types.atom(origin.module))[0];
        let handle = match self.scope.function(module, raising) {
            Lookup::Undefined => format!("handle {found} first, with a `case` or a clause"),
            _ => format!(
                "handle {found} first, or call `{}` if it cannot happen",
                function_text(raising)
            ),
        };
        let (message, hint) = match at {
            Stop::Clauses(of) => (
                format!("{} has no clause for {from}", self.clauses_text(of)),
                "add a clause for it".into(),
            ),
            Stop::Match { is_step: true, .. } => (
                format!("this `=` raises for {from}, which never reaches the `else`"),
                "write `<-` for `=`".into(),
            ),
            Stop::Match { .. } => (
                format!("this pattern does not match {from}"),
                "return one shape, or match on each".into(),
            ),
            Stop::Field(name) => (
                format!(
                    "this may be {from}, which has no field `{}`",
                    atom_text(name)
                ),
                handle,
            ),
            Stop::Update(_) => (
                format!("this may be {from}, which cannot be updated so"),
                handle,
            ),
            Stop::Call(key) => (
                format!(
                    "this may be {from}, which has no function `{}`",
                    function_text(key)
                ),
                "define it there, or test `function_exported?/3` first".into(),
            ),
            Stop::Use(want, demand) => {
                let needed = self
                    .expected(want, &mut notes)
                    .map_or("which does not fit".into(), |it| {
                        format!("where {it} is needed")
                    });
                (
                    format!("{} may be {from}, {needed}", self.role_text(demand)),
                    handle,
                )
            }
        };
        Words {
            notes,
            contradicts: self.label_for(origin),
            ..Words::new(message).hint(hint)
        }
    }

    pub(super) fn not_implemented_words(
        &self,
        value: Ty,
        protocol: Atom,
        origin: Option<Origin>,
    ) -> Words {
        let (types, mut notes) = (self.types, Vec::new());
        let found = self.found(value, &mut notes);
        let subject = origin.map_or(format!("this is {found}"), |origin| {
            format!("this may be {found} from {}", self.origin_text(origin))
        });
        let is_wrapped = types.overlaps(value, types.tuple(&[types.atom("ok".into()), Ty::TERM]));
        let hint = match protocol.as_str() {
            _ if is_wrapped => "take the value out of its `{:ok, value}` first".into(),
            _ if origin.is_some() => format!("handle {found} first, with a `case` or a clause"),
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
            "{subject}, which does not implement `{}`",
            atom_text(protocol)
        ))
        .hint(hint);
        Words {
            notes,
            contradicts: origin.and_then(|origin| self.label_for(origin)),
            ..words
        }
    }

    pub(super) fn used_twice_words(&self, name: Atom, kinds: [Ty; 2], line: u32) -> Words {
        let names = [
            (Ty::MAP, "a map"),
            (Ty::LIST, "a list"),
            (Ty::BITSTRING, "a string"),
            (Ty::NUMBER, "a number"),
            (Ty::TUPLE, "a tuple"),
            (Ty::ATOM, "an atom"),
            (Ty::FUN, "a function"),
            (Ty::PID, "a pid"),
            (Ty::PORT, "a port"),
            (Ty::REFERENCE, "a reference"),
        ];
        let [earlier, here] = kinds.map(|kind| {
            Vec::from_iter(
                names
                    .iter()
                    .filter(|one| self.types.overlaps(one.0, kind))
                    .map(|one| one.1),
            )
            .join(" or ")
        });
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

    fn origin_text(&self, origin: Origin) -> String {
        if origin.module == self.scope.own().module {
            format!("`{}`", function_text(origin.key))
        } else {
            qualified(origin.module, origin.key)
        }
    }

    fn label_for(&self, origin: Origin) -> Option<(Atom, Declaration)> {
        (!self.scope.is_standard(origin.module) || origin.made != Made::InCode)
            .then(|| made_at(origin))
    }
}
