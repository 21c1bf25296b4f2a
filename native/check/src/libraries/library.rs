//! The interface between inference and a library.

use crate::call::{Call, Operand, Values};
use crate::demand::Demand;
use crate::finding::{Finding, Kind};
use crate::fit::Fitter;
use crate::observation::Observation;
use crate::provenance::Outcome;
use crate::role::Role;
use crate::summary::{ClauseSummary, Functions, Summary};
use crate::value::Value;
use melix_modules::Scope;
use melix_syntax::ir::{Atom, Expr, Function, Key, Span, VarId};
use melix_types::Ty;
use std::rc::Rc;

pub(crate) trait Library: Sync {
    /// Looks at what a clause returns, once that fits the function's spec or callback.
    fn returned<'s, 'a: 's>(
        &self,
        _host: &mut dyn Reviewer<'s, 'a>,
        _key: Key,
        _value: &Value<'a>,
    ) {
    }
    /// What a call to `module`'s function gives. `None` leaves it to the function's signature.
    fn call<'s, 'a: 's>(
        &self,
        _host: &mut dyn Host<'s, 'a>,
        _module: Atom,
        _key: Key,
        _call: Call<'_, 'a>,
    ) -> Option<Value<'a>> {
        None
    }

    /// What a map or a remote call gives, before its parts are looked at. `None` leaves it to inference.
    fn expression<'s, 'a: 's>(
        &self,
        _host: &mut dyn Host<'s, 'a>,
        _expr: &'a Expr,
    ) -> Option<Value<'a>> {
        None
    }

    /// A more exact type for the result of a call to a function whose signature is inferred.
    fn result<'a>(&self, _scope: Scope<'_, 'a>, _call: Call<'_, 'a>, _inferred: Ty) -> Option<Ty> {
        None
    }

    /// Looks at a function that has been checked, for what the library asks of it.
    fn review<'s, 'a: 's>(&self, _host: &mut dyn Reviewer<'s, 'a>, _function: &'a Function) {}

    /// Looks at the module as a whole, once its functions have been checked.
    fn explore<'s, 'a: 's>(&self, _explorer: &mut dyn Explorer<'s, 'a>) -> Vec<(Key, Finding<'a>)> {
        Vec::new()
    }
}

/// What a library may ask of inference.
pub(crate) trait Host<'s, 'a> {
    /// Types, declarations and the mode.
    fn fitter(&self) -> Fitter<'s, 'a>;

    /// The module's own.
    fn functions(&self) -> &'a Functions;

    /// Checks the call by the function's signature, and gives its result.
    fn declared(&mut self, call: Call<'_, 'a>) -> Value<'a>;

    /// The arguments, with each `fn` checked on its own.
    fn values(&mut self, call: Call<'_, 'a>) -> Values<'a>;

    /// What a `fn` or a capture gives for these arguments. `None` for any other operand or arity.
    fn apply(&mut self, function: Operand<'a>, params: &[Ty]) -> Option<Value<'a>>;

    fn infer(&mut self, expr: &'a Expr) -> Value<'a>;

    /// Checks the expression at hand as if no library knew it.
    fn as_usual(&mut self, expr: &'a Expr) -> Value<'a>;

    fn type_of(&self, variable: VarId) -> Ty;

    /// Gives a variable a narrower type from here on.
    fn retype(&mut self, variable: VarId, ty: Ty);

    /// Asks a type of a value; false if it does not fit.
    fn pass(&mut self, value: &Value<'a>, want: Ty, demand: Demand<'a>) -> bool;

    /// Makes a type a precondition of the function at hand, if the value comes from one of its arguments.
    fn require(&mut self, value: &Value<'a>, want: Ty);

    /// Reports to the rules; false if the code is wrong.
    fn observe(&mut self, span: Span, observation: Observation<'_, 'a>) -> bool;

    /// To see whether a step has led to a finding.
    fn findings_so_far(&self) -> usize;

    /// The one that is being checked.
    fn function(&self) -> Option<&'a Function>;

    /// What a function's code shows. Of this module's functions also where they have a spec.
    fn inferred(&mut self, module: Atom, key: Key) -> Option<Rc<Summary<Ty>>>;

    /// What `Explorer::check_holding` was given; elsewhere `dynamic()`.
    fn held(&self) -> Ty;

    /// What a function may return for these arguments, in the order of its clauses.
    fn returns<'i>(&self, inferred: &'i Summary<Ty>, args: &[Value<'a>]) -> Vec<Returned<'i>>;
}

pub(crate) struct Returned<'i> {
    pub clause: &'i ClauseSummary<Ty>,
    pub ty: Ty,
    pub outcomes: Vec<Outcome>,
}

/// Runs functions at types that the library works out.
pub(crate) trait Explorer<'s, 'a> {
    fn scope(&self) -> Scope<'s, 'a>;

    fn functions(&self) -> &'a Functions;

    /// What the function returns where it does not fail, and where it does.
    fn run(&mut self, function: &'a Function, params: &[Ty]) -> (Ty, Vec<Finding<'a>>);

    /// Where the function fails or breaks its spec, once the library knows what a process holds.
    fn check_holding(&mut self, function: &'a Function, held: Ty) -> Vec<Finding<'a>>;
}

/// What it may ask besides, in a review.
pub(crate) trait Reviewer<'s, 'a>: Host<'s, 'a> {
    /// Checks the function as its framework calls it, and gives what it returns.
    fn check_at(
        &mut self,
        function: &'a Function,
        params: &[Ty],
        result: Option<(Ty, Demand<'a>)>,
    ) -> Ty;

    /// What a function's heads may take as this argument.
    fn taken_by(&mut self, module: Atom, key: Key, index: usize) -> Ty;

    /// Keeps the findings since the last `keep`; with a role, only if some module gives it.
    fn keep(&mut self, role: Option<Role>);

    /// Drops some of the findings since the last `keep`.
    fn discard(&mut self, is_dropped: &dyn Fn(&Kind<'a>) -> bool);

    fn give(&mut self, role: Role);
}
