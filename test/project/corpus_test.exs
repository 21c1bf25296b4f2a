defmodule Melix.Project.CorpusTest do
  # bench/corpus.exs, on a corpus of one small application.
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  alias Melix.Test.Sample

  @prices """
  defmodule Prices do
    @spec tax(integer() | nil) :: integer()
    def tax(amount), do: amount

    @spec free() :: integer()
    def free, do: :nothing

    @spec label() :: String.t()
    def label, do: "none"
  end
  """

  setup_all do
    project = new(Map.put(Sample.files(), "lib/prices.ex", @prices))
    first = record(project, ["old"])
    strict = record(project, ["strict", "--strict"])

    edit(project, "lib/memory.ex", ":missing", ":absent")
    edit(project, "lib/prices.ex", ":nothing", "0")
    edit(project, "lib/prices.ex", ~s("none"), "String.upcase(:none)")
    record(project, ["new"])
    %{project: project, first: first, strict: strict}
  end

  test "recording counts the findings by project and by code", %{first: first, strict: strict} do
    assert first.out =~ ~r/^\| sample \| 3 \| \d+ \| 0 \| \d+ \| 2 \|$/m
    assert first.out =~ "| bad-return | 2 |"
    assert strict.out =~ "| bad-return | 3 |"
  end

  test "a change is listed by code, with its source", %{project: project} do
    assert %{status: 0, out: out} = corpus(project, ~w(diff old new))
    assert out =~ "added bad-argument lib/prices.ex:9 (bug)\n"
    assert out =~ ">    9 |   def label, do: String.upcase(:none)\n"
    assert out =~ "removed bad-return lib/prices.ex:6 (drift)\n"
    assert out =~ "reworded bad-return lib/memory.ex:5 (drift)\n"
    assert out =~ "| bad-argument | 1 | 0 | 0 | 0 |\n| bad-return | 0 | 1 | 1 | 0 |\n"
    assert out =~ "| bug | 1 | 0 | 0 | 0 |\n| drift | 0 | 1 | 1 | 0 |\n"

    assert %{status: 0, out: out} = corpus(project, ~w(diff old new --code bad-argument))
    assert out =~ "added bad-argument"
    refute out =~ "bad-return"
  end

  test "a change of level is listed", %{project: project} do
    report = File.read!(Path.join(project, "old/sample.json"))
    write(project, %{"demoted/sample.json" => String.replace(report, ~s("drift"), ~s("risk"))})
    assert %{status: 0, out: out} = corpus(project, ~w(diff old demoted))
    assert out =~ "relevelled bad-return lib/prices.ex:6 (drift -> risk)\n"
    assert out =~ "| drift -> risk | 0 | 0 | 0 | 2 |\n"
  end

  test "a project that only one snapshot has is named", %{project: project} do
    File.cp_r!(Path.join(project, "old"), Path.join(project, "wider"))
    File.cp!(Path.join(project, "old/sample.json"), Path.join(project, "wider/other.json"))

    assert corpus(project, ~w(diff old wider)).out ==
             "not compared: other is only in the new snapshot\nno finding changed\n"
  end

  test "dependencies may be kept elsewhere", %{project: project} do
    for {application, module} <- [{"apps/memory", Memory}, {"others/store", Store}] do
      beam = File.read!(Path.join(project, "_build/dev/lib/sample/ebin/#{module}.beam"))
      write(project, %{"#{application}/ebin/#{module}.beam" => beam})
    end

    # Another project runs it, since this one has the dependency on its own code path.
    runner = new(%{})
    record = ["record", "snapshot", Path.join(project, "apps/memory")]
    refute corpus(runner, record).out =~ "bad-return"

    assert corpus(runner, record ++ ["--deps", Path.join(project, "others")]).out =~
             "| bad-return | 1 |"
  end

  test "what is no project or no snapshot is refused", %{project: project} do
    assert %{status: 1, err: err} = corpus(project, ~w(record none lib))
    assert err =~ "lib holds no compiled application"
    assert %{status: 1, err: err} = corpus(project, ~w(diff old none))
    assert err =~ "none holds no report"
  end

  defp record(project, arguments) do
    assert %{status: 0} = corpus(project, ["record" | arguments] ++ ["_build/dev/lib/sample"])
  end

  defp corpus(project, arguments),
    do: mix(project, ["run", Path.join(checkout(), "bench/corpus.exs") | arguments])
end
