defmodule Access do
  @callback fetch(dynamic(), key()) :: {:ok, value()} | :error
  @callback get_and_update(dynamic(), key(), (value() -> {value(), value()} | :pop)) ::
              {value(), container()}
  @callback pop(dynamic(), key()) :: {value(), container()}

  # A struct answers through its own callbacks, whatever its fields are.
  @spec fetch(struct(), term()) :: {:ok, dynamic()} | :error
  @spec fetch(%{optional(k) => v} | [{atom(), v}] | nil, term()) :: {:ok, v} | :error
        when k: var, v: var
  @spec fetch(map() | list() | nil, term()) :: {:ok, dynamic()} | :error
  @spec fetch!(struct(), term()) :: dynamic()
  @spec fetch!(%{optional(k) => v} | [{atom(), v}], term()) :: dynamic() and v when k: var, v: var
  @spec fetch!(map() | list(), term()) :: dynamic()
  @spec get(struct(), term()) :: dynamic()
  @spec get(%{optional(k) => v} | [{atom(), v}] | nil, term()) :: v | nil when k: var, v: var
  @spec get(map() | list() | nil, term()) :: dynamic()
  @spec get(struct(), term(), term()) :: dynamic()
  @spec get(%{optional(k) => v} | [{atom(), v}] | nil, term(), b) :: v | b
        when k: var, v: var, b: var
  @spec get(map() | list() | nil, term(), term()) :: dynamic()
  @spec get_and_update(map() | list(), term(), (term() -> {term(), term()} | :pop)) ::
          {dynamic(), dynamic()}
  @spec pop(map() | list(), term()) :: {dynamic(), dynamic()}
end
