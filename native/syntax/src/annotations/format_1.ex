# `format_1.etf` is this module's annotation as format 1 recorded it. Neither file may change.
defmodule Frozen do
  use Melix, strict: false
  @param elem
  @param reason \\ :closed
  @param size :: -1..9
  @behaviour Sink[item: [elem]]
  @submodule Syntax :: behaviour(Parser)
  @opaque stack(a)
  @opaque state \\ dynamic()
  @opaque box :: {<<_::4, _::_*8>>, []}
  @typep node :: %{..., optional(atom()) => not nil} | %URI{port: 80}
  @type pair(a) :: (... -> a) and (a -> node)
  @callback new(m :: like(Clock), m.Sub) :: m.Sub.t(elem)
  @macrocallback build(forall(e, Stack[elem: e])) :: Macro.t()
  @spec peek(a, Stack[elem: b].stack) :: {a, b} when a: var, b: integer()
  def peek(a, b), do: {a, b}
end
