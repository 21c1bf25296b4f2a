//! The words for a value that does not fit a type.

use super::callees::{argument_text, callee_text};
use super::words::{Words, function_text};
use super::writer::Writer;
use crate::demand::Demand;
use crate::finding::{Inside, Mismatch};
use crate::fit::Fitter;
use crate::mode::Mode;
use melix_modules::{Declaration, Head, Lack, atom_text};
use melix_syntax::ir::Atom;
use melix_types::{Flags, Form, Member, Sealing, Ty};

pub(super) fn contradicted(demand: Demand<'_>) -> Option<(Atom, Declaration)> {
    match demand {
        Demand::Result(signature, arrow)
        | Demand::Argument {
            declared: Some((signature, arrow)),
            ..
        } => Some(signature.declaration(arrow)),
        Demand::Needed {
            by: (module, key), ..
        } => Some((module, Declaration::Function(key))),
        _ => None,
    }
}

impl<'a> Writer<'_, 'a> {
    pub(super) fn mismatch_words(
        &self,
        mismatch: Mismatch,
        demand: Demand<'a>,
        mode: Mode,
    ) -> Words {
        let (types, fitter, Mismatch { have, want, .. }) = (
            self.types,
            Fitter {
                mode,
                ..self.fitter
            },
            mismatch,
        );
        let fits =
            |member: Member<'a>| fitter.supposing(|| fitter.fits(types.of_member(member), want));
        let wrong = Some(types.filter(have, |member| !fits(member)))
            .filter(|&wrong| wrong != Ty::NONE)
            .unwrap_or(have);
        let is_cut = mode.needs_every_value()
            && types.label(wrong).is_none()
            && !self.scope.has_package(want)
            && !types.is_empty_when(types.and(wrong, want), Sealing::Abstract);
        let is_partly_right = wrong != have || is_cut;
        let mut notes = Vec::new();
        let is_about_size =
            types.is_subtype(wrong, Ty::BITSTRING) && types.overlaps(want, Ty::BITSTRING);
        let found = if is_about_size {
            format!("`{}`", self.scope.type_text(wrong))
        } else {
            self.found(wrong, &mut notes)
        };
        let expected = self.expected(want, &mut notes);
        let is_long = !notes.is_empty();
        let needed = expected
            .as_ref()
            .map_or("which does not fit".into(), |expected| {
                format!("where {expected} is needed")
            });
        let verb =
            |sure: &str, unsure: &str| (if is_partly_right { unsure } else { sure }).to_owned();
        let field = match mismatch.inside {
            Some(Inside::Field(key)) => {
                Some(format!("under the key `{}`", self.scope.type_text(key)))
            }
            _ => None,
        };
        let gives = match mismatch.inside {
            Some(_) => format!(
                "{} {found} {} its result",
                verb("has", "may have"),
                field
                    .as_ref()
                    .map_or("inside".into(), |field| format!("{field} of"))
            ),
            None => format!("{} {found}", verb("returns", "may return")),
        };
        let message = match demand {
            Demand::Result(signature, _) => {
                let name = format!("`{}`", function_text(signature.key));
                let subject = if mismatch.of_lambda {
                    format!("the function that {name} returns")
                } else {
                    name
                };
                let source = if signature.is_callback {
                    format!("the callback of `{}`", atom_text(signature.module))
                } else {
                    "its spec".into()
                };
                match expected {
                    _ if want == Ty::NONE => {
                        format!("{subject} {gives}, where {source} says that it never returns")
                    }
                    Some(expected) => {
                        format!("{subject} {gives}, where {source} asks for {expected}")
                    }
                    None => format!("{subject} {gives}, which {source} does not allow"),
                }
            }
            Demand::Returned { by, needs } if mismatch.inside.is_none() => {
                format!("{by} {gives}, where {needs} is needed")
            }
            Demand::Argument { callee, .. } if mismatch.of_lambda => {
                format!(
                    "the function given to {} {gives}, {needed}",
                    callee_text(callee)
                )
            }
            _ if mismatch.inside.is_some() => {
                format!(
                    "{} {} {found} {}, {needed}",
                    self.role_text(demand),
                    verb("has", "may have"),
                    field.as_deref().unwrap_or("inside")
                )
            }
            Demand::Called(arity) => format!(
                "{found} is called with {arity} argument{}, and {} no such function",
                if arity == 1 { "" } else { "s" },
                verb("is", "may be")
            ),
            _ => format!(
                "{} {} {found}, {needed}",
                self.role_text(demand),
                verb("is", "may be")
            ),
        };
        let difference = self.difference(fitter, wrong, want);
        let has_difference = difference.is_some();
        if has_difference {
            notes.clear();
        }
        let (note, spelling) = difference.map_or((None, None), |difference| {
            (Some(difference.note), difference.hint)
        });
        notes.extend(note.filter(|_| {
            is_long || spelling.is_some() || self.scope.type_text(want).ends_with("()")
        }));
        notes.extend(self.unfolded(want).filter(|_| !has_difference));
        if is_cut
            && !has_difference
            && !types.flags(want).has(Flags::VARIABLE)
            && !types.mentions_dynamic(wrong)
        {
            notes.extend(
                self.scope
                    .example_text(types.minus(wrong, want))
                    .map(|value| format!("`{value}` would not fit")),
            );
        }
        notes.extend(self.lack_note(fitter, wrong, want));
        notes.extend(self.origins(wrong, want, &format!("{message} {}", notes.join(" "))));
        Words {
            message,
            notes,
            hint: None,
            contradicts: contradicted(demand),
        }
        .or_hint(spelling.or_else(|| self.similar_atom(wrong, want)))
        .or_hint(self.behaviour_hint(wrong, want))
        .or_hint(mismatch.is_missing_else.then(|| {
            "an `if` or `unless` without `else` gives `nil`: give it an `else` that fits".into()
        }))
        .or_hint(
            (field.is_some() && wrong == Ty::NIL && !is_partly_right).then(|| {
                "a field that a struct is built without has its default, often `nil`".into()
            }),
        )
        .or_hint(
            (wrong == Ty::NIL && is_partly_right)
                .then(|| "handle `nil` first, with a clause, an `if` or `||`".into()),
        )
    }

    pub(super) fn role_text(&self, demand: Demand<'a>) -> String {
        match demand {
            Demand::Result(signature, _) => {
                format!("the result of `{}`", function_text(signature.key))
            }
            Demand::Argument { callee, index, .. } | Demand::Needed { callee, index, .. } => {
                argument_text(callee, index)
            }
            Demand::Message { server, parameter } => {
                format!(
                    "the `{parameter}` for `{}`",
                    self.scope.value_type_text(server)
                )
            }
            Demand::Returned { by, .. } => format!("the result of {by}"),
            Demand::Called(_) => "the called value".into(),
            Demand::Use(role) => role.into(),
        }
    }

    /// What a named type stands for.
    fn unfolded(&self, want: Ty) -> Option<String> {
        let melix_types::Node::Alias { head, args } = self.types.node(want) else {
            return None;
        };
        let Head::Declared { module, key } = self.scope.head(head) else {
            return None;
        };
        let (name, meaning) = (
            self.scope.type_text(want),
            self.scope
                .type_text(self.scope.definition(module, key, args[0], &args[1..])?),
        );
        (name != meaning && module != "Elixir.String").then(|| format!("`{name}` is `{meaning}`"))
    }

    /// Why a module is not of a module type.
    fn lack_note(&self, fitter: Fitter<'_, 'a>, have: Ty, want: Ty) -> Option<String> {
        let (scope, &[module]) = (self.scope, self.types.members(have)) else {
            return None;
        };
        let is_module = module
            .atom()
            .is_some_and(|atom| scope.interface(atom).is_some())
            || scope.has_name(module, Head::describes_module);
        let reason = self
            .types
            .members(want)
            .iter()
            .flat_map(|&member| scope.names(member))
            .find_map(|(head, args)| match head {
                _ if !is_module => None,
                Head::Behaviour(behaviour) => {
                    Some(match scope.arguments_for(module, head).first() {
                        None => format!("does not declare `@behaviour {}`", atom_text(behaviour)),
                        Some(own) if own.is_empty() || module.atom().is_none() => return None,
                        Some(own) => format!(
                            "is a `{}`",
                            scope.type_text(scope.behaviour_type(behaviour, own))
                        ),
                    })
                }
                Head::Like(model) => Some(match scope.lack(&fitter, module, model, args[0])? {
                    Lack::Function(key) => format!("has no function `{}`", function_text(key)),
                    Lack::FunctionType(key) => {
                        format!("has `{}` at another type", function_text(key))
                    }
                    Lack::Type(key) => format!("lacks the type `{key}`, or defines it otherwise"),
                    Lack::Submodule(name) => format!("has no fitting submodule `{name}`"),
                }),
                _ => None,
            })?;
        Some(format!("`{}` {reason}", scope.value_type_text(have)))
    }

    /// Where the module values whose types are mentioned were bound.
    fn origins(&self, have: Ty, want: Ty, said: &str) -> Vec<String> {
        let mut paths: Vec<(Head, Atom, u32)> = Vec::new();
        for ty in [have, want] {
            self.types.each_name(ty, Flags::PATH, &mut |name| {
                if let head @ Head::Path { line, .. } = self.scope.head(name.head)
                    && let name = self.scope.path_name(head)
                    && (said.contains(&format!("{name}.")) || said.contains(&format!("{name}[")))
                    && paths.iter().all(|&(known, other, at)| {
                        known != head && (other, at, line) != (name, 0, 0)
                    })
                {
                    paths.push((head, name, line));
                }
            });
        }
        let origin = |&(_, name, line): &(Head, Atom, u32)| match line {
            0 => format!("`{name}` is the module that the spec names so"),
            _ => format!("`{name}` is the module bound on line {line}"),
        };
        let reason =
            (paths.len() > 1).then(|| "each module value has abstract types of its own".to_owned());
        paths.iter().map(origin).chain(reason).collect()
    }

    /// A bare name in a type is the atom, which is seldom meant of a behaviour.
    fn behaviour_hint(&self, have: Ty, want: Ty) -> Option<String> {
        let (types, scope) = (self.types, self.scope);
        let is_atom = types
            .members(have)
            .iter()
            .any(|member| matches!(member.form(), Some(Form::Atom(_) | Form::AnyAtom)));
        let mut named = types
            .members(want)
            .iter()
            .chain(types.members(have))
            .filter_map(|member| member.atom());
        named
            .find(|&atom| is_atom && scope.is_behaviour(atom))
            .map(bare_behaviour_hint)
    }
}

pub(super) fn bare_behaviour_hint(behaviour: Atom) -> String {
    format!(
        "in a type, `{0}` is that one atom: write `behaviour({0})` for the modules that implement it",
        atom_text(behaviour)
    )
}
