defmodule Melix.Test.Soundness.Program do
  @moduledoc """
  A strict program from a seed: a behaviour `Box`, three implementations and a parametric one, three
  instances, a server, and functions that pass these modules around. Mutants stand beside their
  originals, and nothing calls them.

  A *unit* is one line of the program, with the calls that try it. That of a mutant names its change.
  """

  alias Melix.Test.Soundness.{Expressions, Functions, Library, ModuleForms, Mutation}
  alias Melix.Test.Soundness.{Scope, Server, Types}

  defstruct [:root, :units, :modules]

  @doc "With version 1 of the annotations, the program has no functor, sharing or `typed`."
  def generate(seed, version) do
    :rand.seed(:exsss, seed)
    root = Module.concat(Sound, "P#{seed}")
    [first, second] = elems()
    callbacks = callbacks()
    declared = [{"A", first}, {"B", first}, {"C", second}, {"Any", :elem}]
    modules = for {name, elem} <- declared, do: implementation(name, elem, callbacks)

    scope = %Scope{
      callbacks: callbacks,
      module_forms: ModuleForms.names(version),
      modules:
        paths([{"A", first}, {"B", first}, {"C", second}, {"Fresh", first}], [first, second]),
      packages: [{:package, "first", first}, {:package, "second", second}],
      instances: %{first => "First", second => "Second"}
    }

    units =
      [line("defmodule #{inspect(root)} do use Melix"), line(behaviour(callbacks))] ++
        Enum.map(Library.lines(version), &line/1) ++
        Enum.flat_map(modules, &module_units(&1, root, first)) ++
        Enum.map(declarations(first, second) ++ functors(version, first), &line/1) ++
        Server.units(root) ++ Functions.units(scope, root) ++ [line("end")]

    %__MODULE__{root: root, units: units, modules: catalogue(modules, first, second)}
  end

  def source(program), do: Enum.map_join(program.units, &(&1.text <> "\n"))

  defp line(text), do: %{text: text, change: nil, calls: []}

  defp paths(named, elems),
    do: for({name, elem} <- named ++ Enum.map(elems, &{"Any", &1}), do: {:module, name, elem})

  # The second is often just above the first, which invariance must distinguish.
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

  defp functors(1, _elem), do: []

  defp functors(2, elem),
    do:
      for(
        name <- ~w(A B),
        do: "definstance Keeper#{name}, Keeper[elem: #{Types.text(elem)}, Inner: #{name}]"
      )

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
    {form, code} = Mutation.mutate(module.code)
    changed_code = {form, %{module | name: module.name <> "Code", code: code}}

    changed_elem =
      {:spec, %{module | name: module.name <> "Elem", elem: Types.near(module.elem, [])}}

    parametric? = module.elem == :elem
    mutants = if parametric?, do: [changed_code], else: [changed_code, changed_elem]

    for {change, one} <- [{nil, module} | mutants] do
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

      %{text: text, change: change, calls: calls}
    end
  end
end
