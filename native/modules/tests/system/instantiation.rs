//! Behaviour types are invariant and never empty, and instances keep their behaviours.

use crate::holds_for;
use crate::implementations::{Way, bind};
use crate::matcher::Environment;
use crate::project::Project;
use crate::simple_types::{edit, simple, substituted};
use crate::written::{Module, atom, bare, local, path, singleton, spec};
use melix_syntax::ir::TypeExpr;
use proptest::prelude::*;
use proptest::sample::select;

fn behaviour(name: &str, param: &str) -> Module {
    Module::new(name).param(param, None).callback(
        &name.to_lowercase(),
        spec(&[], atom("ok")),
        false,
    )
}

fn applied(module: &str, param: &str, ty: &TypeExpr) -> TypeExpr {
    TypeExpr::Module(path(module, &[(param, ty.clone())]))
}

fn are_equal(left: &TypeExpr, right: &TypeExpr) -> bool {
    let set = |ty| Environment::default().set(ty).expect("the type is closed");
    set(left).equals(&set(right))
}

#[test]
fn one_instantiation_is_below_another_exactly_when_their_arguments_are_equivalent() {
    holds_for((simple(&[]), edit(&[])), |(t, edit)| {
        let (project, u) = (
            Project(vec![behaviour("B", "x"), Module::new("M").param("e", None)]),
            edit.apply(&t),
        );
        let is_equal = are_equal(&t, &u);
        for (module, param) in [("B", "x"), ("M", "e")] {
            let (one, other, none) = (
                applied(module, param, &t),
                applied(module, param, &u),
                local("none", &[]),
            );
            let both = TypeExpr::Intersection(vec![one.clone(), other.clone()]);
            let verdicts = project.are_below(&[
                (&one, &other),
                (&other, &one),
                (&both, &none),
                (&one, &none),
            ]);
            prop_assert_eq!(
                verdicts,
                [is_equal, is_equal, !is_equal, false],
                "{}",
                project.text(&[&one, &other])
            );
        }
        Ok([is_equal && t != u, !is_equal])
    });
}

#[test]
fn an_instance_is_below_each_behaviour_that_it_declares() {
    let bound = || {
        (
            select(vec![Way::Brackets, Way::Param, Way::OwnType]),
            simple(&[bare("e")]),
        )
    };
    holds_for(
        ([bound(), bound()], simple(&[]), edit(&[])),
        |(bindings, argument, edit)| {
            let (mut module, declared) =
                (Module::new("M").param("e", None), [("B", "x"), ("C", "y")]);
            for ((name, param), (way, ty)) in declared.into_iter().zip(&bindings) {
                let (bound, bracket) = bind(module, param, way, ty);
                module = bound.behaviour(name, bracket.as_slice()).function(
                    &name.to_lowercase(),
                    0,
                    vec![],
                );
            }
            let instance = |name, generative| {
                Module::new(name).instance(path("M", &[("e", argument.clone())]), generative)
            };
            let behaviours = [
                behaviour("B", "x"),
                behaviour("C", "y"),
                behaviour("Undeclared", "x"),
            ];
            let project = Project(
                [
                    behaviours,
                    [module, instance("Same", false), instance("Fresh", true)],
                ]
                .concat(),
            );
            prop_assert_eq!(project.findings("M"), []);
            let mut has_other = false;
            for ((name, param), (_, ty)) in declared.into_iter().zip(&bindings) {
                let own = substituted(ty, "e", &argument);
                let other = edit.apply(&own);
                let wanted = [
                    applied(name, param, &own),
                    applied(name, param, &other),
                    applied("Undeclared", "x", &own),
                ];
                for instance in [
                    applied("M", "e", &argument),
                    singleton("Same"),
                    singleton("Fresh"),
                ] {
                    let verdicts =
                        project.are_below(&wanted.each_ref().map(|wanted| (&instance, wanted)));
                    let text = || project.text(&[&instance, &wanted[0], &wanted[1]]);
                    prop_assert_eq!(
                        verdicts,
                        [true, are_equal(&own, &other), false],
                        "{}",
                        text()
                    );
                }
                has_other |= !are_equal(&own, &other);
            }
            Ok([has_other])
        },
    );
}
