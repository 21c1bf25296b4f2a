//! Clauses that cannot take what they get.
//!
//! In both modes, where none of them can match. In strict code also where they leave out a value,
//! unless that value is dynamic.

use super::judge::Judge;
use super::lengths::of_any_length;
use crate::demand::Clauses;
use crate::finding::Kind;
use crate::fit::{Fitter, Row};
use crate::observation::Coverage;
use melix_modules::Signature;
use melix_syntax::ir::Span;
use melix_types::Ty;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn covers(&mut self, clauses: &Coverage<'_, 'a>, span: Span) -> bool {
        let (types, of) = (self.types, clauses.of);
        let is_known = |ty: &Ty| !types.members(*ty).iter().all(|member| member.is_dynamic());
        let subjects: Row = clauses
            .subjects
            .iter()
            .map(|&ty| self.fitter.guessed(ty))
            .collect();
        let must_cover = self.mode.needs_coverage() && subjects.iter().any(is_known);
        let is_case = matches!(
            of,
            Clauses::Of(_)
                | Clauses::Function(
                    Signature {
                        is_callback: false,
                        ..
                    },
                    _
                )
        );
        if clauses.reached == 0 && !(is_case && must_cover) {
            return self.report(
                span,
                Kind::NoClause {
                    subjects: types.tuple(&subjects),
                    taken: (clauses.taken)(),
                    of,
                },
            );
        } else if !must_cover {
            return true;
        }
        let vague = |row: &[Ty]| {
            row.iter()
                .zip(&subjects)
                .map(
                    |(&ty, subject)| {
                        if is_known(subject) { ty } else { Ty::TERM }
                    },
                )
                .collect::<Row>()
        };
        let covered = (clauses.covered)(&|row| {
            let taken = vague(row).into_iter().zip(&subjects);
            taken
                .map(|(ty, &subject)| of_any_length(self.fitter, ty, subject, clauses.reached == 1))
                .collect()
        });
        let known: Row = subjects
            .iter()
            .map(|&ty| types.filter(ty, |member| !member.is_dynamic()))
            .collect();
        let whole = match vague(&known)[..] {
            [only] => only,
            ref several => types.tuple(several),
        };
        let fitter = Fitter {
            sees_through_opaque: true,
            ..self.fitter
        };
        if fitter.fits(whole, covered) {
            return true;
        }
        let rest = types.minus(whole, covered);
        let is_missed =
            |member| !fitter.fits(types.of_member(member), covered) && !member.is_dynamic();
        let rest = Some(types.filter(rest, is_missed))
            .filter(|&known| !types.is_empty(known))
            .unwrap_or(rest);
        let rest = if subjects.len() == 1 {
            types.tuple(&[rest])
        } else {
            rest
        };
        self.report(
            span,
            Kind::LeftOut {
                subjects: types.tuple(&subjects),
                rest,
                of,
            },
        )
    }
}
