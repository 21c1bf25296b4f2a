defmodule Melix do
  @moduledoc ~S"""
  Static types for Elixir's behaviours and modules.

      defmodule Stack do
        use Melix
        @param elem
        @opaque stack
        @callback new() :: stack
        @callback push(stack, elem) :: stack
      end

      defmodule IntStack do
        use Melix
        @behaviour Stack[elem: integer()]
        @opaque stack :: [integer()]
        def new, do: []
        def push(stack, n), do: [n | stack]
      end

  `mix melix.check` checks any module against its specs and behaviours. `use Melix` makes that
  check strict, so that a value must fit its type, and gives the module more to say:

  | syntax | meaning |
  | --- | --- |
  | `a or b`, `a and b`, `not a` | union, intersection, complement |
  | `%{..., k: t}` | a map with at least the key `k` |
  | `dynamic()` | a type that is not known |
  | `behaviour(B)`, `B[x: t]` | the modules that declare `B` |
  | `m :: behaviour(B)`, then `m.t` | a module argument, and its type `t` |
  | `@param x`, `@param x \\ t`, `@param x :: t` | a parameter, its default, its binding |
  | `@param Ord :: t`, then `Ord` and `Ord.t()` | a module as a parameter, and its type `t` |
  | `B[t: u]` | the modules that declare `B`, and whose abstract type `t` is `u` |
  | `@opaque t`, `@submodule Sub :: t` | what a behaviour asks its implementations to define |

  `use Melix, strict: false` gives the syntax with plain checking.

  What is written is recorded in the module's beam for the checker, and erased to ordinary
  typespecs for every other tool. The module's functions compile to the same code as before.

  A macro whose `quote` holds this syntax must be defined in a module that says `use Melix` too,
  because `@` in a `quote` means what it means there.
  """

  alias Melix.Syntax.{Expression, Imports, Instance, Malformed, Recorder}

  @doc false
  @spec __using__(Macro.t()) :: Macro.t()
  defmacro __using__(options) do
    Recorder.start(__CALLER__, mode(options, __CALLER__))

    quote do
      import Kernel, except: [@: 1], warn: false
      import Melix.Syntax.Attribute, only: [@: 1], warn: false
      import Melix, only: unquote(Imports.macros(__CALLER__)), warn: false
    end
  end

  @doc """
  Gives `value` the type `type` without a check, now or at run time.

      port = assume(Application.fetch_env!(:shop, :port), 1..65535)
  """
  @spec assume(Macro.t(), Macro.t()) :: Macro.t()
  defmacro assume(value, type), do: Expression.assume(value, type, __CALLER__)

  @doc """
  Checks `value` against `type`, and gives it exactly that type. At run time it is `value`.

      double = typed(fn n -> n * 2 end, (integer() -> integer()))
      same = typed(fn value -> value end, (a -> a), a: var)

  A module that defines or imports another `typed` keeps that one, and can write `Melix.typed`.
  """
  @spec typed(Macro.t(), Macro.t(), Macro.t()) :: Macro.t()
  defmacro typed(value, type, variables \\ []) do
    Expression.typed(value, type, variables, __CALLER__)
  end

  @doc """
  A parametric module at the given arguments. At run time it is the module itself.

      instance(Stack[elem: integer()]).new()
  """
  @spec instance(Macro.t()) :: Macro.t()
  defmacro instance(module), do: Expression.instance(module, __CALLER__)

  @doc """
  Defines a module, nested as by `defmodule`, that delegates to a parametric module.

      definstance Ints, Stack[elem: integer()]
      definstance UserIds, Stack[elem: integer()], generative: true

  `Ints.stack` is `Stack[elem: integer()].stack`. With `generative: true` the new module has opaque
  types of its own. It is compiled again whenever the parametric module is.

  Where the module has a parameter `Ord` that is itself a module, the instance's functions pass it
  for each argument whose type is exactly `Ord`:

      definstance Names, Sorted[key: String.t(), Ord: Caseless]
      Names.put(Names.new(), "Ada")
  """
  @spec definstance(Macro.t(), Macro.t(), Macro.t()) :: Macro.t()
  defmacro definstance(name, origin, options \\ []) do
    Instance.expand(name, origin, options, __CALLER__)
  end

  @spec mode(Macro.t(), Macro.Env.t()) :: Melix.Syntax.Annotations.mode()
  defp mode(options, %{module: module, function: function} = env)
       when module == nil or function != nil do
    Malformed.raise!(:use_place, options, env)
  end

  defp mode([], _env), do: :strict
  defp mode([strict: true], _env), do: :strict
  defp mode([strict: false], _env), do: :lenient
  defp mode(options, env), do: Malformed.raise!(:use_options, options, env)
end
