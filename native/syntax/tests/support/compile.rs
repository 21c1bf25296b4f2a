//! Beams from the installed Elixir and OTP, so that the tests follow whichever release that is.

use super::files::beams_under;
use melix_syntax::limits::STACK_BYTES;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// Compiles the fixtures into the first argument, and prints where Elixir and OTP are.
const SCRIPT: &str = r##"
    [out] = System.argv()
    Code.put_compiler_option(:debug_info, true)
    for file <- Path.wildcard("*.ex"), {module, beam} <- Code.compile_file(file) do
      File.write!(Path.join(out, "#{module}.beam"), beam)
    end
    {:ok, _, full} = :compile.file(~c"declared_erlang.erl", [:binary, :debug_info])
    {:ok, _, bare} = :compile.file(~c"declared_erlang.erl", [:binary])
    for {suffix, beam} <- [{"", full}, {"_gzip", :zlib.gzip(full)}, {"_bare", bare}] do
      File.write!(Path.join(out, "declared_erlang#{suffix}.beam"), beam)
    end
    for app <- ~w(elixir eex ex_unit iex logger mix stdlib kernel erts)a, do: IO.puts(:code.lib_dir(app))
"##;

struct Compiled {
    fixtures: HashMap<String, Vec<u8>>,
    applications: Vec<PathBuf>,
}

static COMPILED: LazyLock<Compiled> = LazyLock::new(|| {
    let out =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("fixtures-{}", std::process::id()));
    std::fs::create_dir_all(&out).expect("a temporary directory");
    let run = Command::new("elixir")
        .current_dir(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/reading/fixtures"
        ))
        .args(["--erl", "+fnu", "-e", SCRIPT, "--"])
        .arg(&out)
        .output()
        .expect("these tests need `elixir` on the path");
    assert!(
        run.status.success(),
        "{}",
        String::from_utf8_lossy(&run.stderr)
    );
    let name = |path: PathBuf| {
        path.file_stem()
            .expect("a name")
            .to_string_lossy()
            .replace("Elixir.", "")
    };
    let fixtures = beams_under(&out)
        .into_iter()
        .map(|(path, beam)| (name(path), beam))
        .collect();
    std::fs::remove_dir_all(&out).expect("a removable directory");
    Compiled {
        fixtures,
        applications: String::from_utf8_lossy(&run.stdout)
            .lines()
            .map(PathBuf::from)
            .collect(),
    }
});

pub fn fixture(module: &str) -> &'static [u8] {
    &COMPILED.fixtures[module]
}

pub fn installed_beams() -> Vec<(PathBuf, Vec<u8>)> {
    COMPILED
        .applications
        .iter()
        .flat_map(|application| beams_under(application))
        .collect()
}

pub fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(test);
    thread.expect("a thread").join().expect("no panic");
}
