//! `assume/2`, `typed/3` and `instance/1`: types written inside a body.

use crate::demand::Demand;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::{Expect, Value};
use crate::written::arity_of_function;
use melix_modules::{Defect, Head, NamesInBody};
use melix_syntax::ir::{Atom, Expr, ExprKind, ModuleExpr, Span, TypeExpr};
use melix_types::{Arrow, Form, Ty};

impl<'a> Inference<'_, 'a> {
    pub(super) fn assumed(&mut self, value: &'a Expr, written: &TypeExpr, span: Span) -> Value<'a> {
        if self.infer(value).diverges() {
            return Value::new(Ty::NONE, span);
        }
        let elaborated =
            self.scope
                .type_in_body(&self.fitter(), written, &[], self.names_in_scope());
        self.written_type(elaborated.map(|(ty, _)| ty), span)
    }

    pub(super) fn checked(
        &mut self,
        expr: &'a Expr,
        written: &TypeExpr,
        vars: &[(Atom, Option<TypeExpr>)],
        span: Span,
    ) -> Value<'a> {
        let fitter = self.fitter();
        let (ty, variables) =
            match self
                .scope
                .type_in_body(&fitter, written, vars, self.names_in_scope())
            {
                Ok(elaborated) => elaborated,
                Err(defect) => {
                    self.infer(expr);
                    return self.written_type(Err(defect), span);
                }
            };
        let demand = Demand::Use("the value given to `typed`");
        let diverges = fitter.for_all(&variables, || {
            let value = self.eval(expr, Expect::Type(ty, self.types.arena.alloc(demand)));
            self.ask(&value, ty, demand);
            value.diverges()
        });
        Value::new(
            if diverges {
                Ty::NONE
            } else {
                self.generalised(expr, ty, &variables)
            },
            span,
        )
    }

    /// A function has its type for every choice of the variables. Any other value may hold a
    /// process's state, and so has it for one choice, which its uses settle.
    fn generalised(&self, expr: &Expr, ty: Ty, variables: &[u32]) -> Ty {
        let types = self.types;
        let is_value = arity_of_function(expr).is_some() || matches!(expr.kind, ExprKind::Var(_));
        match types.members(ty) {
            _ if variables.is_empty() => ty,
            [only] if is_value && !only.arrows().is_empty() => {
                only.arrows().into_iter().fold(Ty::TERM, |all, arrow| {
                    let binds = types.slice(&[variables, arrow.binds].concat());
                    types.and(all, types.of_form(Form::Arrow(Arrow { binds, ..arrow })))
                })
            }
            _ => {
                let unknowns = variables
                    .iter()
                    .map(|&variable| (variable, self.fitter().outliving_unknown()));
                self.scope.substitute(ty, &Vec::from_iter(unknowns))
            }
        }
    }

    pub(super) fn instance(
        &mut self,
        value: &'a Expr,
        written: &ModuleExpr,
        span: Span,
    ) -> Value<'a> {
        self.infer(value);
        let elaborated =
            self.scope
                .instance_in_body(&self.fitter(), written, self.names_in_scope());
        self.written_type(elaborated, span)
    }

    fn written_type(&mut self, elaborated: Result<Ty, Defect>, span: Span) -> Value<'a> {
        let ty = elaborated.unwrap_or_else(|defect| {
            self.observe(span, Observation::WrittenType(defect));
            Ty::DYNAMIC
        });
        Value::new(ty, span)
    }

    /// The type variables of the spec and of each `typed` around; the spec's named arguments, and
    /// over them the program's variables.
    fn names_in_scope(&self) -> NamesInBody {
        let scope = self.scope;
        let (mut variables, mut modules) = NamesInBody::default();
        let ids = self
            .frame
            .binds
            .iter()
            .copied()
            .chain(self.solver.rigid_variables());
        for head in ids.map(|id| scope.head(id)) {
            match head {
                Head::Variable { name, .. } => variables.push((name, scope.name(head, &[]))),
                Head::Path { name, bound, .. } => {
                    modules.push((name, self.types.and(scope.name(head, &[]), bound)))
                }
                _ => {}
            }
        }
        modules.extend(self.frame.variables());
        (variables, modules)
    }
}
