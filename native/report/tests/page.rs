use std::{env, fs};

#[test]
fn the_findings_page_is_the_table_of_codes() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/findings.md");
    let page = melix_report::findings_page();
    if env::var_os("MELIX_UPDATE").is_some() {
        fs::write(path, &page).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap() == page,
        "run: MELIX_UPDATE=1 cargo test -p melix-report"
    );
}
