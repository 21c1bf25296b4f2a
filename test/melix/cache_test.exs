defmodule Melix.CacheTest do
  use ExUnit.Case

  import Melix.Test.Beams

  @provider """
  defmodule Cache.Provider do
    @callback size() :: integer()

    @spec used() :: integer()
    def used, do: 1

    @spec other() :: integer()
    def other, do: 2
  end
  """

  @user """
  defmodule Cache.User do
    @spec run() :: integer()
    def run, do: Cache.Provider.used()
  end
  """

  @implementation """
  defmodule Cache.Implementation do
    @behaviour Cache.Provider
    def size, do: :large
  end
  """

  @finding {"implementation.ex", 3, "bad-return"}

  setup do
    project =
      new()
      |> compile("provider.ex", @provider)
      |> compile("user.ex", @user)
      |> compile("implementation.ex", @implementation)

    assert outcome(project) == {3, [@finding]}
    %{project: project}
  end

  defp outcome(project, options \\ []) do
    report = check(project, options)
    {report.stats.checked, findings(report)}
  end

  defp edit_provider(project, old, new),
    do: compile(project, "provider.ex", String.replace(@provider, old, new))

  test "nothing is checked again when nothing changed", %{project: project} do
    assert outcome(project) == {0, [@finding]}
    assert outcome(compile(project, "user.ex", @user)) == {0, [@finding]}
  end

  test "the last outcome stands until a file that it rests on changes", %{project: project} do
    ignoring = String.replace(@implementation, ":large", ":large # melix:ignore bad-return")
    source = Path.join(project.root, "implementation.ex")
    added = String.replace(@implementation, "Implementation", "Added")

    for {change, expected} <- [
          {fn -> edit_provider(project, "do: 2", "do: 3") end, {1, [@finding]}},
          {fn -> File.write!(source, ignoring) end, {0, []}},
          {fn -> File.rm!(source) end, {0, [@finding]}},
          {fn -> File.write!(source, ignoring) end, {0, []}},
          {fn -> compile(project, "added.ex", added) end, {1, [{"added.ex", 3, "bad-return"}]}},
          {fn -> File.rm!(beam(project, Cache.Added)) end, {0, []}}
        ] do
      stamps = settled_stamps(project)
      change.()
      refute Melix.Native.unchanged?(stamps)
      assert outcome(project) == expected
      settled_stamps(project)
      assert outcome(project) == {0, elem(expected, 1)}
    end
  end

  # A file's stamp is trusted only some time after it was written.
  defp settled_stamps(project) do
    check(project)
    last = Melix.Check.Manifest.read(project.manifest).last

    if last && Melix.Native.unchanged?(last.stamps),
      do: last.stamps,
      else: settled_stamps(project)
  end

  test "a changed body checks its module alone, at the same time and size", %{project: project} do
    assert outcome(edit_provider(project, "do: 2", "do: 3")) == {1, [@finding]}
  end

  test "a changed summary checks its callers too, though its spec is the same", %{
    project: project
  } do
    assert outcome(edit_provider(project, "do: 1", "do: 3")) == {2, [@finding]}
  end

  test "a changed spec checks only the modules that used it", %{project: project} do
    edit_provider(project, "other() :: integer()", "other() :: number()")
    assert outcome(project) == {1, [@finding]}

    edit_provider(project, "integer()\n  def used, do: 1", "atom()\n  def used, do: :one")
    assert outcome(project) == {2, [@finding, {"user.ex", 3, "bad-return"}]}
  end

  test "a deleted module takes its findings and its declarations with it", %{project: project} do
    File.rm!(beam(project, Cache.Provider))
    assert outcome(project) == {2, []}
    assert outcome(compile(project, "provider.ex", @provider)) == {3, [@finding]}
  end

  test "a cached finding follows the callback that it contradicts", %{project: project} do
    report = check(compile(project, "provider.ex", "\n\n" <> @provider))
    assert report.stats.checked == 1
    assert [%{related: %{location: %{line: 4}}}] = report.diagnostics
  end

  test "an edited ignore comment takes effect without a new beam", %{project: project} do
    path = Path.join(project.root, "implementation.ex")

    File.write!(
      path,
      String.replace(@implementation, ":large", ":large # melix:ignore bad-return")
    )

    assert outcome(project) == {0, []}
    File.write!(path, @implementation)
    assert outcome(project) == {0, [@finding]}
  end

  test "force, a changed option and a changed signature file drop the cache", %{project: project} do
    assert outcome(project, force?: true) == {3, [@finding]}
    assert outcome(project, strict_ebins: project.ebins) == {3, [@finding]}
    assert outcome(project) == {3, [@finding]}

    signatures = Path.join(project.root, "signatures.ex")
    project = put_in(project.settings.signatures, [signatures])

    for {type, found} <- [{"integer()", []}, {"atom()", [{"user.ex", 3, "bad-return"}]}] do
      File.write!(signatures, "defmodule Cache.Provider do\n@spec used() :: #{type}\nend")
      assert outcome(project) == {3, [@finding | found]}
    end
  end

  test "a damaged cache costs time and nothing else", %{project: project} do
    whole = File.read!(project.manifest)
    flip = &(binary_part(whole, 0, &1) <> <<Bitwise.bxor(:binary.at(whole, &1), 1)>>)
    rest = &binary_part(whole, &1 + 1, byte_size(whole) - &1 - 1)
    flipped = for at <- [0, 17, 40, div(byte_size(whole), 2)], do: flip.(at) <> rest.(at)

    for damaged <- ["", "text", binary_part(whole, 0, byte_size(whole) - 1) | flipped] do
      File.write!(project.manifest, damaged)
      assert outcome(project) == {3, [@finding]}
    end
  end

  test "a run that is killed at any moment leaves no wrong result", %{project: project} do
    for delay <- 0..20 do
      {run, monitor} = spawn_monitor(fn -> check(project, force?: true) end)
      Process.sleep(delay)
      Process.exit(run, :kill)
      assert_receive {:DOWN, ^monitor, :process, ^run, _reason}, 60_000
      assert findings(check(project)) == [@finding]
    end
  end

  test "runs at once agree, and leave a whole cache", %{project: project} do
    runs = Task.async_stream(1..8, fn _ -> outcome(project, force?: true) end, timeout: :infinity)
    assert Enum.uniq(runs) == [ok: {3, [@finding]}]
    assert outcome(project) == {0, [@finding]}
  end
end
