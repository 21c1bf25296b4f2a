//! A value that a place cannot take, down to the branch or the element that does not fit.
//!
//! Strict code must fit with every value. Plain code is quiet while any value of the type fits, but
//! each alternative that the author wrote is judged on its own, except what `&&`, `||` or a `with`
//! only lets through.

use super::judge::Judge;
use super::suppressions::macro_behind;
use crate::demand::Demand;
use crate::finding::{Finding, Inside, Kind, Mismatch};
use crate::outcomes::is_error;
use crate::suppression::Suppression;
use crate::value::{Parts, Value};
use melix_syntax::ir::Span;
use melix_types::{Form, Member, Ty};

/// One part of a value that does not fit.
struct Misfit {
    span: Span,
    have: Ty,
    want: Ty,
    inside: Option<Inside>,
    is_conditional: bool,
    is_missing_else: bool,
    /// It is all that a macro's call can give, and that call is its user's.
    is_value_of_macro: bool,
    /// It is the reason in an `{:error, reason}`.
    is_reason: bool,
}

impl Misfit {
    fn whole(value: &Value<'_>, want: Ty) -> Self {
        let is_missing_else = matches!(value.parts, Parts::NilOfIf);
        Misfit {
            span: value.span,
            have: value.ty,
            want,
            inside: None,
            is_conditional: false,
            is_missing_else,
            is_value_of_macro: false,
            is_reason: false,
        }
    }
}

/// A key says best where a part is, so the innermost one stays.
fn place(misfits: &mut [Misfit], inside: Inside) {
    misfits
        .iter_mut()
        .filter(|misfit| misfit.inside.and_then(Inside::key).is_none())
        .for_each(|misfit| misfit.inside = Some(inside));
}

impl<'a> Judge<'_, '_, 'a> {
    /// Reports what does not fit; true if all does.
    pub(super) fn used(
        &mut self,
        value: &Value<'a>,
        want: Ty,
        demand: Demand<'a>,
        of_lambda: bool,
    ) -> bool {
        let mut misfits = Vec::new();
        self.find_misfits(value, want, &mut misfits);
        if misfits.is_empty() {
            let want = self.under_any_spec(want, demand);
            self.find_wrong_elements(value, want, &mut misfits);
            misfits.extend(self.wrong_success(value.ty, want).map(|have| Misfit {
                have,
                ..Misfit::whole(value, want)
            }));
        }
        let is_for_library = matches!(demand, Demand::Result(signature, _) if !self.scope.is_in_project(signature.module));
        let is_returned = matches!(demand, Demand::Result(..) | Demand::Returned { .. })
            && self
                .site
                .clause
                .is_some_and(|clause| clause.defined_by.is_none());
        misfits
            .iter_mut()
            .for_each(|misfit| misfit.is_value_of_macro &= is_returned);
        // A macro has branches for all its uses, so its code is wrong only if every one of them is.
        let has_right_branch =
            misfits.iter().any(|misfit| misfit.is_conditional) && self.fitter.fits(value.ty, want);
        let (mut fits, clause) = (true, self.site.clause);
        for misfit in &misfits {
            let Misfit {
                span,
                have,
                want,
                inside,
                is_missing_else,
                ..
            } = *misfit;
            let suppression = if self.mode.needs_every_value() {
                None
            } else if is_for_library && self.is_only_shown(misfit) {
                Some(Suppression::CallbackReason)
            } else {
                (has_right_branch && !misfit.is_value_of_macro && self.is_by_macro(span))
                    .then_some(Suppression::MacroBranch)
            };
            fits &= suppression.is_some();
            self.site.clause = clause.filter(|_| !misfit.is_value_of_macro);
            let finding = self.report_mismatch(
                span,
                Mismatch {
                    have,
                    want,
                    inside,
                    of_lambda,
                    is_missing_else,
                },
                demand,
            );
            finding.is_conditional = misfit.is_conditional;
            finding.suppression = finding.suppression.or(suppression);
            self.site.clause = clause;
        }
        fits
    }

    /// Where a library's callback names an atom or a text as its reason, the library only shows it or passes it through.
    fn is_only_shown(&self, misfit: &Misfit) -> bool {
        let types = self.types;
        misfit.is_reason
            && types.is_subtype(
                misfit.want,
                types.union([Ty::ATOM, Ty::BINARY, types.list(Ty::INTEGER)]),
            )
    }

