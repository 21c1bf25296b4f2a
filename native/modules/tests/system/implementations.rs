//! A random behaviour `B`, and a parametric module `M` that implements it, or nearly does.

use crate::project::Project;
use crate::simple_types::{Edit, edit, simple, substituted};
use crate::written::{Module, bare, local, spec};
use melix_syntax::ir::{TypeExpr, TypeKind};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

/// How a module binds a parameter.
#[derive(Clone, Debug)]
pub enum Way {
    Brackets,
    Param,
    OwnType,
    /// In brackets or by `@param`, and again by a type of its own.
    Twice(bool, Edit),
    Not,
}

/// `x` or `y`.
#[derive(Clone, Debug)]
struct Parameter {
    default: Option<TypeExpr>,
    way: Way,
    argument: TypeExpr,
}

/// `t` or `c(v)`.
#[derive(Clone, Debug)]
struct AbstractType {
    default: Option<TypeExpr>,
    defined: Option<(TypeKind, TypeExpr)>,
    has_other_arity: bool,
}

#[derive(Clone, Debug)]
struct Function {
    /// The parameters, and then the result.
    types: Vec<TypeExpr>,
    optional: bool,
    /// For each spec, an edit of each type.
    defined: Option<Vec<[Edit; 3]>>,
    /// The module writes `x` and `t` out.
    is_expanded: bool,
}

pub fn bind(
    module: Module,
    name: &'static str,
    way: &Way,
    ty: &TypeExpr,
) -> (Module, Option<(&'static str, TypeExpr)>) {
    let own_type = |module: Module, ty| module.ty(TypeKind::Public, name, &[], Some(ty));
    match way {
        Way::Brackets => (module, Some((name, ty.clone()))),
        Way::Param => (module.binding(name, ty.clone()), None),
        Way::OwnType => (own_type(module, ty.clone()), None),
        Way::Twice(true, edit) => bind(own_type(module, edit.apply(ty)), name, &Way::Brackets, ty),
        Way::Twice(false, edit) => bind(own_type(module, edit.apply(ty)), name, &Way::Param, ty),
        Way::Not => (module, None),
    }
}

fn parameter() -> impl Strategy<Value = Parameter> {
    let way = prop_oneof![
        12 => select(vec![Way::Brackets, Way::Param, Way::OwnType]),
        2 => (any::<bool>(), edit(&[bare("e")])).prop_map(|(in_brackets, edit)| Way::Twice(in_brackets, edit)),
        1 => Just(Way::Not),
    ];
    (weighted(0.5, simple(&[])), way, simple(&[bare("e")])).prop_map(|(default, way, argument)| {
        Parameter {
            default,
            way,
            argument,
        }
    })
}

fn abstract_type(names: &[TypeExpr]) -> impl Strategy<Value = AbstractType> + use<> {
    let kind = select(vec![TypeKind::Opaque, TypeKind::Public]);
    let defined = weighted(0.92, (kind, simple(&[names, &[bare("e")]].concat())));
    (
        weighted(0.5, simple(names)),
        defined,
        proptest::bool::weighted(0.03),
    )
        .prop_map(|(default, defined, has_other_arity)| AbstractType {
            default,
            defined,
            has_other_arity,
        })
}

fn function() -> impl Strategy<Value = Function> {
    let names = [
        bare("x"),
        bare("y"),
        bare("t"),
        bare("u"),
        local("c", &[bare("x")]),
        local("w", &[bare("t")]),
    ];
    let rare_edit = || prop_oneof![Just(Edit::Keep), edit(&[bare("e"), bare("x"), bare("t")])];
    let specs =
        prop_oneof![1 => Just(vec![]), 4 => vec([rare_edit(), rare_edit(), rare_edit()], 1..=2)];
    (
        vec(simple(&names), 2..=3),
        proptest::bool::weighted(0.3),
        weighted(0.93, specs),
        any::<bool>(),
    )
        .prop_map(|(types, optional, defined, is_expanded)| Function {
            types,
            optional,
            defined,
            is_expanded,
        })
}

pub fn implementation() -> impl Strategy<Value = Project> {
    let transparent = |names: &[TypeExpr]| (simple(names), weighted(0.2, edit(&[bare("x")])));
    let params = [parameter(), parameter()];
    let abstracts = [
        abstract_type(&[bare("x")]),
        abstract_type(&[bare("v"), bare("y")]),
    ];
    let transparents = [
        transparent(&[bare("x"), bare("t")]),
        transparent(&[bare("v"), local("c", &[bare("v")])]),
    ];
    (params, abstracts, transparents, [function(), function()]).prop_map(
        |(params, abstracts, transparents, functions)| {
            let (mut behaviour, mut module, mut brackets) =
                (Module::new("B"), Module::new("M").param("e", None), vec![]);
            for (name, param) in ["x", "y"].into_iter().zip(&params) {
                behaviour = behaviour.param(name, param.default.clone());
                let bracket;
                (module, bracket) = bind(module, name, &param.way, &param.argument);
                brackets.extend(bracket);
            }
            for ((name, vars), member) in
                [("t", &[][..]), ("c", &["v"])].into_iter().zip(&abstracts)
            {
                behaviour = behaviour.ty(TypeKind::Abstract, name, vars, member.default.clone());
                if let Some((kind, body)) = member.defined.clone() {
                    module = module.ty(
                        kind,
                        name,
                        if member.has_other_arity {
                            &["v", "z"]
                        } else {
                            vars
                        },
                        Some(body),
                    );
                }
            }
            for ((name, vars), (body, repeated)) in [("u", &[][..]), ("w", &["v"])]
                .into_iter()
                .zip(transparents)
            {
                if let Some(edit) = repeated {
                    module = module.ty(TypeKind::Public, name, vars, Some(edit.apply(&body)));
                }
                behaviour = behaviour.ty(TypeKind::Public, name, vars, Some(body));
            }
            let expand = |ty: &TypeExpr| {
                let t = abstracts[0]
                    .defined
                    .as_ref()
                    .map_or(bare("t"), |defined| defined.1.clone());
                substituted(&substituted(ty, "t", &t), "x", &params[0].argument)
            };
            for (name, function) in ["f", "g"].into_iter().zip(functions) {
                let arity = function.types.len() - 1;
                let as_spec = |types: &[TypeExpr]| spec(&types[..arity], types[arity].clone());
                behaviour = behaviour.callback(name, as_spec(&function.types), function.optional);
                let own = |ty: &TypeExpr| {
                    if function.is_expanded {
                        expand(ty)
                    } else {
                        ty.clone()
                    }
                };
                let edited = |edits: &[Edit; 3]| {
                    as_spec(
                        &function
                            .types
                            .iter()
                            .zip(edits)
                            .map(|(ty, edit)| edit.apply(&own(ty)))
                            .collect::<Vec<_>>(),
                    )
                };
                if let Some(specs) = &function.defined {
                    module = module.function(name, arity, specs.iter().map(edited).collect());
                }
            }
            Project(vec![behaviour, module.behaviour("B", &brackets)])
        },
    )
}
