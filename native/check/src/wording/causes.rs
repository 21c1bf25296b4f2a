//! Which findings have one cause, and so are merged. In strict code each stands alone, since each must be fixed.

use super::writer::Writer;
use crate::demand::{Demand, Sink};
use crate::diagnostic::Cause;
use crate::finding::{Finding, Kind};
use crate::misuse::Misuse;
use melix_modules::Defect;
use melix_types::Ty;

impl<'a> Writer<'_, 'a> {
    pub(super) fn cause_of(&self, finding: &Finding<'a>, message: &str) -> Option<Cause> {
        let (scope, text) = (self.scope, |ty| self.scope.type_text(ty));
        let kind_of = |ty| {
            Ty::KINDS
                .iter()
                .position(|&kind| self.types.overlaps(ty, kind))
        };
        let against = |position: Option<usize>, have| {
            Some(Cause::Declaration(format!(
                "{position:?} {:?}",
                kind_of(have)
            )))
        };
        let (have, demand) = match finding.kind {
            _ if finding.mode.is_strict() => return None,
            _ if finding
                .value_spec
                .is_some_and(|(module, _)| scope.is_in_project(module)) =>
            {
                return Some(Cause::Declaration(message.to_owned()));
            }
            Kind::Mismatch(mismatch, demand) => (mismatch.have, Some(demand)),
            Kind::Unhandled(outcome, Sink::Use(_, demand @ Demand::Result(..))) => {
                (outcome.ty, Some(demand))
            }
            Kind::Unhandled(outcome, _) => {
                let origin = outcome.origin;
                return Some(Cause::Origin(format!(
                    "{} {} {}",
                    origin.module,
                    origin.key,
                    text(outcome.ty)
                )));
            }
            Kind::Misuse(Misuse::AtomKey(key)) => {
                return Some(Cause::Origin(format!("{} {key}", scope.own().module)));
            }
            _ => return None,
        };
        match demand? {
            Demand::Result(signature, _) if scope.is_in_project(signature.module) => {
                against(None, have)
            }
            Demand::Argument {
                index,
                declared: Some((signature, _)),
                ..
            } if finding.is_declared && scope.is_in_project(signature.module) => {
                against(Some(index), have)
            }
            _ => None,
        }
    }

    pub(super) fn cause_of_defect(&self, defect: &Defect) -> Option<Cause> {
        let scope = self.scope;
        match *defect {
            _ if self.fitter.mode.is_strict() => None,
            Defect::UnknownType { module, key, .. } if scope.is_in_project(module) => {
                Some(format!("{module} {key}"))
            }
            Defect::UnknownModule(module) => Some(
                scope
                    .meant_by(module, scope.own().module)
                    .unwrap_or(module)
                    .to_string(),
            ),
            _ => None,
        }
        .map(Cause::Origin)
    }
}
