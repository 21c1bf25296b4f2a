//! Random types. Each family keeps to few constructors, so that its types often overlap.

use crate::expr::{Expr, Field, INTEGER, and, minus, or};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

pub const ATOMS: [&str; 2] = ["a", "b"];
pub const MAX_INTEGER: i128 = 3;
pub const MAX_BITS: u64 = 4;
pub const MAX_ARITY: usize = 2;
pub const VARIABLES: u32 = 2;
const ALIASES: u32 = 3;

type Exprs = BoxedStrategy<Expr>;

#[derive(Clone, Copy, Debug)]
pub enum Family {
    Scalars,
    Tuples,
    Lists,
    Maps,
    Arrows,
    Variables,
    Mixed,
    Recursive,
}

/// Three types, and the definitions of their aliases.
#[derive(Clone, Debug)]
pub struct Problem {
    pub definitions: Vec<Expr>,
    pub types: [Expr; 3],
}

pub fn any_problem() -> impl Strategy<Value = Problem> {
    use Family::*;
    proptest::strategy::Union::new(
        [
            Scalars, Tuples, Lists, Maps, Arrows, Variables, Mixed, Recursive,
        ]
        .map(problem),
    )
}

pub fn problem(family: Family) -> BoxedStrategy<Problem> {
    let definitions = match family {
        Family::Recursive => vec(definition(), ALIASES as usize).boxed(),
        _ => Just(vec![]).boxed(),
    };
    let one = expr(family);
    (definitions, [one.clone(), one.clone(), one])
        .prop_map(|(definitions, types)| Problem { definitions, types })
        .boxed()
}

pub fn expr(family: Family) -> Exprs {
    let small = || combined(small());
    let nested = |around: fn(Exprs) -> Exprs, leaf: Exprs| {
        combined(around(
            prop_oneof![5 => leaf.clone(), 1 => around(leaf)].boxed(),
        ))
    };
    match family {
        Family::Scalars => combined(combined(
            prop_oneof![range(), bits(), kind(), Just(Expr::Term)].boxed(),
        )),
        Family::Tuples => nested(tuple, small()),
        Family::Lists => nested(list, small()),
        Family::Maps => nested(map, small()),
        Family::Arrows => nested(arrow, small()),
        Family::Variables => {
            let leaf = combined(prop_oneof![self::small(), variable()].boxed());
            combined(prop_oneof![3 => constructed(leaf), 1 => variable()].boxed())
        }
        Family::Mixed => {
            let leaf = maybe_dynamic(prop_oneof![small(), kind(), range(), bits()].boxed());
            combined(maybe_dynamic(
                prop_oneof![constructed(leaf.clone()), leaf].boxed(),
            ))
        }
        Family::Recursive => combined(prop_oneof![4 => alias(), 1 => constructed(alias())].boxed()),
    }
}

/// Every cycle passes through a constructor.
fn definition() -> Exprs {
    let part = combined(prop_oneof![3 => alias(), 1 => small()].boxed());
    let cell = (part.clone(), list(part.clone()))
        .prop_map(|(head, tail)| Expr::Cons(head.into(), tail.into()));
    let step =
        prop_oneof![9 => tuple(part.clone()), 1 => cell, 1 => map(part.clone()), 1 => arrow(part)]
            .boxed();
    prop_oneof![3 => (small(), combined(step.clone())).prop_map(|(base, step)| or(base, step)), 1 => combined(step)]
        .boxed()
}

fn combined(operand: Exprs) -> Exprs {
    let pair = || (operand.clone(), operand.clone());
    prop_oneof![
        6 => operand.clone(),
        3 => pair().prop_map(|(a, b)| or(a, b)),
        1 => pair().prop_map(|(a, b)| and(a, b)),
        1 => pair().prop_map(|(a, b)| minus(a, b)),
        1 => operand.clone().prop_map(|a| minus(Expr::Term, a)),
    ]
    .boxed()
}

fn maybe_dynamic(inner: Exprs) -> Exprs {
    prop_oneof![3 => inner.clone(), 1 => inner.prop_map(|inner| Expr::Dynamic(inner.into()))]
        .boxed()
}

fn small() -> Exprs {
    let [a, b] = ATOMS.map(Expr::Atom);
    let both = or(a.clone(), b.clone());
    prop_oneof![12 => select(vec![a, b, both, Expr::AnyAtom, Expr::Nil, Expr::Term]), 1 => Just(Expr::None)].boxed()
}

