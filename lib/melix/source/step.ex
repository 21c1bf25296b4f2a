defmodule Melix.Source.Step do
  @moduledoc false
  # One node of a locator's trail. It mirrors `Step` in native/syntax.

  @type t :: %{
          required(:role) => String.t(),
          required(:index) => non_neg_integer(),
          required(:field) => String.t() | nil,
          required(:kind) => String.t(),
          required(:name) => String.t(),
          required(:module) => String.t() | nil,
          required(:size) => non_neg_integer(),
          required(:line) => non_neg_integer(),
          required(:column) => non_neg_integer(),
          optional(atom()) => term()
        }

  @doc "Whether the line is the node's own, and not that of a node around it."
  @spec positioned?(t()) :: boolean()
  def positioned?(%{kind: "tuple", size: size}), do: size != 2
  def positioned?(%{kind: kind}), do: kind not in ~w(atom integer float string list block)
end
