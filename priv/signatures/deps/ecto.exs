defmodule Ecto.Changeset do
  @type t :: t(dynamic())

  # The function may make anything of an error.
  @spec traverse_errors(t(), (error() -> dynamic()) | (t(), atom(), error() -> dynamic())) ::
          dynamic() and %{optional(atom()) => dynamic()}
end
