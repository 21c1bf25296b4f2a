//! Whether clauses take all that they may get.

use super::Matcher;
use super::places::Certainty;
use crate::checker::Checker;
use crate::fit::{Fitter, Row};
use crate::problem::{Clauses, Problem};
use melix_modules::Signature;
use melix_syntax::ir::Span;
use melix_types::Ty;

impl<'a> Checker<'_, 'a> {
    /// Reports that no clause can match or, in strict code, a value that all of them leave out.
    pub fn check_coverage(&mut self, matcher: &Matcher<'a>, span: Span, of: Clauses<'a>) {
        let (types, fitter) = (self.types, self.fitter());
        if matcher.is_exhausted && matcher.reached > 0
            || matcher.subjects.iter().any(|&ty| types.is_empty(ty))
        {
            return;
        }
        let is_known = |ty: &Ty| !types.members(*ty).iter().all(|member| member.is_dynamic());
        let subjects: Row = matcher
            .subjects
            .iter()
            .map(|&ty| fitter.guessed(ty))
            .collect();
        let is_case = self.strict
            && matches!(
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
        if matcher.reached == 0 && !(is_case && subjects.iter().any(is_known)) {
            return self.report(
                span,
                Problem::NoClause {
                    subjects: types.tuple(&subjects),
                    of,
                },
            );
        } else if !self.strict || !subjects.iter().any(is_known) {
            return;
        }
        let vague = |row: &[Ty]| {
            row.iter()
                .zip(&subjects)
                .map(|(&ty, subject)| if is_known(subject) { ty } else { Ty::TERM })
                .collect::<Row>()
        };
        let rows: Vec<Row> = matcher
            .heads
            .iter()
            .flat_map(|head| self.rows(head, Certainty::Covering))
            .map(|(row, _)| vague(&row))
            .collect();
        let known: Row = subjects
            .iter()
            .map(|&ty| types.filter(ty, |member| !member.is_dynamic()))
            .collect();
        let (whole, covered) = (
            self.joined(&vague(&known)),
            self.union_of_rows(rows.iter(), matcher.key),
        );
        if !(Fitter {
            reveals: true,
            ..fitter
        })
        .fits(whole, covered)
        {
            let rest = types.minus(whole, covered);
            let is_missed = |member| {
                !(Fitter {
                    reveals: true,
                    ..fitter
                })
                .fits(types.of_member(member), covered)
                    && !member.is_dynamic()
            };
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
                Problem::LeftOut {
                    subjects: types.tuple(&subjects),
                    rest,
                    of,
                },
            );
        }
    }
}
