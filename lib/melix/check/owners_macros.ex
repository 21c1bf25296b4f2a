defmodule Melix.Check.OwnersMacros do
  @moduledoc false
  # A macro of an opaque type's own application may look inside it. Expanded code often has no mark
  # of its macro, so this is known only once a finding has been pinned to the macro's call.

  alias Melix.Check.Answer
  alias Melix.Source

  @doc "The opaque violations that such macros wrote. Each application's beams are read once."
  @spec written([Answer.diagnostic()], %{optional(Source.locator()) => Source.pin()}) ::
          [Answer.diagnostic()]
  def written(findings, pins) do
    suspects =
      for %{code: "opaque-violation", related: %{ebin: ebin}} = diagnostic when is_binary(ebin) <-
            findings,
          macro = macro(Map.fetch!(pins, diagnostic.locator)),
          do: {ebin, macro, diagnostic}

    # The module is spelt as an alias or not at all, so the name and the arity have to do.
    for {ebin, of_application} <- Enum.group_by(suspects, &elem(&1, 0)),
        defined = macros_in(ebin),
        {_ebin, macro, diagnostic} <- of_application,
        List.last(String.split(macro, ".")) in defined,
        do: diagnostic
  end

  @spec macro(Source.pin()) :: String.t() | nil
  defp macro(%{generated: %{by: macro}}), do: macro
  defp macro(pin), do: Map.get(pin, :passed_by)

  @spec macros_in(String.t()) :: [String.t()]
  defp macros_in(ebin) do
    ~c"Elixir.*.beam"
    |> :filelib.wildcard(String.to_charlist(ebin))
    |> Enum.flat_map(&macros(Path.join(ebin, &1)))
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
