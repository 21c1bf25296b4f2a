//! What a call may reach, and a call that may reach one of several.

use crate::call::{Call, Operand, Operands};
use crate::infer::state::Inference;
use crate::observation::{Missing, Observation};
use melix_modules::Signature;
use melix_syntax::ir::Span;
use melix_types::{Arrow, Ty};

/// The module that a call goes to.
#[derive(Clone, Copy)]
pub(crate) struct Receiver {
    pub ty: Ty,
    pub span: Span,
    pub is_literal: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Target<'a> {
    Arrows {
        arrows: &'a [Arrow<'a>],
        is_intersection: bool,
        signature: Option<Signature<'a>>,
    },
    Untyped,
    /// With the place of the fault, where that is not the whole call.
    Missing(Missing<'a>, Option<Span>),
}

impl<'a> Target<'a> {
    pub fn of(signature: Signature<'a>) -> Self {
        Target::Arrows {
            arrows: signature.arrows,
            is_intersection: signature.is_intersection,
            signature: Some(signature),
        }
    }
}

impl<'a> Inference<'_, 'a> {
    pub fn call_target(&mut self, target: Target<'a>, call: Call<'_, 'a>) -> Ty {
        match target {
            Target::Arrows {
                arrows: arrows @ [_, ..],
                is_intersection,
                signature,
            } => {
                return self.call_arrows(arrows, is_intersection, signature, call);
            }
            Target::Arrows { .. } | Target::Untyped => {}
            Target::Missing(missing, span) => {
                _ = self.observe(span.unwrap_or(call.span), Observation::Missing(missing))
            }
        }
        self.values(call);
        Ty::DYNAMIC
    }

    /// Each sure target must take the call. Of the others, one is enough.
    pub fn call_any(&mut self, targets: &[(Target<'a>, bool)], call: Call<'_, 'a>) -> Ty {
        let (types, start) = (self.types, self.findings.len());
        match *targets {
            [] => return self.call_target(Target::Untyped, call),
            [(only, _)] => return self.call_target(only, call),
            _ => {}
        }
        let operands: Operands<'a> = self.values(call).into_iter().map(Operand::Value).collect();
        let (mut results, mut refusals, mut one_fits) = (Vec::new(), Vec::new(), false);
        for &(target, is_sure) in targets {
            let first = self.findings.len();
            let result = self.call_target(
                target,
                Call {
                    operands: &operands,
                    ..call
                },
            );
            if !self.has_failed_since(first) {
                one_fits |= !is_sure;
                results.push(types.dynamic_if(!is_sure, result));
            } else if !is_sure {
                refusals.push(self.findings.split_off(first));
            }
        }
        // The target that took most of the arguments is the one that was meant.
        let nearest = refusals
            .into_iter()
            .rev()
            .max_by_key(|findings| findings.first().map(|finding| finding.span.id));
        self.findings
            .extend(nearest.filter(|_| !one_fits).into_iter().flatten());
        if self.has_failed_since(start) || results.is_empty() {
            Ty::DYNAMIC
        } else {
            types.union(results)
        }
    }
}
