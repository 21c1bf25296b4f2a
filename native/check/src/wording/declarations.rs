//! The words for what is wrong in a declaration.

use super::suggestions::{did_you_mean, similar_key, similar_name};
use super::words::{Words, function_text, inline, ordinal, qualified};
use super::writer::Writer;
use melix_modules::{Cycle, Defect, LargeType, Shortfall, atom_text};
use melix_syntax::ir::{Atom, Key};

fn quoted(module: Atom) -> String {
    format!("`{}`", atom_text(module))
}

impl Writer<'_, '_> {
    pub(super) fn defect_words(&self, defect: &Defect) -> Words {
        let text = |ty| format!("`{}`", self.scope.type_text(ty));
        match *defect {
            Defect::UnknownModule(module) => {
                let meant = self.scope.meant_by(module, self.scope.own().module);
Words::new(format!("there is no module {}", quoted(module))).or_hint(meant.map(|meant| format!("add `alias {}`", atom_text(meant))))
                    .or_hint(melix_modules::misspelt_as(module).map(|meant| did_you_mean(atom_text(meant))))
.hint("check its spelling and its `alias`")
            }
            Defect::UnknownType {
                module,
                key,
                ref known,
            } => Words::new(format!("{} has no type `{key}`", quoted(module)))
                .or_hint(similar_key(key, known).map(did_you_mean))
.or_hint(built_in_for(module, key).map(did_you_mean))
.or_hint((key.name == "t" && self.scope.struct_fields(module).is_some()).then(|| {
    format!("add `@type t :: %__MODULE__{{}}` there, or write `%{}{{}}`", atom_text(module))
}))
.hint("define it there with `@type`, or name another type"),
            Defect::PrivateType { module, key } => {
                Words::new(format!("the type {} is private", qualified(module, key)))
                    .hint("declare it with `@type` or `@opaque`")
            }
            Defect::UnknownName(name) => Words::new(format!("`{name}` names no module here")).hint(
                format!("name an argument to its left, as in `{name} :: behaviour(B)`"),
            ),
            Defect::NoMember { owner, name } => {
                Words::new(format!("{} has no member `{name}`", text(owner))).hint("correct the name, or declare it there")
            }
            Defect::NotABehaviour(module) => Words::new(format!(
                "{} has no callbacks, so it is not a behaviour",
                quoted(module)
            ))
            .hint(format!(
                "for any module with its functions, write `like({})`",
                atom_text(module)
            )),
            Defect::NotInstantiable(owner) => Words::new(format!(
                "{} is a behaviour, and only a module can be instantiated", text(owner))).hint("name a module that implements it"),
            Defect::MissingParam { module, name } => {
                let (kind, example) = if name.starts_with(char::is_uppercase) { ("module", "Module") } else { ("type", "type") };
                Words::new(format!("the parameter `{name}` of {} is not given", quoted(module)))
                    .hint(format!("give it a {kind}, as in `{}[{name}: {example}]`", atom_text(module)))
            }
            Defect::NotOneModule { name, given } => {
                Words::new(format!("`{name}` must be one module, and {} is not", text(given)))
                    .hint("give a module's name, or name an argument, as in `m :: behaviour(B)`, and give `m`")
            }
            Defect::WrongModule { owner, name, given, want } => Words::new(format!(
                "the parameter `{name}` of {} must be {}, and {} is not",
                quoted(owner), text(want), text(given))).hint("give a module of that type, or make this one implement it"),
            Defect::BoundIsNoModule(name, bound) => Words::new(format!("`{name}` is a module, and no module is {}", text(bound)))
                .hint("write `behaviour(B)`, `B[x: t]` or `like(M)`; a parameter that is a type has a lower-case name"),
            Defect::LaterParam(name) => Words::new(format!("this type uses `{name}`, which is not declared above it"))
                .hint("the type of a module parameter may use only the module parameters before it"),
            Defect::ArityClash { origin, functions: [one, other], key } => Words::new(format!(
                "{} and {} would both be `{key}` in this instance",
                qualified(origin, one), qualified(origin, other)
            ))
            .note("an instance leaves out each argument whose type is a module parameter".into())
            .hint("rename one of the two"),
            Defect::WhoseType { behaviour, key, member } => {
                let (name, behaviour) = (key.name, atom_text(behaviour));
                Words::new(format!("`{behaviour}.{name}()` does not say whose `{}` it means, so it is not checked", member.name))
                    .hint(format!("name an argument, as in `m :: behaviour({behaviour})`, and write `m.{name}`; or write `term()` or `dynamic()`"))
            }
            Defect::OnlyInCallbacks { member, is_param } => {
                let name = member.name;
                Words::new(format!("`{name}` has a meaning only in callbacks, so it is not checked here")).hint(match is_param {
                    true => format!("add `when {name}: var`, and write out any type that uses `{name}`"),
                    false => format!("name an argument, as in `m :: behaviour({})`, and write `m.{name}`", atom_text(self.scope.own().module)),
                })
            }
            Defect::Undefined(key) => Words::new(format!("`{}` has no definition, so it is not checked", key.name))
                .hint(format!("write `@opaque {} :: type`; only a module with callbacks can leave that to others", key.name)),
            Defect::OuterParam(name) => {
                Words::new(format!("an instance cannot use `{name}`, a parameter of the module around it, so it is not checked"))
                    .hint("call the parametric module itself, which infers its arguments, or write `instance(...)` in the function")
            }
            Defect::ClosedStruct => Words::new("this map type allows only the keys that it names, so a struct with other fields does not fit it")
    .hint("write `struct()`, or add `optional(atom()) => term()`"),
Defect::RecursiveBound(name) => Words::new(format!("`{name}` stands in its own bound, where it is not checked"))
                .hint("declare a recursive `@type` and use that"),
            Defect::UnknownParam {
                owner,
                name,
                ref known,
            } => Words::new(format!("{} has no parameter `{name}`", text(owner)))
                .or_hint(similar_name(name, known))
                .hint(listed(known)),
            Defect::RepeatedParam(name) => {
                Words::new(format!("the parameter `{name}` stands twice")).hint("keep one of the two")
            }
            Defect::ArgumentsBeforeLastSegment => {
                Words::new("only the last module of a path takes arguments")
                    .hint("a nested module does not see the parameters of the one around it")
            }
            Defect::UnownedParam { name, ref known } => Words::new(format!(
                "no behaviour of this module has a parameter `{name}`"
            ))
            .or_hint(similar_name(name, known))
            .hint(listed(known)),
            Defect::AmbiguousParam {
                name,
                behaviours: [first, second],
            } => Words::new(format!(
                "both {} and {} have a parameter `{name}`",
                quoted(first),
                quoted(second)
            ))
            .hint(format!(
                "bind each where it is declared, as in `@behaviour {}[{name}: type]`",
                atom_text(first)
            )),
            Defect::BoundTwice {
                name,
                first,
                second,
            } => Words::new(format!(
                "the parameter `{name}` is bound to both {} and {}",
                text(first),
                text(second)
            ))
            .hint("keep one of the two"),
            Defect::Stratification(large) => stratification_words(large),
            Defect::Cyclic(key, cycle) => cycle_words(key, cycle),
            Defect::MissingCallback {
                behaviour,
                key,
                ref similar,
            } => {
                let written =
                    similar_key(key, similar).filter(|&other| !self.scope.is_callback(other));
                Words::new(format!(
                    "the callback `{}` of {} is not defined",
                    function_text(key),
                    quoted(behaviour)
                ))
                .or_hint(
                    self.body
                        .functions
                        .iter()
                        .any(|function| function.key == key)
                        .then(|| "it is private: define it with `def`".into()),
                )
                .or_hint(written.map(|other| {
                    format!(
                        "did you mean `{}` where you wrote `{}`?",
                        function_text(key), function_text(other)) })).hint("define it with `def`")
            }
            Defect::CallbackMismatch {
                behaviour,
                key,
                shortfall,
            } => self.shortfall_words(behaviour, key, shortfall),
            Defect::MissingType { behaviour, key } => Words::new(format!(
                "the type `{key}` of {} is not defined",
                quoted(behaviour)
            ))
            .hint("define it with `@opaque` or `@type`"),
            Defect::MissingSubmodule { behaviour, module } => Words::new(format!(
                "{} asks for a module {}, and there is none", quoted(behaviour), quoted(module))).hint("define it with a `defmodule` inside this one"),
            Defect::MemberArity {
                behaviour,
                have,
                want,
            } => Words::new(format!(
                "this type is `{have}`, where {} asks for `{want}`", quoted(behaviour))).hint("give it as many arguments as the behaviour does"),
            Defect::MemberDiffers {
                behaviour,
                key,
                have,
                want,
            } => {
                let [have, want] = [have, want].map(|ty| {
                    text(
                        self.types
                            .of_members(self.types.members(ty).iter().copied()),
                    )
                });
                Words::new(format!(
                    "the type `{key}` is not what {} defines it as",
                    quoted(behaviour)
                ))
                .note(format!("here it is {have}, and there {want}"))
                .hint("remove this definition: the module inherits the behaviour's")
            }
            Defect::SubmoduleDiffers {
                behaviour,
                module,
                want,
            } => Words::new(format!(
                "{} is not the {} that {} asks for",
                quoted(module), text(want), quoted(behaviour))).hint("make it implement that type, with the same arguments"),
            Defect::Conflict {
                behaviours: [first, second],
                member,
            } => Words::new(format!(
                "both {} and {} have `{}`",
                quoted(first),
                quoted(second),
                function_text(member)
            ))
            .hint("implement the two behaviours in separate modules"),
        }
    }

