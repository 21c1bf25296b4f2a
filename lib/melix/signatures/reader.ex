defmodule Melix.Signatures.Reader do
  @moduledoc false
  # Parses a signature file. Nothing in it is compiled or run.

  import Melix.Syntax.DeclarationParser, only: [is_declaration: 1]

  alias Melix.Syntax.{Annotations, Declaration, DeclarationParser, Malformed, Records, Scope}
  alias Melix.Syntax.TypeParser

  # They would mean something in a module, so they may stay in a signature that was copied from one.
  @ignored [:moduledoc, :doc, :typedoc, :optional_callbacks]

  @doc "The modules that a file describes. Raises a `CompileError` if it is malformed."
  @spec modules!(String.t(), String.t()) :: [Annotations.signature()]
  def modules!(source, file) do
    source
    |> String.trim_leading("\uFEFF")
    |> parse!(file)
    |> entries()
    |> Enum.map(&module(&1, %Macro.Env{file: file, line: 1}))
    |> Enum.group_by(&elem(&1, 0))
    |> Enum.map(fn {module, [{_, _, line, _} | _] = parts} ->
      {module, file, line, Enum.flat_map(parts, &elem(&1, 3))}
    end)
    |> Enum.sort()
  end

  defp parse!(source, file) do
    case Code.string_to_quoted(source, file: file) do
      {:ok, quoted} ->
        quoted

      {:error, {location, message, token}} ->
        description =
          "#{syntax_error(message, token)}; a signature file is written in Elixir's syntax"

        raise CompileError, file: file, line: location[:line], description: description
    end
  end

  defp syntax_error({before, rest}, token), do: "#{before}#{token}#{rest}"
  defp syntax_error(message, token), do: "#{message}#{token}"

  defp module({:defmodule, meta, [name, [do: body]]}, env) do
    env = at(env, meta)
    module = name(name, env)
    entries = entries(body)

    types =
      for {:@, _, [{attribute, _, [written]}]} when is_atom(attribute) <- entries,
          key <- DeclarationParser.declared_types(attribute, written),
          do: key

    scope = %Scope{env: %{env | module: module}, types: types}
    {declarations, _scope} = Enum.flat_map_reduce(entries, scope, &entry/2)
    {module, env.file, env.line, declarations}
  end

  defp module(other, env), do: malformed(other, env)

  defp entry({:@, meta, [{attribute, _, [written]}]}, scope) when is_declaration(attribute) do
    env = at(scope.env, meta)
    declaration = DeclarationParser.parse(attribute, fragments(written), %{scope | env: env})
    {[Declaration.map_types(declaration, &Records.expand(&1, env))], scope}
  end

  defp entry({:@, _, [{attribute, _, _}]}, scope) when attribute in @ignored, do: {[], scope}
  defp entry({:use, _, [{:__aliases__, _, [:Melix]} | _]}, scope), do: {[], scope}

  defp entry({:alias, meta, args} = written, %{env: env} = scope) do
    case aliases(args, at(env, meta)) do
      [] -> malformed(written, env)
      aliases -> {[], %{scope | env: %{env | aliases: aliases ++ env.aliases}}}
    end
  end

  defp entry(other, scope), do: malformed(other, scope.env)

  defp aliases([{{:., _, [{:__aliases__, _, prefix}, :{}]}, _, names}], env)
       when is_list(prefix) and is_list(names) do
    for {:__aliases__, meta, segments} <- names,
        pair <- aliases([{:__aliases__, meta, prefix ++ segments}], env),
        do: pair
  end

  defp aliases([{:__aliases__, _, [_ | _] = segments} = name], env) do
    for as when is_atom(as) <- Enum.take(segments, -1), do: {Module.concat([as]), name(name, env)}
  end

  defp aliases([name, [as: {:__aliases__, _, [as]}]], env) when is_atom(as),
    do: [{Module.concat([as]), name(name, env)}]

  defp aliases(_other, _env), do: []

  # `unquote(:in)(a, b)` is how Elixir names a function that is a reserved word.
  defp fragments(written) do
    Macro.prewalk(written, fn
      {{:unquote, _, [name]}, meta, args} when is_atom(name) -> {name, meta, args}
      other -> other
    end)
  end

  defp name(written, env) do
    case TypeParser.path(written, %Scope{env: env, types: []}) do
      {:name, module} -> module
      _other -> malformed(written, env)
    end
  end

  defp entries({:__block__, _, entries}) when is_list(entries), do: entries
  defp entries(entry), do: [entry]

  defp at(env, meta), do: %{env | line: Keyword.get(meta, :line, env.line)}

  @spec malformed(Macro.t(), Macro.Env.t()) :: no_return()
  defp malformed({_, meta, _} = written, env),
    do: Malformed.raise!(:signature, written, at(env, meta))

  defp malformed(written, env), do: Malformed.raise!(:signature, written, env)
end
