//! Finitely many values that stand for all.
//!
//! Two values are alike if no part of the types at hand tells them apart. Building tuples, cells,
//! maps and functions from one value of each class, until no new class appears, reaches every class.
//! So a type is empty exactly when it holds none of them, and the model can refute either verdict.

use crate::expr::Expr;
use crate::grammar::{ATOMS, MAX_ARITY, MAX_BITS, MAX_INTEGER, VARIABLES};
use crate::model::{Call, Form, Model, Value};
use std::collections::HashSet;

struct Universe<'e> {
    model: Model<'e>,
    /// Every subtree of the types.
    nodes: Vec<&'e Expr>,
}

pub fn universe(model: Model<'_>, roots: &[&Expr]) -> Vec<Value> {
    let (mut nodes, mut pending) = (
        Vec::new(),
        roots
            .iter()
            .copied()
            .chain(model.definitions)
            .collect::<Vec<_>>(),
    );
    while let Some(node) = pending.pop() {
        if !nodes.contains(&node) {
            nodes.push(node);
            pending.extend(node.children());
        }
    }
    Universe { model, nodes }.saturate(roots)
}

fn distinct<T>(items: impl IntoIterator<Item = T>, class: impl Fn(&T) -> Vec<bool>) -> Vec<T> {
    let mut seen = HashSet::new();
    items
        .into_iter()
        .filter(|item| seen.insert(class(item)))
        .collect()
}

fn rows(values: &[Value], length: usize) -> Vec<Vec<Value>> {
    let longer = |row: &Vec<Value>| {
        values
            .iter()
            .map(|value| [&row[..], std::slice::from_ref(value)].concat())
            .collect::<Vec<_>>()
    };
    (0..length).fold(vec![vec![]], |rows, _| {
        rows.iter().flat_map(longer).collect()
    })
}

fn constants() -> Vec<Form> {
    let atoms = ATOMS
        .iter()
        .chain(&["other"])
        .map(|name| Form::Atom(name.to_string()));
    let integers = (-MAX_INTEGER - 1..=MAX_INTEGER + 1).map(Form::Integer);
    // Sizes repeat after the least common multiple of the units.
    let bits = (0..=MAX_BITS + (1..=MAX_BITS).product::<u64>()).map(Form::Bits);
    let too_wide = [
        Form::Tuple(vec![Form::Nil.into(); MAX_ARITY + 1]),
        Form::Fun(MAX_ARITY + 1, vec![]),
    ];
    let others = [
        Form::Float,
        Form::Pid,
        Form::Port,
        Form::Reference,
        Form::Nil,
    ];
    atoms
        .chain(integers)
        .chain(bits)
        .chain(too_wide)
        .chain(others)
        .collect()
}

impl<'e> Universe<'e> {
    fn saturate(&self, roots: &[&Expr]) -> Vec<Value> {
        let parts = self.parts();
        let labels = if self
            .nodes
            .iter()
            .any(|node| matches!(node, Expr::Variable(_)))
        {
            1 << VARIABLES
        } else {
            1
        };
        let mut known: Vec<Value> = Vec::new();
        loop {
            let forms = constants()
                .into_iter()
                .chain(self.compounds(&known))
                .map(Value::from);
            let labelled = |value: &Value| {
                (0..labels)
                    .map(|variables| Value {
                        variables,
                        form: value.form.clone(),
                    })
                    .collect::<Vec<_>>()
            };
            let all: Vec<Value> = known
                .iter()
                .cloned()
                .chain(forms.flat_map(|value| labelled(&value)))
                .collect();
            let more = distinct(all.iter().cloned(), |value| self.class(&parts, value));
            if more.len() == known.len() {
                return distinct(all, |value| self.class(roots, value));
            }
            known = more;
        }
    }

