//! Typespec's built-in types, and Melix's own.

use crate::{Head, Scope};
use melix_syntax::ir::{Atom, UNSAID};
use melix_types::{Field, Ty};

/// The name of `(... -> t)`.
pub(crate) const ANY_ARITY: &str = "...";
/// Of a function with more arguments, `(... -> t)` says nothing.
const MAX_ARITY_WITH_RESULT: usize = 8;
pub const MAX_CODEPOINT: i128 = 0x10_FFFF;

impl Scope<'_, '_> {
    /// The types whose names no module can take. `top` is what `term()` means to the writer.
    /// What a bare `map()` or `list()` holds is left unsaid, and so is `dynamic()`.
    pub(crate) fn reserved_type(self, name: Atom, args: &[Ty], top: Ty) -> Option<Ty> {
        let types = self.types;
        let improper = |element, end| {
            types.cons(
                element,
                types.chain(element, types.lazy_union(&[end, Ty::EMPTY_LIST])),
            )
        };
        Some(match (name.as_str(), args) {
            ("any" | "term", []) => top,
            (UNSAID, []) => Ty::DYNAMIC,
            ("none" | "no_return", []) => Ty::NONE,
            ("atom" | "node", []) => Ty::ATOM,
            ("boolean" | "bool", []) => Ty::BOOLEAN,
            ("integer", []) => Ty::INTEGER,
            ("pos_integer", []) => types.range(1, i128::MAX),
            ("non_neg_integer", []) => types.range(0, i128::MAX),
            ("neg_integer", []) => types.range(i128::MIN, -1),
            ("byte" | "arity", []) => types.range(0, 255),
            ("char", []) => types.range(0, MAX_CODEPOINT),
            ("float", []) => Ty::FLOAT,
            ("number", []) => Ty::NUMBER,
            ("pid", []) => Ty::PID,
            ("port", []) => Ty::PORT,
            ("reference", []) => Ty::REFERENCE,
            ("binary", []) => Ty::BINARY,
            ("bitstring", []) => Ty::BITSTRING,
            ("nonempty_binary", []) => types.bits(8, 8),
            ("nonempty_bitstring", []) => types.bits(1, 1),
            ("nil", []) => Ty::EMPTY_LIST,
            ("tuple", []) => types.dynamic(Ty::TUPLE),
            ("fun" | "function", []) => types.and(top, Ty::FUN),
            ("map", []) => types.dynamic_map(),
            ("list", []) => types.list(Ty::DYNAMIC),
            ("list", &[element]) => types.list(element),
            ("nonempty_list", []) => types.nonempty_list(Ty::DYNAMIC),
            ("nonempty_list", &[element]) => types.nonempty_list(element),
            ("string", []) => self.alias(Head::Builtin("charlist".into()), &[]),
            ("nonempty_string", []) => types.nonempty_list(types.range(0, MAX_CODEPOINT)),
            ("maybe_improper_list", []) => {
                types.or(Ty::EMPTY_LIST, types.cons(Ty::DYNAMIC, Ty::DYNAMIC))
            }
            ("maybe_improper_list", &[element, end]) => {
                types.or(Ty::EMPTY_LIST, improper(element, end))
            }
            ("nonempty_maybe_improper_list", []) => types.cons(Ty::DYNAMIC, Ty::DYNAMIC),
            ("nonempty_maybe_improper_list", &[element, end]) => improper(element, end),
            ("nonempty_improper_list", &[element, end]) => {
                types.cons(element, types.chain(element, end))
            }
            ("module" | "identifier" | "mfa" | "timeout" | "iolist" | "iodata", []) => {
                self.alias(Head::Builtin(name), &[])
            }
            _ => return None,
        })
    }

    /// The built-in types that give way to a module's own type of the same name.
    pub(crate) fn default_type(self, name: Atom, args: &[Ty]) -> Option<Ty> {
        let types = self.types;
        Some(match (name.as_str(), args) {
            ("dynamic", []) => Ty::DYNAMIC,
            ("dynamic", &[bound]) => types.lazy_intersection(&[Ty::DYNAMIC, bound]),
            ("as_boolean", &[value]) => value,
            ("charlist" | "char_list", []) => self.alias(Head::Builtin("charlist".into()), &[]),
            ("nonempty_charlist", []) => types.nonempty_list(types.range(0, MAX_CODEPOINT)),
            ("keyword" | "struct", []) => self.alias(Head::Builtin(name), &[Ty::DYNAMIC]),
            ("keyword", [_]) => self.alias(Head::Builtin(name), args),
            ("pid", [_]) => types.and(Ty::PID, self.name(Head::Runs, args)),
            ("elements", [_]) => self.name(Head::Elements, args),
            ("phantom", [_]) => self.name(Head::Phantom, args),
            _ => return None,
        })
    }

    pub(crate) fn builtin_alias(self, name: Atom, args: &[Ty]) -> Option<Ty> {
        let types = self.types;
        let iolist = || self.alias(Head::Builtin("iolist".into()), &[]);
        Some(match (name.as_str(), args) {
            ("module", []) => Ty::ATOM,
            ("identifier", []) => types.union([Ty::PID, Ty::PORT, Ty::REFERENCE]),
            ("mfa", []) => types.tuple(&[Ty::ATOM, Ty::ATOM, types.range(0, 255)]),
            ("timeout", []) => types.or(types.atom("infinity".into()), types.range(0, i128::MAX)),
            ("charlist", []) => types.list(types.range(0, MAX_CODEPOINT)),
            ("iodata", []) => types.or(Ty::BINARY, iolist()),
            ("iolist", []) => {
                let element = types.lazy_union(&[types.range(0, 255), Ty::BINARY, iolist()]);
                self.reserved_type(
                    "maybe_improper_list".into(),
                    &[element, Ty::BINARY],
                    Ty::TERM,
                )?
            }
            (ANY_ARITY, &[result]) => {
                let arities = || 0..=MAX_ARITY_WITH_RESULT;
                let others = types.minus(
                    Ty::FUN,
                    types.union(arities().map(|arity| types.fun_of_arity(arity))),
                );
                types.dynamic(
                    types.union(
                        arities()
                            .map(|arity| types.arrow(&vec![Ty::DYNAMIC; arity], result))
                            .chain([others]),
                    ),
                )
            }
            ("keyword", &[value]) => types.list(types.tuple(&[Ty::ATOM, value])),
            ("struct", &[top]) => {
                let name = Field::required(Ty::STRUCT_KEY, types.and(top, Ty::ATOM));
                types.map([name], &[(types.and(top, Ty::ATOM), top)])
            }
            _ => return None,
        })
    }
}
