//! Which findings have one cause. Strict code has each told on its own, since each must be mended.

use super::writer::Writer;
use crate::demand::Demand;
use crate::diagnostic::Cause;
use crate::finding::{Finding, Kind};
use melix_modules::Declaration;
use melix_syntax::ir::Atom;
use melix_types::Ty;

impl<'a> Writer<'_, 'a> {
    pub(super) fn cause_of(
        &self,
        finding: &Finding<'a>,
        contradicts: Option<(Atom, Declaration)>,
    ) -> Option<Cause> {
        let own = self.scope.own().module;
        match finding.kind {
            _ if finding.mode.is_strict() => None,
            Kind::InHelper(key, line, _) => Some(Cause::Helper(format!("{own} {key} {line}"))),
            Kind::Mismatch(mismatch, demand)
                if self.scope.same_application(contradicts?.0, own) =>
            {
                let position = match demand {
                    Demand::Argument { index, .. } => Some(index),
                    Demand::Result(..) => None,
                    _ => return None,
                };
                let kind = Ty::KINDS
                    .iter()
                    .position(|&kind| self.types.overlaps(mismatch.have, kind));
                let want = self.scope.type_text(mismatch.want);
                Some(Cause::Declaration(format!("{position:?} {kind:?} {want}")))
            }
            _ => None,
        }
    }
}
