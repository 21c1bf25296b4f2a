use crate::support::compile::{fixture, installed_beams, on_large_stack};
use crate::support::encode::{encode, with_chunk};
use crate::support::fuzz::{Corpus, Outcome};
use crate::support::print::function_clause;
use melix_syntax::beam::Beam;
use melix_syntax::ir::{Body, Span};
use melix_syntax::limits::{MAX_DEPTH, MAX_NODES};
use melix_syntax::locate::Locator;
use melix_syntax::term::Term::{self, Atom, Integer, List, Tuple};
use melix_syntax::term::{Arena, decode};
use melix_syntax::{ReadError, read_interface, read_module};
use std::collections::BTreeSet;

/// A fixture with its debug info rewritten.
fn rewritten<'a>(
    module: &str,
    arena: &'a Arena,
    mut rewrite: impl FnMut(Term<'a>) -> Term<'a>,
) -> Vec<u8> {
    let beam = Beam::new(fixture(module)).unwrap();
    let term = decode(
        arena.alloc_slice_copy(beam.chunk(b"Dbgi").unwrap().unwrap()),
        arena,
    )
    .unwrap();
    let mut bytes = vec![131];
    encode(term, &mut bytes, &mut rewrite);
    with_chunk(fixture(module), b"Dbgi", Some(&bytes))
}

fn renamed(module: &str, from: &'static str, to: &'static str) -> Vec<u8> {
    rewritten(module, &Arena::new(), |term| {
        if term == Atom(from) { Atom(to) } else { term }
    })
}

fn printed(body: &Body, name: &str) -> String {
    function_clause(
        &body
            .functions
            .iter()
            .find(|function| function.key.name == name)
            .unwrap()
            .clauses[0],
    )
}

fn refusals(body: &Body) -> Vec<(String, u32, bool)> {
    body.refused
        .iter()
        .map(|it| (it.key.to_string(), it.line, it.too_complex))
        .collect()
}

/// `Declared`, with a pipeline of this many calls in `nested/1`.
fn with_pipeline(steps: usize) -> Vec<u8> {
    let arena = Arena::new();
    let pipeline = (0..steps).fold(Integer(0), |value, _| {
        Tuple(arena.alloc([Atom("nested"), List(&[]), List(arena.alloc([value]))]))
    });
    rewritten("Declared", &arena, |term| {
        if term == Atom("deep") { pipeline } else { term }
    })
}

#[test]
fn what_is_no_beam_is_told_from_what_is_cut_short() {
    assert_eq!(
        read_interface(b"defmodule A do\nend\n").unwrap_err(),
        ReadError::NotABeam
    );
    assert_eq!(
        read_interface(b"FOR1\0\0\0\x04AIFF").unwrap_err(),
        ReadError::NotABeam
    );
    for module in ["Declared", "declared_erlang_gzip"] {
        for length in (2..fixture(module).len()).step_by(7) {
            assert!(
                matches!(
                    read_interface(&fixture(module)[..length]),
                    Err(ReadError::Damaged(_))
                ),
                "{length}"
            );
        }
    }
}

#[test]
fn debug_info_that_is_stripped_or_encrypted_is_absent() {
    let none = b"\x83\x68\x03\x77\x0ddebug_info_v1\x77\x0aelixir_erl\x77\x04none";
    for chunk in [None, Some(&b""[..]), Some(b"\0\x08des3_cbc"), Some(none)] {
        let beam = with_chunk(fixture("Declared"), b"Dbgi", chunk);
        assert_eq!(read_module(&beam).unwrap_err(), ReadError::NoDebugInfo);
        assert_eq!(read_interface(&beam).unwrap().behaviours.len(), 2);
    }
}

#[test]
fn a_foreign_backend_is_named() {
    for (known, foreign) in [
        ("elixir_erl", "lfe_abstract_code"),
        ("elixir_v1", "elixir_v2"),
    ] {
        let beam = renamed("Declared", known, foreign);
        assert_eq!(
            read_module(&beam).unwrap_err(),
            ReadError::ForeignBackend(foreign.to_owned())
        );
        assert!(!read_interface(&beam).unwrap().has_declarations);
    }
}

