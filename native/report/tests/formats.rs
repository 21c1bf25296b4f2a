use melix_report::*;
use serde_json::{Value, json};

const AWKWARD_FILE: &str = "lib/é a,b:c%#\n.ex";
const AWKWARD_TEXT: &str = "100% \"{0}\" [a](1)\r\n::error::\u{1b}[2J";

fn at(file: &str, (line, column): (u32, u32), end: Option<(u32, u32)>) -> Location {
    Location {
        file: file.into(),
        line,
        column,
        end_line: end.map(|end| end.0),
        end_column: end.map(|end| end.1),
    }
}

fn finding(location: Location, message: &str) -> Diagnostic {
    Diagnostic {
        code: Code::BadMatch,
        severity: Severity::Error,
        level: Level::Bug,
        suppressed_by: None,
        module: Some("A".into()),
        function: None,
        message: message.into(),
        notes: vec![],
        hint: None,
        places: vec![location.clone()],
        location,
        related: None,
        way: vec![],
        generated: None,
    }
}

fn show(found: Diagnostic, format: Format, source: &str) -> String {
    let report = Report {
        diagnostics: vec![found],
        ..Report::default()
    };
    render(
        &report,
        format,
        &Sources::from([("a.ex".into(), source.into())]),
    )
}

fn awkward(format: Format) -> String {
    show(
        finding(at(AWKWARD_FILE, (2, 3), Some((2, 5))), AWKWARD_TEXT),
        format,
        "",
    )
}

#[test]
fn short_keeps_a_finding_on_one_line() {
    let expected = r#"lib/é a,b:c%#\n.ex:2:3: error[bad-match]: 100% "{0}" [a](1)\r\n::error::\u{1b}[2J (bug)"#;
    assert_eq!(awkward(Format::Short), format!("{expected}\n"));
}

#[test]
fn github_lets_no_text_start_a_command() {
    let properties =
        "file=lib/é a%2Cb%3Ac%25#%0A.ex,line=2,col=3,endColumn=5,title=melix bad-match";
    let message = r#"100%25 "{0}" [a](1)%0D%0A::error::\u{1b}[2J%0Alevel: bug"#;
    assert_eq!(
        awkward(Format::Github),
        format!("::error {properties}::{message}\n")
    );
}

#[test]
fn json_gives_text_back_as_it_was() {
    let report: Value = serde_json::from_str(&awkward(Format::Json)).unwrap();
    assert_eq!(report["diagnostics"][0]["file"], AWKWARD_FILE);
    assert_eq!(report["diagnostics"][0]["message"], AWKWARD_TEXT);
}

#[test]
fn json_puts_notes_and_the_hint_under_the_sentence() {
    let plain = finding(at("a.ex", (1, 1), None), "wrong");
    let found = Diagnostic {
        notes: vec!["why".into()],
        hint: Some("fix it".into()),
        ..plain
    };
    let report: Value = serde_json::from_str(&show(found, Format::Json, "")).unwrap();
    assert_eq!(
        report["diagnostics"][0]["message"],
        "wrong\nwhy\nhint: fix it"
    );
}

#[test]
fn sarif_escapes_paths_placeholders_and_links() {
    let run = &serde_json::from_str::<Value>(&awkward(Format::Sarif)).unwrap()["runs"][0];
    let result = &run["results"][0];
    assert_eq!(
        result["message"]["text"],
        "100% \"{{0}}\" \\[a\\](1)\r\n::error::\u{1b}\\[2J"
    );
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({
            "artifactLocation": {"uri": "lib/%C3%A9%20a%2Cb%3Ac%25%23%0A.ex"},
            "region": {"startLine": 2, "startColumn": 3, "endLine": 2, "endColumn": 5},
        })
    );
    assert_eq!(
        run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize]["id"],
        "bad-match"
    );
}

#[test]
fn text_lets_no_escape_sequence_through() {
    let plain = finding(at("a.ex", (1, 1), None), AWKWARD_TEXT);
    let found = Diagnostic {
        notes: vec![AWKWARD_TEXT.into()],
        hint: Some(AWKWARD_TEXT.into()),
        ..plain
    };
    assert!(!show(found, Format::Text, "x = \"\u{1b}[2J\"").contains(['\u{1b}', '\r']));
}

#[test]
fn text_underlines_by_characters_in_any_source() {
    let text = show(
        finding(at("a.ex", (2, 8), Some((2, 10))), "wrong"),
        Format::Text,
        "\u{feff}a\r\n\t{\"語\", :b}\r\n",
    );
    assert!(
        text.contains("--> a.ex:2:8\n  |\n2 |     {\"語\", :b}\n  |            ^^\n"),
        "{text}"
    );
}

#[test]
fn text_gives_the_place_alone_when_the_source_is_absent_or_has_changed() {
    for file in ["a.ex", "absent.ex"] {
        let text = show(
            finding(at(file, (9, 4), None), "wrong"),
            Format::Text,
            "one line",
        );
        assert!(
            text.starts_with(&format!("error[bad-match]: wrong\n--> {file}:9:4\n"))
                && text.contains("= note: in A\n"),
            "{text}"
        );
    }
}

