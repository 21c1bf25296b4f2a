defmodule Melix.Levels do
  @moduledoc false
  # Which findings a level shows. `:bug` shows bugs, `:drift` adds drifts, and `:risk` shows all.

  alias Melix.{Diagnostic, Settings}

  @levels [:bug, :drift, :risk]

  @doc "From the most certain to the least."
  @spec all() :: [Diagnostic.level()]
  def all, do: @levels

  @doc "The level that the driver names."
  @spec named(String.t()) :: Diagnostic.level()
  def named("bug"), do: :bug
  def named("drift"), do: :drift
  def named("risk"), do: :risk

  @doc "Whether a finding is reported under these settings. A suppressed one never is."
  @spec shown?(Diagnostic.t(), Settings.t()) :: boolean()
  def shown?(%Diagnostic{suppressed_by: name}, _settings) when name != nil, do: false

  # Such a comment may be needless only because Melix was updated, which must not fail a build.
  def shown?(%Diagnostic{code: "unused-ignore", level: :risk}, settings),
    do: settings.level == :risk

  def shown?(%Diagnostic{} = found, settings) do
    rank(found.level) <= rank(settings.level) or found.in_strict_module or
      found.code == "too-complex" or Map.get(settings.severity, found.code) in [:error, :warning]
  end

  @spec rank(Diagnostic.level()) :: 0..2
  defp rank(:bug), do: 0
  defp rank(:drift), do: 1
  defp rank(:risk), do: 2
end
