//! The language's own functions whose results no signature can say, in one table.

mod collections;
mod computed_keys;
mod containers;
mod edits;
mod enumerations;
mod keys;
mod lengths;
mod modules;
mod numbers;
mod options;
mod paths;
mod predicates;

use crate::call::Call;
use crate::infer::flow::type_tested_by;
use crate::infer::state::Inference;
use crate::mode::Mode;
use crate::value::Value;
use containers::{Container, Read};
use edits::Edit;
use melix_report::Code;
use melix_syntax::ir::{Atom, Key};
use melix_types::Ty;
use paths::Change;
use predicates::Kept;

/// For a function that looks a key up: in what, and the positions of the container and the key.
fn lookup_by(module: &str, name: &str) -> Option<(Container, [usize; 2])> {
    let is_lookup = matches!(
        name,
        "get"
            | "get_lazy"
            | "fetch"
            | "fetch!"
            | "has_key?"
            | "pop"
            | "pop!"
            | "replace"
            | "replace!"
            | "update!"
            | "get_and_update!"
    );
    Some(match (module, name) {
        ("maps", "get" | "find" | "is_key") | ("erlang", "map_get" | "is_map_key") => {
            (Container::Map, [1, 0])
        }
        ("maps", "update") => (Container::Map, [2, 0]),
        ("Elixir.Map", _) if is_lookup => (Container::Map, [0, 1]),
        ("Elixir.Keyword", _) if is_lookup => (Container::Keywords, [0, 1]),
        ("Elixir.Access", _) if is_lookup => (Container::Either, [0, 1]),
        _ => return None,
    })
}

