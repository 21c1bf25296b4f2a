# Correct code that Elixir's or OTP's own specs contradict, in one release or another.
defmodule PlainCorrectedSpecs do
  def sum(items), do: Enumerable.reduce(items, {:cont, 0}, &{:cont, &1 + &2})
  def untagged(items), do: Enumerable.reduce(items, {:cont, 0}, &(&1 + &2)) # expect: bad-argument

  def endian, do: :erlang.system_info(:endian)
  def release, do: :erlang.system_info(:otp_release) + 1 # expect: bad-argument

  @spec reference(Task.t()) :: reference()
  def reference(%Task{ref: ref}), do: ref

  @spec forget(Task.ref()) :: boolean()
  def forget(ref), do: Process.demonitor(ref)

  if function_exported?(Macro, :expand_literals, 3) do
    def count(ast), do: elem(Macro.expand_literals(ast, 0, &{&1, &2 + 1}), 1) + 1
  end

  if Code.ensure_loaded?(Inspect.Algebra) and
       function_exported?(Inspect.Algebra, :container_doc_with_opts, 5) do
    def doc(items, opts) do
      Inspect.Algebra.container_doc_with_opts("[", items, "]", opts, &{inspect(&1), &2})
    end
  end
end
