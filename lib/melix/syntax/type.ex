defmodule Melix.Syntax.Type do
  @moduledoc false
  # A type as it was written, with aliases resolved. This is the form that the checker reads.

  @type t ::
          {:atom, atom()}
          | {:range, integer(), integer()}
          | {:bits, non_neg_integer(), non_neg_integer()}
          | {:empty_list}
          | {:tuple, [t()]}
          | {:map, :open | :closed, [{:required | :optional, t(), t()}]}
          | {:struct, module(), named()}
          | {:record, atom(), named()}
          | {:fun, [t()] | :any, t()}
          | {:union, [t()]}
          | {:intersection, [t()]}
          | {:not, t()}
          | {:bare, atom()}
          | {:local, atom(), [t()]}
          | {:remote, path(), atom(), [t()]}
          | {:module | :behaviour | :like, path()}
          | {:forall, [atom()], t()}
          | {:named, atom(), t()}

  @type path ::
          {:name, module()}
          | {:variable, atom()}
          | {:sub, path(), atom()}
          | {:apply, path(), named()}

  @type named :: [{atom(), t()}]
  @type key :: {atom(), non_neg_integer()}

  @doc "Whether a parameter of this name is a module: `Ord`, and not `key`."
  @spec module_name?(atom()) :: boolean()
  def module_name?(name),
    do: match?(<<first, _::binary>> when first in ?A..?Z, Atom.to_string(name))

  @doc "The types and all the types inside them."
  @spec flatten([t()]) :: [t()]
  def flatten(types), do: Enum.flat_map(types, &[&1 | flatten(children(&1))])

  @doc "The types of the module itself, or built-in ones, that these may refer to."
  @spec local_keys([t()]) :: [key()]
  def local_keys(types) do
    Enum.flat_map(flatten(types), fn
      {:bare, name} -> [{name, 0}]
      {:local, name, args} -> [{name, length(args)}]
      _other -> []
    end)
  end

  @doc "Applies `fun` to the types directly inside a type."
  @spec map_children(t(), (t() -> t())) :: t()
  def map_children(type, fun) do
    case type do
      {:tuple, types} -> {:tuple, Enum.map(types, fun)}
      {:map, openness, fields} -> {:map, openness, map_fields(fields, fun)}
      {:struct, module, fields} -> {:struct, module, map_named(fields, fun)}
      {:record, name, fields} -> {:record, name, map_named(fields, fun)}
      {:fun, :any, result} -> {:fun, :any, fun.(result)}
      {:fun, params, result} -> {:fun, Enum.map(params, fun), fun.(result)}
      {:union, types} -> {:union, Enum.map(types, fun)}
      {:intersection, types} -> {:intersection, Enum.map(types, fun)}
      {:not, inner} -> {:not, fun.(inner)}
      {:local, name, args} -> {:local, name, Enum.map(args, fun)}
      {:remote, path, name, args} -> {:remote, map_path(path, fun), name, Enum.map(args, fun)}
      {tag, path} when tag in [:module, :behaviour, :like] -> {tag, map_path(path, fun)}
      {:forall, vars, body} -> {:forall, vars, fun.(body)}
      {:named, name, inner} -> {:named, name, fun.(inner)}
      leaf -> leaf
    end
  end

  @spec map_path(path(), (t() -> t())) :: path()
  def map_path({:sub, path, name}, fun), do: {:sub, map_path(path, fun), name}
  def map_path({:apply, path, args}, fun), do: {:apply, map_path(path, fun), map_named(args, fun)}
  def map_path(root, _fun), do: root

  @spec map_named(named(), (t() -> t())) :: named()
  def map_named(named, fun), do: for({name, type} <- named, do: {name, fun.(type)})

  defp map_fields(fields, fun) do
    for {presence, key, value} <- fields, do: {presence, fun.(key), fun.(value)}
  end

  @spec children(t()) :: [t()]
  defp children(type) do
    case type do
      {tag, types} when tag in [:tuple, :union, :intersection] -> types
      {:map, _openness, fields} -> Enum.flat_map(fields, fn {_, key, value} -> [key, value] end)
      {tag, _name, fields} when tag in [:struct, :record] -> Keyword.values(fields)
      {:fun, :any, result} -> [result]
      {:fun, params, result} -> [result | params]
      {:not, inner} -> [inner]
      {:local, _name, args} -> args
      {:remote, path, _name, args} -> path_arguments(path) ++ args
      {tag, path} when tag in [:module, :behaviour, :like] -> path_arguments(path)
      {tag, _names, inner} when tag in [:forall, :named] -> [inner]
      _leaf -> []
    end
  end

  @spec path_arguments(path()) :: [t()]
  defp path_arguments({:sub, path, _name}), do: path_arguments(path)
  defp path_arguments({:apply, path, args}), do: path_arguments(path) ++ Keyword.values(args)
  defp path_arguments(_root), do: []
end
