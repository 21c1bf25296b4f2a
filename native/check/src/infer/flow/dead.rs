//! Telling the rules about clauses and guards that nothing reaches.

use super::clauses::Matcher;
use super::inherit::Subject;
use crate::demand::{Clauses, Sink};
use crate::fit::Row;
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::observation::{Dead, DeadClause, Observation};
use crate::provenance::Basis;
use crate::rules::shares_a_tag;
use crate::value::Value;
use crate::written::{any_part, is_call, is_constant, takes_all_of};
use melix_syntax::ir::Span;
use melix_syntax::ir::{Clause, Expr, ExprKind, Head, Key, LogicOp, Pattern, PatternKind};
use melix_types::Ty;

/// Each clause is compared with those before it, so a longer list is left alone. Nobody writes one by hand.
const MAX_COMPARED: usize = 128;

/// Whether a guard tests a variable that its head does not bind.
pub(super) fn reads_outside(head: &Head, guard: &Expr) -> bool {
    let mut reads = false;
    guard.walk(|expr| {
        if let ExprKind::Var(variable) = expr.kind {
            let is_binding =
                |part: &Pattern| matches!(part.kind, PatternKind::Bind(bound) if bound == variable);
            reads |= !head
                .patterns
                .iter()
                .any(|pattern| any_part(pattern, &is_binding));
        }
    });
    reads
}

/// How a clause stands among the others.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    pub is_entered: bool,
    pub is_last: bool,
    /// Their subject is what a call gave.
    pub is_of_call: bool,
}

