defmodule Bench.Frameworks.Planting do
  @moduledoc "Edits a copy of the source, and compiles what was edited over a copy of the beams."

  def application(copy), do: Path.join(copy, "built/app")

  def copy(root, application, copy) do
    File.mkdir_p!(application(copy))
    File.cp_r!(Path.join(application, "ebin"), Path.join(application(copy), "ebin"))
    File.cp_r!(Path.join(root, "lib"), Path.join(copy, "lib"))
    config = Path.join(root, "config/config.exs")

    if File.exists?(config),
      do: Application.put_all_env(Config.Reader.read!(config, env: :prod, target: :host))
  end

  @doc "The kinds take turns. A file gets one mistake, and one that the compiler refuses is passed over."
  def plant(sites, count, root, copy) do
    in_turn =
      for {_kind, of_kind} <- sites |> Enum.group_by(& &1.kind) |> Enum.sort(),
          {site, turn} <-
            of_kind |> Enum.shuffle() |> Enum.uniq_by(& &1.file) |> Enum.with_index(),
          do: {turn, site}

    in_turn
    |> List.keysort(0)
    |> Stream.map(&elem(&1, 1))
    |> Stream.uniq_by(& &1.file)
    |> Stream.filter(&compiles?(&1, root, copy))
    |> Enum.take(count)
  end

  defp compiles?(site, root, copy) do
    path = Path.join(copy, site.file)
    lines = path |> File.read!() |> String.split("\n")

    File.write!(
      path,
      lines |> List.update_at(site.line - 1, &edited(&1, site)) |> Enum.join("\n")
    )

    Code.compiler_options(debug_info: true, ignore_module_conflict: true)

    for {module, beam} <- File.cd!(root, fn -> Code.compile_file(path) end),
        do: File.write!(Path.join(application(copy), "ebin/#{module}.beam"), beam)

    true
  rescue
    error ->
      IO.puts(:stderr, "passed over #{site.file}:#{site.line}: #{Exception.message(error)}")
      false
  end

  defp edited(line, site) do
    {before, rest} = String.split_at(line, site.column - 1)
    true = String.contains?(rest, site.old)
    before <> String.replace(rest, site.old, site.new, global: false)
  end
end
