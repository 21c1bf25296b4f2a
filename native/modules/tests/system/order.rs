//! Subtyping of module-system types is reflexive and transitive.

use crate::holds_for;
use crate::project::Project;
use crate::written::{Module, atom, bare, local, path, singleton, spec};
use melix_syntax::ir::{ModuleExpr, TypeExpr, TypeKind};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Every pair of this many types is compared.
const TYPES: usize = 12;
const MODULES: [&str; 3] = ["M0", "M1", "M2"];

type Types = BoxedStrategy<TypeExpr>;

/// A short chain, so that random types are often related.
fn element() -> Types {
    let both = |first, second| TypeExpr::Union(vec![atom(first), atom(second)]);
    select(vec![atom("a"), both("a", "b"), both("b", "a")]).boxed()
}

fn boxes(module: Module, kind: TypeKind, content: TypeExpr) -> Module {
    (module.ty(kind, "t", &[], Some(content.clone())))
        .function("new", 0, vec![spec(&[], bare("t"))])
        .function("get", 1, vec![spec(&[bare("t")], content)])
}

/// A module with the members of `Box`, which may declare it and may be `Named` as well.
fn module(name: &'static str) -> impl Strategy<Value = Module> {
    let kind = select(vec![TypeKind::Opaque, TypeKind::Public]);
    (kind, element(), any::<[bool; 3]>()).prop_map(
        move |(kind, content, [is_box, has_name, is_named])| {
            let module = boxes(Module::new(name), kind, content.clone());
            let module = if is_box {
                module.behaviour("Box", &[("x", content)])
            } else {
                module
            };
            let module = if has_name {
                module.function("name", 0, vec![spec(&[], atom("a"))])
            } else {
                module
            };
            if has_name && is_named {
                module.behaviour("Named", &[])
            } else {
                module
            }
        },
    )
}

fn project() -> impl Strategy<Value = Project> {
    let fixed = [
        (Module::new("Box")
            .param("x", None)
            .ty(TypeKind::Abstract, "t", &[], None))
        .callback("new", spec(&[], bare("t")), false)
        .callback("get", spec(&[bare("t")], bare("x")), false),
        Module::new("Named").callback("name", spec(&[], local("atom", &[])), false),
        boxes(
            Module::new("Any")
                .param("e", None)
                .behaviour("Box", &[("x", bare("e"))]),
            TypeKind::Opaque,
            bare("e"),
        ),
    ];
    MODULES
        .map(module)
        .prop_map(move |modules| Project([fixed.clone(), modules].concat()))
}

/// The types of modules that have a type `t`.
fn box_type(content: Types) -> Types {
    let instantiated = (select(vec![("Box", "x"), ("Any", "e")]), content)
        .prop_map(|((module, param), content)| path(module, &[(param, content)]))
        .boxed();
    prop_oneof![
        instantiated.clone().prop_map(TypeExpr::Module),
        instantiated.prop_map(TypeExpr::Like),
        select(&MODULES[..]).prop_map(singleton),
        select(&MODULES[..]).prop_map(|module| TypeExpr::Like(path(module, &[]))),
    ]
    .boxed()
}

fn module_type() -> Types {
    let named = select(vec![
        TypeExpr::Behaviour(path("Named", &[])),
        TypeExpr::Like(path("Named", &[])),
    ]);
    let generic = |module, param| path(module, &[(param, bare("e"))]);
    let bodies = [generic("Box", "x"), generic("Any", "e")]
        .map(|of| [TypeExpr::Module(of.clone()), TypeExpr::Like(of)]);
    prop_oneof![
        8 => box_type(element()),
        2 => named.clone(),
        2 => (box_type(element()), named).prop_map(|(left, right)| TypeExpr::Intersection(vec![left, right])),
        2 => select(bodies.concat()).prop_map(|body| TypeExpr::Forall { vars: vec!["e".into()], body: body.into() }),
        1 => Just(local("module", &[])),
    ]
    .boxed()
}

fn function_type() -> Types {
    let own = || TypeExpr::Remote {
        module: ModuleExpr::Variable("m".into()),
        name: "t".into(),
        args: vec![],
    };
    let function = |params, result: TypeExpr| TypeExpr::Fun {
        params: Some(params),
        result: result.into(),
    };
    let dependent =
        (box_type(element()), prop_oneof![Just(own()), element()]).prop_map(move |(ty, result)| {
            function(
                vec![
                    TypeExpr::Named {
                        name: "m".into(),
                        ty: ty.into(),
                    },
                    own(),
                ],
                result,
            )
        });
    let functor = (module_type(), module_type())
        .prop_map(move |(param, result)| function(vec![param, atom("a")], result));
    prop_oneof![3 => dependent, 1 => functor].boxed()
}

fn is_preorder(ty: Types) {
    holds_for((project(), vec(ty, TYPES)), |(project, types)| {
        let pairs: Vec<_> = types
            .iter()
            .flat_map(|inner| types.iter().map(move |outer| (inner, outer)))
            .collect();
        let verdicts = project.are_below(&pairs);
        let is_below = |inner: usize, outer: usize| verdicts[inner * TYPES + outer];
        let mut has_chain = false;
        for low in 0..TYPES {
            prop_assert!(
                is_below(low, low),
                "not reflexive:\n{}",
                project.text(&[&types[low]])
            );
            for middle in (0..TYPES).filter(|&middle| is_below(low, middle)) {
                for high in (0..TYPES).filter(|&high| is_below(middle, high)) {
                    let chain = [low, middle, high].map(|index| &types[index]);
                    prop_assert!(
                        is_below(low, high),
                        "not transitive:\n{}",
                        project.text(&chain)
                    );
                    has_chain |= !is_below(middle, low) && !is_below(high, middle);
                }
            }
        }
        Ok([has_chain])
    });
}

#[test]
fn on_behaviours_singletons_like_and_forall() {
    is_preorder(module_type());
}

#[test]
fn on_dependent_functions() {
    is_preorder(function_type());
}
