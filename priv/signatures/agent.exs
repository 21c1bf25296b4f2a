defmodule Agent do
  @param state \\ dynamic()

  @typep server(s) :: pid(Agent[state: s]) | agent()
  @typep started(s) :: {:ok, pid(Agent[state: s])} | {:error, term()}

  # Such a first state says nothing of the states that follow.
  @typep blank :: [] | %{} | 0 | nil | false

  @spec start((-> blank())) :: started(dynamic())
  @spec start((-> s)) :: started(s) when s: var
  @spec start((-> blank()), GenServer.options()) :: started(dynamic())
  @spec start((-> s), GenServer.options()) :: started(s) when s: var
  @spec start_link((-> blank())) :: started(dynamic())
  @spec start_link((-> s)) :: started(s) when s: var
  @spec start_link((-> blank()), GenServer.options()) :: started(dynamic())
  @spec start_link((-> s), GenServer.options()) :: started(s) when s: var

  @spec get(server(s), (s -> a)) :: a when s: var, a: var
  @spec get(server(s), (s -> a), timeout()) :: a when s: var, a: var
  @spec get_and_update(server(s), (s -> {a, s})) :: a when s: var, a: var
  @spec get_and_update(server(s), (s -> {a, s}), timeout()) :: a when s: var, a: var
  @spec update(server(s), (s -> s)) :: :ok when s: var
  @spec update(server(s), (s -> s), timeout()) :: :ok when s: var
  @spec cast(server(s), (s -> s)) :: :ok when s: var
end
