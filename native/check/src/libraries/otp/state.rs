//! The state of a server that declares none: what `init/1` gives, and all that the callbacks make of
//! it. Code that fails with every such state is a finding. The order of messages is not known, so a
//! key that any callback adds may be read in all.

use super::hull::hull;
use super::messages::{is_default, shape_of};
use crate::finding::{Finding, Kind, Unmatched, Unreachable};
use crate::libraries::library::Explorer;
use crate::libraries::reading::{is_handwritten, pattern_atom};
use crate::mode::Mode;
use crate::outline::{Outline, matched_shape};
use crate::server_fault::Shape;
use melix_modules::Scope;
use melix_syntax::ir::{Function, Key, Pattern, PatternKind, Span};
use melix_types::Ty;

/// A state that still grows after these is unknown.
const MAX_ROUNDS: usize = 8;

/// What a server holds. A `GenServer` has data alone.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Held {
    name: Ty,
    data: Ty,
}

/// The positions of the state's name and of the data, in a callback's arguments or in its result.
type Positions = (Option<usize>, Option<usize>);

/// `None` for a result that is not known to be one of the behaviour's.
fn positions_in_result(is_state_machine: bool, Shape { tag, size }: Shape) -> Option<Positions> {
    Some(match (is_state_machine, tag.as_str(), size) {
        (false, "ok" | "noreply", 2 | 3) | (true, "keep_state" | "repeat_state", 2 | 3) => {
            (None, Some(1))
        }
        (false, "reply", 3 | 4) | (_, "stop", 3) => (None, Some(2)),
        (false, "stop", 4) | (true, "stop_and_reply", 4) => (None, Some(3)),
        (true, "ok" | "next_state", 3 | 4) => (Some(1), Some(2)),
        (_, "ignore", 0)
        | (_, "stop" | "error", 2)
        | (true, "stop", 0)
        | (true, "stop_and_reply", 3) => (None, None),
        (true, "keep_state_and_data" | "repeat_state_and_data", 0 | 2) => (None, None),
        _ => return None,
    })
}

fn positions_in_arguments(outline: &Outline, key: Key) -> Option<Positions> {
    Some(
        match (outline.is_state_machine, key.name.as_str(), key.arity) {
            (false, "handle_call", 3) => (None, Some(2)),
            (false, "handle_cast" | "handle_info" | "handle_continue" | "terminate", 2) => {
                (None, Some(1))
            }
            (true, "terminate", 3) => (Some(1), Some(2)),
            (true, _, 4) if outline.event_handlers.contains(&key) => (Some(2), Some(3)),
            (true, _, 3) if outline.event_handlers.contains(&key) => (None, Some(2)),
            _ => return None,
        },
    )
}

struct Search<'e, 's, 'a> {
    explorer: &'e mut dyn Explorer<'s, 'a>,
    scope: Scope<'s, 'a>,
    outline: &'a Outline,
    held: Held,
}

pub(super) fn findings<'s, 'a: 's>(
    explorer: &mut dyn Explorer<'s, 'a>,
    outline: &'a Outline,
) -> Option<Vec<(Key, Finding<'a>)>> {
    let (scope, functions) = (explorer.scope(), explorer.functions());
    let has_handlers = !outline.is_state_machine || !outline.event_handlers.is_empty();
    let init = functions
        .get(Key::new("init".into(), 1))
        .filter(|_| has_handlers && !outline.replaces_state)?;
    let callback = |function: &'a Function| {
        Some((
            function,
            positions_in_arguments(outline, function.key)
                .filter(|_| function.public && !is_default(function))?,
        ))
    };
    let callbacks = Vec::from_iter(functions.body.functions.iter().filter_map(callback));
    let mut search = Search {
        explorer,
        scope,
        outline,
        held: Held {
            name: Ty::NONE,
            data: Ty::NONE,
        },
    };
    search.run(init, (None, None));
    for _ in 0..MAX_ROUNDS {
        let (before, mut found) = (search.held, Vec::new());
        for &(function, positions) in &callbacks {
            search.is_known().then_some(())?;
            let failures = search
                .run(function, positions)
                .into_iter()
                .chain(search.dead_heads(function, positions));
            found.extend(failures.map(|finding| (function.key, finding)));
        }
        if search.held == before {
            search.stays_in_known_states().then_some(())?;
            found.extend(search.in_clients());
            return Some(one_for_each_cause(found));
        }
    }
    None
}

impl<'a> Search<'_, '_, 'a> {
    fn is_known(&self) -> bool {
        let Held { name, data } = self.held;
        data != Ty::NONE
            && (data != Ty::DYNAMIC
                || !matches!(name, Ty::NONE | Ty::DYNAMIC) && !self.outline.has_state_functions)
    }

