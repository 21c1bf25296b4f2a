//! A supervisor's children: each names a module that is there, with the function that starts it.
//!
//! An absent module may be a dependency's that is not built here. It is a finding only if it is named as
//! the supervisor is, as `Shop.Cache` or `ShopWeb.Endpoint` for `Shop.Application`, or if an `alias`
//! would make it a module that is there. It never is in a module that asks which modules are loaded.
//!
//! A supervisor with `extra_arguments: [venue]` starts `{Table, 7}` by `Table.start_link(venue, 7)`. So where the
//! supervisor's options are out of sight, a start function may take more arguments than the child names.

use crate::call::Call;
use crate::libraries::library::Host;
use crate::libraries::reading::{elements, entry, exports, expressions};
use crate::observation::Observation;
use crate::outline::walk;
use crate::server_fault::ServerFault;
use crate::summary::ClauseSummary;
use crate::value::Value;
use crate::written::literal_atom;
use melix_modules::{Lookup, Scope, is_alias};
use melix_syntax::ir::{Atom, Expr, ExprKind, Function, Key, Span};
use melix_types::{Form, Member, Ty};

pub(super) struct Children<'h, 's, 'a> {
    pub host: &'h mut dyn Host<'s, 'a>,
    pub scope: Scope<'s, 'a>,
}

/// How many arguments a supervisor is taken to add at most.
const MAX_EXTRA_ARGUMENTS: usize = 4;

/// What will start a child.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Starter {
    Supervisor,
    DynamicSupervisor,
    /// The child's spec is only built here.
    Unknown,
}

