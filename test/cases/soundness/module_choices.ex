# A `fn` that is made first, and pairs one of several modules with its state.
defmodule ModuleChoices do
  defmodule Box do
    use Melix
    @opaque state
    @callback new(integer()) :: state
    @callback get(state) :: integer()
  end

  defmodule Left do
    use Melix
    @behaviour Box
    @opaque state :: {:left, integer()}
    def new(n), do: {:left, n}
    def get({:left, n}), do: n
  end

  defmodule Right do
    use Melix
    @behaviour Box
    @opaque state :: {:right, integer()}
    def new(n), do: {:right, n}
    def get({:right, n}), do: n
  end

  defmodule User do
    use Melix

    @spec call((a -> b), a) :: b when a: var, b: var
    def call(function, value), do: function.(value)

    @spec own_state(boolean()) :: integer()
    def own_state(left?) do
      pack = fn box -> {box, box.new(1)} end
      {box, state} = call(pack, if(left?, do: Left, else: Right))
      box.get(state)
    end

    @spec other_state(boolean()) :: integer()
    def other_state(left?) do
      pack = fn box -> {box, box.new(1)} end
      {box, _state} = call(pack, if(left?, do: Left, else: Right))
      box.get(Left.new(1)) # expect: bad-argument
    end

    @spec other_module(boolean()) :: integer()
    def other_module(left?) do
      pack = fn box -> {box, box.new(1)} end
      {_box, state} = call(pack, if(left?, do: Left, else: Right))
      Left.get(state) # expect: bad-argument
    end
  end
end