#[test]
fn text_takes_any_place_in_any_source() {
    let numbers = || [0, 1, 2, 3, 4, 9, u32::MAX].into_iter();
    let places = || numbers().flat_map(move |line| numbers().map(move |column| (line, column)));
    for source in ["", "\n\n\n", "  é語\r\n\t \r\n  x\ry  "] {
        for (start, end) in places().flat_map(|start| places().map(move |end| (start, end))) {
            let related = Some(Related {
                label: "here".into(),
                location: at("a.ex", end, Some(start)),
            });
            let found = Diagnostic {
                related,
                ..finding(at("a.ex", start, Some(end)), "wrong")
            };
            assert!(show(found, Format::Text, source).starts_with("error[bad-match]: wrong\n"));
        }
    }
}

#[test]
fn the_summary_owns_up_to_what_was_not_checked() {
    let stats = Stats {
        modules: 3,
        skipped: 1,
        erlang_modules: 2,
        baselined: 4,
        ms: 7,
        ..Stats::default()
    };
    let report = Report {
        stats,
        problems: vec!["a.beam is damaged".into()],
        ..Report::default()
    };
    assert_eq!(
        render(&report, Format::Text, &Sources::new()),
        "Melix: no findings in 3 modules; 4 in the baseline; 1 function skipped; 2 Erlang modules not checked; \
         the check is incomplete (7 ms)\n"
    );
}

fn mixed(format: Format) -> String {
    let found = |line, level| Diagnostic {
        level,
        ..finding(at("a.ex", (line, 1), None), "wrong")
    };
    let suppressed = |line, name: &str| Diagnostic {
        suppressed_by: Some(name.into()),
        ..found(line, Level::Risk)
    };
    let mut merged = found(2, Level::Bug);
    merged.places.push(at("b.ex", (7, 3), None));
    let report = Report {
        diagnostics: vec![found(1, Level::Drift), merged],
        suppressed: Some(vec![
            suppressed(3, "tested"),
            suppressed(4, "other"),
            suppressed(5, "tested"),
        ]),
        stats: Stats {
            hidden_risks: 2,
            ..Stats::default()
        },
        ..Report::default()
    };
    render(&report, format, &Sources::new())
}

#[test]
fn text_has_bugs_first_then_what_each_suppression_held_back() {
    let text = mixed(Format::Text);
    let mut rest = text.as_str();
    for part in [
        "= note: 2 places have this cause: a.ex:2:1, b.ex:7:3\n",
        "= level: bug\n",
        "= level: drift\n",
        "other held back 1 finding:\n  a.ex:4:1: suppressed[bad-match]: wrong (risk)\n\n",
        "tested held back 2 findings:\n",
        "Melix: 2 errors in 0 modules; 2 risks left out, shown by --level risk; 3 suppressed (0 ms)",
    ] {
        rest = rest.split_once(part).expect(&text).1;
    }
}

#[test]
fn the_other_formats_keep_suppressed_findings_apart() {
    let json: Value = serde_json::from_str(&mixed(Format::Json)).unwrap();
    assert_eq!(json["diagnostics"][1]["places"][1]["file"], "b.ex");
    assert_eq!(json["diagnostics"][2], Value::Null);
    assert_eq!(json["suppressed"][1]["suppressed_by"], "other");

    let sarif: Value = serde_json::from_str(&mixed(Format::Sarif)).unwrap();
    let results = &sarif["runs"][0]["results"];
    assert_eq!(results[0]["level"], "error");
    assert_eq!(results[0]["properties"]["level"], "drift");
    assert_eq!(results[0]["suppressions"], json!([]));
    assert_eq!(results[2]["suppressions"][0]["justification"], "tested");

    assert!(mixed(Format::Short).ends_with("a.ex:5:1: suppressed[bad-match]: wrong (tested)\n"));
    assert_eq!(mixed(Format::Github).matches("::notice ").count(), 3);
}

#[test]
fn no_format_lets_text_hold_a_runner_command() {
    let source = "x = :\"##[error]x\"";
    let mut diagnostic = finding(at("a.ex", (1, 1), Some((1, 2))), "got ###[error]x");
    diagnostic.notes = vec!["##[group]".into()];
    let report = Report {
        diagnostics: vec![diagnostic],
        notices: vec!["stale: ##[error]x\n::error::y".into()],
        ..Report::default()
    };
    let sources = Sources::from([("a.ex".into(), source.into())]);
    for format in [
        Format::Text,
        Format::ColouredText,
        Format::Short,
        Format::Json,
        Format::Github,
        Format::Sarif,
        Format::Remarks,
    ] {
        let output = render(&report, format, &sources);
        assert!(output.contains("[error]x"), "{format:?}: {output}");
        assert!(!output.contains("##["), "{format:?}: {output}");
    }
    let json: Value = serde_json::from_str(&render(&report, Format::Json, &sources)).unwrap();
    assert_eq!(json["notices"], json!(report.notices));
    assert_eq!(
        render(&report, Format::Remarks, &sources).lines().count(),
        1
    );
}