impl<'a> Children<'_, '_, 'a> {
    /// A call whose first argument is a list of children.
    pub fn started(&mut self, call: Call<'_, 'a>) -> Option<Value<'a>> {
        let given = call.value(0)?;
        let children = self.scope.types.elements(given.ty);
        self.check(children, given.span, Some(Starter::Supervisor));
        Some(self.host.declared(call))
    }

    /// A call whose second argument is a child.
    pub fn added(&mut self, call: Call<'_, 'a>, starter: Starter) -> Option<Value<'a>> {
        let child = call.value(1)?;
        self.check(child.ty, child.span, Some(starter));
        Some(self.host.declared(call))
    }

    /// Without a starter, the function that a child's spec names under `start:` is not called.
    fn check(&mut self, children: Ty, span: Span, starter: Option<Starter>) {
        for &child in self.scope.types.members(children) {
            if let Some(fault) = self.fault(child, starter) {
                self.report(fault, span);
            }
        }
    }

    /// `Supervisor.child_spec/2` keeps how its child starts, unless the overrides replace that.
    pub fn specified(&mut self, call: Call<'_, 'a>) -> Option<Value<'a>> {
        let (types, child, overrides) = (self.scope.types, call.value(0)?, call.value(1)?.ty);
        let start_key = types.atom("start".into());
        let keeps_start = types.is_subtype(overrides, Ty::LIST)
            && !types.overlaps(
                types.elements(overrides),
                types.tuple(&[start_key, Ty::TERM]),
            );
        self.check(
            child.ty,
            child.span,
            keeps_start.then_some(Starter::Unknown),
        );
        let declared = self.host.declared(call);
        if !keeps_start || !types.is_subtype(child.ty, Ty::MAP) {
            return Some(declared);
        }
        let start = self.host.fitter().lookup(child.ty, start_key).value;
        let with_start = types.and(declared.ty, types.open_map([(start_key, start)]));
        Some(if types.is_empty(with_start) {
            declared
        } else {
            call.gives(with_start)
        })
    }

    /// The child specs that the function writes as maps.
    pub fn review(&mut self, function: &'a Function) {
        walk(function, |clause, expr| {
            if let (None, Some(_), Some(start)) =
                (clause.defined_by, entry(expr, "id"), entry(expr, "start"))
                && let ExprKind::Tuple(parts) = &start.kind
                && let [
                    module,
                    name,
                    Expr {
                        kind: ExprKind::List { items, tail: None },
                        ..
                    },
                ] = &parts[..]
                && let (Some(module), Some(name)) = (literal_atom(module), literal_atom(name))
                && let Some(fault) =
                    self.cannot_start(module, Key::new(name, items.len()), Starter::Unknown)
            {
                self.host.observe(start.span, Observation::Server(fault));
            }
        });
    }

    fn fault(&mut self, child: Member<'a>, starter: Option<Starter>) -> Option<ServerFault> {
        let types = self.scope.types;
        let module = match *child.form()? {
            Form::Atom(module) => module,
            Form::Tuple(&[module, _]) => types.as_atom(module)?,
            _ => return None,
        };
        let key = Key::new("child_spec".into(), 1);
        self.lacks(module, key).or_else(|| {
            let (owner, start, is_written) = self.start_function(module)?;
            // `use GenServer` names a `start_link/1`. Any other has been reviewed, but for its arity.
            let is_default =
                !is_written && (owner, start) == (module, Key::new("start_link".into(), 1));
            self.cannot_start(owner, start, starter?)
                .filter(|_| is_default || self.takes_more(owner, start))
        })
    }

    /// What the module's `child_spec/1` always names under `start:`, and whether its author wrote that.
    fn start_function(&mut self, module: Atom) -> Option<(Atom, Key, bool)> {
        let (types, fitter) = (self.scope.types, self.host.fitter());
        let signature = self
            .host
            .inferred(module, Key::new("child_spec".into(), 1))?;
        let [ClauseSummary { returns, .. }] = &signature.clauses[..] else {
            return None;
        };
        let [made] = &returns[..] else { return None };
        let is_written = !made.outcomes.is_empty();
        let start = fitter.lookup(made.ty, types.atom("start".into())).value;
        let &[owner, name, arguments] = elements(types, start)? else {
            return None;
        };
        let mut rest = arguments;
        let mut arity = 0;
        while let [cell] = types.members(rest)
            && let Some(&Form::Cons(&[_, tail])) = cell.form()
            && arity < 255
        {
            (rest, arity) = (tail, arity + 1);
        }
        let key = Key::new(types.as_atom(name)?, arity);
        types
            .is_subtype(rest, Ty::EMPTY_LIST)
            .then_some((types.as_atom(owner)?, key, is_written))
    }

    fn cannot_start(&self, module: Atom, key: Key, starter: Starter) -> Option<ServerFault> {
        self.lacks(module, key)
            .filter(|_| !(self.takes_more(module, key) && self.may_add_arguments(starter)))
    }

    fn takes_more(&self, module: Atom, key: Key) -> bool {
        (1..=MAX_EXTRA_ARGUMENTS)
            .any(|extra| exports(self.scope, module, &key.name, key.arity as usize + extra))
    }

    /// False only if this module sets the supervisor up, and names no option that adds arguments.
    fn may_add_arguments(&self, starter: Starter) -> bool {
        let sets_up = |supervisor: &str| {
            self.calls(|module, name| module == supervisor && matches!(name, "init" | "start_link"))
        };
        let is_set_up_here = match starter {
            Starter::Supervisor => return self.names("simple_one_for_one"),
            _ if sets_up("Elixir.DynamicSupervisor") => true,
            Starter::DynamicSupervisor => false,
            Starter::Unknown => {
                sets_up("Elixir.Supervisor") && !self.calls(|_, name| name == "start_child")
            }
        };
        !is_set_up_here || self.names("extra_arguments") || self.names("simple_one_for_one")
    }

    fn names(&self, atom: &str) -> bool {
        let mut all = self
            .host
            .functions()
            .body
            .functions
            .iter()
            .flat_map(expressions);
        all.any(|expr| literal_atom(expr).is_some_and(|named| named == atom))
    }

    fn calls(&self, is_wanted: impl Fn(&str, &str) -> bool) -> bool {
        let functions = self.host.functions();
        let all = functions.body.functions.iter();
        all.flat_map(|function| functions.callees(function.key))
            .any(|(module, key)| is_wanted(module, &key.name))
    }

    fn lacks(&self, module: Atom, key: Key) -> Option<ServerFault> {
        let (scope, types) = (self.scope, self.scope.types);
        if scope.is_absent_module(module) {
            return (self.scope.is_misnamed(module, self.scope.own().module)
                && !self.asks_for_modules())
            .then_some(ServerFault::AbsentChild(module));
        }
        let is_known = is_alias(module) || key.name != "child_spec";
        let is_missing = is_known
            && matches!(
                scope.function(types.atom_member(module), key),
                Lookup::Undefined
            );
        (is_missing && !self.asks_for_modules()).then_some(ServerFault::CannotStart { module, key })
    }

    fn asks_for_modules(&self) -> bool {
        self.calls(|module, name| {
            matches!(module, "Elixir.Code" | "code") && name.starts_with("ensure_")
                || name == "function_exported"
        })
    }

    /// At the child's name, if the function at hand has it.
    fn report(&mut self, fault: ServerFault, otherwise: Span) {
        let (ServerFault::AbsentChild(module) | ServerFault::CannotStart { module, .. }) = fault
        else {
            return;
        };
        let (mut named, mut called) = (Vec::new(), Vec::new());
        if let Some(function) = self.host.function() {
            walk(function, |_, expr| match &expr.kind {
                ExprKind::RemoteCall { module, .. } => called.push(module.span),
                _ => named.extend((literal_atom(expr) == Some(module)).then_some(expr.span)),
            });
        }
        named.retain(|span| !called.contains(span));
        self.host.observe(
            if let [only] = named[..] {
                only
            } else {
                otherwise
            },
            Observation::Server(fault),
        );
    }
}