impl<'a> Inference<'_, 'a> {
    /// As `enter`, for the clause at `index`.
    pub fn enter_next(
        &mut self,
        matcher: &mut Matcher<'a>,
        clauses: &'a [Clause],
        index: usize,
        subject: &Subject,
    ) -> Option<Row> {
        let head = &clauses[index].head;
        let taken = self.enter(matcher, head);
        let is_beyond_any_build = taken.is_none()
            && subject.widest != Ty::TERM
            && !self.types.overlaps(subject.widest, self.taken_by(head));
        let basis = Basis {
            is_build_dependent: subject.basis.is_build_dependent && !is_beyond_any_build,
            ..subject.basis
        };
        let position = Position {
            is_entered: taken.is_some(),
            is_last: index + 1 == clauses.len(),
            is_of_call: subject.is_result,
        };
        self.observe_reach(
            matcher,
            clauses[..index].iter(),
            &clauses[index],
            position,
            basis,
        );
        taken
    }

    /// After the last clause. Where none can match, that is the one finding of those since `first_finding`.
    pub fn observe_left_over(
        &mut self,
        matcher: &Matcher<'a>,
        left: &Subject,
        (span, first_finding): (Span, usize),
        of: Clauses<'a>,
    ) {
        if matcher.reached == 0 {
            self.findings.truncate(first_finding);
        }
        self.observe_clauses(matcher, span, of);
        if matcher.reached > 0 {
            self.observe_outcomes(&left.outcomes, Sink::Clauses(of), span);
        }
    }

    /// For the next of some clauses, once `matcher` has seen it. `basis` is that of their subject.
    pub fn observe_reach(
        &mut self,
        matcher: &Matcher<'a>,
        earlier: impl ExactSizeIterator<Item = &'a Clause> + Clone,
        clause: &'a Clause,
        position: Position,
        basis: Basis,
    ) {
        if !self.looks_for_dead_code() || earlier.len() > MAX_COMPARED {
            return;
        }
        let (head, is_entered) = (&clause.head, position.is_entered);
        if let Some(part) = head
            .guards
            .iter()
            .find_map(|guard| self.impossible_part(guard, !is_entered))
        {
            self.observe(part.span, Observation::Dead(Dead::Guard));
            return;
        }
        let by_text = earlier
            .clone()
            .find(|other| takes_all_of(&other.head, head));
        let dead = match by_text
            .or_else(|| (!is_entered).then(|| self.hider(earlier.clone(), head))?)
        {
            Some(hider) => Dead::Hidden { by: hider.span },
            None if is_entered || matcher.subjects.iter().any(|&ty| self.types.is_empty(ty)) => {
                return;
            }
            None if head.guards.iter().any(|guard| self.leaves_no_value(guard)) => {
                if !basis.is_build_dependent {
                    self.observe(head.guards[0].span, Observation::Dead(Dead::Guard));
                }
                return;
            }
            None => {
                return self.observe_dead_clause(clause, &matcher.subjects, position, basis, None);
            }
        };
        self.observe(clause.span, Observation::Dead(dead));
    }

    pub(super) fn observe_dead_clause(
        &mut self,
        clause: &'a Clause,
        subjects: &[Ty],
        position: Position,
        basis: Basis,
        of_calls: Option<(Key, Ty)>,
    ) {
        let head = &clause.head;
        let is_build_dependent = self.pins_a_constant(head)
            || head
                .guards
                .iter()
                .any(|guard| self.is_build_dependent_guard(guard));
        let takes = head
            .patterns
            .iter()
            .map(|pattern| self.pattern_type(pattern, &[], Certainty::Possibly));
        let dead = DeadClause {
            clause,
            sides: self.unmatched(
                of_calls.map_or_else(|| self.joined(subjects), |it| it.1),
                head,
            ),
            subjects,
            takes: &Row::from_iter(takes),
            basis: basis.build_dependent_if(is_build_dependent),
            is_last: position.is_last,
            is_of_call: position.is_of_call,
            of_calls: of_calls.map(|it| it.0),
        };
        self.observe(clause.span, Observation::Dead(Dead::Clause(dead)));
    }

    /// Whether an equality in the guard has ruled out every value of a variable.
    fn leaves_no_value(&self, guard: &Expr) -> bool {
        let mut found = false;
        guard.walk(|expr| {
            found |= matches!(expr.kind, ExprKind::Var(variable) if self.frame.type_of(variable) == Some(Ty::NONE));
        });
        found
    }

    /// What a helper cannot reach at one call's types, another call may.
    pub fn looks_for_dead_code(&self) -> bool {
        !self.helpers.is_following() && !self.is_silent && !self.scope.is_lowering_severity()
    }

    /// The last of the clauses that, together, surely take all that `head` may, whatever the subject.
    fn hider(
        &self,
        earlier: impl Iterator<Item = &'a Clause>,
        head: &'a Head,
    ) -> Option<&'a Clause> {
        let types = self.types;
        let is_closed = |head: &'a Head| {
            !self.pins_a_constant(head)
                && !head
                    .guards
                    .iter()
                    .any(|guard| self.is_build_dependent_guard(guard) || reads_outside(head, guard))
        };
        let mut left =
            Some(self.taken_by(head)).filter(|&all| all != Ty::NONE && is_closed(head))?;
        earlier
            .filter(|other| is_closed(&other.head))
            .find(|other| {
                left = types.minus(left, self.taken_with(&other.head, Certainty::Surely));
                types.is_empty(left)
            })
    }

    /// Whether a guard tests a constant, or a variable that is build-dependent.
    pub(super) fn is_build_dependent_guard(&self, guard: &'a Expr) -> bool {
        let mut rests = is_constant(guard);
        guard.walk(|expr| {
            rests |= match &expr.kind {
                ExprKind::Var(variable) => self
                    .frame
                    .peek(*variable)
                    .is_some_and(|value| value.is_build_dependent()),
                ExprKind::Logic { left, right, .. } => is_constant(left) || is_constant(right),
                ExprKind::RemoteCall { name, args, .. } => {
                    name != "self" && args.iter().all(is_constant)
                }
                _ => false,
            }
        });
        rests
    }

    /// A call's result that a head cannot take, on weak evidence, gets its widest type. So the code under
    /// that head is still checked. Where no head of several can take it, that is a finding.
    pub fn widened_for(
        &self,
        value: Value<'a>,
        source: &'a Expr,
        heads: impl Iterator<Item = &'a Head> + Clone,
    ) -> Value<'a> {
        let Basis {
            is_build_dependent,
            is_foreign,
            ..
        } = value.basis;

        let is_bounded = is_build_dependent && value.widest != Ty::TERM;
        if !is_call(source) && !is_bounded
            || !is_build_dependent && !is_foreign
            || self.mode.needs_every_value()
            || value.ty == Ty::DYNAMIC
        {
            return value;
        }
        let cut = Vec::from_iter(
            heads
                .clone()
                .filter(|head| !self.types.overlaps(value.ty, self.taken_by(head))),
        );
        let is_weak = is_foreign
            && cut
                .iter()
                .any(|head| shares_a_tag(self.types, self.taken_by(head), value.ty))
            || is_build_dependent && !cut.is_empty() && cut.len() < heads.count();
        match is_weak {
            true if is_bounded => Value {
                outcomes: value.outcomes,
                place: value.place,
                basis: Basis {
                    is_build_dependent: false,
                    ..value.basis
                },
                ..Value::new(self.types.dynamic(value.widest), value.span)
            },
            true => Value {
                basis: value.basis,
                place: value.place,
                ..Value::new(Ty::DYNAMIC, value.span)
            },
            false => value,
        }
    }

    fn pins_a_constant(&self, head: &'a Head) -> bool {
        let is_known = |part: &Pattern| match part.kind {
            PatternKind::Pin(variable) => self
                .frame
                .type_of(variable)
                .is_some_and(|ty| self.types.label(ty).is_some()),
            _ => false,
        };
        head.patterns
            .iter()
            .any(|pattern| any_part(pattern, &is_known))
    }

    /// A side of an `or` that holds for no value. The whole guard is looked at only if `is_suspect`.
    fn impossible_part(&self, guard: &'a Expr, is_suspect: bool) -> Option<&'a Expr> {
        match &guard.kind {
            ExprKind::Logic {
                op: LogicOp::Or,
                left,
                right,
                ..
            } => self.types.nested(|| {
                self.impossible_part(left, true)
                    .or_else(|| self.impossible_part(right, true))
            }),
            _ if !is_suspect => None,
            _ => {
                let is_impossible = self
                    .guard_alternatives(std::slice::from_ref(guard), Certainty::Possibly)
                    .is_empty();
                (is_impossible && !self.is_build_dependent_guard(guard)).then_some(guard)
            }
        }
    }
}