    /// One of several specs may have been chosen for the empty list alone.
    pub(super) fn under_any_spec(&self, want: Ty, demand: Demand<'a>) -> Ty {
        let (types, fitter) = (self.types, self.fitter);
        match demand {
            Demand::Argument {
                index,
                declared: Some((signature, _)),
                ..
            } if signature.arrows.len() > 1 => types.union(
                signature
                    .arrows
                    .iter()
                    .map(|&arrow| fitter.domain(arrow).get(index).copied().unwrap_or(Ty::TERM)),
            ),
            Demand::Result(signature, _) if signature.arrows.len() > 1 => Ty::TERM,
            _ => want,
        }
    }

    fn find_wrong_elements(&self, value: &Value<'a>, want: Ty, misfits: &mut Vec<Misfit>) {
        if want != Ty::TERM
            && want != Ty::DYNAMIC
            && let Some((have, want)) = self.wrong_elements(value.ty, want)
        {
            misfits.push(Misfit {
                have,
                inside: Some(Inside::Item),
                ..Misfit::whole(value, want)
            });
        }
    }

    fn is_by_macro(&self, span: Span) -> bool {
        let writer = self
            .site
            .clause
            .and_then(|clause| macro_behind(clause, span));
        writer.is_some_and(|writer| writer != self.scope.own().module)
    }

    /// Reports a value that is known not to fit.
    pub(super) fn refused(
        &mut self,
        value: &Value<'a>,
        want: Ty,
        demand: Demand<'a>,
        of_lambda: bool,
    ) {
        if self
            .fitter
            .supposing(|| self.used(value, want, demand, of_lambda))
        {
            let mismatch = Mismatch {
                have: value.ty,
                want,
                inside: None,
                of_lambda,
                is_missing_else: false,
            };
            self.report_mismatch(value.span, mismatch, demand);
        }
    }