fn kind() -> Exprs {
    use Expr::*;
    let (cons, map) = (
        Cons(Term.into(), Term.into()),
        Map(vec![], vec![(Term, Term)]),
    );
    let kinds = [
        AnyAtom,
        INTEGER,
        Float,
        Pid,
        Port,
        Reference,
        Nil,
        Bits(0, 1),
        AnyTuple,
        cons,
        map,
        AnyFun,
    ];
    // All kinds but one, or all, spelled out.
    let nearly_all = (0..=kinds.len()).map(|left_out| {
        kinds
            .iter()
            .enumerate()
            .filter(|kind| kind.0 != left_out)
            .fold(None, |all, kind| or(all, kind.1.clone()))
    });
    prop_oneof![3 => select(kinds.to_vec()), 1 => select(nearly_all.collect::<Vec<_>>())].boxed()
}

fn range() -> Exprs {
    let bound = |infinity| prop_oneof![3 => -MAX_INTEGER..=MAX_INTEGER, 1 => Just(infinity)];
    (bound(i128::MIN), bound(i128::MAX))
        .prop_map(|(a, b)| Expr::Range(a.min(b), a.max(b)))
        .boxed()
}

fn bits() -> Exprs {
    (0..=MAX_BITS, 0..=MAX_BITS)
        .prop_map(|(base, unit)| Expr::Bits(base, unit))
        .boxed()
}

fn variable() -> Exprs {
    (0..VARIABLES).prop_map(Expr::Variable).boxed()
}

fn alias() -> Exprs {
    (0..ALIASES).prop_map(Expr::Alias).boxed()
}

fn constructed(part: Exprs) -> Exprs {
    prop_oneof![
        tuple(part.clone()),
        list(part.clone()),
        map(part.clone()),
        arrow(part)
    ]
    .boxed()
}

fn tuple(part: Exprs) -> Exprs {
    prop_oneof![3 => vec(part.clone(), MAX_ARITY), 1 => vec(part, 0..MAX_ARITY)]
        .prop_map(Expr::Tuple)
        .boxed()
}

fn list(part: Exprs) -> Exprs {
    let end = prop_oneof![2 => Just(Expr::Nil), 1 => part.clone()];
    let chain = (part.clone(), end)
        .prop_map(|(element, end)| Expr::Chain(element.into(), end.into()))
        .boxed();
    let tail = prop_oneof![chain.clone(), part.clone()];
    prop_oneof![
        chain,
        (part, tail).prop_map(|(head, tail)| Expr::Cons(head.into(), tail.into()))
    ]
    .boxed()
}

fn map(part: Exprs) -> Exprs {
    let [a, b] = ATOMS.map(Expr::Atom);
    let field = |key: &Expr, chance: f64| {
        let field = (Just(key.clone()), part.clone(), any::<bool>());
        proptest::option::weighted(
            chance,
            field.prop_map(|(key, value, required)| Field {
                key,
                value,
                required,
            }),
        )
    };
    let fields = [
        field(&a, 0.6),
        field(&b, 0.3),
        field(&Expr::Range(0, 0), 0.1),
    ];
    let (both, not_a) = (or(a.clone(), b), minus(Expr::AnyAtom, a));
    let keys = vec![
        Expr::Term,
        Expr::AnyAtom,
        both,
        not_a,
        INTEGER,
        Expr::Range(0, 1),
        Expr::Range(1, i128::MAX),
    ];
    let domains = prop_oneof![1 => Just(vec![(Expr::Term, Expr::Term)]), 3 => vec((select(keys), part.clone()), 0..3)];
    (fields, domains)
        .prop_map(|(fields, domains)| Expr::Map(fields.into_iter().flatten().collect(), domains))
        .boxed()
}

fn arrow(part: Exprs) -> Exprs {
    let params = prop_oneof![4 => vec(part.clone(), 1), 1 => vec(part.clone(), 0..=MAX_ARITY)];
    let one = (params, part)
        .prop_map(|(params, result)| Expr::Arrow(params, result.into()))
        .boxed();
    prop_oneof![2 => one.clone(), 1 => (one.clone(), one).prop_map(|(a, b)| and(a, b))].boxed()
}
