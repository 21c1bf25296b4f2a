//! The table of codes as prose: for the terminal, and as the page `docs/findings.md`.

use crate::{Code, Explanation};

const WIDTH: usize = 100;

const INTRODUCTION: &str = "\
<!-- Generated from native/report/src/code.rs: MELIX_UPDATE=1 cargo test -p melix-report -->

# Findings

Every finding has a code. `mix melix.explain CODE` prints its section of this page. In plain mode every
finding is a warning; the table gives the severity in strict mode. A finding also has a level: `bug`,
`drift` or `risk`. For levels, and to silence a finding or change its severity, see
[Configuration](configuration.md).

| code | in strict mode | meaning |
| --- | --- | --- |
";

pub fn explain(code: Code) -> String {
    let row = code.explanation();
    let indent = |example: &str| {
        example
            .lines()
            .map(|line| format!("    {line}").trim_end().to_owned() + "\n")
            .collect::<String>()
    };
    format!(
        "{}\n\n{}\nWrong:\n\n{}\nRight:\n\n{}",
        row.name,
        prose(&row),
        indent(row.wrong),
        indent(row.right)
    )
}

pub fn findings_page() -> String {
    let rows = || Code::ALL.iter().map(|code| code.explanation());
    let index = rows().map(|row| {
        format!(
            "| [`{0}`](#{0}) | {1} | {2} |\n",
            row.name,
            row.severity.name(),
            row.summary
        )
    });
    let sections = rows().map(|row| {
        let Explanation { name, wrong, right, .. } = row;
        format!("\n## {name}\n\n{}\nWrong:\n\n```elixir\n{wrong}```\n\nRight:\n\n```elixir\n{right}```\n", prose(&row))
    });
    std::iter::once(INTRODUCTION.to_owned())
        .chain(index)
        .chain(sections)
        .collect()
}

fn prose(row: &Explanation) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in row.summary.split(' ').chain(row.details.split(' ')) {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n") + "\n"
}
