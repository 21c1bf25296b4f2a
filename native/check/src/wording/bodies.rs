//! The words for what is wrong in a body.

use super::callees::callee_text;
use super::mismatches::{bare_behaviour_hint, contradicted};
use super::patterns::declared_by;
use super::remedies::UNWRAP;
use super::suggestions::similar_function;
use super::words::{Words, function_text, inline, qualified};
use super::writer::Writer;
use crate::demand::Clauses;
use crate::finding::{Accumulator, Kind};
use crate::mode::Mode;
use melix_modules::{Declaration, Head, atom_text};
use melix_syntax::ir::Key;
use melix_types::{Form, Ty};

impl<'a> Writer<'_, 'a> {
    pub(super) fn kind_words(&self, kind: &Kind<'a>, mode: Mode) -> Words {
        let (scope, mut notes) = (self.scope, Vec::new());
        let words = match *kind {
            Kind::Mismatch(mismatch, demand) => self.mismatch_words(mismatch, demand, mode),
            Kind::OpaqueViolation {
                module,
                key,
                is_building,
                demand,
            } => {
                let (owner, name) = (
                    atom_text(module),
                    format!("`{}.{}()`", atom_text(module), key.name),
                );
                let message = match demand.map(|demand| self.role_text(demand)) {
                    Some(role) if is_building => {
                        format!("{role} builds the opaque type {name} outside its module")
                    }
                    Some(role) => {
                        format!("{role} is the opaque type {name}, and is used as its definition")
                    }
                    None => format!("this looks inside the opaque type {name}"),
                };
                let hint = format!(
                    "{} through the functions of `{owner}`",
                    if is_building {
                        "get such a value"
                    } else {
                        "use the value"
                    }
                );
                Words {
                    contradicts: Some((module, Declaration::Type(key))),
                    ..Words::new(message).hint(hint)
                }
            }
            Kind::CannotMatch(sides) => self.cannot_match_words(sides),
            Kind::NoClause {
                subjects,
                taken,
                of,
            } => self.no_clause_words(subjects, taken, of),
            Kind::LeftOut { subjects, rest, of } => {
                let example = scope
                    .example_text(self.telling_part(subjects, rest))
                    .unwrap_or_else(|| scope.type_text(rest));
                let example = example
                    .strip_prefix('{')
                    .and_then(|text| text.strip_suffix('}'))
                    .unwrap_or(&example)
                    .to_owned();
                let value = inline(example, "left out", "a value that it may get", &mut notes);
                let message = format!("the clauses of {} leave out {value}", self.clauses_text(of));
                let words = Words::new(message)
                    .note(format!("it gets `{}`", self.arguments_text(subjects)));
                Words {
                    contradicts: declared_by(of),
                    ..words.hint("add a clause for it, or narrow the type")
                }
            }
            Kind::NoField { base, key, value } => self.missing_field_words(base, key, value),
            Kind::AbsentKey {
                container,
                key,
                known,
            } => self.absent_key_words(container, key, known),
            Kind::NoElement { tuple, index } => Words::new(format!(
                "{} has no element at index {index}",
                self.found(tuple, &mut notes)
            ))
            .hint("correct the index, which counts from 0"),
            Kind::NotAModule { value, key } => Words::new(format!(
                "`{}` is called on {}, which is not a module",
                function_text(key),
                self.found(value, &mut notes)
            ))
            .hint(
                match self.types.overlaps(value, Ty::MAP) && key.arity == 0 {
                    true => "read a field without parentheses",
                    false => "call it on a module: match on the value first, or correct its type",
                },
            ),
            Kind::NotAServer(module) => Words::new(format!(
                "`{}` has no `init/1`, so it cannot be started as a server",
                scope.value_type_text(module)
            ))
            .hint("define `init/1` there, or start another module"),
            Kind::UnknownParameters(arity) => Words::new(
                "this is a function, but its type does not say what it takes",
            )
            .hint(format!(
                "give it a type such as `({} -> term())`",
                vec!["term()"; arity].join(", ")
            )),
            Kind::UndefinedFunction { module, key } => self.undefined_function_words(module, key),
            Kind::UntestedCallback(signature) => {
                let (key, name) = (signature.key, qualified(signature.module, signature.key));
                let words = Words::new(format!(
                    "{name} is an optional callback, which this module may not have"
                ));
                let hint = format!(
                    "test `function_exported?(module, {}, {})` first",
                    atom_text(key.name),
                    key.arity
                );
                Words {
                    contradicts: Some(signature.declaration(0)),
                    ..words.hint(hint)
                }
            }
            Kind::Unhandled(outcome, at) => self.unhandled_words(outcome, at),
            Kind::NotImplemented { value, protocol } => self.not_implemented_words(value, protocol),
            Kind::Server(fault) => self.server_words(fault),
            Kind::Unreachable(unreachable) => self.unreachable_words(unreachable),
            Kind::NotRaisable { value, exception } => self.not_raisable_words(value, exception),
            Kind::UsedTwice { name, kinds, line } => self.used_twice_words(name, kinds, line),
            Kind::StructOrder(module) => {
                let name = atom_text(module);
                Words::new(format!("this compares a `%{name}{{}}` field by field, in the order of the fields' names")).hint(format!("use `{name}.compare/2`, or give `{name}` to `Enum` as the sorter"))
            }
            Kind::Misuse(misuse) => self.misuse_words(misuse),
            Kind::Declaration(ref defect) => self.defect_words(defect),
            Kind::NoListKey(key) => Words::new(format!(
                "a list is read with {} as its key, which raises for any key but an atom",
                self.found(key, &mut notes)
            ))
            .hint(match self.types.overlaps(key, Ty::INTEGER) {
                true => "use `Enum.at/2` for the element at an index",
                false => "use an atom, or `List.keyfind/3` for other keys",
            }),
            Kind::NeededBy(demand, ref inner) => {
                let words = self.kind_words(inner, mode);
                Words {
                    message: format!(
                        "{} cannot be used there: {}",
                        self.role_text(demand),
                        words.message
                    ),
                    contradicts: contradicted(demand),
                    ..words
                }
            }
            Kind::InFold(accumulator, ref inner) => {
                let (when, hint) = match accumulator {
                    Accumulator::Initial(ty) => (
                        format!("the accumulator starts as {}", self.found(ty, &mut notes)),
                        "start with an accumulator that the function can take",
                    ),
                    Accumulator::Returned(ty) => (
                        format!(
                            "the function may return {} as the next accumulator",
                            self.found(ty, &mut notes)
                        ),
                        "return an accumulator of the same shape from every branch, also from an `else`",
                    ),
                };
                let words = self.kind_words(inner, mode);
                Words {
                    message: format!("{when}, and then {}", words.message),
                    hint: Some(hint.into()),
                    ..words
                }
            }
            Kind::InClosure(line, ref inner) => {
                let words = self.kind_words(inner, mode);
                let message = format!(
                    "the function that is used here can go wrong: {}",
                    words.message
                );
                Words { message, ..words }.note(format!("see line {line}, in the function"))
            }
            Kind::InHelper(key, line, ref inner) => {
                let words = self.kind_words(inner, mode);
                match **inner {
                    Kind::NoClause {
                        of: Clauses::Helper(_),
                        ..
                    }
                    | Kind::LeftOut {
                        of: Clauses::Helper(_),
                        ..
                    } => words,
                    _ => Words {
                        message: format!(
                            "this call reaches `{}`, in which {}",
                            function_text(key),
                            words.message
                        ),
                        ..words
                    }
                    .note(format!("see line {line}, in `{}`", function_text(key))),
                }
            }
        };
        Words {
            notes: [notes, words.notes].concat(),
            ..words
        }
    }

    /// One row of `rest`, with any value for each subject that plays no part in leaving it out.
    fn telling_part(&self, subjects: Ty, rest: Ty) -> Ty {
        let types = self.types;
        let first_row = |ty: Ty| {
            types
                .members(types.pruned(ty))
                .first()
                .and_then(|&member| types.products(member).first())
        };
        match (first_row(subjects), first_row(rest)) {
            (Some(all @ [_, _, ..]), Some(row)) if all.len() == row.len() => {
                let part = |(&all, &own): (&Ty, &Ty)| {
                    if types.is_subtype(all, own) {
                        Ty::TERM
                    } else {
                        self.without_fields(all, own)
                    }
                };
                let row = Vec::from_iter(all.iter().zip(*row).map(part));
                if row.iter().all(|&ty| ty == Ty::TERM) {
                    rest
                } else {
                    types.tuple(&row)
                }
            }
            (Some([all]), Some([own])) => types.tuple(&[self.without_fields(*all, *own)]),
            _ => rest,
        }
    }

    /// A struct of which `own` has all that `all` does needs no fields in an example.
    fn without_fields(&self, all: Ty, own: Ty) -> Ty {
        let types = self.types;
        let name = types
            .members(types.pruned(own))
            .first()
            .and_then(|&member| self.fitter.struct_name(member));
        name.map(|name| types.open_map([(Ty::STRUCT_KEY, types.atom(name))]))
            .filter(|&bare| types.is_subtype(types.and(all, bare), own))
            .unwrap_or(own)
    }

    /// A tuple of subjects, without its braces.
    pub(super) fn arguments_text(&self, subjects: Ty) -> String {
        let (types, scope) = (self.types, self.scope);
        let rows = types.members(subjects);
        match rows.first().and_then(|row| row.form()) {
            Some(Form::Tuple(parts)) => {
                let part = |at| {
                    if rows.len() == 1 {
                        parts[at]
                    } else {
                        types.tuple_column(subjects, parts.len(), at)
                    }
                };
                Vec::from_iter((0..parts.len()).map(|at| scope.value_type_text(part(at))))
                    .join(", ")
            }
            _ => scope.value_type_text(subjects),
        }
    }

    pub(super) fn clauses_text(&self, of: Clauses<'a>) -> String {
        match of {
            Clauses::Summary(callee, _) => callee_text(callee),
            Clauses::Function(melix_modules::Signature { key, .. }, _) | Clauses::Helper(key) => {
                format!("`{}`", function_text(key))
            }
            Clauses::Lambda(_) => "this `fn`".into(),
            Clauses::Of(form) => format!("this `{form}`"),
        }
    }

    fn missing_field_words(&self, base: Ty, key: Ty, value: Ty) -> Words {
        let (types, scope, mut notes) = (self.types, self.scope, Vec::new());
        let wanted = types.open_map([(key, value)]);
        let lacks = |member| !types.is_subtype(types.of_member(member), wanted);
        let known_to_lack = types.filter(base, |member| lacks(member) && member.form().is_some());
        let lacking = [known_to_lack, types.filter(base, lacks)]
            .into_iter()
            .find(|&ty| ty != Ty::NONE)
            .unwrap_or(base);
        let is_sure = !types.overlaps(base, wanted);
        let found = self.found(lacking, &mut notes);
        let subject = if lacking == base {
            found
        } else {
            format!("this may be {found}, which")
        };
        let message = match types.as_atom(value) {
            Some(name) => format!("{subject} is not a `%{}{{}}`", atom_text(name)),
            None if key == Ty::NONE => format!("{subject} is not a map"),
            None if types.overlaps(lacking, wanted) => {
                format!("{subject} may lack the field `{}`", scope.type_text(key))
            }
            None => format!("{subject} has no field `{}`", scope.type_text(key)),
        };
        let maps = types
            .members(base)
            .iter()
            .filter(|member| matches!(member.form(), Some(Form::Map(_))));
        let known = types.union(
            maps.flat_map(|&member| types.records(member))
                .flat_map(|record| record.fields)
                .map(|field| field.key),
        );
        Words {
            notes,
            ..Words::new(message)
        }
        .or_hint(self.similar_atom(key, known).filter(|_| is_sure))
        .or_hint(
            (!is_sure).then(|| "match on the value first, so that it surely has the field".into()),
        )
        .or_hint(self.is_wrapped(base).then(|| UNWRAP.into()))
        .or_hint(
            (known != Ty::NONE && types.as_atom(value).is_none()).then(|| {
                format!(
                    "use one of its fields, or add this one: it has `{}`",
                    scope.type_text(types.minus(known, Ty::STRUCT_KEY))
                )
            }),
        )
        .hint(match types.as_atom(value) {
            Some(_) => "correct the value or the name of the struct",
            None => "correct the value: only a map or a struct has fields",
        })
    }

    fn absent_key_words(&self, container: Ty, key: Ty, known: Ty) -> Words {
        let (types, mut notes) = (self.types, Vec::new());
        let found = self.found(container, &mut notes);
        let is_string = types.is_subtype(key, Ty::BINARY);
        let message = match types.label(key) {
            Some(key) => format!("{found} never has the key `{}`", self.scope.type_text(key)),
            None if is_string => format!("{found} never has a string as a key"),
            None => format!(
                "{found} never has a key of type `{}`",
                self.scope.value_type_text(key)
            ),
        };
        Words {
            notes,
            ..Words::new(message)
        }
        .or_hint(self.similar_atom(key, known))
        .or_hint(
            types
                .is_subtype(known, Ty::BINARY)
                .then(|| "its keys are strings".into()),
        )
        .or_hint(
            (is_string && types.is_subtype(known, Ty::ATOM)).then(|| "its keys are atoms".into()),
        )
        .or_hint(Some("fix the key, or add it to the type".into()))
    }

    fn undefined_function_words(&self, module: Ty, key: Key) -> Words {
        let scope = self.scope;
        let Some(&member) = self.types.members(module).first() else {
            return Words::new("this module has no such function");
        };
        let described = scope.without_names(member, Head::is_identity);
        let behaviour = member.atom().filter(|&atom| scope.is_behaviour(atom));
        Words::new(format!(
            "`{}` has no function `{}`",
            scope.value_type_text(described),
            function_text(key)
        ))
        .or_hint(behaviour.map(bare_behaviour_hint))
        .or_hint(similar_function(key, &scope.functions_of(member)))
        .or_hint(
            member.atom().is_none().then(|| {
                "declare it as a `@callback`, or test `function_exported?/3` first".into()
            }),
        )
        .hint("correct its name or its number of arguments, or define it there")
    }
}
