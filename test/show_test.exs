defmodule Melix.ShowTest do
  use ExUnit.Case

  import Melix.Test.Snapshot

  alias Melix.{Check, Native}
  alias Melix.Check.Request
  alias Melix.Test.Beams

  @source ~S"""
  defmodule Shown.Order do
    use Melix
    @param t
    @callback compare(t, t) :: :lt | :eq | :gt
  end

  defmodule Shown.Store do
    use Melix
    @param key
    @param reason \\ atom()
    @opaque store(v)
    @opaque cursor \\ non_neg_integer()
    @type found(v) :: {:ok, v} | {:error, reason}
    @submodule Keys :: Shown.Order[t: key]
    @callback new() :: store(v) when v: var
    @callback fetch(store(v), key) :: found(v) when v: var
    @callback first(store(term())) :: cursor
    @optional_callbacks first: 1

    @spec fresh(m :: Shown.Store[key: k], k) :: m.found(none()) when k: var
    def fresh(m, key), do: m.fetch(m.new(), key)
  end

  defmodule Shown.Pairs do
    use Melix
    @behaviour Shown.Store
    @param key :: integer()
    @opaque store(v) :: [pair(v)]
    @typep pair(v) :: {key, v}

    def new, do: []
    def fetch(_store, _key), do: {:error, :absent}

    @spec largest(n, n) :: n when n: number()
    def largest(a, b), do: max(a, b)

    @spec describe(integer()) :: :integer
    @spec describe(atom()) :: :atom
    def describe(value), do: if(is_atom(value), do: :atom, else: :integer)

    def untyped(value), do: value
  end

  defmodule Shown.Box do
    use Melix
    @param content
    @opaque t :: {:box, content}

    @spec wrap(content) :: t
    def wrap(content), do: {:box, content}

    @spec sort(forall(e, like(Shown.Box[content: e])), {o :: Shown.Order[t: content], [o.t]}) :: :ok
    def sort(_boxes, _package), do: :ok
  end

  defmodule Shown.Rising do
    use Melix
    @behaviour Shown.Order[t: integer()]
    def compare(_one, _other), do: :eq
  end

  defmodule Shown.Sorted do
    use Melix
    @param key
    @param Ord :: Shown.Order[t: key]
    @opaque t :: [key]

    @spec put(Ord, t, Ord.t()) :: t
    def put(_ord, set, key), do: [key | set]

    @spec copy(from :: Shown.Store[key: key], Shown.Store[key: key, cursor: from.cursor]) :: :ok
    def copy(_from, _to), do: :ok
  end

  defmodule Shown do
    use Melix
    definstance Ints, Shown.Box[content: integer()]
    definstance Ids, Shown.Box[content: integer()], generative: true
    definstance Scores, Shown.Sorted[key: integer(), Ord: Shown.Rising]
  end

  defmodule Shown.Plain do
    @type options :: %{required(:name) => String.t(), optional(atom()) => term()}
    @callback run(options, timeout()) :: any()
    @macrocallback route(Macro.t()) :: Macro.t()

    @spec start(options, pos_integer()) :: {:ok, pid()}
    def start(_options, _retries \\ 3), do: {:ok, self()}
  end
  """

  setup_all do
    %{project: Beams.compile(Beams.new(), "shown.ex", @source)}
  end

  for name <- ~w(Store Pairs Box Ints Ids Sorted Scores Plain) do
    test "Shown.#{name}, in both notations", %{project: project} do
      texts =
        for as_1ml? <- [false, true], do: show(project, "Elixir.Shown.#{unquote(name)}", as_1ml?)

      assert_snapshot("show/#{String.downcase(unquote(name))}", Enum.join(texts, "\n"))
    end
  end

  test "a signature file stands in for a library's declarations", %{project: project} do
    text = show(project, "Elixir.GenServer", false)
    assert text =~ "@param request \\\\ dynamic()"
    assert text =~ ~r/@callback handle_call\(request, .*, state\)/
  end

  test "every module of Elixir and of stdlib is shown in full", %{project: project} do
    for app <- [:elixir, :stdlib],
        module <- Application.spec(app, :modules),
        as_1ml? <- [false, true] do
      text = show(project, Atom.to_string(module), as_1ml?)
      assert text =~ inspect(module)
      refute text =~ "too complex"
    end
  end

  test "an absent module has no signature", %{project: project} do
    assert show(project, "Elixir.Shown.Absent", false) == nil
  end

  defp show(project, module, as_1ml?) do
    request = Request.new(project, %Check{})
    Native.unwrap!(Native.show(request, Request.signatures!(project), module, as_1ml?))
  end
end
