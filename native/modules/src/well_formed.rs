//! Well-formedness of the declarations of the module being checked (the paper's WF rules).

use crate::elaborate::{Elaborator, Stratum};
use crate::world::is_parametric;
use crate::{Core, Declaration, Defect, Fault, Scope};
use melix_syntax::ir::{Key, Spec, TypeExpr};
use melix_types::Ty;

impl<'a> Scope<'_, 'a> {
    /// The module's declarations, each of which `faults` can judge on its own.
    pub fn declarations(self) -> Vec<Declaration> {
        let own = self.own();
        if own.instance.is_some() {
            return vec![Declaration::Instance];
        }
        let indices = |count: usize| 0..count as u32;
        let mut specs: Vec<(&Key, &Vec<Spec>)> = own.specs.iter().collect();
        specs.sort_unstable_by_key(|(key, _)| **key);
        let specs = specs.into_iter().flat_map(|(&key, specs)| {
            indices(specs.len()).map(move |index| Declaration::Spec(key, index))
        });
        let callbacks = own.callbacks.iter().flat_map(|callback| {
            indices(callback.specs.len()).map(|index| Declaration::Callback(callback.key, index))
        });
        (own.types.iter().map(|decl| Declaration::Type(decl.key)))
            .chain(indices(own.params.len()).map(Declaration::Param))
            .chain(indices(own.bindings.len()).map(Declaration::Binding))
            .chain(indices(own.submodules.len()).map(Declaration::Submodule))
            .chain(indices(own.behaviours.len()).map(Declaration::Behaviour))
            .chain(callbacks)
            .chain(specs)
            .collect()
    }

    /// WFModType-DeclList, WFBehEnv-Beh and the WFVEnv rules, for one declaration.
    pub fn faults(self, core: &dyn Core<'a>, at: Declaration) -> Vec<Fault> {
        let own = self.own();
        let defect = match at {
            Declaration::Behaviour(index) => return self.conformance(core, index as usize),
            Declaration::Type(key) => self.type_defect(key),
            Declaration::Spec(key, index) => self.spec_defect(&own.specs[&key][index as usize]),
            Declaration::Callback(key, index) => self
                .callback(own, key)
                .and_then(|callback| self.spec_defect(&callback.specs[index as usize])),
            Declaration::Param(index) => self.param_defect(index as usize),
            Declaration::Binding(index) => self.binding_defect(index as usize),
            Declaration::Submodule(index) => {
                self.defect_in(&own.submodules[index as usize].ty, Stratum::ModuleSystem)
            }
            Declaration::Instance => self.instance_defect(),
            Declaration::Function(_) | Declaration::Module => None,
        };
        defect
            .map(|defect| Fault {
                at,
                defect,
                contradicts: None,
            })
            .into_iter()
            .collect()
    }

    fn defect_in(self, expr: &TypeExpr, stratum: Stratum) -> Option<Defect> {
        let mut elaborator = self.reporting_elaborator();
        elaborator.ty(expr, stratum);
        elaborator.into_defect()
    }

    fn spec_defect(self, spec: &Spec) -> Option<Defect> {
        let mut elaborator = self.reporting_elaborator();
        elaborator.spec(spec);
        elaborator.into_defect()
    }

    fn type_defect(self, key: Key) -> Option<Defect> {
        let decl = self.type_decl(self.own(), key)?;
        if let Some(cycle) = self.cycle(self.own(), decl) {
            return Some(Defect::Cyclic(key, cycle));
        }
        let mut elaborator = self
            .reporting_elaborator()
            .with_variables(&decl.vars, &vec![Ty::DYNAMIC; decl.vars.len()]);
        elaborator.simple(decl.body.as_ref()?);
        elaborator.into_defect()
    }

    fn param_defect(self, index: usize) -> Option<Defect> {
        let (earlier, param) = (&self.own().params[..index], &self.own().params[index]);
        if earlier.iter().any(|other| other.name == param.name) {
            return Some(Defect::RepeatedParam(param.name));
        }
        self.defect_in(param.default.as_ref()?, Stratum::Simple)
    }

    fn binding_defect(self, index: usize) -> Option<Defect> {
        let (own, binding) = (self.own(), &self.own().bindings[index]);
        let (name, behaviours) = (binding.name, self.behaviours(own));
        match self.owners_of_param(own, name)[..] {
            [] if own
                .behaviours
                .iter()
                .any(|used| self.interface(used.module).is_none()) =>
            {
                None
            }
            [] => {
                let known = behaviours
                    .iter()
                    .flat_map(|behaviour| &behaviour.params)
                    .map(|param| param.name)
                    .collect();
                Some(Defect::UnownedParam { name, known })
            }
            [_] => self.defect_in(&binding.ty, Stratum::Simple),
            [first, second, ..] => Some(Defect::AmbiguousParam {
                name,
                behaviours: [first.module, second.module],
            }),
        }
    }

    fn instance_defect(self) -> Option<Defect> {
        let instance = self.own().instance.as_ref()?;
        let writer = instance
            .parent
            .and_then(|parent| self.interface(parent))
            .unwrap_or(self.own());
        let mut elaborator: Elaborator = self
            .elaborator(writer, self.types.atom(writer.module), false)
            .reporting();
        let origin = elaborator.module(&instance.of);
        let of = origin.and_then(|origin| self.interface(self.types.as_atom(origin)?));
        match (origin, of) {
            (Some(owner), _) if !of.is_some_and(|of| is_parametric(of) || of.params.is_empty()) => {
                Some(Defect::NotInstantiable(owner))
            }
            _ => elaborator.into_defect(),
        }
    }
}
