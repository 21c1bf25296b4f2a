defmodule Macro do
  # What a node holds hangs on its form: the arguments of `{:__aliases__, _, _}` are never an atom.
  @type t :: dynamic() and input()

  # Newer releases declare `output()`, which may hold a pid, and so is no `t()` for a macro to return.
  @spec expand(term(), Macro.Env.t()) :: dynamic() and t()
  @spec expand_once(term(), Macro.Env.t()) :: dynamic() and t()

  # Elixir 1.18's spec leaves the accumulator out of the result.
  @spec expand_literals(term(), acc, (term(), acc -> {term(), acc})) :: {dynamic(), acc}
        when acc: var
end

defmodule EEx.Engine do
  # `@name` in a template. Its `nil` comes with a warning, and no template handles it.
  @spec fetch_assign!(map() | list() | nil, term()) :: dynamic()
end

defmodule Inspect.Algebra do
  # Elixir 1.20's spec does not let the function return the options, which is what it is for.
  @typep formatter :: (term(), Inspect.Opts.t() -> t() | {t(), Inspect.Opts.t()})

  @spec container_doc_with_opts(t(), list(), t(), Inspect.Opts.t(), formatter()) ::
          {t(), Inspect.Opts.t()}
  @spec container_doc_with_opts(t(), list(), t(), Inspect.Opts.t(), formatter(), keyword()) ::
          {t(), Inspect.Opts.t()}
end
