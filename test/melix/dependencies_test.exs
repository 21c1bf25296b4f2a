defmodule Melix.DependenciesTest do
  # Its user cannot fix a dependency's spec, so it is weaker evidence than the project's own.
  use ExUnit.Case

  import Melix.Test.Beams

  @library """
  defmodule Lent do
    @callback update(filters :: [atom()]) :: list()
    @callback check(term()) :: {:ok, atom()} | {:error, atom()}
    @optional_callbacks update: 1, check: 1

    @spec paint(colour: #{Enum.map_join(1..12, " | ", &":shade#{&1}")} | :crimson | :red) :: :ok
    def paint(_options), do: :ok

    @spec decrypt(binary()) :: String.t()
    def decrypt(secret), do: secret

    @spec connect(%{optional(:host) => String.t()}) :: :ok
    def connect(_options), do: :ok

    @spec open(timeout: integer(), mode: :read | :write) :: :ok
    def open(_options), do: :ok
  end
  """

  # The lines that have a finding, with the library as a dependency and as part of the project.
  defp lines(source) do
    for home <- ["lent", "app"] do
      root = Melix.Test.MixProject.directory()
      compile(project(root, "lib/#{home}/ebin"), "lent.ex", @library)

      report =
        root
        |> project("lib/app/ebin")
        |> compile("app.ex", source)
        |> check(merges_causes?: false)

      for {"app.ex", line, _code} <- findings(report), do: line
    end
  end

  test "an option that the spec does not list passes, unless it is a typo" do
    assert lines("""
           defmodule Borrower do
             def unlisted, do: Lent.open(retries: 3)
             def misspelt, do: Lent.open(timout: 3)
           end
           """) == [[3], [2, 3]]
  end

  test "so does one in a map" do
    assert lines("""
           defmodule Borrower do
             def unlisted, do: Lent.connect(%{host: "a", retries: 3})
             def misspelt, do: Lent.connect(%{hots: "a"})
           end
           """) == [[3], [2, 3]]
  end

  test "a callback's reason may be of another kind, but not what its success holds" do
    assert lines("""
           defmodule Borrower do
             @behaviour Lent
             def check(nil), do: {:error, "no value"}
             def check(_value), do: {:ok, "fine"}
           end
           """) == [[4], [3, 4]]
  end

  test "an option's value of another kind passes, but not a wrong atom" do
    assert lines("""
           defmodule Borrower do
             def converted, do: Lent.open(timeout: "3s")
             def wrong, do: Lent.open(mode: :append)
           end
           """) == [[3], [2, 3]]
  end

  test "so does an atom that a long list lacks, unless it is a typo" do
    assert lines("""
           defmodule Borrower do
             def newer, do: Lent.paint(colour: :turquoise)
             def misspelt, do: Lent.paint(colour: :crimsen)
             def short, do: Lent.paint(colour: :rot)
           end
           """) == [[3], [2, 3, 4]]
  end

  test "a result may be tested for an error that the spec leaves out" do
    assert lines("""
           defmodule Borrower do
             def failed?(secret), do: Lent.decrypt(secret) == :error
             def empty?(secret), do: Lent.decrypt(secret) == []
           end
           """) == [[3], [2, 3]]
  end

  test "a fn knows better than a callback what a list holds, and its body is still checked" do
    assert lines("""
           defmodule Borrower do
             @behaviour Lent
             def update(filters) do
               Enum.map(filters, fn {field, _value} ->
                 String.length(:name) + field
               end)
             end
           end
           """) == [[5], [4]]
  end

  test "a clause that a macro wrote is not called dead, though debug info does not mark it" do
    source = """
    defmodule Routes do
      defmacro __using__(_options) do
        for line <- [1, __CALLER__.line],
            do: {:def, [line: line], [{:route, [line: line], [:home]}, [do: line]]}
      end
    end

    defmodule Router do
      use Routes
    end
    """

    assert findings(check(compile(new(), "router.ex", source))) == []
  end

  test "its macro may look inside another library's opaque type" do
    root = Melix.Test.MixProject.directory()

    source = """
    defmodule Peeker do
      defmacro __using__(_options) do
        quote do
          def peek, do: elem(:queue.new(), 0)
        end
      end
    end

    defmodule Borrower do
      use Peeker
    end
    """

    app = root |> project("lib/app/ebin") |> compile("app.ex", source)
    assert [{"app.ex", _line, "opaque-violation"}] = findings(check(app))

    File.rename!(beam(app, Peeker), beam(project(root, "lib/lent/ebin"), Peeker))
    assert findings(check(app)) == []
  end

  test "a type in an absent module may be that of another plugin of the library" do
    assert lines("""
           defmodule Lent.Borrower do
             @spec show(Lent.Other.t()) :: :ok
             def show(_other), do: :ok
           end
           """) == [[], [2]]
  end
end
