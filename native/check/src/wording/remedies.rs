//! What to do about a value that does not fit.

use super::callees::callee_text;
use super::writer::Writer;
use crate::demand::Demand;
use melix_types::{Form, Ty};

pub(super) const UNWRAP: &str = "take the value out of its `{:ok, value}` first";

impl<'a> Writer<'_, 'a> {
    /// The usual way from what there is to what is wanted.
    pub(super) fn conversion(&self, have: Ty, want: Ty) -> Option<&'static str> {
        let types = self.types;
        let (is, takes) = (
            |ty| types.is_subtype(have, ty),
            |ty| types.is_subtype(ty, want),
        );
        let ok = |inner| types.tuple(&[types.atom("ok".into()), inner]);
        let (charlist, keyword) = (
            types.list(types.range(0, 127)),
            types.list(types.tuple(&[Ty::ATOM, Ty::TERM])),
        );
        let holds_any = |ty| self.is_vague(types.elements(ty));
        Some(match () {
            () if self.is_vague(have) || self.is_vague(want) => return None,
            () if self.is_stream(have) && types.overlaps(want, Ty::CONS) => {
                "make a list of it with `Enum.to_list/1`"
            }
            () if self.is_wrapped(have)
                && !types.overlaps(want, Ty::TUPLE)
                && types.overlaps(have, ok(want)) =>
            {
                UNWRAP
            }
            () if !types.overlaps(have, types.or(Ty::TUPLE, Ty::ATOM))
                && self.is_wrapped(want)
                && types.overlaps(ok(have), want) =>
            {
                "wrap it in `{:ok, value}`"
            }
            () if is(Ty::BINARY) && takes(charlist) && !holds_any(want) => {
                "make a charlist of it with `String.to_charlist/1`"
            }
            () if is(Ty::BINARY) && types.is_subtype(want, Ty::INTEGER) => {
                "parse it with `String.to_integer/1`"
            }
            () if is(Ty::FLOAT) && types.is_subtype(want, Ty::INTEGER) => {
                "make an integer of it with `round/1` or `trunc/1`"
            }
            () if takes(Ty::BINARY)
                && !types.overlaps(want, types.or(Ty::NUMBER, Ty::TUPLE))
                && !types.overlaps(have, Ty::FALSY)
                && is(types.union([Ty::ATOM, Ty::NUMBER, types.nonempty_list(Ty::INTEGER)]))
// A segment of a binary is seldom meant as digits.
&& (types.label(have).is_some() || !is(types.range(0, u64::MAX.into()))) =>
            {
                "make a string of it with `to_string/1`"
            }
            () if is(keyword) && takes(Ty::MAP) => "make a map of it with `Map.new/1`",
            () => return None,
        })
    }

    /// Whether one of its alternatives is `{:ok, value}`.
    pub(super) fn is_wrapped(&self, ty: Ty) -> bool {
        self.types.members(ty).iter().any(|member| {
            matches!(member.form(), Some(Form::Tuple([tag, _])) if self.types.is_atom(*tag, "ok"))
        })
    }

    /// A declaration of the project's own may as well be what is wrong.
    pub(super) fn remedy(&self, specific: Option<String>, demand: Demand<'a>) -> String {
        let (signature, general) = match demand {
            Demand::Result(signature, _) => (signature, "correct the result"),
            Demand::Argument {
                declared: Some((signature, _)),
                ..
            } => (signature, "correct the argument"),
            Demand::Needed {
                callee,
                by: (module, _),
                ..
            } => {
                let (name, is_own) = (callee_text(callee), self.scope.is_in_project(module));
                return specific.unwrap_or_else(|| match is_own {
                    true => format!("pass what {name} takes, or make it take this too"),
                    false => format!("pass what {name} takes"),
                });
            }
            _ => {
                return specific.unwrap_or_else(|| "correct the value, or convert it first".into());
            }
        };
        let declaration = if signature.is_callback {
            "callback"
        } else {
            "spec"
        };
        let (is_own, is_standard) = (
            self.scope.is_in_project(signature.module),
            self.scope.is_standard(signature.module),
        );
        match specific {
            Some(specific) if is_own && !is_standard => {
                format!("{specific}, or correct the {declaration}")
            }
            Some(specific) => specific,
            None if is_own => format!("{general} or the {declaration}, whichever is wrong"),
            None if is_standard => match demand {
                Demand::Result(..) => format!("return what the {declaration} asks for"),
                _ => "pass a value of the type that is needed".into(),
            },
            None => format!(
                "{general}; if the dependency's {declaration} is what is wrong, replace it in a signature file"
            ),
        }
    }
}
