use crate::support::compile::{fixture, installed_beams};
use crate::support::print::{spec, type_expr};
use melix_syntax::ir::{Interface, Key, Spec};
use melix_syntax::{ReadError, read_interface, read_module};

fn interface(module: &str) -> Interface {
    read_interface(fixture(module)).unwrap()
}

fn key(name: &str, arity: usize) -> Key {
    Key::new(name.into(), arity)
}

fn types(interface: &Interface) -> Vec<String> {
    let types = interface.types.iter();
    types
        .map(|it| {
            format!(
                "{:?} {} {}",
                it.kind,
                it.key,
                type_expr(it.body.as_ref().unwrap())
            )
        })
        .collect()
}

fn specs(specs: &[Spec]) -> Vec<(u32, String)> {
    specs.iter().map(|it| (it.line, spec(it))).collect()
}

fn callbacks(interface: &Interface) -> Vec<String> {
    interface
        .callbacks
        .iter()
        .map(|it| format!("{} {} {}", it.key, it.optional, spec(&it.specs[0])))
        .collect()
}

fn behaviours(interface: &Interface) -> Vec<&str> {
    interface
        .behaviours
        .iter()
        .map(|declared| declared.module.as_str())
        .collect()
}

#[test]
fn an_elixir_module_has_its_outline() {
    let declared = interface("Declared");
    assert_eq!(
        (
            declared.module.as_str(),
            declared.line,
            declared.has_declarations
        ),
        ("Elixir.Declared", 13, true)
    );
    assert!(declared.file.ends_with("fixtures/declared.ex"));
    assert_eq!(behaviours(&declared), ["Elixir.GenServer", "Elixir.Access"]);
    assert_eq!(declared.struct_fields.unwrap(), ["b", "a"]);
    assert!(
        declared.exports.contains(&key("MACRO-macro", 3))
            && !declared.exports.contains(&key("private", 2))
    );
}

#[test]
fn a_protocol_is_known_and_its_implementation_declares_it() {
    let implementation = interface("Declared.Protocol.Atom");
    assert!(interface("Declared.Protocol").is_protocol && !implementation.is_protocol);
    assert_eq!(behaviours(&implementation), ["Elixir.Declared.Protocol"]);
}

#[test]
fn default_arguments_say_where_the_others_go() {
    let defaults = interface("Declared").defaults;
    let mut found: Vec<_> = defaults
        .iter()
        .map(|(key, it)| format!("{key} {} {:?}", it.arity, it.passed))
        .collect();
    found.sort();
    assert_eq!(
        found,
        [
            "MACRO-macro/2 3 [0, 1]",
            "pad/1 3 [1]",
            "pad/2 3 [0, 1]",
            "private/1 2 [0]"
        ]
    );
}

#[test]
fn elixir_typespecs_are_lowered() {
    let declared = interface("Declared");
    assert_eq!(
        types(&declared),
        [
            "Public t/1 {a, -1..2, <<3, _*8>>, [], nonempty_list(a), keyword(a), Elixir.String.t(), hidden()}",
            "Private hidden/0 %{atom() => map(), :k := tuple()} | (... -> 1..1) | (name :: fun() -> :ok)",
            "Opaque sealed/0 %{:__struct__ := :Declared, :a := 1..1, :b := _unsaid()}",
        ]
    );
    assert_eq!(
        callbacks(&declared),
        [
            "required/1 false a -> a when a",
            "MACRO-expands/2 true term(), 1..1 -> 2..2"
        ]
    );
    assert_eq!(
        specs(&declared.specs[&key("pad", 3)]),
        [
            (27, "1..1, b, 3..3 -> b when b: atom()".to_owned()),
            (28, "4..4, 5..5, 6..6 -> 7..7".to_owned())
        ]
    );
}

#[test]
fn erlang_declarations_are_lowered() {
    let (declared, body) = read_module(fixture("declared_erlang")).unwrap();
    assert_eq!(
        (declared.file.as_str(), declared.line, body.functions.len()),
        ("declared_erlang.erl", 1, 0)
    );
    assert_eq!(behaviours(&declared), ["gen_event"]);
    assert_eq!(
        types(&declared),
        [
            "Private #node/0 {:node, integer(), {:node, 0..0, #node() | :nil, term()} | :nil, term()}",
            "Public numbers/0 97..255 | -6..-6 | <<0, _*8>>",
            "Opaque sealed/1 {T, term(), #node()}",
        ]
    );
    assert_eq!(
        callbacks(&declared),
        ["handle/1 true Event :: term() -> :ok"]
    );
    assert_eq!(
        specs(&declared.specs[&key("f", 2)]),
        [(
            14,
            "A, {:node, integer(), #node() | :nil, atom()} -> {A, B} when A: list(B), B".to_owned()
        )]
    );
}

#[test]
fn a_gzipped_beam_reads_the_same() {
    assert!(fixture("declared_erlang_gzip").starts_with(&[0x1f, 0x8b]));
    assert_eq!(
        types(&interface("declared_erlang_gzip")),
        types(&interface("declared_erlang"))
    );
}

#[test]
fn without_debug_info_there_are_exports_and_behaviours() {
    let bare = interface("declared_erlang_bare");
    assert!(!bare.has_declarations && bare.types.is_empty() && bare.exports.contains(&key("f", 2)));
    assert_eq!(behaviours(&bare), ["gen_event"]);
    assert_eq!(
        read_module(fixture("declared_erlang_bare")).unwrap_err(),
        ReadError::NoDebugInfo
    );
}

#[test]
fn no_built_in_type_is_defined_as_itself() {
    let (_, beam) = installed_beams()
        .into_iter()
        .find(|(path, _)| path.ends_with("erlang.beam"))
        .unwrap();
    let erlang = read_interface(&beam).unwrap();
    let has = |name| {
        erlang
            .types
            .iter()
            .any(|declaration| declaration.key == key(name, 0))
    };
    assert_eq!(
        (has("timestamp"), has("integer"), has("tuple")),
        (true, false, false)
    );
}
