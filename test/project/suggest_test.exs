defmodule Melix.Project.SuggestTest do
  use ExUnit.Case, async: true

  import Melix.Test.MixProject

  @order ~S'''
  defmodule Shop.Order do
    defstruct [:id, status: :open]

    @type status :: :open | :paid | :sent
    @type t :: %__MODULE__{id: integer(), status: status()}

    @doc "A new order."
    @spec new(integer()) :: t()
    def new(id) when is_integer(id), do: %__MODULE__{id: id}

    # Its label.
    @spec label(status()) :: String.t()
    def label(:open), do: "open"
    def label(:paid), do: "paid"
    def label(:sent), do: "sent"

    @spec paid?(t()) :: boolean()
    def paid?(%__MODULE__{status: status}), do: status == :paid

    def same(anything), do: anything

    @spec note(Enumerable.t(), keyword()) :: non_neg_integer()
    def note(lines, opts) when is_list(opts), do: Enum.count(lines)

    defp hidden(n), do: n + 1
    @spec next(number()) :: number()
    def next(n), do: hidden(n)
  end
  '''

  @till ~S'''
  defmodule Shop.Till do
    use GenServer
    alias Shop.Order

    @spec pay(Order.t(), term()) :: {:ok, Order.t()} | {:error, :paid}
    def pay(order, options \\ [])
    def pay(%Order{status: :paid}, _options), do: {:error, :paid}

    def pay(%Order{} = order, options) do
      _note = Keyword.get(options, :note)
      {:ok, %{order | status: :paid}}
    end

    @impl true
    @spec init(term()) :: {:ok, non_neg_integer()}
    def init(_arg), do: {:ok, 0}

    @spec coin(:dime | :penny) :: pos_integer()
    for {name, cents} <- [penny: 1, dime: 10] do
      def coin(unquote(name)), do: unquote(cents)
    end

    @spec refuse(String.t()) :: no_return()
    # credo:disable-for-next-line
    def refuse(why), do: raise(ArgumentError, "refused: " <> why)
  end
  '''

  defp stripped(source), do: String.replace(source, ~r/^ *@spec .*\n/m, "")
  defp read(project, name), do: File.read!(Path.join(project, name))

  test "prints specs, writes them and nothing else, and then has none to add" do
    crlf = &String.replace(&1, "\n", "\r\n")
    project = new(%{"lib/order.ex" => stripped(@order), "lib/till.ex" => crlf.(stripped(@till))})
    File.chmod!(Path.join(project, "lib/order.ex"), 0o640)

    assert %{status: 0, out: out} = mix(project, ~w(melix.suggest lib/order.ex))
    assert out =~ "lib/order.ex:8: @spec new(integer()) :: t()\n"
    refute out =~ "till.ex"
    assert read(project, "lib/order.ex") == stripped(@order)

    assert %{status: 0} = mix(project, ~w(melix.suggest --write))
    assert read(project, "lib/order.ex") == @order
    assert read(project, "lib/till.ex") == crlf.(@till)
    assert rem(File.stat!(Path.join(project, "lib/order.ex")).mode, 0o1000) == 0o640

    assert %{status: 0, out: "", err: err} = mix(project, ~w(melix.suggest --write))
    assert err =~ "No specs to add."
    assert %{status: 0, findings: []} = check(project)
  end

  test "weakens a spec that would draw a finding, and formats a long one" do
    project =
      new(%{
        ".formatter.exs" => ~s([inputs: ["lib/*.ex"], line_length: 40]\n),
        "lib/user.ex" => """
        defmodule User do
          defstruct [:name]
          @type t :: %User{name: String.t()}

          def blank(n) when n in 1..3,
            do: %User{}

          def one, do: :one
          def two(1), do: {:ok, "a", "b", "c"}
        end
        """
      })

    assert %{status: 0, out: out} = mix(project, ~w(melix.suggest --write))
    assert out =~ "@spec blank(1..3) :: term()"
    assert %{status: 0} = mix(project, ~w(format --check-formatted))
    assert %{findings: []} = check(project)
  end

  test "refuses a file that has changed since it was compiled, and writes the others" do
    files = %{"lib/order.ex" => stripped(@order), "lib/till.ex" => stripped(@till)}
    project = new(files)
    assert %{status: 2, err: err} = mix(project, ~w(melix.suggest --no-compile))
    assert err =~ "has not been compiled"
    assert %{status: 0} = mix(project, ["compile"])

    changed = String.replace(stripped(@till), "refused", "REFUSED")
    write(project, %{"lib/till.ex" => changed})

    assert %{status: 2, err: err} = mix(project, ~w(melix.suggest --write --no-compile))
    assert err =~ "lib/till.ex has changed since it was compiled"
    assert read(project, "lib/till.ex") == changed
    assert read(project, "lib/order.ex") == @order

    assert %{status: 0, out: shown} = mix(project, ~w(melix.show Shop.Till --no-compile))
    assert shown =~ "@spec coin(:dime | :penny) :: pos_integer() # inferred"
  end
end
