//! The modules around the one being checked, with a record of what was read from them.

use crate::graph::Graph;
use crate::{Head, Lookup, Part, Program};
use melix_syntax::ir::{Atom, Callback, Interface, Key, Mode, TypeDecl};
use melix_types::{Member, Ty, Types};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{OnceCell, RefCell};

/// The paper's environments Σ and Γ, filled on demand.
pub struct World<'a> {
    program: &'a dyn Program,
    own: &'a Interface,
    is_lowering_severity: bool,
    interfaces: RefCell<FxHashMap<Atom, Option<&'a Interface>>>,
    uses: RefCell<FxHashSet<(Atom, Part)>>,
    pub(crate) heads: RefCell<Vec<Head>>,
    pub(crate) head_ids: RefCell<FxHashMap<Head, u32>>,
    /// What the program calls the modules of opened packages, by their heads.
    pub(crate) nicknames: RefCell<FxHashMap<u32, Atom>>,
    pub(crate) own_view: OnceCell<Ty>,
    pub(crate) instance_views: RefCell<FxHashMap<Atom, Option<Ty>>>,
    pub(crate) functions: RefCell<FxHashMap<(Member<'a>, Key), Lookup<'a>>>,
    pub(crate) graph: Graph<'a>,
}

impl<'a> World<'a> {
    pub fn new(program: &'a dyn Program, own: &'a Interface) -> Self {
        World {
            program,
            own,
            is_lowering_severity: false,
            interfaces: RefCell::default(),
            uses: RefCell::default(),
            heads: RefCell::default(),
            head_ids: RefCell::default(),
            nicknames: RefCell::default(),
            own_view: OnceCell::new(),
            instance_views: RefCell::default(),
            functions: RefCell::default(),
            graph: Graph::default(),
        }
    }

    /// See [`Scope::is_lowering_severity`].
    pub fn lowering_severity(self, is_lowering_severity: bool) -> Self {
        World {
            is_lowering_severity,
            ..self
        }
    }

    /// Every part of another module that was read, sorted.
    pub fn uses(&self) -> Vec<(Atom, Part)> {
        let mut uses: Vec<_> = self.uses.borrow().iter().copied().collect();
        uses.sort_unstable();
        uses
    }
}

/// A world with the store of its types.
#[derive(Clone, Copy)]
pub struct Scope<'s, 'a> {
    pub types: &'s Types<'a>,
    pub world: &'s World<'a>,
}

impl<'a> Scope<'_, 'a> {
    /// The module being checked.
    pub fn own(self) -> &'a Interface {
        self.world.own
    }

    /// Whether code that cannot be shown right, but may well be, gets the benefit of the doubt.
    /// A finding in strict code is an error only if it stands even then.
    pub fn is_lowering_severity(self) -> bool {
        self.world.is_lowering_severity
    }

    /// Gives the right to read the `Part::Outline` alone; `reading` gives the others.
    pub fn interface(self, module: Atom) -> Option<&'a Interface> {
        if module == self.own().module {
            return Some(self.own());
        }
        *self
            .world
            .interfaces
            .borrow_mut()
            .entry(module)
            .or_insert_with(|| {
                self.world.uses.borrow_mut().insert((module, Part::Outline));
                self.world.program.interface(module)
            })
    }

    pub fn reading(self, interface: &'a Interface, part: Part) -> &'a Interface {
        if interface.module != self.own().module {
            self.world
                .uses
                .borrow_mut()
                .insert((interface.module, part));
        }
        interface
    }

    /// Even a module's own inferred signatures rest on other modules.
    pub fn reading_inferred(self, module: Atom, key: Key) {
        self.world
            .uses
            .borrow_mut()
            .insert((module, Part::Summary(key)));
    }

    /// Whether the module is part of Elixir itself, or is written in Erlang.
    pub fn is_standard(self, module: Atom) -> bool {
        !is_alias(module) || self.same_application(module, "Elixir.Kernel".into())
    }

    pub fn is_strict(self, interface: &Interface) -> bool {
        interface.mode == Mode::Strict || self.world.program.is_forced_strict(interface.module)
    }

    /// Whether the module binds the parameters and member types of its behaviours.
    pub fn uses_melix(self, interface: &Interface) -> bool {
        interface.mode != Mode::Plain || self.is_strict(interface)
    }

    /// Whether it is of the application being checked, whose authors can fix it.
    pub fn is_in_project(self, module: Atom) -> bool {
        self.same_application(module, self.own().module)
    }

    /// An absent module counts as one.
    pub fn is_dependency(self, module: Atom) -> bool {
        !self.is_standard(module) && !self.is_in_project(module)
    }

    pub fn same_application(self, left: Atom, right: Atom) -> bool {
        // Where a module lives is part of its outline, so a result does not outlast a move.
        self.interface(left);
        self.interface(right);
        self.world.program.same_application(left, right)
    }

    pub fn struct_fields(self, module: Atom) -> Option<&'a [Atom]> {
        self.reading(self.interface(module)?, Part::Struct)
            .struct_fields
            .as_deref()
    }

    pub fn callbacks(self, behaviour: &'a Interface) -> &'a [Callback] {
        &self.reading(behaviour, Part::Callbacks).callbacks
    }

    /// The module's types of this name, at every arity.
    pub fn types_named(
        self,
        interface: &'a Interface,
        name: Atom,
    ) -> impl Iterator<Item = &'a TypeDecl> + use<'a> {
        self.reading(interface, Part::Type(name))
            .types
            .iter()
            .filter(move |decl| decl.key.name == name)
    }

    pub fn type_decl(self, interface: &'a Interface, key: Key) -> Option<&'a TypeDecl> {
        self.types_named(interface, key.name)
            .find(|decl| decl.key == key)
    }

    /// The behaviours that the module declares and that exist, each once.
    pub fn behaviours(self, interface: &'a Interface) -> Vec<&'a Interface> {
        let mut behaviours: Vec<&Interface> = Vec::new();
        for behaviour in interface
            .behaviours
            .iter()
            .filter_map(|used| self.interface(used.module))
        {
            if behaviours
                .iter()
                .all(|seen| seen.module != behaviour.module)
            {
                behaviours.push(behaviour);
            }
        }
        behaviours
    }

    pub fn is_behaviour(self, module: Atom) -> bool {
        self.interface(module)
            .is_some_and(|module| is_behaviour(module) && !module.is_protocol)
    }

    /// Whether a behaviour of the module being checked has this callback.
    pub fn is_callback(self, key: Key) -> bool {
        self.behaviours(self.own())
            .into_iter()
            .any(|behaviour| self.callback(behaviour, key).is_some())
    }

    /// An alias that names no module may name an optional dependency or a mock.
    pub fn is_absent_module(self, atom: Atom) -> bool {
        is_alias(atom) && self.interface(atom).is_none()
    }
}

pub fn is_alias(atom: Atom) -> bool {
    atom.starts_with("Elixir.")
}

pub(crate) fn is_behaviour(interface: &Interface) -> bool {
    !interface.callbacks.is_empty() || !interface.submodules.is_empty()
}

pub(crate) fn is_parametric(interface: &Interface) -> bool {
    !interface.params.is_empty() && !is_behaviour(interface)
}

pub(crate) fn param_index(interface: &Interface, name: Atom) -> Option<usize> {
    interface.params.iter().position(|param| param.name == name)
}
