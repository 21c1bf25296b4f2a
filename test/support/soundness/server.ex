defmodule Melix.Test.Soundness.Server do
  @moduledoc "A `GenServer` at random types, with a client that starts it and calls it once."

  import Melix.Test.Soundness.Expressions, only: [of: 3]

  alias Melix.Test.Soundness.{Mutation, Scope, Types, Uses}

  @mutants 2

  def units(root) do
    [state, request, reply, continued] = for _ <- 1..4, do: Types.random(1, [])
    run = {:run, [{nil, state}, {nil, request}], reply}

    code = [
      "@behaviour GenServer[init_arg: #{Types.text(state)}, request: #{Types.text(request)}, ",
      "reply: #{Types.text(reply)}]; @opaque state :: #{Types.text(state)}; ",
      function("init(v0)", [state], &init(&1, state, continued)),
      "@spec handle_continue(#{Types.text(continued)}, state) :: {:noreply, state}; ",
      function(
        "handle_continue(v0, v1)",
        [continued, state],
        &["{:noreply, ", of(state, &1, 1), "}"]
      ),
      function("handle_call(v0, _from, v1)", [request, state], &handle_call(&1, reply, state)),
      "@spec run(#{Types.text(state)}, #{Types.text(request)}) :: #{Types.text(reply)}; ",
      function("run(v0, v1)", [state, request], &client(&1, state, request))
    ]

    mutants = for _ <- 1..@mutants, do: Mutation.mutate({:form, :server, code})

    for {{change, code}, number} <- Enum.with_index([{nil, code} | mutants]) do
      %{
        text: "defmodule Server#{number} do use Melix; #{Mutation.text(code)}end",
        change: change,
        calls: [{Module.concat(root, "Server#{number}"), run}]
      }
    end
  end

  defp function(head, params, body) do
    {names, scope} = Scope.bind_all(%Scope{}, params)
    ["def #{head}, do: (", Uses.statements(names, scope), body.(scope), "); "]
  end

  defp init(scope, state, continued) do
    action = {:form, :continue, ["{:continue, ", of(continued, scope, 0), "}"]}
    ["{:ok, ", of(state, scope, 1), ", ", action, "}"]
  end

  defp handle_call(scope, reply, state),
    do: ["{:reply, ", of(reply, scope, 1), ", ", of(state, scope, 1), "}"]

  defp client(scope, state, request) do
    [
      ["{:ok, server} = GenServer.start(__MODULE__, ", of(state, scope, 1), "); "],
      ["reply = GenServer.call(server, ", of(request, scope, 1), "); "],
      "GenServer.stop(server); reply"
    ]
  end
end
