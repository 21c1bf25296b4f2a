# Correct idioms that checkers are known to stumble over.
defmodule RulesIdioms do
  use Melix
  require Logger
  require Record
  Record.defrecordp(:user, name: "", age: 0)
  @type user :: record(:user, name: String.t(), age: non_neg_integer())

  @derive {Inspect, only: [:items]}
  defstruct items: [], seen: MapSet.new(), since: ~D[2020-01-01], range: 1..10, uri: %URI{}, version: Version.parse!("1.0.0")

  @type t :: %__MODULE__{
          items: [integer()],
          seen: MapSet.t(integer()),
          since: Date.t(),
          range: Range.t(),
          uri: URI.t(),
          version: Version.t()
        }

  defguardp is_adult(user) when Record.is_record(user, :user) and user(user, :age) >= 18

  @spec new() :: t
  def new, do: %__MODULE__{}

  @spec birthday(user) :: user
  def birthday(user(age: age) = user), do: user(user, age: age + 1)

  @spec name(user | nil) :: String.t()
  def name(user) when is_adult(user), do: user(user, :name)
  def name(_other), do: user(user(), :name)

  @spec with_path(String.t()) :: String.t()
  def with_path(url), do: URI.to_string(%{URI.parse(url) | path: "/", query: URI.encode_query(a: 1)})

  @spec built_uri() :: String.t()
  def built_uri, do: to_string(%URI{scheme: "https", host: "example.com"})

  @spec words(String.t()) :: [String.t()]
  def words(text), do: String.split(text, ~r/\s+/, trim: true)

  @spec digits(String.t()) :: String.t() | nil
  def digits(text) do
    case Regex.run(~r/(\d+)/, text) do
      [_, digits] when is_binary(digits) -> digits
      _ -> nil
    end
  end

  @spec empty?(MapSet.t()) :: boolean()
  def empty?(set), do: set == MapSet.new() or MapSet.size(set) == 0 or :a in set

  @spec dequeue(:queue.queue(integer())) :: {integer() | nil, :queue.queue(integer())}
  def dequeue(queue) do
    case :queue.out(queue) do
      {{:value, n}, rest} -> {n, rest}
      {:empty, rest} -> {nil, rest}
    end
  end

  @spec awaited_by_ref() :: integer()
  def awaited_by_ref do
    %Task{ref: ref} = Task.async(fn -> 1 end)

    receive do
      {^ref, n} ->
        Process.demonitor(ref, [:flush])
        n
    end
  end

  @spec supervised() :: Supervisor.on_start()
  def supervised do
    children = [{Task.Supervisor, name: Tasks}, {Registry, keys: :unique, name: Names}, Agent, %{id: 1, start: {A, :b, []}}]
    Supervisor.start_link(children, strategy: :one_for_one, name: __MODULE__)
  end

  @spec cached(atom()) :: term()
  def cached(key) do
    table = :ets.new(:cache, [:set, :public, read_concurrency: true])
    true = :ets.insert(table, {key, 1})

    case :ets.lookup(table, key) do
      [{^key, value}] -> value
      _ -> nil
    end
  end

  @spec logged(term()) :: :ok
  def logged(value) do
    Logger.info("got #{inspect(value)}", size: 1)
    Logger.debug(fn -> "lazily" end)
  end

  @spec read(Path.t()) :: {:ok, [String.t()]} | {:error, String.t()}
  def read(path) do
    case File.read(path) do
      {:ok, text} -> {:ok, text |> String.split("\n") |> Enum.map(&String.trim/1) |> Enum.reject(&(&1 == ""))}
      {:error, reason} -> {:error, "#{path}: #{:file.format_error(reason)}"}
    end
  end

  @spec lines(Path.t()) :: non_neg_integer()
  def lines(path), do: path |> File.stream!() |> Stream.map(&String.trim/1) |> Enum.count()

  @spec later(pos_integer()) :: reference()
  def later(seconds), do: Process.send_after(self(), :tick, :timer.seconds(seconds))

  @spec elapsed((-> term())) :: non_neg_integer()
  def elapsed(fun) do
    start = System.monotonic_time(:millisecond)
    fun.()
    System.monotonic_time(:millisecond) - start
  end

  @spec age(Date.t()) :: String.t()
  def age(date), do: "#{Date.diff(Date.utc_today(), date)} days, since #{Calendar.strftime(date, "%Y")}"

  @spec expires(DateTime.t()) :: DateTime.t()
  def expires(now), do: now |> DateTime.add(3600, :second) |> DateTime.truncate(:second)

  @spec token() :: String.t()
  def token, do: 16 |> :rand.bytes() |> Base.url_encode64(padding: false)

  @spec port() :: pos_integer()
  def port, do: Application.get_env(:app, :port, 4000)

  @spec home() :: String.t()
  def home, do: System.get_env("HOME") || System.get_env("USERPROFILE", "/")

  @spec rescued((-> a)) :: {:ok, a} | {:error, String.t()} when a: var
  def rescued(fun) do
    {:ok, fun.()}
  rescue
    error in [ArgumentError, KeyError] -> {:error, Exception.message(error)}
    error -> reraise error, __STACKTRACE__
  catch
    :exit, reason -> {:error, Exception.format_exit(reason)}
  end

  @spec raised_again(Exception.t(), Exception.stacktrace()) :: no_return()
  def raised_again(error, trace), do: reraise(error, trace)

  @spec found_early([integer()]) :: integer() | nil
  def found_early(numbers) do
    Enum.each(numbers, fn n -> if n > 0, do: throw({:found, n}) end)
    nil
  catch
    {:found, n} -> n
  end

  @spec never_returning_lambda() :: pid()
  def never_returning_lambda, do: spawn(fn -> exit(:boom) end)

  @spec loop(integer()) :: no_return()
  def loop(n), do: receive(do: (_ -> loop(n + 1)))

  @spec options(keyword()) :: {term(), term()}
  def options(opts) do
    opts = opts |> Keyword.validate!([:name, size: 1]) |> Keyword.merge(extra: true)
    {name, opts} = Keyword.pop(opts, :name, __MODULE__)
    {name, opts[:size]}
  end

  @spec nested(%{user: %{tags: [atom()]}}) :: %{user: %{tags: [atom()]}}
  def nested(data), do: update_in(data.user.tags, &[:new | &1])

  @spec by_path(map()) :: term()
  def by_path(data), do: get_in(data, [:users, Access.all(), :name])

  @spec padded(non_neg_integer()) :: String.t()
  def padded(n), do: n |> Integer.to_string() |> String.pad_leading(2, "0")

  @spec formatted(float()) :: String.t()
  def formatted(x), do: :erlang.float_to_binary(Float.round(x * 100, 2), decimals: 2) <> "%"

  @spec printed(integer()) :: String.t()
  def printed(n), do: "~4..0B" |> :io_lib.format([n]) |> to_string()

  @spec pages(non_neg_integer(), pos_integer()) :: non_neg_integer()
  def pages(total, size), do: max(div(total + size - 1, size), 0)

  @spec chunks([integer()]) :: [{integer(), integer()}]
  def chunks(numbers), do: Enum.zip(numbers, Enum.drop(numbers, 1))

  @spec flat([[integer()]]) :: [integer()]
  def flat(lists), do: List.flatten(lists) ++ Enum.concat(lists) ++ List.wrap(nil) ++ List.wrap(1)

  @spec most_common([atom()]) :: {atom(), pos_integer()}
  def most_common(names), do: names |> Enum.frequencies() |> Enum.max_by(fn {_name, count} -> count end)

  @spec first_word(String.t()) :: String.t()
  def first_word(text), do: text |> String.split(" ") |> hd()

  @spec initial(String.t()) :: String.t()
  def initial(text) do
    [first | _] = String.graphemes(text)
    first
  end

  @spec documented(term()) :: String.t()
  def documented(key) do
    text = Process.get(key) && inspect(key)
    if text == nil, do: "", else: text <> "."
  end

  @spec swapped(%{optional(k) => v}) :: %{optional(v) => k} when k: var, v: var
  def swapped(map), do: Enum.into(map, %{}, fn {k, v} -> {v, k} end)

  @spec in_parallel([integer()]) :: [integer()]
  def in_parallel(numbers), do: numbers |> Task.async_stream(&(&1 * 2)) |> Enum.map(fn {:ok, n} -> n end)

  @spec fibonacci(non_neg_integer()) :: [integer()]
  def fibonacci(n), do: {0, 1} |> Stream.unfold(fn {a, b} -> {a, {b, a + b}} end) |> Enum.take(n)

  @spec factorial(non_neg_integer()) :: pos_integer()
  def factorial(0), do: 1
  def factorial(n), do: n * factorial(n - 1)

  @spec repeated(String.t(), [integer()]) :: String.t()
  def repeated(text, list), do: String.duplicate(text, length(list)) <> String.slice(text, 0..-2//1)

  @spec known?(atom()) :: boolean()
  def known?(name), do: name in ~w(a b c)a and name not in [:c]

  @spec quoted(atom()) :: Macro.t()
  defmacro quoted(name), do: quote(do: def(unquote(name)(), do: unquote(Macro.escape(%{a: 1}))))

  defimpl Collectable do
    def into(bag) do
      {bag.items,
       fn
         items, {:cont, item} -> [item | items]
         items, :done -> %{bag | items: Enum.reverse(items)}
         _items, :halt -> :ok
       end}
    end
  end

  defimpl Enumerable do
    def count(bag), do: {:ok, length(bag.items)}
    def member?(_bag, _item), do: {:error, __MODULE__}
    def slice(_bag), do: {:error, __MODULE__}
    def reduce(bag, acc, fun), do: Enumerable.List.reduce(bag.items, acc, fun)
  end
end
