//! `assume/2` and `instance/1`: types written inside a body.

use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::Value;
use melix_modules::{Defect, Head};
use melix_syntax::ir::{Atom, Expr, ModuleExpr, Span, TypeExpr};
use melix_types::Ty;

type Named = Vec<(Atom, Ty)>;

impl<'a> Inference<'_, 'a> {
    pub(super) fn assumed(&mut self, value: &'a Expr, written: &TypeExpr, span: Span) -> Value<'a> {
        if self.infer(value).diverges() {
            return Value::new(Ty::NONE, span);
        }
        let elaborated = self.scope.type_in_body(written, self.names_in_scope());
        self.written_type(elaborated, span)
    }

    pub(super) fn instance(
        &mut self,
        value: &'a Expr,
        written: &ModuleExpr,
        span: Span,
    ) -> Value<'a> {
        self.infer(value);
        let elaborated = self.scope.instance_in_body(written, self.names_in_scope());
        self.written_type(elaborated, span)
    }

    fn written_type(&mut self, (ty, defect): (Ty, Option<Defect>), span: Span) -> Value<'a> {
        let Some(defect) = defect else {
            return Value::new(ty, span);
        };
        self.observe(span, Observation::WrittenType(defect));
        Value::new(Ty::DYNAMIC, span)
    }

    /// The spec's type variables; its named arguments, and over them the program's variables.
    fn names_in_scope(&self) -> (Named, Named) {
        let scope = self.scope;
        let (mut variables, mut modules) = (Named::new(), Named::new());
        for head in self.frame.binds.iter().map(|&id| scope.head(id)) {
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
