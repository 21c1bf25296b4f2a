//! Code that never runs today, and that its author would keep: it runs in another build, or it is a defence.

use crate::observation::{Conditional, DeadClause};
use crate::outcomes::{is_error, is_tagged};
use crate::place::Arguments;
use crate::rules::site::Site;
use crate::suppression::Suppression::{self, *};
use crate::value::Value;
use crate::written::{is_catch_all, is_variable, literal_atom, raises, static_call, warns};
use melix_syntax::ir::{Expr, Pattern, PatternKind};
use melix_types::{Form, Ty, Types};

/// The first that holds.
fn first<const N: usize>(all: [(bool, Suppression); N]) -> Option<Suppression> {
    all.into_iter()
        .find_map(|(holds, suppression)| holds.then_some(suppression))
}

pub(in crate::rules) fn of_clause(types: &Types<'_>, dead: &DeadClause<'_>) -> Option<Suppression> {
    let (head, body, basis) = (&dead.clause.head, &dead.clause.body, dead.basis);
    let columns = || {
        dead.takes
            .iter()
            .copied()
            .zip(dead.subjects.iter().copied())
    };
    let is_bare = head.guards.is_empty();
    let is_rest_of_tag = |pattern: &Pattern| matches!(&pattern.kind, PatternKind::Tuple(parts) if parts.len() > 1 && parts[1..].iter().all(is_variable));
    // `[]` for a list, `""` for a string or `0` for a count.
    let is_base_case = |(taken, subject)| {
        let is_open =
            |kind| types.overlaps(subject, kind) && types.label(types.and(subject, kind)).is_none();
        let all = [
            (Ty::EMPTY_LIST, Ty::LIST),
            (types.bits(0, 0), Ty::BINARY),
            (types.range(0, 0), Ty::INTEGER),
        ];
        all.into_iter()
            .any(|(empty, kind)| types.is_subtype(taken, empty) && is_open(kind))
    };
    // The same under a tag, as in `{:error, []}`.
    let has_base_case = |(taken, subject): (Ty, Ty)| match types.members(taken) {
        [only] if only.tag().is_some() => {
            let Some(Form::Tuple(parts)) = only.form() else {
                return false;
            };
            let alike = types.filter(subject, |it| it.tag() == only.tag());
            let column = |at| types.tuple_column(alike, parts.len(), at);
            (1..parts.len()).any(|at| is_base_case((parts[at], column(at))))
        }
        _ => is_base_case((taken, subject)),
    };
    // A dependency's spec is trusted for its tags, and not for what they hold.
    let shares_a_tag = |(taken, subject)| shares_a_tag(types, taken, subject);
    let takes_nil = columns().any(|(taken, _)| types.is_subtype(taken, Ty::NIL));
    // No argument makes a call give `nil` in place of its tuple, so such a defence never works.
    let is_of_arguments = basis.arguments != Arguments::NONE
        && !(takes_nil && dead.is_of_call && types.is_subtype(dead.subjects[0], Ty::TUPLE));
    first([
        (dead.is_last && is_catch_all(head), LastCatchAll),
        (takes_nil && !dead.is_of_call, NilCheck),
        (basis.is_build_dependent, BuildDependent),
        (
            basis.is_foreign && columns().all(shares_a_tag),
            DependencyResult,
        ),
        (is_bare && columns().any(has_base_case), BaseCase),
        (
            is_bare
                && matches!(&head.patterns[..], [only] if is_rest_of_tag(only))
                && types.overlaps(dead.takes[0], dead.subjects[0]),
            TagCatchAll,
        ),
        (
            dead.of_calls.is_some() && head.guards.iter().any(compares_sizes),
            SizeGuard,
        ),
        (
            warns(body) || is_of_arguments && raises(body),
            RaisingBranch,
        ),
    ])
}

/// Whether what a pattern takes and its subject differ only in what they hold.
pub(crate) fn shares_a_tag(types: &Types<'_>, taken: Ty, subject: Ty) -> bool {
    let is_there = |tag| {
        types
            .members(subject)
            .iter()
            .any(|other| other.tag() == Some(tag))
    };
    types
        .members(taken)
        .iter()
        .any(|own| own.tag().is_none_or(is_there))
}

/// A function that goes by `<` and `>` is written for all numbers, whichever come today.
fn compares_sizes(test: &Expr) -> bool {
    let mut compares = false;
    test.walk(|expr| {
        compares |= matches!(
            static_call(expr),
            Some(("erlang", "<" | ">" | "=<" | ">=", _))
        )
    });
    compares
}

/// For a condition of type `ty`, which is always true or never, so that `skipped` never runs.
pub(in crate::rules) fn of_branch(
    types: &Types<'_>,
    site: &Site<'_, '_>,
    (condition, ty): (&Value<'_>, Ty),
    test: Conditional,
    skipped: Option<&Expr>,
) -> Option<Suppression> {
    let (basis, is_true) = (condition.basis, types.overlaps(ty, Ty::TRUTHY));
    let is_nil_check = is_true && condition.variable.is_some();
    // `:ok` and `{:error, reason}` look like yes and no, and both are true.
    let is_verdict = |ty| is_tagged(types, ty) && !types.overlaps(ty, Ty::BOOLEAN);
    if is_verdict(ty) {
        return first([
            (
                condition.is_constant || basis.is_build_dependent && !is_verdict(condition.widest),
                BuildDependent,
            ),
            (is_nil_check && test == Conditional::Default, NilCheck),
        ]);
    }
    let is_boolean = types.is_subtype(ty, Ty::BOOLEAN);
    let is_trivial = |arm| {
        literal_atom(arm).is_some_and(|atom| matches!(atom.as_str(), "nil" | "true" | "false"))
    };
    first([
        (condition.is_build_dependent(), BuildDependent),
        (basis.is_foreign, DependencyResult),
        (
            site.is_public && site.has_spec && basis.arguments != Arguments::NONE,
            SpecPromise,
        ),
        (
            skipped.is_some_and(|arm| raises(arm) || warns(arm)),
            RaisingBranch,
        ),
        // A filter of a `for` may be there only to bind a variable.
        (
            test == Conditional::Filter || is_boolean && skipped.is_none_or(is_trivial),
            ConstantBranch,
        ),
        (is_nil_check && !is_boolean, NilCheck),
    ])
}

/// For a comparison whose sides, of these types, are never equal.
pub(in crate::rules) fn of_comparison(
    types: &Types<'_>,
    sides: [(&Value<'_>, Ty); 2],
    is_negated: bool,
) -> Option<Suppression> {
    let [(left, one), (right, other)] = sides;
    let either = |holds: &dyn Fn(&Value<'_>, Ty) -> bool| holds(left, other) || holds(right, one);
    first([
        (
            either(&|value, with| value.variable.is_some() && types.is_subtype(with, Ty::NIL)),
            NilCheck,
        ),
        // A dependency's spec may leave its failure out.
        (
            either(&|value, with| {
                value.basis.is_foreign && is_error(types, with) && !is_tagged(types, value.ty)
            }),
            DependencyResult,
        ),
        (
            is_negated
                && types
                    .members(one)
                    .iter()
                    .any(|member| member.form().is_none()),
            RepeatedTest,
        ),
    ])
}
