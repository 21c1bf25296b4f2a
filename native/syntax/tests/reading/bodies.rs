use crate::support::compile::{fixture, installed_beams, on_large_stack};
use crate::support::print::function_clause;
use melix_syntax::ir::{Body, ExprKind, FunctionClause};
use melix_syntax::{read_interface, read_module};

fn declared() -> Body {
    read_module(fixture("Declared")).unwrap().1
}

fn clause<'a>(body: &'a Body, key: &str) -> &'a FunctionClause {
    &body
        .functions
        .iter()
        .find(|function| function.key.to_string() == key)
        .expect(key)
        .clauses[0]
}

#[test]
fn each_form_is_lowered_as_the_comment_above_it_says() {
    let (_, body) = read_module(fixture("Forms")).unwrap();
    let expected: Vec<_> = include_str!("fixtures/forms.ex")
        .lines()
        .filter_map(|line| line.trim().strip_prefix("#=> "))
        .collect();
    let written = body
        .functions
        .iter()
        .filter(|function| function.key.name != "__struct__");
    let found: Vec<_> = written
        .map(|function| function_clause(&function.clauses[0]))
        .collect();
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert_eq!(found.trim(), expected);
    }
}

#[test]
fn super_and_default_arguments_are_local_calls() {
    let body = declared();
    assert_eq!(
        function_clause(clause(&body, "kept/1")),
        "x -> kept (overridable 1)(x)"
    );
    assert_eq!(
        function_clause(clause(&body, "pad/1")),
        "x0 -> pad(1, x0, 3)"
    );
    assert_eq!(clause(&body, "pad/1").defined_by, None);
    assert_eq!(
        function_clause(clause(&body, "MACRO-macro/2")),
        "__CALLER__, x0 -> MACRO-macro(__CALLER__, x0, 1)"
    );
}

#[test]
fn a_kept_clause_has_the_lines_of_its_macro() {
    let body = declared();
    let kept = clause(&body, "kept (overridable 1)/1");
    assert_eq!(kept.defined_by.unwrap(), "Elixir.Declared.Macros");
    assert!(kept.kept_file.as_ref().unwrap().ends_with("declared.ex"));
    assert_eq!(
        (
            kept.clause.span.line,
            kept.kept_line,
            kept.clause.body.span.line
        ),
        (15, 5, 5)
    );
}

#[test]
fn a_macro_leaves_its_marks_and_kernel_does_not() {
    let body = declared();
    let wrapped = clause(&body, "wrapped/1");
    assert_eq!(wrapped.macros, [(38, "Elixir.Declared.Macros".into())]);
    let ExprKind::Case { subject, clauses } = &wrapped.clause.body.kind else {
        panic!("no case")
    };
    assert_eq!(
        (subject.span.generated, clauses[0].body.span.generated),
        (false, true)
    );

    let nested = clause(&body, "nested/1");
    let ExprKind::If {
        then, otherwise, ..
    } = &nested.clause.body.kind
    else {
        panic!("no if")
    };
    assert_eq!(
        (
            nested.macros.len(),
            then.span.generated,
            otherwise.span.generated
        ),
        (0, false, false)
    );
    assert_eq!((then.span.line, otherwise.span.line), (43, 42));
}

#[test]
fn every_installed_beam_is_read_whole() {
    on_large_stack(|| {
        let beams = installed_beams();
        assert!(beams.len() > 400);
        for (path, beam) in beams {
            let (whole, body) =
                read_module(&beam).unwrap_or_else(|error| panic!("{} {error}", path.display()));
            assert!(
                body.refused.is_empty(),
                "{}: {:?}",
                path.display(),
                body.refused
            );
            assert_eq!(body.unknown_forms, [], "{}", path.display());
            assert_eq!(
                format!("{:?}", read_interface(&beam).unwrap()),
                format!("{whole:?}")
            );
        }
    });
}
