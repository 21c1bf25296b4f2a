//! Which recursive types have a meaning: contractive, regular, and not through an instantiation.

use crate::graph::{Edge, Node};
use crate::mentions::{local_reference, mentions_bare, parts, path_arguments, path_of, root};
use crate::{Cycle, Scope};
use melix_syntax::ir::{Atom, Interface, Key, ModuleExpr, TypeDecl, TypeExpr, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// How many types to search for a cycle through an instantiation, from a type that holds none.
/// The type that does hold it searches without a limit, so such a cycle is always reported.
const NEARBY_TYPES: usize = 24;

impl<'a> Scope<'_, 'a> {
    pub(crate) fn cycle(self, module: &'a Interface, decl: &'a TypeDecl) -> Option<Cycle> {
        let start = Node { module, decl };
        if self.is_unguarded(module, decl) {
            Some(Cycle::Unguarded)
        } else if !self.is_strict(module) {
            None
        } else if self.is_irregular(module, decl) {
            Some(Cycle::Irregular)
        } else {
            self.recurs_through_instantiation(start)
                .then_some(Cycle::ThroughInstantiation)
        }
    }

    pub(crate) fn is_unguarded(self, module: &'a Interface, decl: &'a TypeDecl) -> bool {
        let start = Node { module, decl };
        self.exposes(start, start, &mut FxHashMap::default())
            .is_none()
    }

    /// The declared type that `expr` names. Another module's opaque type is a constructor instead.
    fn target(self, from: Node<'a>, expr: &'a TypeExpr) -> Option<(Node<'a>, &'a [TypeExpr])> {
        let (module, name, args) = match expr {
            TypeExpr::Remote {
                module: path,
                name,
                args,
            } => {
                let ModuleExpr::Module(module) = root(path) else {
                    return None;
                };
                (self.interface(*module)?, *name, &args[..])
            }
            _ => local_reference(expr).map(|(name, args)| (from.module, name, args))?,
        };
        let is_shadowed = matches!(expr, TypeExpr::Bare(_)) && from.decl.vars.contains(&name);
        let decl = self
            .type_decl(module, Key::new(name, args.len()))
            .filter(|_| !is_shadowed)?;
        let is_sealed = decl.kind == TypeKind::Opaque && module.module != from.module.module;
        (!is_sealed && decl.kind != TypeKind::Abstract).then_some((Node { module, decl }, args))
    }

    /// The variables of `node` that stand under no constructor; `None` if `start` itself does.
    fn exposes(
        self,
        start: Node<'a>,
        node: Node<'a>,
        seen: &mut FxHashMap<(Atom, Key), Vec<Atom>>,
    ) -> Option<Vec<Atom>> {
        if let Some(known) = seen.get(&node.id()) {
            return (node.id() != start.id()).then(|| known.clone());
        }
        seen.insert(node.id(), Vec::new());
        let (mut exposed, mut pending) = (Vec::new(), Vec::from_iter(&node.decl.body));
        while let Some(expr) = pending.pop() {
            match expr {
                TypeExpr::Union(_)
                | TypeExpr::Intersection(_)
                | TypeExpr::Not(_)
                | TypeExpr::Named { .. } => pending.extend(parts(expr)),
                TypeExpr::Bare(name) if node.decl.vars.contains(name) => exposed.push(*name),
                _ => {
                    let Some((target, args)) = self.target(node, expr) else {
                        continue;
                    };
                    let passed = self.types.nested(|| self.exposes(start, target, seen))?;
                    pending.extend(
                        target
                            .decl
                            .vars
                            .iter()
                            .zip(args)
                            .filter(|(var, _)| passed.contains(var))
                            .map(|pair| pair.1),
                    );
                }
            }
        }
        seen.insert(node.id(), exposed.clone());
        Some(exposed)
    }

    fn edges(self, node: Node<'a>) -> &'a [Edge<'a>] {
        if let Some(&known) = self.world.graph.edges.borrow().get(&node.id()) {
            return known;
        }
        let (mut edges, mut pending) = (
            Vec::new(),
            Vec::from_iter(node.decl.body.iter().map(|body| (body, false))),
        );
        while let Some((expr, in_instantiation)) = pending.pop() {
            let mut given = Vec::new();
            path_of(expr)
                .into_iter()
                .for_each(|path| path_arguments(path, &mut given));
            // `M[x: [x]].t` inside `t` grows as a type's own argument would.
            let grows = |arg: &&TypeExpr| {
                !matches!(arg, TypeExpr::Bare(_))
                    && node
                        .module
                        .params
                        .iter()
                        .any(|param| mentions_bare(arg, param.name))
            };
            let edge = |(target, args)| Edge {
                target,
                args,
                in_instantiation: in_instantiation || given.iter().any(grows),
            };
            edges.extend(self.target(node, expr).map(edge));
            pending.extend(parts(expr).into_iter().map(|part| (part, in_instantiation)));
            pending.extend(given.into_iter().map(|arg| (arg, true)));
        }
        let edges = self.types.slice(&edges);
        self.world.graph.edges.borrow_mut().insert(node.id(), edges);
        edges
    }

    /// Whether one of the type's variables comes back to it inside a larger type.
    pub(crate) fn is_irregular(self, module: &'a Interface, decl: &'a TypeDecl) -> bool {
        let start = Node { module, decl };
        if decl.vars.is_empty() {
            return false;
        } else if let Some(&known) = self.world.graph.irregular.borrow().get(&start.id()) {
            return known;
        }
        let irregular = decl.vars.iter().any(|&first| {
            let (mut seen, mut pending) = (FxHashSet::default(), vec![(start, first, false)]);
            while let Some((node, var, has_grown)) = pending.pop() {
                for edge in self.edges(node) {
                    for (&next, arg) in edge
                        .target
                        .decl
                        .vars
                        .iter()
                        .zip(edge.args)
                        .filter(|(_, arg)| mentions_bare(arg, var))
                    {
                        let has_grown = has_grown || *arg != TypeExpr::Bare(var);
                        if seen.insert((edge.target.id(), next, has_grown)) {
                            pending.push((edge.target, next, has_grown));
                        }
                    }
                }
            }
            seen.contains(&(start.id(), first, true))
        });
        self.world
            .graph
            .irregular
            .borrow_mut()
            .insert(start.id(), irregular);
        irregular
    }

    fn recurs_through_instantiation(self, start: Node<'a>) -> bool {
        let holds_one = self.edges(start).iter().any(|edge| edge.in_instantiation);
        let (mut seen, mut pending) = (FxHashSet::default(), VecDeque::from([(start, false)]));
        while let Some((node, has_passed)) = pending
            .pop_front()
            .filter(|_| holds_one || seen.len() < NEARBY_TYPES)
        {
            // Only Melix's own syntax can instantiate, and libraries do not mention the project's types.
            for edge in self.edges(node).iter().filter(|edge| {
                self.uses_melix(edge.target.module) || has_passed || edge.in_instantiation
            }) {
                let has_passed = has_passed || edge.in_instantiation;
                if seen.insert((edge.target.id(), has_passed)) {
                    pending.push_back((edge.target, has_passed));
                }
            }
        }
        seen.contains(&(start.id(), true))
    }
}
