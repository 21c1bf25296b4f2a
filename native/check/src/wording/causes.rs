//! Which findings have one cause. Strict code has each told on its own, since each must be mended.

use super::writer::Writer;
use crate::demand::{Demand, Stop};
use crate::diagnostic::Cause;
use crate::finding::{Finding, Kind, Mismatch, Unmatched, Unreachable};
use crate::misuse::Misuse;
use crate::provenance::{Made, Origin, Outcome};
use crate::role::{Condition, Role};
use crate::written::callee;
use melix_modules::Defect;
use melix_syntax::ir::Key;
use melix_types::Ty;

impl<'a> Writer<'_, 'a> {
    pub(super) fn cause_of(&self, finding: &Finding<'a>) -> Option<Cause> {
        match finding.kind {
            _ if finding.mode.is_strict() => None,
            Kind::InHelper(key, line, _) => Some(Cause::Helper(format!(
                "{} {key} {line}",
                self.scope.own().module
            ))),
            Kind::Unhandled(outcome, Stop::Use(..) | Stop::Field(_) | Stop::Update(_))
                if outcome.origin.made != Made::InCode =>
            {
                self.habit(outcome)
            }
            Kind::Unhandled(
                outcome,
                Stop::Use(
                    _,
                    Demand::Needed {
                        by: (module, key),
                        index,
                        ..
                    },
                ),
            ) => Some(Cause::Helper(format!(
                "{module} {key} {index} {} {}",
                outcome.origin.module, outcome.origin.key
            ))),
            Kind::Unhandled(Outcome { origin, ty, .. }, Stop::Use(..) | Stop::Field(_)) => {
                self.cause_in_outcome(origin, ty)
            }
            Kind::NotImplemented {
                value,
                origin: Some(origin),
                ..
            } => self.cause_in_outcome(origin, value),
            Kind::CannotMatch(Unmatched { subject, .. }) => match self.types.members(subject) {
                &[only] => self
                    .fitter
                    .struct_name(only)
                    .filter(|&name| self.scope.is_in_project(name))
                    .map(|name| Cause::Type(format!("{name} unmatched"))),
                _ => None,
            },
            Kind::Mismatch(mismatch, demand) => {
                self.cause_of_mismatch(mismatch, demand)
                    .or_else(|| match demand {
                        Demand::Result(..) => {
                            Some(Cause::Value(self.scope.type_text(mismatch.have)))
                        }
                        _ => self.cause_in_value(mismatch.have),
                    })
            }
            Kind::NoField { base, .. } => self.cause_in_value(base),
            // A controller that always reads atom keys is behind a parser or a plug that makes them.
            Kind::Misuse(Misuse::AtomKey(_)) => {
                Some(Cause::Habit(self.scope.own().module.to_string()))
            }
            _ => None,
        }
    }

    /// Code that seems dead by a spec which is itself a finding is no second one.
    pub(super) fn conditions_of(&self, function: Key, finding: &Finding<'a>) -> Vec<Condition> {
        let is_by_types = matches!(finding.kind, Kind::Unreachable(it) if !matches!(it, Unreachable::Hidden { .. } | Unreachable::Guard));
        let Some(function) = self
            .body
            .functions
            .iter()
            .find(|it| is_by_types && it.key == function)
        else {
            return Vec::from_iter(finding.kind.misuse().and_then(Misuse::condition));
        };
        let own = self.scope.own().module;
        let clause = function
            .clauses
            .iter()
            .rfind(|clause| clause.clause.span.id <= finding.span.id);
        let mut conditions = Vec::new();
        for body in clause
            .into_iter()
            .flat_map(|clause| clause.clause.expressions())
        {
            body.walk(|expr| {
                let called = callee(own, expr).filter(|&(module, _)| {
                    expr.span.line <= finding.span.line && self.scope.is_in_project(module)
                });
                conditions.extend(
                    called
                        .map(|(module, key)| Condition::Unless(Role::WrongSpec(module, key.name))),
                );
            });
        }
        conditions
    }

    pub(super) fn cause_of_defect(&self, defect: &Defect) -> Option<Cause> {
        match *defect {
            Defect::UnknownType { module, key, .. }
                if !self.fitter.mode.is_strict() && self.scope.is_in_project(module) =>
            {
                Some(Cause::Type(format!("{module} {key}")))
            }
            Defect::UnknownModule(module) if !self.fitter.mode.is_strict() => Some(Cause::Type(
                self.scope
                    .meant_by(module, self.scope.own().module)
                    .unwrap_or(module)
                    .to_string(),
            )),
            _ => None,
        }
    }

    fn cause_of_mismatch(
        &self,
        Mismatch { have, want, .. }: Mismatch,
        demand: Demand<'a>,
    ) -> Option<Cause> {
        let types = self.types;
        let kind = Ty::KINDS
            .iter()
            .position(|&kind| types.overlaps(have, kind));
        let key = |position: Option<usize>| {
            format!("{position:?} {kind:?} {}", self.scope.type_text(want))
        };
        match demand {
            Demand::Result(signature, _) if self.scope.is_in_project(signature.module) => {
                Some(Cause::Declaration(key(None)))
            }
            Demand::Argument {
                index,
                declared: Some((signature, _)),
                ..
            } if !self.scope.is_standard(signature.module) => {
                Some(match self.scope.is_in_project(signature.module) {
                    true => Cause::Declaration(key(Some(index))),
                    false => Cause::Dependency(key(Some(index))),
                })
            }
            Demand::Needed { .. }
                if types.is_subtype(want, Ty::TUPLE)
                    || types
                        .members(want)
                        .iter()
                        .all(|member| member.tag().is_some() && member.atom().is_none()) =>
            {
                Some(Cause::Type(key(None)))
            }
            _ => None,
        }
    }

    /// An application that often skips a declared `nil`, or another declared alternative, takes it not to occur.
    fn habit(&self, Outcome { ty, origin, .. }: Outcome) -> Option<Cause> {
        let application = origin.giver().0.as_str().split('.').nth(1)?;
        Some(Cause::Habit(format!(
            "{application} {}",
            self.types.is_subtype(ty, Ty::NIL)
        )))
    }

    /// Only a union comes from a declaration. A single type may be written anew at each use.
    fn cause_in_value(&self, ty: Ty) -> Option<Cause> {
        (self.types.members(ty).len() > 1).then(|| Cause::Value(self.scope.type_text(ty)))
    }

    fn cause_in_outcome(&self, origin: Origin, ty: Ty) -> Option<Cause> {
        let (module, key) = origin.giver();
        self.scope.is_in_project(module).then(|| {
            Cause::Type(format!(
                "{module} {} {}",
                key.name,
                self.scope.type_text(ty)
            ))
        })
    }
}
