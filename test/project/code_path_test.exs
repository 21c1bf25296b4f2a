defmodule Melix.Project.CodePathTest do
  # A module is the one that the VM would load.
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  @user "defmodule User do\n  @spec run() :: atom()\n  def run, do: Tag.get()\nend\n"
  @finding "lib/user.ex:3: warning[bad-return]"

  defp library(app, type, value) do
    %{
      "#{app}/mix.exs" => mix_exs(app: app, deps: []),
      "#{app}/lib/tag.ex" =>
        "defmodule Tag do\n  @spec get() :: #{type}\n  def get, do: #{value}\nend\n"
    }
  end

  defp depending_on(app), do: mix_exs(deps: [dependency(), {app, path: "#{app}"}])

  # A directory of applications, for ERL_LIBS.
  defp installed(type, value) do
    root = directory()
    write(root, library(:installed, type, value))
    assert %{status: 0} = mix(Path.join(root, "installed"), ["compile"])
    [{"ERL_LIBS", Path.join(root, "installed/_build/dev/lib")}]
  end

  test "a replaced dependency is not read, though Mix leaves it in _build" do
    libraries = Map.merge(library(:zulu, "integer()", "1"), library(:alpha, "atom()", ":one"))

    project =
      new(Map.merge(libraries, %{"lib/user.ex" => @user, "mix.exs" => depending_on(:zulu)}))

    assert check(project).findings == [@finding]

    edit(project, "mix.exs", "zulu", "alpha")
    assert check(project).findings == []
    assert File.exists?(Path.join(project, "_build/dev/lib/zulu/ebin/Elixir.Tag.beam"))
    assert check(project, ~w(--no-compile --force)).findings == []
    assert check(project, ~w(--ebin _build/dev/lib/sample/ebin)).findings == []

    assert check(project, [], installed("integer()", "1")).findings == []
  end

  test "with --ebin, dependencies are read from ERL_LIBS, and a note counts those not found" do
    env = installed("integer()", "1")
    project = new(%{"lib/user.ex" => @user})
    assert %{status: 0} = mix(project, ["compile"])
    File.cp_r!(Path.join(project, "_build/dev/lib/sample/ebin"), Path.join(project, "beams"))

    assert %{findings: [], status: 0, err: err} = check(project, ~w(--ebin beams))
    assert err =~ "melix: note: 1 module that is called was not found"
    assert err =~ "Tag"

    assert %{findings: [@finding], err: ""} = check(project, ~w(--ebin beams), env)
  end
end
