//! Applying an intersection of arrows: which arrows apply, and one arrow at a call's types.

use super::fitter::Fitter;
use melix_modules::Head;
use melix_types::{Arrow, Ty};
use smallvec::{SmallVec, smallvec};

pub(crate) type Row = SmallVec<[Ty; 4]>;

/// An argument, as far as choosing an arrow needs it.
#[derive(Clone, Copy)]
pub(crate) struct Given {
    pub ty: Ty,
    /// A `fn` or a capture, of which only the arity is known until its parameters are.
    pub is_pending: bool,
}

impl Given {
    pub fn value(ty: Ty) -> Self {
        Given {
            ty,
            is_pending: false,
        }
    }
}

/// An argument that no arrow takes.
#[derive(Clone, Copy)]
pub(crate) struct Refusal {
    pub arrow: usize,
    pub argument: usize,
    pub want: Ty,
}

/// The arrows that apply, each with the part of the arguments that it takes.
pub(crate) struct Applied {
    pub arrows: SmallVec<[(usize, Row); 1]>,
    /// Each arrow takes all the arguments, so every result holds.
    all_hold: bool,
    /// Which arrow applies hangs on something dynamic.
    pub is_uncertain: bool,
}

impl Applied {
    pub fn result(&self, fitter: Fitter<'_, '_>, results: &[Ty]) -> Ty {
        let types = fitter.types;
        match results {
            [only] => *only,
            _ if self.all_hold => results
                .iter()
                .fold(Ty::TERM, |all, &one| types.and(all, one)),
            _ => types.dynamic_if(self.is_uncertain, types.union(results.iter().copied())),
        }
    }
}

