//! Judging a value against a wanted type, down to the branch or the element that is at fault.

use crate::checker::Checker;
use crate::problem::{Demand, Inside, Mismatch, Problem};
use crate::value::{Parts, Value};
use melix_syntax::ir::{Atom, Key, Span};
use melix_types::{Flags, Form, Member, Sealing, Ty};
use rustc_hash::FxHashSet;

struct Fault {
    span: Span,
    have: Ty,
    want: Ty,
    inside: Option<Inside>,
    is_conditional: bool,
    is_missing_else: bool,
}

impl Fault {
    fn whole(value: &Value<'_>, want: Ty) -> Self {
        let is_missing_else = matches!(value.parts, Parts::NilOfIf);
        Fault {
            span: value.span,
            have: value.ty,
            want,
            inside: None,
            is_conditional: false,
            is_missing_else,
        }
    }
}

impl<'a> Checker<'_, 'a> {
    /// Reports what does not fit; true if all does.
    pub fn judge(&mut self, value: &Value<'a>, want: Ty, demand: Demand<'a>) -> bool {
        self.judge_as(value, want, demand, false)
    }

    fn judge_as(
        &mut self,
        value: &Value<'a>,
        want: Ty,
        demand: Demand<'a>,
        of_lambda: bool,
    ) -> bool {
        let mut faults = Vec::new();
        self.find_faults(value, want, &mut faults);
        for &Fault {
            span,
            have,
            want,
            inside,
            is_conditional,
            is_missing_else,
        } in &faults
        {
            let first = self.reports.len();
            self.report_mismatch(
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
            if is_conditional {
                self.mark_conditional(first);
            }
        }
        faults.is_empty()
    }

    /// Judges a value against a type that may have unknowns, and adds the bounds that it gives.
    pub fn pass(
        &mut self,
        value: &Value<'a>,
        want: Ty,
        demand: Demand<'a>,
        of_lambda: bool,
    ) -> bool {
        let fitter = self.fitter();
        if !self.types.flags(want).has(Flags::UNKNOWN) {
            return self.judge_as(value, want, demand, of_lambda);
        } else if !fitter.pass(value.ty, want) {
            self.blame(
                value,
                if self.strict {
                    want
                } else {
                    fitter.erased(want)
                },
                demand,
                of_lambda,
            );
            return false;
        }
        matches!(value.parts, Parts::Whole)
            || self.strict && !self.types.mentions_dynamic(value.ty)
            || fitter.supposing(|| self.judge_as(value, fitter.erased(want), demand, of_lambda))
    }

    /// Reports a value that is known not to fit.
    pub fn blame(&mut self, value: &Value<'a>, want: Ty, demand: Demand<'a>, of_lambda: bool) {
        if self
            .fitter()
            .supposing(|| self.judge_as(value, want, demand, of_lambda))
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

    fn report_mismatch(&mut self, span: Span, mismatch: Mismatch, demand: Demand<'a>) {
        let fitter = self.fitter();
        let mismatch = Mismatch {
            have: fitter.guessed(mismatch.have),
            want: fitter.erased(mismatch.want),
            ..mismatch
        };
        let problem = match self.broken_seal(mismatch.have, mismatch.want) {
            Some((module, key, is_building)) => Problem::BrokenSeal {
                module,
                key,
                is_building,
                demand: Some(demand),
            },
            None => Problem::Mismatch(mismatch, demand),
        };
        self.report(span, problem);
    }

    /// The opaque type that alone keeps a member of `have` out of `want`, and whether it is wanted.
    pub fn broken_seal(&self, have: Ty, want: Ty) -> Option<(Atom, Key, bool)> {
        let types = self.types;
        types.members(have).iter().find_map(|&member| {
            let shared = types.and(types.of_member(member), self.fitter().sealed(want));
            if types.is_empty(shared) || !types.is_empty_when(shared, Sealing::Opaque) {
                return None;
            }
            let owned = self.opaque_within(types.of_member(member));
            let (module, key) = self.opaque_within(types.pruned(shared))?;
            Some((module, key, owned != Some((module, key))))
        })
    }

    /// The shallowest opaque type in `ty`.
    fn opaque_within(&self, ty: Ty) -> Option<(Atom, Key)> {
        let (mut seen, mut pending) =
            (FxHashSet::default(), std::collections::VecDeque::from([ty]));
        while let Some(ty) = pending.pop_front() {
            for &member in self
                .types
                .members(ty)
                .iter()
                .filter(|&&member| seen.insert(member))
            {
                if let Some(found) = self.scope.opaque_in(member) {
                    return Some(found);
                }
                member
                    .shapes()
                    .iter()
                    .for_each(|shape| shape.form().each_child(|child| pending.push_back(child)));
            }
        }
        None
    }

    fn find_faults(&self, value: &Value<'a>, want: Ty, faults: &mut Vec<Fault>) {
        if want == Ty::DYNAMIC || want == Ty::TERM || value.diverges() {
            return;
        }
        let (fitter, first) = (self.fitter(), faults.len());
        let is_judged = |branch: &&Value<'a>| self.strict || !matches!(branch.parts, Parts::Passed);
        match value.parts {
            Parts::Branches(branches) if branches.iter().any(|branch| is_judged(&branch)) => {
                branches.iter().filter(is_judged).for_each(|branch| {
                    self.types.nested(|| self.find_faults(branch, want, faults))
                });
                faults[first..]
                    .iter_mut()
                    .for_each(|fault| fault.is_conditional |= branches.len() > 1);
                return;
            }
            Parts::Borrowed(original) => {
                self.types
                    .nested(|| self.find_faults(original, want, faults));
                faults.truncate(first + 1);
                faults[first..]
                    .iter_mut()
                    .for_each(|fault| fault.span = value.span);
                return;
            }
            _ => {}
        }
        let fits = fitter.fits(value.ty, want);
        if !(fits && self.strict && !fitter.is_dynamic(value.ty)) {
            self.types
                .nested(|| self.find_faults_inside(value, fitter.erased(want), fits, faults));
            faults[first..]
                .iter_mut()
                .for_each(|fault| _ = fault.inside.get_or_insert(Inside::Elsewhere));
        }
        if !fits && faults.len() == first {
            faults.push(Fault::whole(value, want));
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
            .flat_map(|&member| types.members_near(want, member));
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

    fn find_faults_inside(
        &self,
        value: &Value<'a>,
        want: Ty,
        fits: bool,
        faults: &mut Vec<Fault>,
    ) -> Option<()> {
        let (types, first) = (self.types, faults.len());
        // A leaf of a literal that overlaps has been judged with the whole.
        let is_open = |part: &Value<'a>| {
            !fits || self.strict || !matches!(part.parts, Parts::Whole | Parts::Passed)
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
                    if faults.len() == first {
                        self.find_faults(
                            element,
                            types.union(rows.iter().map(|row| row[index])),
                            faults,
                        );
                    }
                }
            }
            Parts::List(items, tail) => {
                let (mut have, mut want) = (value.ty, want);
                for item in items {
                    let meant =
                        self.meant(have, want, fits, |form| matches!(form, Form::Cons(_)))?;
                    let cells = || meant.iter().flat_map(|&member| types.products(member));
                    self.find_faults(item, types.union(cells().map(|cell| cell[0])), faults);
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
                self.find_faults(tail?, want, faults);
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
                    if faults.len() > first || label.is_some() && !is_open(entry) {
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
                            faults.push(Fault::whole(value, want))
                        }
                        Ty::NONE => {}
                        wanted => {
                            self.find_faults(entry, wanted, faults);
                            let is_here = |fault: &&mut Fault| {
                                !matches!(fault.inside, Some(Inside::Field(_)))
                            };
                            let field = label.map(Inside::Field);
                            faults[first..]
                                .iter_mut()
                                .filter(is_here)
                                .for_each(|fault| fault.inside = field);
                        }
                    }
                }
            }
            _ => {}
        }
        Some(())
    }
}
