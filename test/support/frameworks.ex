defmodule Melix.Test.Frameworks do
  @moduledoc false
  # Ecto, Plug, Phoenix and their kin, for the projects of tests. `MELIX_FRAMEWORKS` may name a
  # directory of the real ones, laid out as `_build/dev/lib` is. Without it they are stand-ins, which
  # cannot be run: they have the libraries' declarations, and their macros expand to the same shapes.

  import ExUnit.Assertions

  @stand_ins Path.expand("../frameworks/stand_ins", __DIR__)
  @in_order ~w(decimal gettext ecto plug phoenix phoenix_live_view)

  @doc "The environment in which a project finds them."
  @spec env() :: [{String.t(), String.t()}]
  def env, do: [{"ERL_LIBS", Path.expand(System.get_env("MELIX_FRAMEWORKS") || stand_ins())}]

  @doc "What the project's mix.exs needs for that."
  @spec config() :: keyword()
  def config, do: [prune_code_paths: false]

  defp stand_ins do
    directory = Melix.Test.MixProject.directory()

    for application <- @in_order do
      ebin = Path.join([directory, application, "ebin"])
      File.mkdir_p!(ebin)
      arguments = ["-o", ebin, Path.join(@stand_ins, application)]
      options = [env: [{"ERL_LIBS", directory}], stderr_to_stdout: true]
      {output, status} = System.cmd("elixirc", arguments, options)
      assert status == 0, output
    end

    directory
  end
end
