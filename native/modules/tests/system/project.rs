//! A set of modules, and the checker's verdicts on them.

use crate::written::{Module, module_name, spec};
use melix_check::{
    Declaration, Diagnostic, Functions, Location, Signatures, StoredSummary, check_module,
};
use melix_modules::Program;
use melix_show::{Notation, show_module};
use melix_syntax::ir::{Atom, Body, Interface, Key, TypeExpr};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Project(pub Vec<Module>);

impl Program for Project {
    fn interface(&self, module: Atom) -> Option<&Interface> {
        self.0
            .iter()
            .map(|module| &module.0)
            .find(|interface| interface.module == module)
    }

    fn is_forced_strict(&self, _module: Atom) -> bool {
        false
    }

    fn same_application(&self, _left: Atom, _right: Atom) -> bool {
        true
    }
}

/// These modules have no code.
impl Signatures for Project {
    fn signature(&self, _module: Atom, _key: Key) -> Option<Arc<StoredSummary>> {
        None
    }
}

impl Project {
    pub fn module(&self, name: &str) -> &Interface {
        self.interface(module_name(name))
            .expect("the module is in the project")
    }

    pub fn findings(&self, name: &str) -> Vec<Diagnostic> {
        let module = self.module(name);
        let outcome = check_module(
            self,
            self,
            module,
            &Functions::new(module.module, Body::default()),
            false,
        );
        assert_eq!(outcome.failures, []);
        outcome.diagnostics
    }

    /// For each pair, whether `@spec f() :: inner` meets `@callback f() :: outer`.
    pub fn are_below(&self, pairs: &[(&TypeExpr, &TypeExpr)]) -> Vec<bool> {
        let (mut wants, mut has) = (
            Module::new("Wants"),
            Module::new("Has").behaviour("Wants", &[]),
        );
        for (index, &(inner, outer)) in pairs.iter().enumerate() {
            wants = wants.callback(&index.to_string(), spec(&[], outer.clone()), false);
            has = has.function(&index.to_string(), 0, vec![spec(&[], inner.clone())]);
        }
        let project = Project([&self.0[..], &[wants, has]].concat());
        assert_eq!(project.findings("Wants"), []);
        let mut verdicts = vec![true; pairs.len()];
        for finding in project.findings("Has") {
            match (finding.code.name(), finding.location) {
                ("callback-mismatch", Location::Declaration(Declaration::Spec(key, _))) => {
                    verdicts[key.name.parse::<usize>().unwrap()] = false;
                }
                _ => panic!("a type is ill formed: {finding:?}"),
            }
        }
        verdicts
    }

    /// The project, and these types, for a failure's message.
    pub fn text(&self, types: &[&TypeExpr]) -> String {
        let add = |module: Module, (index, ty): (usize, &&TypeExpr)| {
            module.callback(&format!("type{index}"), spec(&[], (*ty).clone()), false)
        };
        let listed =
            (!types.is_empty()).then(|| types.iter().enumerate().fold(Module::new("Types"), add));
        let project = Project(self.0.iter().cloned().chain(listed).collect());
        project
            .0
            .iter()
            .filter_map(|module| show_module(&project, module.0.module, Notation::OneMl, &|_| None))
            .collect()
    }
}
