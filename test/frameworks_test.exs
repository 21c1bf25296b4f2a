defmodule Melix.FrameworksTest do
  use ExUnit.Case, async: true

  alias Melix.Test.{Cases, Frameworks, MixProject}

  @directory Path.expand("frameworks/cases", __DIR__)

  setup_all do
    {project, env} = {Cases.project(@directory, Frameworks.config()), Frameworks.env()}
    %{project: project, env: env, report: Cases.check(project, env)}
  end

  for name <- Cases.names(@directory) do
    test(name, %{report: report}, do: Cases.assert_marks(@directory, unquote(name), report))
  end

  test "every finding is in a case, and no check fails", %{report: report} do
    Cases.assert_nothing_else(@directory, report)
  end

  test "the findings are the same from the cache, and on one thread", context do
    for arguments <- [[], ~w(--force --threads 1)] do
      again =
        MixProject.check(context.project, ~w(--no-compile --level risk) ++ arguments, context.env)

      assert again.report["diagnostics"] == context.report["diagnostics"]
    end
  end

  @repo """
  defmodule Repo do
    use Ecto.Repo, otp_app: :sample, adapter: Ecto.Adapters.Postgres
  end
  """

  @schema """
  defmodule Note do
    use Ecto.Schema

    schema "notes" do
      field :text, :string
    end
  end
  """

  test "a finding follows edits to a schema and to a router", %{env: env} do
    files = %{
      "lib/note.ex" => @schema,
      "lib/notes.ex" => """
      defmodule Notes do
        def blank(%{__struct__: Note} = note), do: Ecto.Changeset.change(note, text: "")
      end
      """,
      "lib/controller.ex" => """
      defmodule NoteController do
        use Phoenix.Controller, formats: [:json]
        def index(conn, _params), do: conn
        def show(_conn, _params), do: :ok
      end
      """,
      "lib/router.ex" => """
      defmodule Router do
        use Phoenix.Router, helpers: false
        get "/", NoteController, :index
      end
      """
    }

    project = MixProject.new(files, Frameworks.config())
    assert MixProject.check(project, [], env).findings == []

    MixProject.edit(project, "lib/note.ex", ":text", ":body")
    MixProject.edit(project, "lib/router.ex", ":index", ":show")

    assert MixProject.check(project, [], env).findings == [
             "lib/controller.ex:4: warning[bad-return]",
             "lib/notes.ex:2: warning[bad-argument]"
           ]
  end

  test "a user's signature wins, and another shape of schema is no schema", %{env: env} do
    files = %{
      "lib/repo.ex" => @repo,
      "lib/note.ex" => @schema,
      "lib/notes.ex" => """
      defmodule Future do
        defstruct [:text]
        def __changeset__, do: {:fields, [:text]}
        def __schema__(:fields), do: [:text]
      end

      defmodule Notes do
        def size(id), do: Repo.get!(Note, id).size
        def put(%Note{} = note), do: Ecto.Changeset.put_change(Ecto.Changeset.change(note), :size, 1)
        def future, do: Ecto.Changeset.change(%Future{}, size: 1)
        def control, do: Ecto.Changeset.change(%Note{}, size: 1)
      end
      """,
      "signatures/ecto.exs" => """
      defmodule Repo do
        @spec get!(module(), term()) :: %{size: integer()}
      end

      defmodule Ecto.Changeset do
        @spec put_change(t(), atom(), term()) :: t()
      end
      """
    }

    config = Frameworks.config() ++ [melix: [signatures: ["signatures/*.exs"]]]
    result = MixProject.check(MixProject.new(files, config), [], env)
    assert result.findings == ["lib/notes.ex:11: warning[bad-argument]"]
  end
end
