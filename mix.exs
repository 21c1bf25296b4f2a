defmodule Melix.MixProject do
  use Mix.Project

  def project do
    keep_build_output_out_of_report(System.argv())

    [
      app: :melix,
      version: "0.1.0",
      elixir: "~> 1.14",
      description: "A static checker for Elixir: specs, behaviours, opaque types and modules.",
      elixirc_paths: elixirc_paths(Mix.env()),
      consolidate_protocols: Mix.env() != :test,
      test_elixirc_options: [debug_info: true],
      test_ignore_filters: [
        &String.ends_with?(&1, ".ex"),
        &String.starts_with?(&1, "test/compatibility/")
      ],
      deps: [],
      package: package()
    ]
  end

  def application, do: [extra_applications: [:logger]]

  defp elixirc_paths(:test), do: ["lib", "test/support"]
  defp elixirc_paths(_env), do: ["lib"]

  # `scripts/package` adds the built libraries.
  defp package do
    files = ~w(lib priv native docs .cargo Cargo.toml Cargo.lock mix.exs .formatter.exs README.md)

    [
      files: files ++ Enum.filter(["prebuilt"], &File.dir?(Path.join(__DIR__, &1))),
      licenses: [],
      links: %{}
    ]
  end

  # On a first run Mix compiles the dependencies, this one among them, before it can find
  # `melix.check`. This file is all of Melix that runs early enough to keep their messages off
  # standard output. `Melix.CLI.Output` takes over from here.
  defp keep_build_output_out_of_report([task | _args]) when task in ~w(melix.check melix.show) do
    if !Process.get(:melix_stdout) do
      Process.put(:melix_stdout, Process.group_leader())
      Process.group_leader(self(), Process.whereis(:standard_error))
    end
  end

  defp keep_build_output_out_of_report(_argv), do: :ok
end
