//! What to check, and against what.

use serde::Deserialize;
use std::path::Path;

#[derive(Clone, Debug, Default, Deserialize)]
pub struct Request {
    /// Of two beams of one name, the one in the earlier directory counts.
    pub directories: Vec<Directory>,
    /// Where other modules are, in the VM's order. It comes after `directories`.
    pub code_path: Vec<CodePathEntry>,
    /// Source files and directories whose modules are strict without `use Melix`.
    pub strict_paths: Vec<String>,
    /// Source files and directories whose modules are not checked.
    pub excluded_paths: Vec<String>,
    /// Of the checked directories' modules, only these, named as on the BEAM. For a run with no cache.
    pub only_modules: Option<Vec<String>>,
    pub layout: Layout,
    /// By default, one for each core.
    pub threads: Option<usize>,
    /// Whether to list each module's share of typed expressions.
    pub coverage: bool,
    /// Whether to note the modules that are called and are in no directory.
    pub notes_absent_modules: bool,
    /// Whether to keep every finding that a suppression holds back. Otherwise only those are kept
    /// that an ignore comment or a baseline may name.
    #[serde(default)]
    pub keeps_suppressed: bool,
    /// Each is laid over the module and the signatures before it.
    #[serde(skip)]
    pub signatures: Vec<Signature>,
}

/// The beams of one application.
#[derive(Clone, Debug, Hash, Deserialize)]
pub struct Directory {
    pub path: String,
    /// Whether its modules are checked, or only used.
    pub checked: bool,
    /// Whether its modules are strict without `use Melix`.
    pub strict: bool,
}

#[derive(Clone, Debug, Deserialize)]
pub struct CodePathEntry {
    pub path: String,
    /// Whether it holds applications, each with an `ebin`, as OTP's `lib` does. Otherwise it is one.
    pub has_applications: bool,
}

/// Where the checked modules' sources are now, as far as that is known.
#[derive(Clone, Debug, Default, Hash, Deserialize)]
pub struct Layout {
    pub root: String,
    pub source_paths: Vec<String>,
}

#[derive(Clone, Debug, Hash)]
pub struct Signature {
    /// As on the BEAM.
    pub module: String,
    /// For `melix_syntax::annotations::read_signatures`.
    pub bytes: Vec<u8>,
}

pub fn is_under(paths: &[String], file: &str) -> bool {
    paths.iter().any(|path| Path::new(file).starts_with(path))
}