    /// The types that a value's parts are held to.
    fn parts(&self) -> Vec<&'e Expr> {
        let of_node = |node: &&'e Expr| match node {
            Expr::Or(..) | Expr::And(..) | Expr::Minus(..) | Expr::Dynamic(_) => vec![],
            Expr::Chain(element, _) => vec![&**element, *node],
            _ => node.children(),
        };
        self.nodes.iter().flat_map(of_node).collect()
    }

    fn class(&self, types: &[&Expr], value: &Value) -> Vec<bool> {
        types
            .iter()
            .map(|expr| self.model.holds(expr, value))
            .collect()
    }

    fn those(&self, is_wanted: impl Fn(&Expr) -> bool) -> Vec<&'e Expr> {
        self.nodes
            .iter()
            .copied()
            .filter(|node| is_wanted(node))
            .collect()
    }

    /// One value of each class that the parts of `types` tell apart.
    fn parts_for(&self, types: &[&Expr], known: &[Value]) -> Vec<Value> {
        let parts: Vec<_> = types
            .iter()
            .flat_map(|&expr| expr.children().into_iter().chain([expr]))
            .collect();
        distinct(known.iter().cloned(), |value| self.class(&parts, value))
    }

    fn compounds(&self, known: &[Value]) -> Vec<Form> {
        let cells = self.parts_for(
            &self.those(|node| matches!(node, Expr::Cons(..) | Expr::Chain(..))),
            known,
        );
        let mut forms: Vec<_> = rows(&cells, 2)
            .iter()
            .map(|row| Form::Cons(row[0].clone(), row[1].clone()))
            .collect();
        for arity in 0..=MAX_ARITY {
            let tuples =
                self.those(|node| matches!(node, Expr::Tuple(parts) if parts.len() == arity));
            forms.extend(
                rows(&self.parts_for(&tuples, known), arity)
                    .into_iter()
                    .map(Form::Tuple),
            );
            forms.extend(self.functions(arity, known));
        }
        forms.extend(self.maps(known));
        forms
    }

    fn functions(&self, arity: usize, known: &[Value]) -> Vec<Form> {
        let arrows =
            self.those(|node| matches!(node, Expr::Arrow(params, _) if params.len() == arity));
        let parts = self.parts_for(&arrows, known);
        let class =
            |calls: &Vec<Call>| self.class(&arrows, &Form::Fun(arity, calls.clone()).into());
        let results = || parts.iter().cloned().map(Some).chain([None]);
        let calls = rows(&parts, arity)
            .into_iter()
            .flat_map(|args| results().map(move |to| vec![(args.clone(), to)]));
        let graphs =
            distinct(calls, class)
                .iter()
                .fold(vec![vec![]], |graphs: Vec<Vec<Call>>, call| {
                    distinct(
                        graphs
                            .iter()
                            .flat_map(|graph| [graph.clone(), [&graph[..], call].concat()]),
                        class,
                    )
                });
        graphs
            .into_iter()
            .map(|calls| Form::Fun(arity, calls))
            .collect()
    }

    /// Decides key after key, keeping one map for each set of types that it can still have.
    fn maps(&self, known: &[Value]) -> Vec<Form> {
        let types = self.those(|node| matches!(node, Expr::Map(..)));
        let values = self.parts_for(&types, known);
        let mut maps = vec![(Vec::new(), vec![true; types.len()])];
        for key in keys(types.len()) {
            let allowed = |value: Option<&Value>| {
                let allows = |expr: &&Expr| matches!(expr, Expr::Map(fields, domains) if self.model.allows(fields, domains, &key, value));
                (
                    value.map(|value| (key.clone(), value.clone())),
                    types.iter().map(allows).collect::<Vec<_>>(),
                )
            };
            let entries = [None]
                .into_iter()
                .chain(values.iter().map(Some))
                .map(allowed);
            let entries = distinct(entries, |entry| entry.1.clone());
            let extended = maps.iter().flat_map(|(map, still)| {
                entries.iter().map(move |(entry, allowed)| {
                    let both: Vec<bool> =
                        still.iter().zip(allowed).map(|(a, b)| *a && *b).collect();
                    (map.iter().chain(entry).cloned().collect::<Vec<_>>(), both)
                })
            });
            maps = distinct(extended, |map| map.1.clone());
        }
        maps.into_iter()
            .map(|(entries, _)| Form::Map(entries))
            .collect()
    }
}

/// The keys that a type can name, and from each infinite domain one key for each map type.
fn keys(map_types: usize) -> Vec<Value> {
    let named = ATOMS.iter().map(|name| Form::Atom(name.to_string()));
    let named = named.chain((-MAX_INTEGER..=MAX_INTEGER).map(Form::Integer));
    let fresh = (0..map_types).flat_map(|index| {
        let far = MAX_INTEGER + 1 + index as i128;
        [
            Form::Atom(format!("key{index}")),
            Form::Integer(far),
            Form::Integer(-far),
            Form::Bits(index as u64),
        ]
    });
    named.chain(fresh).map(Value::from).collect()
}
