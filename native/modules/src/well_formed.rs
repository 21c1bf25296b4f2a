//! Well-formedness of the declarations of the module being checked (the paper's WF rules).

use crate::elaborate::{Elaborator, Stratum};
use crate::mentions::path_arguments;
use crate::world::{is_behaviour, is_parametric, param_index};
use crate::{Core, Declaration, Defect, Fault, Scope};
use melix_syntax::ir::{Interface, Key, ModuleExpr, Spec, TypeDecl, TypeExpr, TypeKind};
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
        // A protocol's `@spec` is written once, and kept as its callback too.
        specs.retain(|&(&key, _)| !own.is_protocol || self.callback(own, key).is_none());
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
        let defects = match at {
            Declaration::Behaviour(index) => return self.conformance(core, index as usize),
            Declaration::Type(key) => self.type_defects(core, key),
            Declaration::Spec(key, index) => {
                let spec = &own.specs[&key][index as usize];
                let mut defects = self.spec_defects(core, spec);
                if defects.is_empty() {
                    defects.extend(self.member_outside_callbacks(spec));
                }
                defects
            }
            Declaration::Callback(key, index) => {
                self.callback(own, key).map_or(Vec::new(), |callback| {
                    self.spec_defects(core, &callback.specs[index as usize])
                })
            }
            Declaration::Param(index) => Vec::from_iter(self.param_defect(core, index as usize)),
            Declaration::Binding(index) => {
                Vec::from_iter(self.binding_defect(core, index as usize))
            }
            Declaration::Submodule(index) => Vec::from_iter(self.defect_in(
                core,
                &own.submodules[index as usize].ty,
                Stratum::ModuleSystem,
            )),
            Declaration::Instance => Vec::from_iter(self.instance_defect(core)),
            Declaration::Function(_) | Declaration::Module => Vec::new(),
        };
        defects
            .into_iter()
            .map(|defect| Fault {
                at,
                defect,
                contradicts: None,
            })
            .collect()
    }

    fn defect_in(self, core: &dyn Core<'a>, expr: &TypeExpr, stratum: Stratum) -> Option<Defect> {
        let mut elaborator = self.reporting_elaborator();
        elaborator.ty(expr, stratum);
        elaborator.into_defect(core)
    }

    fn spec_defects(self, core: &dyn Core<'a>, spec: &Spec) -> Vec<Defect> {
        let mut elaborator = self.reporting_elaborator();
        elaborator.spec(spec);
        elaborator.into_defects(core)
    }

    fn type_defects(self, core: &dyn Core<'a>, key: Key) -> Vec<Defect> {
        let Some(decl) = self.type_decl(self.own(), key) else {
            return Vec::new();
        };
        if let Some(cycle) = self.cycle(self.own(), decl) {
            return vec![Defect::Cyclic(key, cycle)];
        } else if decl.kind == TypeKind::Abstract
            && !is_behaviour(self.own())
            && self.is_strict(self.own())
            && !self.is_lowering_severity()
        {
            return vec![Defect::Undefined(key)];
        }
        let mut elaborator = self
            .reporting_elaborator()
            .with_variables(&decl.vars, &vec![Ty::DYNAMIC; decl.vars.len()]);
        if let Some(body) = &decl.body {
            elaborator.simple(body);
        }
        elaborator.into_defects(core)
    }

    fn param_defect(self, core: &dyn Core<'a>, index: usize) -> Option<Defect> {
        let (earlier, param) = (&self.own().params[..index], &self.own().params[index]);
        if earlier.iter().any(|other| other.name == param.name) {
            return Some(Defect::RepeatedParam(param.name));
        }
        let Some(written) = &param.bound else {
            return self.defect_in(core, param.default.as_ref()?, Stratum::Simple);
        };
        let is_later = |key: Key, _: Option<&TypeDecl>| {
            self.own().params[index..]
                .iter()
                .any(|other| other.bound.is_some() && other.name == key.name)
        };
        if let Some(later) = self.reached_name(self.own(), [written], &[], is_later) {
            return Some(Defect::LaterParam(later.name));
        }
        self.defect_in(core, written, Stratum::ModuleSystem)
            .or_else(|| {
                let bound =
                    self.module_bound(self.own(), index, &self.rigid_parameters(self.own()))?;
                (!self.types.overlaps(bound, Ty::ATOM))
                    .then_some(Defect::BoundIsNoModule(param.name, bound))
            })
    }

    /// A behaviour's own functions belong to no implementation, and so have none of its types.
    fn member_outside_callbacks(self, spec: &Spec) -> Option<Defect> {
        let own = self.own();
        if !is_behaviour(own) || !self.is_strict(own) || self.is_lowering_severity() {
            return None;
        }
        let bounds = spec.vars.iter().filter_map(|var| var.1.as_ref());
        let written = spec.params.iter().chain([&spec.result]).chain(bounds);
        let is_param = |key: Key| key.arity == 0 && param_index(own, key.name).is_some();
        let is_member = |key, decl: Option<&TypeDecl>| {
            decl.map_or(is_param(key), |decl| decl.kind == TypeKind::Abstract)
        };
        let variables = Vec::from_iter(spec.vars.iter().map(|var| var.0));
        let member = self.reached_name(own, written, &variables, is_member)?;
        Some(Defect::OnlyInCallbacks {
            member,
            is_param: is_param(member),
        })
    }

    fn binding_defect(self, core: &dyn Core<'a>, index: usize) -> Option<Defect> {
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
            [_] => self.defect_in(core, &binding.ty, Stratum::Simple),
            [first, second, ..] => Some(Defect::AmbiguousParam {
                name,
                behaviours: [first.module, second.module],
            }),
        }
    }

    fn instance_defect(self, core: &dyn Core<'a>) -> Option<Defect> {
        let instance = self.own().instance.as_ref()?;
        let writer = instance
            .parent
            .and_then(|parent| self.interface(parent))
            .unwrap_or(self.own());
        // Nobody wrote the submodule of an instance.
        if instance.parent.is_some() && writer.instance.is_some() {
            return None;
        }
        let mut elaborator: Elaborator = self
            .elaborator(writer, self.types.atom(writer.module), false)
            .reporting();
        let origin = elaborator.module(&instance.of);
        let of = origin.and_then(|origin| self.interface(self.types.as_atom(origin)?));
        match (origin, of) {
            (Some(owner), _) if !of.is_some_and(|of| is_parametric(of) || of.params.is_empty()) => {
                Some(Defect::NotInstantiable(owner))
            }
            _ => elaborator
                .into_defect(core)
                .or_else(|| self.outer_param(writer, &instance.of))
                .or_else(|| self.arity_clash(of?, &instance.filled)),
        }
    }

    /// An instance is one module, whatever the arguments of the module around it.
    fn outer_param(self, writer: &'a Interface, path: &ModuleExpr) -> Option<Defect> {
        if writer.params.is_empty() || !self.is_strict(writer) || self.is_lowering_severity() {
            return None;
        }
        let mut written = Vec::new();
        path_arguments(path, &mut written);
        let is_param = |key: Key, decl: Option<&TypeDecl>| {
            decl.is_none() && param_index(writer, key.name).is_some()
        };
        Some(Defect::OuterParam(
            self.reached_name(writer, written, &[], is_param)?.name,
        ))
    }
}
