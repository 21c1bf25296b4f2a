//! A supervisor's children: each names a module that is there, with the function that starts it.
//!
//! An absent module may be a dependency's that is not built here. It is a finding only if it is named as
//! the supervisor is, as `Shop.Cache` or `ShopWeb.Endpoint` for `Shop.Application`, or if an `alias`
//! would make it a module that is there. It never is in a module that asks which modules are loaded.

use super::text::walk;
use crate::call::Call;
use crate::inferred::InferredClause;
use crate::libraries::library::Host;
use crate::libraries::reading::entry;
use crate::observation::Observation;
use crate::server_fault::ServerFault;
use crate::value::Value;
use crate::written::literal_atom;
use melix_modules::{Lookup, Scope, is_alias};
use melix_syntax::ir::{Atom, Expr, ExprKind, Function, Key, Span};
use melix_types::{Form, Member, Ty};

pub(super) struct Children<'h, 's, 'a> {
    pub host: &'h mut dyn Host<'s, 'a>,
    pub scope: Scope<'s, 'a>,
}

impl<'a> Children<'_, '_, 'a> {
    /// A call whose argument at this position is a child, or a list of them.
    pub fn started(&mut self, call: Call<'_, 'a>, at: usize) -> Option<Value<'a>> {
        let (types, given) = (self.scope.types, *call.value(at)?);
        let is_list = |member: Member<'a>| matches!(member.form(), Some(Form::Cons(_) | Form::Nil));
        let children = match types.filter(given.ty, is_list) {
            Ty::NONE => given.ty,
            lists => types.elements(lists),
        };

        for &child in types.members(children) {
            if let Some(fault) = self.fault(child) {
                self.report(fault, given.span);
            }
        }
        Some(self.host.declared(call))
    }

    /// `Supervisor.child_spec/2` with no overrides gives a map back, which says how its child starts.
    pub fn specified(&mut self, call: Call<'_, 'a>) -> Option<Value<'a>> {
        let (types, child, overrides) = (self.scope.types, call.value(0)?.ty, call.value(1)?.ty);
        if !types.is_subtype(child, Ty::MAP) {
            return self.started(call, 0);
        }
        let declared = self.host.declared(call);
        let start = self
            .host
            .fitter()
            .lookup(child, types.atom("start".into()))
            .value;
        let keeps_start = !types.overlaps(
            types.elements(overrides),
            types.tuple(&[types.atom("start".into()), Ty::TERM]),
        );
        let with_start = types.and(
            declared.ty,
            types.open_map([(types.atom("start".into()), start)]),
        );
        let is_kept =
            keeps_start && types.is_subtype(overrides, Ty::LIST) && !types.is_empty(with_start);
        Some(if is_kept {
            call.gives(with_start)
        } else {
            declared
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
                && let Some(fault) = self.lacks(module, Key::new(name, items.len()))
            {
                self.host.observe(start.span, Observation::Server(fault));
            }
        });
    }

    fn fault(&mut self, child: Member<'a>) -> Option<ServerFault> {
        let types = self.scope.types;
        let module = match *child.form()? {
            Form::Atom(module) => module,
            Form::Tuple(&[module, _]) => types.as_atom(module)?,
            _ => return None,
        };
        let key = Key::new("child_spec".into(), 1);
        self.lacks(module, key).or_else(|| {
            // `use GenServer` names a `start_link/1`. A map that was written out has been reviewed.
            let signature = self.host.inferred(module, key)?;
            let [InferredClause { returns, .. }] = &signature.clauses[..] else {
                return None;
            };
            let made = returns
                .first()
                .filter(|one| returns.len() == 1 && one.outcomes.is_empty())?;
            let start = self
                .host
                .fitter()
                .lookup(made.ty, types.atom("start".into()))
                .value;
            let by_default = [
                types.atom(module),
                types.atom("start_link".into()),
                types.cons(Ty::TERM, Ty::EMPTY_LIST),
            ];
            let is_default = start != Ty::NONE && types.is_subtype(start, types.tuple(&by_default));
            self.lacks(module, Key::new("start_link".into(), 1))
                .filter(|_| is_default)
        })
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
                scope.function(types.members(types.atom(module))[0], key),
                Lookup::Undefined
            );
        (is_missing && !self.asks_for_modules()).then_some(ServerFault::CannotStart { module, key })
    }

    fn asks_for_modules(&self) -> bool {
        let asks = |&(module, key): &(Atom, Key)| {
            matches!(module.as_str(), "Elixir.Code" | "code") && key.name.starts_with("ensure_")
                || key.name == "function_exported"
        };
        let functions = self.host.functions();
        functions
            .body
            .functions
            .iter()
            .any(|function| functions.callees(function.key).iter().any(asks))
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