    /// A reply may be a part of the state, which is known only now.
    fn in_clients(&mut self) -> Vec<(Key, Finding<'a>)> {
        let (functions, outline, data) = (self.explorer.functions(), self.outline, self.held.data);
        let is_client = |function: &&Function| {
            function.public
                && is_handwritten(function)
                && !outline.is_callback(function.key)
                && !outline.own_sends.is_empty()
        };
        let check = |function: &'a Function| {
            self.explorer
                .check_holding(function, data)
                .into_iter()
                .map(|finding| (function.key, finding))
        };
        functions
            .body
            .functions
            .iter()
            .filter(is_client)
            .flat_map(check)
            .collect()
    }

    /// A state function that was overlooked may make other data.
    fn stays_in_known_states(&self) -> bool {
        let functions = &self.explorer.functions().body.functions;
        let is_overlooked = |function: &Function| {
            let key = function.key;
            let may_be_state = self
                .scope
                .types
                .overlaps(self.held.name, self.scope.types.atom(key.name));
            function.public
                && key.arity == 3
                && may_be_state
                && positions_in_arguments(self.outline, key).is_none()
        };
        !self.outline.has_state_functions || !functions.iter().any(is_overlooked)
    }

    /// Adds what the callback makes of the states so far, and gives where it fails.
    fn run(&mut self, function: &'a Function, (name, data): Positions) -> Vec<Finding<'a>> {
        let (types, held) = (self.scope.types, self.held);
        let param = |at| match Some(at) {
            at if at == name => held.name,
            at if at == data => held.data,
            _ => Ty::DYNAMIC,
        };
        let (results, failures) = self.explorer.run(
            function,
            &Vec::from_iter((0..function.key.arity as usize).map(param)),
        );
        if function.key.name == "terminate" {
            return failures;
        }
        let (mut names, mut all_data) = (vec![held.name], vec![held.data]);
        for result in types
            .members(results)
            .iter()
            .map(|&member| types.of_member(member))
        {
            let shape = shape_of(types, result);
            let known = shape.and_then(|shape| {
                Some((
                    shape.size,
                    positions_in_result(self.outline.is_state_machine, shape)?,
                ))
            });
            let column = |size, at: Option<usize>| {
                at.map_or(Ty::NONE, |at| types.tuple_column(result, size, at))
            };
            names.push(known.map_or(Ty::DYNAMIC, |(size, (at, _))| column(size, at)));
            all_data.push(known.map_or(Ty::DYNAMIC, |(size, (_, at))| column(size, at)));
        }
        self.held = Held {
            name: hull(self.scope, &names),
            data: hull(self.scope, &all_data),
        };
        failures
    }

    /// A head that asks for a key that the data never has, or for a state that is never entered.
    /// One that asks for another value may be there for another configuration.
    fn dead_heads(&self, function: &'a Function, (name, data): Positions) -> Vec<Finding<'a>> {
        let types = self.scope.types;
        let never_entered = |pattern: &Pattern| {
            let state = matched_shape(pattern).filter(|shape| shape.size == 0)?;
            let is_dead = !types.overlaps(self.held.name, types.atom(state.tag));
            is_dead.then_some((
                pattern.span,
                Kind::Unreachable(Unreachable::Clause(Unmatched {
                    subject: self.held.name,
                    taken: types.atom(state.tag),
                })),
            ))
        };
        let written = function
            .clauses
            .iter()
            .filter(|clause| clause.defined_by.is_none());
        let faults = written.filter_map(|clause| {
            let patterns = &clause.clause.head.patterns;
            name.and_then(|at| never_entered(&patterns[at]))
                .or_else(|| self.absent_key(&patterns[data?]))
        });
        faults
            .map(|(span, kind)| Finding {
                is_conditional: true,
                ..Finding::new(span, kind, Mode::Plain)
            })
            .collect()
    }

    fn absent_key(&self, pattern: &Pattern) -> Option<(Span, Kind<'a>)> {
        let (types, base) = (self.scope.types, self.held.data);
        match &pattern.kind {
            PatternKind::Both(left, right) => {
                self.absent_key(left).or_else(|| self.absent_key(right))
            }
            PatternKind::Map {
                entries,
                is_struct: false,
            } if types.members(base).iter().any(|member| member.is_map()) => {
                let mut keys = entries
                    .iter()
                    .filter_map(|(key, _)| Some(types.atom(pattern_atom(key)?)));
                let key =
                    keys.find(|&key| !types.overlaps(base, types.open_map([(key, Ty::TERM)])))?;
                Some((
                    pattern.span,
                    Kind::NoField {
                        base,
                        key,
                        value: Ty::TERM,
                    },
                ))
            }
            _ => None,
        }
    }
}

/// A helper that fails does so for each callback that calls it.
fn one_for_each_cause(mut found: Vec<(Key, Finding<'_>)>) -> Vec<(Key, Finding<'_>)> {
    let mut seen = Vec::new();
    found.retain(|(_, finding)| match finding.kind {
        Kind::InHelper(helper, line, _) if seen.contains(&(helper, line)) => false,
        Kind::InHelper(helper, line, _) => {
            seen.push((helper, line));
            true
        }
        _ => true,
    });
    found
}