impl<'a> Fitter<'_, 'a> {
    /// The arrow with an unknown for each variable, and the arguments themselves for its paths.
    pub fn instantiate(self, arrow: Arrow<'a>, args: &[Ty]) -> (Row, Ty) {
        if arrow.binds.is_empty() {
            return (arrow.params.into(), arrow.result);
        }
        let (scope, mut params, mut values) = (self.scope, Row::from(arrow.params), Vec::new());
        for &head in arrow.binds {
            let value = match scope.head(head) {
                Head::Path { name, .. } => match self.binding_site(arrow, head) {
                    Some(index) => {
                        let bound = scope.bound_of(params[index], head);
                        params[index] = bound;
                        let is_module = self
                            .types
                            .overlaps(args[index], self.unbound(bound, arrow.binds));
                        if is_module {
                            scope.strengthened(
                                self.exposed(args[index]),
                                name,
                                0,
                                self.mode.tracks_modules(),
                            )
                        } else {
                            Ty::DYNAMIC
                        }
                    }
                    None => Ty::DYNAMIC,
                },
                _ => self.unknown_for(head, arrow.result),
            };
            values.push((head, value));
        }
        (
            params
                .iter()
                .map(|&param| scope.substitute(param, &values))
                .collect(),
            scope.substitute(arrow.result, &values),
        )
    }

    fn binding_site(self, arrow: Arrow<'a>, path: u32) -> Option<usize> {
        let binds = |&param: &Ty| {
            self.types
                .members(param)
                .iter()
                .any(|member| member.names().any(|name| name.head == path))
        };
        arrow.params.iter().position(binds)
    }

    /// The most that each parameter takes.
    pub fn domain(self, arrow: Arrow<'a>) -> Row {
        let mut params = Row::from(arrow.params);
        for &head in arrow.binds {
            if let (Head::Path { .. }, Some(index)) =
                (self.scope.head(head), self.binding_site(arrow, head))
            {
                params[index] = self.scope.bound_of(params[index], head);
            }
        }
        params
            .iter()
            .map(|&param| self.erased(self.unbound(param, arrow.binds)))
            .collect()
    }

    pub fn select(
        self,
        arrows: &[Arrow<'a>],
        is_intersection: bool,
        args: &[Given],
    ) -> Result<Applied, Refusal> {
        let types = self.types;
        let whole: Row = args.iter().map(|arg| arg.ty).collect();
        let alone = |index| Applied {
            arrows: smallvec![(index, whole.clone())],
            all_hold: true,
            is_uncertain: false,
        };
        if arrows.len() == 1 {
            return Ok(alone(0));
        }
        let domains: Vec<Row> = arrows.iter().map(|&arrow| self.domain(arrow)).collect();
        let taken = |domain: &Row| {
            args.iter()
                .zip(domain)
                .take_while(|(arg, want)| arg.ty == Ty::DYNAMIC || types.overlaps(arg.ty, **want))
                .count()
        };
        let candidates: Vec<usize> = (0..arrows.len())
            .filter(|&index| taken(&domains[index]) == args.len())
            .collect();
        let refusal = |among: &[usize], argument: usize| Refusal {
            arrow: among[0],
            argument,
            want: types.union(among.iter().map(|&index| domains[index][argument])),
        };
        let fits = |index: usize| {
            self.supposing(|| {
                args.iter()
                    .zip(&domains[index])
                    .all(|(arg, &want)| arg.is_pending || self.must_fit(arg.ty, want))
            })
        };
        let covers = |&index: &usize| {
            let is_sure = |(arg, &want): (&Given, &Ty)| {
                arg.is_pending || types.is_subtype(arg.ty, want) || !types.mentions_dynamic(arg.ty)
            };
            args.iter().zip(&domains[index]).all(is_sure) && fits(index)
        };
        match candidates[..] {
            [] => {
                let argument = domains.iter().map(taken).max().unwrap_or(0);
                let among: Vec<usize> = (0..arrows.len())
                    .filter(|&index| taken(&domains[index]) == argument)
                    .collect();
                return Err(refusal(&among, argument));
            }
            [only] => return Ok(alone(only)),
            _ => {}
        }
        if is_intersection && let Some(first) = candidates.iter().position(covers) {
            let is_fixed = |&index: &usize| {
                arrows[index].binds.is_empty() && !types.mentions_dynamic(arrows[index].result)
            };
            let mut applied = alone(candidates[first]);
            if is_fixed(&candidates[first]) && args.iter().all(|arg| !arg.is_pending) {
                let also = candidates[first + 1..]
                    .iter()
                    .copied()
                    .filter(is_fixed)
                    .filter(covers);
                applied
                    .arrows
                    .extend(also.map(|index| (index, whole.clone())));
            }
            return Ok(applied);
        }
        let known = |row: &Row| {
            types.tuple(
                &row.iter()
                    .zip(args)
                    .map(|(&ty, arg)| if arg.is_pending { Ty::NIL } else { ty })
                    .collect::<Row>(),
            )
        };
        let fits_one =
            !self.mode.needs_every_value() || candidates.iter().any(|&index| fits(index));
        if !fits_one
            && !self.supposing(|| {
                self.must_fit(
                    known(&whole),
                    types.union(candidates.iter().map(|&index| known(&domains[index]))),
                )
            })
        {
            let is_refused = |&argument: &usize| {
                !args[argument].is_pending
                    && !self.supposing(|| {
                        self.must_fit(whole[argument], refusal(&candidates, argument).want)
                    })
            };
            return Err(match (0..args.len()).find(is_refused) {
                Some(argument) => {
                    let of_all = refusal(&Vec::from_iter(0..arrows.len()), argument);
                    let fits_any = self.supposing(|| self.must_fit(whole[argument], of_all.want));
                    if fits_any {
                        refusal(&candidates, argument)
                    } else {
                        of_all
                    }
                }
                None => {
                    let first = &domains[candidates[0]];
                    let argument = (0..args.len()).rfind(|&argument| {
                        !args[argument].is_pending
                            && !self.supposing(|| self.must_fit(whole[argument], first[argument]))
                    });
                    refusal(&candidates[..1], argument.unwrap_or(0))
                }
            });
        }
        let part = |(&arg, &want): (&Ty, &Ty)| {
            if types.is_subtype(arg, want) {
                arg
            } else {
                self.scope.settled(types.and(arg, want))
            }
        };
        let arrows = candidates
            .iter()
            .map(|&index| (index, whole.iter().zip(&domains[index]).map(part).collect()))
            .collect();
        Ok(Applied {
            arrows,
            all_hold: false,
            is_uncertain: fits_one || !is_intersection,
        })
    }

    /// Adds the bounds that an argument gives; false if it does not fit.
    pub fn pass(self, have: Ty, want: Ty) -> bool {
        if !self.types.flags(want).has(melix_types::Flags::UNKNOWN) {
            return self.fits(have, want);
        }
        // An argument is one value, so its parts may keep their module in the call's variables.
        let is_taken_apart = self
            .types
            .members(want)
            .iter()
            .all(|&member| self.unknown_in(member).is_none());
        let opened = if is_taken_apart && self.mode.tracks_modules() {
            self.scope.opened(have, 0)
        } else {
            have
        };
        if self.attempt(|| self.must_fit(opened, want)) {
            return true;
        }
        let may_fit = !self.mode.needs_every_value() && self.fits(have, self.erased(want));
        if may_fit {
            self.must_fit(have, want);
            self.make_dynamic(want);
        }
        may_fit
    }

    /// The result of a call of which only the types are known.
    pub fn apply(
        self,
        arrows: &[Arrow<'a>],
        is_intersection: bool,
        args: &[Given],
    ) -> Result<Ty, Refusal> {
        let applied = self.select(arrows, is_intersection, args)?;
        let mut results = Vec::new();
        for &(index, ref args) in &applied.arrows {
            let (params, result) = self.instantiate(arrows[index], args);
            let mut order: Vec<usize> = (0..args.len()).collect();
            order.sort_by_key(|&argument| self.turn(params[argument]));
            match order
                .into_iter()
                .find(|&argument| !self.pass(args[argument], params[argument]))
            {
                Some(argument) if !applied.is_uncertain => {
                    return Err(Refusal {
                        arrow: index,
                        argument,
                        want: self.erased(params[argument]),
                    });
                }
                Some(_) => results.push(Ty::DYNAMIC),
                None => results.push(self.solved(result)),
            }
        }
        Ok(applied.result(self, &results))
    }

    /// Such an argument is looked at last, when the others have told what it is called with.
    pub fn takes_function(self, param: Ty) -> bool {
        self.types.flags(param).has(melix_types::Flags::UNKNOWN)
            && self
                .types
                .members(param)
                .iter()
                .any(|member| matches!(member.form(), Some(melix_types::Form::Arrow(_))))
    }
}
