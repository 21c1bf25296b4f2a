defmodule Melix.Test.Soundness.Program do
  @moduledoc """
  A strict program from a seed: a behaviour `Box`, three implementations and a parametric one, three
  instances, and functions that pass these modules around. Mutants stand beside their originals, and
  nothing calls them.

  A *unit* is one line of the program, with the calls that try it.
  """

  alias Melix.Test.Soundness.{Expressions, Mutation, Scope, Types}

  defstruct [:root, :units, :modules]

  @functions 6
  @mutants_per_function 6
  @static "defmodule Static do use Melix; @spec integer(integer()) :: integer(); def integer(n), do: n end"

  def generate(seed) do
    :rand.seed(:exsss, seed)
    root = Module.concat(Sound, "P#{seed}")
    [first, second] = elems()
    callbacks = callbacks()
    declared = [{"A", first}, {"B", first}, {"C", second}, {"Any", :elem}]
    modules = for {name, elem} <- declared, do: implementation(name, elem, callbacks)

    scope = %Scope{
      callbacks: callbacks,
      modules:
        paths([{"A", first}, {"B", first}, {"C", second}, {"Fresh", first}], [first, second]),
      packages: [{:package, "first", first}, {:package, "second", second}],
      instances: %{first => "First", second => "Second"}
    }

    units =
      [line("defmodule #{inspect(root)} do use Melix"), line(@static), line(behaviour(callbacks))] ++
        Enum.flat_map(modules, &module_units(&1, root, first)) ++
        Enum.map(declarations(first, second), &line/1) ++
        function_units(scope, root) ++ [line("end")]

    %__MODULE__{root: root, units: units, modules: catalogue(modules, first, second)}
  end

  def source(program), do: Enum.map_join(program.units, &(&1.text <> "\n"))

  defp line(text), do: %{text: text, mutant?: false, calls: []}

  defp paths(named, elems),
    do: for({name, elem} <- named ++ Enum.map(elems, &{"Any", &1}), do: {:module, name, elem})

  # The second is often just above the first, which invariance must tell apart.
  defp elems do
    first = Enum.random([:integer, :binary, {:tuple, [:integer, Types.random(1, [])]}])
    [first, Enum.random([{:union, [first, {:atom, nil}]}, {:list, Types.random(1, [])}])]
  end

  defp callbacks do
    random = fn -> Types.random(2, [:elem, :state]) end

    [{:new, [:elem], :state}, {:get, [:state], :elem}, {:put, [:state, :elem], :state}] ++
      for name <- [:one, :two], do: {name, [:state, random.()], random.()}
  end

  defp behaviour(callbacks) do
    declared =
      for {name, params, result} <- callbacks ++ [size()] do
        "@callback #{name}(#{Enum.map_join(params, ", ", &Types.text/1)}) :: #{Types.text(result)}; "
      end

    "defmodule Box do use Melix; @param elem; @opaque state; #{declared}@optional_callbacks size: 1 end"
  end

  defp size, do: {:size, [:state], :integer}

  defp declarations(first, second) do
    [first, second] = Enum.map([first, second], &"[elem: #{Types.text(&1)}]")

    [
      "definstance First, Any#{first}",
      "definstance Second, Any#{second}",
      "definstance Fresh, Any#{first}, generative: true",
      "@type first :: {m :: Box#{first}, m.state}",
      "@type second :: {m :: Box#{second}, m.state}"
    ]
  end

  # Each module's element and state, by its name.
  defp catalogue(modules, first, second) do
    by_name = Map.new(modules, &{&1.name, {&1.elem, &1.state}})
    instance = fn elem -> {elem, Types.substitute(elem(by_name["Any"], 1), %{elem: elem})} end
    instances = [{"First", first}, {"Second", second}, {"Fresh", first}]
    Enum.into(instances, by_name, fn {name, elem} -> {name, instance.(elem)} end)
  end

  # A state starts with its module's own tag, so another module's state is a run-time error.
  defp implementation(name, elem, callbacks) do
    state = {:tuple, [{:atom, String.to_atom(name)}, elem, Types.random(1, [])]}
    read = &Types.substitute(&1, %{elem: elem, state: state})

    functions =
      for {name, params, result} <- callbacks ++ Enum.take_random([size()], Enum.random(0..1)) do
        {head, scope} = head(params, state, read)

        ["def #{name}(#{head}), do: ", Expressions.of(read.(result), scope, 2), "; "]
        |> then(&{{name, params, result}, &1})
      end

    {signatures, code} = Enum.unzip(functions)
    %{name: name, elem: elem, state: state, signatures: signatures, code: code}
  end

  defp head([:state | others], {:tuple, [{:atom, tag} | parts]}, read) do
    {[elem, extra | names], scope} = Scope.bind_all(%Scope{}, parts ++ Enum.map(others, read))
    {Enum.join(["{#{inspect(tag)}, #{elem}, #{extra}}" | names], ", "), scope}
  end

  defp head([only], _state, read), do: Scope.bind(%Scope{}, read.(only))

  defp module_units(module, root, some_elem) do
    changed_code = %{module | name: module.name <> "Code", code: Mutation.mutate(module.code)}
    changed_elem = %{module | name: module.name <> "Elem", elem: Types.near(module.elem, [])}
    parametric? = module.elem == :elem
    mutants = if parametric?, do: [changed_code], else: [changed_code, changed_elem]

    for one <- [module | mutants] do
      read =
        &Types.substitute(Types.substitute(&1, Map.take(one, [:elem, :state])), %{elem: some_elem})

      calls =
        for {name, params, result} <- one.signatures,
            do:
              {Module.concat(root, one.name),
               {name, Enum.map(params, &{nil, read.(&1)}), read.(result)}}

      text =
        "defmodule #{one.name} do use Melix; #{if parametric?, do: "@param elem; "}" <>
          "@behaviour Box[elem: #{Types.text(one.elem)}]; @opaque state :: #{Types.text(one.state)}; " <>
          "#{Mutation.text(one.code)}end"

      %{text: text, mutant?: one != module, calls: calls}
    end
  end

  defp function_units(scope, root) do
    {units, _scope} =
      Enum.flat_map_reduce(1..@functions, scope, fn number, scope ->
        inner =
          Enum.reduce(1..Enum.random(2..4), maybe_polymorphic(scope), fn _, inner ->
            add_param(inner)
          end)

        result = Types.random(2, Scope.leaves(inner))
        function = {"f#{number}", inner.variables, result}
        body = Expressions.of(result, inner, Enum.random(1..4))
        mutants = for n <- 1..@mutants_per_function, do: mutant(function, body, inner, n)

        units =
          for {signature, code} <- [{function, body} | mutants],
              do: %{
                text: function(signature, code),
                mutant?: signature != function,
                calls: for(elem <- Scope.elems(scope), do: {root, at(signature, elem)})
              }

        {units, %{scope | functions: [function | scope.functions]}}
      end)

    units
  end

  defp maybe_polymorphic(scope) do
    types = if :rand.uniform(3) == 1, do: [{:box, :elem}, :elem], else: []
    elem(Scope.bind_all(scope, types), 1)
  end

  defp at({name, params, result}, elem) do
    read = &Types.substitute(&1, %{elem: elem})
    {name, for({param, type} <- params, do: {param, read.(type)}), read.(result)}
  end

  defp add_param(scope) do
    leaves = Scope.leaves(scope)

    type =
      case :rand.uniform(8) do
        n when n <= 2 -> {Enum.random([:box, :box, :like]), Enum.random(Scope.elems(scope))}
        n when n <= 4 -> Enum.random(leaves)
        5 -> {:fun, Types.random(1, leaves), Types.random(1, leaves)}
        _ -> Types.random(2, leaves)
      end

    elem(Scope.bind(scope, type), 1)
  end

  # The first changes the result in the spec, the second a parameter, and the others the body.
  defp mutant({name, params, result}, body, scope, number) do
    name = "#{name}_mutant#{number}"
    near = &Types.near(&1, Scope.leaves(%{scope | variables: &2}))

    case number do
      1 -> {{name, params, near.(result, params)}, body}
      2 -> {{name, Types.change_one(params, &near_param(&1, params, near)), result}, body}
      _ -> {{name, params, result}, Mutation.mutate(body)}
    end
  end

  defp near_param({name, type} = param, params, near),
    do: {name, near.(type, Enum.take_while(params, &(&1 != param)))}

  defp function({name, params, result} = signature, body) do
    variables = if at(signature, :integer) != signature, do: " when elem: var"
    types = Enum.map_join(params, ", ", fn {param, type} -> "#{param} :: #{Types.text(type)}" end)
    names = Enum.map_join(params, ", ", &elem(&1, 0))

    "@spec #{name}(#{types}) :: #{Types.text(result)}#{variables}; " <>
      "def #{name}(#{names}), do: #{Mutation.text(body)}"
  end
end
