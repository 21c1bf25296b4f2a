//! The end of a text report: the suppressed findings, the table of `--stats`, and the summary line.

use super::{printable, short};
use crate::{Coverage, Report, Severity};

pub fn line(report: &Report) -> String {
    let stats = &report.stats;
    let total = |severity| {
        report
            .diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity == severity)
            .count() as u32
    };
    let counts = [
        (total(Severity::Error), "error"),
        (total(Severity::Warning), "warning"),
    ];
    let found: Vec<_> = counts
        .iter()
        .filter(|(n, _)| *n > 0)
        .map(|&(n, noun)| count(n, noun))
        .collect();
    let found = if found.is_empty() {
        "no findings".to_owned()
    } else {
        found.join(" and ")
    };

    let hidden = |n, level| {
        (
            n,
            format!("{} left out, shown by --level {level}", count(n, level)),
        )
    };
    let suppressed = report.held_back().count() as u32;
    let remarks = [
        hidden(stats.hidden_drifts, "drift"),
        hidden(stats.hidden_risks, "risk"),
        (suppressed, format!("{suppressed} suppressed")),
        (
            stats.baselined,
            format!("{} in the baseline", stats.baselined),
        ),
        (
            stats.skipped,
            format!("{} skipped", count(stats.skipped, "function")),
        ),
        (
            stats.erlang_modules,
            format!(
                "{} not checked",
                count(stats.erlang_modules, "Erlang module")
            ),
        ),
        (
            report.problems.len() as u32,
            "the check is incomplete".to_owned(),
        ),
    ];
    let remarks: String = remarks
        .iter()
        .filter(|(n, _)| *n > 0)
        .map(|(_, text)| format!("; {text}"))
        .collect();
    format!(
        "Melix: {found} in {}{remarks} ({} ms)\n",
        count(stats.modules, "module"),
        stats.ms
    )
}

pub fn suppressed(report: &Report) -> String {
    let mut all: Vec<_> = report.held_back().collect();
    all.sort_by_key(|&(name, _)| name);
    let mut text = String::new();
    for group in all.chunk_by(|one, next| one.0 == next.0) {
        text += &format!(
            "{} held back {}:\n",
            printable(group[0].0),
            count(group.len() as u32, "finding")
        );
        for (_, found) in group {
            text.extend(["  ", &short::line(found, "suppressed", found.level.name())]);
        }
        text.push('\n');
    }
    text
}

pub fn coverage(modules: &[Coverage]) -> String {
    let row = |typed: u64, all: u64, mode: &str, name: &str| {
        let share = (typed * 100)
            .checked_div(all)
            .map_or("-".to_owned(), |percent| format!("{percent}%"));
        format!("{share:>5}  {all:>11}  {mode:<6}  {}\n", printable(name))
    };
    let sum =
        |field: fn(&Coverage) -> u32| modules.iter().map(|module| u64::from(field(module))).sum();

    let mut table = "typed  expressions  mode    module\n".to_owned();
    for module in modules {
        let mode = if module.strict { "strict" } else { "plain" };
        table += &row(
            module.typed.into(),
            module.expressions.into(),
            mode,
            &module.module,
        );
    }
    table
        + &row(
            sum(|module| module.typed),
            sum(|module| module.expressions),
            "",
            "(all)",
        )
        + "\n"
}

fn count(n: u32, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}
