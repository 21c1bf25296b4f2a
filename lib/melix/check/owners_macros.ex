defmodule Melix.Check.OwnersMacros do
  @moduledoc false
  # A macro of an opaque type's own application may look inside it. Expanded code often has no mark
  # of its macro, so this is known only once a finding has been pinned to the macro's call.

  alias Melix.Check.Answer
  alias Melix.Source

  @doc "Whether the finding is an opaque violation that such a macro wrote."
  @spec wrote?(Answer.found(), Source.pin()) :: boolean()
  def wrote?(%{code: "opaque-violation", related: %{ebin: ebin}}, pin) when is_binary(ebin) do
    case pin do
      %{generated: %{by: macro}} -> defines?(ebin, macro)
      %{passed_by: macro} when is_binary(macro) -> defines?(ebin, macro)
      _written -> false
    end
  end

  def wrote?(_found, _pin), do: false

  @spec defines?(String.t(), String.t()) :: boolean()
  defp defines?(ebin, macro) do
    # The module is spelt as an alias or not at all, so the name and the arity have to do.
    called = macro |> String.split(".") |> List.last()

    ~c"Elixir.*.beam"
    |> :filelib.wildcard(String.to_charlist(ebin))
    |> Enum.any?(&(called in macros(Path.join(ebin, &1))))
  end

  @spec macros(String.t()) :: [String.t()]
  defp macros(beam) do
    case :beam_lib.chunks(String.to_charlist(beam), [:exports]) do
      {:ok, {_module, [exports: exports]}} ->
        for {function, arity} <- exports,
            "MACRO-" <> name <- [Atom.to_string(function)],
            do: "#{name}/#{arity - 1}"

      _unreadable ->
        []
    end
  end
end