    fn shortfall_words(
        &self,
        behaviour: Atom,
        key: Key,
        Shortfall {
            argument,
            have,
            want,
            ..
        }: Shortfall,
    ) -> Words {
        let (mut notes, name) = (Vec::new(), function_text(key));
        let own = inline(
            self.scope.type_text(have),
            "the spec has",
            "one type",
            &mut notes,
        );
        let wanted = inline(
            self.scope.type_text(want),
            "the callback has",
            "another",
            &mut notes,
        );
        let (message, hint) = match argument {
            None => (
                format!(
                    "the spec of `{name}` returns {own}, where the callback of {} asks for {wanted}",
                    quoted(behaviour)
                ),
                "a spec may return less than its callback, and nothing else",
            ),
            Some(index) => (
                format!(
                    "the spec of `{name}` takes {own} as its {} argument, where the callback of {} passes {wanted}",
                    ordinal(index),
                    quoted(behaviour)
                ),
                "a spec must take all that its callback is called with",
            ),
        };
        Words {
            notes,
            ..Words::new(message).hint(hint)
        }
    }
}

/// `Map.t()` is `map()`.
fn built_in_for(module: Atom, key: Key) -> Option<String> {
    let name = module.strip_prefix("Elixir.").filter(|_| key.name == "t")?;
    matches!(
        name,
        "Atom" | "Float" | "Function" | "Integer" | "List" | "Map" | "Module" | "Port" | "Tuple"
    )
    .then(|| format!("{}()", name.to_lowercase()))
}