    fn report_mismatch(
        &mut self,
        span: Span,
        mismatch: Mismatch,
        demand: Demand<'a>,
    ) -> &mut Finding<'a> {
        let fitter = self.fitter;
        let mismatch = Mismatch {
            have: fitter.guessed(mismatch.have),
            want: fitter.erased(mismatch.want),
            ..mismatch
        };
        let kind = match self.violated_opaque(mismatch.have, mismatch.want) {
            Some((module, key, is_building)) => Kind::OpaqueViolation {
                module,
                key,
                is_building,
                demand: Some(demand),
            },
            None => Kind::Mismatch(mismatch, demand),
        };
        self.add(span, kind)
    }

    fn find_misfits(&self, value: &Value<'a>, want: Ty, misfits: &mut Vec<Misfit>) {
        if want == Ty::DYNAMIC || want == Ty::TERM || value.diverges() {
            return;
        }
        let (fitter, first) = (self.fitter, misfits.len());
        let is_judged = |branch: &&Value<'a>| {
            self.mode.needs_every_value() || !matches!(branch.parts, Parts::Passed)
        };
        match value.parts {
            Parts::Branches(branches) if branches.iter().any(|branch| is_judged(&branch)) => {
                branches.iter().filter(is_judged).for_each(|branch| {
                    self.types
                        .nested(|| self.find_misfits(branch, want, misfits))
                });
                misfits[first..]
                    .iter_mut()
                    .for_each(|misfit| misfit.is_conditional |= branches.len() > 1);
                if misfits.len() > first
                    && misfits[first..]
                        .iter()
                        .all(|misfit| self.is_by_macro(misfit.span))
                    && !self.types.overlaps(value.ty, fitter.erased(want))
                {
                    misfits.truncate(first);
                    misfits.push(Misfit {
                        is_value_of_macro: true,
                        ..Misfit::whole(value, want)
                    });
                }
                return;
            }
            Parts::Borrowed(original) => {
                self.types
                    .nested(|| self.find_misfits(original, want, misfits));
                misfits.truncate(first + 1);
                misfits[first..]
                    .iter_mut()
                    .for_each(|misfit| misfit.span = value.span);
                return;
            }
            _ => {}
        }
        let fits = fitter.fits(value.ty, want);
        if !(fits && self.mode.needs_every_value() && !fitter.is_dynamic(value.ty)) {
            self.types
                .nested(|| self.find_misfits_inside(value, fitter.erased(want), fits, misfits));
            misfits[first..]
                .iter_mut()
                .for_each(|misfit| _ = misfit.inside.get_or_insert(Inside::Keys));
        }
        if !fits && misfits.len() == first {
            misfits.push(Misfit::whole(value, want));
        }
    }

    /// The members of `want` that a literal may be meant as; `None` if one of them says nothing of its parts.
    fn meant(
        &self,
        have: Ty,
        want: Ty,
        fits: bool,
        is_alike: impl Fn(&Form<'a>) -> bool,
    ) -> Option<Vec<Member<'a>>> {
        let types = self.types;
        let near = types
            .members(have)
            .iter()
            .flat_map(|&member| types.members_alike(want, member));
        let mut meant = Vec::new();
        for member in near {
            let overlaps = || types.overlaps(have, types.of_member(member));
            match member.form() {
                Some(form) if is_alike(form) && (!fits || overlaps()) => meant.push(member),
                _ if fits && overlaps() => return None,
                _ => {}
            }
        }
        Some(meant).filter(|meant| !meant.is_empty())
    }

    fn find_misfits_inside(
        &self,
        value: &Value<'a>,
        want: Ty,
        fits: bool,
        misfits: &mut Vec<Misfit>,
    ) -> Option<()> {
        let (types, first) = (self.types, misfits.len());
        // A leaf of a literal that overlaps has been judged with the whole.
        let is_open = |part: &Value<'a>| {
            !fits
                || self.mode.needs_every_value()
                || !matches!(part.parts, Parts::Whole | Parts::Passed)
        };
        match value.parts {
            Parts::Tuple(elements) if elements.iter().any(is_open) => {
                let meant = self.meant(
                    value.ty,
                    want,
                    fits,
                    |form| matches!(form, Form::Tuple(own) if own.len() == elements.len()),
                )?;
                let mut rows: Vec<&[Ty]> = meant
                    .iter()
                    .flat_map(|&member| types.products(member))
                    .copied()
                    .collect();
                if types.label(elements[0].ty).is_some() {
                    rows.retain(|row| types.overlaps(row[0], elements[0].ty));
                }
                rows.first()?;
                for (index, element) in elements
                    .iter()
                    .enumerate()
                    .filter(|(_, element)| is_open(element))
                {
                    if misfits.len() == first {
                        self.find_misfits(
                            element,
                            types.union(rows.iter().map(|row| row[index])),
                            misfits,
                        );
                        place(&mut misfits[first..], Inside::Element(index));
                        misfits[first..]
                            .iter_mut()
                            .for_each(|misfit| misfit.is_reason = is_error(types, value.ty));
                    }
                }
            }
            Parts::List(items, tail) => {
                let (mut have, mut want) = (value.ty, want);
                for item in items {
                    let meant =
                        self.meant(have, want, fits, |form| matches!(form, Form::Cons(_)))?;
                    let cells = || meant.iter().flat_map(|&member| types.products(member));
                    let own = misfits.len();
                    self.find_misfits(item, types.union(cells().map(|cell| cell[0])), misfits);
                    if let (Parts::Tuple([key, _]), [misfit, ..]) = (item.parts, &misfits[own..])
                        && misfit.inside == Some(Inside::Element(1))
                        && types.as_atom(key.ty).is_some()
                    {
                        place(&mut misfits[own..], Inside::Option(key.ty));
                    }
                    place(&mut misfits[own..], Inside::Item);
                    want = types.union(cells().map(|cell| cell[1]));
                    have = types
                        .products(
                            *types
                                .members(have)
                                .iter()
                                .find(|member| matches!(member.form(), Some(Form::Cons(_))))?,
                        )
                        .first()?[1];
                }
                let own = misfits.len();
                self.find_misfits(tail?, want, misfits);
                place(&mut misfits[own..], Inside::Item);
            }
            Parts::Map(entries) => {
                let meant =
                    self.meant(value.ty, want, fits, |form| matches!(form, Form::Map(_)))?;
                let records: Vec<_> = meant
                    .iter()
                    .flat_map(|&member| types.records(member))
                    .collect();
                for (key, entry) in entries {
                    let label = types.label(*key);
                    if misfits.len() > first || label.is_some() && !is_open(entry) {
                        continue;
                    }
                    let under = |&&record: &&_| {
                        label.map_or_else(
                            || types.values_under(record, *key),
                            |label| types.slot(record, label).value,
                        )
                    };
                    match types.union(records.iter().map(under)) {
                        // It is the key that is wrong, which the whole map shows best.
                        Ty::NONE if fits && !types.is_empty(*key) => {
                            misfits.push(Misfit::whole(value, want))
                        }
                        Ty::NONE => {}
                        wanted => {
                            self.find_misfits(entry, wanted, misfits);
                            place(
                                &mut misfits[first..],
                                label.map_or(Inside::Entry, Inside::Field),
                            );
                        }
                    }
                }
            }
            _ => {}
        }
        Some(())
    }
}
