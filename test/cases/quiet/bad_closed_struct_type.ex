# `%{__struct__: atom()}` is a closed map that holds no struct with a field. The code runs well:
# the one mistake is the type, so it deserves one finding and its uses none.
defmodule BadClosedStructType.Invoice do
  defstruct [:number]
end

defmodule BadClosedStructType.Audit do
  @type subject :: %{__struct__: atom()} # expect: closed-struct

  @spec kind(subject()) :: atom()
  def kind(subject), do: subject.__struct__

  @spec first() :: atom()
  def first, do: kind(%BadClosedStructType.Invoice{number: 1})

  @spec second() :: atom()
  def second, do: kind(%BadClosedStructType.Invoice{number: 2})

  @spec blank() :: subject()
  def blank, do: %BadClosedStructType.Invoice{}
end
