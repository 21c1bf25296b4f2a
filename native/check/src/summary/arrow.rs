//! An inferred signature as one arrow, for those who write it down.

use super::import::{ReadTypes, import_type};
use super::portable::Hole;
use super::shape::StoredSummary;
use crate::place::Step;
use melix_modules::Scope;
use melix_syntax::ir::{Atom, Key};
use melix_types::{Flags, Form, Member, Ty};

impl StoredSummary {
    /// What the function needs of each argument, and what it returns. A clause that only raises
    /// is there for the arguments that it does not take.
    pub fn as_arrow(&self, scope: Scope<'_, '_>, key: Key) -> (Vec<Ty>, Ty) {
        let (types, known) = (scope.types, ReadTypes::default());
        let read = |ty: &_| import_type(scope, &known, ty);
        let clauses = self.0.map(&read, &read).clauses;
        let ever_returns = clauses.iter().any(|clause| !clause.returns.is_empty());
        let (mut params, mut results) = (vec![Vec::new(); key.arity as usize], Vec::new());
        for clause in clauses
            .iter()
            .filter(|clause| !ever_returns || !clause.returns.is_empty())
        {
            let needs = Vec::from_iter((0..params.len()).map(|at| clause.needs(types, at)));
            params
                .iter_mut()
                .zip(&needs)
                .for_each(|(column, &need)| column.push(need));
            results.extend(
                clause
                    .returns
                    .iter()
                    .map(|one| filled(scope, one.ty, &needs)),
            );
        }
        // A union of one type would lose its name.
        let union = |mut all: Vec<Ty>| {
            all.dedup();
            if let [only] = all[..] {
                only
            } else {
                types.union(all)
            }
        };
        (params.into_iter().map(union).collect(), union(results))
    }
}

fn filled(scope: Scope<'_, '_>, result: Ty, params: &[Ty]) -> Ty {
    scope.substitute_with(result, Flags::VARIABLE, &mut |head| {
        let hole = Hole::of(scope.head(head))?;
        let param = *params.get(usize::from(hole.index))?;
        Some(match hole.step {
            None => param,
            Some(Step::Field(name)) => scope.types.flat_map(param, |member| {
                declared_field(scope, member, name).unwrap_or(Ty::DYNAMIC)
            }),
            Some(_) => Ty::DYNAMIC,
        })
    })
}

/// What a struct's `t()` says of a field.
fn declared_field<'a>(scope: Scope<'_, 'a>, member: Member<'a>, name: Atom) -> Option<Ty> {
    let types = scope.types;
    let field = |member: Member<'a>, key| match member.form() {
        Some(Form::Map(_)) => Some(types.records(member).first()?.field(key)?.value),
        _ => None,
    };
    let module = types.as_atom(field(member, Ty::STRUCT_KEY)?)?;
    match types.members(scope.member_type(types.atom(module), "t".into(), &[])?) {
        &[declared] => field(declared, types.atom(name)),
        _ => None,
    }
}