fn listed(known: &[Atom]) -> String {
    let names = Vec::from_iter(known.iter().map(|name| format!("`{name}`")));
    match names.is_empty() {
        true => "remove it, or declare it in the behaviour or the module with `@param`".into(),
        false => format!("the parameters are {}", names.join(", ")),
    }
}

fn stratification_words(large: LargeType) -> Words {
    let what = match large {
        LargeType::DependentFunction => "a function type that names a module argument",
        LargeType::Like => "`like(...)`",
        LargeType::Forall => "`forall(...)`",
        LargeType::NegatedPackage => {
            return Words::new(
                "a type that holds a module with its own types cannot stand under `not`",
            )
            .hint("list the types that are allowed instead");
        }
    };
    Words::new(format!(
        "{what} can only be a whole argument or result of a spec or a callback"
    ))
    .hint("inside a union, a tuple, a list, a map or a `@type`, use `behaviour(B)`")
}

fn cycle_words(key: Key, cycle: Cycle) -> Words {
    let (how, hint) = match cycle {
        Cycle::Unguarded => (
            "as itself",
            "recursion must pass through a tuple, a list, a map or a function",
        ),
        Cycle::Irregular => (
            "through itself with ever larger arguments",
            "pass the type's own variables on unchanged",
        ),
        Cycle::ThroughInstantiation => (
            "through an instantiation that holds it",
            "keep the type out of the `[name: type]`",
        ),
    };
    Words::new(format!("the type `{key}` is defined {how}")).hint(hint)
}
