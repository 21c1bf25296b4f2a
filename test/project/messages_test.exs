defmodule Melix.Project.MessagesTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.JSON

  @source """
  defmodule Source do
    use Melix
    @param element
    @callback fetch() :: element
  end

  defmodule Account do
    use Melix
    defstruct #{Enum.map_join(1..30, ", ", &"field#{&1}: 0")}, balance: 0
    @type t :: %Account{#{Enum.map_join(1..30, ", ", &"field#{&1}: integer()")}, balance: integer()}
    @type status :: :active | :suspended

    @spec misspelt_atom() :: status
    def misspelt_atom, do: :suspnded

    @spec unknown_tag() :: {:ok, 1} | {:stop | :error, 1}
    def unknown_tag, do: {:okay, 1}

    @spec misspelt_key(t) :: integer()
    def misspelt_key(account), do: account.balanse

    @spec misspelt_callback(Source[element: integer()]) :: integer()
    def misspelt_callback(source), do: source.fecth()

    @spec misspelt_parameter(Source[elemnt: integer()]) :: :ok
    def misspelt_parameter(_source), do: :ok

    @spec large(%Account{#{Enum.map_join(1..30, ", ", &"field#{&1}: 0")}, balance: 0 | nil}) :: t
    def large(account), do: account
  end
  """

  @odd_file "lib/a,b: 100%\n::error::c.ex"
  @odd_source ~S"""
  defmodule Odd do
    @spec unquote(:"a\n::warning::b")() :: integer()
    def unquote(:"a\n::warning::b")(), do: :"\e[31m\"%0A\n::error::c"
  end
  """

  setup_all do
    project = new(%{"lib/account.ex" => @source, @odd_file => @odd_source})
    %{project: project, diagnostics: check(project).report["diagnostics"]}
  end

  defp message(diagnostics, function) do
    assert [%{"message" => message}] = Enum.filter(diagnostics, &(&1["function"] == function))
    message
  end

  test "a misspelt atom, key, callback or parameter gets a suggestion", %{diagnostics: found} do
    assert message(found, "misspelt_atom/0") =~ ~r/did you mean `:suspended`/
    assert message(found, "misspelt_key/1") =~ ~r/did you mean `:?balance`/
    assert message(found, "misspelt_callback/1") =~ ~r/did you mean `fetch/
    assert message(found, "misspelt_parameter/1") =~ ~r/did you mean `element`/
  end

  test "a tuple with an unknown tag is not compared with one member alone", %{diagnostics: found} do
    assert message(found, "unknown_tag/0") =~ "{:ok, 1}"
    refute message(found, "unknown_tag/0") =~ "must be"
  end

  test "types go by the names that the user wrote", %{diagnostics: found} do
    assert message(found, "misspelt_atom/0") =~ "status"
  end

  test "of a large type, only the part that differs is shown", %{diagnostics: found} do
    assert message(found, "large/1") =~ ~r/balance.*nil/s
    refute message(found, "large/1") =~ "field17"
  end

  test "names, paths and strings stay text in every format", %{project: project} do
    report = &mix(project, ["melix.check", "--format", &1, @odd_file]).out

    assert [short, ""] = String.split(report.("short"), "\n")
    assert short =~ ~S"lib/a,b: 100%\n::error::c.ex:3:"

    assert [github, ""] = String.split(report.("github"), "\n")
    assert github =~ "::warning file=lib/a%2Cb%3A 100%25%0A%3A%3Aerror%3A%3Ac.ex,line=3,"
    assert github =~ "%250A"

    assert %{"runs" => [%{"results" => [%{"locations" => [%{"physicalLocation" => at}]}]}]} =
             JSON.decode!(report.("sarif"))

    assert URI.decode(at["artifactLocation"]["uri"]) == @odd_file
    assert [%{"file" => @odd_file}] = JSON.decode!(report.("json"))["diagnostics"]

    for text <- [short, github, report.("text")], do: refute(text =~ ~r/\e|\n::/)
  end
end
