defmodule Process do
  @spec whereis(atom()) :: dynamic() and (pid() | port()) | nil
  @spec sleep(:infinity) :: no_return()
  @spec sleep(timeout()) :: :ok
end

defmodule System do
  # The environment may be any enumerable of pairs, such as a map.
  @typep command_option ::
           {:env, Enumerable.t({binary(), binary() | nil})}
           | {:into, Collectable.t()}
           | {:lines, pos_integer()}
           | {:cd, Path.t()}
           | {:arg0, binary()}
           | {:stderr_to_stdout | :use_stdio | :parallelism, boolean()}

  @type cmd_opts :: [command_option()]
  @type shell_opts :: [command_option() | {:close_stdin, boolean()}]

  @spec get_env(String.t(), a) :: String.t() | a when a: String.t() | nil
  @spec unique_integer([:monotonic | :positive]) :: dynamic() and integer()

  # It returns, but the caller is about to be stopped. Releases declare either `:ok` or `no_return()`.
  @spec stop() :: dynamic()
  @spec stop(non_neg_integer() | binary()) :: dynamic()
end

defmodule Registry do
  # Its own spec leaves out options that it reads, such as `:compressed`.
  @spec start_link(keyword()) :: {:ok, pid()} | {:error, term()}

  @spec lookup(registry(), term()) :: [{dynamic() and pid(), dynamic()}]
  @spec dispatch(registry(), term(), ([{dynamic() and pid(), dynamic()}, ...] -> term()) | tuple()) :: :ok
end

defmodule :global do
  @spec whereis_name(term()) :: dynamic() and pid() | :undefined
end

# A supervisor does not know which module its child runs.
defmodule DynamicSupervisor do
  @type on_start_child ::
          {:ok, dynamic() and pid()}
          | dynamic() and ({:ok, pid(), term()} | :ignore)
          | {:error, dynamic()}
end

defmodule :timer do
  @spec tc((-> a)) :: {non_neg_integer(), a} when a: var
  @spec sleep(:infinity) :: no_return()
  @spec sleep(timeout()) :: :ok

  # These only multiply, so they take floats too.
  @spec seconds(pos_integer()) :: pos_integer()
  @spec seconds(non_neg_integer()) :: non_neg_integer()
  @spec seconds(integer()) :: dynamic() and integer()
  @spec seconds(number()) :: dynamic() and number()
  @spec minutes(pos_integer()) :: pos_integer()
  @spec minutes(non_neg_integer()) :: non_neg_integer()
  @spec minutes(integer()) :: dynamic() and integer()
  @spec minutes(number()) :: dynamic() and number()
  @spec hours(pos_integer()) :: pos_integer()
  @spec hours(non_neg_integer()) :: non_neg_integer()
  @spec hours(integer()) :: dynamic() and integer()
  @spec hours(number()) :: dynamic() and number()
  @spec hms(integer(), integer(), integer()) :: dynamic() and integer()
  @spec hms(number(), number(), number()) :: dynamic() and number()
end

defmodule :ets do
  # Neither what a table holds is known, nor how many objects one key may have.
  @typep objects :: dynamic() and [tuple()]
  @typep step ::
           integer() | {integer(), integer()} | {integer(), integer(), integer(), integer()}
  @typep counter :: dynamic() and integer()

  # Its name or its reference, by an option.
  @spec new(atom(), [atom() | tuple()]) :: dynamic() and table()

  @spec lookup(table(), term()) :: objects()
  @spec match_object(table(), atom() | tuple()) :: objects()
  @spec match(table(), atom() | tuple()) :: [dynamic() and list()]
  @spec tab2list(table()) :: objects()
  @spec take(table(), term()) :: objects()
  @spec foldl((dynamic() and tuple(), acc -> acc), acc, table()) :: acc when acc: var
  @spec foldr((dynamic() and tuple(), acc -> acc), acc, table()) :: acc when acc: var

  @spec update_counter(table(), term(), step()) :: counter()
  @spec update_counter(table(), term(), [step()]) :: dynamic() and [integer()]
  @spec update_counter(table(), term(), step(), tuple()) :: counter()
  @spec update_counter(table(), term(), [step()], tuple()) :: dynamic() and [integer()]
end

defmodule :global do
  # `:aborted` needs a limit on the retries.
  @spec trans({term(), term()}, (-> a)) :: a | dynamic() and :aborted when a: var
  @spec trans({term(), term()}, (-> a), [node()]) :: a | dynamic() and :aborted when a: var
end
