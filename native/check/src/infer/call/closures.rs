//! Function values that were made before their arguments were known, as by `double = fn n -> ... end`.
//!
//! Such a value takes `dynamic()`, and its type bears a mark that leads back to its code. Wherever it
//! is then called, or a function type is asked of it, strict code checks it again at those types.

use crate::call::Call;
use crate::demand::Demand;
use crate::finding::Finding;
use crate::fit::Row;
use crate::infer::closure_table::{Closure, Maker};
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::Value;
use melix_modules::Head;
use melix_syntax::ir::Span;
use melix_types::{Arrow, Flags, Form, Member, Ty};
use std::rc::Rc;

/// How many closures may be checked inside each other.
const MAX_OPEN: u32 = 6;
/// The expressions that one function may check again for its closures.
const MAX_EFFORT: u64 = 20_000;
/// How deep inside data a closure is looked for.
const MAX_DEPTH: u32 = 6;

impl<'a> Inference<'_, 'a> {
    /// Marks the type of a function, if it takes something dynamic. Its own findings start at `first_finding`.
    pub(super) fn closure(&mut self, ty: Ty, maker: Maker<'a>, first_finding: usize) -> Ty {
        let fitter = self.fitter();
        let is_open = |member: &Member<'a>| matches!(member.form(), Some(Form::Arrow(arrow)) if arrow.params.iter().any(|&param| self.types.mentions_dynamic(param)));
        if !fitter.is_fully_strict()
            || !matches!(self.types.members(ty), [only] if is_open(only) && !only.has_names())
        {
            return ty;
        }
        let mark = Head::Closure(self.closures.made.len() as u32);
        self.closures.made.push(Rc::new(Closure {
            maker,
            frame: self.frame.snapshot(),
            known: self.findings[first_finding..]
                .iter()
                .map(Finding::identity)
                .collect(),
        }));
        self.types.and(ty, self.scope.name(mark, &[]))
    }

    /// Whether each closure in the value has the type that `want` asks at its place.
    pub fn closures_fit(&mut self, value: &Value<'a>, want: Ty, demand: Demand<'a>) -> bool {
        if !self.types.flags(value.ty).has(Flags::CODE) || !self.fitter().is_fully_strict() {
            return true;
        }
        let mut asked = Vec::new();
        self.find_closures(value.ty, want, MAX_DEPTH, &mut asked);
        asked.into_iter().all(|(closure, arrow)| {
            let params: Row = arrow
                .params
                .iter()
                .map(|&param| self.fitter().solved(param))
                .collect();
            self.check_closure(&closure, &params, arrow.result, demand, value.span) != Some(false)
        })
    }

    /// Calls those of `functions` that are closures. Gives their results, and the other functions.
    pub(super) fn call_closures(&mut self, functions: Ty, call: Call<'_, 'a>) -> (Ty, Ty) {
        let (types, fitter) = (self.types, self.fitter());
        if !types.flags(functions).has(Flags::CODE) || !fitter.is_fully_strict() {
            return (Ty::NONE, functions);
        }
        let args: Row = self.values(call).iter().map(|arg| arg.ty).collect();
        let mut results = Vec::new();
        let others = types.filter(functions, |member| {
            let (result, demand) = (fitter.fresh_unknown(false), Demand::Called(args.len()));
            let fits = self
                .closure_in(member)
                .and_then(|closure| self.check_closure(&closure, &args, result, demand, call.span));
            results.extend(fits.map(|fits| {
                if fits {
                    fitter.solved(result)
                } else {
                    Ty::DYNAMIC
                }
            }));
            fits.is_none()
        });
        (types.union(results), others)
    }

    fn closure_in(&self, member: Member<'a>) -> Option<Rc<Closure<'a>>> {
        self.scope.names(member).find_map(|(head, _)| match head {
            Head::Closure(number) => self.closures.made.get(number as usize).cloned(),
            _ => None,
        })
    }

    fn find_closures(
        &self,
        have: Ty,
        want: Ty,
        depth: u32,
        asked: &mut Vec<(Rc<Closure<'a>>, Arrow<'a>)>,
    ) {
        let (types, fitter) = (self.types, self.fitter());
        if depth == 0 || matches!(want, Ty::TERM | Ty::DYNAMIC) {
            return;
        }
        for &member in types
            .members(have)
            .iter()
            .filter(|member| member.flags().has(Flags::CODE))
        {
            let whole = types.of_member(member);
            let meant = types.filter(want, |other| types.overlaps(whole, types.of_member(other)));
            let mut inside = |have, want| self.find_closures(have, want, depth - 1, asked);
            match member.form() {
                Some(Form::Tuple(parts)) => {
                    (0..parts.len()).for_each(|at| {
                        inside(parts[at], types.tuple_column(meant, parts.len(), at))
                    });
                }
                Some(Form::Cons(_)) => inside(types.elements(whole), fitter.elements(want)),
                Some(Form::Map(record)) => {
                    let fields = record.fields.iter().map(|field| (field.key, field.value));
                    for (key, value) in fields.chain(record.domains.iter().copied()) {
                        inside(value, fitter.lookup(meant, key).value);
                    }
                }
                Some(Form::Arrow(own)) => {
                    let arrows = self
                        .wanted_arrows(want, own.params.len())
                        .unwrap_or_default();
                    let closure = self.closure_in(member);
                    asked.extend(
                        arrows
                            .into_iter()
                            .filter_map(|arrow| Some((closure.clone()?, arrow))),
                    );
                }
                _ => {}
            }
        }
    }

    /// Whether the closure gives a `result` for these arguments; `None` past the limits.
    fn check_closure(
        &mut self,
        closure: &Closure<'a>,
        args: &[Ty],
        result: Ty,
        demand: Demand<'a>,
        span: Span,
    ) -> Option<bool> {
        if self.closures.open == MAX_OPEN || self.closures.effort > MAX_EFFORT {
            return None;
        }
        let (first_finding, effort) = (self.findings.len(), self.effort);
        let outer = std::mem::replace(&mut self.frame, closure.frame.snapshot());
        self.closures.open += 1;
        self.at_some_types(|this| match closure.maker {
            Maker::Written(function) => this.check_function(function, args, result, demand),
            Maker::Call(call) => this.check_made_function(call, args, result, demand),
        });
        self.closures.open -= 1;
        self.closures.effort += std::mem::replace(&mut self.effort, effort) - effort;
        self.frame = outer;
        let mut findings = self.findings.split_off(first_finding);
        findings.retain(|finding| !closure.known.contains(&finding.identity()));
        Some(self.observe(span, Observation::ClosureUse(&findings)))
    }
}
