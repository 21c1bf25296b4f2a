//! Functions and their arguments, as the author wrote them.

use super::words::{function_text, ordinal, qualified};
use crate::demand::Callee;
use melix_syntax::ir::{Atom, Key};

/// The function of Elixir's that the compiler replaces with this one of Erlang's.
fn inlined_from(module: Atom, key: Key) -> Option<String> {
    let name = match (module.as_str(), key.name.as_str(), key.arity) {
        ("erlang", operator @ ("+" | "-" | "*" | "/" | "++" | "--"), _) => {
            return Some(operator.into());
        }
        (
            "erlang",
            name @ ("abs" | "binary_part" | "bit_size" | "byte_size" | "ceil" | "div" | "floor"
            | "hd" | "length" | "map_size" | "rem" | "round" | "send" | "tl" | "trunc"
            | "tuple_size"),
            _,
        ) => name,
        ("erlang", "element", _) => "elem",
        ("erlang", "setelement", _) => "put_elem",
        ("erlang", "atom_to_binary", _) => return Some("Atom.to_string/1".into()),
        ("erlang", "binary_to_atom", _) => return Some("String.to_atom/1".into()),
        ("erlang", "binary_to_integer", _) => "String.to_integer",
        ("erlang", "integer_to_binary", _) => "Integer.to_string",
        ("erlang", "iolist_to_binary", _) => "IO.iodata_to_binary",
        ("erlang", "iolist_size", _) => "IO.iodata_length",
        ("erlang", "exit", 2) => "Process.exit",
        ("erlang", "tuple_to_list", _) => "Tuple.to_list",
        ("maps", "find", _) => "Map.fetch",
        ("maps", "get", 2) => "Map.fetch!",
        ("maps", "is_key", _) => "Map.has_key?",
        ("maps", "remove", _) => "Map.delete",
        ("maps", "keys" | "merge" | "put" | "to_list" | "values", _) => {
            return Some(format!("Map.{key}"));
        }
        _ => return None,
    };
    Some(format!("{name}/{}", key.arity))
}

pub(super) fn callee_text(callee: Callee) -> String {
    match callee {
        Callee::Remote(module, key) => inlined_from(module, key)
            .map_or_else(|| qualified(module, key), |name| format!("`{name}`")),
        Callee::Local(key) | Callee::Member(key) => format!("`{}`", function_text(key)),
        Callee::Anonymous => "this function".into(),
    }
}

pub(super) fn argument_text(callee: Callee, index: usize) -> String {
    let name = callee_text(callee);
    match callee {
        _ if !name.contains(char::is_alphabetic) => format!("this operand of {name}"),
        Callee::Remote(_, key) | Callee::Local(key) | Callee::Member(key) if key.arity == 1 => {
            format!("the argument of {name}")
        }
        // The compiler may have moved the arguments about.
        Callee::Remote(module, key) if inlined_from(module, key).is_some() => {
            format!("this argument of {name}")
        }
        _ => format!("the {} argument of {name}", ordinal(index)),
    }
}