impl<'a> Inference<'_, 'a> {
    /// `None` leaves the call to the function's spec or signature.
    pub fn builtin(&mut self, module: Atom, key: Key, call: Call<'_, 'a>) -> Option<Value<'a>> {
        let (name, arity) = (key.name.as_str(), key.arity);
        let declared = |this: &mut Self| this.call_declared(module, key, call);
        self.note_container(&module, name, call);
        if module == "Elixir.Keyword"
            && let Some(result) = self.among_flags(module, key, call)
        {
            return Some(result);
        }
        let raises = name.ends_with('!')
            || matches!(
                (module.as_str(), name, arity),
                ("maps", "get", 2) | ("maps", "update", 3)
            );
        let may_find = |(kind, at)| {
            self.looks_up(call, kind, at)
                && (kind != Container::Map || !raises || self.needs_key(call, at))
        };
        let lookup = lookup_by(&module, name);
        if !lookup.is_none_or(may_find) {
            return Some(call.gives(self.taking_anything(call, Ty::DYNAMIC)));
        }
        let ty = match (module.as_str(), name, arity) {
            ("erlang", "==" | "/=" | "=:=" | "=/=" | "<" | ">" | "=<" | ">=", 2) => {
                self.taking_anything(call, Ty::BOOLEAN)
            }
            ("erlang", _, 1) if type_tested_by(name).is_some() => {
                self.taking_anything(call, Ty::BOOLEAN)
            }
            ("erlang", "raise", 3) => self.reraised(declared),
            // The function that holds this call is replaced when the library loads.
            ("erlang", "nif_error", 1 | 2) => self.taking_anything(call, Ty::DYNAMIC),

            ("erlang", "+" | "-" | "*", 1 | 2) | ("erlang", "abs", 1) => self.arithmetic(call),
            ("erlang", "/", 2) => self.operation(call, Ty::NUMBER, Ty::FLOAT),
            ("erlang", "div" | "rem" | "band" | "bor" | "bxor" | "bsl" | "bsr", 2)
            | ("erlang", "bnot", 1) => {
                self.operation(call, Ty::INTEGER, self.types.dynamic(Ty::INTEGER))
            }

            ("erlang", "element", 2) => self.element(call),
            ("erlang", "setelement", 3) => self.with_element(call),
            ("erlang", "hd", 1) => self.part_of_cell(call, 0),
            ("erlang", "tl", 1) => self.part_of_cell(call, 1),
            ("erlang", "++", 2) => return Some(self.concatenation(call)),

            ("Elixir.Map" | "Elixir.Keyword" | "Elixir.Access", "get", 2 | 3)
            | ("maps", "get", 3) => self.read(call, lookup?, Read::OrDefault)?,
            ("Elixir.Map" | "Elixir.Keyword", "get_lazy", 3) => {
                self.read(call, lookup?, Read::OrLazy)?
            }
            ("Elixir.Map" | "Elixir.Keyword" | "Elixir.Access", "fetch", 2)
            | ("maps", "find", 2) => self.read(call, lookup?, Read::Tagged)?,
            ("Elixir.Map" | "Elixir.Keyword", "fetch!", 2)
            | ("maps", "get", 2)
            | ("erlang", "map_get", 2) => self.read(call, lookup?, Read::OrRaise)?,
            ("Elixir.Map" | "Elixir.Keyword", "pop", 2 | 3) => {
                self.popped(call, lookup?.0, Read::OrDefault, declared)?
            }
            ("Elixir.Map" | "Elixir.Keyword", "pop!", 2) => {
                self.popped(call, lookup?.0, Read::OrRaise, declared)?
            }

            ("Elixir.Map", "put" | "replace!", 3) => {
                return self.edited(call, [0, 1], Edit::Put(2));
            }
            ("maps", "put" | "update", 3) => return self.edited(call, [2, 0], Edit::Put(1)),
            ("Elixir.Map", "put_new", 3) => return self.edited(call, [0, 1], Edit::PutNew),
            ("Elixir.Map", "replace", 3) if self.fitter().is_fully_strict() => {
                return self.edited(call, [0, 1], Edit::Replace);
            }
            ("Elixir.Map", "delete", 2) => return self.edited(call, [0, 1], Edit::Delete),
            ("maps", "remove", 2) => return self.edited(call, [1, 0], Edit::Delete),
            ("Elixir.Map", "update!", 3) | ("Elixir.Map", "update", 4) => {
                return self.edited(call, [0, 1], Edit::Update);
            }
            ("Elixir.Map" | "maps", "merge", 2) => {
                self.merged(call).or_else(|| self.merged_with_any(call))?
            }
            ("Elixir.Map", "take" | "drop", 2) => {
                let keeps = name == "take";
                self.with_keys(call, keeps)
                    .or_else(|| self.with_some_keys(call, keeps))?
            }
            ("Elixir.Map", "split", 2) => self.split_by_keys(call)?,
            ("Elixir.Kernel", "**", 2) => self.refined(call, declared, Self::power)?,
            ("Elixir.Map", "from_struct", 1) => self.without_struct_name(call)?,
            ("Elixir.Kernel", "struct" | "struct!", 1 | 2) => self.struct_named(call, declared)?,

            ("Elixir.Kernel", "get_in", 2) => self.at_path(call)?,
            ("Elixir.Kernel", "put_in", 3) => self.changed_at_path(call, Change::Put)?,
            ("Elixir.Kernel", "update_in", 3) => self.changed_at_path(call, Change::Update)?,
            ("Elixir.Kernel", "get_and_update_in", 3) => {
                self.changed_at_path(call, Change::GetAndUpdate)?
            }
            ("Elixir.Kernel", "pop_in", 2) => self
                .at_path(call)
                .map(|found| self.types.tuple(&[found, Ty::DYNAMIC]))?,
            ("Elixir.Access", "get_and_update", 3) => {
                self.got_and_updated(call, Container::Either, false)?
            }
            ("Elixir.Map", "get_and_update" | "get_and_update!", 3) => {
                self.got_and_updated(call, Container::Map, name.ends_with('!'))?
            }

            ("Elixir.Keyword", "take", 2) => {
                let result = declared(self);
                return Some(self.taken_options(call, result));
            }
            ("Elixir.Keyword", "validate!", 2) => self.validated(call)?,
            ("Elixir.Keyword", "validate", 2) => {
                let (types, options) = (self.types, self.validated(call)?);
                let refused = types.tuple(&[self.atom("error"), types.list(Ty::ATOM)]);
                types.or(types.tuple(&[self.atom("ok"), options]), refused)
            }

            ("Elixir.String" | "Elixir.Regex", "split", 3) => {
                self.refined(call, declared, Self::split_parts)?
            }
            ("binary", "match", 2 | 3) => {
                self.refined(call, declared, Self::match_of_known_size)?
            }
            ("Elixir.Enum", "chunk_every", 4) => {
                self.refined(call, declared, Self::whole_chunks)?
            }
            ("Elixir.Enum" | "lists", "sum" | "product", 1)
            | ("Elixir.Enum", "sum_by" | "product_by", 2) => {
                self.refined(call, declared, Self::total)?
            }
            ("Elixir.List", "wrap", 1) => self.refined(call, declared, Self::wrapped)?,
            ("Elixir.List" | "lists", "flatten", 1) => {
                self.refined(call, declared, Self::flattened)?
            }

            ("Elixir.Enum", "into", 2 | 3) => self.collected_into(call)?,
            ("Elixir.Keyword", "update!" | "replace_lazy", 3) | ("Elixir.Keyword", "update", 4) => {
                self.updated_option(call)?
            }
            ("Elixir.Enum", "at", 2) => self.refined(call, declared, Self::surely_at)?,
            ("Elixir.Enum", "map" | "sort" | "uniq_by", 2)
            | ("Elixir.Enum", "sort_by" | "with_index", _) => {
                self.refined(call, declared, Self::still_nonempty)?
            }

            ("Elixir.Enum" | "Elixir.Keyword", "filter" | "reject" | "take_while", 2) => {
                self.narrowed_by_predicate(call, Kept::List(name != "reject"), declared)?
            }
            ("Elixir.Stream", "filter" | "reject" | "take_while", 2) => {
                self.narrowed_by_predicate(call, Kept::Stream(name != "reject"), declared)?
            }
            ("Elixir.Map", "filter" | "reject", 2) => {
                self.narrowed_by_predicate(call, Kept::Map(name != "reject"), declared)?
            }
            ("Elixir.Enum", "find", 2 | 3) => {
                self.narrowed_by_predicate(call, Kept::FirstPassing, declared)?
            }
            ("Elixir.Enum", "split_with", 2) => {
                self.narrowed_by_predicate(call, Kept::Both, declared)?
            }

            ("Elixir.Application", "get_env", 3) => return self.configured_module(call, declared),
            ("erlang", "function_exported", 3) => self.admit_function(call)?,
            ("Elixir.Module", "concat" | "safe_concat", 2) => self.submodule(call)?,
            _ => return self.call_library(module, key, call),
        };
        Some(call.gives(ty))
    }

    /// What a read or an edit needs of an unknown container, since its signature is not asked.
    fn note_container(&mut self, module: &str, name: &str, call: Call<'_, 'a>) {
        let (want, index) = match (lookup_by(module, name), module, name) {
            (Some((Container::Map, [index, _])), ..) => (Ty::MAP, index),
            (Some((Container::Keywords, [index, _])), ..) => (Ty::LIST, index),
            (_, "Elixir.Map" | "maps", "merge")
            | (_, "Elixir.Map", "put" | "put_new" | "delete" | "update" | "take" | "drop") => {
                (Ty::MAP, 0)
            }
            (_, "maps", "put") => (Ty::MAP, 2),
            (_, "maps", "remove") => (Ty::MAP, 1),
            _ => return,
        };
        if let Some(container) = call.value(index) {
            self.note_precondition(container, Code::BadArgument, || want);
        }
    }

    /// `:erlang.raise/3` does not return the `:badarg` of its spec for a real stacktrace, and
    /// Elixir's type for one is wider than Erlang's.
    fn reraised(&mut self, declared: impl FnOnce(&mut Self) -> Value<'a>) -> Ty {
        let mode = std::mem::replace(&mut self.mode, Mode::Plain);
        declared(self);
        self.mode = mode;
        Ty::NONE
    }

    fn taking_anything(&mut self, call: Call<'_, 'a>, result: Ty) -> Ty {
        self.values(call);
        result
    }
}
