defmodule Ecto.Changeset do
  @type t :: t(dynamic())

  # The function may make anything of an error or a validation.
  @spec traverse_validations(
          t(),
          ({atom(), term()} -> dynamic()) | (t(), atom(), {atom(), term()} -> dynamic())
        ) :: dynamic() and %{optional(atom()) => dynamic()}
  @spec traverse_errors(t(), (error() -> dynamic()) | (t(), atom(), error() -> dynamic())) ::
          dynamic() and %{optional(atom()) => dynamic()}
end
