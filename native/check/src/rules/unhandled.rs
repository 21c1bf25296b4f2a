//! An outcome that a function writes or declares, at a place that cannot take it. The modes agree.
//!
//! It is quiet
//! - inside a `try` that catches failures;
//! - at a `=`, which is an assertion, unless the pattern is a tuple of variables, or stands in a
//!   `with` whose `else` shows that failure is expected;
//! - for the alternatives in Elixir's and OTP's own specs, other than an error of a file or a socket:
//!   they list all that any use may give, and most uses know better;
//! - for an outcome other than an error: under a condition, which may rule it out, and,
//!   if it is only declared, in a private function, whose callers may have;
//! - for a `nil` that an accessor declares, as the argument of a project's function with a spec: the
//!   caller most often knows the state of what it read from;
//! - for a looked-up row's `nil` as an argument: code hands on the rows that it knows to be there;
//! - against a spec's result, where the rule for mismatches judges what the function itself wrote.

use super::judge::Judge;
use crate::demand::{Clauses, Demand, Stop};
use crate::finding::Kind;
use crate::outcomes::{is_error, is_success};
use crate::provenance::{Made, Outcome, Within};
use melix_modules::Lookup;
use melix_syntax::ir::{Atom, Span};
use melix_types::{Arrow, Ty};

/// A union with more members is a family of types, of which a caller knows its own.
const MAX_FOR_A_FIELD: usize = 5;
/// The same for tuples that are no errors, as arguments.
const MAX_FOR_A_USE: usize = 8;

/// Their errors come from the world outside, which no caller can rule out.
fn does_io(module: Atom) -> bool {
    matches!(
        module.as_str(),
        "Elixir.File" | "file" | "gen_tcp" | "gen_udp" | "httpc" | "inet" | "ssl"
    )
}

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn handles(&mut self, outcomes: &[Outcome], at: Stop<'a>, span: Span) -> bool {
        if outcomes.is_empty() || self.scope.is_trusting() {
            return true;
        }
        if matches!(at, Stop::Field(_)) && outcomes.len() > MAX_FOR_A_FIELD {
            return true;
        }
        let is_of_a_table = |outcome: &Outcome| {
            matches!(at, Stop::Use(..))
                && outcomes.len() > MAX_FOR_A_USE
                && self.types.is_subtype(outcome.ty, Ty::TUPLE)
                && !is_error(self.types, outcome.ty)
        };
        let is_unhandled = |outcome: &&Outcome| {
            self.counts(outcome, at) && !is_of_a_table(outcome) && !self.passes(outcome.ty, at)
        };
        match outcomes.iter().find(is_unhandled) {
            Some(&outcome) => self.report(span, Kind::Unhandled(outcome, at)),
            None => true,
        }
    }

    /// Clauses that all take a success assert one, as `=` does. An error of any reason at all, which the
    /// callee only hands on, is no news to their author.
    pub(super) fn handles_rest(
        &mut self,
        outcomes: &[Outcome],
        of: Clauses<'a>,
        taken: Ty,
        span: Span,
    ) -> bool {
        let types = self.types;
        let (is_assertion, any_error) = (
            is_success(types, taken),
            types.tuple(&[types.atom("error".into()), Ty::TERM]),
        );
        let is_news = |&Outcome { ty, origin, .. }: &Outcome| {
            !(is_assertion
                && origin.giver() != (origin.module, origin.key)
                && types.is_subtype(any_error, self.fitter.erased(ty)))
        };
        self.handles(
            &Vec::from_iter(outcomes.iter().copied().filter(is_news)),
            Stop::Clauses(of),
            span,
        )
    }

    fn counts(&self, outcome: &Outcome, at: Stop<'a>) -> bool {
        let is_error = || is_error(self.types, outcome.ty);
        match at {
            Stop::Use(_, Demand::Result(..)) => false,
            Stop::Use(..)
                if outcome.origin.made == Made::ByFramework
                    && self.types.is_subtype(outcome.ty, Ty::NIL) =>
            {
                false
            }
            Stop::Use(
                _,
                Demand::Argument {
                    declared: Some((callee, _)),
                    ..
                },
            ) if self.scope.is_in_project(callee.module) && self.is_nil_of_accessor(outcome) => {
                false
            }
            Stop::Match { is_step: true, .. } => {
                !self.site.is_rescued && outcome.within == Within::Whole && is_error()
            }
            Stop::Match { takes_apart, .. } => {
                takes_apart
                    && outcome.origin.made == Made::InCode
                    && self.is_expected(outcome)
                    && !is_error()
                    && !self.types.is_subtype(outcome.ty, Ty::ATOM)
            }
            Stop::Clauses(Clauses::Of(_)) if outcome.origin.made == Made::ByStandardSpec => {
                !self.site.is_rescued
                    && outcome.within == Within::Whole
                    && does_io(outcome.origin.module)
                    && is_error()
            }
            _ => self.is_expected(outcome),
        }
    }

    /// An accessor reads from its arguments, and takes no id or name to look up.
    fn is_nil_of_accessor(&self, &Outcome { ty, origin, .. }: &Outcome) -> bool {
        let types = self.types;
        let takes_key = |arrow: &Arrow<'a>| {
            arrow
                .params
                .iter()
                .any(|&param| types.overlaps(param, types.or(Ty::INTEGER, Ty::BINARY)))
        };
        origin.made == Made::BySpec
            && types.is_subtype(ty, Ty::NIL)
            && matches!(self.scope.function(types.members(types.atom(origin.module))[0], origin.key), Lookup::Typed(signature) if !signature.arrows.iter().any(takes_key))
    }

    /// Whether a run should be expected to bring this outcome here.
    pub(super) fn is_expected(&self, outcome: &Outcome) -> bool {
        outcome.within == Within::Whole
            && outcome.origin.made != Made::ByStandardSpec
            && !self.site.is_rescued
            && (is_error(self.types, outcome.ty)
                || !self.site.is_guarded
                    && (self.site.is_public || outcome.origin.made == Made::InCode))
    }

    fn passes(&self, ty: Ty, at: Stop<'a>) -> bool {
        let types = self.types;
        match at {
            Stop::Clauses(_) | Stop::Match { .. } => false,
            Stop::Field(name) => {
                self.may_be_module(ty)
                    || types.overlaps(ty, types.open_map([(types.atom(name), Ty::TERM)]))
            }
            Stop::Update(want) => types.overlaps(ty, want),
            Stop::Call(key) => types.members(ty).iter().any(|&member| match member.atom() {
                Some(module) if self.scope.interface(module).is_some() => {
                    !matches!(self.scope.function(member, key), Lookup::Undefined)
                }
                Some(module) => !matches!(module.as_str(), "nil" | "true" | "false"),
                None => true,
            }),
            Stop::Use(want, _) => {
                // A struct is one alternative, whatever its fields hold.
                let ty = types.flat_map(ty, |member| match self.fitter.struct_name(member) {
                    Some(name) => types.open_map([(Ty::STRUCT_KEY, types.atom(name))]),
                    None => types.of_member(member),
                });
                self.may_take(ty, self.fitter.erased(want)) || self.may_be_called(ty, want)
            }
        }
    }
}
