//! A call's arguments against the arrows of what it calls.

use crate::call::{Call, Operand, Operands};
use crate::demand::Demand;
use crate::fit::{Fitter, Given, Refusal, Row};
use crate::infer::closure_table::{GenericCall, Maker, Site};
use crate::infer::state::Inference;
use crate::infer::widen::MAX_ROUNDS;
use crate::observation::{Observation, Use};
use crate::value::Value;
use melix_modules::Signature;
use melix_syntax::ir::Expr;
use melix_types::{Arrow, Flags, Form, Ty};
use smallvec::SmallVec;

impl<'a> Site<'_, 'a> {
    fn demand(&self, arrow: usize, index: usize) -> Demand<'a> {
        Demand::Argument {
            callee: self.call.callee,
            index,
            declared: self.signature.map(|signature| (signature, arrow)),
        }
    }

    /// In a signature file, a result of `dynamic() and integer()` is one of arithmetic.
    fn with_computed_result(&self, fitter: Fitter<'_, 'a>, arrow: Arrow<'a>) -> Arrow<'a> {
        let is_library = |signature: Signature<'a>| {
            let writer = fitter.scope.interface(signature.module);
            signature.is_intersection
                && writer.is_some_and(|writer| !fitter.scope.is_strict(writer))
        };
        match fitter.mode.knows_constants() && self.signature.is_some_and(is_library) {
            true => Arrow {
                result: fitter.computed(arrow.result),
                ..arrow
            },
            false => arrow,
        }
    }
}

/// Why an arrow gave no result. It has been reported.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Misfit {
    Data,
    Lambda,
}

/// A `fn` or a capture, with the arrows that it must have.
struct Lambda<'a> {
    function: &'a Expr,
    arrows: Vec<Arrow<'a>>,
    demand: Demand<'a>,
}

