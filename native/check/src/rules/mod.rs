//! What counts as a finding. Each rule has a file, which says what it looks for.

mod absent_key;
mod accumulator;
mod closure_use;
mod comparisons;
mod coverage;
mod element;
mod elements;
mod fields;
mod helper_call;
mod judge;
mod lengths;
mod mismatch;
mod missing_function;
mod never_matches;
mod opaque;
pub(crate) mod overloads;
mod protocols;
mod server_module;
mod site;
mod structs;
mod successes;
mod summary_call;
mod suppressions;
mod two_uses;
mod unhandled;
mod unknown_parameters;
mod unreachable;

pub(crate) use judge::Judge;
pub(crate) use site::Site;
pub(crate) use suppressions::dead_code::shares_a_tag;

use crate::demand::Sink;
use crate::finding::Kind;
use crate::observation::Observation;
use melix_syntax::ir::Span;

impl<'a> Judge<'_, '_, 'a> {
    /// Gives an observation to its rule. False if the code is wrong there, even where the finding is suppressed.
    pub fn accepts(&mut self, span: Span, observation: Observation<'_, 'a>) -> bool {
        match observation {
            Observation::Use(it) => {
                let fits = self.used(it.value, it.want, it.demand, it.of_lambda)
                    && self.enumerates(it.value, it.want);
                if fits && !it.of_lambda {
                    self.handles_value(it.value, Sink::Use(it.want, it.demand));
                }
                fits
            }
            Observation::Call { module, key, call } => {
                self.dispatches(module, key, call)
                    && self.compares(module, key, call)
                    && self.can_raise(module, key, call)
            }
            Observation::SummaryCall {
                module,
                key,
                callee,
                args,
                all,
                reached,
            } => self.takes_arguments(callee, (module, key), args, (all, reached), span),
            Observation::Outcomes { outcomes, at } => {
                self.handles(outcomes, at, span);
                true
            }
            Observation::Precondition {
                value,
                precondition,
                demand,
                reach,
            } => self.meets(value, precondition, demand, reach),
            Observation::Filled { name, fields } => self.fills_struct(name, fields),
            Observation::UsedTwice { name, wants, line } => {
                self.may_be_both(name, wants, line, span)
            }
            Observation::Sorted(ty) => self.has_order(ty, span),
            Observation::Dead(dead) => self.may_run(dead, span),
            Observation::Refused(it) => {
                self.refused(it.value, it.want, it.demand, it.of_lambda);
                false
            }
            Observation::Fields { base, needed } => self.has_fields(base, needed, span),
            Observation::Key {
                container,
                key,
                known,
            } => self.may_have_key(container, key, known, span),
            Observation::Field { base, name } => self.read_from_struct(base, name, span),
            Observation::Element {
                tuples,
                long_enough,
                index,
            } => self.has_element(tuples, long_enough, index, span),
            Observation::Match { sides, matched } => self.can_match(sides, matched, span),
            Observation::OpaqueMatch { pattern, subject } => self.matched_opaque(pattern, subject),
            Observation::OpaqueAmong { pattern, subject } => {
                self.matched_among_opaque(pattern, subject)
            }
            Observation::GuardReads { subject, read_as } => {
                self.read_in_guard(subject, read_as, span)
            }
            Observation::ClosureUse(findings) => self.closure_takes(findings, span),
            Observation::Accumulator {
                accumulator,
                findings,
                with_any,
            } => self.fold_takes(accumulator, findings, with_any),
            Observation::UpdatedKey { base, key } => self.has_computed_key(base, key, span),
            Observation::Clauses(coverage) => self.covers(&coverage, span),
            Observation::Applied { functions, arity } => {
                self.knows_parameters(functions, arity, span)
            }
            Observation::Missing(missing) => self.may_be_missing(missing, span),
            Observation::Started(modules) => self.are_servers(modules, span),
            Observation::Server(fault) => self.report(span, Kind::Server(fault)),
            Observation::Misuse(misuse) => self.report(span, Kind::Misuse(misuse)),
            Observation::WrittenType(defect) => self.report(span, Kind::Declaration(defect)),
            Observation::HelperCall {
                key,
                args,
                at_types,
                alone,
            } => self.helper_takes(key, args, at_types, alone, span),
        }
    }
}
