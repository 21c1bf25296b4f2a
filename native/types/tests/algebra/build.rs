//! From trees to the algebra's types.

use crate::expr::Expr;
use melix_types::{Arena, Field, Flags, Member, Node, Sealing, Theory, Ty, Types};

/// Small types that need more than this show a blow-up.
const MAX_STEPS: u64 = 2_000_000;

/// Aliases are these definitions, and every name is a free variable.
struct Definitions<'d>(&'d [Expr]);

impl<'a> Theory<'a> for Definitions<'_> {
    fn define(&self, types: &Types<'a>, head: u32, _args: &'a [Ty]) -> Ty {
        Builder {
            types,
            lazy: true,
            variable: &|head| variable(types, head),
        }
        .build(&self.0[head as usize])
    }

    fn refutes(&self, _types: &Types<'a>, _member: Member<'a>, _sealing: Sealing) -> bool {
        false
    }
}

pub fn with_types<T>(definitions: &[Expr], run: impl FnOnce(&Types<'_>) -> T) -> T {
    let (arena, theory) = (Arena::new(), Definitions(definitions));
    let types = Types::new(&arena, &theory);
    types.restart(MAX_STEPS);
    run(&types)
}

pub fn variable(types: &Types<'_>, head: u32) -> Ty {
    types.name(head, &[], Flags::VARIABLE)
}

pub fn build(types: &Types<'_>, expr: &Expr) -> Ty {
    build_with(types, expr, &|head| variable(types, head))
}

pub fn build_with(types: &Types<'_>, expr: &Expr, variable: &dyn Fn(u32) -> Ty) -> Ty {
    Builder {
        types,
        lazy: false,
        variable,
    }
    .build(expr)
}

struct Builder<'t, 'a> {
    types: &'t Types<'a>,
    /// A definition must not unfold the alias that it defines.
    lazy: bool,
    variable: &'t dyn Fn(u32) -> Ty,
}

impl Builder<'_, '_> {
    fn build(&self, expr: &Expr) -> Ty {
        let types = self.types;
        let parts: Vec<Ty> = expr
            .children()
            .into_iter()
            .map(|part| self.build(part))
            .collect();
        match expr {
            Expr::None => Ty::NONE,
            Expr::Term => Ty::TERM,
            Expr::Atom(name) => types.atom((*name).into()),
            Expr::AnyAtom => Ty::ATOM,
            Expr::Range(low, high) => types.range(*low, *high),
            Expr::Float => Ty::FLOAT,
            Expr::Pid => Ty::PID,
            Expr::Port => Ty::PORT,
            Expr::Reference => Ty::REFERENCE,
            Expr::Nil => Ty::EMPTY_LIST,
            Expr::Bits(base, unit) => types.bits(*base, *unit),
            Expr::Tuple(_) => types.tuple(&parts),
            Expr::AnyTuple => Ty::TUPLE,
            Expr::Cons(..) => types.cons(parts[0], parts[1]),
            Expr::Chain(..) => types.chain(parts[0], parts[1]),
            Expr::Map(fields, domains) => {
                let keys = domains.iter().map(|domain| self.build(&domain.0));
                let domains: Vec<_> = keys.zip(parts[fields.len()..].iter().copied()).collect();
                let fields = fields.iter().zip(&parts);
                let fields = fields.map(|(field, &value)| Field {
                    key: self.build(&field.key),
                    value,
                    required: field.required,
                });
                types.map(fields, &domains)
            }
            Expr::Arrow(params, _) => types.arrow(&parts[..params.len()], parts[params.len()]),
            Expr::AnyFun => Ty::FUN,
            Expr::Variable(head) => (self.variable)(*head),
            Expr::Alias(head) => types.alias(*head, &[]),
            Expr::Dynamic(_) => types.dynamic(parts[0]),
            Expr::Or(..) if self.lazy => types.lazy_union(&parts),
            Expr::And(..) if self.lazy => types.lazy_intersection(&parts),
            Expr::Minus(..) if self.lazy => {
                types.lazy_intersection(&[parts[0], types.intern(Node::Complement(parts[1]))])
            }
            Expr::Or(..) => types.or(parts[0], parts[1]),
            Expr::And(..) => types.and(parts[0], parts[1]),
            Expr::Minus(..) => types.minus(parts[0], parts[1]),
        }
    }
}
