defmodule Process do
  @spec whereis(atom()) :: dynamic() and (pid() | port()) | nil
end

defmodule System do
  @spec get_env(String.t(), a) :: String.t() | a when a: String.t() | nil
  @spec unique_integer([:monotonic | :positive]) :: dynamic() and integer()
end

defmodule :timer do
  @spec tc((-> a)) :: {non_neg_integer(), a} when a: var
end

defmodule :ets do
  # Neither what a table holds is known, nor how many objects one key may have.
  @typep objects :: dynamic() and [tuple()]

  @spec lookup(table(), term()) :: objects()
  @spec match_object(table(), atom() | tuple()) :: objects()
  @spec tab2list(table()) :: objects()
  @spec take(table(), term()) :: objects()
end
