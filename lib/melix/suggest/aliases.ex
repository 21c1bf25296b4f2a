defmodule Melix.Suggest.Aliases do
  @moduledoc false
  # The aliases in force at a place in a file, and a spec's modules by those names.

  @typedoc "The segments of a module's name. Empty where they are not written out."
  @type name :: [String.t()]

  @type t :: %{optional(String.t()) => name()}

  @doc "The aliases after a statement of the module `own`."
  @spec after_statement(t(), Macro.t(), name()) :: t()
  def after_statement(aliases, statement, own) do
    case statement do
      {:alias, _, [{{:., _, [base, :{}]}, _, names} | _options]} when is_list(names) ->
        prefix = resolve(base, aliases, own)
        Enum.reduce(names, aliases, &put(&2, segments(&1), append(prefix, segments(&1))))

      {form, _, [module, [_ | _] = options]} when form in [:alias, :require] ->
        name = resolve(module, aliases, own)
        put(aliases, Enum.find_value(options, default(form, name), &renamed/1), name)

      {:alias, _, [module]} ->
        name = resolve(module, aliases, own)
        put(aliases, default(:alias, name) ++ Enum.take(segments(module), -1), name)

      {:defmodule, _, [{:__aliases__, _, [first | _]} | _]} when is_atom(first) and own != [] ->
        put(aliases, [to_string(first)], own ++ [to_string(first)])

      _other ->
        aliases
    end
  end

  @doc "The name of the module that `defmodule written` defines inside `own`."
  @spec defined(Macro.t(), t(), name()) :: name()
  def defined({:__aliases__, _, [first | _]} = written, _aliases, [_ | _] = own)
      when is_atom(first) and first != :"Elixir",
      do: own ++ segments(written)

  def defined(written, aliases, own), do: resolve(written, aliases, own)

  @doc "A spec with full names, as it is written in `module`, which is named as on the BEAM."
  @spec shorten(String.t(), t(), String.t()) :: String.t()
  def shorten(spec, aliases, module) do
    # Quoted atoms are matched only to be passed over.
    Regex.replace(~r/"(?:[^"\\]|\\.)*"|(?<![\w:])[A-Z]\w*+(?:\.[A-Z]\w*+)*+(?!:)/u, spec, fn
      "\"" <> _rest = quoted -> quoted
      name when "Elixir." <> name == module -> "__MODULE__"
      name -> name |> String.split(".") |> shortest(aliases) |> Enum.join(".")
    end)
  end

  @spec shortest(name(), t()) :: name()
  defp shortest(name, aliases) do
    first = List.first(name, "")
    in_full = if Map.get(aliases, first, [first]) == [first], do: name, else: ["Elixir" | name]

    by_alias =
      for {short, [_ | _] = full} <- aliases,
          List.starts_with?(name, full),
          do: [short | Enum.drop(name, length(full))]

    Enum.min_by(by_alias ++ [in_full], &length/1)
  end

  @spec put(t(), name(), name()) :: t()
  defp put(aliases, written, name) do
    case List.last(written) do
      nil -> aliases
      short -> Map.put(aliases, short, name)
    end
  end

  @spec default(:alias | :require, name()) :: name()
  defp default(:alias, name), do: name
  defp default(:require, _name), do: []

  @spec renamed(Macro.t()) :: name() | nil
  defp renamed({:as, written}), do: segments(written)
  defp renamed(_option), do: nil

  @spec resolve(Macro.t(), t(), name()) :: name()
  defp resolve({:__MODULE__, _, _}, _aliases, own), do: own

  defp resolve({:__aliases__, _, [first | _]} = written, aliases, own) do
    case segments(written) do
      rest when not is_atom(first) -> append(resolve(first, aliases, own), rest)
      ["Elixir" | rest] -> rest
      [short | rest] -> append(Map.get(aliases, short, [short]), rest)
      [] -> []
    end
  end

  defp resolve(_other, _aliases, _own), do: []

  @spec append(name(), name()) :: name()
  defp append([], _rest), do: []
  defp append(name, rest), do: name ++ rest

  @spec segments(Macro.t()) :: name()
  defp segments(written), do: Melix.Source.Tree.alias_names(written)
end