#[test]
fn a_new_form_is_unknown_and_is_listed_once() {
    let (_, body) = read_module(&renamed("Forms", "receive", "await")).unwrap();
    assert_eq!(printed(&body, "receives"), "x -> {?, ?}");
    assert_eq!(
        body.unknown_forms
            .iter()
            .map(|(name, _)| name)
            .collect::<Vec<_>>(),
        ["await/1"]
    );

    let (_, body) = read_module(&renamed("Forms", "^", "~>")).unwrap();
    assert!(printed(&body, "rebinding").ends_with("? = x'')"));
    assert_eq!(
        body.unknown_forms
            .iter()
            .map(|(name, _)| name)
            .collect::<Vec<_>>(),
        ["~>/1 in a pattern"]
    );

    let (_, body) = read_module(&renamed("Declared", "user_type", "novel_type")).unwrap();
    assert_eq!(
        body.unknown_forms,
        [("the type form novel_type".to_owned(), 19)]
    );
}

#[test]
fn calls_that_newer_releases_leave_to_kernel_read_as_the_older_form() {
    let (_, body) = read_module(&renamed("Forms", "Elixir.Newer", "Elixir.Kernel")).unwrap();
    assert_eq!(printed(&body, "not_inlined"), printed(&body, "inlined"));
    assert!(printed(&body, "not_inlined").contains("setelement"));
}

#[test]
fn a_malformed_function_is_refused_alone() {
    let beam = rewritten("Declared", &Arena::new(), |term| {
        if term == Atom("deep") {
            Tuple(&[])
        } else {
            term
        }
    });
    let (_, body) = read_module(&beam).unwrap();
    assert_eq!(refusals(&body), [("nested/1".to_owned(), 41, false)]);
    assert_eq!(printed(&body, "wrapped"), "y -> case y [x -> {x}]");
}

#[test]
fn a_default_of_the_wrong_arity_is_left_out() {
    let (right, wrong) = (
        Tuple(&[Atom("pad"), Integer(1)]),
        Tuple(&[Atom("pad"), Integer(0)]),
    );
    let beam = rewritten("Declared", &Arena::new(), |term| {
        if term == right { wrong } else { term }
    });
    let defaults = read_interface(&beam).unwrap().defaults;
    assert_eq!(
        defaults
            .keys()
            .filter(|key| key.name == "pad")
            .map(|key| key.arity)
            .collect::<Vec<_>>(),
        [2]
    );
}

#[test]
fn a_pipeline_within_the_limit_is_read_and_located() {
    on_large_stack(|| {
        let steps = MAX_DEPTH / 2 - 20;
        let (interface, body) = read_module(&with_pipeline(steps)).unwrap();
        let span = body.functions.last().unwrap().clauses[0].clause.span;
        let deep = Locator::code(
            &interface,
            &body,
            Span {
                id: span.id + steps as u32,
                ..span
            },
        );
        assert!(body.refused.is_empty() && deep.trail.len() > steps - 20);
    });
}

#[test]
fn a_pipeline_past_the_limit_is_refused_alone() {
    on_large_stack(|| {
        let beam = with_pipeline(MAX_DEPTH / 2);
        assert_eq!(
            refusals(&read_module(&beam).unwrap().1),
            [("nested/1".to_owned(), 41, true)]
        );
        assert!(read_interface(&beam).unwrap().has_declarations);
    });
}

#[test]
fn a_list_past_the_limit_is_refused_alone() {
    let arena = Arena::new();
    let long = List(arena.alloc_slice_fill_copy(MAX_NODES + 1, Integer(0)));
    let beam = rewritten("Declared", &arena, |term| {
        if term == Atom("deep") { long } else { term }
    });
    assert_eq!(
        refusals(&read_module(&beam).unwrap().1),
        [("nested/1".to_owned(), 41, true)]
    );
}

#[test]
fn mutants_are_read_or_refused() {
    on_large_stack(|| {
        let (installed, arena) = (installed_beams(), Arena::new());
        let fixtures = [
            "Forms",
            "Declared",
            "declared_erlang",
            "declared_erlang_gzip",
        ]
        .map(fixture);
        let corpus = Corpus::new(
            installed
                .iter()
                .step_by(20)
                .map(|(_, beam)| &beam[..])
                .chain(fixtures),
            &arena,
        );
        let decoded: BTreeSet<_> = (0..10_000)
            .map(|round| corpus.decoder_round(round))
            .collect();
        let lowered: BTreeSet<_> = (0..2_000)
            .map(|round| corpus.lowering_round(round))
            .collect();
        assert!(decoded.contains(&Outcome::Refused) && decoded.contains(&Outcome::Read));
        assert_eq!(
            lowered,
            [Outcome::Refused, Outcome::PartlyRead, Outcome::Read].into()
        );
    });
}
