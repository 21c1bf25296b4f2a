defmodule Melix.SignaturesTest do
  use ExUnit.Case, async: true

  @moduletag :tmp_dir

  defp read(source, directory) do
    path = Path.join(directory, "plug.exs")
    File.write!(path, source)

    with {:ok, modules} <- Melix.Signatures.read(path) do
      for {module, binary} <- modules do
        assert {1, [{^module, ^path, _line, declarations}]} = :erlang.binary_to_term(binary)
        {module, declarations}
      end
    end
  end

  test "reads modules, with their aliases, and joins the parts of one", %{tmp_dir: directory} do
    source = """
    \uFEFFdefmodule Plug do
      @moduledoc "Ignored."
      use Melix
      alias Plug.{Conn}
      alias Plug.Conn.Status, as: Code
      @opaque opts \\\\ dynamic()
      @callback call(Conn.t(), opts) :: Code.t()
    end

    defmodule :ring do
      @spec unquote(:in)(a) :: __MODULE__.t(a) when a: var
    end

    defmodule Plug do
      @param result
    end
    """

    remote = &{:remote, {:name, &1}, :t, &2}

    assert read(source, directory) == [
             {Plug,
              [
                {:type, 6, :abstract, :opts, [], {:local, :dynamic, []}},
                {:callback, 7, :call, [remote.(Plug.Conn, []), {:bare, :opts}],
                 remote.(Plug.Conn.Status, []), []},
                {:param, 15, :result, nil}
              ]},
             {:ring, [{:spec, 11, :in, [bare: :a], remote.(:ring, bare: :a), [a: nil]}]}
           ]
  end

  test "an empty file describes nothing", %{tmp_dir: directory} do
    assert read("", directory) == []
  end

  for {source, expected} <- [
        {"defmodule Plug do\n  def call, do: 1\nend",
         "plug.exs:2: invalid entry of a signature file"},
        {"raise \"run\"", "plug.exs:1: invalid entry of a signature file"},
        {"defmodule Plug do\n\n  @spec call(1)\nend", "plug.exs:3: invalid spec: call(1)"},
        {"defmodule Plug do\n  @type t :: @other.t()\nend", "plug.exs:2: invalid module"},
        {"defmodule Plug do\n  @type t :: record(:conn)\nend", "plug.exs:2: invalid record name"},
        {"defmodule Plug do\n  @type t :: {1]\nend",
         "a signature file is written in Elixir's syntax"},
        {<<255>>, "plug.exs is not UTF-8"}
      ] do
    test "refuses #{inspect(source)}", %{tmp_dir: directory} do
      assert {:error, message} = read(unquote(source), directory)
      assert message =~ unquote(expected)
    end
  end

  test "names a file that is missing", %{tmp_dir: directory} do
    assert {:error, message} = Melix.Signatures.read(Path.join(directory, "absent.exs"))
    assert message =~ "absent.exs: no such file or directory"
  end
end
