defmodule Melix.Source.Calls do
  @moduledoc false
  # `Melix.Source.Parts` for calls. The compiler turns many of Elixir's own into calls to Erlang,
  # under another name and sometimes with the arguments in another order.

  alias Melix.Source.{Parts, Step, Tree}

  @inlined ~w(Atom Bitwise Float Function IO Integer Kernel List Map Node Port Process String System Tuple)

  @renamed %{
    :!= => "/=",
    :!== => "=/=",
    :=== => "=:=",
    :<= => "=<",
    :&&& => "band",
    :||| => "bor",
    :"^^^" => "bxor",
    :"~~~" => "bnot",
    :<<< => "bsl",
    :>>> => "bsr",
    :elem => "element",
    :put_elem => "setelement"
  }

  # For each argument of the Erlang function, the position that it is written in.
  @reordered %{
    {"erlang", "delete_element", 2} => [1, 0],
    {"erlang", "element", 2} => [1, 0],
    {"erlang", "group_leader", 2} => [1, 0],
    {"erlang", "insert_element", 3} => [1, 0, 2],
    {"erlang", "is_map_key", 2} => [1, 0],
    {"erlang", "make_tuple", 2} => [1, 0],
    {"erlang", "monitor", 2} => [1, 0],
    {"erlang", "monitor", 3} => [2, 0, 1],
    {"erlang", "send_after", 3} => [2, 0, 1],
    {"erlang", "send_after", 4} => [2, 0, 1, 3],
    {"erlang", "setelement", 3} => [1, 0, 2],
    {"maps", "find", 2} => [1, 0],
    {"maps", "get", 2} => [1, 0],
    {"maps", "is_key", 2} => [1, 0],
    {"maps", "put", 3} => [1, 2, 0],
    {"maps", "remove", 2} => [1, 0],
    {"maps", "update", 3} => [1, 2, 0]
  }

  @spec parts(Macro.t(), Step.t()) :: Parts.t() | nil
  def parts({:&, _meta, [target]}, %{kind: "capture"}),
    do: %{"receiver" => captured_module(target)}

  def parts({{:., _, [fun]}, _meta, args}, %{kind: "apply"}) when is_list(args),
    do: call(fun, args)

  def parts({{:., _, [receiver, name]}, _meta, args}, %{kind: "call"} = step)
      when is_list(args) do
    cond do
      erlang?(step) and inlined?(receiver) -> call(receiver, reorder(args, step))
      named?(name, args, step) -> call(receiver, args)
      true -> nil
    end
  end

  def parts({name, _meta, args}, %{kind: "call"} = step) when is_atom(name) and is_list(args) do
    cond do
      step.module == "erlang" and erlang_name(name) == step.name -> call(nil, reorder(args, step))
      name == :super or named?(name, args, step) -> call(nil, args)
      true -> nil
    end
  end

  def parts(_node, _step), do: nil

  @doc "The name of the macro that a node calls, unless that is one of Kernel's."
  @spec macro_name(Macro.t()) :: String.t() | nil
  def macro_name(node) do
    case Tree.direct(node) do
      {{:., _, [{:__aliases__, _, _} = module, name]}, _meta, args}
      when is_atom(name) and is_list(args) ->
        if not inlined?(module),
          do: "#{Enum.join(Tree.alias_names(module), ".")}.#{name}/#{length(args)}"

      {name, _meta, args} when is_atom(name) and is_list(args) ->
        if not built_in?(name, length(args)), do: "#{name}/#{length(args)}"

      _other ->
        nil
    end
  end

  @spec call(Macro.t(), [Macro.t()]) :: Parts.t()
  defp call(receiver, args), do: %{"receiver" => [receiver], "argument" => args}

  @spec captured_module(Macro.t()) :: [Macro.t()]
  defp captured_module({:/, _meta, [callee, _arity]}), do: captured_module(callee)
  defp captured_module({{:., _, [module, _name]}, _meta, _args}), do: [module]
  defp captured_module(_local), do: []

  @spec named?(Macro.t(), [Macro.t()], Step.t()) :: boolean()
  defp named?(name, args, step),
    do: is_atom(name) and Atom.to_string(name) == step.name and length(args) == step.size

  @spec erlang_name(atom()) :: String.t()
  defp erlang_name(name), do: Map.get(@renamed, name, Atom.to_string(name))

  @spec erlang?(Step.t()) :: boolean()
  defp erlang?(%{module: module}),
    do: module != nil and not String.starts_with?(module, "Elixir.")

  @spec inlined?(Macro.t()) :: boolean()
  defp inlined?(receiver), do: Enum.join(Tree.alias_names(receiver), ".") in @inlined

  @spec reorder([Macro.t()], Step.t()) :: [Macro.t()]
  defp reorder(args, step) do
    case Map.fetch(@reordered, {step.module, step.name, step.size}) do
      {:ok, positions} -> Enum.map(positions, &Enum.at(args, &1))
      :error -> args
    end
  end

  @spec built_in?(atom(), non_neg_integer()) :: boolean()
  defp built_in?(_name, arity) when arity > 255, do: false

  defp built_in?(name, arity) do
    name == :__literal__ or Macro.special_form?(name, arity) or Macro.operator?(name, arity) or
      function_exported?(Kernel, name, arity) or macro_exported?(Kernel, name, arity)
  end
end
