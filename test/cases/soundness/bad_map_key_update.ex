# The update needs its key to be there, and `:height` never is: KeyError.
defmodule SndMapKeyUpdate do
  use Melix

  @spec reset(%{width: integer()}, :width | :height) :: map()
  def reset(box, side), do: %{box | side => 0} # expect: bad-match

  @spec run() :: map()
  def run, do: reset(%{width: 4}, :height)
end
