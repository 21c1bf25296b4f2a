# Another module's predicate narrows by its inferred signature.
defmodule NarrowOther do
  defmodule Tests do
    def text?(value), do: is_binary(value)
    def long?(value), do: is_binary(value) and byte_size(value) > 8
    def ok?({:ok, _value}), do: true
    def ok?(_other), do: false
    def other?(value), do: not text?(value)
  end

  defmodule User do
    use Melix

    @spec size(String.t() | integer()) :: integer()
    def size(value), do: if(Tests.text?(value), do: byte_size(value), else: value + 1)

    @spec negated(String.t() | integer()) :: integer()
    def negated(value), do: if(Tests.other?(value), do: value + 1, else: byte_size(value))

    @spec one_way(String.t() | integer()) :: integer()
    def one_way(value) do
      if Tests.long?(value),
        do: byte_size(value),
        else: value + 1 # expect: bad-argument
    end

    @spec successes([{:ok, integer()} | :error]) :: [{:ok, integer()}]
    def successes(results), do: Enum.filter(results, &Tests.ok?/1)

    @spec failures([{:ok, integer()} | :error]) :: [:error]
    def failures(results), do: Enum.reject(results, &Tests.ok?(&1))

    @spec swapped([{:ok, integer()} | :error]) :: [:error]
    def swapped(results), do: Enum.filter(results, &Tests.ok?/1) # expect: bad-return
  end
end
