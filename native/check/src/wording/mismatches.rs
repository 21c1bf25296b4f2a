//! The words for a value that does not fit a type.

use super::callees::{argument_text, callee_text};
use super::difference::{Comparer, Difference, Fault};
use super::words::{Words, function_text};
use super::writer::Writer;
use crate::demand::Demand;
use crate::finding::{Inside, Mismatch, Unmatched};
use crate::fit::Fitter;
use crate::mode::Mode;
use melix_modules::{Declaration, Head, Lack, atom_text};
use melix_syntax::ir::Atom;
use melix_types::{Flags, Form, Member, Sealing, Ty};

/// What a found type stands for is reported only if it is this short.
const MAX_ASIDE: usize = 100;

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
        let inside = mismatch.inside.filter(|&inside| inside != Inside::Keys);
        let difference = self.difference(fitter, wrong, want, inside);
        let spelling = difference
            .as_ref()
            .and_then(|found| self.spelling_hint(found));
        let is_unmatched_string =
            matches!(demand, Demand::Needed { .. }) && self.is_about_size(wrong, want);
        let mut notes = Vec::new();
        let mut found = match self.is_about_size(wrong, want) {
            true if is_unmatched_string => "a string".into(),
            true => format!("`{}`", self.scope.type_text(wrong)),
            false => self.found(wrong, &mut notes),
        };
        let expected = self.expected(wrong, want, demand, &mut notes);
        // The reader can compare two short types that are spelt out.
        let is_hidden = !notes.is_empty()
            || [&found, expected.as_ref().unwrap_or(&found)]
                .iter()
                .any(|text| text.ends_with("()`") || text.ends_with("{}`"));
        let difference = difference.filter(|found| {
            spelling.is_some() || is_hidden && !matches!(found, Difference { path, fault: Fault::Tag { .. } } if path.is_empty())
        });
        let phrase = difference
            .as_ref()
            .filter(|_| is_hidden && inside.is_none() && types.members(wrong).len() == 1)
            .and_then(|found| self.fault_phrase(found));
        let needed = match &expected {
            _ if is_unmatched_string => " that no clause takes".into(),
            Some(expected) => format!(", where {expected} is needed"),
            None if phrase.is_some() => String::new(),
            None => format!(", where {} is needed", self.outline(want)),
        };
        let is_reported = phrase.is_some()
            && matches!(&difference, Some(Difference { path, fault: Fault::MissingKey { .. } }) if path.len() < 2);
        found.extend(phrase.map(|phrase| format!(" {phrase}")));
        let verb =
            |sure: &'static str, unsure: &'static str| if is_partly_right { unsure } else { sure };
        let gives = match inside {
            Some(at) => format!(
                "{} {found} {}",
                verb("has", "may have"),
                self.inside_text(at, Some("its result"))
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
                    "the function given to {} {gives}{needed}",
                    callee_text(callee)
                )
            }
            _ if inside.is_some() => format!(
                "{} {} {found} {}{needed}",
                self.role_text(demand),
                verb("has", "may have"),
                inside
                    .map(|at| self.inside_text(at, None))
                    .unwrap_or_default()
            ),
            Demand::Called(arity) => format!(
                "{found} is called with {arity} argument{}, and {} no such function",
                if arity == 1 { "" } else { "s" },
                verb("is", "may be")
            ),
            _ => format!(
                "{} {} {found}{needed}",
                self.role_text(demand),
                verb("is", "may be")
            ),
        };
        // An outline may have had room for the whole type.
        notes.retain(|note| {
            note.strip_prefix("expected: ")
                .is_none_or(|want| !message.contains(want))
        });
        match &difference {
            Some(_) if is_reported => notes.clear(),
            Some(difference) => notes = vec![self.fault_note(difference)],
            None if self.is_ruled_out(wrong, want) => notes = vec![self.ruled_out_note("it", want)],
            None if is_unmatched_string => {
                notes = vec![self.contrast(
                    "it",
                    Unmatched {
                        subject: wrong,
                        taken: want,
                    },
                    "the clauses take",
                )]
            }
            None => {
                notes.extend(self.unfolded(want));
                notes.extend(
                    self.unfolded(wrong)
                        .into_iter()
                        .filter(|note| note.len() <= MAX_ASIDE),
                );
                notes.extend(self.example_note(wrong, want).filter(|_| is_cut));
            }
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
        .hint(self.mismatch_hint(
            Mismatch {
                have: wrong,
                ..mismatch
            },
            is_partly_right,
            difference,
            demand,
        ))
    }

    fn difference(
        &self,
        fitter: Fitter<'_, 'a>,
        have: Ty,
        want: Ty,
        inside: Option<Inside>,
    ) -> Option<Difference> {
        let comparer = Comparer {
            types: self.types,
            fits: &|have, want| fitter.fits(have, want),
            needs_every_value: fitter.mode.needs_every_value(),
        };
        fitter.supposing(|| match inside {
            Some(Inside::Item) => comparer.item_difference(have, want),
            _ => comparer.difference(have, want),
        })
    }

    fn example_note(&self, have: Ty, want: Ty) -> Option<String> {
        let types = self.types;
        if types.flags(want).has(Flags::VARIABLE)
            || types.mentions_dynamic(have)
            || self.is_vague(have)
        {
            return None;
        }
        Some(format!(
            "`{}` would not fit",
            self.scope.example_text(types.minus(have, want))?
        ))
    }

    /// `mismatch` has only the part of the value that is wrong.
    fn mismatch_hint(
        &self,
        mismatch: Mismatch,
        is_partly_right: bool,
        difference: Option<Difference>,
        demand: Demand<'a>,
    ) -> String {
        let (have, want, is_partly_right, inside) = match difference {
            Some(Difference {
                path,
                fault:
                    Fault::Value {
                        have,
                        want,
                        is_sure,
                    },
            }) => (have, want, !is_sure, path.last().copied()),
            _ => (
                mismatch.have,
                mismatch.want,
                is_partly_right,
                mismatch.inside,
            ),
        };
        let is_nil = self.types.is_subtype(have, Ty::NIL);
        let specific = match () {
            () if mismatch.want == Ty::NONE => {
                matches!(demand, Demand::Result(..)).then_some("raise or exit here")
            }
            () if mismatch.is_missing_else => {
                return "an `if` or `unless` without `else` gives `nil`: give it an `else` that fits".into();
            }
            () if is_nil && is_partly_right => {
                return "handle `nil` first, with a clause, an `if` or `||`".into();
            }
            () if is_nil && matches!(inside, Some(Inside::Field(_))) => {
                Some("a field that is left out of a struct is often `nil`: give it a value")
            }
            () if self.is_vague(have) && !self.is_ruled_out(have, want) => {
                return "its type allows any value: narrow it first with a guard or a pattern, or declare a narrower type".into();
            }
            () if matches!(demand, Demand::Called(_)) && self.types.is_subtype(Ty::FUN, have) => {
                return "`fun()` does not say what it takes: give it a type such as `(integer() -> atom())`".into();
            }
            () if is_partly_right => Some("rule that out first with a `case`, a clause or a guard"),
            () => self.conversion(have, want),
        };
        self.remedy(specific.map(Into::into), demand)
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