impl<'a> Inference<'_, 'a> {
    pub(super) fn call_arrows(
        &mut self,
        arrows: &'a [Arrow<'a>],
        is_intersection: bool,
        signature: Option<Signature<'a>>,
        call: Call<'_, 'a>,
    ) -> Ty {
        let (types, fitter, site) = (self.types, self.fitter(), Site { call, signature });
        let given = |operand: &Operand<'a>| match *operand {
            Operand::Value(value) => Given::value(value.ty),
            Operand::Pending(_, arity) => Given {
                ty: types.fun_of_arity(arity),
                is_pending: true,
            },
        };
        let given: SmallVec<[Given; 4]> = call.operands.iter().map(given).collect();
        if arrows.iter().any(|arrow| arrow.params.len() != given.len()) {
            self.values(call);
            return Ty::DYNAMIC;
        }
        let mut from = 0;
        loop {
            let applied = match fitter.select(&arrows[from..], is_intersection, &given) {
                Ok(applied) => applied,
                Err(refusal) => return self.refuse(site, refusal),
            };
            if applied.is_uncertain {
                let args = self.values(call);
                let domains: Vec<Row> = arrows[from..]
                    .iter()
                    .map(|&arrow| fitter.domain(arrow))
                    .collect();
                let mut data = (0..args.len())
                    .filter(|&at| call.value(at).is_some() && args[at].ty != Ty::DYNAMIC);
                let taken = |at: usize| types.union(domains.iter().map(|domain| domain[at]));
                for (at, arg) in args
                    .iter()
                    .enumerate()
                    .filter(|(_, arg)| arg.ty == Ty::DYNAMIC)
                {
                    self.note_demand(arg, site.demand(from, at), || taken(at));
                }
                if !data.all(|at| {
                    self.ask(
                        &args[at],
                        taken(at),
                        site.demand(from + applied.arrows[0].0, at),
                    )
                }) {
                    return Ty::DYNAMIC;
                }
                let results: Row = applied
                    .arrows
                    .iter()
                    .map(|(index, row)| {
                        self.supposed_result(arrows[from + index], row, call, &args)
                    })
                    .collect();
                return applied.result(fitter, &results);
            }
            let (first_finding, mark) = (self.findings.len(), self.solver.mark());
            let each = applied
                .arrows
                .iter()
                .map(|(index, row)| self.call_arrow(site, from + index, arrows[from + index], row));
            let misfit = match each.collect::<Result<Row, Misfit>>() {
                Ok(results) => return applied.result(fitter, &results),
                Err(misfit) => misfit,
            };
            // What a `fn` returns may ask for a later arrow.
            from += applied.arrows[0].0 + 1;
            let takes_it = |later: &[Arrow<'a>]| {
                fitter
                    .select(later, is_intersection, &given)
                    .is_ok_and(|applied| {
                        applied.arrows.iter().all(|(index, row)| {
                            fitter
                                .domain(later[*index])
                                .iter()
                                .zip(row)
                                .all(|(&want, &have)| types.overlaps(have, want))
                        })
                    })
            };
            if misfit == Misfit::Data
                || applied.arrows.len() > 1
                || from == arrows.len()
                || !takes_it(&arrows[from..])
            {
                return Ty::DYNAMIC;
            }
            self.findings.truncate(first_finding);
            self.solver.undo_to(mark);
        }
    }

    fn refuse(&mut self, site: Site<'_, 'a>, refusal: Refusal) -> Ty {
        let args = self.values(site.call);
        let (value, demand) = (
            &args[refusal.argument],
            site.demand(refusal.arrow, refusal.argument),
        );
        self.observe(
            value.span,
            Observation::Refused(Use {
                value,
                want: refusal.want,
                demand,
                of_lambda: false,
            }),
        );
        Ty::DYNAMIC
    }

    /// The result of an arrow that may not be the one that applies, so that nothing is reported.
    fn supposed_result(
        &self,
        arrow: Arrow<'a>,
        row: &[Ty],
        call: Call<'_, 'a>,
        args: &[Value<'a>],
    ) -> Ty {
        let given = |(index, &ty): (usize, &Ty)| {
            Given::value(if call.value(index).is_some() {
                ty
            } else {
                args[index].ty
            })
        };
        let (given, first_id): (SmallVec<[Given; 4]>, _) = (
            row.iter().enumerate().map(given).collect(),
            self.scope.next_id(),
        );
        self.fitter()
            .apply(&[arrow], true, &given)
            .map_or(Ty::DYNAMIC, |result| {
                self.scope.closed_after_call(result, first_id)
            })
    }

    /// `row` is the part of each argument that this arrow takes.
    fn call_arrow(
        &mut self,
        site: Site<'_, 'a>,
        index: usize,
        arrow: Arrow<'a>,
        row: &[Ty],
    ) -> Result<Ty, Misfit> {
        let (types, first_finding) = (self.types, self.findings.len());
        let result = self.call_arrow_with(site, index, arrow, row, |_| {})?;
        let is_function = |operand: &Operand<'a>| match operand {
            Operand::Value(value) => types.flags(value.ty).has(Flags::CODE),
            Operand::Pending(..) => true,
        };
        if arrow.binds.is_empty()
            || !site.call.operands.iter().any(is_function)
            || !matches!(types.members(arrow.result), [only] if matches!(only.form(), Some(Form::Arrow(_))))
        {
            return Ok(result);
        }
        let call = Call {
            callee: site.call.callee,
            operands: types.slice(site.call.operands),
            span: site.call.span,
        };
        let kept = GenericCall {
            site: Site {
                call,
                signature: site.signature,
            },
            index,
            arrow,
            row: types.slice(row),
        };
        Ok(self.closure(result, Maker::Call(kept), first_finding))
    }

    /// Whether the function that a call makes gives a `result` for these arguments.
    pub(super) fn check_made_function(
        &mut self,
        made_by: GenericCall<'a>,
        args: &[Ty],
        result: Ty,
        demand: Demand<'a>,
    ) -> bool {
        let (types, fitter) = (self.types, self.fitter());
        let GenericCall {
            site,
            index,
            arrow,
            row,
        } = made_by;
        let takes_them = |made| _ = fitter.pass(made, types.arrow(args, Ty::TERM));
        self.call_arrow_with(site, index, arrow, row, takes_them)
            .is_ok_and(|made| {
                self.pass(
                    &site.call.gives(made),
                    types.arrow(args, result),
                    demand,
                    false,
                )
            })
    }

    /// `constrain` may bound the unknowns in the result before the arguments are looked at.
    fn call_arrow_with(
        &mut self,
        site: Site<'_, 'a>,
        index: usize,
        arrow: Arrow<'a>,
        row: &[Ty],
        constrain: impl FnOnce(Ty),
    ) -> Result<Ty, Misfit> {
        let (fitter, first_id) = (self.fitter(), self.scope.next_id());
        let (params, result) = fitter.instantiate(site.with_computed_result(fitter, arrow), row);
        constrain(result);
        let (mut operands, mut lambdas): (Operands<'a>, Vec<Lambda<'a>>) =
            (site.call.operands.into(), Vec::new());
        for (at, operand) in operands.iter_mut().enumerate() {
            match *operand {
                Operand::Value(value) if value.ty != row[at] => {
                    *operand = Operand::Value(Value::new(row[at], value.span))
                }
                Operand::Value(_) => {}
                Operand::Pending(function, arity) => match self.wanted_arrows(params[at], arity) {
                    Some(arrows) => lambdas.push(Lambda {
                        function,
                        arrows,
                        demand: site.demand(index, at),
                    }),
                    None => *operand = Operand::Value(self.infer(function)),
                },
            }
        }
        let mut order: SmallVec<[usize; 4]> = (0..params.len()).collect();
        order.sort_by_key(|&at| fitter.turn(params[at]));
        let data_fits = order.into_iter().all(|at| match &operands[at] {
            Operand::Value(value) => self.pass(value, params[at], site.demand(index, at), false),
            Operand::Pending(..) => true,
        });
        if !data_fits {
            lambdas
                .iter()
                .for_each(|lambda| _ = self.infer(lambda.function));
            return Err(Misfit::Data);
        } else if !lambdas.is_empty() && !self.check_lambdas(&lambdas) {
            return Err(Misfit::Lambda);
        }
        // What one function returns may have widened what another, or itself, is called with.
        let is_exact = fitter.is_fully_strict();
        for (at, operand) in operands
            .iter()
            .enumerate()
            .filter(|&(at, _)| is_exact && fitter.takes_function(params[at]))
        {
            if let Operand::Value(value) = operand
                && !self.pass(value, params[at], site.demand(index, at), false)
            {
                return Err(Misfit::Data);
            }
        }
        Ok(if arrow.binds.is_empty() {
            result
        } else {
            self.scope
                .closed_after_call(fitter.solved(result), first_id)
        })
    }

    /// Again for as long as what they return changes what they are called with.
    fn check_lambdas(&mut self, lambdas: &[Lambda<'a>]) -> bool {
        let (types, fitter, first_finding) = (self.types, self.fitter(), self.findings.len());
        let each: Vec<(&Lambda<'a>, Arrow<'a>)> = lambdas
            .iter()
            .flat_map(|lambda| lambda.arrows.iter().map(move |&arrow| (lambda, arrow)))
            .collect();
        let solved = |arrow: Arrow<'a>| {
            arrow
                .params
                .iter()
                .map(|&param| fitter.solved(param))
                .collect::<Row>()
        };
        let mut round = self.next_round(None);
        loop {
            let (mut fits, mut used) = (true, Vec::new());
            for (at, &(lambda, arrow)) in each.iter().enumerate() {
                let params = fitter.supposing(|| {
                    each[at..]
                        .iter()
                        .filter(|_| round == MAX_ROUNDS)
                        .for_each(|later| fitter.make_dynamic(later.1.result));
                    solved(arrow)
                });
                fits &= self.in_round(round, |this| {
                    this.check_function(lambda.function, &params, arrow.result, lambda.demand)
                });
                used.push(params);
            }
            let is_stable = |(&(_, arrow), used): (&(_, Arrow<'a>), &Row)| {
                solved(arrow).iter().zip(used).all(|(&now, &before)| {
                    now == before || types.is_subtype(now, fitter.solved(before))
                })
            };
            if !fits || round == MAX_ROUNDS || each.iter().zip(&used).all(is_stable) {
                self.mark_conditional(first_finding);
                return fits;
            }
            self.findings.truncate(first_finding);
            each.iter().for_each(|(_, arrow)| {
                fitter.adjust_lower_bounds(arrow.result, |lower| self.widened(lower, round))
            });
            round = self.next_round(Some(round));
        }
    }
}
