//! Which findings have one cause. Strict code has each told on its own, since each must be mended.

use super::writer::Writer;
use crate::demand::{Demand, Stop};
use crate::diagnostic::Cause;
use crate::finding::{Finding, Kind, Mismatch};
use melix_modules::Defect;
use melix_syntax::ir::Atom;
use melix_types::Ty;

impl<'a> Writer<'_, 'a> {
    pub(super) fn cause_of(&self, finding: &Finding<'a>) -> Option<Cause> {
        match finding.kind {
            _ if finding.mode.is_strict() => None,
            Kind::InHelper(key, line, _) => Some(Cause::Helper(format!(
                "{} {key} {line}",
                self.scope.own().module
            ))),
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
            Kind::Mismatch(mismatch, demand) => self.cause_of_mismatch(mismatch, demand),
            _ => None,
        }
    }

    pub(super) fn cause_of_defect(&self, defect: &Defect) -> Option<Cause> {
        match *defect {
            Defect::UnknownType { module, key, .. }
                if !self.fitter.mode.is_strict() && self.is_in_project(module) =>
            {
                Some(Cause::Type(format!("{module} {key}")))
            }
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
            Demand::Result(signature, _) if self.is_in_project(signature.module) => {
                Some(Cause::Declaration(key(None)))
            }
            Demand::Argument {
                index,
                declared: Some((signature, _)),
                ..
            } if !self.scope.is_standard(signature.module) => {
                Some(match self.is_in_project(signature.module) {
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

    pub(super) fn is_in_project(&self, module: Atom) -> bool {
        self.scope.same_application(module, self.scope.own().module)
    }
}
