# Dialyzer's table of Elixir and OTP. It is built once, and kept in the build directory.
defmodule Plt do
  @applications ~w(erts kernel stdlib eex elixir ex_unit iex logger mix)

  @spec path!() :: String.t()
  def path! do
    name = "dialyzer-#{System.version()}-#{:erlang.system_info(:version)}.plt"
    path = Path.join(Mix.Project.build_path(), name)
    if not File.exists?(path), do: build!(path)
    path
  end

  @doc "The arguments of `dialyzer` that analyse these beams or directories against the table."
  @spec analysis([String.t()]) :: [String.t()]
  def analysis(beams),
    do: ["-pa", ebin("elixir"), "--plt", path!(), "--no_check_plt", "--fullpath" | beams]

  @doc "The same for its incremental mode, which keeps a table of all of `ebins` under `name`."
  @spec incremental_analysis(String.t(), [String.t()], String.t()) :: [String.t()]
  def incremental_analysis(own, ebins, name) do
    table = Path.join(Mix.Project.build_path(), name)
    apps = Enum.uniq(ebins ++ Enum.map(@applications, &ebin/1))

    [
      "-pa",
      ebin("elixir"),
      "--incremental",
      "--plt",
      table,
      "--warning_apps",
      own,
      "--apps" | apps
    ]
  end

  # Mix prunes the code path from Elixir 1.15, so an application is found by its directory.
  @spec ebin(String.t()) :: String.t()
  def ebin(application) do
    beside_elixir = Path.expand("../#{application}/ebin", Application.app_dir(:elixir))
    List.last(Path.wildcard("#{:code.lib_dir()}/#{application}-*/ebin"), beside_elixir)
  end

  defp build!(path) do
    IO.puts(:stderr, "Building #{Path.basename(path)}; this takes a few minutes, once.")
    arguments = ["-pa", ebin("elixir"), "--output_plt", path, "--build_plt"]

    # Status 2 stands for warnings, here in Elixir and OTP.
    {output, status} = System.cmd("dialyzer", arguments ++ Enum.map(@applications, &ebin/1))
    if status not in [0, 2], do: Mix.raise("cannot build Dialyzer's table:\n" <> output)
  end
end
