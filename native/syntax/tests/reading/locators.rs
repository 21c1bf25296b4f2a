use crate::support::compile::fixture;
use melix_syntax::ir::{Key, Span};
use melix_syntax::locate::Locator;
use melix_syntax::read_module;

/// The locator of every node in the module.
fn locators(module: &str) -> Vec<Locator> {
    let (interface, body) = read_module(fixture(module)).unwrap();
    (1..1000)
        .map(|id| {
            Locator::code(
                &interface,
                &body,
                Span {
                    id,
                    ..Span::default()
                },
            )
        })
        .collect()
}

#[test]
fn a_trail_leads_from_the_clause_to_a_literal() {
    let found = locators("Declared")
        .into_iter()
        .find(|it| it.trail.last().is_some_and(|step| step.name == "deep"));
    let Locator {
        name,
        arity,
        line,
        trail,
        ..
    } = found.unwrap();
    assert_eq!((name.as_str(), arity, line), ("nested", 1, 41));
    let steps = trail.iter().map(|step| {
        format!(
            "{} {} {}",
            step.role,
            step.field
                .map_or(step.index.to_string(), |it| it.to_string()),
            step.kind
        )
    });
    assert_eq!(
        steps.collect::<Vec<_>>(),
        ["body 0 if", "then 0 struct", "value a list", "item 1 atom"]
    );
}

#[test]
fn a_macro_is_located_as_it_was_written() {
    let in_macro = locators("Forms")
        .into_iter()
        .filter(|it| it.name == "macro" && it.arity == 1);
    let patterns = in_macro.filter_map(|it| {
        it.trail
            .first()
            .filter(|step| step.role == "pattern")
            .map(|step| step.index)
    });
    assert_eq!(patterns.collect::<Vec<_>>(), [0]);
}

#[test]
fn a_declaration_that_is_absent_has_no_locator() {
    let (interface, _) = read_module(fixture("Declared")).unwrap();
    let pad = Key::new("pad".into(), 3);
    assert_eq!(
        Locator::spec(&interface, pad, 1).map(|it| it.line),
        Some(28)
    );
    assert_eq!(Locator::spec(&interface, pad, 2), None);
    assert_eq!(Locator::behaviour(&interface, 2), None);
}
