defmodule Melix.Check.Answer do
  @moduledoc false
  # What the driver gives back. It mirrors `Answer` in native/driver.

  @type related :: %{label: String.t(), locator: Melix.Source.locator(), ebin: String.t() | nil}

  @type diagnostic :: %{
          optional(:former_code) => String.t() | nil,
          code: String.t(),
          severity: String.t(),
          level: String.t(),
          in_strict_module: boolean(),
          suppressed_by: String.t() | nil,
          module: String.t(),
          function: String.t() | nil,
          message: String.t(),
          notes: [String.t()],
          hint: String.t() | nil,
          cause: Melix.Diagnostic.cause() | nil,
          locator: Melix.Source.locator(),
          related: related() | nil,
          way: [related()]
        }

  @type file :: %{
          path: String.t(),
          digest: non_neg_integer(),
          modules: [%{name: String.t(), line: non_neg_integer(), strict: boolean()}],
          diagnostics: [diagnostic()],
          has_ignore_mark: boolean(),
          fresh_modules: [String.t()],
          complete: boolean()
        }

  @type t :: %{
          files: [file()],
          sources: [String.t()],
          macros: [%{ebin: String.t(), names: [String.t()]}],
          problems: [String.t()],
          notices: [String.t()],
          coverage: [Melix.Report.coverage()],
          stats: Melix.Report.stats()
        }
end
