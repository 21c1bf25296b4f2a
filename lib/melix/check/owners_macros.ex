defmodule Melix.Check.OwnersMacros do
  @moduledoc false
  # The suppression `owners-macro`: a macro of an opaque type's own application may look inside it.
  # Expanded code often has no mark of its macro, so this is known only once a finding has been
  # pinned to the macro's call.

  alias Melix.Check.Answer
  alias Melix.Source

  @typedoc "The application of an opaque type, and the macro that looked inside the type."
  @type opener :: {ebin :: String.t(), macro :: String.t()}

  @doc "`nil` for any other finding."
  @spec opener(Answer.diagnostic(), Source.pin()) :: opener() | nil
  def opener(%{code: "opaque-violation", related: %{ebin: ebin}}, pin) when is_binary(ebin) do
    # The module is spelt as an alias or not at all, so the name and the arity have to do.
    with macro when macro != nil <- macro(pin),
         do: {ebin, List.last(String.split(macro, "."))}
  end

  def opener(_diagnostic, _pin), do: nil

  @doc "A macro may move without changing what it wrote, so this is asked anew in each run."
  @spec allowed?(opener() | nil, Answer.t()) :: boolean()
  def allowed?(nil, _answer), do: false

  def allowed?({ebin, macro}, answer),
    do: Enum.any?(answer.macros, &(&1.ebin == ebin and macro in &1.names))

  @spec macro(Source.pin()) :: String.t() | nil
  defp macro(%{generated: %{by: macro}}), do: macro
  defp macro(pin), do: Map.get(pin, :passed_by)
end
