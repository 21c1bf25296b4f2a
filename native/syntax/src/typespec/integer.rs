//! The constant integer expressions that Erlang allows in a type.

use crate::term::Term;

/// Saturates at the limits of `i128`.
pub fn evaluate(form: Term<'_>) -> Option<i128> {
    match form.as_tuple()? {
        [Term::Atom("integer" | "char"), _, value] => value.as_integer(),
        [Term::Atom("op"), _, Term::Atom(operator), operand] => {
            unary(operator, evaluate(*operand)?)
        }
        [Term::Atom("op"), _, Term::Atom(operator), left, right] => {
            binary(operator, evaluate(*left)?, evaluate(*right)?)
        }
        _ => None,
    }
}

fn unary(operator: &str, operand: i128) -> Option<i128> {
    match operator {
        "+" => Some(operand),
        "-" => Some(negate(operand)),
        "bnot" => Some(!operand),
        _ => None,
    }
}

/// What was saturated stays so.
pub fn negate(value: i128) -> i128 {
    if value == i128::MAX {
        i128::MIN
    } else {
        value.saturating_neg()
    }
}

fn binary(operator: &str, left: i128, right: i128) -> Option<i128> {
    match operator {
        "+" => Some(left.saturating_add(right)),
        "-" => Some(left.saturating_sub(right)),
        "*" => Some(left.saturating_mul(right)),
        "div" => left.checked_div(right),
        "rem" => left.checked_rem(right),
        "band" => Some(left & right),
        "bor" => Some(left | right),
        "bxor" => Some(left ^ right),
        "bsl" => Some(shift_left(left, right)),
        "bsr" => Some(shift_left(left, right.saturating_neg())),
        _ => None,
    }
}

fn shift_left(value: i128, bits: i128) -> i128 {
    let distance = bits.unsigned_abs().min(127) as u32;
    if bits < 0 {
        value >> distance
    } else {
        value.saturating_mul(2_i128.saturating_pow(distance))
    }
}
