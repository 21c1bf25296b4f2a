//! Signature matching in 1ML: whether a functor's record has the types that it is sealed with.

use crate::sets::{Set, profiles};
use melix_show::one_ml::{Application, Declaration, Functor, PARAMETERS, Parameter, TypeFunction};
use melix_syntax::ir::{Atom, ModuleExpr, Spec, TypeExpr};

/// What names stand for. `None` from any method means that a term is ill typed.
#[derive(Clone, Default)]
pub struct Environment<'m> {
    /// The record of parameters.
    arguments: Vec<(Atom, Set)>,
    variables: Vec<(Atom, Set)>,
    /// The fields of the module.
    fields: Vec<&'m Declaration>,
}

pub fn is_well_sealed(module: &Functor, behaviours: &[TypeFunction]) -> bool {
    let inside = Environment {
        arguments: module
            .params
            .iter()
            .map(|&Parameter { name, .. }| (name, Set::Rigid(format!("p.{name}"))))
            .collect(),
        variables: vec![],
        fields: module
            .bindings
            .iter()
            .map(|binding| &binding.inside)
            .collect(),
    };
    module.behaviours.iter().all(|application| {
        let behaviour = behaviours
            .iter()
            .find(|behaviour| behaviour.name == application.function);
        behaviour.and_then(|behaviour| inside.matches(behaviour, application)) == Some(true)
    })
}

fn find(names: &[(Atom, Set)], name: Atom) -> Option<Set> {
    names
        .iter()
        .find(|bound| bound.0 == name)
        .map(|bound| bound.1.clone())
}

impl<'m> Environment<'m> {
    /// Each declaration is read with the signature's earlier types replaced by the module's.
    fn matches(&self, behaviour: &TypeFunction, application: &Application) -> Option<bool> {
        let argument = |&Parameter { name, .. }: &Parameter| {
            Some((
                name,
                self.set(&application.args.iter().find(|arg| arg.0 == name)?.1)?,
            ))
        };
        let arguments: Vec<_> = behaviour
            .params
            .iter()
            .map(argument)
            .collect::<Option<_>>()?;
        let fulfils = |wanted: &Declaration| match wanted {
            Declaration::Abstract { name, vars } => self.applied(*name, rigid(vars)).map(|_| true),
            Declaration::Manifest { name, vars, ty } => {
                let want = match ty {
                    TypeExpr::Remote { name, .. } => find(&arguments, *name)?,
                    _ => self.with(vars, rigid(vars)).set(ty)?,
                };
                Some(self.applied(*name, rigid(vars))?.equals(&want))
            }
            Declaration::Value {
                key,
                arrows,
                optional,
            } => {
                let own = self.fields.iter().find_map(|field| match field {
                    Declaration::Value {
                        key: own, arrows, ..
                    } if own == key => Some(arrows),
                    _ => None,
                });
                let Some(own) = own else {
                    return Some(*optional);
                };
                arrows
                    .iter()
                    .try_fold(true, |all, wanted| Some(all && self.implies(own, wanted)?))
            }
            Declaration::Module { .. } => unreachable!("no submodule is generated"),
        };
        behaviour
            .declarations
            .iter()
            .try_fold(true, |all, wanted| Some(all && fulfils(wanted)?))
    }

    /// Each wanted argument is taken by some arrow, and those that take it give a wanted result.
    fn implies(&self, own: &[Spec], wanted: &Spec) -> Option<bool> {
        let arrow = |spec: &Spec| {
            Some((
                self.set(&TypeExpr::Tuple(spec.params.clone()))?,
                self.set(&spec.result)?,
            ))
        };
        let (own, wanted) = (
            own.iter().map(arrow).collect::<Option<Vec<_>>>()?,
            arrow(wanted)?,
        );
        let domains: Vec<&Set> = own.iter().chain([&wanted]).map(|arrow| &arrow.0).collect();
        Some(
            profiles(&domains)
                .iter()
                .filter(|argument| argument[own.len()])
                .all(|argument| {
                    let results: Vec<Set> = own
                        .iter()
                        .zip(argument)
                        .filter(|pair| *pair.1)
                        .map(|pair| pair.0.1.clone())
                        .collect();
                    !results.is_empty() && Set::Intersection(results).is_within(&wanted.1)
                }),
        )
    }

    fn with(&self, vars: &[Atom], args: Vec<Set>) -> Self {
        Environment {
            variables: vars.iter().copied().zip(args).collect(),
            ..self.clone()
        }
    }

    fn applied(&self, wanted: Atom, args: Vec<Set>) -> Option<Set> {
        let (vars, ty) = self.fields.iter().find_map(|field| match field {
            Declaration::Manifest { name, vars, ty }
                if *name == wanted && vars.len() == args.len() =>
            {
                Some((vars, ty))
            }
            _ => None,
        })?;
        self.with(vars, args).set(ty)
    }

    pub fn set(&self, ty: &TypeExpr) -> Option<Set> {
        let all = |types: &[TypeExpr]| {
            types
                .iter()
                .map(|ty| self.set(ty))
                .collect::<Option<Vec<_>>>()
        };
        Some(match ty {
            TypeExpr::Atom(atom) => Set::Atom(*atom),
            TypeExpr::Tuple(parts) => all(parts)?
                .into_iter()
                .reduce(|a, b| Set::Pair(a.into(), b.into()))?,
            TypeExpr::Union(parts) => Set::Union(all(parts)?),
            TypeExpr::Intersection(parts) => Set::Intersection(all(parts)?),
            TypeExpr::Not(inner) => Set::Not(self.set(inner)?.into()),
            TypeExpr::Local { name, .. } if *name == "atom" => Set::AnyAtom,
            TypeExpr::Local { name, args } => self.applied(*name, all(args)?)?,
            TypeExpr::Bare(name) => {
                find(&self.variables, *name).or_else(|| self.applied(*name, vec![]))?
            }
            TypeExpr::Remote {
                module: ModuleExpr::Variable(record),
                name,
                ..
            } if *record == PARAMETERS => find(&self.arguments, *name)?,
            other => unreachable!("{other:?} is not generated"),
        })
    }
}

fn rigid(vars: &[Atom]) -> Vec<Set> {
    (0..vars.len())
        .map(|index| Set::Rigid(index.to_string()))
        .collect()
}
