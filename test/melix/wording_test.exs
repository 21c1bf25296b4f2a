defmodule Melix.WordingTest do
  # Each kind of finding says where the fault is, and what to do about it.
  use ExUnit.Case

  import Melix.Test.Beams

  @plain ~S"""
  defmodule Worded.Job do
    defstruct steps: [], owner: nil
    @type t :: %__MODULE__{steps: [{atom(), {:run, fun()}}], owner: nil}
    @type failure :: %{status: integer(), message: String.t(), is_worth_a_retry: boolean()}

    @spec wrong_field(t()) :: t()
    def wrong_field(_job), do: halted()
    defp halted, do: %__MODULE__{steps: [{:last, {:halt, 1}}]}

    @spec missing_key(%{status: integer(), message: String.t()}) :: failure()
    def missing_key(failure), do: failure

    @spec in_tuple(integer()) :: {:ok, integer(), atom()}
    def in_tuple(count), do: {:ok, count, "name"}

    @spec in_list(integer()) :: [integer()]
    def in_list(count), do: [count, :more]

    @spec start(name: atom(), timeout: timeout(), restart: :always | :never | :on_failure) :: :ok
    def start(_options), do: :ok
    def in_option, do: start(timeout: "5")
    def misspelt_option, do: start(timout: 5)

    @spec stream([integer()]) :: [integer()]
    def stream(numbers), do: Stream.map(numbers, &(&1 + 1))

    @spec wrapped(String.t()) :: String.t()
    def wrapped(path), do: String.upcase(File.read(path))

    @spec never(boolean()) :: no_return()
    def never(fails?), do: if(fails?, do: raise("failed"))

    @spec nothing_or_ok() :: :ok | none()
    def nothing_or_ok, do: :error

    @spec named(id()) :: integer()
    def named(id), do: id
    @type id :: atom()

    @spec any_map(Map.t()) :: :ok
    def any_map(_map), do: :ok
  end

  defmodule Worded.Patterns do
    @spec state() :: {:ok, :active | :suspended} | {:error, atom()}
    def state, do: Process.get(:state)

    @spec row() :: {atom(), integer(), %{name: String.t(), size: integer()}}
    def row, do: Process.get(:row)

    # Several contradictions of one spec would be one finding.
    @spec other_state() :: {:ok, :active | :suspended} | {:error, atom()}
    def other_state, do: Process.get(:state)

    @spec other_row() :: {atom(), integer(), %{name: String.t(), size: integer()}}
    def other_row, do: Process.get(:row)

    def misspelt_atom do
      case state() do
        {:ok, :suspnded} -> 0
        _other -> 1
      end
    end

    def misspelt_tag do
      case other_state() do
        {:eror, _reason} -> 0
        _other -> 1
      end
    end

    def wrong_size, do: {_kind, _count} = row()
    def misspelt_key, do: {_kind, _count, %{nmae: _name}} = other_row()

    def uncalled do
      {kind, count, _details} = row()
      describe(kind, count)
    end

    defp describe(_kind, count) when is_binary(count), do: count
    defp describe(_kind, count), do: count + 1

    @spec no_clause(atom(), %{size: integer()}) :: term()
    def no_clause(_kind, %{name: name}), do: name

    def unknown(name), do: Process.get(name) || fallback() || 0
    @spec fallback() :: String.t()
    def fallback, do: Process.get(:fallback)

    def colour("red"), do: 1
    def colour("green"), do: 2
    def present(value) when value != nil, do: value
    def count(list) when is_list(list), do: Enum.count(list)
  end

  defmodule Worded.Calls do
    def atom_for_string, do: Worded.Patterns.colour(:red)
    def other_string, do: Worded.Patterns.colour("blue")
    def absent, do: Worded.Patterns.present(nil)
    def no_list, do: Worded.Patterns.count(:many)
    def ruled_out(name) when is_binary(name), do: name
    def ruled_out(name), do: String.trim(name)
  end
  """

  @strict ~S"""
  defmodule Worded.Strict do
    use Melix
    defstruct [:name, :size]
    @type t :: %__MODULE__{name: String.t(), size: integer()}

    @spec narrowed(term()) :: integer()
    def narrowed(value), do: if(value, do: byte_size(value), else: 0)

    @spec looked_up(term()) :: term()
    def looked_up(options), do: options[:name]

    @spec sent(term()) :: :hello
    def sent(target), do: send(target, :hello)

    @spec called(fun()) :: term()
    def called(function), do: function.(1)

    @spec left_out(t() | :none) :: integer()
    def left_out(:none), do: 0
  end

  defmodule Worded.Queue do
    use Melix
    @opaque t
    @type entry :: {t, integer()}
    @callback new() :: t
    @callback first() :: entry

    @spec own_member(q :: behaviour(Worded.Queue)) :: integer()
    def own_member(q), do: q.new()
  end

  defmodule Worded.Queues do
    use Melix

    @spec mixed(a :: behaviour(Worded.Queue), b :: behaviour(Worded.Queue)) :: a.entry
    def mixed(_a, b), do: b.first()
  end
  """

  @client ~S"""
  defmodule Worded.Client do
    def get(url, options \\ []), do: request(url, options)

    defp request(url, options), do: read(:inet.parse_address(url), options)

    defp read(response, _options) do
      case response do
        {:ok, address} -> {:ok, address}
        {:error, _reason} -> {:error, :unreadable}
      end
    end
  end
  """

  @caller ~S"""
  defmodule Worded.Caller do
    def fetch do
      case Worded.Client.get(Process.get(:url)) do
        {:ok, address} -> address
      end
    end
  end
  """

  setup_all do
    project = new() |> compile("plain.ex", @plain) |> compile("strict.ex", @strict)
    %{found: check(project).diagnostics}
  end

  defp reported(found, function) do
    assert [one] = Enum.filter(found, &(&1.function == function))
    Enum.join([one.message | one.notes] ++ ["hint: #{one.hint}"], "\n")
  end

  for {kind, examples} <- [
        "the key or the element at fault is named": [
          "wrong_field/1": ["a wrong value under `:last` in its field `:steps`", "`:halt`, and"],
          "missing_key/1": ["without the key `:is_worth_a_retry`"],
          "in_tuple/1": ["has `binary()` in the 3rd element of its result"],
          "in_list/1": ["has `:more` among the elements of its result"],
          "in_option/0": ["has `binary()` under the key `:timeout`"],
          "misspelt_option/0": ["the key `:timout` is not among", "did you mean `:timeout`?"]
        ],
        "a pattern is held against what comes to it": [
          "misspelt_atom/0": ["the 2nd element is `:active | :suspended`", "mean `:suspended`?"],
          "misspelt_tag/0": ["did you mean `:error`?"],
          "wrong_size/0": ["it is a tuple of size 3, and the pattern takes one of size 2"],
          "misspelt_key/0": ["the 3rd element has no key `:nmae`", "did you mean `:name`?"],
          "describe/2": ["no call of `describe/2` passes such a 2nd argument", "pass `integer()`"],
          "no_clause/2": ["can match its 2nd argument", "it has no key `:name`"]
        ],
        "a type is described as a person would": [
          "unknown/1": ["since the value here is never `nil` or `false`"],
          "narrowed/1": ["may be `term()`, where", "narrow it first"],
          "looked_up/1": ["where a map, a list or `nil` is needed"],
          "sent/1": ["where `pid() | port() | reference() | atom() | {atom(), atom()}` is needed"],
          "ruled_out/1": ["which an earlier clause or test has ruled out"],
          "atom_for_string/0": ["is `:red`, where `binary()` is needed"],
          "other_string/0": ["it has 4 bytes, and the clauses take 3 or 5 bytes"],
          "absent/0": ["where anything but `nil` is needed"],
          "no_list/0": ["where `[term()]` is needed"],
          "nothing_or_ok/0": ["where its spec asks for `:ok`\n"],
          "named/1": ["`id()` is `atom()`"],
          "left_out/1": ["leave out `%Worded.Strict{}`"]
        ],
        "a behaviour's type has its path": [
          "own_member/1": ["returns `q.t`"],
          "mixed/2": ["returns `b.entry`", "where its spec asks for `a.entry`"]
        ],
        "the hint fits the mistake": [
          "stream/1": ["hint: make a list of it with `Enum.to_list/1`, or correct the spec"],
          "wrapped/1": ["hint: take the value out of its `{:ok, value}` first"],
          "never/1": ["hint: raise or exit here, or correct the spec"],
          "in_tuple/1": ["hint: correct the result or the spec, whichever is wrong"],
          "called/1": ["hint: `fun()` does not say what it takes"],
          "any_map/1": ["hint: did you mean `map()`?"]
        ]
      ] do
    test "#{kind}", %{found: found} do
      for {function, phrases} <- unquote(examples), phrase <- phrases do
        assert reported(found, Atom.to_string(function)) =~ phrase
      end
    end
  end

  test "a fold's accumulator is not blamed for what its elements lack" do
    source = """
    defmodule Worded.Fold do
      @spec names(%{atom() => %{atom() => [map()]}}, atom()) :: list()
      def names(groups, group) do
        groups |> Map.get(group) |> Enum.reduce([], fn {_id, rows}, all -> [rows.name | all] end)
      end
    end
    """

    assert [found] = check(compile(new(), "fold.ex", source)).diagnostics
    assert found.message == "`[map()]` has no field `:name`"
  end

  test "each name in a spec that leads nowhere is reported once, with what was meant" do
    source = """
    defmodule Worded.Names do
      @spec since(DataTime.t(), DataTime.t()) :: Date.days()
      def since(_from, _to), do: 1
    end
    """

    assert [misspelt, absent] =
             check(compile(new(), "names.ex", source)).diagnostics
             |> Enum.sort_by(& &1.message, :desc)

    assert {misspelt.message, misspelt.hint} ==
             {"there is no module `DataTime`", "did you mean `DateTime`?"}

    assert absent.message == "`Date` has no type `days/0`"
  end

  test "a protocol's spec is reported once, though it is a callback too" do
    source = """
    defprotocol Worded.Sized do
      @spec size(t()) :: Date.days()
      def size(value)
    end
    """

    assert findings(check(compile(new(), "sized.ex", source))) == [
             {"sized.ex", 2, "unknown-type"}
           ]
  end

  test "a value shows its way, also after the lines along it have moved" do
    project = new() |> compile("client.ex", @client) |> compile("caller.ex", @caller)
    assert [found] = check(project).diagnostics
    assert found.message =~ "`{:error, :unreadable}` from `Worded.Client.get/1`"

    assert found.notes == [
             "it starts in `Worded.Client.read/2`, and comes through " <>
               "`Worded.Client.request/2` and then `Worded.Client.get/1`"
           ]

    assert labels(found) == [
             {9, "Worded.Client.read/2 makes it here"},
             {4, "it comes through Worded.Client.request/2"},
             {2, "it comes through Worded.Client.get/1"}
           ]

    assert %{diagnostics: [moved], stats: %{checked: 1}} =
             report = project |> compile("client.ex", "\n" <> @client) |> check()

    assert labels(moved) == for({line, label} <- labels(found), do: {line + 1, label})

    for format <- [:text, :json, :sarif], {_line, label} <- labels(moved) do
      assert Melix.Report.render(report, format, project.root) =~ label
    end
  end

  defp labels(found), do: Enum.map([found.related | found.way], &{&1.location.line, &1.label})
end
