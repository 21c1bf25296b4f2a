//! The table of codes; findings as data to text, JSON and SARIF.

mod code;
mod format;
mod level;
mod manual;
mod report;

pub use code::{Code, Explanation, Severity};
pub use format::{Format, Sources, render};
pub use level::Level;
pub use manual::{explain, findings_page};
pub use report::{Coverage, Diagnostic, Generated, Location, Related, Report, Stats};
